//! What Java programmers write by habit, and how Xbase says it.

use xbase_common::{Diagnostic, Span};
use xbase_syntax::tree::{self, BinaryOperator, ExprKind, Identifier};

use super::operators::Use;
use super::scope::Role;
use super::{Checker, Expect, walk};
use crate::checked::Expr;
use crate::codes;
use crate::types::Type;

impl<'p> Checker<'_, 'p> {
    /// A Java statement that reads as two expressions. Reports it, and declares what it means to.
    pub(super) fn java_habit_across(&mut self, first: &'p tree::Expr, second: &'p tree::Expr) -> Option<Expr> {
        let gap = self.file.source.text().get(first.span.end as usize..second.span.start as usize)?;
        if !gap.chars().all(|letter| letter == ' ' || letter == '\t') {
            return None;
        }
        self.java_cast(first, second).or_else(|| self.java_declaration(first, second))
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
        let source = self.file.source;
        let (span, better) =
            (cast.span.to(operand.span), format!("{} as {}", source.slice(operand.span), source.slice(written.span)));
        let error = Diagnostic::new(codes::JAVA_HABIT, span, "a cast is written with `as`");
        self.report(error.help(format!("write `{better}`")).fix("Cast with `as`", span, better));
        self.check(operand, &Expect::Anything);
        if let ExprKind::Variable(variable) = &first.kind {
            self.declare_despite_error(variable.name, ty);
        }
        Some(Expr::error(span))
    }

    /// `String s = …`
    fn java_declaration(&mut self, written: &'p tree::Expr, rest: &'p tree::Expr) -> Option<Expr> {
        let (name, value) = match &rest.kind {
            ExprKind::Assign { operator: None, target, value, .. } => (walk::plain_name(target)?, Some(value)),
            _ => (walk::plain_name(rest)?, None),
        };
        let ty = self.expression_as_type(written).filter(|_| !self.is_value(name))?;
        let (start, text) = (Span { end: written.span.start, ..written.span }, self.file.source.slice(written.span));
        let error = Diagnostic::new(
            codes::JAVA_HABIT,
            written.span.to(name.span),
            "a variable is declared with `val` or `var`",
        );
        self.report(error.help(format!("write `var {text} {}`", name.name)).fix(
            "Declare it with `var`",
            start,
            "var ",
        ));
        value.into_iter().for_each(|value| drop(self.operand_of(value, ty.clone())));
        self.declare_despite_error(name, ty);
        Some(Expr::error(rest.span))
    }

    fn declare_despite_error(&mut self, name: Identifier, ty: Type) {
        let local = self.declare(name, if ty == Type::Void { Type::Error } else { ty }, Role::Var);
        self.local_mut(local).is_read = true;
    }

    fn expression_as_type(&mut self, written: &tree::Expr) -> Option<Type> {
        match &written.kind {
            ExprKind::Feature(feature) => self.silently(|this| this.path_as_type(feature, false)),
            ExprKind::TypeLiteral(ty) if ty.span == written.span => Some(self.silently(|this| this.result_type(ty))),
            _ => None,
        }
    }

    /// `x -> x + 1`
    pub(super) fn java_lambda(&mut self, used: Use, left: &tree::Expr, right: &tree::Expr) -> Option<Expr> {
        let parameter = walk::plain_name(left)
            .filter(|it| used.operator == BinaryOperator::MappedTo && it.name.starts_with(char::is_lowercase))?;
        let mut is_used = false;
        if self.is_value(parameter) || self.silently(|this| this.type_at_start_of(&[parameter])).is_some() {
            return None;
        }
        walk::visit(right, &mut |inner| is_used |= walk::leading_name(inner) == Some(parameter.name));
        let better = format!("[{} | {}]", parameter.name, self.file.source.slice(right.span));
        let error =
            Diagnostic::new(codes::JAVA_HABIT, used.span, "`->` makes a pair; a closure is written in brackets");
        is_used.then(|| self.report(error.help(format!("write `{better}`")).fix("Write a closure", used.span, better)))
    }

    /// `new String[3]`
    pub(super) fn java_array_creation(&mut self, new: &tree::New, element: &Type, span: Span) -> Diagnostic {
        let size = array_size(new).map_or("", |size| self.file.source.slice(size.span));
        let better = match element {
            Type::Primitive(primitive) => {
                format!("new{}ArrayOfSize({size})", crate::classes::capitalized(primitive.keyword()))
            }
            _ => format!("<{}>newArrayOfSize({size})", self.file.source.slice(new.ty.span)),
        };
        let error = Diagnostic::new(codes::JAVA_HABIT, span, "`new` does not make arrays");
        error.help(format!("write `{better}`")).fix("Call the library's function", span, better)
    }
}

pub(super) fn array_size(new: &tree::New) -> Option<&tree::Expr> {
    walk::as_index(new.arguments.trailing.as_ref().filter(|_| new.arguments.parentheses.is_none())?)
}

/// A word of Java's that is a mere name here.
pub(super) fn missing_keyword(Identifier { name, span }: Identifier) -> Option<Diagnostic> {
    let (message, help) = match name.as_str() {
        "break" => (
            "Xbase has no `break`",
            "leave a loop with `return` or through its condition, or use `findFirst` or `takeWhile`; a `case` needs none",
        ),
        "continue" => ("Xbase has no `continue`", "put the rest of the body in an `if`, or `filter` the elements"),
        "final" => ("Xbase has no `final`", "declare the variable with `val`"),
        _ => return None,
    };
    Some(Diagnostic::new(codes::JAVA_HABIT, span, message).help(help))
}
