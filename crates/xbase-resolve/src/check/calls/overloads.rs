//! The choice among the overloads of a call.

use std::mem;

use super::applicability::check_applicability;
use super::arguments::ArgumentShape;
use super::candidates::{Overload, Provenance};
use super::dispatchers::compete_as_case;
use super::ranking::Applicable;
use super::selection::{best_of, is_guess, prefer_nearer, settle};
use super::specificity::Parameters;
use super::{Call, nearest};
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
        let mut is_first_round = true;
        let mut is_rehearsed = false;
        loop {
            let trial = Trial { call, shapes: &shapes, expect, older_variables, is_in_class };
            let mut applicable = trial.applicable_among(&mut self.types, &overloads);
            if mem::take(&mut is_first_round) && is_guess(&mut self.types, call, &shapes, &applicable) {
                is_rehearsed = self.keep_those_that_compile(call, &mut applicable);
            }
            match &applicable[..] {
                [] => return Err(Failure::NoneFits),
                [only] => return Ok(only.overload),
                _ => {}
            }
            let best = best_of(&mut self.types, applicable.iter());
            if !self.check_deciding_closure(call, &mut shapes, &best, &applicable) {
                let best = prefer_nearer(&mut self.types, call, &shapes, best, &applicable, is_rehearsed);
                return settle(&mut self.types, &best, &applicable)
                    .or_else(|failure| self.first_in_host_order(failure));
            }
            overloads = applicable.iter().map(|it| it.overload).collect();
        }
    }

    /// Tells whether any does. Otherwise all stay, so that the call gets the errors of the best.
    fn keep_those_that_compile(&mut self, call: &Call<'p>, applicable: &mut Vec<Applicable<'_, 'p>>) -> bool {
        // Rehearsals within rehearsals would take time exponential in the nesting.
        if self.is_rehearsal {
            nearest::retain(&self.types, applicable);
            return false;
        }
        let fails = |it: &mut Applicable<'_, 'p>| {
            !self.rehearse(|copy| drop(copy.apply_overload(call.clone(), it.overload, &Expect::Anything)))
        };
        let failing: Vec<_> = applicable.extract_if(.., fails).collect();
        if applicable.is_empty() {
            *applicable = failing;
            return false;
        }
        true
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
        let (applicability, effects) =
            types.probe_for_effects(|types| check_applicability(types, overload, self.call, self.shapes).ok());
        Some(Applicable {
            overload,
            applicability: applicability?,
            misses_expected_result: self.misses_expected_result(types, overload),
            changes_variable: effects.widens_one_of_first(self.older_variables),
            affects_inference: effects.any(),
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
