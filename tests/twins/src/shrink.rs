//! Makes a failing program small, by generating it again with some of its nodes edited.

use std::collections::HashSet;
use std::mem::discriminant;

use crate::generate::{Edits, draft};
use crate::{Difference, Failure, Program};

/// Variants that are compared at once.
const BATCH: usize = 12;

pub(crate) fn shrink(
    seed: u64,
    mut difference: Difference,
    mut compare: impl FnMut(&[Program]) -> Vec<Option<Difference>>,
) -> Failure {
    let mut edits = Edits::new();
    let mut best = draft(seed, &edits);
    let (mut tried, mut has_shrunk) = (HashSet::new(), false);
    loop {
        let mut variants = Vec::new();
        for (node, recipe) in best.simplifications() {
            if variants.len() == BATCH {
                break;
            }
            if tried.insert((node, recipe)) {
                let mut edits = edits.clone();
                edits.insert(node, recipe);
                let variant = draft(seed, &edits);
                if variant.program.all_xbase().len() < best.program.all_xbase().len() {
                    variants.push(((node, recipe), variant));
                }
            }
        }
        // What could not go while it was in use may go now.
        if variants.is_empty() && std::mem::take(&mut has_shrunk) {
            tried.clear();
            continue;
        }
        if variants.is_empty() {
            return Failure { seed, program: best.program, difference };
        }
        let programs: Vec<_> = variants.iter().map(|(_, variant)| variant.program.clone()).collect();
        let mut failing = Vec::new();
        for ((edit, variant), found) in variants.into_iter().zip(compare(&programs)) {
            if let Some(found) = found.filter(|found| is_alike(found, &difference)) {
                // It may still help after the best of this batch.
                tried.remove(&edit);
                failing.push((edit, variant, found));
            }
        }
        let smallest = failing.into_iter().min_by_key(|(_, variant, _)| variant.program.all_xbase().len());
        if let Some(((node, edit), variant, found)) = smallest {
            edits.insert(node, edit);
            (best, difference, has_shrunk) = (variant, found, true);
        }
    }
}

fn is_alike(one: &Difference, other: &Difference) -> bool {
    match (one, other) {
        (Difference::Rejected { code: one, .. }, Difference::Rejected { code: other, .. }) => one == other,
        _ => discriminant(one) == discriminant(other),
    }
}
