//! A field whose constant is too long for the constant pool is assigned in the static initialiser instead.

use xbase_common::{Constant, Flags};
use xbase_typed::build::{At, rewrite, static_initializer};
use xbase_typed::{Class, ExprKind, FieldRef};

use crate::classfile::text_pieces;

pub(super) fn move_to_initializer(class: &mut Class) {
    let at = At(class.span);
    let is_long = |constant: &mut _| matches!(constant, Constant::String(text) if text_pieces(text).nth(1).is_some());
    let mut assignments = Vec::new();
    for field in &mut class.fields {
        if let Some(constant) = field.constant.take_if(is_long)
            && field.flags.contains(Flags::STATIC)
        {
            let target = FieldRef { owner: class.name, name: field.name, ty: field.ty, is_static: true };
            assignments.push(at.set(target, vec![at.expr(ExprKind::Constant(constant), field.ty)]));
        }
    }
    if assignments.is_empty() {
        return;
    }
    match class.methods.iter_mut().find(|method| method.name == "<clinit>") {
        Some(initializer) => rewrite(&mut initializer.body, |body| at.after(assignments, body)),
        None => class.methods.push(static_initializer(at.after(assignments, at.nothing()))),
    }
}
