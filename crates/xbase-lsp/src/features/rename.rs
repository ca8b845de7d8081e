//! Renaming. It knows no rule of scope: it makes the edits on a copy, and sees whether each name kept its meaning.

use std::collections::BTreeMap;
use std::rc::Rc;

use lsp_types::{PrepareRenameResponse, RenameParams, TextDocumentPositionParams, WorkspaceEdit};
use rustc_hash::FxHashSet;
use xbase_common::{Edit, Span};
use xbase_compiler::analysis::{SymbolKind, Target};
use xbase_syntax::TokenKind;

use super::navigation::{uses, with_related};
use super::words::is_name;
use crate::failure::{Failure, Result};
use crate::snapshot::{Cursor, Snapshot};

/// What may stand before the name of a property.
const VERBS: [&str; 5] = ["get", "is", "set", "with", "add"];

/// By file, and in the order of the text.
type Edits = BTreeMap<usize, Vec<Edit>>;

struct Subject<'a> {
    written: Span,
    /// With the methods that must keep the same name, since one overrides another.
    targets: Vec<Target>,
    declared: &'a str,
}

pub(super) fn prepare(
    snapshot: &Snapshot,
    params: TextDocumentPositionParams,
) -> Result<Option<PrepareRenameResponse>> {
    let cursor = snapshot.cursor(&params)?;
    let Subject { written, declared, .. } = subject(snapshot, cursor)?;
    let range = snapshot.files[cursor.file].source.range(written);
    Ok(Some(PrepareRenameResponse::RangeWithPlaceholder { range, placeholder: declared.into() }))
}

pub(super) fn rename(snapshot: &Snapshot, params: RenameParams) -> Result<Option<WorkspaceEdit>> {
    let Subject { targets, declared, .. } = subject(snapshot, snapshot.cursor(&params.text_document_position)?)?;
    let name = params.new_name.trim();
    validate(name)?;
    let mut edits = Edits::new();
    for (file, occurrence) in uses(snapshot, &targets, &snapshot.all())? {
        let replacement = respell(snapshot.files[file].source.slice(occurrence.span), declared, name);
        edits.entry(file).or_default().extend(replacement.map(|it| Edit { span: occurrence.span, replacement: it }));
    }
    edits.keys().try_for_each(|&file| check_nothing_is_missed(snapshot, file, declared))?;
    check_meanings(snapshot, &edits)?;
    let changes = edits.iter().map(|(&file, edits)| {
        let file = &snapshot.files[file];
        (file.uri.clone(), edits.iter().map(|edit| file.source.text_edit(edit)).collect())
    });
    Ok(Some(WorkspaceEdit::new(changes.collect())))
}

fn subject(snapshot: &Snapshot, cursor: Cursor) -> Result<Subject<'_>> {
    let (source, meanings) = (&snapshot.files[cursor.file].source, snapshot.meanings(cursor)?);
    let Some(first) = meanings.first().filter(|it| is_name(source.slice(it.span))) else {
        return Err(Failure::refusal("there is no name here whose meaning is known"));
    };
    let word = source.slice(first.span);
    match first.target {
        _ if first.kind == SymbolKind::Constructor => Err(Failure::refusal("a constructor has no name of its own")),
        Target::Source { file, .. } if snapshot.files[file].is_generated() => {
            Err(Failure::refusal(format!("`{word}` comes from a metamodel")))
        }
        target @ Target::Source { .. } => {
            let targets = with_related(vec![target], &snapshot.overrides()?);
            targets.iter().try_for_each(|&related| check_is_declared(related, word))?;
            let names: Vec<&str> = targets.iter().filter_map(|&related| declared_name(snapshot, related)).collect();
            // The override of a `dispatch` case may be declared as `_name`.
            let declared = names[0].strip_prefix('_').filter(|name| names.contains(name)).unwrap_or(names[0]);
            Ok(Subject { written: first.span, targets, declared })
        }
        Target::Implied { .. } => Err(Failure::refusal(format!("`{word}` is implied: no declaration names it"))),
        _ => Err(Failure::refusal(format!("`{word}` belongs to a library"))),
    }
}

fn declared_name(snapshot: &Snapshot, target: Target) -> Option<&str> {
    let Target::Source { file, span } = target else { return None };
    Some(snapshot.files[file].source.slice(span))
}

fn check_is_declared(related: Target, word: &str) -> Result<()> {
    let method = match related {
        Target::Method { owner, name, .. } => format!("`{}.{name}`, which no Xbase source declares", owner.dotted()),
        Target::Implied { name, .. } => format!("an implied `{name}`"),
        _ => return Ok(()),
    };
    Err(Failure::refusal(format!("`{word}` must keep the name of {method}")))
}

fn validate(name: &str) -> Result<()> {
    let lexed = xbase_syntax::lex(name);
    match lexed.tokens.first().filter(|it| it.span == Span::new(0, name.len()) && lexed.diagnostics.is_empty()) {
        Some(token) if token.kind == TokenKind::Identifier => Ok(()),
        Some(token) if token.kind.is_keyword() => {
            Err(Failure::refusal(format!("`{name}` is a keyword; as a name it is written `^{name}`")))
        }
        _ => Err(Failure::refusal(format!("`{name}` is not a valid name"))),
    }
}

/// The new name in the form in which the old one was written: `withAge` for `age`, or `age` for `getAge`.
/// The method of a `dispatch` case keeps its `_`. An operator has none.
fn respell(written: &str, old: &str, new: &str) -> Option<String> {
    let [written, old, bare] = [written, old, new].map(|name| name.trim_start_matches('^'));
    let verb_in = |long: &str, short| VERBS.into_iter().find(|it| long.strip_prefix(it) == Some(&capitalized(short)));
    if written == old {
        Some(new.into())
    } else if written.strip_prefix('_') == Some(old) {
        Some(format!("_{bare}"))
    } else if let Some(verb) = verb_in(written, old) {
        Some(format!("{verb}{}", capitalized(bare)))
    } else {
        let property = bare.strip_prefix(verb_in(old, written)?).filter(|rest| rest.starts_with(char::is_uppercase));
        Some(property.map_or(new.into(), decapitalized))
    }
}

fn capitalized(word: &str) -> String {
    let mut letters = word.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}

/// As in JavaBeans, `URL` stays as it is.
fn decapitalized(word: &str) -> String {
    let mut letters = word.chars();
    match letters.next().filter(|_| !letters.as_str().starts_with(char::is_uppercase)) {
        Some(first) => first.to_lowercase().chain(letters).collect(),
        None => word.into(),
    }
}

/// The parser may have skipped a use.
fn check_nothing_is_missed(snapshot: &Snapshot, index: usize, old: &str) -> Result<()> {
    let (file, known) = (&snapshot.files[index], snapshot.occurrences(index)?);
    let mut alike = file.lexed().tokens.iter().map(|token| token.span).filter(|&span| file.source.slice(span) == old);
    match alike.find(|span| known.binary_search_by_key(span, |it| it.span).is_err()) {
        Some(span) if file.document().has_syntax_errors() => Err(Failure::refusal(format!(
            "a syntax error hides the meaning of `{old}` at {}",
            place(snapshot, index, span)
        ))),
        _ => Ok(()),
    }
}

fn check_meanings(before: &Snapshot, edits: &Edits) -> Result<()> {
    let mut files = before.files.clone();
    for (&file, edits) in edits {
        let mut text = files[file].source.text().to_owned();
        edits.iter().rev().for_each(|edit| text.replace_range(edit.span.range(), &edit.replacement));
        files[file] = Rc::new(files[file].with_text(text));
    }
    let (after, all) = (Snapshot::new(files, before.scopes.clone()), before.all());
    after.observe(&all)?;
    before.diagnose(&all, &|| false);
    after.diagnose(&all, &|| false);
    for file in all {
        let errors = |it: &'_ Snapshot| Vec::from_iter(it.diagnostics(file).iter().filter(|it| it.is_error()).cloned());
        let old: FxHashSet<_> = errors(before).iter().map(|it| (it.code, moved(edits, file, it.span))).collect();
        if let Some(new) = errors(&after).iter().find(|it| !old.contains(&(it.code, it.span))) {
            let place = place(&after, file, new.span);
            return Err(Failure::refusal(format!("that name would cause an error at {place}: {}", new.message)));
        }
        let meanings: FxHashSet<_> = after.occurrences(file)?.iter().map(|it| (it.span, it.target)).collect();
        for occurrence in before.occurrences(file)? {
            let mut target = occurrence.target;
            if let Target::Source { file, span } | Target::Implied { file, span, .. } = &mut target {
                *span = moved(edits, *file, *span);
            }
            if !meanings.contains(&(moved(edits, file, occurrence.span), target)) {
                let (word, place) =
                    (before.files[file].source.slice(occurrence.span), place(before, file, occurrence.span));
                return Err(Failure::refusal(format!("that name would change what `{word}` means at {place}")));
            }
        }
    }
    Ok(())
}

/// Where the same text stands after the edits.
fn moved(edits: &Edits, file: usize, span: Span) -> Span {
    let shift = |offset: u32| {
        let earlier = edits.get(&file).into_iter().flatten().take_while(|edit| edit.span.end <= offset);
        earlier.fold(offset, |offset, edit| offset + edit.replacement.len() as u32 - edit.span.range().len() as u32)
    };
    Span { start: shift(span.start), end: shift(span.end) }
}

fn place(snapshot: &Snapshot, file: usize, span: Span) -> String {
    let source = &snapshot.files[file].source;
    format!("{}:{}", source.file_name(), source.line(span.start))
}
