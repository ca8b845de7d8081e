//! Has the runtime's `TestRunner` run the tests.

use super::Case;
use super::coverage::Counts;
use super::requests::Requests;
use super::results::{Evidence, Origins, Outcome};
use crate::arguments;
use crate::failure::Result;
use crate::jvm::Jvm;
use crate::session::Session;

/// One JVM runs all tests. If a test ends it or takes too long, that test fails, and a new JVM takes the rest.
pub(super) fn run<'a>(
    session: &'a Session,
    arguments: &arguments::Test,
    mut cases: &[Case<'a>],
    counts: &mut Counts,
    mut report: impl FnMut(Outcome<'a>),
) -> Result<()> {
    let mut jvm = Jvm::new(&session.compiler, session.compilation.classes(), &session.options)?;
    jvm = jvm.with_options(&arguments.jvm_option);
    let origins = Origins::of(session);
    while !cases.is_empty() {
        let mut requests = Requests::for_tests(arguments, cases);
        arguments.time_limit().into_iter().for_each(|limit| requests.add("timeout", limit.as_millis()));
        if arguments.trace {
            requests.add("trace", 1);
        }
        let (mut waiting, mut evidence, mut timed_out) = (cases.iter(), Evidence::default(), false);
        let on_reply = |reply: Vec<String>| match reply[0].as_str() {
            "counts" => counts.add(&reply[1..]),
            "result" => {
                timed_out = evidence.timed_out;
                if let Some(&case) = waiting.next() {
                    report(origins.outcome(case, &reply[1..], std::mem::take(&mut evidence), arguments));
                }
            }
            _ => evidence.add(reply),
        };
        let mut command = jvm.command("TestRunner");
        let ending;
        (jvm, ending) = jvm.converse(&mut command, Some(requests.bytes()), on_reply)?;
        if !timed_out && let Some(&case) = waiting.next() {
            report(Outcome::cut_short(case, &ending.description));
        }
        cases = waiting.as_slice();
    }
    Ok(())
}
