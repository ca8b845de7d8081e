//! Picks among the applicable overloads, by their ranking and by how near they are.

use std::ptr;

use super::arguments::ArgumentShape;
use super::candidates::{Overload, Provenance};
use super::deciding_closures::disagree_on_a_closure;
use super::overloads::Failure;
use super::ranking::{self, Applicable};
use super::{Argument, Call, nearest};
use crate::types::Types;

/// Whether the nearest overloads would be passed over, though an argument that may fit only them is yet to be checked.
pub(super) fn is_guess<'p>(
    types: &mut Types<'_, 'p>,
    call: &Call<'p>,
    shapes: &[ArgumentShape],
    applicable: &[Applicable<'_, 'p>],
) -> bool {
    if applicable.len() < 2 || !call.arguments.iter().any(|it| matches!(it, Argument::Written(_))) {
        return false;
    }
    let nearest = nearest::all(types, applicable);
    let are_nearest = |all: &[&Applicable]| all.iter().all(|&one| nearest.iter().any(|&other| ptr::eq(one, other)));
    let best = best_of(types, applicable.iter());
    !are_nearest(&best) || !are_nearest(&prefer_nearer(types, call, shapes, best, applicable, false))
}

/// The best overload, or where that ties with another, the nearest.
pub(super) fn settle<'c, 'p>(
    types: &mut Types,
    best: &[&Applicable<'c, 'p>],
    applicable: &[Applicable<'c, 'p>],
) -> Result<Overload<'c, 'p>, Failure<'c, 'p>> {
    let leader = best[0];
    // The library's overloads agree with each other wherever several fit.
    let is_library = |it: &Applicable| it.precedence().provenance == Provenance::Library;
    let is_rival = |it: &&Applicable| !(ptr::eq(*it, leader) || is_library(it) && is_library(leader));
    let has_tie = applicable.iter().filter(is_rival).any(|rival| ranking::is_tie(types, leader, rival));
    if has_tie && let [only] = nearest::all(types, applicable)[..] {
        return Ok(only.overload);
    }
    if best.len() == 1 || is_library(leader) {
        return Ok(leader.overload);
    }
    best_of_own(types, applicable).ok_or_else(|| Failure::Ambiguous(best.iter().map(|it| it.overload).collect()))
}

/// Each overload in turn meets the best so far, so the result is never empty, even where the order is circular.
pub(super) fn best_of<'a, 'c, 'p>(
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

/// Of two that give a closure different parameters, the nearer wins, unless its body is known to suit the other better.
pub(super) fn prefer_nearer<'a, 'c, 'p>(
    types: &mut Types<'_, 'p>,
    call: &Call<'p>,
    shapes: &[ArgumentShape],
    best: Vec<&'a Applicable<'c, 'p>>,
    applicable: &'a [Applicable<'c, 'p>],
    is_rehearsed: bool,
) -> Vec<&'a Applicable<'c, 'p>> {
    let Some(&leader) = best.first() else { return best };
    let is_nearer_rival = |rival: &&Applicable<'c, 'p>| {
        rival.precedence().provenance < leader.precedence().provenance
            && rival.precedence().is_extension == leader.precedence().is_extension
            && ranking::compare_before_closures(leader, rival).is_eq()
            && !(is_rehearsed && ranking::by_closures(leader, rival).is_lt())
            && disagree_on_a_closure(types, call, shapes, [leader, rival])
    };
    let nearer: Vec<_> = applicable.iter().filter(is_nearer_rival).collect();
    match best_of(types, nearer.into_iter())[..] {
        [only] => vec![only],
        _ => best,
    }
}

/// Imports that tie with each other do not spoil a call that the file's own function can take.
fn best_of_own<'c, 'p>(types: &mut Types, applicable: &[Applicable<'c, 'p>]) -> Option<Overload<'c, 'p>> {
    let is_near = |it: &&Applicable| it.precedence().provenance <= Provenance::File;
    match best_of(types, applicable.iter().filter(is_near))[..] {
        [only] => Some(only.overload),
        _ => None,
    }
}
