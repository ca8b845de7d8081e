//! Expressions and control flow.
//!
//! The expected type is pushed down through branches, so a value is converted where it arises and a
//! missing branch learns whether it has to be null or zero.

use xbase_common::{Span, name};
use xbase_typed::{self as typed, ExprKind, LocalId, Type as Erased};

use super::conversions::default_value;
use super::{Elaborator, ResultTypes};
use crate::check::tree::{Catch, Expr, Kind};
use crate::problems::Warning;
use crate::types::Type;

pub(super) fn node(kind: ExprKind, ty: Erased, span: Span) -> typed::Expr {
    typed::Expr { kind, ty, span }
}

impl Elaborator<'_, '_, '_> {
    /// The expression for a place of type `expected`.
    pub(super) fn elaborate(&mut self, expr: Expr, expected: Erased) -> typed::Expr {
        if self.has_marks { self.with_marks(expr, expected) } else { self.without_marks(expr, expected) }
    }

    pub(super) fn without_marks(&mut self, expr: Expr, expected: Erased) -> typed::Expr {
        let Expr { kind, ty, span, .. } = expr;
        let own = match kind {
            Kind::Null | Kind::Missing if expected == Erased::Void => return default_value(expected, span),
            Kind::Missing => return self.missing_branch(expected, span),
            Kind::Null if matches!(expected, Erased::Reference(_)) => return default_value(expected, span),
            Kind::Null => node(ExprKind::Null, self.types.erase(&ty), span),
            Kind::Constant(constant) => node(ExprKind::Constant(constant), self.types.erase(&ty), span),
            Kind::ClassLiteral(class) => {
                node(ExprKind::ClassLiteral(self.types.erase(&class)), self.types.erase(&ty), span)
            }
            Kind::Read(local) if self.is_shared(local) => self.read_cell(local, span),
            Kind::Declare(local, value) if self.is_shared(local) => self.declare_cell(local, *value, span),
            Kind::Assign(local, value) if self.is_shared(local) => self.assign_cell(local, *value, span),
            Kind::RenewCell(local) => self.renew_cell(local, span),
            Kind::Read(local) | Kind::Cell(local) | Kind::Super { instance: local, .. } => self.read(local, span),
            Kind::Declare(local, value) => self.declare(local, *value, span),
            Kind::Assign(local, value) => {
                let value = self.elaborate(*value, self.type_of(local));
                node(ExprKind::Assign(local, Box::new(value)), Erased::Void, span)
            }
            Kind::Apply(operation, operands) => self.apply(operation, operands, &ty, span),
            Kind::PolymorphicCall(method, operands) => self.polymorphic_call(method, operands, &ty, span),
            Kind::As(operand) => {
                let erased = self.types.erase(&ty);
                self.elaborate(*operand, erased)
            }
            Kind::All(conditions) => node(ExprKind::All(self.conditions(conditions)), Erased::BOOLEAN, span),
            Kind::Any(conditions) => node(ExprKind::Any(self.conditions(conditions)), Erased::BOOLEAN, span),
            Kind::Block(statements) | Kind::Declarations(statements) => {
                self.block(Expr::flatten(self.with_marks_apart(statements)), &ty, expected, span)
            }
            Kind::Loop { test_first, condition, body } => {
                let (condition, body) =
                    (self.elaborate(*condition, Erased::BOOLEAN), self.elaborate(*body, Erased::Void));
                node(ExprKind::Loop(Box::new(typed::Loop { test_first, condition, body })), Erased::Void, span)
            }
            Kind::ForEach { variable, element, source, body } => {
                self.for_each(variable, &element, *source, *body, span)
            }
            Kind::Labeled(label, body) => {
                node(ExprKind::Labeled(label, Box::new(self.elaborate(*body, Erased::Void))), Erased::Void, span)
            }
            Kind::Leave(label) => return node(ExprKind::Leave(label), expected, span),
            Kind::Return(value) => {
                let value = self.result_value(value.map_or_else(|| Expr::nothing(span), |value| *value));
                return self.make_return(value, expected, span);
            }
            Kind::Throw(exception) => {
                let throwable = self.types.erase(&Type::throwable());
                return node(ExprKind::Throw(Box::new(self.elaborate(*exception, throwable))), expected, span);
            }
            Kind::Closure(index) => self.closure(index, &ty, span),
            branching => {
                let joined = self.branch_type(&ty, expected);
                node(self.branches(branching, joined), joined, span)
            }
        };
        self.convert(own, &ty, expected)
    }

    /// The expression in the type that it has by itself.
    pub(super) fn in_own_type(&mut self, expr: Expr) -> typed::Expr {
        let erased = self.types.erase(&expr.ty);
        self.elaborate(expr, erased)
    }

    fn conditions(&mut self, conditions: Vec<Expr>) -> Vec<typed::Expr> {
        conditions.into_iter().map(|condition| self.elaborate(condition, Erased::BOOLEAN)).collect()
    }

    pub(super) fn type_of(&self, local: LocalId) -> Erased {
        self.locals[local.0 as usize].ty
    }

    pub(super) fn read(&self, local: LocalId, span: Span) -> typed::Expr {
        node(ExprKind::Read(local), self.type_of(local), span)
    }

    fn declare(&mut self, local: LocalId, value: Expr, span: Span) -> typed::Expr {
        if let Some(Type::Class(hidden)) = &self.checked_locals[local.0 as usize].initial_type {
            self.locals[local.0 as usize].ty = Erased::Reference(hidden.name);
        }
        let value = self.elaborate(value, self.type_of(local));
        // A value of an inaccessible class can be kept and passed on, though it could never be cast back.
        let checked = &self.checked_locals[local.0 as usize];
        if let Erased::Reference(class) = value.ty
            && checked.assignments == 0
            && checked.ty.class_name() == Some(class)
        {
            self.locals[local.0 as usize].ty = value.ty;
        }
        node(ExprKind::Declare(local, Box::new(value)), Erased::Void, span)
    }

    /// For a value that arrives in another type than `variable` has: a variable that takes it, and the declaration
    /// that converts it.
    pub(super) fn convert_on_entry(
        &mut self,
        variable: LocalId,
        arrives_as: Erased,
        ty: &Type,
        span: Span,
    ) -> (LocalId, typed::Expr) {
        let carrier = LocalId(self.locals.len() as u32);
        self.locals.push(typed::Local { name: None, ty: arrives_as });
        let value = self.convert(self.read(carrier, span), ty, self.type_of(variable));
        (carrier, node(ExprKind::Declare(variable, Box::new(value)), Erased::Void, span))
    }

    fn block(&mut self, mut statements: Vec<Expr>, ty: &Type, expected: Erased, span: Span) -> typed::Expr {
        let last = statements.pop_if(|last| *ty != Type::Void && !matches!(last.kind, Kind::Declare(..)));
        let mut statements: Vec<_> =
            statements.into_iter().map(|statement| self.elaborate(statement, Erased::Void)).collect();
        let Some(last) = last else { return node(ExprKind::Block(statements), Erased::Void, span) };
        let last = self.elaborate(last, expected);
        let ty = if expected == Erased::Void { expected } else { last.ty };
        statements.push(last);
        node(ExprKind::Block(statements), ty, span)
    }

    fn for_each(&mut self, mut variable: LocalId, element: &Type, source: Expr, body: Expr, span: Span) -> typed::Expr {
        let source = match self.types.array_element(&source.ty) {
            Some(_) => self.in_own_type(source),
            None => self.elaborate(source, Erased::Reference(name!("java/lang/Iterable"))),
        };
        let mut body = self.elaborate(body, Erased::Void);
        let arrives_as = source.ty.element().unwrap_or_else(|| self.types.erase(element));
        if !self.types.erasure_fits(arrives_as, self.type_of(variable)) {
            let (carrier, start) = self.convert_on_entry(variable, arrives_as, element, span);
            (variable, body) = (carrier, node(ExprKind::Block(vec![start, body]), Erased::Void, span));
        }
        node(ExprKind::ForEach { variable, source: Box::new(source), body: Box::new(body) }, Erased::Void, span)
    }

    /// The value with which the current method or closure ends.
    pub(super) fn result_value(&mut self, expr: Expr) -> typed::Expr {
        let ResultTypes { own, declared } = self.result;
        let ty = self.types.unerase(own);
        let value = self.elaborate(expr, own);
        self.convert(value, &ty, declared)
    }

    fn make_return(&mut self, value: typed::Expr, expected: Erased, span: Span) -> typed::Expr {
        match self.result.declared {
            Erased::Void => {
                node(ExprKind::Block(vec![value, node(ExprKind::Return(None), expected, span)]), expected, span)
            }
            _ => node(ExprKind::Return(Some(Box::new(value))), expected, span),
        }
    }

    /// The type in which the branches of an expression of type `ty` meet.
    fn branch_type(&mut self, ty: &Type, expected: Erased) -> Erased {
        let ty = self.types.solve(ty);
        match (expected, self.types.unboxed(&ty)) {
            (Erased::Void, _) => expected,
            (Erased::Primitive(_), Some(primitive)) => Erased::Primitive(primitive),
            _ if matches!(ty, Type::Never | Type::Null) => expected,
            (Erased::Reference(_), None) if ty != Type::Void => expected,
            _ => self.types.erase(&ty),
        }
    }

    fn branches(&mut self, kind: Kind, ty: Erased) -> ExprKind {
        match kind {
            Kind::If(arms, otherwise) => {
                let arm = |(condition, body)| typed::Arm {
                    condition: self.elaborate(condition, Erased::BOOLEAN),
                    body: self.elaborate(body, ty),
                };
                let arms = arms.into_iter().map(arm).collect();
                ExprKind::If { arms, otherwise: Box::new(self.elaborate(*otherwise, ty)) }
            }
            Kind::Switch { subject, cases, otherwise } => {
                let erased = self.types.erase(&subject.ty);
                let subject = typed::Expr { ty: erased, ..self.elaborate(*subject, erased) };
                let cases =
                    cases.into_iter().map(|(keys, body)| typed::SwitchCase { keys, body: self.elaborate(body, ty) });
                let cases = cases.collect();
                ExprKind::Switch(Box::new(typed::Switch { subject, cases, otherwise: self.elaborate(*otherwise, ty) }))
            }
            Kind::Try { body, catches, finally } => {
                let body = self.elaborate(*body, ty);
                let catch = |Catch { classes, variable, body }| typed::Catch {
                    classes,
                    variable,
                    body: self.elaborate(body, ty),
                };
                let catches = catches.into_iter().map(catch).collect();
                let finally = finally.map(|finally| self.elaborate(*finally, Erased::Void));
                ExprKind::Try(Box::new(typed::Try { body, catches, finally }))
            }
            Kind::Synchronized { lock, body } => {
                let lock = Box::new(self.elaborate(*lock, Erased::object()));
                ExprKind::Synchronized { lock, body: Box::new(self.elaborate(*body, ty)) }
            }
            _ => unreachable!("`elaborate` handles every kind that does not branch"),
        }
    }

    fn missing_branch(&mut self, expected: Erased, span: Span) -> typed::Expr {
        if let Erased::Primitive(primitive) = expected {
            self.problems.report(span, Warning::MissingBranchYieldsZero(primitive));
        }
        default_value(expected, span)
    }
}
