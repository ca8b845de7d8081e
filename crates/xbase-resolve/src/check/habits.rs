//! Recognises what Java programmers write by habit, where it parses as something else.

use xbase_common::{Flags, Span};
use xbase_syntax::tree::{self, Access, BinaryOperator, ExprKind, Identifier};

use super::calls::{CallStyle, Lookup, Qualifier};
use super::operators::OperatorUse;
use super::tree::Expr;
use super::{Checker, Expect, syntax};
use crate::problems::{ArrayElement, Habit};
use crate::references::Role;
use crate::types::Type;

impl<'p> Checker<'_, 'p> {
    /// A Java statement that reads as two expressions. Reports it, and declares what it means to.
    pub(super) fn java_habit_across(&mut self, first: &'p tree::Expr, second: &'p tree::Expr) -> Option<Expr> {
        let gap = self.file.source.text().get(first.span.end as usize..second.span.start as usize)?;
        if !gap.chars().all(|letter| letter == ' ' || letter == '\t') {
            return None;
        }
        self.java_cast(first, second)
            .or_else(|| self.java_declaration(first, second))
            .or_else(|| self.foreign_declaration(first, second))
    }

    /// `(String) x`, at the end of whatever `first` is.
    fn java_cast(&mut self, first: &'p tree::Expr, operand: &'p tree::Expr) -> Option<Expr> {
        let cast = match &first.kind {
            ExprKind::Variable(variable) => variable.value.as_ref()?,
            ExprKind::Assign { value, .. } | ExprKind::Return(Some(value)) => value,
            _ => first,
        };
        let ExprKind::Parenthesized(written) = &cast.kind else { return None };
        let ty = self.expression_as_type(written)?;
        let (source, value) = (self.file.source, leftmost_operand(operand));
        let span = cast.span.to(value.span);
        self.report(
            span,
            Habit::Cast { operand: source.slice(value.span).into(), ty: source.slice(written.span).into() },
        );
        self.check(value, &Expect::Anything);
        if let ExprKind::Variable(variable) = &first.kind {
            self.declare_despite_error(variable.name, if value.span == operand.span { ty } else { Type::Error });
        }
        Some(Expr::error(span))
    }

    /// `String s = …`
    fn java_declaration(&mut self, written: &'p tree::Expr, rest: &'p tree::Expr) -> Option<Expr> {
        let (name, value) = match &rest.kind {
            ExprKind::Assign { operator: None, target, value, .. } => (syntax::plain_name(target)?, Some(value)),
            _ => (syntax::plain_name(rest)?, None),
        };
        let ty = self.expression_as_type(written).filter(|_| !self.is_value(name))?;
        let text = self.file.source.slice(written.span).into();
        self.report(written.span.to(name.span), Habit::TypedDeclaration { ty: text, name: name.name });
        if let Some(value) = value {
            self.check_against(value, ty.clone());
        }
        self.declare_despite_error(name, ty);
        Some(Expr::error(rest.span))
    }

    /// `let x = …`
    fn foreign_declaration(&mut self, word: &tree::Expr, rest: &'p tree::Expr) -> Option<Expr> {
        let ExprKind::Assign { operator: None, target, value, .. } = &rest.kind else { return None };
        let (word, name) = (syntax::plain_name(word)?, syntax::plain_name(target)?);
        if !matches!(word.name.as_str(), "let" | "const" | "def") || self.is_value(word) {
            return None;
        }
        self.report(word.span, Habit::ForeignDeclaration { name: name.name });
        self.check_value(value);
        self.declare_despite_error(name, Type::Error);
        Some(Expr::error(rest.span))
    }

    fn declare_despite_error(&mut self, name: Identifier, ty: Type) {
        let local = self.declare(name, if ty == Type::Void { Type::Error } else { ty }, Role::Var);
        self.local_mut(local).is_read = true;
    }

    fn expression_as_type(&mut self, written: &tree::Expr) -> Option<Type> {
        match &written.kind {
            ExprKind::Feature(feature) => self.silently(|this| this.path_as_type(feature, false)),
            ExprKind::TypeLiteral(ty) if ty.span == written.span => {
                Some(self.type_resolver().silently(|resolver| resolver.result_type(ty)))
            }
            _ => None,
        }
    }

    /// `x -> x + 1`
    pub(super) fn java_lambda(&mut self, used: OperatorUse, left: &tree::Expr, right: &tree::Expr) -> Option<Expr> {
        let parameter = syntax::plain_name(left)
            .filter(|it| used.operator == BinaryOperator::MappedTo && it.name.starts_with(char::is_lowercase))?;
        let mut is_used = matches!(right.kind, ExprKind::Block(_));
        if self.is_value(parameter) || self.starts_with_type(&[parameter]) {
            return None;
        }
        right.visit(&mut |inner| is_used |= syntax::leading_name(inner) == Some(parameter.name));
        if !is_used {
            return None;
        }
        let span = self.with_looser_operators(used.span);
        let body = self.file.source.slice(Span { end: span.end, ..right.span }).into();
        if span != used.span {
            self.declare_despite_error(parameter, Type::Error);
            self.frame.java_lambda = Some(span);
        }
        Some(self.report(span, Habit::Lambda { parameter: parameter.name, body }))
    }

    /// Java's lambda `x -> x > 0` goes on where our pair ends.
    fn with_looser_operators(&self, pair: Span) -> Span {
        let mut whole = pair;
        for outermost in self.file.tree.expressions().into_iter().filter(|it| it.span.touches(pair.start)) {
            outermost.visit(&mut |expr| {
                let is_operator =
                    matches!(expr.kind, ExprKind::Binary { .. } | ExprKind::InstanceOf(..) | ExprKind::If { .. });
                if is_operator && expr.span.start == pair.start {
                    whole = whole.to(expr.span);
                }
            });
        }
        whole
    }

    /// `String::trim` or `System.out::println`. In Xbase, `::` uses a static member.
    pub(super) fn java_method_reference(&mut self, feature: &'p tree::Feature, span: Span) -> Option<Expr> {
        let Some((receiver, Access::Static)) = feature.receiver.as_ref().filter(|_| syntax::is_bare(feature)) else {
            return None;
        };
        let ExprKind::Feature(path) = &receiver.kind else { return None };
        let (name, holder) = (feature.name.name, self.file.source.slice(receiver.span));
        let takes_argument = match self.silently(|this| this.path_as_type(path, true)) {
            Some(ty) => {
                let class = ty.class_name()?;
                let mut call =
                    self.new_call(Qualifier::Class(Some(class), None), feature.name, CallStyle::Property, span);
                if self.has_overload(&mut call, Lookup::Everything) {
                    return None;
                }
                let methods = self.types.classes.methods(class, name);
                let shortest = methods.iter().min_by_key(|method| method.symbol.signature.parameters.len())?;
                shortest.symbol.flags.contains(Flags::STATIC)
            }
            None if self.is_path_to_value(path) => true,
            None => return None,
        };
        Some(self.report(span, Habit::MethodReference { holder: takes_argument.then(|| holder.into()), method: name }))
    }

    /// `list` or `System.out`
    fn is_path_to_value(&mut self, path: &tree::Feature) -> bool {
        let Some((receiver, _)) = &path.receiver else { return self.is_value(path.name) };
        let class = self.expression_as_type(receiver).and_then(|ty| ty.class_name());
        class.is_some_and(|class| self.types.classes.field(class, path.name.name).is_some())
    }

    /// `new String[3]`
    pub(super) fn java_array_creation(&self, new: &tree::New, element: &Type) -> Habit {
        let size = array_size(new).map_or("", |size| self.file.source.slice(size.span)).into();
        let element = match element {
            Type::Primitive(primitive) => ArrayElement::Primitive(*primitive),
            _ => ArrayElement::Written(self.file.source.slice(new.ty.span).into()),
        };
        Habit::ArrayCreation { element, size }
    }
}

/// What a cast before the expression applies to in Java.
fn leftmost_operand(mut expr: &tree::Expr) -> &tree::Expr {
    while let ExprKind::Binary { left, .. } | ExprKind::InstanceOf(left, _) = &expr.kind {
        expr = left;
    }
    expr
}

pub(super) fn array_size(new: &tree::New) -> Option<&tree::Expr> {
    syntax::as_index(new.arguments.trailing.as_ref().filter(|_| new.arguments.parentheses.is_none())?)
}
