//! A document's text with the host's expressions in place of its own syntax, and the way back to the user's text.
//!
//! Each line keeps its number, so class files need no translation.

use xbase_common::{Diagnostic, Source, Span};

use super::Layout;

pub(super) struct Spliced {
    pub(super) source: Source,
    /// In the order of the text.
    splices: Vec<Splice>,
}

struct Splice {
    original: Span,
    expression: Span,
    /// Where the user's text goes on, after a space and the line ends of the original.
    resumption: u32,
}

impl Spliced {
    pub(super) fn new(source: &Source, layout: &Layout) -> Spliced {
        let (mut text, mut splices, mut copied) = (String::new(), Vec::new(), 0);
        for (original, replacement) in replacements_in_code(source, layout) {
            text += source.slice(Span { start: copied, end: original.start });
            let expression = Span::new(text.len(), text.len() + replacement.len());
            text += replacement;
            text += " ";
            text += &"\n".repeat((source.line(original.end) - source.line(original.start)) as usize);
            splices.push(Splice { original, expression, resumption: text.len() as u32 });
            copied = original.end;
        }
        text += &source.text()[copied as usize..];
        Spliced { source: Source::new(source.path(), text), splices }
    }

    /// Where a range of the user's text stands here. It must not end inside a replaced one.
    pub(super) fn locate(&self, span: Span) -> Span {
        Span { start: self.locate_offset(span.start), end: self.locate_offset(span.end) }
    }

    pub(super) fn locate_offset(&self, offset: u32) -> u32 {
        let before = &self.splices[..self.splices.partition_point(|splice| splice.original.end <= offset)];
        before.last().map_or(offset, |splice| splice.resumption + (offset - splice.original.end))
    }

    /// The replaced range that touches an offset of the user's text, with its expression.
    pub(super) fn replacement_at(&self, offset: u32) -> Option<(Span, &str)> {
        let splice = self.splices.iter().rfind(|splice| splice.original.touches(offset))?;
        Some((splice.original, self.source.slice(splice.expression)))
    }

    /// The host's expressions within a range of this text.
    pub(super) fn expressions_in(&self, part: Span) -> Vec<Span> {
        let first = self.splices.partition_point(|splice| splice.expression.start < part.start);
        self.splices[first..].iter().map(|splice| splice.expression).take_while(|it| it.end <= part.end).collect()
    }

    /// Makes a diagnostic about this text one about the user's.
    pub(super) fn restore(&self, diagnostic: &mut Diagnostic) {
        if let Some(splice) = self.around(diagnostic.span) {
            diagnostic.notes.push(format!("the application reads this as `{}`", self.source.slice(splice.expression)));
        }
        diagnostic
            .fixes
            .retain(|fix| self.expressions_in(fix.edit.span).is_empty() && self.around(fix.edit.span).is_none());
        diagnostic.map_spans(|span| self.original(span));
    }

    /// A span that ends inside an expression of the host's grows to cover all that this replaces.
    pub(super) fn original(&self, span: Span) -> Span {
        if let Some(splice) = self.around(span) {
            return splice.original;
        }
        let original = |offset: u32, is_start: bool| match self.last_before(offset) {
            Some(splice) if is_start && offset < splice.expression.end => splice.original.start,
            Some(splice) => splice.original.end + offset.saturating_sub(splice.resumption),
            None => offset,
        };
        Span { start: original(span.start, true), end: original(span.end, false) }
    }

    fn around(&self, span: Span) -> Option<&Splice> {
        self.last_before(span.end).filter(|splice| {
            (splice.expression.start..splice.expression.end).contains(&span.start) && span.end <= splice.expression.end
        })
    }

    fn last_before(&self, offset: u32) -> Option<&Splice> {
        self.splices[..self.splices.partition_point(|splice| splice.expression.start < offset)].last()
    }
}

/// In the order of the text.
fn replacements_in_code<'l>(source: &Source, layout: &'l Layout) -> Vec<(Span, &'l str)> {
    let mut all: Vec<_> = layout.replacements.iter().map(|(span, expression)| (*span, expression.as_str())).collect();
    all.sort_unstable();
    let mut in_code = Vec::new();
    for part in layout.parts() {
        let first = all.partition_point(|(span, _)| span.start < part.start);
        let within: Vec<Span> =
            all[first..].iter().map(|(span, _)| *span).take_while(|it| it.end <= part.end).collect();
        in_code.extend(xbase_syntax::ranges_in_code(source.text(), part, &within));
    }
    all.retain(|(span, _)| in_code.binary_search(span).is_ok());
    all
}
