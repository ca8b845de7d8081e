//! What a name means, its documentation, and the rule behind a diagnostic at the same place.

use lsp_types::{Hover, HoverContents, HoverParams, MarkupContent, MarkupKind};
use xbase_common::Span;
use xbase_compiler::Explanation;
use xbase_compiler::analysis::{Occurrence, SymbolKind, Target};
use xbase_syntax::tree::{Declaration, DeclarationKind};

use crate::capabilities::Client;
use crate::failure::Result;
use crate::file::File;
use crate::snapshot::Snapshot;
use crate::{documentation, sources};

pub(super) fn hover(snapshot: &Snapshot, client: Client, params: HoverParams) -> Result<Option<Hover>> {
    let cursor = snapshot.cursor(&params.text_document_position_params)?;
    let meanings = snapshot.meanings(cursor)?;
    let diagnostic = snapshot.diagnostics(cursor.file).iter().find(|it| it.span.touches(cursor.offset));
    let Some(span) = meanings.first().map(|it| it.span).or(diagnostic.map(|it| it.span)) else { return Ok(None) };

    let mut paragraphs = Vec::new();
    if !meanings.is_empty() {
        let code = meanings.iter().map(|it| it.description.as_str()).collect::<Vec<_>>().join("\n");
        paragraphs.push(if client.markdown { format!("```xbase\n{code}\n```") } else { code });
    }
    paragraphs.extend(meanings.iter().find_map(|it| type_in_place(it)).map(|ty| format!("Here: `{ty}`")));
    // After `new`, the constructor's own words come before those of its class.
    let mut documented = meanings.clone();
    documented.sort_by_key(|it| it.kind != SymbolKind::Constructor);
    let comment =
        documented.iter().find_map(|it| comment_of(snapshot, cursor.file, it.target).transpose()).transpose()?;
    paragraphs.extend(comment.map(|it| documentation::to_markdown(&it)).filter(|text| !text.is_empty()));
    if let Some(Explanation { code, markdown, .. }) = diagnostic.and_then(|it| Explanation::of(it.code.id)) {
        paragraphs.push(format!("{code}: {}", markdown.split("\n\n").next().unwrap_or(code.title)));
    }
    let kind = if client.markdown { MarkupKind::Markdown } else { MarkupKind::PlainText };
    let contents = HoverContents::Markup(MarkupContent { kind, value: paragraphs.join("\n\n") });
    Ok(Some(Hover { contents, range: Some(snapshot.files[cursor.file].source.range(span)) }))
}

fn comment_of(snapshot: &Snapshot, file: usize, target: Target) -> Result<Option<String>> {
    Ok(match target {
        Target::Source { file, span } => comment_in(&snapshot.files[file], span).map(str::to_owned),
        Target::Implied { .. } => None,
        _ => sources::find(snapshot, file, target)?.and_then(|found| found.documentation().map(str::to_owned)),
    })
}

/// That of the declaration or the enum constant whose name is at this place.
fn comment_in(file: &File, name: Span) -> Option<&str> {
    let of_declaration = |declaration: &Declaration| match &declaration.kind {
        _ if declaration.name().is_some_and(|it| it.span == name) => declaration.documentation,
        DeclarationKind::Enum(enumeration) => {
            enumeration.constants.iter().find(|it| it.name.span == name)?.documentation
        }
        _ => None,
    };
    let comment = file.document().parsed.file.all_declarations().into_iter().find_map(of_declaration)?;
    Some(file.source.slice(comment))
}

/// What a generic member yields in this place, if that says more than its declaration.
fn type_in_place(occurrence: &Occurrence) -> Option<&str> {
    let ty = occurrence.type_name.as_deref().filter(|ty| !["?", "void"].contains(ty))?;
    let is_declared = format!(" {}", occurrence.description.split('(').next()?).contains(&format!(" {ty} "));
    let is_member = SymbolKind::Parameter < occurrence.kind && occurrence.kind < SymbolKind::Constructor;
    let is_generic_new = occurrence.kind == SymbolKind::Constructor && ty.contains('<');
    (is_member && !is_declared || is_generic_new).then_some(ty)
}
