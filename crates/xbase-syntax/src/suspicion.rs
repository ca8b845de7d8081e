//! Mistakes that parse, because the misused word is also a name.

use std::collections::HashSet;

use xbase_common::{Diagnostic, Span};

use crate::tree::File;

/// A word that was read as a name, but is a misplaced keyword unless something of that name exists.
#[derive(Clone, Debug)]
pub struct Suspicion {
    pub(crate) word: Span,
    pub(crate) error: Diagnostic,
    /// What is misread along with the word.
    pub(crate) extent: Span,
}

impl File {
    /// Where a later stage found an error on a suspected word, names the broken rule of syntax in its place.
    pub fn confirm_suspicions(&self, diagnostics: &mut Vec<Diagnostic>) {
        if self.suspicions.is_empty() {
            return;
        }
        let errors: HashSet<Span> = diagnostics.iter().filter(|it| it.is_error()).map(|error| error.span).collect();
        let mut confirmed: Vec<_> = self.suspicions.iter().filter(|it| errors.contains(&it.word)).collect();
        confirmed.sort_by_key(|suspicion| suspicion.extent);
        confirmed.dedup_by_key(|suspicion| suspicion.error.span);
        diagnostics.retain(|diagnostic| {
            let earlier = &confirmed[..confirmed.partition_point(|it| it.extent.start <= diagnostic.span.start)];
            earlier.last().is_none_or(|suspicion| suspicion.extent.end < diagnostic.span.end)
        });
        diagnostics.extend(confirmed.iter().map(|suspicion| suspicion.error.clone()));
    }
}
