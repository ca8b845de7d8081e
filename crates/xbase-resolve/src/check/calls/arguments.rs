//! Arguments, and what can be said of them before an overload is chosen.

use xbase_common::{Constant, Span};
use xbase_syntax::tree::{self, CollectionKind, ExprKind};

use super::Call;
use crate::check::tree::{Expr, Kind};
use crate::check::{Checker, Expect, collections, syntax};
use crate::problems::TypeProblem;
use crate::types::Type;

#[derive(Clone)]
pub(in crate::check) enum Argument<'p> {
    /// Not checked yet.
    Written(&'p tree::Expr),
    /// With the place where it was written, since a call's own span starts at its name.
    Checked(Expr, Span),
    /// `...values`, with the type of the elements.
    Spread(Expr, Type),
}

/// As much of an argument as the choice of an overload looks at.
pub(super) enum ArgumentShape {
    Value(Type, Option<Constant>),
    /// A closure whose body had to be checked to tell overloads apart.
    CheckedClosure(Type, ParameterList),
    /// `declared` is absent without a parameter list; the closure then needs at least `numbered` parameters.
    Closure {
        declared: Option<Vec<Option<Type>>>,
        numbered: usize,
        surely_has_value: bool,
    },
    /// A checked `#[…]`.
    List {
        ty: Type,
        elements: Vec<Type>,
    },
    /// A checked `(a, b)`, whose parts may still be converted.
    Tuple {
        ty: Type,
        parts: Vec<(Type, Option<Constant>)>,
    },
    /// A literal that is empty or holds closures.
    Collection(CollectionKind),
    Spread(Type),
    /// One that takes its type from the parameter.
    Template,
}

/// How much a closure says of its parameters.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum ParameterList {
    Absent,
    Untyped,
    Typed,
}

impl ParameterList {
    /// Takes for each parameter whether it has a type.
    pub(super) fn of(has_types: Option<impl Iterator<Item = bool>>) -> ParameterList {
        match has_types.map(|mut all| all.all(|has_type| has_type)) {
            None => ParameterList::Absent,
            Some(false) => ParameterList::Untyped,
            Some(true) => ParameterList::Typed,
        }
    }
}

impl Argument<'_> {
    pub(in crate::check) fn checked(value: Expr) -> Self {
        let span = value.span;
        Argument::Checked(value, span)
    }

    pub(in crate::check) fn checked_type(&self) -> Option<&Type> {
        match self {
            Argument::Checked(value, _) => Some(&value.ty),
            Argument::Written(_) | Argument::Spread(..) => None,
        }
    }

    pub(super) fn is_spread(&self) -> bool {
        matches!(self, Argument::Spread(..) | Argument::Written(tree::Expr { kind: ExprKind::Spread(_), .. }))
    }
}

impl<'p> Checker<'_, 'p> {
    /// Checks an argument, unless it needs a target type.
    pub(in crate::check) fn check_argument(&mut self, written: &'p tree::Expr) -> Argument<'p> {
        match &written.kind {
            ExprKind::Spread(values) => {
                let (checked, element) = self.check_source(values);
                Argument::Spread(Expr { span: written.span, ..checked }, element)
            }
            _ if syntax::needs_target_type(written) || self.ends_in_concatenation(written) => {
                Argument::Written(written)
            }
            _ => Argument::Checked(self.check_value(written), written.span),
        }
    }

    /// The argument in a type of its own.
    pub(in crate::check) fn check_argument_alone(&mut self, argument: Argument<'p>) -> Expr {
        match argument {
            Argument::Written(written) => self.check_unconverted(written),
            Argument::Checked(value, _) => value,
            Argument::Spread(values, _) => self.misplaced_spread(values.span),
        }
    }

    pub(in crate::check) fn check_argument_against(&mut self, argument: Argument<'p>, ty: &Type) -> Expr {
        match argument {
            Argument::Written(written) => self.check_against(written, ty.clone()),
            Argument::Checked(mut value, span) => {
                self.convert_tuple_parts(&mut value, ty);
                self.coerce(value, span, &Expect::Type(ty.clone()))
            }
            Argument::Spread(values, _) => self.misplaced_spread(values.span),
        }
    }

    pub(in crate::check) fn misplaced_spread(&mut self, span: Span) -> Expr {
        self.report(span, TypeProblem::MisplacedSpread)
    }

    /// Finds the mistakes in the arguments of a call that already has an error.
    pub(in crate::check) fn recover_from_call(&mut self, call: Call<'p>) -> Expr {
        for argument in call.arguments {
            if let Argument::Written(written) = argument
                && let Argument::Written(waiting) = self.check_argument(written)
            {
                self.check(waiting, &Expect::Type(Type::Error));
            }
        }
        Expr::error(call.span)
    }

    pub(super) fn argument_shapes(&mut self, call: &mut Call<'p>) -> Vec<ArgumentShape> {
        self.forget_presence_in_arguments(&call.arguments);
        for argument in &mut call.arguments {
            if let Argument::Written(written) = *argument {
                *argument = self.check_argument(written);
            }
        }
        call.arguments.iter().map(|argument| self.argument_shape(argument)).collect()
    }

    fn argument_shape(&mut self, argument: &Argument<'p>) -> ArgumentShape {
        match argument {
            Argument::Spread(_, element) => ArgumentShape::Spread(element.clone()),
            Argument::Checked(Expr { kind: Kind::Closure(_), ty, .. }, _) if self.types.is_function_type(ty) => {
                ArgumentShape::CheckedClosure(ty.clone(), ParameterList::Typed)
            }
            Argument::Checked(value, _) if value.tuple_parts().is_some() => {
                let parts = value.tuple_parts().into_iter().flatten();
                let parts = parts.map(|part| (part.ty.clone(), self.constant(part))).collect();
                ArgumentShape::Tuple { ty: value.ty.clone(), parts }
            }
            Argument::Checked(value, _) => match collections::elements_of_list_literal(value) {
                Some(elements) => {
                    let elements = elements.iter().map(|element| element.ty.clone()).collect();
                    ArgumentShape::List { ty: value.ty.clone(), elements }
                }
                None => {
                    let constant = self.constant(value).or_else(|| self.approximate_big_literal(value));
                    ArgumentShape::Value(self.with_hidden_class(value), constant)
                }
            },
            Argument::Written(written) if self.ends_in_concatenation(written) => ArgumentShape::Template,
            Argument::Written(written) => match syntax::target_typed_part(written) {
                Some(tree::Expr { kind: ExprKind::Closure(closure), span }) => self.closure_shape(closure, *span),
                Some(tree::Expr { kind: ExprKind::Collection(kind, _), .. }) => ArgumentShape::Collection(*kind),
                _ => ArgumentShape::Value(Type::class(collections::pair()), None),
            },
        }
    }

    fn closure_shape(&mut self, closure: &tree::Closure, span: Span) -> ArgumentShape {
        let surely_has_value = syntax::surely_has_value(&closure.body);
        let Some(parameters) = &closure.parameters else {
            let numbered = self.numbered_parameters(closure, span);
            return ArgumentShape::Closure { declared: None, numbered, surely_has_value };
        };
        let declared = self.type_resolver().silently(|resolver| {
            parameters.iter().map(|parameter| parameter.ty.as_ref().map(|ty| resolver.value_type(ty))).collect()
        });
        ArgumentShape::Closure { declared: Some(declared), numbered: 0, surely_has_value }
    }
}
