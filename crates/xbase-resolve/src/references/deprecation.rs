//! Warns of deprecated classes and members, where the source names them outside their own class.

use xbase_common::Origin;

use super::{Reference, Target};
use crate::problems::{Problems, Warning};
use crate::types::Types;

pub(super) fn check(types: &Types, problems: &mut Problems, reference: &Reference) {
    if reference.origin != Origin::Source {
        return;
    }
    let owner = match reference.target {
        Target::Class(class) if class.deprecated => class,
        Target::Member { callee, .. } if callee.is_deprecated() => callee.owner(),
        _ => return,
    };
    if types.is_in_nest_of(owner.name) {
        return;
    }
    let warning = match reference.target {
        Target::Class(class) => Warning::DeprecatedClass { class: types.simple_name(class.name) },
        Target::Member { callee, is_extension, .. } => {
            Warning::DeprecatedMember { member: types.show_member(callee, is_extension) }
        }
    };
    problems.report(reference.span, warning);
}
