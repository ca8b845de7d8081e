//! Progress, survivors and the score.

use std::io::{self, IsTerminal, Write};
use std::time::{Duration, Instant};

use xbase_compiler::Source;
use xbase_compiler::instrumentation::Mutant;

use super::builds::edited;
use crate::report::{Reporter, printable};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Fate {
    Killed,
    Looped,
    Survived,
    /// No test runs its code.
    Unreached,
    /// It does not compile, so nobody could make this mistake.
    Refused,
    /// It compiles to the same classes.
    Same,
}

pub(super) struct Progress<'a> {
    reporter: &'a Reporter,
    total: usize,
    done: usize,
    last_shown: Instant,
    is_terminal: bool,
}

impl Progress<'_> {
    pub(super) fn new(total: usize, reporter: &Reporter) -> Progress<'_> {
        reporter.progress(&format!("trying {total} mutants"));
        Progress { reporter, total, done: 0, last_shown: Instant::now(), is_terminal: io::stderr().is_terminal() }
    }

    /// A terminal has one line that changes, and a log gets a new one now and then.
    pub(super) fn advance(&mut self, count: usize) {
        self.done += count;
        if self.last_shown.elapsed() < Duration::from_millis(if self.is_terminal { 100 } else { 5_000 }) {
            return;
        }
        self.last_shown = Instant::now();
        let text = format!("{} of {} mutants", self.done, self.total);
        if self.is_terminal {
            _ = write!(io::stderr(), "\r{text}");
        } else {
            self.reporter.progress(&text);
        }
    }

    pub(super) fn finish(self) {
        if self.is_terminal {
            _ = write!(io::stderr(), "\r{:40}\r", "");
        }
    }
}

/// Each line that it changes, before and after.
pub(super) fn survivor(source: &Source, mutant: &Mutant, fate: Fate) -> Option<String> {
    let word = match fate {
        Fate::Survived => "SURVIVED ",
        Fate::Unreached => "UNREACHED",
        _ => return None,
    };
    let line_of = |offset| source.line(offset);
    let mut text = format!("{word} {}:{}", printable(source.path()), line_of(mutant.edits[0].span.start));
    for edits in mutant.edits.chunk_by(|a, b| line_of(a.span.end) == line_of(b.span.start)) {
        let start = source.line_start(line_of(edits[0].span.start)).unwrap_or(0) as usize;
        let last = edits[edits.len() - 1].span.end as usize;
        let end = source.text()[last..].find(['\n', '\r']).map_or(source.text().len(), |length| last + length);
        let before = &source.text()[start..end];
        for (sign, lines) in [('-', before), ('+', &edited(before, start, edits))] {
            text.extend(lines.lines().map(|line| format!("\n        {sign} {}", printable(line.trim()))));
        }
    }
    Some(text)
}

/// With the score in percent.
pub(super) fn summary(fates: &[Fate]) -> (String, f64) {
    let count = |fate| fates.iter().filter(|&&other| other == fate).count();
    let (looped, survived, unreached) = (count(Fate::Looped), count(Fate::Survived), count(Fate::Unreached));
    let killed = count(Fate::Killed) + looped;
    let total = killed + survived + unreached;
    let score = if total == 0 { 100.0 } else { 100.0 * killed as f64 / total as f64 };
    let mut text = format!("{total} mutants: {killed} killed, {survived} survived, {unreached} unreached");
    let asides = [
        (looped, "of the killed did not end"),
        (count(Fate::Refused), "more were refused by the compiler"),
        (count(Fate::Same), "more changed no code"),
    ];
    text.extend(asides.iter().filter(|(count, _)| *count > 0).map(|(count, aside)| format!("; {count} {aside}")));
    (format!("{text}\nscore {}%", score.floor()), score)
}
