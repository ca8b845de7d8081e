//! Warns of deprecated classes and members, where the source names them.

use xbase_common::Origin;

use super::{Reference, Target};
use crate::problems::{Problems, Warning};
use crate::types::Types;

pub(super) fn check(types: &Types, problems: &mut Problems, reference: &Reference) {
    if reference.origin != Origin::Source {
        return;
    }
    let warning = match reference.target {
        Target::Class(class) if class.deprecated => Warning::DeprecatedClass { class: types.simple_name(class.name) },
        Target::Member { callee, is_extension, .. } if callee.is_deprecated() => {
            Warning::DeprecatedMember { member: types.show_member(callee, is_extension) }
        }
        _ => return,
    };
    problems.report(reference.span, warning);
}
