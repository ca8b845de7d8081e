//! Standard input as lines of text, each as soon as it has arrived.

use std::collections::VecDeque;
use std::io::{self, BufRead, Read};

use xbase_compiler::Encoding;

pub(super) struct Pipe {
    encoding: Option<Encoding>,
    decoded: VecDeque<String>,
}

impl Pipe {
    pub(super) fn new(encoding: Option<Encoding>) -> Pipe {
        Pipe { encoding, decoded: VecDeque::new() }
    }

    pub(super) fn next_line(&mut self) -> io::Result<Option<String>> {
        if self.decoded.is_empty() {
            let (mut input, mut bytes) = (io::stdin().lock(), Vec::new());
            // UTF-16 cannot be cut at the byte of a line feed. It comes from a file, so nothing is lost by waiting.
            match input.fill_buf()? {
                [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] | [0, ..] | [_, 0, ..] => input.read_to_end(&mut bytes)?,
                _ => input.read_until(b'\n', &mut bytes)?,
            };
            let (source, problem) = xbase_compiler::decode("", &bytes, self.encoding);
            if let Some(error) = problem.filter(|problem| problem.is_error()) {
                return Err(io::Error::other(error.message));
            }
            self.decoded.extend(source.text().lines().flat_map(|line| line.split('\r')).map(String::from));
        }
        Ok(self.decoded.pop_front())
    }
}
