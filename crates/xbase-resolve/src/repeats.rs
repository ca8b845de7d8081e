//! One mistake gives one error, however often it shows.

use rustc_hash::FxHashMap;
use xbase_common::{Diagnostic, Label};

use crate::codes;

const MOST_REPEATS_MARKED: usize = 3;

/// Within one body, an unknown name lacks one declaration.
pub(crate) fn merge_in_body(diagnostics: &mut Vec<Diagnostic>) {
    merge(diagnostics, |error| (error.code == codes::UNKNOWN_NAME).then_some(&error.message));
}

/// Within one file, an unknown type lacks one import, and a broken class is broken once.
pub(crate) fn merge_in_file(diagnostics: &mut Vec<Diagnostic>) {
    let is_of_class_path = |error: &Diagnostic| {
        [codes::UNREADABLE_CLASS, codes::MISSING_CLASS, codes::CYCLIC_HIERARCHY].contains(&error.code)
    };
    // Any member or supertype that seems to be missing may be in the class that could not be read.
    if diagnostics.iter().any(is_of_class_path) {
        diagnostics.retain(is_of_class_path);
    }
    merge(diagnostics, |error| {
        let import = error.fixes.first().filter(|fix| fix.edit.replacement.trim_start().starts_with("import "));
        import
            .map(|fix| &fix.title)
            .or((error.code == codes::UNKNOWN_TYPE || is_of_class_path(error)).then_some(&error.message))
    });
}

/// Of those with one cause, the first stays, with labels at the next few.
fn merge(diagnostics: &mut Vec<Diagnostic>, cause: impl Fn(&Diagnostic) -> Option<&String>) {
    diagnostics.sort_by_key(|diagnostic| diagnostic.span.start);
    let mut firsts: FxHashMap<String, usize> = FxHashMap::default();
    for diagnostic in std::mem::take(diagnostics) {
        let position = diagnostics.len();
        match cause(&diagnostic).map_or(position, |cause| *firsts.entry(cause.clone()).or_insert(position)) {
            first if first == position => diagnostics.push(diagnostic),
            first => {
                let first = &mut diagnostics[first];
                if first.labels.len() < MOST_REPEATS_MARKED && diagnostic.span.start >= first.span.end {
                    first.labels.push(Label { span: diagnostic.span, message: "also here".into() });
                }
            }
        }
    }
}
