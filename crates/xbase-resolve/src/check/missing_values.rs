//! In Xtend, a branch without a value yields zero beside primitives, even where an object is expected.

use xbase_common::{Primitive, Span};

use super::tree::{Expr, Kind};
use super::{Checker, Expect, zero};
use crate::types::Type;

impl Checker<'_, '_> {
    /// Gives a value to those branches of one expression that are missing or `void`.
    pub(super) fn zero_missing_values(&mut self, branches: &mut [&mut Expr], expect: &Expect) {
        if !self.file.dialect.zero_for_missing || *expect == Expect::Nothing {
            return;
        }
        let Some(primitive) = self.primitive_of(branches, expect) else { return };
        for branch in branches {
            let zero = zero_of(primitive, branch.span);
            if matches!(branch.kind, Kind::Missing) {
                **branch = zero;
            } else if branch.ty == Type::Void {
                // The expression then has the type of the box.
                let effect = std::mem::replace(*branch, Expr::error(zero.span));
                **branch = zero.retyped(Type::Primitive(primitive).boxed()).after(vec![effect]);
            }
        }
    }

    /// What `a?.b` yields if `a` is null, and the type of the whole.
    pub(super) fn value_for_null_receiver(&self, present: &Type, span: Span) -> (Expr, Type) {
        match *present {
            Type::Primitive(primitive) if self.file.dialect.zero_for_missing => {
                (zero_of(primitive, span), present.clone())
            }
            Type::Void => (Expr::missing(span), Type::Void),
            _ => (Expr::missing(span), present.boxed()),
        }
    }

    fn primitive_of(&mut self, branches: &mut [&mut Expr], expect: &Expect) -> Option<Primitive> {
        let mut values = Vec::new();
        for branch in branches.iter_mut().filter(|it| !matches!(it.kind, Kind::Missing) && it.ty != Type::Void) {
            branch.for_each_outcome(&mut |outcome| values.push(outcome.ty.clone()));
        }
        // `if (c) return true` at the end of a body
        if *expect == Expect::Anything
            && branches.iter().all(|it| it.ty == Type::Never || matches!(it.kind, Kind::Missing))
        {
            values.extend(self.frame.returned.iter().cloned());
        }
        if !values.iter().all(|ty| ty.is_primitive() || *ty == Type::Never) {
            return None;
        }
        match self.types.join_exits(values, false) {
            Type::Primitive(primitive) => Some(primitive),
            _ => None,
        }
    }
}

fn zero_of(primitive: Primitive, span: Span) -> Expr {
    Expr::new(Kind::Constant(zero(primitive)), Type::Primitive(primitive), span)
}
