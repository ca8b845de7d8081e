use std::ops::Range;

use xbase_compiler::{Source, Span};

use super::position::character_start;
use super::printable_character;

/// Longer lines are cut down to the surroundings of what is marked. Both are in bytes.
const LONGEST_WHOLE_LINE: usize = 200;
const SURROUNDINGS: usize = 50;

/// The part of a source that a report shows, made printable. Lines without a mark are left empty, which keeps the
/// numbers of the others.
pub(super) struct Excerpt<'a> {
    source: &'a Source,
    pub(super) text: String,
    /// Ranges of the source, each with the number of characters before it in `text`.
    pieces: Vec<(Range<usize>, usize)>,
}

impl<'a> Excerpt<'a> {
    pub(super) fn new(source: &'a Source, spans: impl Iterator<Item = Span>) -> Excerpt<'a> {
        let mut windows: Vec<_> = spans.flat_map(|span| ends(source, span)).map(|end| window(source, end)).collect();
        windows.sort_by_key(|window| window.start);
        windows.dedup_by(|later, earlier| {
            let overlaps = later.start <= earlier.end;
            if overlaps {
                earlier.end = earlier.end.max(later.end);
            }
            overlaps
        });

        let (mut characters, mut pieces, mut line) = (Vec::new(), Vec::new(), 1);
        for window in windows {
            let whole_line = line_around(source, window.start);
            let window_line = source.line(window.start as u32);
            characters.extend((line..window_line).map(|_| '\n'));
            line = window_line;
            if window.start > whole_line.start && characters.last() != Some(&'…') {
                characters.push('…');
            }
            pieces.push((window.clone(), characters.len()));
            characters.extend(source.text()[window.clone()].chars().map(printable_character));
            // The space gives a mark at the end of the line something to stand under.
            characters.push(if window.end < whole_line.end { '…' } else { ' ' });
        }
        Excerpt { source, text: characters.into_iter().collect(), pieces }
    }

    /// The characters of `text` that show one of the spans; at least one.
    pub(super) fn range(&self, span: Span) -> Range<usize> {
        let [first, last] = ends(self.source, span).map(|offset| {
            let piece = self.pieces.iter().rfind(|(window, _)| window.start <= offset);
            piece.map_or(0, |(window, before)| before + self.source.text()[window.start..offset].chars().count())
        });
        first..last + 1
    }
}

/// The offsets of a span's first and last characters. A line break counts as the end of its line.
fn ends(source: &Source, span: Span) -> [usize; 2] {
    [span.start, span.end.saturating_sub(1).max(span.start)].map(|offset| {
        let offset = character_start(source.text(), offset as usize);
        offset.min(line_around(source, offset).end)
    })
}

fn window(source: &Source, offset: usize) -> Range<usize> {
    let line = line_around(source, offset);
    if line.len() <= LONGEST_WHOLE_LINE {
        return line;
    }
    let cut = |offset: usize| character_start(source.text(), offset.clamp(line.start, line.end));
    cut(offset.saturating_sub(SURROUNDINGS))..cut(offset + SURROUNDINGS)
}

/// Without its line break.
fn line_around(source: &Source, offset: usize) -> Range<usize> {
    let line = source.line(offset as u32);
    let [start, next] =
        [line, line + 1].map(|line| source.line_start(line).map_or(source.text().len(), |at| at as usize));
    start..start + source.text()[start..next].trim_end_matches(['\r', '\n']).len()
}
