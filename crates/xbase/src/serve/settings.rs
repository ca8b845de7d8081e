//! The settings of a request. Each is a method of `Host`, `Restrictions`, `Leniency` or `Layout`, with its arguments
//! between spaces.

use std::borrow::Cow;
use std::sync::Arc;

use xbase_compiler::{Body, Construct, Host, Layout, Leniency, Restrictions};

use super::names::ApplicationNames;
use super::offsets::Offsets;

pub(super) struct Settings {
    pub(super) host: Host,
    /// Present for a document.
    pub(super) layout: Option<Layout>,
}

impl Settings {
    pub(super) fn read(settings: &[Cow<'_, str>], offsets: &Offsets) -> Result<Settings, String> {
        let (mut host, mut restrictions, mut layout) = (Host::new(), Restrictions::new(), None);
        let mut leniency = Leniency::new();
        for setting in settings.chunks_exact(2) {
            let (key, value) = (&*setting[0], &*setting[1]);
            let (first, rest) = value.split_once(' ').unwrap_or((value, ""));
            let unknown = || format!("the setting `{key} {value}` is not known");
            match key {
                "package" => host = host.package(value),
                "import" => host = host.import(value),
                "variable" => host = host.variable(first, rest),
                "binding" => host = host.binding(first, rest),
                "implementing" => host = host.implementing(value),
                "parameters" => host = host.parameters(value.split_whitespace()),
                "keep-variables" => host = host.keep_variables(),
                "traceable" => host = host.traceable(),
                "names" => host = host.names(Arc::new(ApplicationNames)),
                "document" => layout = Some(Layout::new()),
                "shared" | "body" | "replace" => {
                    layout = Some(layout.and_then(|it| with_range(it, key, value, offsets)).ok_or_else(unknown)?)
                }
                "allow-basics" => restrictions = restrictions.allow_basics(),
                "allow" => restrictions = restrictions.allow(value),
                "allow-compiled" => restrictions = restrictions.allow_compiled(value),
                "allow-members" => restrictions = restrictions.allow_members(first, rest.split_whitespace()),
                "deny-members" => restrictions = restrictions.deny_members(first, rest.split_whitespace()),
                "forbid" => restrictions = restrictions.forbid(construct(value).ok_or_else(unknown)?),
                "pure" => restrictions = restrictions.pure(),
                "readonly" => restrictions = restrictions.readonly(),
                "budget" => restrictions = restrictions.budget(value.parse().map_err(|_| unknown())?),
                "capture-vars" => leniency = leniency.capture_vars(),
                "checked-conversions" => leniency = leniency.checked_conversions(),
                "first-extension-wins" => leniency = leniency.first_extension_wins(),
                "equality" => leniency = leniency.equality(first, rest),
                "allow-warning" => leniency = leniency.allow_warning(value),
                _ => return Err(unknown()),
            }
        }
        Ok(Settings { host: host.restrict(restrictions).lenient(leniency), layout })
    }
}

/// The value starts with two indices. A body's goes on with a line each for its type, its parameters and its name.
fn with_range(layout: Layout, key: &str, value: &str, offsets: &Offsets) -> Option<Layout> {
    let mut words = value.splitn(3, ' ');
    let mut offset = || Some(offsets.offset(words.next()?.parse().ok()?));
    let range = offset()?..offset()?;
    Some(match key {
        "shared" => layout.shared(range),
        "replace" => layout.replace(range, words.next()?),
        _ => {
            let [interface, parameters, name] = words.next()?.splitn(3, '\n').collect::<Vec<_>>().try_into().ok()?;
            let body = Body::new(name, range, interface);
            layout.body(if parameters.is_empty() { body } else { body.parameters(parameters.split(' ')) })
        }
    })
}

fn construct(name: &str) -> Option<Construct> {
    Some(match name {
        "LOOPS" => Construct::Loops,
        "NEW" => Construct::New,
        "ASSIGNMENT" => Construct::Assignment,
        "DECLARATIONS" => Construct::Declarations,
        "IMPORTS" => Construct::Imports,
        "SYNCHRONIZED" => Construct::Synchronized,
        _ => return None,
    })
}
