//! The choice among the overloads of a call.

use super::Call;
use super::applicability::check_applicability;
use super::arguments::ArgumentShape;
use super::candidates::{Overload, Provenance};
use super::deciding_closures::disagree_on_a_closure;
use super::dispatchers::compete_as_case;
use super::ranking::{self, Applicable};
use super::specificity::Parameters;
use crate::check::{Checker, Expect};
use crate::types::Types;

pub(super) enum Failure<'c, 'p> {
    NoneFits,
    Ambiguous(Vec<Overload<'c, 'p>>),
}

impl<'p> Checker<'_, 'p> {
    pub(super) fn choose_overload<'c>(
        &mut self,
        call: &mut Call<'p>,
        mut overloads: Vec<Overload<'c, 'p>>,
        expect: &Expect,
    ) -> Result<Overload<'c, 'p>, Failure<'c, 'p>> {
        if overloads.is_empty() {
            return Err(Failure::NoneFits);
        }
        let older_variables = self.types.variable_count();
        let is_in_class = !self.scope.instances.is_empty();
        let mut shapes = self.argument_shapes(call);
        loop {
            let trial = Trial { call, shapes: &shapes, expect, older_variables, is_in_class };
            let applicable = trial.applicable_among(&mut self.types, &overloads);
            let best = best_of(&mut self.types, applicable.iter());
            if applicable.len() > 1 && self.check_deciding_closure(call, &mut shapes, &best, &applicable) {
                overloads = applicable.iter().map(|it| it.overload).collect();
                continue;
            }
            let best = prefer_nearer(&mut self.types, call, &shapes, best, &applicable);
            return match best[..] {
                [] => Err(Failure::NoneFits),
                [only] => Ok(only.overload),
                // The library's overloads agree with each other wherever several fit.
                [first, ..] if first.precedence().provenance == Provenance::Library => Ok(first.overload),
                _ => best_of_nearest(&mut self.types, &applicable)
                    .ok_or_else(|| Failure::Ambiguous(best.iter().map(|it| it.overload).collect())),
            };
        }
    }
}

/// Each overload in turn meets the best so far, so the result is never empty, even where the order is circular.
fn best_of<'a, 'c, 'p>(
    types: &mut Types,
    applicable: impl Iterator<Item = &'a Applicable<'c, 'p>>,
) -> Vec<&'a Applicable<'c, 'p>> {
    let mut best: Vec<&Applicable> = Vec::new();
    for challenger in applicable {
        let orders: Vec<_> = best.iter().map(|known| ranking::compare(types, known, challenger)).collect();
        if orders.iter().all(|order| order.is_ge()) {
            best = best.into_iter().zip(orders).filter(|(_, order)| order.is_eq()).map(|(known, _)| known).collect();
            best.push(challenger);
        }
    }
    best
}

/// Where a closure's body cannot be tried for both, a more specific overload is a guess, and so the nearer one wins.
fn prefer_nearer<'a, 'c, 'p>(
    types: &mut Types<'_, 'p>,
    call: &Call<'p>,
    shapes: &[ArgumentShape],
    best: Vec<&'a Applicable<'c, 'p>>,
    applicable: &'a [Applicable<'c, 'p>],
) -> Vec<&'a Applicable<'c, 'p>> {
    let Some(&leader) = best.first() else { return best };
    let is_nearer_rival = |rival: &&Applicable<'c, 'p>| {
        rival.precedence().provenance < leader.precedence().provenance
            && rival.precedence().is_extension == leader.precedence().is_extension
            && ranking::compare_before_closures(leader, rival).is_eq()
            && disagree_on_a_closure(types, call, shapes, [leader, rival])
    };
    let nearer: Vec<_> = applicable.iter().filter(is_nearer_rival).collect();
    match best_of(types, nearer.into_iter())[..] {
        [only] => vec![only],
        _ => best,
    }
}

/// Imports that tie with each other do not spoil a call that the file's own function can take.
fn best_of_nearest<'c, 'p>(types: &mut Types, applicable: &[Applicable<'c, 'p>]) -> Option<Overload<'c, 'p>> {
    let is_near = |it: &&Applicable| it.precedence().provenance <= Provenance::File;
    match best_of(types, applicable.iter().filter(is_near))[..] {
        [only] => Some(only.overload),
        _ => None,
    }
}

/// What each overload is tried against.
struct Trial<'a, 'p> {
    call: &'a Call<'p>,
    shapes: &'a [ArgumentShape],
    expect: &'a Expect,
    /// How many inference variables there were before the arguments were checked.
    older_variables: usize,
    is_in_class: bool,
}

impl<'p> Trial<'_, 'p> {
    fn applicable_among<'c>(&self, types: &mut Types<'_, 'p>, all: &[Overload<'c, 'p>]) -> Vec<Applicable<'c, 'p>> {
        let mut applicable: Vec<_> = all.iter().filter_map(|&overload| self.applicable(types, overload)).collect();
        // `list.addAll(1, array)` inserts, though the library's `addAll` would take anything.
        if applicable.iter().any(|it| it.precedence().provenance == Provenance::Member) {
            applicable.retain(|it| !it.overload.is_expanded || it.precedence().provenance != Provenance::Library);
        }
        if applicable.len() > 1 {
            let hopeless = applicable.extract_if(.., |rival| {
                rival.parameters = Parameters::of(types, rival.overload, self.call);
                !compete_as_case(types, rival, self.call, self.shapes)
            });
            let hopeless: Vec<_> = hopeless.collect();
            if applicable.is_empty() {
                return hopeless;
            }
        }
        applicable
    }

    fn applicable<'c>(&self, types: &mut Types<'_, 'p>, overload: Overload<'c, 'p>) -> Option<Applicable<'c, 'p>> {
        let (applicability, changes) = types.probe_for_changes(self.older_variables, |types| {
            check_applicability(types, overload, self.call, self.shapes).ok()
        });
        Some(Applicable {
            overload,
            applicability: applicability?,
            misses_expected_result: self.misses_expected_result(types, overload),
            changes_variable: changes > 0,
            is_in_class: self.is_in_class,
            parameters: Parameters::default(),
        })
    }

    fn misses_expected_result(&self, types: &mut Types<'_, 'p>, overload: Overload<'_, 'p>) -> bool {
        let has_fixed_rival = overload.is_expanded && self.shapes.len() == overload.candidate.arity();
        let Some(place) = self.expect.ty().filter(|place| has_fixed_rival && !types.is_open(place)) else {
            return false;
        };
        types.probe(|types| {
            let result = check_applicability(types, overload, self.call, self.shapes).map(|it| it.signature.result);
            result.is_ok_and(|result| types.has_open_variable(&result) && types.convert(&result, place).is_none())
        })
    }
}
