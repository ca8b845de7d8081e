//! The repairs that come with diagnostics.

use lsp_types::{CodeAction, CodeActionKind, CodeActionParams, CodeActionResponse, WorkspaceEdit};

use crate::diagnostics::convert;
use crate::failure::Result;
use crate::snapshot::Snapshot;

pub(super) fn fixes(snapshot: &Snapshot, params: CodeActionParams) -> Result<Option<CodeActionResponse>> {
    let index = snapshot.find(&params.text_document)?;
    if params.context.only.is_some_and(|kinds| !kinds.contains(&CodeActionKind::QUICKFIX)) {
        return Ok(None);
    }
    let file = &snapshot.files[index];
    let selection = file.source.span(params.range);
    let mut actions = Vec::new();
    let all = snapshot.diagnostics(index).iter();
    for diagnostic in all.filter(|it| it.span.start <= selection.end && selection.start <= it.span.end) {
        for (position, fix) in diagnostic.fixes.iter().enumerate() {
            let action = CodeAction {
                title: fix.title.clone(),
                kind: Some(CodeActionKind::QUICKFIX),
                diagnostics: Some(vec![convert(file, diagnostic)]),
                edit: Some(WorkspaceEdit::new([(file.uri.clone(), vec![file.source.text_edit(&fix.edit)])].into())),
                is_preferred: Some(position == 0),
                ..Default::default()
            };
            actions.push(action.into());
        }
    }
    Ok(Some(actions))
}
