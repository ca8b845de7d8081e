//! Names on demand, for a host that has too many to declare.

use std::collections::HashSet;
use std::fmt::Debug;
use std::panic::RefUnwindSafe;

use xbase_common::{Name, Span};
use xbase_resolve::HostVariable;
use xbase_syntax::tree::{self, ExprKind, Identifier};

use super::lowering::{Result, parse_types};
use super::{Host, start_of};
use crate::analysis::PLACEHOLDER;

/// The type of each has to be resolved.
const MOST_LISTED: usize = 200;

/// Gives the types of an application's names. See [`Host::names`].
///
/// Before the compiled code runs, the public static field `values` of its `names_class` must get a
/// `java.util.function.Function` from each name to its current value.
pub trait NameProvider: Debug + Send + Sync + RefUnwindSafe {
    /// For each name its type, written as in Xbase, if the application has it.
    ///
    /// It is asked for all names of a source at once, so also for some that will turn out to mean something else.
    fn types_of(&self, names: &[&str]) -> Vec<Option<String>>;

    /// Names for [`Compiler::complete`](crate::Compiler::complete), which takes the first 200. None by default.
    fn starting_with(&self, _prefix: &str) -> Vec<String> {
        Vec::new()
    }
}

/// Adds those that the host lists for what is typed, unless their types cannot be read.
pub(super) fn add_listed(known: &mut Vec<HostVariable>, typed: &str, host: &Host) {
    let Some(provider) = &host.names else { return };
    let listed = provider.starting_with(typed);
    let listed: Vec<&str> = listed.iter().map(String::as_str).take(MOST_LISTED).collect();
    for (name, ty) in listed.iter().map(|name| Name::new(name)).zip(provider.types_of(&listed)) {
        if let Some(Ok(types)) = ty.map(|ty| parse_types(&ty, Span::default()))
            && known.iter().all(|variable| variable.name != name)
        {
            known.push(HostVariable { name, types, is_mutable: false, is_extension: false });
        }
    }
}

/// Those that the file may use. A mistake in a type is reported at the name's first use.
pub(super) fn free_names(file: &tree::File, host: &Host) -> Result<Vec<HostVariable>> {
    let Some(provider) = &host.names else { return Ok(Vec::new()) };
    let uses = first_uses(file);
    let types = provider.types_of(&uses.iter().map(|used| used.name.as_str()).collect::<Vec<_>>());
    let known = uses.into_iter().zip(types).filter_map(|(used, ty)| Some((used, ty?)));
    let variable = |(Identifier { name, span }, ty): (Identifier, String)| {
        Ok(HostVariable { name, types: parse_types(&ty, start_of(span))?, is_mutable: false, is_extension: false })
    };
    known.map(variable).collect()
}

/// Of each name that stands without a receiver and without parentheses.
fn first_uses(file: &tree::File) -> Vec<Identifier> {
    let (mut uses, mut seen) = (Vec::new(), HashSet::new());
    for outermost in file.expressions() {
        outermost.visit(&mut |expr| {
            if let ExprKind::Feature(feature) = &expr.kind
                && feature.receiver.is_none()
                && feature.arguments.parentheses.is_none()
                && !matches!(feature.name.name.as_str(), "" | "it" | "this" | "super")
                && !feature.name.name.contains(PLACEHOLDER)
                && seen.insert(feature.name.name)
            {
                uses.push(feature.name);
            }
        });
    }
    uses
}
