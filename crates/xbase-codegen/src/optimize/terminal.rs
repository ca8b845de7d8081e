//! What consumes a pipeline, and the value that it makes of the elements.

use xbase_typed::build::{At, Variable};
use xbase_typed::{Expr, ExprKind, Type};

use super::Fuser;
use super::library::{Terminal, into_operands, next};
use super::pipeline::Pipeline;

/// The statements for each element, and the result after the last.
pub(super) type Consumption = (Vec<Expr>, Expr);

impl Fuser<'_> {
    pub(super) fn fuse(&mut self, terminal: Terminal, expr: Expr) -> Expr {
        let at = At(expr.span);
        if let ExprKind::ForEach { variable, source, body } = expr.kind {
            let mut pipeline = self.open(*source, at);
            let element = at.cast(pipeline.take_element(at), Variable::of(self.locals, variable).ty);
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
            Terminal::Fold => self.fold(pipeline, next(&mut arguments), next(&mut arguments), at),
            Terminal::Reduce => self.reduce(pipeline, next(&mut arguments), at),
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
            Terminal::Last => {
                let result = self.hold(at, at.null(), &mut pipeline.setup);
                (vec![at.assign(result.id, at.read(element))], at.read(result))
            }
            Terminal::IsEmpty => {
                let result = self.hold(at, at.boolean(true), &mut pipeline.setup);
                (vec![self.stop_with(pipeline, result, at.boolean(false), at)], at.read(result))
            }
            Terminal::Count => self.tally(pipeline, arguments.next(), at),
            Terminal::Sum(number) => self.sum(pipeline, number, at),
            Terminal::Average(number) => self.average(pipeline, number, at),
            Terminal::Arrange(arrangement) => self.arrange(pipeline, arrangement, arguments.next(), at),
            Terminal::Collect(collector) => self.collect(pipeline, collector, arguments, at),
            Terminal::For | Terminal::With => unreachable!("neither is a call on an iterable"),
        }
    }

    fn stop_with(&mut self, pipeline: &mut Pipeline, result: Variable, value: Expr, at: At) -> Expr {
        at.block(vec![at.assign(result.id, value), self.stop(pipeline, at)], Type::Void)
    }
}
