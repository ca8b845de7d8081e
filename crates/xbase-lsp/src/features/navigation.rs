//! From a name to its declaration, and to its other uses.

use lsp_types::{
    DocumentHighlight, DocumentHighlightParams, GotoDefinitionParams, GotoDefinitionResponse, Location, ReferenceParams,
};
use xbase_common::Span;
use xbase_compiler::analysis::{Occurrence, SymbolKind, Target};

use crate::failure::Result;
use crate::snapshot::{Cursor, Snapshot};
use crate::sources;

pub(super) fn definition(snapshot: &Snapshot, params: GotoDefinitionParams) -> Result<Option<GotoDefinitionResponse>> {
    let cursor = snapshot.cursor(&params.text_document_position_params)?;
    let meanings = snapshot.meanings(cursor)?;
    let constructor =
        meanings.iter().find(|it| it.kind == SymbolKind::Constructor && !matches!(it.target, Target::Implied { .. }));
    let mut locations = Vec::new();
    for meaning in constructor.map_or(&meanings[..], std::slice::from_ref) {
        locations.extend(match meaning.target {
            Target::Implied { .. } if meaning.kind == SymbolKind::Constructor => None,
            Target::Source { file, span } => Some(snapshot.files[file].location(span)),
            Target::Implied { file, span, .. } => Some(snapshot.files[file].location(Span { end: span.start, ..span })),
            in_java => match sources::find(snapshot, cursor.file, in_java)? {
                Some(declaration) => declaration.location()?,
                None => None,
            },
        });
    }
    locations.dedup();
    Ok((!locations.is_empty()).then_some(GotoDefinitionResponse::Array(locations)))
}

pub(super) fn references(snapshot: &Snapshot, params: ReferenceParams) -> Result<Option<Vec<Location>>> {
    let mut targets = targets_at(snapshot, snapshot.cursor(&params.text_document_position)?)?;
    if !targets.is_empty() {
        // A library's method would join all that override it, such as every `toString`.
        let mut overrides = snapshot.overrides()?;
        overrides.retain(|pair| pair.iter().all(|&target| is_ours(target)));
        targets = with_related(targets, &overrides);
    }
    let found = uses(snapshot, &targets, &snapshot.all())?;
    let wanted = found.into_iter().filter(|(_, it)| params.context.include_declaration || !it.is_declaration);
    let mut locations: Vec<Location> = wanted.map(|(file, it)| snapshot.files[file].location(it.span)).collect();
    // Several uses in a generated source may stem from one place.
    locations.dedup();
    Ok(Some(locations))
}

pub(super) fn highlights(
    snapshot: &Snapshot,
    params: DocumentHighlightParams,
) -> Result<Option<Vec<DocumentHighlight>>> {
    let cursor = snapshot.cursor(&params.text_document_position_params)?;
    let source = &snapshot.files[cursor.file].source;
    let found = uses(snapshot, &targets_at(snapshot, cursor)?, &[cursor.file])?.into_iter();
    Ok(Some(found.map(|(_, it)| DocumentHighlight { range: source.range(it.span), kind: None }).collect()))
}

/// The occurrences of any of the targets in some files, one for each place.
pub(super) fn uses<'a>(
    snapshot: &'a Snapshot,
    targets: &[Target],
    files: &[usize],
) -> Result<Vec<(usize, &'a Occurrence)>> {
    if targets.is_empty() {
        return Ok(Vec::new());
    }
    snapshot.observe(files)?;
    let mut found = Vec::new();
    for &file in files {
        found.extend(snapshot.occurrences(file)?.iter().filter(|it| targets.contains(&it.target)).map(|it| (file, it)));
    }
    found.dedup_by_key(|(file, it)| (*file, it.span));
    Ok(found)
}

/// Adds the methods that override one of the targets or are overridden by one, and so on.
/// A dispatcher and its cases count as such.
pub(super) fn with_related(mut targets: Vec<Target>, overrides: &[[Target; 2]]) -> Vec<Target> {
    let mut next = 0;
    while let Some(&known) = targets.get(next) {
        for &related in overrides.iter().filter(|pair| pair.contains(&known)).flatten() {
            if !targets.contains(&related) {
                targets.push(related);
            }
        }
        next += 1;
    }
    targets
}

fn targets_at(snapshot: &Snapshot, cursor: Cursor) -> Result<Vec<Target>> {
    Ok(snapshot.meanings(cursor)?.iter().map(|it| it.target).collect())
}

fn is_ours(target: Target) -> bool {
    matches!(target, Target::Source { .. } | Target::Implied { .. })
}
