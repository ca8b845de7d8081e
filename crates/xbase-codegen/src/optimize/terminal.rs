//! What consumes a pipeline, and the value that it makes of the elements.

use xbase_common::{Constant, Primitive, name};
use xbase_typed::{Comparison, Dispatch, Expr, ExprKind, MethodRef, Operation, Type};

use super::Fuser;
use super::boxes::wrapped_primitive;
use super::inline::placeholder;
use super::library::{Terminal, into_operands, next};
use super::pipeline::Pipeline;
use crate::tree::{At, Variable, method_ref};

/// The statements for each element, and the result after the last.
pub(super) type Consumption = (Vec<Expr>, Expr);

impl Fuser<'_> {
    pub(super) fn fuse(&mut self, terminal: Terminal, expr: Expr) -> Expr {
        let at = At(expr.span);
        if let ExprKind::ForEach { variable, source, body } = expr.kind {
            let pipeline = self.open(*source, at);
            let element = at.cast(at.read(pipeline.element), Variable::of(self.locals, variable).ty);
            return pipeline.finish(at, vec![at.declare(variable, element), *body], at.nothing());
        }
        let mut operands = into_operands(expr);
        let receiver = next(&mut operands);
        if terminal == Terminal::With {
            let mut statements = Vec::new();
            let object = self.hold(at, receiver, &mut statements);
            statements.push(self.inline(next(&mut operands)).call([at.read(object)]));
            return at.after(statements, at.read(object));
        }
        let mut pipeline = self.open(receiver, at);
        let (statements, result) = self.consume(&mut pipeline, terminal, operands, at);
        pipeline.finish(at, statements, result)
    }

    fn consume(
        &mut self,
        pipeline: &mut Pipeline,
        terminal: Terminal,
        mut arguments: impl Iterator<Item = Expr>,
        at: At,
    ) -> Consumption {
        let element = pipeline.element;
        match terminal {
            Terminal::ForEach => (vec![self.inline(next(&mut arguments)).call([at.read(element)])], at.nothing()),
            Terminal::ForEachIndexed => {
                let index = at.boxed(at.read(self.index(pipeline, at)));
                (vec![self.inline(next(&mut arguments)).call([at.read(element), index])], at.nothing())
            }
            Terminal::Fold => {
                let (seed, function) = (next(&mut arguments), self.inline(next(&mut arguments)));
                let result = self.temporary(common(seed.ty, function.body.ty));
                pipeline.setup.push(at.declare(result.id, seed));
                (vec![at.assign(result.id, function.call([at.read(result), at.read(element)]))], at.read(result))
            }
            Terminal::Reduce => {
                let function = self.inline(next(&mut arguments));
                let result = self.temporary(common(element.ty, function.body.ty));
                let combine = at.assign(result.id, function.call([at.read(result), at.read(element)]));
                self.reduce(pipeline, result, combine, at.null(), at)
            }
            Terminal::Extreme { is_greatest } => self.extreme(pipeline, is_greatest, at),
            Terminal::Decide { decisive } => {
                let result = self.hold(at, at.boolean(!decisive), &mut pipeline.setup);
                let outcome = self.test(at, next(&mut arguments), element);
                let decide = self.stop_with(pipeline, result, at.boolean(decisive), at);
                (vec![at.when(if decisive { outcome } else { at.not(outcome) }, decide)], at.read(result))
            }
            Terminal::Find => {
                let result = self.hold(at, at.null(), &mut pipeline.setup);
                let matches = arguments.next().map_or(at.boolean(true), |predicate| self.test(at, predicate, element));
                (vec![at.when(matches, self.stop_with(pipeline, result, at.read(element), at))], at.read(result))
            }
            Terminal::Size => {
                let long = |value: i32| {
                    at.expr(ExprKind::Constant(Constant::Long(value.into())), Type::Primitive(Primitive::Long))
                };
                let count = self.hold(at, long(0), &mut pipeline.setup);
                let least = method_ref!(Static "java/lang/Math" "min" "(JJ)J");
                let limited = at.call(least, vec![at.read(count), long(i32::MAX)], count.ty);
                (vec![at.increment(count, long(1))], at.apply(Operation::Convert, vec![limited], Type::INT))
            }
            Terminal::Collect(collector) => self.collect(pipeline, collector, arguments, at),
            Terminal::For | Terminal::With => unreachable!("neither is a call on an iterable"),
        }
    }

    fn stop_with(&mut self, pipeline: &mut Pipeline, result: Variable, value: Expr, at: At) -> Expr {
        at.block(vec![at.assign(result.id, value), self.stop(pipeline, at)], Type::Void)
    }

    /// `result` starts as the first element, and `combine` runs for each of the others.
    fn reduce(&mut self, pipeline: &mut Pipeline, result: Variable, combine: Expr, none: Expr, at: At) -> Consumption {
        pipeline.setup.push(at.declare(result.id, placeholder(at, result.ty)));
        let has_started = self.hold(at, at.boolean(false), &mut pipeline.setup);
        let start = vec![at.assign(result.id, at.read(pipeline.element)), at.assign(has_started.id, at.boolean(true))];
        let step = at.choose(at.read(has_started), combine, at.block(start, Type::Void));
        (vec![step], at.choose(at.not(at.read(has_started)), none, at.read(result)))
    }

    fn extreme(&mut self, pipeline: &mut Pipeline, is_greatest: bool, at: At) -> Consumption {
        let element = pipeline.element;
        let best = self.temporary(element.ty);
        let (owner, argument, dispatch) = match wrapped_primitive(best.ty) {
            Some(primitive) => (primitive.wrapper(), best.ty, Dispatch::Virtual),
            None => (name!("java/lang/Comparable"), Type::object(), Dispatch::Interface),
        };
        let descriptor = Type::method_descriptor([argument], Type::INT);
        let compare = MethodRef { owner, name: name!("compareTo"), descriptor, dispatch };
        let [left, right] = [best, element].map(|operand| at.cast(at.read(operand), Type::Reference(owner)));
        let is_better = if is_greatest { Comparison::Less } else { Comparison::Greater };
        let is_better = at.compare(at.call(compare, vec![left, right], Type::INT), is_better, at.int(0));

        let failure = at.create(method_ref!(Constructor "java/util/NoSuchElementException" "<init>" "()V"));
        let none = at.expr(ExprKind::Throw(Box::new(failure)), best.ty);
        self.reduce(pipeline, best, at.when(is_better, at.assign(best.id, at.read(element))), none, at)
    }
}

/// A type that holds the values of both.
fn common(one: Type, other: Type) -> Type {
    if one == other { one } else { Type::object() }
}
