//! What can be folded: brackets, strings, comments and imports that span lines.

use std::cmp::Reverse;

use lsp_types::{FoldingRange, FoldingRangeKind, FoldingRangeParams};
use xbase_common::{Source, Span};
use xbase_syntax::{Token, TokenKind};

use crate::failure::Result;
use crate::snapshot::Snapshot;

pub(super) fn ranges(snapshot: &Snapshot, params: FoldingRangeParams) -> Result<Option<Vec<FoldingRange>>> {
    let file = &snapshot.files[snapshot.find(&params.text_document)?];
    let (source, lexed, imports) = (&file.source, file.lexed(), &file.document().parsed.file.imports);
    let lines = |span: Span| (source.line(span.start), source.line(span.end));
    let mut folds: Vec<_> = enclosed_lines(source, &lexed.tokens).into_iter().map(|it| (it, None)).collect();

    let is_run = |one: &Span, next: &Span| {
        starts_line(source, *one) && starts_line(source, *next) && source.line(one.end) + 1 == source.line(next.start)
    };
    let comments = lexed.comments.chunk_by(is_run).map(|run| run[0].to(run[run.len() - 1]));
    folds.extend(comments.map(|span| (lines(span), Some(FoldingRangeKind::Comment))));
    let imports = imports.iter().map(|import| import.span).reduce(Span::to);
    folds.extend(imports.map(|span| (lines(span), Some(FoldingRangeKind::Imports))));

    // An editor shows one fold for each line.
    folds.retain(|((first, last), _)| first < last);
    folds.sort_by_key(|&((first, last), _)| (first, Reverse(last)));
    folds.dedup_by_key(|((first, _), _)| *first);
    let range = |((first, last), kind): ((u32, u32), _)| FoldingRange {
        start_line: first - 1,
        end_line: last - 1,
        kind,
        ..Default::default()
    };
    Ok(Some(folds.into_iter().map(range).collect()))
}

/// The line of a closing bracket stays visible if the bracket starts it, as in `} else {`.
fn enclosed_lines(source: &Source, tokens: &[Token]) -> Vec<(u32, u32)> {
    let (mut open, mut found) = (Vec::<&Token>::new(), Vec::new());
    for token in tokens {
        match token.kind {
            TokenKind::Text => found.push((source.line(token.span.start), source.line(token.span.end))),
            TokenKind::TextMiddle => {}
            kind if kind.closer().is_some() => open.push(token),
            kind if kind.is_closer() => {
                let Some(depth) = open.iter().rposition(|it| it.kind.closer() == Some(kind)) else { continue };
                let last = source.line(token.span.end) - u32::from(starts_line(source, token.span));
                found.push((source.line(open[depth].span.start), last));
                open.truncate(depth);
            }
            _ => {}
        }
    }
    found
}

fn starts_line(source: &Source, span: Span) -> bool {
    let before = source.slice(Span { start: 0, end: span.start }).trim_end_matches([' ', '\t']);
    before.is_empty() || before.ends_with(['\n', '\r'])
}
