//! A lenient host may supply the equality of `==`, `!=` and `switch`.

use xbase_common::{Flags, Name};
use xbase_typed::{Dispatch, MethodRef};

use super::Checker;
use super::tree::Expr;
use crate::model::Equality;
use crate::types::Type;

impl Checker<'_, '_> {
    /// The host's method, unless the operands are two primitives or one is `null`.
    pub(super) fn host_equality(&self, left: &Expr, right: &Expr) -> Option<MethodRef> {
        let Equality { class: owner, method: name } = self.leniency().equality?;
        if left.ty.is_primitive() && right.ty.is_primitive() || left.ty == Type::Null || right.ty == Type::Null {
            return None;
        }
        let is_interface = self.types.classes.has_flag(owner, Flags::INTERFACE);
        let dispatch = if is_interface { Dispatch::InterfaceStatic } else { Dispatch::Static };
        Some(MethodRef { owner, name, descriptor: Name::new(Equality::DESCRIPTOR), dispatch })
    }
}
