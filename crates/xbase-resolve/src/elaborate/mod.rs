//! From the checked tree to the typed tree: solves and erases types, and makes each conversion a node.
//!
//! The type that a place wants is pushed down through branches, so a value is converted where it arises and a
//! missing branch learns whether it has to be null or zero.

mod closures;
mod fitting;
mod operations;

use xbase_common::{Diagnostic, Primitive, Span};
use xbase_typed::{self as typed, ExprKind, LocalId, Type as Erased};

use self::fitting::default_value;
use crate::checked::{Body, Catch, Closure, Expr, Kind, Local};
use crate::codes;
use crate::types::{Type, Types};

pub(crate) struct Elaborated {
    pub(crate) locals: Vec<typed::Local>,
    pub(crate) parameters: Vec<LocalId>,
    pub(crate) result: Erased,
    pub(crate) body: typed::Expr,
}

pub(crate) fn elaborate(types: &mut Types, body: Body, diagnostics: &mut Vec<Diagnostic>) -> Elaborated {
    let locals =
        body.locals.iter().map(|local| typed::Local { name: local.name, ty: types.erase(&local.ty) }).collect();
    let result = types.erase(&body.result);
    let exit = Exit { natural: result, declared: result };
    let mut elaborator = Elaborator { types, diagnostics, sources: body.locals, locals, closures: body.closures, exit };
    let expr = elaborator.result(body.expr);
    Elaborated { locals: elaborator.locals, parameters: body.parameters, result, body: expr }
}

struct Elaborator<'e, 'c, 'p> {
    types: &'e mut Types<'c, 'p>,
    diagnostics: &'e mut Vec<Diagnostic>,
    sources: Vec<Local>,
    locals: Vec<typed::Local>,
    closures: Vec<Option<Closure>>,
    exit: Exit,
}

/// How a value leaves the current method or closure: `[long n | 1]` makes a `long` first and an `Object` of that.
#[derive(Clone, Copy)]
struct Exit {
    natural: Erased,
    declared: Erased,
}

fn node(kind: ExprKind, ty: Erased, span: Span) -> typed::Expr {
    typed::Expr { kind, ty, span }
}

impl Elaborator<'_, '_, '_> {
    /// The expression for a place of type `wanted`.
    fn value(&mut self, expr: Expr, wanted: Erased) -> typed::Expr {
        let Expr { kind, ty, span } = expr;
        let own = match kind {
            Kind::Null | Kind::Missing if wanted == Erased::Void => return default_value(wanted, span),
            Kind::Missing => return self.missing(wanted, span),
            Kind::Null if matches!(wanted, Erased::Reference(_)) => return default_value(wanted, span),
            Kind::Null => node(ExprKind::Null, self.types.erase(&ty), span),
            Kind::Constant(constant) => node(ExprKind::Constant(constant), self.types.erase(&ty), span),
            Kind::ClassLiteral(class) => {
                node(ExprKind::ClassLiteral(self.types.erase(&class)), self.types.erase(&ty), span)
            }
            Kind::Read(local) => self.read(local, span),
            Kind::Declare(local, value) => self.declare(local, *value, span),
            Kind::Assign(local, value) => {
                let value = self.value(*value, self.type_of(local));
                node(ExprKind::Assign(local, Box::new(value)), Erased::Void, span)
            }
            Kind::Apply(operation, operands) => self.apply(operation, operands, &ty, span),
            Kind::PolymorphicCall(method, operands) => self.polymorphic_call(method, operands, &ty, span),
            Kind::As(operand) => {
                let erased = self.types.erase(&ty);
                self.value(*operand, erased)
            }
            Kind::All(conditions) => node(ExprKind::All(self.conditions(conditions)), Erased::BOOLEAN, span),
            Kind::Any(conditions) => node(ExprKind::Any(self.conditions(conditions)), Erased::BOOLEAN, span),
            Kind::Block(steps) => self.block(steps, &ty, wanted, span),
            Kind::Loop { test_first, condition, body } => {
                let (condition, body) = (self.value(*condition, Erased::BOOLEAN), self.value(*body, Erased::Void));
                node(ExprKind::Loop(Box::new(typed::Loop { test_first, condition, body })), Erased::Void, span)
            }
            Kind::ForEach { variable, element, source, body } => {
                self.for_each(variable, &element, *source, *body, span)
            }
            Kind::Return(value) => {
                let value = self.result(value.map_or_else(|| Expr::nothing(span), |value| *value));
                return self.leave(value, wanted, span);
            }
            Kind::Throw(exception) => {
                let throwable = self.types.erase(&Type::throwable());
                return node(ExprKind::Throw(Box::new(self.value(*exception, throwable))), wanted, span);
            }
            Kind::Closure(index) => self.closure(index, &ty, span),
            branching => {
                let joined = self.branch_type(&ty, wanted);
                node(self.branches(branching, joined), joined, span)
            }
        };
        self.fit(own, &ty, wanted)
    }

    /// The expression in the type that it has by itself.
    fn natural(&mut self, expr: Expr) -> typed::Expr {
        let erased = self.types.erase(&expr.ty);
        self.value(expr, erased)
    }

    fn conditions(&mut self, conditions: Vec<Expr>) -> Vec<typed::Expr> {
        conditions.into_iter().map(|condition| self.value(condition, Erased::BOOLEAN)).collect()
    }

    fn type_of(&self, local: LocalId) -> Erased {
        self.locals[local.0 as usize].ty
    }

    fn read(&self, local: LocalId, span: Span) -> typed::Expr {
        node(ExprKind::Read(local), self.type_of(local), span)
    }

    fn declare(&mut self, local: LocalId, value: Expr, span: Span) -> typed::Expr {
        let value = self.value(value, self.type_of(local));
        // A value of an inaccessible class can be kept and passed on, though it could never be cast back.
        if let (Erased::Reference(class), false) = (value.ty, self.sources[local.0 as usize].is_assigned)
            && self.sources[local.0 as usize].ty.class_name() == Some(class)
        {
            self.locals[local.0 as usize].ty = value.ty;
        }
        node(ExprKind::Declare(local, Box::new(value)), Erased::Void, span)
    }

    /// The start of a body in which `variable` holds what arrives in a place of another type.
    fn receive(&mut self, variable: LocalId, arrives_as: Erased, ty: &Type, span: Span) -> (LocalId, typed::Expr) {
        let carrier = LocalId(self.locals.len() as u32);
        self.locals.push(typed::Local { name: None, ty: arrives_as });
        let value = self.fit(self.read(carrier, span), ty, self.type_of(variable));
        (carrier, node(ExprKind::Declare(variable, Box::new(value)), Erased::Void, span))
    }

    fn block(&mut self, mut steps: Vec<Expr>, ty: &Type, wanted: Erased, span: Span) -> typed::Expr {
        let last = steps.pop_if(|last| *ty != Type::Void && !matches!(last.kind, Kind::Declare(..)));
        let mut steps: Vec<_> = steps.into_iter().map(|step| self.value(step, Erased::Void)).collect();
        let Some(last) = last else { return node(ExprKind::Block(steps), Erased::Void, span) };
        let last = self.value(last, wanted);
        let ty = if wanted == Erased::Void { wanted } else { last.ty };
        steps.push(last);
        node(ExprKind::Block(steps), ty, span)
    }

    fn for_each(&mut self, mut variable: LocalId, element: &Type, source: Expr, body: Expr, span: Span) -> typed::Expr {
        let source = match self.types.array_element(&source.ty) {
            Some(_) => self.natural(source),
            None => self.value(source, Erased::Reference(xbase_common::name!("java/lang/Iterable"))),
        };
        let mut body = self.value(body, Erased::Void);
        let arrives_as = source.ty.element().unwrap_or_else(|| self.types.erase(element));
        if !self.types.erasure_fits(arrives_as, self.type_of(variable)) {
            let (carrier, start) = self.receive(variable, arrives_as, element, span);
            (variable, body) = (carrier, node(ExprKind::Block(vec![start, body]), Erased::Void, span));
        }
        node(ExprKind::ForEach { variable, source: Box::new(source), body: Box::new(body) }, Erased::Void, span)
    }

    /// The value with which the current method or closure ends.
    fn result(&mut self, expr: Expr) -> typed::Expr {
        let Exit { natural, declared } = self.exit;
        let ty = self.types.unerase(natural);
        let value = self.value(expr, natural);
        self.fit(value, &ty, declared)
    }

    fn leave(&mut self, value: typed::Expr, wanted: Erased, span: Span) -> typed::Expr {
        match self.exit.declared {
            Erased::Void => {
                node(ExprKind::Block(vec![value, node(ExprKind::Return(None), wanted, span)]), wanted, span)
            }
            _ => node(ExprKind::Return(Some(Box::new(value))), wanted, span),
        }
    }

    /// The type in which the branches of an expression of type `ty` meet.
    fn branch_type(&mut self, ty: &Type, wanted: Erased) -> Erased {
        let ty = self.types.solve(ty);
        match (wanted, self.types.unboxed(&ty)) {
            (Erased::Void, _) => wanted,
            (Erased::Primitive(_), Some(primitive)) => Erased::Primitive(primitive),
            _ if matches!(ty, Type::Never | Type::Null) => wanted,
            (Erased::Reference(_), None) if ty != Type::Void => wanted,
            _ => self.types.erase(&ty),
        }
    }

    fn branches(&mut self, kind: Kind, ty: Erased) -> ExprKind {
        match kind {
            Kind::If(arms, otherwise) => {
                let arm = |(condition, body)| typed::Arm {
                    condition: self.value(condition, Erased::BOOLEAN),
                    body: self.value(body, ty),
                };
                let arms = arms.into_iter().map(arm).collect();
                ExprKind::If { arms, otherwise: Box::new(self.value(*otherwise, ty)) }
            }
            Kind::Switch { subject, cases, otherwise } => {
                let erased = self.types.erase(&subject.ty);
                let subject = typed::Expr { ty: erased, ..self.value(*subject, erased) };
                let cases =
                    cases.into_iter().map(|(keys, body)| typed::SwitchCase { keys, body: self.value(body, ty) });
                let cases = cases.collect();
                ExprKind::Switch(Box::new(typed::Switch { subject, cases, otherwise: self.value(*otherwise, ty) }))
            }
            Kind::Try { body, catches, finally } => {
                let body = self.value(*body, ty);
                let catch =
                    |Catch { classes, variable, body }| typed::Catch { classes, variable, body: self.value(body, ty) };
                let catches = catches.into_iter().map(catch).collect();
                let finally = finally.map(|finally| self.value(*finally, Erased::Void));
                ExprKind::Try(Box::new(typed::Try { body, catches, finally }))
            }
            Kind::Synchronized { lock, body } => {
                let lock = Box::new(self.value(*lock, Erased::object()));
                ExprKind::Synchronized { lock, body: Box::new(self.value(*body, ty)) }
            }
            _ => unreachable!("`value` handles every kind that does not branch"),
        }
    }

    fn missing(&mut self, wanted: Erased, span: Span) -> typed::Expr {
        if let Erased::Primitive(primitive) = wanted {
            let zero = if primitive == Primitive::Boolean { "`false`" } else { "zero" };
            let message =
                format!("where this has no value it yields {zero}, because `{}` is needed", primitive.keyword());
            let help = "say what it should be, with `else`, `default` or `?:`";
            self.diagnostics.push(Diagnostic::new(codes::DEFAULT_VALUE, span, message).help(help));
        }
        default_value(wanted, span)
    }
}
