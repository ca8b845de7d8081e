//! The choice among the applicable overloads.

use xbase_syntax::tree::ExprKind;
use xbase_typed::Type as Erased;

use super::applicability::{Applicability, check_applicability};
use super::arguments::ArgumentShape;
use super::candidates::{Overload, Precedence, Provenance};
use super::{Argument, Call};
use crate::check::{Checker, Expect, syntax};
use crate::types::{ConversionRank, Type, Types, widens};

pub(super) enum Failure<'c, 'p> {
    NoneFits,
    Ambiguous(Vec<Overload<'c, 'p>>),
}

/// What is compared before the parameters are, most important first. Less is better.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Rank {
    /// With its one argument gathered into varargs, its result would not have the expected type.
    misses_expected_result: bool,
    adapts: bool,
    /// It would change the solution of an inference variable that is older than the call.
    changes_variable: bool,
    precedence: Precedence,
    is_expanded: bool,
    boxes: bool,
    lacks_it: bool,
}

struct Applicable<'c, 'p> {
    overload: Overload<'c, 'p>,
    rank: Rank,
    costs: Vec<u8>,
}

impl<'p> Checker<'_, 'p> {
    pub(super) fn choose_overload<'c>(
        &mut self,
        call: &mut Call<'p>,
        mut overloads: Vec<Overload<'c, 'p>>,
        expect: &Expect,
    ) -> Result<Overload<'c, 'p>, Failure<'c, 'p>> {
        while !overloads.is_empty() {
            let shapes = self.argument_shapes(call);
            overloads = self.best_overloads(call, &overloads, &shapes, expect);
            match overloads[..] {
                [] => {}
                [best] => return Ok(best),
                _ if self.check_deciding_closure(call, &overloads, &shapes) => {}
                // The library's overloads agree with each other wherever several fit.
                [first, ..] if first.candidate.precedence.provenance == Provenance::Library => return Ok(first),
                _ => return Err(Failure::Ambiguous(overloads)),
            }
        }
        Err(Failure::NoneFits)
    }

    fn best_overloads<'c>(
        &mut self,
        call: &Call<'p>,
        overloads: &[Overload<'c, 'p>],
        shapes: &[ArgumentShape],
        expect: &Expect,
    ) -> Vec<Overload<'c, 'p>> {
        let mut applicable: Vec<Applicable> = overloads
            .iter()
            .filter_map(|&overload| rank_overload(&mut self.types, overload, call, shapes, expect))
            .collect();
        // `list.addAll(1, array)` inserts, though the library's `addAll` would take anything.
        if applicable.iter().any(|it| it.rank.precedence.provenance == Provenance::Member) {
            applicable.retain(|it| !it.rank.is_expanded || it.rank.precedence.provenance != Provenance::Library);
        }
        let best = applicable.iter().map(|it| it.rank).min();
        applicable.retain(|it| Some(it.rank) == best);
        if let [only] = &applicable[..] {
            return vec![only.overload];
        }
        let parameters: Vec<Vec<Erased>> =
            applicable.iter().map(|it| it.overload.erased_parameters(self.types.classes, call)).collect();
        let is_as_good = |one: usize, other: usize| {
            let cost = |index: usize, position: usize| applicable[index].costs.get(position);
            parameters[one].iter().zip(&parameters[other]).enumerate().all(|(position, (&own, &others))| {
                let order = cost(one, position).cmp(&cost(other, position));
                order.is_lt() || order.is_eq() && is_as_specific(&self.types, own, others)
            })
        };
        let indices = 0..applicable.len();
        let is_beaten = |&one: &usize| indices.clone().any(|other| is_as_good(other, one) && !is_as_good(one, other));
        indices.clone().filter(|one| !is_beaten(one)).map(|index| applicable[index].overload).collect()
    }

    /// Where overloads pass a closure the same parameters, its body is checked, once, and its result decides.
    fn check_deciding_closure(
        &mut self,
        call: &mut Call<'p>,
        overloads: &[Overload<'_, 'p>],
        shapes: &[ArgumentShape],
    ) -> bool {
        for position in 0..call.arguments.len() {
            let Argument::Written(written) = call.arguments[position] else { continue };
            let ExprKind::Closure(closure) = &syntax::without_parentheses(written).kind else { continue };
            let offers: Option<Vec<_>> = overloads
                .iter()
                .map(|&overload| offered_parameters(&mut self.types, overload, call, shapes, position))
                .collect();
            let Some([first, others @ ..]) = offers.as_deref() else { continue };
            let is_declared = |index: usize| closure.parameters.as_ref().is_some_and(|all| all[index].ty.is_some());
            let agrees = |offer: &Vec<Option<Type>>| {
                offer.len() == first.len()
                    && (0..first.len()).all(|index| is_declared(index) || offer[index] == first[index])
            };
            if others.iter().all(agrees) {
                let parameters = first.iter().map(|ty| ty.clone().unwrap_or_else(|| self.types.fresh())).collect();
                call.arguments[position] =
                    Argument::Checked(self.check_free_closure(closure, written.span, Some(parameters)), written.span);
                return true;
            }
        }
        false
    }
}

fn rank_overload<'c, 'p>(
    types: &mut Types<'_, 'p>,
    overload: Overload<'c, 'p>,
    call: &Call,
    shapes: &[ArgumentShape],
    expect: &Expect,
) -> Option<Applicable<'c, 'p>> {
    let (fit, changes) = types.probe_for_changes(|types| check_applicability(types, overload, call, shapes).ok());
    let Applicability { rank, costs, lacks_it, .. } = fit?;
    let has_fixed_rival = overload.is_expanded && shapes.len() == overload.candidate.arity();
    let misses_expected_result =
        expect.ty().filter(|place| has_fixed_rival && !types.is_open(place)).is_some_and(|place| {
            types.probe(|types| {
                let result = check_applicability(types, overload, call, shapes).map(|fit| fit.signature.result);
                result.is_ok_and(|result| types.has_open_variable(&result) && types.convert(&result, place).is_none())
            })
        });
    let rank = Rank {
        misses_expected_result,
        adapts: rank == ConversionRank::Adaptation,
        changes_variable: changes > 0,
        precedence: overload.candidate.precedence,
        is_expanded: overload.is_expanded,
        boxes: rank >= ConversionRank::Boxing,
        lacks_it,
    };
    Some(Applicable { overload, rank, costs })
}

/// What the overload would pass to the closure at `position`. A parameter is absent where that is not known.
fn offered_parameters<'p>(
    types: &mut Types<'_, 'p>,
    overload: Overload<'_, 'p>,
    call: &Call,
    shapes: &[ArgumentShape],
    position: usize,
) -> Option<Vec<Option<Type>>> {
    types.probe(|types| {
        let fit = check_applicability(types, overload, call, shapes).ok()?;
        let (_, shape) = types.closure_target(&overload.parameter(&fit.signature, position).0)?;
        Some(shape.parameters.iter().map(|ty| (!types.is_unconstrained(ty)).then(|| types.denotable(ty))).collect())
    })
}

fn is_as_specific(types: &Types, one: Erased, other: Erased) -> bool {
    match (one, other) {
        (Erased::Primitive(one), Erased::Primitive(other)) => widens(one, other),
        _ => types.erasure_fits(one, other),
    }
}
