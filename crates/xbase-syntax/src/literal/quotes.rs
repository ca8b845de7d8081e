use crate::lexer::is_line_end;

/// How a string is delimited: `'…'`, `"…"` or `"""…"""`, the last two within any number of `#`.
#[derive(Clone, Copy)]
pub(crate) struct Quotes {
    quote: &'static str,
    hashes: usize,
    pub(crate) block: bool,
}

impl Quotes {
    /// The quotes that `text` starts with.
    pub(crate) fn opening(text: &str) -> Option<Quotes> {
        let after_hashes = text.trim_start_matches('#');
        let hashes = text.len() - after_hashes.len();
        // With more on its line, `"""` is an empty string and the start of another.
        let block = after_hashes.strip_prefix("\"\"\"").is_some_and(|line| skip_blanks(line).starts_with(is_line_end));
        let quote = match after_hashes.as_bytes().first()? {
            b'"' if block => "\"\"\"",
            b'"' => "\"",
            b'\'' if hashes == 0 => "'",
            _ => return None,
        };
        Some(Quotes { quote, hashes, block })
    }

    /// The length of the opening delimiter, and of the closing one.
    pub(crate) fn width(self) -> usize {
        self.quote.len() + self.hashes
    }

    /// The length of what starts an escape sequence.
    pub(crate) fn escape_width(self) -> usize {
        1 + self.hashes
    }

    pub(crate) fn closing(self) -> String {
        format!("{}{}", self.quote, "#".repeat(self.hashes))
    }

    pub(crate) fn closes(self, text: &str) -> bool {
        text.strip_prefix(self.quote).and_then(|rest| self.skip_hashes(rest)).is_some()
    }

    /// If `text` starts an escape sequence, what follows its backslash and hashes.
    pub(crate) fn escaped(self, text: &str) -> Option<&str> {
        self.skip_hashes(text.strip_prefix('\\')?)
    }

    fn skip_hashes(self, text: &str) -> Option<&str> {
        (0..self.hashes).try_fold(text, |rest, _| rest.strip_prefix('#'))
    }
}

pub(super) fn skip_blanks(text: &str) -> &str {
    text.trim_start_matches([' ', '\t'])
}
