//! The terminals that carry a value from each element to the next.

use xbase_common::{Primitive, name};
use xbase_typed::build::{At, Variable};
use xbase_typed::{Comparison, Dispatch, Expr, ExprKind, LocalId, MethodRef, Operation, Type, method_ref};

use super::Fuser;
use super::boxes::wrapped_primitive;
use super::inline::{Inlined, placeholder, zero};
use super::pipeline::Pipeline;
use super::terminal::Consumption;

impl Fuser<'_> {
    pub(super) fn fold(&mut self, pipeline: &mut Pipeline, seed: Expr, function: Expr, at: At) -> Consumption {
        let function = self.inline(function);
        let result = self.temporary(common(seed.ty, function.body.ty));
        pipeline.setup.push(at.declare(result.id, seed));
        (vec![at.assign(result.id, function.call([at.read(result), at.read(pipeline.element)]))], at.read(result))
    }

    pub(super) fn reduce(&mut self, pipeline: &mut Pipeline, function: Expr, at: At) -> Consumption {
        let function = self.inline(function);
        if pipeline.element.ty != function.body.ty
            && let Some((primitive, opened_at)) = works_on_primitive(&function)
        {
            return self.reduce_primitives(pipeline, function, primitive, [at, opened_at]);
        }
        let result = self.temporary(common(pipeline.element.ty, function.body.ty));
        let combine = at.assign(result.id, function.call([at.read(result), at.read(pipeline.element)]));
        self.accumulate(pipeline, result, combine, at.null(), at)
    }

    /// The first element may be null, or the result. It is kept apart, so that the running total needs no box.
    fn reduce_primitives(
        &mut self,
        pipeline: &mut Pipeline,
        function: Inlined,
        primitive: Primitive,
        [at, opened_at]: [At; 2],
    ) -> Consumption {
        // One variable for the state: with two flags, HotSpot makes a slower loop.
        const EMPTY: i32 = 0;
        const WITHOUT_CONTENT: i32 = 1;
        const RUNNING: i32 = 2;
        let element = pipeline.element;
        let [first, total, state] =
            [at.null(), zero(at, primitive), at.int(EMPTY)].map(|value| self.hold(at, value, &mut pipeline.setup));
        let is = |value| at.compare(at.read(state), Comparison::Equal, at.int(value));
        let store = |value| at.assign(total.id, at.unboxed(value, primitive));

        let has_content = at.apply(Operation::InstanceOf(primitive.wrapper()), vec![at.read(first)], Type::BOOLEAN);
        let new_state =
            at.choose(has_content, at.after(vec![store(at.read(first))], at.int(RUNNING)), at.int(WITHOUT_CONTENT));
        let start = at.block(vec![at.assign(first.id, at.read(element)), at.assign(state.id, new_state)], Type::Void);
        let fail = opened_at.unboxed(at.read(first), primitive);
        let combine = store(function.call([at.boxed(at.read(total)), at.read(element)]));
        let step = at.choose(is(RUNNING), combine, at.choose(is(WITHOUT_CONTENT), fail, start));

        // `valueOf` may hand out any equal box, so the first element will do wherever it equals the total.
        let equals = method_ref!(Virtual "java/lang/Object" "equals" "(Ljava/lang/Object;)Z");
        let is_same = at.call(equals, vec![at.read(first), at.boxed(at.read(total))], Type::BOOLEAN);
        let is_first = at.any([at.not(is(RUNNING)), is_same]);
        (vec![step], at.choose(at.not(is_first), at.boxed(at.read(total)), at.read(first)))
    }

    /// `result` starts as the first element, and `combine` runs for each of the others.
    fn accumulate(
        &mut self,
        pipeline: &mut Pipeline,
        result: Variable,
        combine: Expr,
        none: Expr,
        at: At,
    ) -> Consumption {
        pipeline.setup.push(at.declare(result.id, placeholder(at, result.ty)));
        let has_started = self.hold(at, at.boolean(false), &mut pipeline.setup);
        let start = vec![at.assign(result.id, at.read(pipeline.element)), at.assign(has_started.id, at.boolean(true))];
        let step = at.choose(at.read(has_started), combine, at.block(start, Type::Void));
        (vec![step], at.choose(at.not(at.read(has_started)), none, at.read(result)))
    }

    pub(super) fn extreme(&mut self, pipeline: &mut Pipeline, is_greatest: bool, at: At) -> Consumption {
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
        self.accumulate(pipeline, best, at.when(is_better, at.assign(best.id, at.read(element))), none, at)
    }
}

/// A type that holds the values of both.
fn common(one: Type, other: Type) -> Type {
    if one == other { one } else { Type::object() }
}

/// For a function such as `a + b`, which starts by unboxing its first parameter, does nothing else with that, and ends
/// by boxing the same primitive: the primitive, and the place of that start.
fn works_on_primitive(function: &Inlined) -> Option<(Primitive, At)> {
    let (parameter, primitive) = (function.parameters[0], last_boxing(&function.body)?);
    let is_only_unboxed = wrapped_primitive(parameter.ty) == Some(primitive) && !escapes(&function.body, parameter.id);
    Some((primitive, first_unboxing(&function.body, parameter.id).filter(|_| is_only_unboxed)?))
}

fn last_boxing(expr: &Expr) -> Option<Primitive> {
    match &expr.kind {
        ExprKind::Apply(Operation::Box(primitive), _) => Some(*primitive),
        ExprKind::Block(statements) => last_boxing(statements.last()?),
        _ => None,
    }
}

fn first_unboxing(expr: &Expr, variable: LocalId) -> Option<At> {
    match &expr.kind {
        _ if unboxes(expr, variable) => Some(At(expr.span)),
        ExprKind::Apply(Operation::New(_), _) => None,
        ExprKind::Apply(_, parts) | ExprKind::Block(parts) => first_unboxing(parts.first()?, variable),
        ExprKind::Declare(_, value) => first_unboxing(value, variable),
        _ => None,
    }
}

fn escapes(expr: &Expr, variable: LocalId) -> bool {
    let mut found = reads(expr, variable);
    if !unboxes(expr, variable) {
        expr.for_each_child(|child| found = found || escapes(child, variable));
    }
    found
}

fn unboxes(expr: &Expr, variable: LocalId) -> bool {
    matches!(&expr.kind, ExprKind::Apply(Operation::Unbox(_), operands) if reads(&operands[0], variable))
}

fn reads(expr: &Expr, variable: LocalId) -> bool {
    matches!(expr.kind, ExprKind::Read(read) if read == variable)
}
