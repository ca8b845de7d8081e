//! A range that is made for one loop becomes a counter, in a shape that HotSpot knows as a counted loop.

use xbase_common::{Constant, Name, Primitive, name};
use xbase_typed::build::{At, Variable};
use xbase_typed::{Arithmetic, Comparison, Expr, ExprKind, Operation, Type, method_ref};

use super::Fuser;
use super::library::{into_operands, next};
use super::pipeline::{Layer, Pipeline};

fn inclusive_class() -> Name {
    name!("org/eclipse/xtext/xbase/lib/IntegerRange")
}

pub(super) fn is_range(expr: &Expr) -> bool {
    shape(expr).is_some()
}

#[derive(Clone, Copy, PartialEq)]
enum Shape {
    Inclusive,
    /// `withStep` of an inclusive one.
    Stepped,
    Exclusive {
        ascends: bool,
    },
}

fn shape(expr: &Expr) -> Option<Shape> {
    let ExprKind::Apply(Operation::New(method) | Operation::Call(method), operands) = &expr.kind else { return None };
    let is_new = method.name == name!("<init>");
    // An operand that never completes may have any type.
    let are_ints = |operands: &[Expr]| operands.iter().all(|operand| operand.ty == Type::INT);
    if method.owner == name!("org/eclipse/xtext/xbase/lib/ExclusiveRange") && is_new && are_ints(&operands[..2]) {
        return Some(Shape::Exclusive { ascends: constant(&operands[2])? != 0 });
    }
    if method.owner != inclusive_class() || operands.len() != 2 {
        return None;
    }
    if is_new {
        return are_ints(operands).then_some(Shape::Inclusive);
    }
    let is_stepped = method.name == name!("withStep") && shape(&operands[0]) == Some(Shape::Inclusive);
    (is_stepped && are_ints(&operands[1..])).then_some(Shape::Stepped)
}

fn constant(expr: &Expr) -> Option<i32> {
    if let ExprKind::Constant(Constant::Int(value)) = expr.kind { Some(value) } else { None }
}

/// The layers of a loop, and the current number.
type Counting = (Vec<Layer>, Expr);

impl Fuser<'_> {
    pub(super) fn count(&mut self, range: Expr, at: At) -> Pipeline {
        let (shape, written_at) = (shape(&range).expect("it was recognised"), At(range.span));
        let mut operands: Vec<_> = into_operands(range).collect();
        if shape == Shape::Stepped {
            operands = into_operands(operands.remove(0)).chain(operands).collect();
        }
        let (mut operands, mut setup) = (operands.into_iter(), Vec::new());
        let start = next(&mut operands);
        let known_start = constant(&start);
        let counter = self.hold(at, start, &mut setup);
        let end = next(&mut operands);
        let (mut layers, number) = match (shape, known_start.zip(constant(&end))) {
            (Shape::Exclusive { ascends }, _) => exclusive(at, counter, self.settle(at, end, &mut setup), ascends),
            (Shape::Inclusive, Some((start, end))) if start <= end && end < i32::MAX => {
                exclusive(at, counter, at.int(end + 1), true)
            }
            (Shape::Inclusive, _) => self.inclusive(at, counter, end, &mut setup),
            (Shape::Stepped, _) => self.stepped(written_at, counter, end, next(&mut operands), &mut setup),
        };
        let element = self.pass_on(at, at.boxed(number), &mut layers);
        Pipeline::new(setup, layers, element)
    }

    /// The direction shows only at run time. Complements are in reverse order, so the counter ascends either way, and
    /// HotSpot drops the direction that it has not seen.
    fn inclusive(&mut self, at: At, counter: Variable, end: Expr, setup: &mut Vec<Expr>) -> Counting {
        let last = self.hold(at, end, setup);
        let descends = self.hold(at, at.compare(at.read(counter), Comparison::Greater, at.read(last)), setup);
        let complement = |variable| at.calculate(at.int(-1), Arithmetic::Subtract, at.read(variable));
        let reverse = [counter, last].map(|variable| at.assign(variable.id, complement(variable)));
        setup.push(at.when(at.read(descends), at.block(reverse.into(), Type::Void)));
        let repeat = self.advance_while(at, counter, at.int(1), Comparison::Less, last);
        (vec![repeat], at.choose(at.read(descends), complement(counter), at.read(counter)))
    }

    fn stepped(&mut self, at: At, counter: Variable, end: Expr, step: Expr, setup: &mut Vec<Expr>) -> Counting {
        let [end, step] = [end, step].map(|number| self.settle(at, number, setup));
        // The constructor rejects a step that does not lead to the end.
        let check = method_ref!(Constructor "org/eclipse/xtext/xbase/lib/IntegerRange" "<init>" "(III)V");
        let operands = vec![at.read(counter), end.clone(), step.clone()];
        setup.push(at.apply(Operation::New(check), operands, Type::Reference(inclusive_class())));

        let long = |value| at.apply(Operation::Convert, vec![value], Type::Primitive(Primitive::Long));
        let distance = at.calculate(long(end.clone()), Arithmetic::Subtract, long(at.read(counter)));
        let rest = at.calculate(distance, Arithmetic::Remainder, long(step.clone()));
        let last = at.calculate(end, Arithmetic::Subtract, at.apply(Operation::Convert, vec![rest], Type::INT));
        let Some(known_step) = constant(&step) else {
            // It may overflow, but so does the counter, and to the same number.
            let beyond = self.hold(at, at.calculate(last, Arithmetic::Add, step.clone()), setup);
            let condition = at.compare(at.read(counter), Comparison::NotEqual, at.read(beyond));
            let layers =
                vec![Layer::Repeat { test_first: false, condition }, Layer::After(at.increment(counter, step))];
            return (layers, at.read(counter));
        };
        let last = self.hold(at, last, setup);
        let test = if known_step > 0 { Comparison::Less } else { Comparison::Greater };
        (vec![self.advance_while(at, counter, step, test, last)], at.read(counter))
    }

    /// `do … while (counter++ < last)`, which is right where the counter overflows after the last round.
    fn advance_while(&mut self, at: At, counter: Variable, step: Expr, test: Comparison, last: Variable) -> Layer {
        let mut statements = Vec::new();
        let current = self.hold(at, at.read(counter), &mut statements);
        statements.push(at.increment(counter, step));
        let condition = at.after(statements, at.compare(at.read(current), test, at.read(last)));
        Layer::Repeat { test_first: false, condition }
    }

    /// Evaluates a number once, and returns an expression that may be copied.
    fn settle(&mut self, at: At, number: Expr, setup: &mut Vec<Expr>) -> Expr {
        constant(&number).map_or_else(|| at.read(self.hold(at, number, setup)), |value| at.int(value))
    }
}

fn exclusive(at: At, counter: Variable, end: Expr, ascends: bool) -> Counting {
    let (test, step) = if ascends { (Comparison::Less, 1) } else { (Comparison::Greater, -1) };
    let repeat = Layer::Repeat { test_first: true, condition: at.compare(at.read(counter), test, end) };
    let number =
        if ascends { at.read(counter) } else { at.calculate(at.read(counter), Arithmetic::Subtract, at.int(1)) };
    (vec![repeat, Layer::After(at.increment(counter, at.int(step)))], number)
}
