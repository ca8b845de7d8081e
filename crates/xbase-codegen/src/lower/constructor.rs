//! A constructor's super call moves into its body, so that later passes need not look for code in two places.
//!
//! There it is a `Call` of a constructor. Its operands are the arguments alone, since the instance is no value yet.

use xbase_typed::build::{At, Variable, take};
use xbase_typed::{Dispatch, Method, Operation, SuperCall, Type};

pub(crate) fn flatten_constructor(method: &mut Method) {
    let (Some(call), Some(this)) = (method.super_call.take(), method.this) else { return };
    let SuperCall { early_fields, prologue, constructor, arguments } = call;
    let at = At(method.span);
    let read = |variable| at.read(Variable::of(&method.locals, variable));
    let stores = early_fields.into_iter().map(|(field, value)| at.set(field, vec![read(this), read(value)]));
    let mut statements: Vec<_> = stores.chain(prologue).collect();
    statements.extend([at.call(constructor, arguments, Type::Void), take(&mut method.body)]);
    method.body = at.block(statements, Type::Void);
}

pub(crate) fn is_super_call(operation: Operation) -> bool {
    matches!(operation, Operation::Call(method) if method.dispatch == Dispatch::Constructor)
}
