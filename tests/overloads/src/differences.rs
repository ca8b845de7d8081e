//! The ways in which our choice may differ from Eclipse's.

use crate::question::Overload;
use crate::vocabulary::COLLECTIONS;
use crate::{Answer, Outcome};

/// A row of the table of overloads in `docs/differences.md`.
pub struct KnownDifference {
    /// The text of its first cell.
    pub title: &'static str,
    pub(crate) explains: fn(&Outcome) -> bool,
}

/// The first that applies counts.
pub const KNOWN_DIFFERENCES: [KnownDifference; 12] = [
    KnownDifference { title: "A `byte` for a `char`", explains: byte_for_char },
    KnownDifference { title: "A declared operator on primitives alone", explains: operator_on_primitives },
    KnownDifference {
        title: "A call that Eclipse finds ambiguous",
        explains: |it| it.only_we_accept("ambiguous_feature_call"),
    },
    KnownDifference {
        title: "An untyped closure for `Object`",
        explains: |it| it.only_we_accept("too_little_type_information"),
    },
    KnownDifference {
        title: "An overload that could take `this` first",
        explains: |it| it.only_we_accept("static_access_to_instance_member"),
    },
    KnownDifference { title: "A conversion that Eclipse lacks", explains: conversion_of_ours },
    KnownDifference { title: "A misfit that Eclipse prefers", explains: prefers_misfit },
    KnownDifference {
        title: "Overloads that give a closure different parameters",
        explains: closure_parameters_differ,
    },
    KnownDifference { title: "One type variable in two parameters", explains: repeated_type_variable },
    KnownDifference { title: "Three or more overloads, of which none beats all", explains: depends_on_order },
    KnownDifference { title: "A collection for an array, beside another overload", explains: array_against_collection },
    KnownDifference { title: "Generic parameters that compete", explains: generic_parameters_compete },
];

fn byte_for_char(outcome: &Outcome) -> bool {
    let takes_char = |overload: &Overload| overload.parameters.iter().any(|ty| ty.starts_with("char"));
    outcome.question.mentions("aByte") && outcome.overload(&outcome.eclipse).is_some_and(takes_char)
}

fn operator_on_primitives(outcome: &Outcome) -> bool {
    const PRIMITIVES: [&str; 6] = ["1", "aByte", "aChar", "anInt", "aLong", "aDouble"];
    let mut operands = outcome.question.call.split([' ', '+', '-', '/', '<', '=']).filter(|word| !word.is_empty());
    matches!(outcome.ours, Answer::Other(_)) && operands.all(|operand| PRIMITIVES.contains(&operand))
}

/// Eclipse refuses our choice even where it has no rival.
fn conversion_of_ours(outcome: &Outcome) -> bool {
    let Some(ours) = outcome.overload(&outcome.ours) else { return false };
    let takes = |start: &str| ours.parameters.iter().any(|ty| ty.starts_with(start));
    let passes = |argument| outcome.question.mentions(argument);
    let has_conversion = ["function", "javaFunction", "procedure"].into_iter().any(passes)
        || passes("1") && takes("short")
        || (passes("objectArray") || passes("1")) && takes("List<? super")
        || passes("null") && takes("int[]");
    has_conversion && !outcome.is_chosen_alone
}

/// Eclipse settles on another overload, or another way to pass `it`, and then finds that the arguments do not fit it.
fn prefers_misfit(outcome: &Outcome) -> bool {
    let Answer::Refused(reason) = &outcome.eclipse else { return false };
    let Some(("incompatible_types", linked)) = reason.split_once(' ') else { return false };
    // The library's overloads cannot be told apart by their results.
    matches!(outcome.ours, Answer::Other(_))
        || Answer::parse(linked) != outcome.ours
        || outcome.question.call.starts_with("val it")
}

fn depends_on_order(outcome: &Outcome) -> bool {
    outcome.question.overloads.len() > 2 && (outcome.pair_agrees || outcome.ours == Answer::Refused("E0302".into()))
}

/// Eclipse checks a closure once for each overload, and so can tell them apart by its body.
fn closure_parameters_differ(outcome: &Outcome) -> bool {
    let Some(chosen) = outcome.overload(&outcome.eclipse) else { return false };
    let others = outcome.question.overloads.iter().map(closure_parameters);
    // The library's `exists` passes the element.
    let mut rivals = others.chain(outcome.question.mentions("exists").then(|| vec!["E"]));
    outcome.question.has_untyped_closure() && rivals.any(|rival| rival != closure_parameters(chosen))
}

/// For each parameter that a closure could implement, what it would be passed.
fn closure_parameters(overload: &Overload) -> Vec<&'static str> {
    let passed = overload.parameters.iter().filter_map(|ty| match ty.split(['<', '.']).next()? {
        "Function1" if ty.contains("super Integer") => Some("Integer"),
        "Function1" | "Procedure1" | "Function" | "Consumer" | "Predicate" | "ToIntFunction" => Some("String"),
        "Function2" | "Comparator" => Some("String, String"),
        "Function0" | "Procedure0" | "Runnable" | "Callable" | "Supplier" => Some(""),
        _ => None,
    });
    passed.collect()
}

fn repeated_type_variable(outcome: &Outcome) -> bool {
    let repeats = |overload: &Overload| {
        let mentions =
            |ty: &&String| ty.split(|letter: char| !letter.is_alphabetic()).any(|word| word == "T" || word == "N");
        overload.parameters.iter().filter(mentions).count() > 1
    };
    [&outcome.ours, &outcome.eclipse].into_iter().any(|answer| outcome.overload(answer).is_some_and(repeats))
}

fn array_against_collection(outcome: &Outcome) -> bool {
    let is_array = |ty: &str| ty.ends_with("[]") || ty.ends_with("...");
    let is_collection =
        |ty: &str| ["List", "ArrayList", "Set", "Collection", "Iterable"].iter().any(|it| ty.starts_with(it));
    let is_passed = |argument: &&str| outcome.question.call.contains(argument);
    let passes_list = COLLECTIONS.arguments.iter().filter(|it| !it.ends_with("Array") && **it != "null").any(is_passed);
    outcome.rival_parameters().any(|(one, other)| match (is_array(one), is_array(other)) {
        (true, true) => passes_list,
        (true, false) => is_collection(other),
        (false, true) => is_collection(one),
        (false, false) => false,
    })
}

/// The two choices differ in several parameters, some of them generic, or in `List<T>` against another `List`.
fn generic_parameters_compete(outcome: &Outcome) -> bool {
    let differing: Vec<_> = outcome.rival_parameters().filter(|(one, other)| one != other).collect();
    match differing[..] {
        [(one, other)] => [(one, other), (other, one)]
            .iter()
            .any(|(one, other)| one.strip_suffix("T>").is_some_and(|class| other.starts_with(class))),
        _ => differing.iter().any(|(one, other)| one.contains('<') || other.contains('<')),
    }
}
