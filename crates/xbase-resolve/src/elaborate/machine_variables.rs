//! Moves the `var`s of machines from fields into their interpreters, where transactions can undo a change.

use rustc_hash::FxHashMap;
use xbase_common::Name;
use xbase_typed::build::{self, At};
use xbase_typed::{Class, Expr, ExprKind, Operation, Type, method_ref};

use crate::check::zero;
use crate::model::{DefinitionKind, File, interpreter_field};

/// The number of each variable, by its class and its name.
type Variables = FxHashMap<(Name, Name), i32>;

/// They are private, so only the classes of their file can use them.
pub(super) fn move_into_interpreters(classes: &mut [Class], file: &File) {
    let mut variables = Variables::default();
    for machine in file.definitions.iter().filter(|it| matches!(it.kind, DefinitionKind::Machine(_))) {
        let keys = file.machine_variables(machine.class).map(|name| (machine.class, name));
        variables.extend(keys.zip(0..));
    }
    if variables.is_empty() {
        return;
    }
    for class in classes {
        class.fields.retain(|field| !variables.contains_key(&(class.name, field.name)));
        for code in class.methods.iter_mut().flat_map(build::code_of) {
            redirect(code, &variables);
        }
    }
}

/// `paid` becomes `$machine.get(0, 0) as int`, and `paid = n` becomes `$machine.set(0, n)`.
fn redirect(expr: &mut Expr, variables: &Variables) {
    expr.for_each_child_mut(|child| redirect(child, variables));
    let ExprKind::Apply(Operation::GetField(field) | Operation::SetField(field), operands) = &mut expr.kind else {
        return;
    };
    let (at, field) = (At(expr.span), *field);
    let Some(&number) = variables.get(&(field.owner, field.name)) else { return };
    let interpreter = at.get(interpreter_field(field.owner), Some(operands.remove(0)));
    let get = method_ref!(Virtual "xbase/runtime/StateMachine" "get" "(ILjava/lang/Object;)Ljava/lang/Object;");
    let set = method_ref!(Virtual "xbase/runtime/StateMachine" "set" "(ILjava/lang/Object;)V");
    let call = |method, value, result| at.call(method, vec![interpreter, at.int(number), at.boxed(value)], result);
    *expr = match (operands.pop(), field.ty) {
        (Some(value), _) => call(set, value, Type::Void),
        (None, Type::Primitive(primitive)) => {
            let initial = at.expr(ExprKind::Constant(zero(primitive)), field.ty);
            at.unboxed(call(get, initial, Type::object()), primitive)
        }
        (None, ty) => at.cast(call(get, at.null(), Type::object()), ty),
    };
}
