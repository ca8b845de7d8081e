//! Fields, methods and constructors.

use xbase_common::{Flags, Name, name};

use super::{At, Variable};
use crate::{Class, Dispatch, Expr, Field, FieldRef, Method, MethodRef, SuperCall, Type};

/// Adds a synthetic field to a class.
pub fn add_field(class: &mut Class, name: Name, flags: Flags, ty: Type) -> FieldRef {
    let span = class.span;
    class.fields.push(Field { name, flags: flags | Flags::SYNTHETIC, ty, signature: None, constant: None, span });
    FieldRef { owner: class.name, name, ty, is_static: flags.contains(Flags::STATIC) }
}

/// A method without variables.
pub fn method(name: Name, flags: Flags, body: Expr, result: Type) -> Method {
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
    Method {
        super_call: Some(SuperCall { constructor: inherited, arguments: Vec::new(), early_fields }),
        ..constructor
    }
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
