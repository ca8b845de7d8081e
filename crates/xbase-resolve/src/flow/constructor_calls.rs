//! Constructors that call themselves through `this(…)`.

use xbase_typed::{Class, Method, build};

use crate::problems::{ClassProblem, Problems};

pub(crate) fn check_constructor_calls(class: &Class, problems: &mut Problems) {
    let constructors: Vec<&Method> = class.methods.iter().filter(|method| method.super_call.is_some()).collect();
    let callee = |caller: &Method| {
        let called = caller.super_call.as_ref()?.constructor;
        let is_called = |other: &&Method| called.owner == class.name && build::descriptor(other) == called.descriptor;
        constructors.iter().copied().find(is_called)
    };
    let calls_itself = |&&start: &&&Method| {
        let mut chain = std::iter::successors(callee(start), |&next| callee(next)).take(constructors.len());
        chain.any(|next| std::ptr::eq(next, start))
    };
    if let Some(first) = constructors.iter().find(calls_itself) {
        problems.report(first.span, ClassProblem::RecursiveConstructor);
    }
}
