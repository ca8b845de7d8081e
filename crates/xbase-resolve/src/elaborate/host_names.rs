//! Has each use of a host's free name ask the host for its value.

use xbase_common::{Flags, Name, name};
use xbase_typed::build::{self, At};
use xbase_typed::{Class, Expr, ExprKind, FieldRef, Operation, Type, method_ref};

/// Adds the class `owner`, in whose field `values` the host leaves a `Function` from names to values.
pub(super) fn fetch_on_use(classes: &mut Vec<Class>, owner: Name) {
    let mut link = build::class(owner, Flags::PUBLIC | Flags::FINAL | Flags::SYNTHETIC, Default::default());
    let function = Type::Reference(name!("java/util/function/Function"));
    let values = build::add_field(&mut link, name!("values"), Flags::PUBLIC | Flags::STATIC, function);
    for code in classes.iter_mut().flat_map(|class| &mut class.methods).flat_map(build::code_of) {
        replace_reads(code, values);
    }
    classes.push(link);
}

/// `Light` becomes `values.apply('Light') as Item`.
fn replace_reads(expr: &mut Expr, values: FieldRef) {
    expr.for_each_child_mut(|child| replace_reads(child, values));
    if let ExprKind::Apply(Operation::GetField(field), _) = expr.kind
        && field.owner == values.owner
    {
        let at = At(expr.span);
        let apply =
            method_ref!(Interface "java/util/function/Function" "apply" "(Ljava/lang/Object;)Ljava/lang/Object;");
        let value = at.call(apply, vec![at.get(values, None), at.string(&field.name)], Type::object());
        *expr = match field.ty {
            Type::Primitive(primitive) => at.unboxed(value, primitive),
            ty => at.cast(value, ty),
        };
    }
}
