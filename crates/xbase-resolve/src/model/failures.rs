//! Which classes are failures, and where the inferred ones come from.

use std::sync::{Mutex, PoisonError};

use rustc_hash::FxHashMap;
use xbase_common::{Name, Span, name};

use super::{Classes, MemberKey};

/// More than any real hierarchy has, and an end to a corrupt circular one.
const MOST_SUPERCLASSES: usize = 64;

pub(crate) fn failure_class() -> Name {
    name!("xbase/runtime/Failure")
}

impl Classes<'_> {
    /// It reads no class of the JDK, and is silent about one that is missing.
    pub(crate) fn is_failure(&self, class: Name) -> bool {
        let superclass = |class: &Name| Some(self.find(*class)?.superclass.as_ref()?.name);
        let own = std::iter::successors(Some(class), |it| if it.starts_with("java/") { None } else { superclass(it) });
        own.take(MOST_SUPERCLASSES).any(|class| class == failure_class())
    }
}

/// The place in a function's body from which a failure leaves it.
#[derive(Clone, Copy)]
pub(crate) struct FailureSource {
    pub(crate) file: usize,
    pub(crate) span: Span,
    /// Absent for a `throw`.
    pub(crate) callee: Option<(Name, MemberKey)>,
}

/// By function and failure. Each is entered before its function's symbol is known, so every caller finds it.
#[derive(Default)]
pub(crate) struct FailureSources(Mutex<FxHashMap<(MemberKey, Name), FailureSource>>);

impl FailureSources {
    pub(crate) fn enter(&self, function: MemberKey, failure: Name, source: FailureSource) {
        self.0.lock().unwrap_or_else(PoisonError::into_inner).entry((function, failure)).or_insert(source);
    }

    pub(crate) fn find(&self, function: MemberKey, failure: Name) -> Option<FailureSource> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner).get(&(function, failure)).copied()
    }
}
