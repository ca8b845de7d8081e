//! Making a checked expression fit its place.

use xbase_common::{Constant, Diagnostic, Flags, Primitive, Span};
use xbase_syntax::tree;
use xbase_typed::{Dispatch, MethodRef, Operation};

use super::calls::Callee;
use super::{Checker, Expect, constants};
use crate::checked::{Closure, Expr, Kind, known_method};
use crate::codes;
use crate::types::{Conversion, Type, widens};

impl Checker<'_, '_> {
    pub(super) fn fulfil(&mut self, mut found: Expr, span: Span, expect: &Expect) -> Expr {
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
            _ if found.ty == Type::Void => {
                let needed =
                    expect.ty().filter(|ty| !self.types.is_open(ty)).map(|ty| format!("`{}`", self.types.show(ty)));
                let message = format!("this has no value, but {} is needed", needed.as_deref().unwrap_or("one"));
                if expect.ty().is_some_and(|ty| self.is_error(ty)) {
                    Expr::error(span)
                } else {
                    self.error(codes::NO_VALUE, span, message)
                }
            }
            Expect::Value => found,
            // A class file cannot tell `()=>long` from `()=>Long`, so a closure may end in an `int` for either.
            Expect::Result(ty) if self.frame.depth > 0 && !ty.is_primitive() => {
                let found = self.widened_for_box(found, ty);
                self.coerce(found, ty, span)
            }
            Expect::Type(ty) | Expect::Result(ty) => self.coerce(found, ty, span),
        }
    }

    pub(super) fn widened_for_box(&mut self, value: Expr, wanted: &Type) -> Expr {
        match self.types.unboxed(&value.ty).zip(self.types.unboxed(wanted)) {
            Some((narrow, wide)) if narrow != wide && widens(narrow, wide) => {
                self.in_primitive(value, Type::Primitive(wide))
            }
            _ => value,
        }
    }

    fn may_end_without_value(&self, last: &Expr, result: &Type) -> bool {
        let is_loop = match &last.kind {
            Kind::Block(steps) => steps.last().is_some_and(|last| matches!(last.kind, Kind::Loop { .. })),
            kind => matches!(kind, Kind::Loop { .. } | Kind::ForEach { .. }),
        };
        *self.types.shallow(result) == Type::Void.boxed() || is_loop && !self.frame.returned.is_empty()
    }

    pub(super) fn coerce(&mut self, mut expr: Expr, target: &Type, span: Span) -> Expr {
        if expr.ty == *target {
            return expr;
        }
        expr.ty = self.types.captured_for(expr.ty, target);
        if target.is_primitive() {
            self.inform(&expr.ty);
        }
        match self.conversion(&expr, target) {
            Some(conversion) => self.apply_conversion(expr, conversion, target),
            None => {
                let error = self.mismatch(&expr.ty, target, span);
                self.report(error)
            }
        }
    }

    fn mismatch(&mut self, found: &Type, target: &Type, span: Span) -> Diagnostic {
        let (wanted, actual) = (self.types.show_wanted(target), self.types.show(found));
        let error = Diagnostic::new(codes::TYPE_MISMATCH, span, format!("expected `{wanted}`, found `{actual}`"));
        let (found, target) = (self.types.shallow(found), self.types.shallow(target));
        let is_number = |ty| self.types.unboxed(ty).is_some_and(|primitive| primitive != Primitive::Boolean);
        match self.types.unboxed(target) {
            Some(primitive) if is_number(found) && is_number(target) => {
                error.help(format!("convert it with `as {}`", primitive.keyword()))
            }
            _ if *target == Type::string() => error.help("convert it with `.toString`"),
            _ if target
                .class_name()
                .zip(found.class_name())
                .is_some_and(|(to, from)| to != from && self.types.classes.is_subclass(to, from)) =>
            {
                error.help(format!("if you know that it is one, cast it with `as {wanted}`"))
            }
            _ => error,
        }
    }

    /// Adds to the error, if the value that was just checked did not fit its place.
    pub(super) fn amend_mismatch(&mut self, value: &tree::Expr, amend: impl FnOnce(Diagnostic) -> Diagnostic) {
        let end = match &value.kind {
            tree::ExprKind::Block(steps) => steps.last().unwrap_or(value),
            _ => value,
        };
        let is_mismatch = |last: &mut Diagnostic| {
            [codes::TYPE_MISMATCH, codes::NO_VALUE].contains(&last.code) && last.span == end.span
        };
        let amended = self.diagnostics.pop_if(is_mismatch).map(amend);
        self.diagnostics.extend(amended);
    }

    /// Points from such an error to the type that asks for the value.
    pub(super) fn blame_declared_type(&mut self, value: &tree::Expr, ty: Option<&tree::Type>) {
        if let Some(ty) = ty {
            self.amend_mismatch(value, |error| error.label(ty.span, "expected because of this"));
        }
    }

    /// How the expression can become a `target`. Records what that implies.
    pub(super) fn conversion(&mut self, expr: &Expr, target: &Type) -> Option<Conversion> {
        self.types.convert_value(&expr.ty, self.constant(expr).as_ref(), target)
    }

    pub(super) fn apply_conversion(&mut self, expr: Expr, conversion: Conversion, target: &Type) -> Expr {
        let span = expr.span;
        match conversion {
            Conversion::Widening | Conversion::Boxing if target.is_primitive() && expr.ty != Type::Never => {
                self.in_primitive(expr, target.clone())
            }
            Conversion::Widening | Conversion::Boxing => expr,
            Conversion::Constant(primitive) => {
                let value = match self.constant(&expr) {
                    Some(Constant::String(text)) => Constant::Int(text.0[0].into()),
                    other => other.unwrap_or(Constant::Int(0)),
                };
                Expr::new(Kind::Constant(value), Type::Primitive(primitive), span)
            }
            Conversion::ArrayToList => self.array_as_list(expr),
            Conversion::IterableToArray => self.iterable_as_array(expr, target.clone()),
            Conversion::Function => self.adapt_function(expr, target),
        }
    }

    /// Widens, narrows or unboxes.
    pub(super) fn in_primitive(&mut self, expr: Expr, target: Type) -> Expr {
        match (self.constant(&expr), &target) {
            (Some(constant), &Type::Primitive(primitive)) if expr.ty.is_primitive() => {
                Expr::new(Kind::Constant(constants::convert(&constant, primitive)), target, expr.span)
            }
            _ => expr.viewed_as(target),
        }
    }

    pub(super) fn array_as_list(&mut self, array: Expr) -> Expr {
        let element = self.types.array_element(&array.ty).unwrap_or(Type::Error);
        let wrap = known_method!(Static "org/eclipse/xtext/xbase/lib/Conversions" "doWrapArray" "(Ljava/lang/Object;)Ljava/lang/Object;");
        let span = array.span;
        Expr::call(wrap, vec![array], Type::list_of(element.boxed()), span)
    }

    pub(super) fn iterable_as_array(&mut self, iterable: Expr, array: Type) -> Expr {
        let span = iterable.span;
        let element = self.types.array_element(&array).unwrap_or(Type::Error);
        let class = self.class_literal(element, span);
        let unwrap = known_method!(Static "org/eclipse/xtext/xbase/lib/Conversions" "unwrapArray" "(Ljava/lang/Object;Ljava/lang/Class;)Ljava/lang/Object;");
        Expr::call(unwrap, vec![iterable, class], array, span)
    }

    /// A closure simply implements the other type. Any other value is wrapped in one that calls it.
    fn adapt_function(&mut self, function: Expr, target: &Type) -> Expr {
        let (span, target) = (function.span, self.types.solve(target));
        let source = self.types.solve(&function.ty);
        let (Some(actual), Some(wanted)) = (self.types.callable_shape(&source), self.types.function_shape(&target))
        else {
            return Expr::error(span);
        };
        self.permit_closure(target.class_name(), span);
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
        self.permit_member(owner, Callee::Method(functional.method), span);
        let mut steps = Vec::new();
        let function = self.hold(function, &mut steps);
        let parameters: Vec<_> = wanted.parameters.into_iter().map(|ty| self.temporary(ty, span)).collect();
        let passed =
            parameters.iter().zip(actual.parameters).map(|(&parameter, ty)| self.read(parameter, span).viewed_as(ty));
        let operands = std::iter::once(function.clone()).chain(passed).collect();
        let is_interface = self.types.classes.has_flag(owner, Flags::INTERFACE);
        let dispatch = if is_interface { Dispatch::Interface } else { Dispatch::Virtual };
        let symbol = functional.method.symbol;
        let method = MethodRef { owner, name: symbol.name, descriptor: symbol.descriptor, dispatch };
        let body = Expr::apply(Operation::Call(method), operands, actual.result, span);
        self.closures.push(Some(Closure { this: None, parameters, result: wanted.result, body }));
        let wrapper = Expr::new(Kind::Closure(self.closures.len() - 1), target.clone(), span);
        Expr::choice(function.equals_null(), Expr::null(span), wrapper, target).after(steps)
    }
}
