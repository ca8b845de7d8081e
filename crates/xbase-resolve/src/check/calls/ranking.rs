//! Which of two applicable overloads is the better. The rules are those that `just overloads` observes in Eclipse.

use std::cmp::Ordering;

use xbase_common::Flags;

use super::applicability::Applicability;
use super::candidates::{Overload, Precedence, Provenance};
use super::fit::Cost;
use super::specificity::{self, Parameters};
use crate::types::Types;

pub(super) struct Applicable<'c, 'p> {
    pub(super) overload: Overload<'c, 'p>,
    pub(super) applicability: Applicability,
    /// With its one argument gathered into varargs, its result would not have the expected type.
    pub(super) misses_expected_result: bool,
    /// It would widen an inference variable that is older than the arguments.
    pub(super) changes_variable: bool,
    /// It would widen any inference variable, or bound one of which nothing is known.
    pub(super) affects_inference: bool,
    /// The call stands in a class, whose `this` competes with `it`. A variable named `this` comes after `it`.
    pub(super) is_in_class: bool,
    /// Empty while it has no rival.
    pub(super) parameters: Parameters,
}

/// `Less` means that `one` is the better. Like Eclipse's, this order is not transitive.
pub(super) fn compare(types: &mut Types, one: &Applicable, other: &Applicable) -> Ordering {
    compare_before_origins(types, one, other)
        .then_with(|| by_origin(one, other))
        .then_with(|| break_tie(types, one, other))
}

/// Whether Eclipse sees no difference between the two. It does not rank static extensions by their origins.
pub(super) fn is_tie(types: &mut Types, one: &Applicable, other: &Applicable) -> bool {
    let are_extensions = [one, other].iter().all(|it| it.precedence().is_extension && it.is_static());
    compare_before_origins(types, one, other).is_eq() && (are_extensions || by_origin(one, other).is_eq())
}

fn compare_before_origins(types: &mut Types, one: &Applicable, other: &Applicable) -> Ordering {
    compare_before_closures(one, other)
        .then_with(|| by_closures(one, other))
        .then_with(|| by_expansion(one, other))
        .then_with(|| is_hidden(one, other).cmp(&is_hidden(other, one)))
        .then_with(|| one.count(Cost::Boxing).cmp(&other.count(Cost::Boxing)))
        .then_with(|| specificity::compare(types, &one.parameters, &other.parameters))
        .then_with(|| by_kind(one, other))
}

/// The steps that come before the result of a closure counts.
pub(super) fn compare_before_closures(one: &Applicable, other: &Applicable) -> Ordering {
    by_conversions(one, other)
        .then_with(|| by_views(one, other))
        .then_with(|| unless(by_receiver(one, other), by_gathering(one, other)))
}

/// The advantage, unless a drawback outweighs it.
fn unless(advantage: Ordering, drawback: Ordering) -> Ordering {
    if advantage.is_eq() { advantage } else { drawback.then(advantage) }
}

fn by_conversions(one: &Applicable, other: &Applicable) -> Ordering {
    let key = |it: &Applicable| {
        // Of two adaptations, a closure for a type variable is the lesser.
        let copies = it.applicability.fits.iter().filter(|fit| fit.cost == Cost::Adaptation && fit.closure.is_none());
        let counts = (it.count(Cost::LastResort), it.count(Cost::Adaptation), copies.count());
        (it.misses_expected_result, counts, it.changes_variable)
    };
    key(one).cmp(&key(other))
}

/// Fewer views win, unless they come with varargs. Empty varargs count only if both take the receiver the same way.
fn by_views(one: &Applicable, other: &Applicable) -> Ordering {
    let is_same_style = one.precedence().is_extension == other.precedence().is_extension;
    let varargs = if is_same_style { by_expansion(one, other) } else { by_gathering(one, other) };
    let receivers = one.applicability.converts_function_receiver.cmp(&other.applicability.converts_function_receiver);
    unless(one.count(Cost::View).cmp(&other.count(Cost::View)), receivers.then(varargs))
}

/// A member beats an extension, `it` beats `this`, and a field beats an accessor, however specific the loser is.
fn by_receiver(one: &Applicable, other: &Applicable) -> Ordering {
    let (own, others) = (one.precedence(), other.precedence());
    let mut order = own.is_extension.cmp(&others.is_extension);
    if own.provenance == Provenance::ReceiverClass || others.provenance == Provenance::ReceiverClass {
        // A static member of `it` is the exception: it loses to an extension.
        order = order.reverse();
    }
    if own.receiver.is_some() && others.receiver.is_some() && !one.is_in_class {
        order = order.then(own.receiver.cmp(&others.receiver));
    }
    if own.provenance == Provenance::Member && others.provenance == Provenance::Member {
        // In `Type.name`, a static member has no receiver, and beats a member of the `Class`.
        order = order.then(own.receiver.is_some().cmp(&others.receiver.is_some()));
        if own.receiver == others.receiver {
            order = order.then(own.spelling.cmp(&others.spelling));
        }
    }
    order
}

pub(super) fn by_closures(one: &Applicable, other: &Applicable) -> Ordering {
    let closures = |it: &Applicable| it.applicability.fits.iter().filter_map(|fit| fit.closure).collect::<Vec<_>>();
    let mut lead = 0;
    for (own, others) in closures(one).into_iter().zip(closures(other)) {
        let mut order = own.lacks_parameter.cmp(&others.lacks_parameter);
        if own.has_target && others.has_target {
            order = order.then(own.drops_value.cmp(&others.drops_value));
        }
        lead += order as i32;
    }
    lead.cmp(&0)
}

/// Varargs lose to a fixed number of parameters, even if they take nothing.
fn by_expansion(one: &Applicable, other: &Applicable) -> Ordering {
    one.overload.is_expanded.cmp(&other.overload.is_expanded)
}

/// Varargs that take arguments lose to those that take none, and to a fixed number of parameters.
fn by_gathering(one: &Applicable, other: &Applicable) -> Ordering {
    (one.applicability.gathered > 0).cmp(&(other.applicability.gathered > 0))
}

/// An instance method hides what is imported, and one of an extension provider also hides static extensions.
fn is_hidden(one: &Applicable, rival: &Applicable) -> bool {
    let Precedence { provenance, is_extension, .. } = one.precedence();
    let is_imported = (Provenance::NamedImport..=Provenance::Library).contains(&provenance);
    (is_imported || is_extension && one.is_static()) && !rival.is_static()
}

fn by_kind(one: &Applicable, other: &Applicable) -> Ordering {
    let key = |it: &Applicable| {
        (it.is_static(), it.precedence().provenance == Provenance::ReceiverClass, it.overload.candidate.is_varargs())
    };
    key(one).cmp(&key(other))
}

fn by_origin(one: &Applicable, other: &Applicable) -> Ordering {
    let key = |it: &Applicable| {
        let Precedence { provenance, receiver, distance, spelling, .. } = it.precedence();
        (provenance, receiver, distance, spelling)
    };
    key(one).cmp(&key(other))
}

/// Eclipse calls most of what comes this far ambiguous. Here one wins that is no worse for any argument.
fn break_tie(types: &Types, one: &Applicable, other: &Applicable) -> Ordering {
    let order = by_each_argument(types, one, other);
    match (one.applicability.gathered, other.applicability.gathered) {
        (0, _) | (_, 0) => order,
        (own, others) => order.then(own.cmp(&others)),
    }
}

/// `Equal` also where each is the better for some argument.
pub(super) fn by_each_argument(types: &Types, one: &Applicable, other: &Applicable) -> Ordering {
    let is_no_worse = |one: &Applicable, other: &Applicable| {
        let detour = |it: &Applicable, position: usize| it.applicability.fits.get(position).map(|fit| fit.detour);
        let pairs = one.parameters.erased.iter().zip(&other.parameters.erased);
        pairs.enumerate().all(|(position, (&own, &others))| match detour(one, position).cmp(&detour(other, position)) {
            Ordering::Equal => specificity::is_erased_subtype(types, own, others),
            order => order.is_lt(),
        })
    };
    is_no_worse(other, one).cmp(&is_no_worse(one, other))
}

impl Applicable<'_, '_> {
    pub(super) fn precedence(&self) -> Precedence {
        self.overload.candidate.precedence
    }

    fn is_static(&self) -> bool {
        self.overload.candidate.callee.flags().contains(Flags::STATIC)
    }

    fn count(&self, cost: Cost) -> usize {
        let receiver = usize::from(cost == Cost::View && self.applicability.views_receiver_as_list);
        receiver + self.applicability.fits.iter().filter(|fit| fit.cost == cost).count()
    }
}
