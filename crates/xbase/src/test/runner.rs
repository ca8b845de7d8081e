//! Talks to `TestRunner` in the runtime, whose comment gives the protocol.

use std::io;
use std::process::Command;

use super::Case;
use super::results::{Origins, Outcome};
use crate::failure::{Failure, Result};
use crate::jvm::Jvm;
use crate::jvm::child;
#[cfg(target_os = "wasi")]
use crate::portable::pipe_through;
use crate::session::Session;
use crate::{arguments, replies};

/// As a shell reports a process that SIGTERM ended.
const TERMINATED: i32 = 143;

/// One JVM runs all tests. If a test ends it, that test fails, and a new JVM takes the rest.
pub(super) fn run<'a>(
    session: &'a Session,
    arguments: &arguments::Test,
    mut cases: &[Case<'a>],
    mut report: impl FnMut(Outcome<'a>),
) -> Result<()> {
    let jvm = Jvm::new(&session.compiler, session.compilation.classes(), &session.options)?;
    let jvm = jvm.with_options(&arguments.jvm_option);
    let origins = Origins::of(session);
    while !cases.is_empty() {
        let mut waiting = cases.iter();
        let on_result = |fields: Vec<String>| {
            if let Some(&case) = waiting.next() {
                report(origins.outcome(case, fields));
            }
        };
        let status = converse(&mut jvm.command("TestRunner"), cases, on_result)
            .map_err(|error| Failure::cannot("start", &session.compiler.java(), error))?;
        if child::is_terminating() {
            drop(jvm);
            std::process::exit(TERMINATED);
        }
        if let Some(&case) = waiting.next() {
            report(Outcome::cut_short(case, &status));
        }
        cases = waiting.as_slice();
    }
    Ok(())
}

/// Gives the JVM's exit status in words.
fn converse(command: &mut Command, cases: &[Case<'_>], on_result: impl FnMut(Vec<String>)) -> io::Result<String> {
    let list: String = cases.iter().map(|case| format!("{}/{}\n", case.test.class, case.test.method)).collect();
    pipe_through(command, list.as_bytes(), |output| replies::read(output, &mut io::stdout(), on_result))
}

#[cfg(not(target_os = "wasi"))]
fn pipe_through(
    command: &mut Command,
    input: &[u8],
    read: impl FnOnce(&mut dyn io::Read) -> io::Result<()>,
) -> io::Result<String> {
    use std::io::Write;
    use std::process::Stdio;

    let mut jvm = child::TiedChild::spawn(command.stdin(Stdio::piped()).stdout(Stdio::piped()))?;
    // A JVM that has not read this has ended, which shows as a missing result.
    _ = jvm.process.stdin.take().expect("it is piped").write_all(input);
    read(&mut jvm.process.stdout.take().expect("it is piped"))?;
    Ok(jvm.wait()?.to_string())
}
