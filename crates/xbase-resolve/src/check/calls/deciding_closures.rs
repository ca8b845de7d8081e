//! Closures whose result chooses the overload, as `[| 1]` does between a `Runnable` and a `Callable`.
//!
//! A body that is checked stays checked. So its result can decide only among overloads that pass it the same
//! parameters, and it is then checked before the choice, without an expected result.

use xbase_common::{Primitive, Span};
use xbase_syntax::tree::{self, ExprKind};

use super::applicability::check_applicability;
use super::arguments::{ArgumentShape, ParameterList};
use super::ranking::{self, Applicable};
use super::{Argument, Call};
use crate::check::{Checker, syntax};
use crate::types::{Type, Types};

/// What an overload would pass to a closure and expect of it. A type is absent where nothing is known of it.
struct Offer {
    parameters: Vec<Option<Type>>,
    result: Option<Type>,
}

impl<'p> Checker<'_, 'p> {
    /// Checks a closure on whose result it depends whether `best` are the best. Tells whether there was one.
    pub(super) fn check_deciding_closure(
        &mut self,
        call: &mut Call<'p>,
        shapes: &mut [ArgumentShape],
        best: &[&Applicable<'_, 'p>],
        applicable: &[Applicable<'_, 'p>],
    ) -> bool {
        for position in 0..call.arguments.len() {
            let Some(place) = Place::of(call, shapes, position) else { continue };
            let Place { closure, span, .. } = place;
            let Some(offer) = place.common_offer(&mut self.types, best) else { continue };
            if best.len() == 1 && !place.could_unseat(&mut self.types, best[0], &offer, applicable) {
                continue;
            }
            let parameters = offer.parameters.into_iter().map(|ty| ty.unwrap_or_else(|| self.types.fresh())).collect();
            let checked = self.check_free_closure(closure, span, Some(parameters));
            let list = ParameterList::of(closure.parameters.as_ref().map(|all| all.iter().map(|it| it.ty.is_some())));
            shapes[position] = if self.types.is_function_type(&checked.ty) {
                ArgumentShape::CheckedClosure(checked.ty.clone(), list)
            } else {
                ArgumentShape::Value(checked.ty.clone(), None)
            };
            call.arguments[position] = Argument::Checked(checked, span);
            return true;
        }
        false
    }
}

/// Whether the two would have an unchecked closure's body checked in different ways, so that it may fit only one.
pub(super) fn disagree_on_a_closure<'p>(
    types: &mut Types<'_, 'p>,
    call: &Call<'p>,
    shapes: &[ArgumentShape],
    rivals: [&Applicable<'_, 'p>; 2],
) -> bool {
    (0..call.arguments.len()).filter_map(|position| Place::of(call, shapes, position)).any(|place| {
        let [Some(one), Some(other)] = rivals.map(|rival| place.offer(types, rival)) else { return false };
        // A body that means `$0` and `$1` is too rare to be guessed.
        let is_likely = place.closure.parameters.is_some() || other.parameters.len() <= 1;
        is_likely && !place.agree(&one, &other)
    })
}

/// A closure among the arguments of a call.
struct Place<'a, 'p> {
    call: &'a Call<'p>,
    shapes: &'a [ArgumentShape],
    position: usize,
    closure: &'p tree::Closure,
    span: Span,
}

impl<'a, 'p> Place<'a, 'p> {
    /// Absent unless the argument is a closure that is yet to be checked.
    fn of(call: &'a Call<'p>, shapes: &'a [ArgumentShape], position: usize) -> Option<Self> {
        let Argument::Written(written) = call.arguments[position] else { return None };
        let ExprKind::Closure(closure) = &syntax::without_parentheses(written).kind else { return None };
        Some(Place { call, shapes, position, closure, span: written.span })
    }

    /// That of the first that makes one, if all agree on the parameters.
    fn common_offer(&self, types: &mut Types<'_, 'p>, best: &[&Applicable<'_, 'p>]) -> Option<Offer> {
        let mut offers = best.iter().filter_map(|overload| self.offer(types, overload));
        let first = offers.next()?;
        offers.all(|other| self.agree(&first, &other)).then_some(first)
    }

    /// Whether some result would make a rival the better, and the body can be checked without the leader's help.
    fn could_unseat(
        &self,
        types: &mut Types<'_, 'p>,
        leader: &Applicable<'_, 'p>,
        offer: &Offer,
        applicable: &[Applicable<'_, 'p>],
    ) -> bool {
        // Any body fits there, and only a rival that uses its value can be better.
        let is_void = offer.result == Some(Type::Void);
        let has_rival = applicable.iter().filter(|rival| !std::ptr::eq(*rival, leader)).any(|rival| {
            let may_win = !is_void || ranking::compare_before_closures(leader, rival).is_eq();
            may_win
                && self.offer(types, rival).map_or(!is_void, |it| self.agree(offer, &it) && it.result != offer.result)
        });
        let knows_parameters = offer.parameters.iter().enumerate().all(|(at, ty)| ty.is_some() || self.is_declared(at));
        has_rival
            && knows_parameters
            && !syntax::mentions_self(&self.closure.body)
            && offer.result.as_ref().is_none_or(|result| is_void || !self.shapes_body(types, result))
    }

    /// Whether the body could mean something else without this expected result: `'a'` as a `char`, `a?.b` as zero.
    fn shapes_body(&self, types: &Types, result: &Type) -> bool {
        let converts_literals =
            types.unboxed(result).is_some_and(|it| !matches!(it, Primitive::Boolean | Primitive::Int));
        converts_literals
            || *result == Type::Void.boxed()
            || types.array_element(result).is_some()
            || !syntax::has_result_of_its_own(&self.closure.body)
    }

    fn agree(&self, one: &Offer, other: &Offer) -> bool {
        let mut pairs = one.parameters.iter().zip(&other.parameters).enumerate();
        one.parameters.len() == other.parameters.len() && pairs.all(|(at, (a, b))| a == b || self.is_declared(at))
    }

    fn is_declared(&self, index: usize) -> bool {
        self.closure.parameters.as_ref().and_then(|all| all.get(index)).is_some_and(|it| it.ty.is_some())
    }

    /// Absent if the overload takes the closure as a plain value.
    fn offer(&self, types: &mut Types<'_, 'p>, applicable: &Applicable<'_, 'p>) -> Option<Offer> {
        let overload = applicable.overload;
        types.probe(|types| {
            let signature = check_applicability(types, overload, self.call, self.shapes).ok()?.signature;
            let (_, shape) = types.closure_target(&overload.parameter(&signature, self.position).0)?;
            let mut known = |ty: &Type| (!types.is_unconstrained(ty)).then(|| types.denotable(ty));
            Some(Offer { parameters: shape.parameters.iter().map(&mut known).collect(), result: known(&shape.result) })
        })
    }
}
