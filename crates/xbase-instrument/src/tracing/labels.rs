//! The text constant that describes a step, which the runtime's `Site` reads. Classes so need no table beside them.

use xbase_common::{Name, Source, Span};

const LONGEST_LABEL: usize = 60;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Kind {
    /// The start of a written function.
    Function,
    /// The start of a closure.
    Round,
    Call,
    /// A call that is shown as it is written.
    Property,
    /// A call for its effect.
    Command,
    Variable,
    /// An assignment to anything but a variable.
    Effect,
    Branch,
    Row,
    Failure,
}

pub(super) struct Labels<'a> {
    source: &'a Source,
    /// After each character that is longer in UTF-8 than in UTF-16: its end, and all such differences so far.
    surplus: Vec<(u32, u32)>,
}

impl Labels<'_> {
    pub(super) fn new(source: &Source) -> Labels<'_> {
        let mut total = 0;
        let wide = source.text().char_indices().filter(|(_, letter)| !letter.is_ascii());
        let surplus = wide.map(|(start, letter)| {
            total += (letter.len_utf8() - letter.len_utf16()) as u32;
            ((start + letter.len_utf8()) as u32, total)
        });
        Labels { source, surplus: surplus.collect() }
    }

    /// `method` is the name by which a call and the function that it starts become one step.
    pub(super) fn site(&self, kind: Kind, span: Span, label: &str, method: &str, parameters: &[Name]) -> String {
        let (file, line) = (self.source.path().replace('\t', " "), self.source.line(span.start));
        let (start, end) = (self.index(span.start), self.index(span.end));
        let mut site = format!("{kind:?}\t{file}\t{line}\t{start}\t{end}\t{label}\t{method}");
        site.extend(parameters.iter().flat_map(|name| ["\t", name.as_str()]));
        site
    }

    /// The source on one line, cut if it is long.
    pub(super) fn text(&self, span: Span) -> Name {
        let words = self.source.slice(span).split_whitespace().flat_map(|word| [' '].into_iter().chain(word.chars()));
        let mut letters = words.skip(1);
        let mut text: String = letters.by_ref().take(LONGEST_LABEL).collect();
        text.extend(letters.next().map(|_| '…'));
        Name::new(&text)
    }

    /// As Java and JavaScript count.
    fn index(&self, offset: u32) -> u32 {
        let before = self.surplus.partition_point(|&(end, _)| end <= offset);
        offset - before.checked_sub(1).map_or(0, |last| self.surplus[last].1)
    }
}
