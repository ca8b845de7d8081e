//! Expressions and variables.

use std::mem;

use xbase_common::{Constant, Name, Primitive, Span};

use crate::{
    Arithmetic, Arm, Comparison, Expr, ExprKind, FieldRef, LabelId, Local, LocalId, MethodRef, Operation, Type,
};

/// Builds expressions that all have one span.
#[derive(Clone, Copy)]
pub struct At(pub Span);

impl At {
    /// For code that has no line of its own.
    pub const NOWHERE: At = At(Span::NOWHERE);

    pub fn expr(self, kind: ExprKind, ty: Type) -> Expr {
        Expr { kind, ty, span: self.0 }
    }

    pub fn nothing(self) -> Expr {
        self.block(Vec::new(), Type::Void)
    }

    pub fn null(self) -> Expr {
        self.expr(ExprKind::Null, Type::object())
    }

    pub fn int(self, value: i32) -> Expr {
        self.expr(ExprKind::Constant(Constant::Int(value)), Type::INT)
    }

    pub fn boolean(self, value: bool) -> Expr {
        self.expr(ExprKind::Constant(Constant::Int(value.into())), Type::BOOLEAN)
    }

    pub fn string(self, text: &str) -> Expr {
        self.expr(ExprKind::Constant(Constant::String(text.into())), Type::string())
    }

    pub fn block(self, statements: Vec<Expr>, ty: Type) -> Expr {
        self.expr(ExprKind::Block(statements), ty)
    }

    /// Runs the statements, then yields the value.
    pub fn after(self, mut statements: Vec<Expr>, value: Expr) -> Expr {
        let ty = value.ty;
        statements.push(value);
        self.block(statements, ty)
    }

    pub fn read(self, variable: Variable) -> Expr {
        self.expr(ExprKind::Read(variable.id), variable.ty)
    }

    pub fn declare(self, variable: LocalId, value: Expr) -> Expr {
        self.expr(ExprKind::Declare(variable, Box::new(value)), Type::Void)
    }

    pub fn assign(self, variable: LocalId, value: Expr) -> Expr {
        self.expr(ExprKind::Assign(variable, Box::new(value)), Type::Void)
    }

    pub fn apply(self, operation: Operation, operands: Vec<Expr>, ty: Type) -> Expr {
        self.expr(ExprKind::Apply(operation, operands), ty)
    }

    pub fn call(self, method: MethodRef, operands: Vec<Expr>, result: Type) -> Expr {
        self.apply(Operation::Call(method), operands, result)
    }

    pub fn get(self, field: FieldRef, receiver: Option<Expr>) -> Expr {
        self.apply(Operation::GetField(field), receiver.into_iter().collect(), field.ty)
    }

    pub fn set(self, field: FieldRef, operands: Vec<Expr>) -> Expr {
        self.apply(Operation::SetField(field), operands, Type::Void)
    }

    pub fn set_element(self, array: Expr, index: Expr, value: Expr) -> Expr {
        self.apply(Operation::SetElement, vec![array, index, value], Type::Void)
    }

    pub fn compare(self, left: Expr, comparison: Comparison, right: Expr) -> Expr {
        self.apply(Operation::Compare(comparison), vec![left, right], Type::BOOLEAN)
    }

    pub fn choose(self, condition: Expr, body: Expr, otherwise: Expr) -> Expr {
        let ty = otherwise.ty;
        self.expr(ExprKind::If { arms: vec![Arm { condition, body }], otherwise: Box::new(otherwise) }, ty)
    }

    pub fn when(self, condition: Expr, body: Expr) -> Expr {
        self.choose(condition, body, self.nothing())
    }

    pub fn not(self, condition: Expr) -> Expr {
        self.apply(Operation::Not, vec![condition], Type::BOOLEAN)
    }

    pub fn any(self, conditions: impl Into<Vec<Expr>>) -> Expr {
        self.expr(ExprKind::Any(conditions.into()), Type::BOOLEAN)
    }

    pub fn all(self, conditions: impl Into<Vec<Expr>>) -> Expr {
        self.expr(ExprKind::All(conditions.into()), Type::BOOLEAN)
    }

    /// Calls a constructor without parameters.
    pub fn create(self, constructor: MethodRef) -> Expr {
        self.apply(Operation::New(constructor), Vec::new(), Type::Reference(constructor.owner))
    }

    pub fn calculate(self, left: Expr, operator: Arithmetic, right: Expr) -> Expr {
        let ty = left.ty;
        self.apply(Operation::Arithmetic(operator), vec![left, right], ty)
    }

    pub fn increment(self, variable: Variable, amount: Expr) -> Expr {
        self.assign(variable.id, self.calculate(self.read(variable), Arithmetic::Add, amount))
    }

    pub fn leave(self, label: LabelId) -> Expr {
        self.expr(ExprKind::Leave(label), Type::Void)
    }

    pub fn labeled(self, label: LabelId, body: Expr) -> Expr {
        self.expr(ExprKind::Labeled(label, Box::new(body)), Type::Void)
    }

    /// Boxes a value, unless it is a reference.
    pub fn boxed(self, value: Expr) -> Expr {
        let Type::Primitive(primitive) = value.ty else { return value };
        self.apply(Operation::Box(primitive), vec![value], Type::Reference(primitive.wrapper()))
    }

    pub fn unboxed(self, object: Expr, primitive: Primitive) -> Expr {
        let wrapper = self.cast(object, Type::Reference(primitive.wrapper()));
        self.apply(Operation::Unbox(primitive), vec![wrapper], Type::Primitive(primitive))
    }

    /// Casts a reference, unless it is known to fit.
    pub fn cast(self, value: Expr, ty: Type) -> Expr {
        if needs_cast(value.ty, ty) { self.apply(Operation::Cast, vec![value], ty) } else { value }
    }
}

fn needs_cast(from: Type, to: Type) -> bool {
    matches!(to, Type::Reference(_)) && to != from && to != Type::object()
}

pub fn take(expr: &mut Expr) -> Expr {
    mem::replace(expr, At::NOWHERE.nothing())
}

/// Replaces an expression by one made from it.
pub fn rewrite(expr: &mut Expr, change: impl FnOnce(Expr) -> Expr) {
    *expr = change(take(expr));
}

#[derive(Clone, Copy)]
pub struct Variable {
    pub id: LocalId,
    pub ty: Type,
}

impl Variable {
    pub fn of(locals: &[Local], id: LocalId) -> Variable {
        Variable { id, ty: locals[id.0 as usize].ty }
    }

    pub fn named(locals: &mut Vec<Local>, name: Name, ty: Type) -> Variable {
        locals.push(Local { name: Some(name), ty });
        Variable { id: LocalId(locals.len() as u32 - 1), ty }
    }

    pub fn temporary(locals: &mut Vec<Local>, ty: Type) -> Variable {
        locals.push(Local { name: None, ty });
        Variable { id: LocalId(locals.len() as u32 - 1), ty }
    }
}
