//! The nearest overload: among those that need no conversion beyond Java's, Java's choice from the nearest origin.
//!
//! It settles the calls that the ranking leaves open. Released programs rely on this order, so it must not change.

use std::cmp::Ordering;

use super::candidates::{Precedence, Provenance};
use super::ranking::{self, Applicable};
use crate::types::{ConversionRank, Types};

/// Those that no other is nearer than.
pub(super) fn all<'a, 'c, 'p>(types: &Types, applicable: &'a [Applicable<'c, 'p>]) -> Vec<&'a Applicable<'c, 'p>> {
    applicable.iter().filter(|it| is_nearest(types, it, applicable)).collect()
}

/// Drops all but the nearest.
pub(super) fn retain(types: &Types, applicable: &mut Vec<Applicable>) {
    let verdicts: Vec<bool> = applicable.iter().map(|it| is_nearest(types, it, applicable)).collect();
    let mut verdicts = verdicts.into_iter();
    applicable.retain(|_| verdicts.next() == Some(true));
}

fn is_nearest(types: &Types, one: &Applicable, applicable: &[Applicable]) -> bool {
    applicable.iter().all(|other| compare(types, one, other).is_le())
}

/// `Less` means that `one` is the nearer.
fn compare(types: &Types, one: &Applicable, other: &Applicable) -> Ordering {
    key(one).cmp(&key(other)).then_with(|| ranking::by_each_argument(types, one, other))
}

fn key(it: &Applicable) -> impl Ord + use<> {
    let fits = &it.applicability.fits;
    let needs = |rank| it.applicability.views_receiver_as_list || fits.iter().any(|fit| fit.rank >= rank);
    let lacks_it = fits.iter().filter_map(|fit| fit.closure).any(|fit| fit.has_target && fit.lacks_parameter);
    let Precedence { is_extension, provenance, receiver, distance, spelling } = it.precedence();
    // All imports are equally near.
    let is_imported = (Provenance::NamedImport..Provenance::Library).contains(&provenance);
    let origin = if is_imported { Provenance::NamedImport } else { provenance };
    (
        (it.misses_expected_result, needs(ConversionRank::Adaptation), it.affects_inference),
        (is_extension, origin, receiver, distance, spelling),
        (it.overload.is_expanded, needs(ConversionRank::Boxing), lacks_it),
    )
}
