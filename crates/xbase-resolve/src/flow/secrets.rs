//! Finds where a value of a supertag would get out without `as`.
//!
//! Subtyping keeps it from `Object`. This closes the ways that ask for no type: text, type tests, the members of
//! `Object`, and the type parameters of methods, which may do all that `Object` allows.

use xbase_classpath::{Method, TypeSignature};
use xbase_common::Refinement;
use xbase_typed::{Access, MethodRef, Operation};

use crate::check::tree::{Expr, Kind};
use crate::model::parameter_part;
use crate::problems::{Problems, TagProblem};
use crate::types::Types;

/// Looks at one node.
pub(super) fn check(types: &mut Types, expr: &Expr, problems: &mut Problems) {
    let Kind::Apply(operation, operands) = &expr.kind else { return };
    for (position, operand) in operands.iter().enumerate() {
        if types.is_secret(&operand.ty) && reveals(types, *operation, position) {
            problems.report(operand.span, TagProblem::Revealed { tag: types.show(&operand.ty) });
        }
    }
}

fn reveals(types: &Types, operation: Operation, position: usize) -> bool {
    match (operation, operation.access()) {
        (Operation::Concatenate | Operation::InstanceOf(_), _) => true,
        (Operation::New(method), _) | (_, Some(Access::Call(method))) => {
            match position.checked_sub(usize::from(method.dispatch.has_receiver())) {
                // Only generated helpers have no symbol.
                Some(position) => symbol_of(types, method).is_some_and(|symbol| !keeps_secret(symbol, position)),
                None => true,
            }
        }
        _ => false,
    }
}

fn symbol_of<'p>(types: &Types<'_, 'p>, method: MethodRef) -> Option<&'p Method> {
    let candidates = types.classes.methods(method.owner, method.name);
    let has_parameters = |symbol: &&Method| {
        method.descriptor.strip_prefix(parameter_part(symbol)).is_some_and(|rest| rest.starts_with(')'))
    };
    candidates.iter().map(|member| member.symbol).find(has_parameters)
}

/// The type parameter of a class does, since the object's type then says what it holds.
fn keeps_secret(method: &Method, position: usize) -> bool {
    let mut parameter = method.signature.parameters.get(position);
    while let Some(TypeSignature::Refined(refinement, base)) = parameter {
        if matches!(refinement, Refinement::Supertag(_)) {
            return true;
        }
        parameter = Some(base);
    }
    let is_own = |name| method.signature.type_parameters.iter().any(|own| own.name == name);
    matches!(parameter, Some(&TypeSignature::Variable(name)) if !is_own(name))
}
