//! Talks to `TestRunner` in the runtime, whose comment gives the protocol.

use std::io::{self, BufRead, BufReader, Write};
use std::process::{Command, ExitStatus, Stdio};

use super::Case;
use super::results::{Origins, Outcome};
use crate::arguments::Options;
use crate::failure::{Failure, Result};
use crate::jvm::Jvm;
use crate::session::Session;

/// Sets results apart from what the tests print.
const MARKER: &str = "\u{1}xbase-test-result\u{1}";

/// One JVM runs all tests. If a test ends it, that test fails, and a new JVM takes the rest.
pub(super) fn run<'a>(
    session: &'a Session,
    options: &Options,
    mut cases: &[Case<'a>],
    mut report: impl FnMut(Outcome<'a>),
) -> Result<()> {
    let jvm = Jvm::new(session, options)?;
    let origins = Origins::of(session);
    while !cases.is_empty() {
        let mut waiting = cases.iter();
        let on_result =
            |fields: &str| waiting.next().into_iter().for_each(|&case| report(origins.outcome(case, fields)));
        let status = converse(jvm.command("TestRunner").arg(MARKER), cases, on_result)
            .map_err(|error| Failure::cannot("start", &session.compiler.java(), error))?;
        if let Some(&case) = waiting.next() {
            report(Outcome::cut_short(case, status));
        }
        cases = waiting.as_slice();
    }
    Ok(())
}

fn converse(command: &mut Command, cases: &[Case<'_>], mut on_result: impl FnMut(&str)) -> io::Result<ExitStatus> {
    let mut process = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
    let list: String = cases.iter().map(|case| format!("{}/{}\n", case.test.class, case.test.method)).collect();
    // A JVM that has not read this has ended, which shows as a missing result.
    _ = process.stdin.take().expect("it is piped").write_all(list.as_bytes());
    for line in BufReader::new(process.stdout.take().expect("it is piped")).split(b'\n') {
        let line = line?;
        let marker = line.windows(MARKER.len()).position(|window| window == MARKER.as_bytes());
        if marker != Some(0) {
            _ = io::stdout().write_all(&[&line[..marker.unwrap_or(line.len())], b"\n"].concat());
        }
        if let Some(marker) = marker {
            on_result(&String::from_utf8_lossy(&line[marker + MARKER.len()..]));
        }
    }
    process.wait()
}
