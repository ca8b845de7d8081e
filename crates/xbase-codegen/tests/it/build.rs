//! A terse way to write typed trees.

use xbase_common::{Constant, Flags, Name, Primitive, Span};
use xbase_typed::*;

pub(crate) const INT: Type = Type::INT;
pub(crate) const LONG: Type = Type::Primitive(Primitive::Long);

pub(crate) fn object(class: &str) -> Type {
    Type::Reference(Name::new(class))
}

pub(crate) fn expr(kind: ExprKind, ty: Type) -> Expr {
    Expr { kind, ty, span: Span::new(0, 1) }
}

pub(crate) fn on_line(line: usize, expr: Expr) -> Expr {
    Expr { span: Span::new(line - 1, line), ..expr }
}

pub(crate) fn constant(value: Constant, primitive: Primitive) -> Expr {
    expr(ExprKind::Constant(value), Type::Primitive(primitive))
}

pub(crate) fn int(value: i32) -> Expr {
    constant(Constant::Int(value), Primitive::Int)
}

pub(crate) fn boolean(value: bool) -> Expr {
    constant(Constant::Int(value.into()), Primitive::Boolean)
}

pub(crate) fn text(value: &str) -> Expr {
    expr(ExprKind::Constant(Constant::String(value.into())), Type::string())
}

pub(crate) fn apply(operation: Operation, operands: impl Into<Vec<Expr>>, ty: Type) -> Expr {
    expr(ExprKind::Apply(operation, operands.into()), ty)
}

pub(crate) fn add(left: Expr, right: Expr) -> Expr {
    let ty = left.ty;
    apply(Operation::Arithmetic(Arithmetic::Add), [left, right], ty)
}

pub(crate) fn compare(left: Expr, comparison: Comparison, right: Expr) -> Expr {
    apply(Operation::Compare(comparison), [left, right], Type::BOOLEAN)
}

pub(crate) fn join(parts: impl Into<Vec<Expr>>) -> Expr {
    apply(Operation::Concatenate, parts, Type::string())
}

/// The target is written `owner.name(parameters)result`.
pub(crate) fn call(dispatch: Dispatch, target: &str, operands: impl Into<Vec<Expr>>) -> Expr {
    let result = Type::from_descriptor(target.split_once(')').unwrap().1).unwrap();
    apply(Operation::Call(method_ref(dispatch, target)), operands, result)
}

pub(crate) fn new(class: &str, parameters: &str, arguments: impl Into<Vec<Expr>>) -> Expr {
    let constructor = method_ref(Dispatch::Constructor, &format!("{class}.<init>({parameters})V"));
    apply(Operation::New(constructor), arguments, object(class))
}

pub(crate) fn method_ref(dispatch: Dispatch, target: &str) -> MethodRef {
    let (owner, rest) = target.split_once('.').unwrap();
    let (name, descriptor) = rest.split_at(rest.find('(').unwrap());
    MethodRef { owner: Name::new(owner), name: Name::new(name), descriptor: Name::new(descriptor), dispatch }
}

pub(crate) fn hash_code(value: Expr) -> Expr {
    call(Dispatch::Virtual, "java/lang/Object.hashCode()I", [value])
}

pub(crate) fn note(value: Expr) -> Expr {
    call(Dispatch::Static, "Runner.note(I)I", [value])
}

pub(crate) fn block(statements: impl Into<Vec<Expr>>) -> Expr {
    let statements = statements.into();
    let ty = statements.last().map_or(Type::Void, |last| last.ty);
    expr(ExprKind::Block(statements), ty)
}

pub(crate) fn choose(arms: impl IntoIterator<Item = (Expr, Expr)>, otherwise: Expr, ty: Type) -> Expr {
    let arms = arms.into_iter().map(|(condition, body)| Arm { condition, body }).collect();
    expr(ExprKind::If { arms, otherwise: Box::new(otherwise) }, ty)
}

pub(crate) fn switch(subject: Expr, cases: impl IntoIterator<Item = (Vec<SwitchKey>, Expr)>, otherwise: Expr) -> Expr {
    let cases = cases.into_iter().map(|(keys, body)| SwitchCase { keys, body }).collect();
    let ty = otherwise.ty;
    expr(ExprKind::Switch(Box::new(Switch { subject, cases, otherwise })), ty)
}

pub(crate) fn repeat(test_first: bool, condition: Expr, body: Expr) -> Expr {
    expr(ExprKind::Loop(Box::new(Loop { test_first, condition, body })), Type::Void)
}

pub(crate) fn attempt(body: Expr, catches: Vec<Catch>, finally: Option<Expr>, ty: Type) -> Expr {
    expr(ExprKind::Try(Box::new(Try { body, catches, finally })), ty)
}

pub(crate) fn leave(value: Expr) -> Expr {
    expr(ExprKind::Return(Some(Box::new(value))), Type::Void)
}

/// Calls a closure on the spot.
pub(crate) fn supplied(body: Expr) -> Expr {
    let supplier = closure("java/util/function/IntSupplier", "getAsInt", &["()I"], &[], body);
    call(Dispatch::Interface, "java/util/function/IntSupplier.getAsInt()I", [supplier])
}

pub(crate) fn closure(interface: &str, method: &str, descriptors: &[&str], parameters: &[Var], body: Expr) -> Expr {
    let closure = Closure {
        is_interface: true,
        generic_supertype: None,
        method: Name::new(method),
        descriptors: descriptors.iter().map(|descriptor| Name::new(descriptor)).collect(),
        this: None,
        parameters: parameters.iter().map(|parameter| parameter.id).collect(),
        result: if descriptors[0].ends_with(")I") { INT } else { body.ty },
        body,
    };
    expr(ExprKind::Closure(Box::new(closure)), object(interface))
}

#[derive(Clone, Copy)]
pub(crate) struct Var {
    pub(crate) id: LocalId,
    pub(crate) ty: Type,
}

impl Var {
    pub(crate) fn read(self) -> Expr {
        expr(ExprKind::Read(self.id), self.ty)
    }

    pub(crate) fn declare(self, value: Expr) -> Expr {
        expr(ExprKind::Declare(self.id, Box::new(value)), Type::Void)
    }

    pub(crate) fn assign(self, value: Expr) -> Expr {
        expr(ExprKind::Assign(self.id, Box::new(value)), Type::Void)
    }

    pub(crate) fn over(self, source: Expr, body: Expr) -> Expr {
        expr(ExprKind::ForEach { variable: self.id, source: Box::new(source), body: Box::new(body) }, Type::Void)
    }
}

#[derive(Default)]
pub(crate) struct Vars(Vec<Local>);

impl Vars {
    pub(crate) fn add(&mut self, ty: Type) -> Var {
        self.0.push(Local { name: Some(Name::new(&format!("v{}", self.0.len()))), ty });
        Var { id: LocalId(self.0.len() as u32 - 1), ty }
    }
}

/// A public static method without parameters.
pub(crate) fn method(name: &str, body: impl FnOnce(&mut Vars) -> Expr) -> Method {
    let mut vars = Vars::default();
    let body = body(&mut vars);
    let result = body.ty;
    Method { locals: vars.0, ..build::method(Name::new(name), Flags::PUBLIC | Flags::STATIC, body, result) }
}

/// A public instance method, written `owner.name(parameters)result`. The body gets the instance and the parameters.
pub(crate) fn instance_method(target: &str, body: impl FnOnce(&mut Vars, Var, &[Var]) -> Expr) -> Method {
    let MethodRef { owner, name, descriptor, .. } = method_ref(Dispatch::Virtual, target);
    let (types, result) = Type::from_method_descriptor(&descriptor);
    let mut vars = Vars::default();
    let this = vars.add(Type::Reference(owner));
    let parameters: Vec<_> = types.into_iter().map(|ty| vars.add(ty)).collect();
    let body = body(&mut vars, this, &parameters);
    Method {
        locals: vars.0,
        this: Some(this.id),
        parameters: parameters.iter().map(|parameter| parameter.id).collect(),
        ..build::method(name, Flags::PUBLIC, body, result)
    }
}

pub(crate) fn abstract_method(target: &str) -> Method {
    Method { flags: Flags::PUBLIC | Flags::ABSTRACT, ..instance_method(target, |_, _, _| block([])) }
}

pub(crate) fn private(method: Method) -> Method {
    Method { flags: (method.flags - Flags::PUBLIC) | Flags::PRIVATE, ..method }
}

/// `parts` gives the super call and the body.
pub(crate) fn constructor(
    class: &str,
    parameters: &str,
    parts: impl FnOnce(&mut Vars, Var, &[Var]) -> (SuperCall, Expr),
) -> Method {
    let mut super_call = None;
    let method = instance_method(&format!("{class}.<init>({parameters})V"), |vars, this, parameters| {
        let (call, body) = parts(vars, this, parameters);
        super_call = Some(call);
        body
    });
    Method { super_call, ..method }
}

pub(crate) fn delegation(class: &str, parameters: &str, arguments: impl Into<Vec<Expr>>) -> SuperCall {
    build::super_call(method_ref(Dispatch::Constructor, &format!("{class}.<init>({parameters})V")), arguments.into())
}

pub(crate) fn restricted(class: &str, mut access: Expr) -> Expr {
    let ExprKind::Apply(operation, _) = &mut access.kind else { panic!("it is no operation") };
    *operation = operation.restricted_to(Name::new(class));
    access
}

pub(crate) fn class(name: &str, flags: Flags) -> Class {
    build::class(Name::new(name), flags, Span::new(0, 1))
}

pub(crate) fn interface(name: &str) -> Class {
    class(name, Flags::PUBLIC | Flags::INTERFACE | Flags::ABSTRACT)
}

/// A static member of the class whose name comes before the last `$`.
pub(crate) fn member(class: Class) -> Class {
    let (outer, simple_name) = class.name.as_str().rsplit_once('$').unwrap();
    let nesting = Nesting::Member { outer: Name::new(outer), simple_name: Name::new(simple_name) };
    Class { nesting, flags: class.flags | Flags::STATIC, ..class }
}

pub(crate) fn with_default_constructor(mut class: Class) -> Class {
    class.methods.push(build::constructor(&class, []));
    class
}

/// A class with the method `run`.
pub(crate) fn script(name: &str, body: impl FnOnce(&mut Vars) -> Expr) -> Class {
    Class { methods: vec![method("run", body)], ..class(name, Flags::PUBLIC) }
}

pub(crate) fn instance_field(owner: &str, name: &str, ty: Type) -> FieldRef {
    FieldRef { is_static: false, ..static_field(owner, name, ty) }
}

pub(crate) fn static_field(owner: &str, name: &str, ty: Type) -> FieldRef {
    FieldRef { owner: Name::new(owner), name: Name::new(name), ty, is_static: true }
}

pub(crate) fn declaration(field: FieldRef, flags: Flags) -> Field {
    let flags = if field.is_static { flags | Flags::STATIC } else { flags };
    build::field(field.name, flags, field.ty, Span::new(0, 1))
}

pub(crate) fn get_of(receiver: Expr, field: FieldRef) -> Expr {
    apply(Operation::GetField(field), [receiver], field.ty)
}

pub(crate) fn set_of(receiver: Expr, field: FieldRef, value: Expr) -> Expr {
    apply(Operation::SetField(field), [receiver, value], Type::Void)
}

pub(crate) fn get(field: FieldRef) -> Expr {
    apply(Operation::GetField(field), [], field.ty)
}

pub(crate) fn set(field: FieldRef, value: Expr) -> Expr {
    apply(Operation::SetField(field), [value], Type::Void)
}
