//! From checked members to typed classes: solves and erases types, and makes each conversion a node.

mod classes;
mod closures;
mod conversions;
mod expressions;
mod operations;

use xbase_typed::build::{self, At};
use xbase_typed::{self as typed, Dispatch, Type as Erased};

pub(crate) use self::classes::assemble;
use crate::check::tree::{Closure, Local};
use crate::expand::{CheckedMethod, Member};
use crate::problems::Problems;
use crate::types::Types;

/// What one definition adds to its class.
#[derive(Default)]
pub(crate) struct TypedMembers {
    fields: Vec<typed::Field>,
    methods: Vec<typed::Method>,
    /// Its share of the static initialiser, which has no variables.
    initializer: Vec<typed::Expr>,
}

/// Elaborates one body.
struct Elaborator<'e, 'c, 'p> {
    types: &'e mut Types<'c, 'p>,
    problems: &'e mut Problems,
    checked_locals: Vec<Local>,
    locals: Vec<typed::Local>,
    closures: Vec<Option<Closure>>,
    result: ResultTypes,
}

/// How a value leaves the current method or closure: `[long n | 1]` makes a `long` first and an `Object` of that.
#[derive(Clone, Copy)]
struct ResultTypes {
    own: Erased,
    declared: Erased,
}

pub(crate) fn elaborate(types: &mut Types, problems: &mut Problems, members: Vec<Member>) -> TypedMembers {
    let mut typed = TypedMembers::default();
    for member in members {
        match member {
            Member::Field(field) => typed.fields.push(field),
            Member::Method(method) => typed.methods.push(*method),
            Member::Initializer(statement) => typed.initializer.push(statement),
            Member::CheckedMethod(method) => typed.methods.push(elaborate_method(types, problems, *method)),
            Member::CheckedInitializer(field, method) => {
                let method = elaborate_method(types, problems, *method);
                let at = At(method.span);
                let value = if method.locals.is_empty() {
                    method.body
                } else {
                    let helper = build::reference(field.owner, &method, Dispatch::Static);
                    typed.methods.push(method);
                    at.call(helper, Vec::new(), field.ty)
                };
                typed.initializer.push(at.set(field, vec![value]));
            }
        }
    }
    typed
}

fn elaborate_method(types: &mut Types, problems: &mut Problems, method: CheckedMethod) -> typed::Method {
    let CheckedMethod { shell, body } = method;
    types.set_parameters(body.type_parameters);
    let locals =
        body.locals.iter().map(|local| typed::Local { name: local.name, ty: types.erase(&local.ty) }).collect();
    let result = types.erase(&body.result);
    let mut elaborator = Elaborator {
        types,
        problems,
        checked_locals: body.locals,
        locals,
        closures: body.closures,
        result: ResultTypes { own: result, declared: result },
    };
    let expr = elaborator.result_value(body.expr);
    let locals = elaborator.locals;
    types.report_faults(problems, shell.span);
    typed::Method { locals, this: body.this, parameters: body.parameters, result, body: expr, ..shell }
}
