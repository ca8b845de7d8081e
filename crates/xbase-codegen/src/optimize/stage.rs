//! What the lazy views of `IterableExtensions` do with each element.

use xbase_common::name;
use xbase_typed::build::{At, Variable};
use xbase_typed::{Comparison, Expr, Operation, Type, method_ref};

use super::Fuser;
use super::collect::empty_list;
use super::library::{Source, Stage};
use super::pipeline::{Layer, Pipeline};

impl Fuser<'_> {
    pub(super) fn add_stage(
        &mut self,
        pipeline: &mut Pipeline,
        stage: Stage,
        argument: Option<Expr>,
        [written_at, at]: [At; 2],
    ) {
        let element = pipeline.element;
        pipeline.is_shared_empty_list = None;
        let argument = || argument.expect("it was recognised");
        let only_if = |condition, holds| Layer::OnlyIf(if holds { condition } else { at.not(condition) });
        let layer = match stage {
            Stage::Map | Stage::MapList => {
                let value = self.inline(argument()).call([at.read(element)]);
                pipeline.element = self.pass_on(at, value, &mut pipeline.layers);
                return;
            }
            Stage::FlatMap => {
                let (parameters, part) = self.inline(argument()).open([at.read(element)]);
                pipeline.layers.extend(parameters.into_iter().map(Layer::Before));
                return self.flatten(pipeline, part, at);
            }
            Stage::Flatten => return self.flatten(pipeline, at.read(element), at),
            Stage::Indexed => {
                let pair = method_ref!(Constructor "org/eclipse/xtext/xbase/lib/Pair" "<init>" "(Ljava/lang/Object;Ljava/lang/Object;)V");
                let operands = vec![at.boxed(at.read(self.index(pipeline, at))), at.read(element)];
                let pair = at.apply(Operation::New(pair), operands, Type::Reference(pair.owner));
                pipeline.element = self.pass_on(at, pair, &mut pipeline.layers);
                return;
            }
            Stage::Filter { keeps } => only_if(self.test(at, argument(), element), keeps),
            Stage::FilterType { class, keeps } => {
                only_if(at.apply(Operation::InstanceOf(class), vec![at.read(element)], Type::BOOLEAN), keeps)
            }
            Stage::Take(count) => self.stop_after(pipeline, at.int(count), at),
            Stage::TakeAny => {
                let count = self.check_count(pipeline, argument(), written_at);
                self.stop_after(pipeline, at.read(count), at)
            }
            Stage::Drop(count) => {
                let dropped = self.hold(at, at.int(0), &mut pipeline.setup);
                let is_done = at.compare(at.read(dropped), Comparison::Equal, at.int(count));
                let drop = at.after(vec![at.increment(dropped, at.int(1))], at.boolean(false));
                Layer::OnlyIf(at.any([is_done, drop]))
            }
            Stage::TakeWhile => {
                Layer::Before(at.when(at.not(self.test(at, argument(), element)), self.stop(pipeline, at)))
            }
            Stage::DropWhile => {
                let is_done = self.hold(at, at.boolean(false), &mut pipeline.setup);
                let condition = at.any([at.read(is_done), at.not(self.test(at, argument(), element))]);
                pipeline.layers.push(Layer::OnlyIf(condition));
                Layer::Before(at.assign(is_done.id, at.boolean(true)))
            }
        };
        pipeline.layers.push(layer);
    }

    /// It stops at once, and does not ask for an element that it would not pass on.
    fn stop_after(&mut self, pipeline: &mut Pipeline, count: Expr, at: At) -> Layer {
        let taken = self.hold(at, at.int(0), &mut pipeline.setup);
        pipeline.layers.push(Layer::Before(at.increment(taken, at.int(1))));
        Layer::After(at.when(at.compare(at.read(taken), Comparison::Equal, count), self.stop(pipeline, at)))
    }

    /// Lets `take` itself reject a negative count. For zero it never starts the loop.
    fn check_count(&mut self, pipeline: &mut Pipeline, count: Expr, at: At) -> Variable {
        let count = self.hold(at, count, &mut pipeline.setup);
        let against_zero = |comparison| at.compare(at.read(count), comparison, at.int(0));
        let take = method_ref!(Static "org/eclipse/xtext/xbase/lib/IterableExtensions" "take" "(Ljava/lang/Iterable;I)Ljava/lang/Iterable;");
        let fail = at.call(take, vec![empty_list(at), at.read(count)], Type::Reference(name!("java/lang/Iterable")));
        pipeline.setup.push(at.when(against_zero(Comparison::Less), fail));
        pipeline.layers.insert(0, Layer::OnlyIf(against_zero(Comparison::NotEqual)));
        pipeline.is_shared_empty_list = Some(against_zero(Comparison::Equal));
        count
    }

    fn flatten(&mut self, pipeline: &mut Pipeline, part: Expr, at: At) {
        let part = match Source::of(&part) {
            Source::Unknown => at.cast(part, Type::Reference(name!("java/lang/Iterable"))),
            _ => part,
        };
        let inner = self.open(part, at);
        pipeline.nest(inner);
    }

    /// Keeps a value in a variable for the rest of the pipeline.
    pub(super) fn pass_on(&mut self, at: At, value: Expr, layers: &mut Vec<Layer>) -> Variable {
        let variable = self.temporary(value.ty);
        layers.push(Layer::Before(at.declare(variable.id, value)));
        variable
    }

    /// The number of elements that have come this far before the current one.
    pub(super) fn index(&mut self, pipeline: &mut Pipeline, at: At) -> Variable {
        let index = self.hold(at, at.int(0), &mut pipeline.setup);
        pipeline.layers.push(Layer::After(at.increment(index, at.int(1))));
        index
    }

    /// Ends the loop.
    pub(super) fn stop(&mut self, pipeline: &mut Pipeline, at: At) -> Expr {
        at.leave(*pipeline.exit.get_or_insert_with(|| self.label()))
    }
}
