//! Coercion: the implicit conversions from a checked expression to the type that is expected.

use xbase_common::{Constant, Flags, Origin, Span};
use xbase_syntax::tree::{self, Identifier};
use xbase_typed::{Dispatch, MethodRef, Operation, method_ref};

use super::tree::{Closure, Expr, Kind};
use super::{Checker, Expect, constants};
use crate::model::Callee;
use crate::problems::{MismatchCause, Problem, TypeProblem};
use crate::references::{Reference, Target};
use crate::types::{Conversion, Type, widens};

impl Checker<'_, '_> {
    pub(super) fn coerce(&mut self, mut found: Expr, span: Span, expect: &Expect) -> Expr {
        // `MethodHandle.invoke` returns whatever its context expects.
        if matches!(found.kind, Kind::PolymorphicCall(..)) && found.ty.is_object() {
            match expect {
                Expect::Nothing => found.ty = Type::Void,
                Expect::Type(ty) | Expect::Result(ty) if !self.types.is_open(ty) => found.ty = ty.clone(),
                _ => {}
            }
        }
        match expect {
            Expect::Nothing | Expect::Anything => found,
            Expect::Result(ty) if found.ty == Type::Void && self.may_end_without_value(&found, ty) => {
                Expr::new(Kind::Missing, ty.clone(), span).after(vec![found])
            }
            _ if found.ty == Type::Void && expect.ty().is_some_and(|ty| self.types.is_error(ty)) => {
                found.into_error(span)
            }
            _ if found.ty == Type::Void => {
                let expected = expect.ty().filter(|ty| !self.types.is_open(ty)).map(|ty| self.types.show(ty));
                self.report(span, TypeProblem::NoValue { expected, cause: None });
                found.into_error(span)
            }
            Expect::Value => found,
            // A class file cannot tell `()=>long` from `()=>Long`, so a closure may end in an `int` for either.
            Expect::Result(ty) if self.frame.depth > 0 && !ty.is_primitive() => {
                let found = self.widen_before_boxing(found, ty);
                self.convert_to(found, ty, span)
            }
            Expect::Type(ty) | Expect::Result(ty) => self.convert_to(found, ty, span),
        }
    }

    pub(super) fn widen_before_boxing(&mut self, value: Expr, expected: &Type) -> Expr {
        match self.types.unboxed(&value.ty).zip(self.types.unboxed(expected)) {
            Some((narrow, wide)) if narrow != wide && widens(narrow, wide) => {
                self.convert_to_primitive(value, Type::Primitive(wide))
            }
            _ => value,
        }
    }

    fn may_end_without_value(&self, last: &Expr, result: &Type) -> bool {
        let is_loop = match &last.kind {
            Kind::Block(statements) => {
                statements.last().is_some_and(|last| matches!(last.kind, Kind::Loop { .. } | Kind::Labeled(..)))
            }
            kind => matches!(kind, Kind::Loop { .. } | Kind::ForEach { .. } | Kind::Labeled(..)),
        };
        let is_inferred = self.has_settled_result && self.frame.depth == 0;
        is_inferred || *self.types.shallow(result) == Type::Void.boxed() || is_loop && !self.frame.returned.is_empty()
    }

    pub(crate) fn convert_to(&mut self, mut expr: Expr, target: &Type, span: Span) -> Expr {
        if expr.ty == *target {
            return expr;
        }
        expr = self.read_literal_for(expr, target);
        expr.ty = self.types.capture_for(expr.ty, target);
        if let Some(base) = self.types.optional_base(target) {
            return self.convert_to_optional(expr, target, &base, span);
        }
        if target.is_primitive() {
            self.check_closures_that_bound(&expr.ty);
        }
        match self.conversion(&expr, target) {
            Some(conversion) => self.apply_conversion(expr, conversion, target),
            None if self.fits_by_its_value(&expr, target) => Expr { ty: target.clone(), ..expr },
            None if self.reveal_narrowing(&mut expr) || self.read_as_big_number(&mut expr, target) => {
                self.convert_to(expr, target, span)
            }
            None if self.types.is_optional(&expr.ty) => self.refuse_optional(expr, target, span),
            None => self
                .try_checked_conversion(expr, target, span)
                .unwrap_or_else(|expr| self.mismatch(*expr, target, span)),
        }
    }

    pub(super) fn mismatch(&mut self, expr: Expr, target: &Type, span: Span) -> Expr {
        if let Some(misfit) = self.number_misfit(&expr, target) {
            self.report(span, misfit);
            return expr.into_error(span);
        }
        let hint = self.conversion_hint(&expr.ty, target);
        let (expected, found) = (self.types.show_expected(target), self.types.show(&expr.ty));
        self.report(span, TypeProblem::Mismatch { expected, found, hint, cause: None });
        expr.into_error(span)
    }

    /// Adds the cause to the error, if the value that was just checked did not fit.
    pub(super) fn explain_mismatch(&mut self, value: &tree::Expr, explanation: MismatchCause) {
        let end = match &value.kind {
            tree::ExprKind::Block(statements) => statements.last().unwrap_or(value),
            _ => value,
        };
        if let Some(last) = self.problems.last_mut()
            && last.span == end.span
            && let Problem::Type(TypeProblem::Mismatch { cause, .. } | TypeProblem::NoValue { cause, .. }) =
                &mut last.problem
        {
            *cause = Some(explanation);
        }
    }

    /// Points from such an error to the type that asks for the value.
    pub(crate) fn blame_declared_type(&mut self, value: &tree::Expr, ty: Option<&tree::Type>) {
        if let Some(ty) = ty {
            self.explain_mismatch(value, MismatchCause::DeclaredType(ty.span));
        }
    }

    /// How the expression can become a `target`. Records the bounds that this implies.
    pub(super) fn conversion(&mut self, expr: &Expr, target: &Type) -> Option<Conversion> {
        self.types.convert_value(&expr.ty, self.constant(expr).as_ref(), target)
    }

    pub(super) fn apply_conversion(&mut self, expr: Expr, conversion: Conversion, target: &Type) -> Expr {
        let span = expr.span;
        match conversion {
            Conversion::Widening | Conversion::Boxing if target.is_primitive() && expr.ty != Type::Never => {
                self.convert_to_primitive(expr, target.clone())
            }
            Conversion::Widening | Conversion::Boxing => expr,
            Conversion::Constant(primitive) => {
                let value = match self.constant(&expr) {
                    Some(Constant::String(text)) => Constant::Int(text.0[0].into()),
                    other => other.unwrap_or(Constant::Int(0)),
                };
                Expr::new(Kind::Constant(value), Type::Primitive(primitive), span)
            }
            Conversion::Number => self.convert_number(expr, target),
            Conversion::ArrayToList => self.array_as_list(expr),
            Conversion::IterableToArray => self.iterable_as_array(expr, target.clone()),
            Conversion::Function => self.adapt_function(expr, target),
        }
    }

    /// Widens, narrows or unboxes.
    pub(super) fn convert_to_primitive(&mut self, expr: Expr, target: Type) -> Expr {
        match (self.constant(&expr), &target) {
            (Some(constant), &Type::Primitive(primitive)) if expr.ty.is_primitive() => {
                Expr::new(Kind::Constant(constants::convert(&constant, primitive)), target, expr.span)
            }
            _ => expr.retyped(target),
        }
    }

    pub(super) fn array_as_list(&mut self, array: Expr) -> Expr {
        let element = self.types.array_element(&array.ty).unwrap_or(Type::Error);
        let wrap = method_ref!(
            Static "org/eclipse/xtext/xbase/lib/Conversions" "doWrapArray"
            "(Ljava/lang/Object;)Ljava/lang/Object;"
        );
        let span = array.span;
        Expr::call(wrap, vec![array], Type::list_of(element.boxed()), span)
    }

    pub(super) fn iterable_as_array(&mut self, iterable: Expr, array: Type) -> Expr {
        let span = iterable.span;
        let element = self.types.array_element(&array).unwrap_or(Type::Error);
        let class = self.class_literal(element, span);
        let unwrap = method_ref!(
            Static "org/eclipse/xtext/xbase/lib/Conversions" "unwrapArray"
            "(Ljava/lang/Object;Ljava/lang/Class;)Ljava/lang/Object;"
        );
        Expr::call(unwrap, vec![iterable, class], array, span)
    }

    /// A closure simply implements the other type. Any other `f` becomes `if (f === null) null else [x | f.apply(x)]`.
    fn adapt_function(&mut self, function: Expr, target: &Type) -> Expr {
        let (span, target) = (function.span, self.types.solve(target));
        let source = self.types.solve(&function.ty);
        let (Some(actual), Some(expected)) = (self.types.callable_shape(&source), self.types.function_shape(&target))
        else {
            return Expr::error(span);
        };
        self.record_closure_target(&target, span);
        if let Kind::Closure(index) = function.kind
            && self.closures[index].as_ref().is_some_and(|closure| closure.this.is_none())
            && self.types.is_function_type(&source)
        {
            return Expr { ty: target, ..function };
        }
        let Some((owner, functional)) =
            source.class_name().and_then(|class| Some((class, self.types.classes.functional(class)?)))
        else {
            return Expr::error(span);
        };
        let callee = Callee::Method(functional.method);
        let member = Target::Member { class: owner, callee, is_extension: false };
        self.record(Reference::used(Identifier { name: callee.name(), span }, Origin::Synthetic, member), None);

        let mut statements = Vec::new();
        let function = self.evaluate_once(function, &mut statements);
        let parameters: Vec<_> = expected.parameters.into_iter().map(|ty| self.temporary(ty, span)).collect();
        let passed =
            parameters.iter().zip(actual.parameters).map(|(&parameter, ty)| self.read(parameter, span).retyped(ty));
        let operands = std::iter::once(function.clone()).chain(passed).collect();
        let is_interface = self.types.classes.has_flag(owner, Flags::INTERFACE);
        let dispatch = if is_interface { Dispatch::Interface } else { Dispatch::Virtual };
        let symbol = functional.method.symbol;
        let method = MethodRef { owner, name: symbol.name, descriptor: symbol.descriptor, dispatch };
        let body = Expr::apply(Operation::Call(method), operands, actual.result, span);
        self.closures.push(Some(Closure { this: None, parameters, result: expected.result, body }));
        let wrapper = Expr::new(Kind::Closure(self.closures.len() - 1), target.clone(), span);
        Expr::choice(function.equals_null(), Expr::null(span), wrapper, target).after(statements)
    }
}
