//! Tags: `as` is the one way into a subtag, and the one way out of a supertag.

use xbase_common::Span;
use xbase_syntax::tree;

use super::Checker;
use super::tree::Expr;
use crate::problems::TagProblem;
use crate::types::Type;

/// What generated code shows in place of a secret.
pub(crate) const CONCEALED: &str = "***";

impl<'p> Checker<'_, 'p> {
    /// Casts to the base, which for a box is first its primitive, so that `5 as Meters` widens.
    pub(super) fn cast_to_tag(&mut self, operand: &'p tree::Expr, tag: Type, span: Span) -> Expr {
        let base = self.types.without_tags(&tag);
        let value = self.cast_operand(operand, &base);
        let primitive = self.types.unboxed(&base).filter(|_| value.ty.is_primitive());
        self.cast_value(value, primitive.map_or(base, Type::Primitive), span).retyped(tag)
    }

    /// The operand of a cast.
    pub(super) fn revealed(&mut self, value: Expr) -> Expr {
        if !self.types.is_secret(&value.ty) {
            return value;
        }
        let solved = self.types.solve(&value.ty);
        value.retyped(self.types.without_tags(&self.types.without_captures(&solved)))
    }

    /// Whoever runs a script takes its value as an `Object`, and most likely prints it.
    pub(crate) fn refuse_secret_result(&mut self, script: &Expr) {
        if self.types.is_secret(&script.ty) {
            let tag = self.types.show(&script.ty);
            self.report(script.last_statement().span, TagProblem::Revealed { tag });
        }
    }

    /// The value as a failure may show it.
    pub(crate) fn concealed(&self, value: Expr) -> Expr {
        if self.types.is_secret(&value.ty) { Expr::string(CONCEALED, value.span) } else { value }
    }
}
