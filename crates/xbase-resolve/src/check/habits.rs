//! What Java programmers write by habit, and how Xbase says it.

use xbase_common::{Diagnostic, Flags, Span};
use xbase_syntax::tree::{self, Access, BinaryOperator, ExprKind, Identifier};

use super::calls::{Qualifier, Reach, Style};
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
        let (span, better) =
            (cast.span.to(value.span), format!("{} as {}", source.slice(value.span), source.slice(written.span)));
        let error = Diagnostic::new(codes::JAVA_HABIT, span, "a cast is written with `as`");
        self.report(error.help(format!("write `{better}`")).fix("Cast with `as`", span, better));
        self.check(value, &Expect::Anything);
        if let ExprKind::Variable(variable) = &first.kind {
            self.declare_despite_error(variable.name, if value.span == operand.span { ty } else { Type::Error });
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

    /// `let x = …`
    fn foreign_declaration(&mut self, word: &tree::Expr, rest: &'p tree::Expr) -> Option<Expr> {
        let ExprKind::Assign { operator: None, target, value, .. } = &rest.kind else { return None };
        let (word, name) = (walk::plain_name(word)?, walk::plain_name(target)?);
        if !matches!(word.name.as_str(), "let" | "const" | "def") || self.is_value(word) {
            return None;
        }
        let error = Diagnostic::new(codes::JAVA_HABIT, word.span, "a variable is declared with `val` or `var`");
        let error = error.help(format!("write `val {}`, or `var` if it changes", name.name));
        self.report(error.fix("Declare it with `val`", word.span, "val"));
        self.operand(value);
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
            ExprKind::TypeLiteral(ty) if ty.span == written.span => Some(self.silently(|this| this.result_type(ty))),
            _ => None,
        }
    }

    /// `x -> x + 1`
    pub(super) fn java_lambda(&mut self, used: Use, left: &tree::Expr, right: &tree::Expr) -> Option<Expr> {
        let parameter = walk::plain_name(left)
            .filter(|it| used.operator == BinaryOperator::MappedTo && it.name.starts_with(char::is_lowercase))?;
        let mut is_used = matches!(right.kind, ExprKind::Block(_));
        if self.is_value(parameter) || self.silently(|this| this.type_at_start_of(&[parameter])).is_some() {
            return None;
        }
        right.visit(&mut |inner| is_used |= walk::leading_name(inner) == Some(parameter.name));
        let better = format!("[{} | {}]", parameter.name, self.file.source.slice(right.span));
        let error =
            Diagnostic::new(codes::JAVA_HABIT, used.span, "`->` makes a pair; a closure is written in brackets");
        is_used.then(|| self.report(error.help(format!("write `{better}`")).fix("Write a closure", used.span, better)))
    }

    /// `String::trim` or `System.out::println`. In Xbase, `::` uses a static member.
    pub(super) fn java_method_reference(&mut self, feature: &'p tree::Feature, span: Span) -> Option<Expr> {
        let Some((receiver, Access::Static)) = feature.receiver.as_ref().filter(|_| walk::is_bare(feature)) else {
            return None;
        };
        let ExprKind::Feature(path) = &receiver.kind else { return None };
        let (name, holder) = (feature.name.name, self.file.source.slice(receiver.span));
        let body = match self.silently(|this| this.path_as_type(path, true)) {
            Some(ty) => {
                let class = ty.class_name()?;
                let mut call = self.call(Qualifier::Class(Some(class), None), feature.name, Style::Property, span);
                if self.has_meaning(&mut call, Reach::Everything) {
                    return None;
                }
                let methods = self.types.classes.methods(class, name);
                match methods.iter().min_by_key(|method| method.symbol.signature.parameters.len())? {
                    method if method.symbol.flags.contains(Flags::STATIC) => format!("{holder}.{name}(it)"),
                    _ => format!("it.{name}"),
                }
            }
            None if self.is_path_to_value(path) => format!("{holder}.{name}(it)"),
            None => return None,
        };
        let error = Diagnostic::new(codes::JAVA_HABIT, span, "Xbase has no method references");
        Some(self.report(error.help(format!("write a closure, such as `[{body}]`"))))
    }

    /// `list` or `System.out`
    fn is_path_to_value(&mut self, path: &tree::Feature) -> bool {
        let Some((receiver, _)) = &path.receiver else { return self.is_value(path.name) };
        let class = self.expression_as_type(receiver).and_then(|ty| ty.class_name());
        class.is_some_and(|class| self.types.classes.field(class, path.name.name).is_some())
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

/// What a cast before the expression applies to in Java.
fn leftmost_operand(mut expr: &tree::Expr) -> &tree::Expr {
    while let ExprKind::Binary { left, .. } | ExprKind::InstanceOf(left, _) = &expr.kind {
        expr = left;
    }
    expr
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
