//! The terminals that count or add the elements, as `IterableExtensions.size`, `Iterables.count` and `Sums` do.

use xbase_common::{Constant, Name, Primitive, name};
use xbase_typed::build::At;
use xbase_typed::{Dispatch, Expr, ExprKind, FieldRef, MethodRef, Operation, Type, method_ref};

use super::Fuser;
use super::inline::zero;
use super::pipeline::Pipeline;
use super::terminal::Consumption;

impl Fuser<'_> {
    /// Without a predicate, every element counts.
    pub(super) fn tally(&mut self, pipeline: &mut Pipeline, predicate: Option<Expr>, at: At) -> Consumption {
        let count = self.hold(at, long(at, 0), &mut pipeline.setup);
        let mut step = at.increment(count, long(at, 1));
        if let Some(predicate) = predicate {
            step = at.when(self.test(at, predicate, pipeline.element), step);
        }
        let least = method_ref!(Static "java/lang/Math" "min" "(JJ)J");
        let limited = at.call(least, vec![at.read(count), long(at, i32::MAX)], count.ty);
        (vec![step], convert(at, limited, Primitive::Int))
    }

    /// `number` is the type of the elements: a primitive, or the class of a big number.
    pub(super) fn sum(&mut self, pipeline: &mut Pipeline, number: Type, at: At) -> Consumption {
        match number {
            Type::Primitive(primitive) => self.add_primitives(pipeline, primitive, primitive, at),
            Type::Reference(class) => self.add_big_numbers(pipeline, class, at),
            _ => unreachable!("it was recognised"),
        }
    }

    pub(super) fn average(&mut self, pipeline: &mut Pipeline, number: Type, at: At) -> Consumption {
        let (mut statements, total) = match number {
            Type::INT => self.add_primitives(pipeline, Primitive::Int, Primitive::Long, at),
            Type::Primitive(primitive) => self.add_primitives(pipeline, primitive, Primitive::Double, at),
            _ => self.sum(pipeline, number, at),
        };
        let count = self.hold(at, long(at, 0), &mut pipeline.setup);
        statements.push(at.increment(count, long(at, 1)));
        let (mean, total) = match number {
            Type::Primitive(_) => {
                (method_ref!(Static "xbase/runtime/Sums" "mean" "(DJ)D"), convert(at, total, Primitive::Double))
            }
            _ => (
                method_ref!(Static "xbase/runtime/Sums" "mean" "(Ljava/math/BigDecimal;J)Ljava/math/BigDecimal;"),
                as_decimal(at, total),
            ),
        };
        let ty = total.ty;
        (statements, at.call(mean, vec![total, at.read(count)], ty))
    }

    fn add_primitives(&mut self, pipeline: &mut Pipeline, element: Primitive, total: Primitive, at: At) -> Consumption {
        let amount = convert(at, at.unboxed(at.read(pipeline.element), element), total);
        let total = self.hold(at, zero(at, total), &mut pipeline.setup);
        (vec![at.increment(total, amount)], at.read(total))
    }

    fn add_big_numbers(&mut self, pipeline: &mut Pipeline, owner: Name, at: At) -> Consumption {
        let ty = Type::Reference(owner);
        let zero = at.get(FieldRef { owner, name: name!("ZERO"), ty, is_static: true }, None);
        let total = self.hold(at, zero, &mut pipeline.setup);
        let descriptor = Type::method_descriptor([ty], ty);
        let add = MethodRef { owner, name: name!("add"), descriptor, dispatch: Dispatch::Virtual };
        let sum = at.call(add, vec![at.read(total), at.cast(at.read(pipeline.element), ty)], ty);
        (vec![at.assign(total.id, sum)], at.read(total))
    }
}

fn long(at: At, value: i32) -> Expr {
    at.expr(ExprKind::Constant(Constant::Long(value.into())), Type::Primitive(Primitive::Long))
}

fn convert(at: At, value: Expr, primitive: Primitive) -> Expr {
    let ty = Type::Primitive(primitive);
    if value.ty == ty { value } else { at.apply(Operation::Convert, vec![value], ty) }
}

fn as_decimal(at: At, number: Expr) -> Expr {
    let widen = method_ref!(Constructor "java/math/BigDecimal" "<init>" "(Ljava/math/BigInteger;)V");
    let ty = Type::Reference(widen.owner);
    if number.ty == ty { number } else { at.apply(Operation::New(widen), vec![number], ty) }
}
