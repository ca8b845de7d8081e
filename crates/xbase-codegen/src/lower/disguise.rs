//! Gives a helper method the name of the declaration whose code it holds. Unused parameters keep the two apart:
//! `half$body(int)` becomes `half(int, Void)`.

use rustc_hash::{FxHashMap, FxHashSet};
use xbase_common::{Flags, Name, name};
use xbase_typed::build::{self, At};
use xbase_typed::{Class, Expr, ExprKind, Method, MethodRef, Nesting, Operation, Type};

use crate::limit::MAX_PARAMETER_SLOTS;
use crate::tree;

/// From the owner, the name and the descriptor, to the new name and descriptor.
type Renamed = FxHashMap<(Name, Name, Name), (Name, Name)>;

pub(crate) fn disguise_helpers(classes: &mut [Class]) {
    let mut renamed = Renamed::default();
    for class in classes.iter_mut().filter(|class| class.methods.iter().any(|method| method.shown_as.is_some())) {
        let mut taken = class.methods.iter().map(overload_key).collect();
        for method in &mut class.methods {
            let key = (class.name, method.name, build::descriptor(method));
            if let Some(name) = method.shown_as
                && rename(method, name, &mut taken)
            {
                renamed.insert(key, (name, build::descriptor(method)));
            }
        }
    }
    if renamed.is_empty() {
        return;
    }
    for class in classes {
        class.methods.iter_mut().for_each(|method| redirect(&mut method.body, &renamed));
        if let Nesting::Anonymous { outer, method: Some(method) } = &mut class.nesting {
            *method = renamed.get(&(*outer, method.0, method.1)).copied().unwrap_or(*method);
        }
    }
}

/// The name and the parameters.
fn overload_key(method: &Method) -> (Name, Vec<Type>) {
    (method.name, build::parameter_types(method).collect())
}

/// Fails where the JVM allows no further parameter.
fn rename(method: &mut Method, name: Name, taken: &mut FxHashSet<(Name, Vec<Type>)>) -> bool {
    let unused = Type::Reference(name!("java/lang/Void"));
    let mut types: Vec<Type> = build::parameter_types(method).chain([unused]).collect();
    while !taken.insert((name, types.clone())) {
        types.push(unused);
    }
    if types.iter().copied().map(tree::slots).sum::<usize>() >= MAX_PARAMETER_SLOTS {
        return false;
    }
    for _ in method.parameters.len()..types.len() {
        build::add_parameter(method, unused);
        if let Some(signature) = &mut method.signature {
            *signature = signature.replacen(')', "Ljava/lang/Void;)", 1);
        }
    }
    method.name = name;
    method.flags -= Flags::SYNTHETIC;
    true
}

fn redirect(expr: &mut Expr, renamed: &Renamed) {
    expr.for_each_child_mut(|child| redirect(child, renamed));
    if let ExprKind::Apply(operation, operands) = &mut expr.kind
        && let Operation::Call(method) = *operation
        && let Some(&(name, descriptor)) = renamed.get(&(method.owner, method.name, method.descriptor))
    {
        *operation = Operation::Call(MethodRef { name, descriptor, ..method });
        operands.resize(operation.operand_types(method.owner).len(), At::NOWHERE.null());
    }
}
