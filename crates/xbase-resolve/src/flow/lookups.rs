//! Searches for what a collection cannot hold. Java declares them with `Object`, so they pass the checker.

use xbase_common::{Name, name};
use xbase_typed::{MethodRef, Operation};

use crate::check::tree::{Expr, Kind};
use crate::problems::{Problems, Warning};
use crate::types::Types;

/// Looks at one node.
pub(super) fn check(types: &mut Types, expr: &Expr, problems: &mut Problems) {
    let Kind::Apply(Operation::Call(method), operands) = &expr.kind else { return };
    let (Some((class, position)), [receiver, sought, ..]) = (searched_argument(method), &operands[..]) else { return };
    let warning = types.probe(|types| {
        let held = types.view_as(&receiver.ty, class)?.arguments().get(position)?.clone();
        if types.is_unconstrained(&held) || types.is_unconstrained(&sought.ty) {
            return None;
        }
        let (held, given) = (types.solve(&held), types.solve(&sought.ty));
        let is_futile = types.never_equals(&given.boxed(), &held);
        is_futile.then(|| Warning::NeverFound { sought: types.show(&given), held: types.show(&held) })
    });
    if let Some(warning) = warning {
        problems.report(sought.span, warning);
    }
}

/// The class, and which of its type arguments, whose values the method's first argument is compared with.
fn searched_argument(method: &MethodRef) -> Option<(Name, usize)> {
    if !method.dispatch.has_receiver() || !method.descriptor.starts_with("(Ljava/lang/Object;") {
        return None;
    }
    let (map, collection) = (name!("java/util/Map"), name!("java/util/Collection"));
    match method.name.as_str() {
        "get" | "getOrDefault" | "containsKey" => Some((map, 0)),
        "containsValue" => Some((map, 1)),
        "remove" if !method.descriptor.ends_with(";)Z") => Some((map, 0)),
        "contains" | "remove" | "indexOf" | "lastIndexOf" => Some((collection, 0)),
        _ => None,
    }
}
