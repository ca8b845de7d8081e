//! The four loops.

use xbase_common::{Origin, Span, name};
use xbase_syntax::tree;

use super::tree::{Expr, Kind};
use super::{Checker, Expect};
use crate::declare::Declared;
use crate::problems::{TypeProblem, Warning};
use crate::types::Type;

impl<'p> Checker<'_, 'p> {
    pub(super) fn check_for_each(
        &mut self,
        variable: &'p tree::Parameter,
        written: &'p tree::Expr,
        span: Span,
        body: impl FnOnce(&mut Self) -> Expr,
    ) -> Expr {
        let (source, element) = self.check_source(written);
        let Declared { ty, constraint } = match &variable.ty {
            None => self.types.without_captures(&element).into(),
            Some(declared) => self.type_resolver().declared_type(declared),
        };
        self.in_loop(|this| {
            let local = this.declare_parameter(Origin::Source, variable, ty.clone());
            let parts = this.destructure_parameter(variable, local);
            let (variable, mut start) = match this.types.convert_as_java(&element, &ty) {
                Some(_) => (local, Vec::new()),
                // The element needs a conversion that is code, so it arrives in a variable of its own.
                None => {
                    let carrier = this.temporary(element.clone(), span);
                    let value = this.read(carrier, span);
                    let place = variable.ty.as_ref().map_or(span, |declared| declared.span);
                    (carrier, vec![Expr::declare(local, this.convert_to(value, &ty, place))])
                }
            };
            start.extend(this.check_on_entry(local, constraint).into_iter().chain(parts));
            let body = Box::new(this.in_loop_body(body).after(start));
            Expr::new(Kind::ForEach { variable, element, source: Box::new(source), body }, Type::Void, span)
        })
    }

    pub(super) fn iterated_type(&mut self, source: &Expr, span: Span) -> Type {
        let ty = self.resolve_type(&source.ty);
        if self.types.is_open(&ty) {
            let element = self.types.fresh();
            let iterable = Type::generic(name!("java/lang/Iterable"), [Type::extends(element.clone())]);
            self.types.is_subtype(&ty, &iterable);
            return element;
        }
        if ty == Type::Error {
            return ty;
        }
        if let Some(element) = self.types.element_type(&ty) {
            return element;
        }
        let is_string = self.types.is_instance(&ty, name!("java/lang/String"));
        let problem = TypeProblem::NotIterable { ty: self.types.show(&ty), is_string };
        self.report(span, problem).ty
    }

    pub(super) fn check_while(&mut self, condition: &'p tree::Expr, body: &'p tree::Expr, span: Span) -> Expr {
        self.forget_narrowing_in([condition, body]);
        self.in_loop(|this| {
            let condition = this.check_and_narrow(condition);
            let body = this.check_loop_body(body);
            this.make_loop(true, condition, body, span)
        })
    }

    pub(super) fn check_do_while(&mut self, body: &'p tree::Expr, condition: &'p tree::Expr, span: Span) -> Expr {
        self.forget_narrowing_in([condition, body]);
        self.in_loop(|this| {
            let body = this.check_loop_body(body);
            let condition = this.check_condition(condition);
            this.make_loop(false, condition, body, span)
        })
    }

    pub(super) fn check_for(&mut self, written: &'p tree::For, span: Span) -> Expr {
        let start: Vec<Expr> = written.start.iter().map(|step| self.check(step, &Expect::Nothing)).collect();
        self.forget_narrowing_in(written.condition.iter().chain(&written.step).chain([&written.body]));
        self.in_loop(|this| this.check_rounds(written, &start, span)).after(start)
    }

    fn check_rounds(&mut self, written: &'p tree::For, start: &[Expr], span: Span) -> Expr {
        let condition =
            written.condition.as_ref().map_or_else(|| Expr::boolean(true, span), |it| self.check_and_narrow(it));
        let mut round = vec![self.check_loop_body(&written.body)];
        if let (Type::Never, Some(step)) = (&round[0].ty, written.step.first()) {
            self.warn(step.span, Warning::UnreachableLoopStep);
        }
        round.extend(self.renew_cells(start));
        round.extend(written.step.iter().map(|step| self.check(step, &Expect::Nothing)));
        self.make_loop(true, condition, Expr::new(Kind::Block(round), Type::Void, written.body.span), span)
    }

    fn check_loop_body(&mut self, body: &'p tree::Expr) -> Expr {
        self.in_loop_body(|this| this.check(body, &Expect::Nothing))
    }

    fn make_loop(&mut self, test_first: bool, mut condition: Expr, body: Expr, span: Span) -> Expr {
        let truth = self.constant_truth(&condition);
        if let Some(truth) = truth {
            condition = Expr::boolean(truth, condition.span);
        }
        let never_ends = truth == Some(true) || !test_first && body.ty == Type::Never;
        let kind = Kind::Loop { test_first, condition: Box::new(condition), body: Box::new(body) };
        Expr::new(kind, if never_ends { Type::Never } else { Type::Void }, span)
    }
}
