//! Reads, compares and hashes fields, for the methods that records and annotations imply.

use xbase_common::{Name, Primitive, name};
use xbase_typed::build::{At, Variable};
use xbase_typed::{Arithmetic, Comparison, Dispatch, Expr, FieldRef, MethodRef, Type, method_ref};

pub(super) fn read(at: At, field: FieldRef, instance: Variable) -> Expr {
    at.get(field, Some(at.cast(at.read(instance), Type::Reference(field.owner))))
}

/// Of two values of one type.
pub(super) fn are_equal(at: At, one: Expr, other: Expr) -> Expr {
    let objects_equals = method_ref!(Static "java/util/Objects" "equals" "(Ljava/lang/Object;Ljava/lang/Object;)Z");
    match one.ty {
        // Unlike `==`, `compare` finds a NaN equal to itself.
        Type::Primitive(primitive @ (Primitive::Float | Primitive::Double)) => {
            let order = call_static(at, primitive.wrapper(), name!("compare"), vec![one, other], Type::INT);
            at.compare(order, Comparison::Equal, at.int(0))
        }
        Type::Primitive(_) => at.compare(one, Comparison::Equal, other),
        _ => at.call(objects_equals, vec![one, other], Type::BOOLEAN),
    }
}

pub(super) fn hash(at: At, value: Expr) -> Expr {
    let objects_hash_code = method_ref!(Static "java/util/Objects" "hashCode" "(Ljava/lang/Object;)I");
    match value.ty {
        Type::Primitive(primitive) => call_static(at, primitive.wrapper(), name!("hashCode"), vec![value], Type::INT),
        _ => at.call(objects_hash_code, vec![value], Type::INT),
    }
}

/// `sum * 31 + next`
pub(super) fn combine_hashes(at: At, sum: Expr, next: Expr) -> Expr {
    at.calculate(at.calculate(sum, Arithmetic::Multiply, at.int(31)), Arithmetic::Add, next)
}

/// Of the overload that takes exactly the types of the arguments.
pub(super) fn call_static(at: At, owner: Name, name: Name, arguments: Vec<Expr>, result: Type) -> Expr {
    let descriptor = Type::method_descriptor(arguments.iter().map(|it| it.ty), result);
    at.call(MethodRef { owner, name, descriptor, dispatch: Dispatch::Static }, arguments, result)
}
