//! Optional values: where they are refused, and the forms that pack and unpack them.

mod narrowing;
mod operators;

use xbase_common::{Span, name};
use xbase_syntax::tree::{self, ExprKind, Literal};

use super::tree::{Expr, Kind};
use super::{Checker, Expect, syntax};
use crate::model::Callee;
use crate::problems::{OptionalProblem, OptionalUse};
use crate::types::{Conversion, Type};

impl<'p> Checker<'_, 'p> {
    /// An optional that is known not to be null, as a value of its base. Any other value stays as it is.
    pub(super) fn assume_present(&mut self, value: Expr) -> Expr {
        let present = self.types.present_type(&value.ty);
        value.retyped(present)
    }

    /// The same, where `int?` gives an `int`.
    fn unpacked(&mut self, value: Expr) -> Expr {
        if !self.types.is_optional(&value.ty) {
            return value;
        }
        let present = self.assume_present(value);
        let base = self.types.shallow(&present.ty).as_written_base();
        present.retyped(base)
    }

    /// Reports an optional, and goes on as if it had been unpacked.
    pub(super) fn require_present(&mut self, value: Expr, usage: OptionalUse) -> Expr {
        let span = value.span;
        self.require_present_at(value, usage, span)
    }

    pub(super) fn require_present_at(&mut self, value: Expr, usage: OptionalUse, span: Span) -> Expr {
        if self.types.is_optional(&value.ty) {
            let can_be_tested = match value.kind {
                Kind::Read(local) => self.local(local).name.is_some(),
                _ => self.is_stable_field(&value),
            };
            let ty = self.types.show(&value.ty);
            self.report(span, OptionalProblem::NotUnpacked { ty, usage, can_be_tested });
        }
        self.assume_present(value)
    }

    /// A literal or a closure takes its type from the base of an optional that is expected.
    pub(super) fn expected_base(&self, expr: &tree::Expr, expect: &Expect) -> Option<Expect> {
        let base = self.types.optional_base(expect.ty()?)?;
        let is_literal = matches!(
            expr.kind,
            ExprKind::Closure(_)
                | ExprKind::Collection(..)
                | ExprKind::Comprehension(_)
                | ExprKind::Tuple(_)
                | ExprKind::Template(_)
        );
        (is_literal && !self.types.is_open(&base)).then_some(Expect::Type(base))
    }

    /// Whatever converts to `base` converts to `target`, which is `base?`, and null stays null.
    pub(super) fn convert_to_optional(&mut self, value: Expr, target: &Type, base: &Type, span: Span) -> Expr {
        let fits = |conversion| matches!(conversion, Some(Conversion::Widening | Conversion::Boxing));
        if value.ty == Type::Never {
            return value;
        }
        if self.types.commit_if_ok(|types| fits(types.convert(&value.ty, target))) {
            return if self.types.is_error(&value.ty) { value } else { value.retyped(target.clone()) };
        }
        let base = base.as_written_base();
        if value.ty.is_primitive() || self.constant(&value).is_some() || matches!(value.kind, Kind::Closure(_)) {
            return self.convert_to(value, &base, span).retyped(target.clone());
        }
        self.map_present(value, |this, present| this.convert_to(present, &base, span).retyped(target.clone()))
    }

    /// Reports an optional in a place of a type that is not.
    pub(super) fn refuse_optional(&mut self, value: Expr, target: &Type, span: Span) -> Expr {
        let present = self.assume_present(value.clone());
        let converted = self.silently(|this| this.convert_to(present, target, span));
        if converted.ty == Type::Error {
            return self.mismatch(value, target, span);
        }
        let expected = self.types.show_expected(target);
        self.require_present_at(value, OptionalUse::As(expected), span);
        converted
    }

    /// `{ val v = value; if (v === null) null else change(v) }`
    pub(super) fn map_present(&mut self, value: Expr, change: impl FnOnce(&mut Self, Expr) -> Expr) -> Expr {
        self.unless_null([value], |this, [present]| change(this, present))
    }

    /// Null if one of the operands is, and otherwise what `apply` makes of them.
    fn unless_null<const N: usize>(
        &mut self,
        operands: [Expr; N],
        apply: impl FnOnce(&mut Self, [Expr; N]) -> Expr,
    ) -> Expr {
        let mut statements = Vec::new();
        let operands = operands.map(|operand| self.evaluate_operand_once(operand, &mut statements));
        let tested = operands.iter().filter(|operand| N == 1 || self.types.is_optional(&operand.ty));
        let tests = tested.map(|operand| operand.clone().equals_null()).collect();
        let operands = operands.map(|operand| self.unpacked(operand));
        let present = apply(self, operands);
        let span = present.span;
        let (absent, ty) = match &present.ty {
            Type::Void => (Expr::nothing(span), Type::Void),
            ty => (Expr::null(span), self.types.optional(ty.clone())),
        };
        Expr::choice(Expr::new(Kind::Any(tests), Type::BOOLEAN, span), absent, present, ty).after(statements)
    }

    /// The operand of `as`, which throws a `ConstraintFailure` if it is an optional that is null.
    pub(super) fn unpack_or_fail(&mut self, value: Expr, written: Span) -> Expr {
        if !self.types.is_optional(&value.ty) {
            return value;
        }
        let mut statements = Vec::new();
        let value = self.evaluate_once(value, &mut statements);
        let condition = format!("{} !== null", self.condition_text(written));
        let failure = self.constraint_failure(&condition, written, Expr::null(written));
        statements.push(Expr::when(value.clone().equals_null(), failure));
        self.assume_present(value).after(statements)
    }

    /// The left operand of `?:`, where it is not null.
    pub(super) fn left_of_elvis(&mut self, left: Expr, right: &tree::Expr) -> Expr {
        if is_null(right) { left } else { self.unpacked(left) }
    }

    pub(super) fn has_optional_elements(&mut self, ty: &Type) -> bool {
        self.types.classes.has_met_optional.get()
            && self.types.element_type(ty).is_some_and(|element| self.types.is_optional(&element))
    }

    /// The elements that `filterNull` leaves are not optional.
    pub(super) fn unpack_filtered(&mut self, callee: Callee, mut call: Expr) -> Expr {
        if callee.name() == name!("filterNull")
            && is_from_library(callee)
            && let Type::Class(class) = call.ty.clone()
            && let [element] = class.arguments()
        {
            call.ty = Type::generic(class.name, [self.types.present_type(element)]);
        }
        call
    }

    /// A switch on an optional must say what null gives. Its tests are then safe for null, as those of any switch.
    pub(super) fn optional_subject(&mut self, value: Expr, switch: &tree::Switch, span: Span) -> Expr {
        let mut labels = switch.cases.iter().flat_map(|case| &case.labels);
        if labels.any(|label| label.is_default() || is_null_label(label)) {
            return self.assume_present(value);
        }
        self.require_present_at(value, OptionalUse::Subject, span)
    }
}

/// Whether it is one of the library's extensions that are made for null.
pub(super) fn takes_null(callee: Callee) -> bool {
    callee.name() == name!("isNullOrEmpty") && is_from_library(callee)
}

fn is_from_library(callee: Callee) -> bool {
    callee.owner().name.package() == "org/eclipse/xtext/xbase/lib"
}

/// `case null`
fn is_null_label(label: &tree::CaseLabel) -> bool {
    label.guards.is_empty() && label.value.as_ref().is_some_and(is_null)
}

fn is_null(expr: &tree::Expr) -> bool {
    matches!(syntax::without_parentheses(expr).kind, ExprKind::Literal(Literal::Null))
}
