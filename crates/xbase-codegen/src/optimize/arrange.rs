//! The terminals that rearrange the elements in new lists, as `xbase.runtime.Iterables` does.

use xbase_common::name;
use xbase_typed::build::{At, Variable};
use xbase_typed::{Comparison, Expr, Operation, Type, method_ref};

use super::Fuser;
use super::collect::{add, empty_list, new_list};
use super::library::Arrangement;
use super::pipeline::{Layer, Pipeline};
use super::terminal::Consumption;

impl Fuser<'_> {
    pub(super) fn arrange(
        &mut self,
        pipeline: &mut Pipeline,
        arrangement: Arrangement,
        argument: Option<Expr>,
        at: At,
    ) -> Consumption {
        let argument = || argument.expect("it was recognised");
        match arrangement {
            Arrangement::Distinct => self.distinct(pipeline, at),
            Arrangement::Descending => self.sort_descending(pipeline, argument(), at),
            Arrangement::Zipped => self.zip(pipeline, argument(), at),
            Arrangement::Chunked => self.chunk(pipeline, argument(), at),
            Arrangement::Partitioned => self.partition(pipeline, argument(), at),
        }
    }

    fn distinct(&mut self, pipeline: &mut Pipeline, at: At) -> Consumption {
        let new_set = method_ref!(Constructor "java/util/HashSet" "<init>" "()V");
        let seen = self.hold(at, at.create(new_set), &mut pipeline.setup);
        let (list, element) = (self.start_list(pipeline, at), pipeline.element);
        (vec![at.when(add(at, seen, element), add(at, list, element))], at.read(list))
    }

    fn sort_descending(&mut self, pipeline: &mut Pipeline, key: Expr, at: At) -> Consumption {
        let sort = method_ref!(Static "xbase/runtime/Iterables" "sortByDescending" "(Ljava/lang/Iterable;Lorg/eclipse/xtext/xbase/lib/Functions$Function1;)Ljava/util/List;");
        let list = self.start_list(pipeline, at);
        (vec![add(at, list, pipeline.element)], at.call(sort, vec![at.read(list), key], list_type()))
    }

    /// It asks for an element only once that has a partner.
    fn zip(&mut self, pipeline: &mut Pipeline, other: Expr, at: At) -> Consumption {
        let iterator = method_ref!(Interface "java/lang/Iterable" "iterator" "()Ljava/util/Iterator;");
        let has_next = method_ref!(Interface "java/util/Iterator" "hasNext" "()Z");
        let next = method_ref!(Interface "java/util/Iterator" "next" "()Ljava/lang/Object;");
        let new_pair = method_ref!(Constructor "org/eclipse/xtext/xbase/lib/Pair" "<init>" "(Ljava/lang/Object;Ljava/lang/Object;)V");

        let other = at.block(vec![other], Type::Reference(iterator.owner));
        let partners = at.call(iterator, vec![other], Type::Reference(next.owner));
        let partners = self.hold(at, partners, &mut pipeline.setup);
        let has_partner = || at.call(has_next, vec![at.read(partners)], Type::BOOLEAN);
        pipeline.layers.insert(0, Layer::OnlyIf(has_partner()));

        let (pairs, mut statements) = (self.start_list(pipeline, at), Vec::new());
        let parts = vec![at.read(pipeline.element), at.call(next, vec![at.read(partners)], Type::object())];
        let pair = at.apply(Operation::New(new_pair), parts, Type::Reference(new_pair.owner));
        let pair = self.hold(at, pair, &mut statements);
        statements.extend([add(at, pairs, pair), at.when(at.not(has_partner()), self.stop(pipeline, at))]);
        (statements, at.read(pairs))
    }

    /// Lets `chunked` itself reject a size that is not positive.
    fn chunk(&mut self, pipeline: &mut Pipeline, size: Expr, at: At) -> Consumption {
        let chunked = method_ref!(Static "xbase/runtime/Iterables" "chunked" "(Ljava/lang/Iterable;I)Ljava/util/List;");
        let size = self.hold(at, at.block(vec![size], Type::INT), &mut pipeline.setup);
        let is_none = |count| at.compare(at.read(count), Comparison::LessOrEqual, at.int(0));
        pipeline.setup.push(at.when(is_none(size), at.call(chunked, vec![empty_list(at), at.read(size)], list_type())));

        let chunks = self.start_list(pipeline, at);
        let chunk = self.hold(at, at.block(vec![at.null()], list_type()), &mut pipeline.setup);
        let room = self.hold(at, at.int(0), &mut pipeline.setup);
        let open =
            vec![at.assign(chunk.id, at.create(new_list())), add(at, chunks, chunk), at.assign(room.id, at.read(size))];
        let open = at.when(is_none(room), at.block(open, Type::Void));
        (vec![open, add(at, chunk, pipeline.element), at.increment(room, at.int(-1))], at.read(chunks))
    }

    fn partition(&mut self, pipeline: &mut Pipeline, predicate: Expr, at: At) -> Consumption {
        let new_tuple =
            method_ref!(Constructor "xbase/runtime/Tuple2" "<init>" "(Ljava/lang/Object;Ljava/lang/Object;)V");
        let (matching, others) = (self.start_list(pipeline, at), self.start_list(pipeline, at));
        let mut statements = Vec::new();
        let side = at.choose(self.test(at, predicate, pipeline.element), at.read(matching), at.read(others));
        let side = self.hold(at, side, &mut statements);
        statements.push(add(at, side, pipeline.element));
        let parts = vec![at.read(matching), at.read(others)];
        (statements, at.apply(Operation::New(new_tuple), parts, Type::Reference(new_tuple.owner)))
    }

    fn start_list(&mut self, pipeline: &mut Pipeline, at: At) -> Variable {
        self.hold(at, at.create(new_list()), &mut pipeline.setup)
    }
}

fn list_type() -> Type {
    Type::Reference(name!("java/util/List"))
}
