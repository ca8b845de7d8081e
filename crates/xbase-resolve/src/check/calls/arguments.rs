//! Arguments, and what can be said of them before an overload is chosen.

use xbase_common::{Constant, Span};
use xbase_syntax::tree::{self, CollectionKind, ExprKind};

use super::Call;
use crate::check::{Checker, Expect, walk};
use crate::checked::{Expr, Kind};
use crate::types::Type;

pub(in crate::check) enum Argument<'p> {
    /// Not checked yet.
    Written(&'p tree::Expr),
    /// With the place where it was written, since a call's own span starts at its name.
    Checked(Expr, Span),
    /// `...values`, with the type of the elements.
    Spread(Expr, Type),
}

/// As much of an argument as the trial of an overload looks at.
pub(super) enum Outline {
    Value(Type, Option<Constant>),
    /// A closure whose body had to be checked to tell overloads apart.
    CheckedClosure(Type),
    /// `declared` is absent without a parameter list; the closure then needs at least `numbered` parameters.
    Closure {
        declared: Option<Vec<Option<Type>>>,
        numbered: usize,
    },
    /// A literal that is empty or holds closures.
    Collection(CollectionKind),
    Spread(Type),
}

impl Argument<'_> {
    pub(in crate::check) fn checked(value: Expr) -> Self {
        let span = value.span;
        Argument::Checked(value, span)
    }

    pub(super) fn is_spread(&self) -> bool {
        matches!(self, Argument::Spread(..) | Argument::Written(tree::Expr { kind: ExprKind::Spread(_), .. }))
    }
}

impl<'p> Checker<'_, 'p> {
    /// Checks an argument, unless it has no type before it knows its place.
    pub(in crate::check) fn argument(&mut self, written: &'p tree::Expr) -> Argument<'p> {
        match &written.kind {
            ExprKind::Spread(values) => {
                let checked = self.operand(values);
                let element = self.iterated_type(&checked, values.span);
                Argument::Spread(Expr { span: written.span, ..checked }, element)
            }
            _ if walk::awaits_target(written) => Argument::Written(written),
            _ => Argument::Checked(self.operand(written), written.span),
        }
    }

    /// The argument in a type of its own.
    pub(in crate::check) fn argument_value(&mut self, argument: Argument<'p>) -> Expr {
        match argument {
            Argument::Written(written) => self.operand(written),
            Argument::Checked(value, _) => value,
            Argument::Spread(values, _) => self.misplaced_spread(values.span),
        }
    }

    pub(in crate::check) fn argument_as(&mut self, argument: Argument<'p>, ty: &Type) -> Expr {
        match argument {
            Argument::Written(written) => self.operand_of(written, ty.clone()),
            Argument::Checked(value, span) => self.fulfil(value, span, &Expect::Type(ty.clone())),
            Argument::Spread(values, _) => self.misplaced_spread(values.span),
        }
    }

    pub(in crate::check) fn misplaced_spread(&mut self, span: Span) -> Expr {
        self.error(crate::codes::TYPE_MISMATCH, span, "`...` only spreads into varargs")
    }

    /// Finds the mistakes in the arguments of a call that is itself a mistake.
    pub(in crate::check) fn abandon(&mut self, call: Call<'p>) -> Expr {
        for argument in call.arguments {
            if let Argument::Written(written) = argument
                && let Argument::Written(waiting) = self.argument(written)
            {
                self.check(waiting, &Expect::Type(Type::Error));
            }
        }
        Expr::error(call.span)
    }

    pub(super) fn outlines(&mut self, call: &mut Call<'p>) -> Vec<Outline> {
        for argument in &mut call.arguments {
            if let Argument::Written(written) = *argument {
                *argument = self.argument(written);
            }
        }
        call.arguments.iter().map(|argument| self.outline(argument)).collect()
    }

    fn outline(&mut self, argument: &Argument<'p>) -> Outline {
        match argument {
            Argument::Spread(_, element) => Outline::Spread(element.clone()),
            Argument::Checked(Expr { kind: Kind::Closure(_), ty, .. }, _) if self.types.is_function_type(ty) => {
                Outline::CheckedClosure(ty.clone())
            }
            Argument::Checked(value, _) => Outline::Value(value.ty.clone(), self.constant(value)),
            Argument::Written(written) => match walk::awaiting(written) {
                Some(tree::Expr { kind: ExprKind::Closure(closure), span }) => self.closure_outline(closure, *span),
                Some(tree::Expr { kind: ExprKind::Collection(kind, _), .. }) => Outline::Collection(*kind),
                _ => Outline::Value(Type::class(crate::check::collections::pair()), None),
            },
        }
    }

    fn closure_outline(&mut self, closure: &tree::Closure, span: Span) -> Outline {
        let Some(parameters) = &closure.parameters else {
            return Outline::Closure { declared: None, numbered: self.numbered_parameters(closure, span) };
        };
        let declared =
            self.silently(|this| parameters.iter().map(|it| it.ty.as_ref().map(|ty| this.value_type(ty))).collect());
        Outline::Closure { declared: Some(declared), numbered: 0 }
    }
}
