//! Warns of the preview APIs of a JDK.

use super::{Reference, Target};
use crate::model::Callee;
use crate::problems::{Problems, Warning};
use crate::types::Types;

pub(super) fn check(types: &Types, problems: &mut Problems, reference: &Reference) {
    let problem = match reference.target {
        Target::Class(class) if class.preview => Warning::PreviewClass { class: types.simple_name(class.name) },
        // An import of static members reaches a class without using its name.
        Target::Member { callee, is_extension, .. } if is_preview(callee) || callee.owner().preview => {
            Warning::PreviewMember { member: types.show_member(callee, is_extension) }
        }
        _ => return,
    };
    problems.report_from(reference.origin, reference.span, problem);
}

fn is_preview(callee: Callee) -> bool {
    match callee {
        Callee::Method(method) => method.symbol.preview,
        Callee::Load(field) | Callee::Store(field) => field.symbol.preview,
    }
}
