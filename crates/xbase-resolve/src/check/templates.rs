//! Templates. Each part is a call on an `xbase.runtime.Template`, as [`TemplatePart`] describes.

use xbase_common::{Span, name};
use xbase_syntax::tree::{self, TemplateLoop, TemplatePart};
use xbase_typed::{MethodRef, method_ref};

use super::tree::{Expr, Kind};
use super::{Checker, Expect};
use crate::types::Type;

/// The template that is being checked.
struct Template<'p> {
    written: &'p tree::Expr,
    /// A read of the variable that holds the builder.
    builder: Expr,
}

impl<'p> Checker<'_, 'p> {
    pub(super) fn check_template(&mut self, written: &'p tree::Expr, parts: &'p [TemplatePart]) -> Expr {
        let span = written.span;
        match parts {
            [] => return Expr::string("", span),
            [TemplatePart::Text(text)] => return Expr::string(text, span),
            _ => {}
        }
        let constructor = method_ref!(Constructor "xbase/runtime/Template" "<init>" "()V");
        let new = Expr::call(constructor, Vec::new(), Type::class(name!("xbase/runtime/Template")), span);
        let mut statements = Vec::new();
        let template = Template { written, builder: self.evaluate_once(new, &mut statements) };
        statements.push(self.check_parts(&template, parts));
        let to_string = method_ref!(Virtual "xbase/runtime/Template" "toString" "()Ljava/lang/String;");
        Expr::call(to_string, vec![template.builder], Type::string(), span).after(statements)
    }

    fn check_parts(&mut self, template: &Template<'p>, parts: &'p [TemplatePart]) -> Expr {
        let statements = self.scoped(|this| parts.iter().map(|part| this.check_part(template, part)).collect());
        Expr::new(Kind::Block(statements), Type::Void, template.written.span)
    }

    fn check_part(&mut self, template: &Template<'p>, part: &'p TemplatePart) -> Expr {
        let span = template.written.span;
        match part {
            TemplatePart::Text(text) => {
                let append = method_ref!(Virtual "xbase/runtime/Template" "append" "(Ljava/lang/String;)V");
                template.call(append, [Expr::string(text, span)], span)
            }
            TemplatePart::LineBreak => {
                template.call(method_ref!(Virtual "xbase/runtime/Template" "newLine" "()V"), [], span)
            }
            TemplatePart::LineBreakUnlessBlank => {
                template.call(method_ref!(Virtual "xbase/runtime/Template" "newLineUnlessBlank" "()V"), [], span)
            }
            TemplatePart::Value { value, indentation } => self.check_appended(template, append(), value, indentation),
            TemplatePart::Variable(variable) => self.check(variable, &Expect::Nothing),
            TemplatePart::If { arms, otherwise } => {
                let mut checked = Vec::new();
                for arm in arms {
                    checked.push(self.scoped(|this| {
                        let condition = this.check_and_narrow(&arm.condition);
                        (condition, this.check_parts(template, &arm.body))
                    }));
                }
                Expr::new(Kind::If(checked, Box::new(self.check_parts(template, otherwise))), Type::Void, span)
            }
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
        let optional = |this: &mut Self, method, value: &'p Option<tree::Expr>, indentation: &str| match value {
            Some(value) => this.check_appended(template, method, value, indentation),
            None => Expr::nothing(span),
        };
        let repetition = self.check_for_each(&written.variable, &written.source, span, |this| {
            let append_separator = MethodRef { name: name!("appendSeparator"), ..append() };
            let before = optional(this, append(), &written.before, &written.indentation);
            let separator = optional(this, append_separator, &written.separator, &written.indentation);
            let start = Expr::choice(this.read(has_begun, span), separator, before, Type::Void);
            let begin = Expr::assign(has_begun, Expr::boolean(true, span), span);
            this.check_parts(template, &written.body).after(vec![start, begin])
        });
        let after = optional(self, append(), &written.after, &written.after_indentation);
        let statements = vec![Expr::declare(has_begun, Expr::boolean(false, span)), repetition];
        Expr::when(self.read(has_begun, span), after).after(statements)
    }

    /// An expression without a value is only evaluated.
    fn check_appended(
        &mut self,
        template: &Template<'p>,
        method: MethodRef,
        written: &'p tree::Expr,
        indentation: &str,
    ) -> Expr {
        let value = self.check(written, &Expect::Anything);
        if matches!(value.ty, Type::Void | Type::Never) {
            return value;
        }
        template.call(method, [value, Expr::string(indentation, written.span)], written.span)
    }
}

impl Template<'_> {
    fn call(&self, method: MethodRef, arguments: impl IntoIterator<Item = Expr>, span: Span) -> Expr {
        let builder = Expr { span, ..self.builder.clone() };
        Expr::call(method, [builder].into_iter().chain(arguments).collect(), Type::Void, span)
    }
}

fn append() -> MethodRef {
    method_ref!(Virtual "xbase/runtime/Template" "append" "(Ljava/lang/Object;Ljava/lang/String;)V")
}
