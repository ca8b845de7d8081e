//! Templates with Eclipse's meaning: a `StringConcatenation`, its text or its client, as the context expects.

use std::mem;

use xbase_syntax::tree::{self, ExprKind, TemplatePart};

use super::Template;
use super::builders::{Builder, BuilderKind};
use crate::check::tree::{Closure, Expr, Kind};
use crate::check::{Checker, Expect, Frame, syntax};
use crate::types::{TemplateType, Type};

impl<'p> Checker<'_, 'p> {
    pub(super) fn has_concatenations(&self) -> bool {
        self.file.source.dialect().concatenation_templates
    }

    /// Whether the expression may end in a template whose type depends on what is expected of it.
    pub(in crate::check) fn ends_in_concatenation(&self, expr: &tree::Expr) -> bool {
        self.has_concatenations() && ends_in_template(expr)
    }

    /// An operand in which a template is a `CharSequence`, as before a dot. In a variable it would be a `String`.
    pub(in crate::check) fn check_unconverted(&mut self, operand: &'p tree::Expr) -> Expr {
        if self.has_concatenations() && is_template(operand) {
            return self.check_against(operand, TemplateType::CharSequence.ty());
        }
        self.check_value(operand)
    }

    pub(super) fn check_concatenation(
        &mut self,
        written: &'p tree::Expr,
        parts: &'p [TemplatePart],
        expect: &Expect,
    ) -> Expr {
        match self.template_type(expect) {
            TemplateType::Client => self.check_client(written, parts),
            TemplateType::String => {
                let (builder, statements) = self.fill_builder(BuilderKind::Concatenation, written, parts);
                builder.into_string(written.span).after(statements)
            }
            kind @ (TemplateType::CharSequence | TemplateType::Concatenation) => {
                let (builder, statements) = self.fill_builder(BuilderKind::Concatenation, written, parts);
                builder.value.retyped(kind.ty()).after(statements)
            }
        }
    }

    fn template_type(&mut self, expect: &Expect) -> TemplateType {
        // Such a closure is the argument for a type variable, as that of `map` is.
        let ends_closure = self.frame.closure.is_some() && !self.frame.is_in_hole;
        match expect {
            Expect::Type(ty) | Expect::Result(ty) => {
                self.types.template_type_for(ty).unwrap_or(TemplateType::CharSequence)
            }
            Expect::Value => TemplateType::String,
            Expect::Anything if ends_closure => TemplateType::String,
            Expect::Anything | Expect::Nothing => TemplateType::CharSequence,
        }
    }

    /// A closure whose parameter is the builder.
    fn check_client(&mut self, written: &'p tree::Expr, parts: &'p [TemplatePart]) -> Expr {
        let (span, kind) = (written.span, BuilderKind::Target);
        let index = self.closures.len();
        self.closures.push(None);
        let frame = Frame { depth: self.frame.depth + 1, result: Some(Type::Void), ..Frame::default() };
        let outer = mem::replace(&mut self.frame, frame);
        let target = self.temporary(Type::class(kind.class()), span);
        let builder = Builder { kind, value: self.read(target, span) };
        let body = self.check_parts(&Template { written, builder }, parts);
        self.frame = outer;
        self.closures[index] = Some(Closure { this: None, parameters: vec![target], result: Type::Void, body });
        Expr::new(Kind::Closure(index), TemplateType::Client.ty(), span)
    }
}

pub(super) fn is_template(expr: &tree::Expr) -> bool {
    matches!(syntax::without_parentheses(expr).kind, ExprKind::Template(_))
}

fn ends_in_template(expr: &tree::Expr) -> bool {
    match &expr.kind {
        ExprKind::Template(_) => true,
        ExprKind::Parenthesized(inner) => ends_in_template(inner),
        ExprKind::Block(statements) => statements.last().is_some_and(ends_in_template),
        ExprKind::If { arms, otherwise } => {
            arms.iter().map(|arm| &arm.body).chain(otherwise.as_deref()).any(ends_in_template)
        }
        ExprKind::Table(table) => table.rows.iter().any(|row| ends_in_template(&row.body)),
        ExprKind::Switch(switch) => switch.cases.iter().any(|case| ends_in_template(&case.body)),
        ExprKind::Try(attempt) => ends_in_template(&attempt.body),
        _ => false,
    }
}
