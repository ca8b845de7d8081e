//! What an unknown name may have been meant as: a similar name, or a class that is not imported.

use xbase_common::{Flags, Name};
use xbase_syntax::tree::Identifier;

use crate::model::{Classes, File, path_text};
use crate::problems::{NameProblem, Suggestion};

const MOST_IMPORTS_OFFERED: usize = 3;

/// Names that are easily taken for each other, though they are not spelt alike.
const SYNONYMS: [&[&str]; 2] = [&["size", "length"], &["null", "nil", "None"]];

/// For a simple name that looks like a class's. `known` are the other names that could have stood there.
pub(crate) fn suggest_class(classes: &Classes, file: &File, name: Name, mut known: Vec<String>) -> Suggestion {
    if !classes.program.wants_suggestions() {
        return Suggestion::None;
    }
    let importable = classes_named(classes, &name);
    if !importable.is_empty() {
        let with_edit = |class: String| {
            let edit = file.import_edit(&class);
            (class, edit)
        };
        return Suggestion::Imports(importable.into_iter().take(MOST_IMPORTS_OFFERED).map(with_edit).collect());
    }
    let implicit = classes.program.class_names("java/lang/").map(|class| &class["java/lang/".len()..]);
    known.extend(implicit.filter(|rest| !rest.contains(['/', '$'])).map(str::to_owned));
    known.extend(file.imports.classes.keys().map(Name::to_string));
    similar_name(name, known)
}

/// The problem with a qualified name that names nothing. `unknown` makes it, unless a later Java has that class.
pub(super) fn unknown_qualified_name(
    classes: &Classes,
    path: &[Identifier],
    unknown: impl FnOnce(String, Suggestion) -> NameProblem,
) -> NameProblem {
    let written = path_text(path);
    if !classes.program.wants_suggestions() {
        return unknown(written, Suggestion::None);
    }
    let (class_path, internal) = (classes.program.class_path, written.replace('.', "/"));
    if let Some(release) = class_path.release()
        && class_path.class_beyond_release(Name::new(&internal)).is_some()
    {
        return NameProblem::ClassBeyondRelease { path: written, release };
    }
    let elsewhere = path.last().and_then(|last| classes_named(classes, &last.name).into_iter().next());
    let better = elsewhere.or_else(|| {
        let similar = classes.program.class_names("").filter(|class| class.len().abs_diff(internal.len()) <= 2);
        nearest(&written, similar.map(|class| class.replace(['/', '$'], ".")), 2)
    });
    unknown(written, better.map_or(Suggestion::None, Suggestion::Similar))
}

pub(crate) fn similar_name(name: Name, known: Vec<String>) -> Suggestion {
    let synonyms = SYNONYMS.iter().find(|words| words.contains(&name.as_str())).copied().unwrap_or_default();
    let synonym = known.iter().find(|known| name != known.as_str() && synonyms.contains(&known.as_str())).cloned();
    let most_edits = (name.chars().count() + 1) / 4;
    synonym.or_else(|| nearest(&name, known.into_iter(), most_edits)).map_or(Suggestion::None, Suggestion::Similar)
}

/// The public classes of a simple name, the likeliest first.
fn classes_named(classes: &Classes, simple_name: &str) -> Vec<String> {
    let is_named = |class: &&str| class.strip_suffix(simple_name).is_some_and(|outer| outer.ends_with(['/', '$']));
    let is_public = |class: &&str| classes.has_flag(Name::new(class), Flags::PUBLIC);
    let mut found: Vec<&str> = classes.program.class_names("").filter(is_named).filter(is_public).collect();
    found.sort_by_key(|class| likelihood(class));
    found.into_iter().map(|class| class.replace(['/', '$'], ".")).collect()
}

/// Sorts first the classes that people are most likely to mean.
pub fn likelihood(class: &str) -> impl Ord + use<> {
    let is_obscure =
        ["java/awt/", "javax/", "com/sun/", "jdk/", "sun/", "org/w3c/"].iter().any(|it| class.starts_with(it));
    (is_obscure, class.contains('$'), !class.starts_with("java/util/"), class.len())
}

/// By edit distance, where case counts for nothing and a swap of two letters as one edit.
fn nearest(written: &str, known: impl Iterator<Item = String>, most_edits: usize) -> Option<String> {
    let lowered = written.to_lowercase();
    let similar = known.filter(|name| name != written && name.len().abs_diff(written.len()) <= most_edits);
    let rated = similar.map(|name| (strsim::osa_distance(&lowered, &name.to_lowercase()), name));
    rated.filter(|(edits, _)| *edits <= most_edits).min().map(|(_, name)| name)
}
