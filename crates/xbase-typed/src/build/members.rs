//! Classes, fields, methods and constructors.

use xbase_common::{Flags, Name, Span, name};

use super::{At, Variable};
use crate::{Class, Dispatch, Expr, ExprKind, Field, FieldRef, Method, MethodRef, Nesting, Operation, SuperCall, Type};

/// A top-level class without members, which extends `Object`.
pub fn class(name: Name, flags: Flags, span: Span) -> Class {
    Class {
        name,
        flags,
        nesting: Nesting::TopLevel,
        superclass: name!("java/lang/Object"),
        interfaces: Vec::new(),
        signature: None,
        annotations: Vec::new(),
        fields: Vec::new(),
        methods: Vec::new(),
        record_components: None,
        permitted_subclasses: Vec::new(),
        inner_classes: Vec::new(),
        span,
    }
}

pub fn field(name: Name, flags: Flags, ty: Type, span: Span) -> Field {
    Field { name, flags, ty, signature: None, annotations: Vec::new(), constant: None, span }
}

/// Adds a synthetic field to a class.
pub fn add_field(class: &mut Class, name: Name, flags: Flags, ty: Type) -> FieldRef {
    class.fields.push(field(name, flags | Flags::SYNTHETIC, ty, class.span));
    FieldRef { owner: class.name, name, ty, is_static: flags.contains(Flags::STATIC) }
}

/// A method without variables.
pub fn method(name: Name, flags: Flags, body: Expr, result: Type) -> Method {
    Method {
        name,
        flags,
        shown_as: None,
        signature: None,
        throws: Vec::new(),
        annotations: Vec::new(),
        parameter_annotations: Vec::new(),
        default_value: None,
        locals: Vec::new(),
        this: None,
        parameters: Vec::new(),
        result,
        super_call: None,
        span: body.span,
        body,
    }
}

pub fn static_initializer(body: Expr) -> Method {
    method(name!("<clinit>"), Flags::STATIC, body, Type::Void)
}

/// A constructor with a parameter for each of the fields.
pub fn constructor(class: &Class, fields: impl IntoIterator<Item = FieldRef>) -> Method {
    let name = name!("<init>");
    let mut constructor = method(name, Flags::empty(), At::NOWHERE.nothing(), Type::Void);
    add_this(&mut constructor, class);
    let early_fields = fields.into_iter().map(|field| (field, add_parameter(&mut constructor, field.ty).id)).collect();
    let inherited =
        MethodRef { owner: class.superclass, name, descriptor: name!("()V"), dispatch: Dispatch::Constructor };
    Method { super_call: Some(SuperCall { early_fields, ..super_call(inherited, Vec::new()) }), ..constructor }
}

pub fn super_call(constructor: MethodRef, arguments: Vec<Expr>) -> SuperCall {
    SuperCall { early_fields: Vec::new(), prologue: Vec::new(), constructor, arguments }
}

/// A public method that calls `target` on the instance. The two descriptors differ in reference types only.
///
/// `fits` tells whether the target's result is a subtype of the bridge's. A needless cast fails on an inaccessible class.
pub fn bridge(class: &Class, descriptor: Name, target: MethodRef, fits: impl FnOnce(Type, Type) -> bool) -> Method {
    let at = At(class.span);
    let (given_types, result) = Type::from_method_descriptor(&descriptor);
    let (needed_types, target_result) = Type::from_method_descriptor(&target.descriptor);
    let mut bridge = method(target.name, Flags::PUBLIC | Flags::BRIDGE | Flags::SYNTHETIC, at.nothing(), result);
    let mut operands = vec![at.read(add_this(&mut bridge, class))];
    for (given, needed) in given_types.into_iter().zip(needed_types) {
        operands.push(at.cast(at.read(add_parameter(&mut bridge, given)), needed));
    }
    let call = at.call(target, operands, target_result);
    bridge.body = if fits(target_result, result) { call } else { at.cast(call, result) };
    bridge
}

/// What a method calls, if [`bridge`] made it.
pub fn bridged(method: &Method) -> Option<MethodRef> {
    let mut expr = Some(&method.body).filter(|_| method.flags.contains(Flags::BRIDGE))?;
    loop {
        match &expr.kind {
            ExprKind::Apply(Operation::Call(target), _) => return Some(*target),
            ExprKind::Apply(_, operands) => expr = operands.first()?,
            _ => return None,
        }
    }
}

/// Its body, after what a constructor runs for its call of another.
pub fn code_of(method: &mut Method) -> impl Iterator<Item = &mut Expr> {
    let before_body = method.super_call.iter_mut().flat_map(|call| call.prologue.iter_mut().chain(&mut call.arguments));
    before_body.chain([&mut method.body])
}

pub fn add_this(method: &mut Method, class: &Class) -> Variable {
    let this = Variable::temporary(&mut method.locals, Type::Reference(class.name));
    method.this = Some(this.id);
    this
}

/// Adds a parameter without a name.
pub fn add_parameter(method: &mut Method, ty: Type) -> Variable {
    let parameter = Variable::temporary(&mut method.locals, ty);
    method.parameters.push(parameter.id);
    parameter
}

pub fn parameter_types(method: &Method) -> impl Iterator<Item = Type> {
    method.parameters.iter().map(|&id| Variable::of(&method.locals, id).ty)
}

pub fn descriptor(method: &Method) -> Name {
    Type::method_descriptor(parameter_types(method), method.result)
}

pub fn reference(owner: Name, method: &Method, dispatch: Dispatch) -> MethodRef {
    MethodRef { owner, name: method.name, descriptor: descriptor(method), dispatch }
}
