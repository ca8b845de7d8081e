//! Shorthands with which the passes build typed trees.

use std::mem;

use xbase_common::{Constant, Flags, Name, Primitive, Span, name};
use xbase_typed::{
    Arithmetic, Arm, Class, Comparison, Dispatch, Expr, ExprKind, Field, FieldRef, LabelId, Local, LocalId, Method,
    MethodRef, Operation, SuperCall, Type,
};

/// Builds expressions that all have one span.
#[derive(Clone, Copy)]
pub(crate) struct At(pub(crate) Span);

impl At {
    /// For code that has no line of its own.
    pub(crate) const NOWHERE: At = At(Span { start: 0, end: 0 });

    pub(crate) fn expr(self, kind: ExprKind, ty: Type) -> Expr {
        Expr { kind, ty, span: self.0 }
    }

    pub(crate) fn nothing(self) -> Expr {
        self.block(Vec::new(), Type::Void)
    }

    pub(crate) fn null(self) -> Expr {
        self.expr(ExprKind::Null, Type::object())
    }

    pub(crate) fn int(self, value: i32) -> Expr {
        self.expr(ExprKind::Constant(Constant::Int(value)), Type::INT)
    }

    pub(crate) fn boolean(self, value: bool) -> Expr {
        self.expr(ExprKind::Constant(Constant::Int(value.into())), Type::BOOLEAN)
    }

    pub(crate) fn block(self, statements: Vec<Expr>, ty: Type) -> Expr {
        self.expr(ExprKind::Block(statements), ty)
    }

    /// Runs the statements, then yields the value.
    pub(crate) fn after(self, mut statements: Vec<Expr>, value: Expr) -> Expr {
        let ty = value.ty;
        statements.push(value);
        self.block(statements, ty)
    }

    pub(crate) fn read(self, variable: Variable) -> Expr {
        self.expr(ExprKind::Read(variable.id), variable.ty)
    }

    pub(crate) fn declare(self, variable: LocalId, value: Expr) -> Expr {
        self.expr(ExprKind::Declare(variable, Box::new(value)), Type::Void)
    }

    pub(crate) fn assign(self, variable: LocalId, value: Expr) -> Expr {
        self.expr(ExprKind::Assign(variable, Box::new(value)), Type::Void)
    }

    pub(crate) fn apply(self, operation: Operation, operands: Vec<Expr>, ty: Type) -> Expr {
        self.expr(ExprKind::Apply(operation, operands), ty)
    }

    pub(crate) fn call(self, method: MethodRef, operands: Vec<Expr>, result: Type) -> Expr {
        self.apply(Operation::Call(method), operands, result)
    }

    pub(crate) fn get(self, field: FieldRef, receiver: Option<Expr>) -> Expr {
        self.apply(Operation::GetField(field), receiver.into_iter().collect(), field.ty)
    }

    pub(crate) fn set(self, field: FieldRef, operands: Vec<Expr>) -> Expr {
        self.apply(Operation::SetField(field), operands, Type::Void)
    }

    pub(crate) fn set_element(self, array: Expr, index: Expr, value: Expr) -> Expr {
        self.apply(Operation::SetElement, vec![array, index, value], Type::Void)
    }

    pub(crate) fn compare(self, left: Expr, comparison: Comparison, right: Expr) -> Expr {
        self.apply(Operation::Compare(comparison), vec![left, right], Type::BOOLEAN)
    }

    pub(crate) fn choose(self, condition: Expr, body: Expr, otherwise: Expr) -> Expr {
        let ty = otherwise.ty;
        self.expr(ExprKind::If { arms: vec![Arm { condition, body }], otherwise: Box::new(otherwise) }, ty)
    }

    pub(crate) fn when(self, condition: Expr, body: Expr) -> Expr {
        self.choose(condition, body, self.nothing())
    }

    pub(crate) fn not(self, condition: Expr) -> Expr {
        self.apply(Operation::Not, vec![condition], Type::BOOLEAN)
    }

    pub(crate) fn any(self, conditions: impl Into<Vec<Expr>>) -> Expr {
        self.expr(ExprKind::Any(conditions.into()), Type::BOOLEAN)
    }

    /// Calls a constructor without parameters.
    pub(crate) fn create(self, constructor: MethodRef) -> Expr {
        self.apply(Operation::New(constructor), Vec::new(), Type::Reference(constructor.owner))
    }

    pub(crate) fn calculate(self, left: Expr, operator: Arithmetic, right: Expr) -> Expr {
        let ty = left.ty;
        self.apply(Operation::Arithmetic(operator), vec![left, right], ty)
    }

    pub(crate) fn increment(self, variable: Variable, amount: Expr) -> Expr {
        self.assign(variable.id, self.calculate(self.read(variable), Arithmetic::Add, amount))
    }

    pub(crate) fn leave(self, label: LabelId) -> Expr {
        self.expr(ExprKind::Leave(label), Type::Void)
    }

    pub(crate) fn labeled(self, label: LabelId, body: Expr) -> Expr {
        self.expr(ExprKind::Labeled(label, Box::new(body)), Type::Void)
    }

    /// Boxes a value, unless it is a reference.
    pub(crate) fn boxed(self, value: Expr) -> Expr {
        let Type::Primitive(primitive) = value.ty else { return value };
        self.apply(Operation::Box(primitive), vec![value], Type::Reference(primitive.wrapper()))
    }

    pub(crate) fn unboxed(self, object: Expr, primitive: Primitive) -> Expr {
        let wrapper = self.cast(object, Type::Reference(primitive.wrapper()));
        self.apply(Operation::Unbox(primitive), vec![wrapper], Type::Primitive(primitive))
    }

    /// Casts a reference, unless it is known to fit.
    pub(crate) fn cast(self, value: Expr, ty: Type) -> Expr {
        if needs_cast(value.ty, ty) { self.apply(Operation::Cast, vec![value], ty) } else { value }
    }
}

fn needs_cast(from: Type, to: Type) -> bool {
    matches!(to, Type::Reference(_)) && to != from && to != Type::object()
}

pub(crate) fn take(expr: &mut Expr) -> Expr {
    mem::replace(expr, At::NOWHERE.nothing())
}

/// Replaces an expression by one made from it.
pub(crate) fn rewrite(expr: &mut Expr, change: impl FnOnce(Expr) -> Expr) {
    *expr = change(take(expr));
}

/// Rewrites the value of each `return`, in a tree without closures.
pub(crate) fn rewrite_returns(expr: &mut Expr, change: &impl Fn(Option<Expr>) -> Option<Expr>) {
    expr.for_each_child_mut(|child| rewrite_returns(child, change));
    if let ExprKind::Return(value) = &mut expr.kind {
        *value = change(value.take().map(|value| *value)).map(Box::new);
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Variable {
    pub(crate) id: LocalId,
    pub(crate) ty: Type,
}

impl Variable {
    pub(crate) fn of(locals: &[Local], id: LocalId) -> Variable {
        Variable { id, ty: locals[id.0 as usize].ty }
    }

    pub(crate) fn temporary(locals: &mut Vec<Local>, ty: Type) -> Variable {
        locals.push(Local { name: None, ty });
        Variable { id: LocalId(locals.len() as u32 - 1), ty }
    }
}

/// Hands out `Owner$1`, `Owner$2`, …
pub(crate) struct SyntheticNames {
    owner: Name,
    count: u32,
}

impl SyntheticNames {
    pub(crate) fn new(owner: Name) -> SyntheticNames {
        SyntheticNames { owner, count: 0 }
    }

    /// An empty class, in the owner's package and visible only there.
    pub(crate) fn class(&mut self, span: Span) -> Class {
        self.count += 1;
        Class {
            name: Name::new(&format!("{}${}", self.owner, self.count)),
            flags: Flags::FINAL | Flags::SYNTHETIC,
            superclass: name!("java/lang/Object"),
            interfaces: Vec::new(),
            signature: None,
            fields: Vec::new(),
            methods: Vec::new(),
            inner_classes: Vec::new(),
            span,
        }
    }
}

/// Adds a synthetic field to a class.
pub(crate) fn add_field(class: &mut Class, name: Name, flags: Flags, ty: Type) -> FieldRef {
    let span = class.span;
    class.fields.push(Field { name, flags: flags | Flags::SYNTHETIC, ty, signature: None, constant: None, span });
    FieldRef { owner: class.name, name, ty, is_static: flags.contains(Flags::STATIC) }
}

/// A method without variables.
pub(crate) fn method(name: Name, flags: Flags, body: Expr, result: Type) -> Method {
    Method {
        name,
        flags,
        signature: None,
        throws: Vec::new(),
        locals: Vec::new(),
        this: None,
        parameters: Vec::new(),
        result,
        super_call: None,
        span: body.span,
        body,
    }
}

pub(crate) fn static_initializer(body: Expr) -> Method {
    method(name!("<clinit>"), Flags::STATIC, body, Type::Void)
}

/// A constructor with a parameter for each of the fields.
pub(crate) fn constructor(class: &Class, fields: impl IntoIterator<Item = FieldRef>) -> Method {
    let name = name!("<init>");
    let mut constructor = method(name, Flags::empty(), At::NOWHERE.nothing(), Type::Void);
    add_this(&mut constructor, class);
    let early_fields = fields.into_iter().map(|field| (field, add_parameter(&mut constructor, field.ty).id)).collect();
    let inherited =
        MethodRef { owner: class.superclass, name, descriptor: name!("()V"), dispatch: Dispatch::Constructor };
    Method {
        super_call: Some(SuperCall { constructor: inherited, arguments: Vec::new(), early_fields }),
        ..constructor
    }
}

pub(crate) fn add_this(method: &mut Method, class: &Class) -> Variable {
    let this = Variable::temporary(&mut method.locals, Type::Reference(class.name));
    method.this = Some(this.id);
    this
}

/// Adds a parameter without a name.
pub(crate) fn add_parameter(method: &mut Method, ty: Type) -> Variable {
    let parameter = Variable::temporary(&mut method.locals, ty);
    method.parameters.push(parameter.id);
    parameter
}

pub(crate) fn parameter_types(method: &Method) -> impl Iterator<Item = Type> {
    method.parameters.iter().map(|&id| Variable::of(&method.locals, id).ty)
}

pub(crate) fn descriptor(method: &Method) -> Name {
    Type::method_descriptor(parameter_types(method), method.result)
}

pub(crate) fn reference(owner: Name, method: &Method, dispatch: Dispatch) -> MethodRef {
    MethodRef { owner, name: method.name, descriptor: descriptor(method), dispatch }
}

/// A [`MethodRef`] from string literals.
macro_rules! method_ref {
    ($dispatch:ident $owner:literal $name:literal $descriptor:literal) => {
        xbase_typed::MethodRef {
            owner: xbase_common::name!($owner),
            name: xbase_common::name!($name),
            descriptor: xbase_common::name!($descriptor),
            dispatch: xbase_typed::Dispatch::$dispatch,
        }
    };
}
pub(crate) use method_ref;

/// The slots that a value takes, on the stack or among the variables.
pub(crate) fn slots(ty: Type) -> usize {
    match ty {
        Type::Void => 0,
        Type::Primitive(Primitive::Long | Primitive::Double) => 2,
        _ => 1,
    }
}
