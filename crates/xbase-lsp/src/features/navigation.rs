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
    let constructor = meanings.iter().find(|it| it.kind == SymbolKind::Constructor && !is_ours(it.target));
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
    let found = alike(snapshot, snapshot.cursor(&params.text_document_position)?, &snapshot.all())?;
    let wanted = found.into_iter().filter(|(_, it)| params.context.include_declaration || !it.is_declaration);
    Ok(Some(wanted.map(|(file, it)| snapshot.files[file].location(it.span)).collect()))
}

pub(super) fn highlights(
    snapshot: &Snapshot,
    params: DocumentHighlightParams,
) -> Result<Option<Vec<DocumentHighlight>>> {
    let cursor = snapshot.cursor(&params.text_document_position_params)?;
    let source = &snapshot.files[cursor.file].source;
    let found = alike(snapshot, cursor, &[cursor.file])?.into_iter();
    Ok(Some(found.map(|(_, it)| DocumentHighlight { range: source.range(it.span), kind: None }).collect()))
}

/// The occurrences of any of the targets in some files, one for each place.
pub(super) fn uses<'a>(
    snapshot: &'a Snapshot,
    targets: &[Target],
    files: &[usize],
) -> Result<Vec<(usize, &'a Occurrence)>> {
    snapshot.observe(files)?;
    let mut found = Vec::new();
    for &file in files {
        found.extend(snapshot.occurrences(file)?.iter().filter(|it| targets.contains(&it.target)).map(|it| (file, it)));
    }
    found.dedup_by_key(|(file, it)| (*file, it.span));
    Ok(found)
}

fn alike<'a>(snapshot: &'a Snapshot, cursor: Cursor, files: &[usize]) -> Result<Vec<(usize, &'a Occurrence)>> {
    let targets: Vec<Target> = snapshot.meanings(cursor)?.iter().map(|it| it.target).collect();
    if targets.is_empty() { Ok(Vec::new()) } else { uses(snapshot, &targets, files) }
}

fn is_ours(target: Target) -> bool {
    matches!(target, Target::Source { .. } | Target::Implied { .. })
}
