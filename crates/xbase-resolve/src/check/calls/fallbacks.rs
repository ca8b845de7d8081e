//! The library's extensions that a name means only where its other meanings fail, however specific those are.
//!
//! No ordinary search finds them, so they change nothing about a program that compiles without them.

use xbase_common::{Flags, Name};

use super::applicability::{Mismatch, check_applicability};
use super::candidates::{Candidate, Lookup, Precedence, Provenance};
use super::{Call, CallStyle, library};
use crate::check::{Checker, Expect};
use crate::model::Callee;
use crate::types::ClassType;

/// Of two that fit, the earlier wins: the sum of `#[]` is an `int`.
const SUMS: &[&str] = &[
    "xbase/runtime/Sums$OfInt",
    "xbase/runtime/Sums$OfLong",
    "xbase/runtime/Sums$OfDouble",
    "xbase/runtime/Sums$OfFloat",
    "xbase/runtime/Sums$OfBigDecimal",
    "xbase/runtime/Sums$OfBigInteger",
];

/// Names, and the classes that declare them. A class is read only for a call of one of its names.
const FALLBACKS: [(&[&str], &[&str]); 4] = [
    (&["sum", "average"], SUMS),
    (&["count", "distinct", "sortByDescending", "zip", "chunked", "partition"], &["xbase/runtime/Iterables"]),
    (&["rounded", "limited"], &["xbase/runtime/Numbers"]),
    (&["toInt", "toLong", "toDouble", "toBigDecimal"], &["xbase/runtime/NumberParsing"]),
];

impl<'p> Checker<'_, 'p> {
    /// The fallbacks among which to resolve the call, if it should not be resolved as if there were none.
    pub(super) fn needed_fallbacks(&mut self, call: &mut Call<'p>, expect: &Expect) -> Option<Vec<Candidate<'p>>> {
        let fallbacks = self.fallbacks(call, call.name.name);
        if fallbacks.is_empty() {
            return None;
        }
        let mut rivals = self.candidates(call, Lookup::Everything);
        rivals.extend(self.statics_of_receiver(call));
        let is_needed = if rivals.is_empty() {
            true
        } else if !self.any_takes_receiver(call, &fallbacks) {
            false
        } else {
            !self.any_takes_receiver(call, &rivals) || self.compiles_only_among(call, &fallbacks, expect)
        };
        if !is_needed {
            return None;
        }
        for receiver in fallbacks.iter().filter_map(|it| it.precedence.receiver) {
            call.receivers[receiver].ty = self.resolve_type(&call.receivers[receiver].ty);
        }
        Some(fallbacks)
    }

    /// Whether a fallback takes that many arguments.
    pub(in crate::check) fn has_fallback(&self, call: &Call<'p>) -> bool {
        !call.overloads(&self.fallbacks(call, call.name.name)).is_empty()
    }

    /// What the editor offers for the name: its ordinary meanings, and then the fallbacks that take the receiver.
    pub(in crate::check) fn offered_candidates(&mut self, call: &mut Call<'p>, lookup: Lookup) -> Vec<Candidate<'p>> {
        let mut candidates = self.candidates(call, lookup);
        if lookup == Lookup::Everything {
            candidates.extend(self.fitting_fallbacks(call, call.name.name));
        }
        candidates
    }

    /// The names of those that take one of the call's receivers.
    pub(super) fn fallback_names(&mut self, call: &Call<'p>) -> Vec<String> {
        let names = FALLBACKS.iter().flat_map(|(names, _)| names.iter());
        names
            .filter(|name| !self.fitting_fallbacks(call, Name::new(name)).is_empty())
            .map(|it| it.to_string())
            .collect()
    }

    fn fitting_fallbacks(&mut self, call: &Call<'p>, name: Name) -> Vec<Candidate<'p>> {
        let mut fallbacks = self.fallbacks(call, name);
        fallbacks.retain(|candidate| self.takes_receiver(call, candidate));
        fallbacks
    }

    /// Those that could take a receiver, going by erased types. It solves no type.
    fn fallbacks(&self, call: &Call<'p>, name: Name) -> Vec<Candidate<'p>> {
        if !self.file.dialect.additions || call.style == CallStyle::Assignment {
            return Vec::new();
        }
        let Some((_, classes)) = FALLBACKS.iter().find(|(names, _)| names.contains(&name.as_str())) else {
            return Vec::new();
        };
        // A host may have put another runtime on the class path.
        let classes = classes.iter().map(|it| Name::new(it)).filter(|&it| self.types.classes.find(it).is_some());
        let mut found = Vec::new();
        for method in classes.flat_map(|class| self.types.classes.methods(class, name).to_vec()) {
            for (index, receiver) in call.receivers.iter().enumerate() {
                let extends = |&erased| library::extends(&self.types, method.symbol, erased);
                if method.symbol.flags.contains(Flags::PUBLIC) && self.erasures(&receiver.ty).iter().any(extends) {
                    let precedence = Precedence {
                        is_extension: true,
                        provenance: Provenance::Library,
                        receiver: Some(index),
                        distance: 0,
                        spelling: 0,
                    };
                    let class = ClassType::new(method.owner.name, []);
                    found.push(Candidate { precedence, ..Candidate::of_class(Callee::Method(method), class) });
                }
            }
        }
        found
    }

    fn any_takes_receiver(&mut self, call: &Call<'p>, candidates: &[Candidate<'p>]) -> bool {
        call.overloads(candidates).iter().any(|overload| self.takes_receiver(call, overload.candidate))
    }

    fn takes_receiver(&mut self, call: &Call<'p>, candidate: &Candidate<'p>) -> bool {
        let overload = super::Overload { candidate, is_expanded: false };
        self.types
            .probe(|types| !matches!(check_applicability(types, overload, call, &[]), Err(Mismatch::Receiver { .. })))
    }

    fn compiles_only_among(&mut self, call: &Call<'p>, fallbacks: &[Candidate<'p>], expect: &Expect) -> bool {
        // Rehearsals within rehearsals would take time exponential in the nesting.
        !self.is_rehearsal
            && !self.rehearse(|copy| drop(copy.resolve_without_fallbacks(call.clone(), expect)))
            && self.rehearse(|copy| drop(copy.resolve_among(call.clone(), fallbacks, expect)))
    }
}
