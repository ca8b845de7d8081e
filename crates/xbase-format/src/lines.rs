//! Lines end in LF, CRLF or CR.

pub(crate) const BLANKS: [char; 2] = [' ', '\t'];

/// The text between the line ends: one more part than there are of those.
pub(crate) fn split(text: &str) -> impl Iterator<Item = &str> {
    text.split("\r\n").flat_map(|part| part.split(['\n', '\r']))
}

pub(crate) fn count_ends(text: &str) -> usize {
    if text.contains(['\n', '\r']) { split(text).count() - 1 } else { 0 }
}

pub(crate) fn first_line_end(text: &str) -> &'static str {
    match text.find(['\n', '\r']).map(|at| &text.as_bytes()[at..]) {
        Some([b'\r', b'\n', ..]) => "\r\n",
        Some([b'\r', ..]) => "\r",
        _ => "\n",
    }
}
