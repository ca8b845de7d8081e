//! The four loops.

use xbase_common::{Diagnostic, Span, name};
use xbase_syntax::tree;

use super::scope::Role;
use super::type_names::Declared;
use super::{Checker, Expect};
use crate::checked::{Expr, Kind};
use crate::codes;
use crate::types::Type;

impl<'p> Checker<'_, 'p> {
    pub(super) fn for_each(
        &mut self,
        variable: &'p tree::Parameter,
        written: &'p tree::Expr,
        span: Span,
        body: impl FnOnce(&mut Self) -> Expr,
    ) -> Expr {
        let source = self.operand(written);
        let element = self.iterated_type(&source, written.span);
        let Declared { ty, constraint } = match &variable.ty {
            None => self.types.without_captures(&element).into(),
            Some(declared) => self.declared_type(declared),
        };
        self.scoped(|this| {
            let local = this.declare(variable.name, ty.clone(), Role::Parameter);
            let (variable, mut start) = match this.types.convert_as_java(&element, &ty) {
                Some(_) => (local, Vec::new()),
                None => {
                    let carrier = this.temporary(element.clone(), span);
                    let value = this.read(carrier, span);
                    let place = variable.ty.as_ref().map_or(span, |declared| declared.span);
                    (carrier, vec![Expr::declare(local, this.coerce(value, &ty, place))])
                }
            };
            start.extend(this.check_on_entry(local, constraint));
            let body = Box::new(body(this).after(start));
            Expr::new(Kind::ForEach { variable, element, source: Box::new(source), body }, Type::Void, span)
        })
    }

    pub(super) fn iterated_type(&mut self, source: &Expr, span: Span) -> Type {
        let ty = self.reveal(&source.ty);
        if self.types.is_open(&ty) {
            let element = self.types.fresh();
            let iterable = Type::generic(name!("java/lang/Iterable"), [Type::extends(element.clone())]);
            self.types.is_subtype(&ty, &iterable);
            return element;
        }
        self.types.element_type(&ty).unwrap_or_else(|| {
            if ty == Type::Error {
                return Type::Error;
            }
            let message = format!("`{}` is neither an `Iterable` nor an array", self.types.show(&ty));
            let error = Diagnostic::new(codes::NOT_ITERABLE, span, message);
            let remedies = [
                (name!("java/util/Map"), "use its `entrySet`, `keySet` or `values`"),
                (name!("java/util/Iterator"), "use `.toIterable`"),
                (name!("java/util/stream/BaseStream"), "use `.iterator.toIterable`"),
                (name!("java/lang/String"), "use `.toCharArray`"),
            ];
            let remedy = remedies.into_iter().find(|(class, _)| self.types.is_instance(&ty, *class));
            self.report(remedy.into_iter().fold(error, |error, (_, help)| error.help(help))).ty
        })
    }

    pub(super) fn while_loop(&mut self, condition: &'p tree::Expr, body: &'p tree::Expr, span: Span) -> Expr {
        self.forget_narrowing_in([condition, body]);
        self.scoped(|this| {
            let condition = this.narrowing_condition(condition);
            let body = this.check(body, &Expect::Nothing);
            this.repeat(true, condition, body, span)
        })
    }

    pub(super) fn do_while(&mut self, body: &'p tree::Expr, condition: &'p tree::Expr, span: Span) -> Expr {
        self.forget_narrowing_in([condition, body]);
        let body = self.check(body, &Expect::Nothing);
        let condition = self.condition(condition);
        self.repeat(false, condition, body, span)
    }

    pub(super) fn basic_for(&mut self, written: &'p tree::For, span: Span) -> Expr {
        let start = written.start.iter().map(|step| self.check(step, &Expect::Nothing)).collect();
        self.forget_narrowing_in(written.condition.iter().chain(&written.step).chain([&written.body]));
        let condition =
            written.condition.as_ref().map_or_else(|| Expr::boolean(true, span), |it| self.narrowing_condition(it));
        let mut round = vec![self.check(&written.body, &Expect::Nothing)];
        if let (Type::Never, Some(step)) = (&round[0].ty, written.step.first()) {
            self.warn(codes::UNREACHABLE_CODE, step.span, "this is never reached, because the body never completes");
        }
        round.extend(written.step.iter().map(|step| self.check(step, &Expect::Nothing)));
        self.repeat(true, condition, Expr::new(Kind::Block(round), Type::Void, written.body.span), span).after(start)
    }

    fn repeat(&mut self, test_first: bool, mut condition: Expr, body: Expr, span: Span) -> Expr {
        let truth = self.truth(&condition);
        if let Some(truth) = truth {
            condition = Expr::boolean(truth, condition.span);
        }
        if test_first && truth == Some(false) {
            let warning = Diagnostic::new(codes::UNREACHABLE_CODE, body.span, "this is never reached");
            self.diagnostics.push(warning.label(condition.span, "this is always false"));
        }
        let never_ends = truth == Some(true) || !test_first && body.ty == Type::Never;
        let kind = Kind::Loop { test_first, condition: Box::new(condition), body: Box::new(body) };
        Expr::new(kind, if never_ends { Type::Never } else { Type::Void }, span)
    }
}
