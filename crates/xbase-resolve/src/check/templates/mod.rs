//! Templates. Each part is a call on a builder, as [`TemplatePart`] describes.

mod builders;
mod concatenations;

use std::mem;

use xbase_common::Span;
use xbase_syntax::tree::{self, TemplateLoop, TemplatePart};

use self::builders::{Builder, BuilderKind, Placement};
use self::concatenations::is_template;
use super::tree::{Expr, Kind};
use super::{Checker, Expect};
use crate::types::{TemplateType, Type};

/// The template that is being checked.
struct Template<'p> {
    written: &'p tree::Expr,
    builder: Builder,
}

impl<'p> Checker<'_, 'p> {
    pub(super) fn check_template(
        &mut self,
        written: &'p tree::Expr,
        parts: &'p [TemplatePart],
        expect: &Expect,
    ) -> Expr {
        let span = written.span;
        match parts {
            _ if self.has_concatenations() => self.check_concatenation(written, parts, expect),
            [] => Expr::string("", span),
            [TemplatePart::Text(text)] => Expr::string(text, span),
            _ => {
                let (builder, statements) = self.fill_builder(BuilderKind::Template, written, parts);
                builder.into_string(span).after(statements)
            }
        }
    }

    /// A new builder, and the statements that make it and give it the parts.
    fn fill_builder(
        &mut self,
        kind: BuilderKind,
        written: &'p tree::Expr,
        parts: &'p [TemplatePart],
    ) -> (Builder, Vec<Expr>) {
        let mut statements = Vec::new();
        let builder = Builder { kind, value: self.evaluate_once(kind.instantiate(written.span), &mut statements) };
        let template = Template { written, builder };
        statements.push(self.check_parts(&template, parts));
        (template.builder, statements)
    }

    fn check_parts(&mut self, template: &Template<'p>, parts: &'p [TemplatePart]) -> Expr {
        let statements = self.scoped(|this| parts.iter().map(|part| this.check_part(template, part)).collect());
        Expr::new(Kind::Block(statements), Type::Void, template.written.span)
    }

    fn check_part(&mut self, template: &Template<'p>, part: &'p TemplatePart) -> Expr {
        let span = template.written.span;
        match part {
            TemplatePart::Text(text) => template.builder.append_text(text, span),
            TemplatePart::LineBreak => template.builder.new_line(span),
            TemplatePart::LineBreakUnlessBlank => template.builder.new_line_unless_blank(span),
            TemplatePart::Value { value, indentation } => self.check_hole(template, value, indentation),
            TemplatePart::Variable(variable) => self.check(variable, &Expect::Nothing),
            TemplatePart::If { arms, otherwise } => self.scoped(|this| {
                let mut checked = Vec::new();
                for arm in arms {
                    checked.push(this.scoped(|this| {
                        let condition = this.check_and_narrow(&arm.condition);
                        (condition, this.check_parts(template, &arm.body))
                    }));
                    this.assume_null_tests(&arm.condition, false);
                }
                Expr::new(Kind::If(checked, Box::new(this.check_parts(template, otherwise))), Type::Void, span)
            }),
            TemplatePart::For(written) => self.check_template_loop(template, written),
        }
    }

    fn check_template_loop(&mut self, template: &Template<'p>, written: &'p TemplateLoop) -> Expr {
        let span = written.source.span;
        self.forget_narrowing_in([template.written]);
        if written.before.is_none() && written.separator.is_none() && written.after.is_none() {
            let body = |this: &mut Self| this.check_parts(template, &written.body);
            return self.check_for_each(&written.variable, &written.source, span, body);
        }
        let has_begun = self.temporary(Type::BOOLEAN, span);
        self.local_mut(has_begun).assignments = 1;
        let expect = if self.has_concatenations() { Expect::Value } else { Expect::Anything };
        let optional = |this: &mut Self, placement, clause: &'p Option<tree::Expr>, indentation: &str| {
            let Some(clause) = clause else { return Expr::nothing(span) };
            let value = this.check(clause, &expect);
            this.append(template, placement, value, indentation, clause.span)
        };
        let repetition = self.check_for_each(&written.variable, &written.source, span, |this| {
            let before = optional(this, Placement::AtEnd, &written.before, &written.indentation);
            let separator = optional(this, Placement::BeforeWhitespace, &written.separator, &written.indentation);
            let start = Expr::choice(this.read(has_begun, span), separator, before, Type::Void);
            let begin = Expr::assign(has_begun, Expr::boolean(true, span), span);
            this.check_parts(template, &written.body).after(vec![start, begin])
        });
        let after = optional(self, Placement::AtEnd, &written.after, &written.after_indentation);
        let statements = vec![Expr::declare(has_begun, Expr::boolean(false, span)), repetition];
        Expr::when(self.read(has_begun, span), after).after(statements)
    }

    fn check_hole(&mut self, template: &Template<'p>, written: &'p tree::Expr, indentation: &str) -> Expr {
        // The values of a template within a client must reach the target as well.
        let is_client = template.builder.kind == BuilderKind::Target && is_template(written);
        let expect = if is_client { Expect::Type(TemplateType::Client.ty()) } else { Expect::Anything };
        let was_in_hole = mem::replace(&mut self.frame.is_in_hole, true);
        let value = self.check(written, &expect);
        self.frame.is_in_hole = was_in_hole;
        self.append(template, Placement::AtEnd, value, indentation, written.span)
    }

    /// An expression without a value is only evaluated.
    fn append(
        &mut self,
        template: &Template,
        placement: Placement,
        value: Expr,
        indentation: &str,
        span: Span,
    ) -> Expr {
        if matches!(value.ty, Type::Void | Type::Never | Type::Null) {
            return value;
        }
        template.builder.append_value(&mut self.types, placement, value, indentation, span)
    }
}
