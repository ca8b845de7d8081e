//! The settings of a request. Each is a method of `Host` or `Restrictions`, with its arguments between spaces.

use std::borrow::Cow;

use xbase_compiler::{Construct, Host, Restrictions};

pub(super) fn host(settings: &[Cow<'_, str>]) -> Result<Host, String> {
    let (mut host, mut restrictions) = (Host::new(), Restrictions::new());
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
            "allow-basics" => restrictions = restrictions.allow_basics(),
            "allow" => restrictions = restrictions.allow(value),
            "allow-compiled" => restrictions = restrictions.allow_compiled(value),
            "allow-members" => restrictions = restrictions.allow_members(first, rest.split_whitespace()),
            "deny-members" => restrictions = restrictions.deny_members(first, rest.split_whitespace()),
            "forbid" => restrictions = restrictions.forbid(construct(value).ok_or_else(unknown)?),
            "budget" => restrictions = restrictions.budget(value.parse().map_err(|_| unknown())?),
            _ => return Err(unknown()),
        }
    }
    Ok(host.restrict(restrictions))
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
