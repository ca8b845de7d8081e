//! What `xbase fmt` would do. There is one style, so the editor's options count for nothing.

use lsp_types::{DocumentFormattingParams, TextEdit};
use xbase_common::Span;

use crate::failure::Result;
use crate::snapshot::Snapshot;

pub(super) fn format(snapshot: &Snapshot, params: DocumentFormattingParams) -> Result<Option<Vec<TextEdit>>> {
    let source = &snapshot.files[snapshot.find(&params.text_document)?].source;
    // The syntax errors are on show already, and a failure would interrupt every save.
    let Ok(formatted) = xbase_format::format_as(source.text(), source.dialect()) else { return Ok(None) };
    if formatted == source.text() {
        return Ok(Some(Vec::new()));
    }
    // The lines that stay at either end are left alone, and with them the editor's marks.
    let [old, new] = [source.text(), &formatted].map(|text| text.split_inclusive('\n'));
    let start = common_length(old, new);
    let [old, new] = [source.text(), &formatted].map(|text| text[start..].split_inclusive('\n').rev());
    let kept_at_end = common_length(old, new);
    let range = source.range(Span::new(start, source.text().len() - kept_at_end));
    Ok(Some(vec![TextEdit::new(range, formatted[start..formatted.len() - kept_at_end].into())]))
}

fn common_length<'a>(old: impl Iterator<Item = &'a str>, new: impl Iterator<Item = &'a str>) -> usize {
    old.zip(new).take_while(|(old, new)| old == new).map(|(line, _)| line.len()).sum()
}
