//! Takes the replies of a launcher out of a JVM's standard output, and passes the rest on as it comes.

use std::io::{self, BufRead, BufReader, Read, Write};

/// As in `Replies.java`. Its first byte does not occur again before its last.
const MARKER: &[u8] = b"\x01xbase-reply\x01";

/// Returns at the end of the stream. Before each reply, a line that the user's code left open is ended.
pub(crate) fn read(
    stream: impl Read,
    printed: &mut impl Write,
    mut on_reply: impl FnMut(Vec<String>),
) -> io::Result<()> {
    let mut stream = BufReader::new(stream);
    let (mut matched, mut is_line_open) = (0, false);
    loop {
        let (buffer, mut passed, mut used) = (stream.fill_buf()?, Vec::new(), 0);
        if buffer.is_empty() {
            return Ok(());
        }
        while let Some(&byte) = buffer.get(used).filter(|_| matched < MARKER.len()) {
            if byte != MARKER[matched] {
                passed.extend(&MARKER[..std::mem::take(&mut matched)]);
            }
            if byte == MARKER[matched] {
                matched += 1
            } else {
                passed.push(byte)
            }
            used += 1;
        }
        stream.consume(used);
        is_line_open = passed.last().map_or(is_line_open, |&last| last != b'\n');
        let is_reply = matched == MARKER.len();
        passed.extend((is_reply && std::mem::take(&mut is_line_open)).then_some(b'\n'));
        // A reader that has gone away must not block the JVM.
        _ = printed.write_all(&passed).and_then(|()| printed.flush());
        if is_reply {
            let mut line = Vec::new();
            stream.read_until(b'\n', &mut line)?;
            on_reply(String::from_utf8_lossy(&line).trim_end_matches('\n').split('\t').map(unescape).collect());
            matched = 0;
        }
    }
}

fn unescape(field: &str) -> String {
    let controls = |piece: &str| piece.replace("\\t", "\t").replace("\\n", "\n");
    field.split("\\\\").map(controls).collect::<Vec<_>>().join("\\")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn replies_are_found_wherever_the_stream_is_cut() {
        let stream = [b"a\x01xb\x01", MARKER, b"1\t\\\\n\\t\n", b"b\n", MARKER, b"\n"].concat();
        for cut in 0..stream.len() {
            let (mut printed, mut replies) = (Vec::new(), Vec::new());
            read(stream[..cut].chain(&stream[cut..]), &mut printed, |reply| replies.push(reply)).unwrap();
            assert_eq!(printed, b"a\x01xb\x01\nb\n");
            assert_eq!(replies, [vec!["1", "\\n\t"], vec![""]]);
        }
    }
}
