//! Has the runtime's `MutantRunner` run tests against changed classes.

use std::ffi::OsString;
use std::iter;
use std::time::Duration;

use xbase_compiler::{ClassFile, Compilation};

use crate::arguments;
use crate::failure::Result;
use crate::jvm::Jvm;
use crate::session::Session;
use crate::test::Case;
use crate::test::coverage::Counts;
use crate::test::requests::Requests;

pub(super) struct Trials {
    jvm: Jvm,
    /// The tests, and the classes without a change.
    preamble: Requests,
}

pub(super) struct Trial {
    pub(super) changed: Vec<ClassFile>,
    /// The number and the method of each. They run until one fails.
    pub(super) tests: Vec<(usize, String, Limit)>,
}

#[derive(Clone, Copy)]
pub(super) struct Limit {
    /// Functions, closures and rounds of loops.
    pub(super) steps: u64,
    /// For a mutant that waits, or loops within a library. Zero stands for no limit.
    pub(super) time: Duration,
}

pub(super) struct TrialResult {
    pub(super) verdict: Verdict,
    pub(super) counts: Counts,
    pub(super) steps: u64,
    pub(super) time: Duration,
}

#[derive(Clone, Copy)]
pub(super) enum Verdict {
    Passed,
    Failed,
    Looped,
    /// A test could not be started, which says nothing of the mutant.
    Broken,
}

impl Limit {
    /// Far beyond what a test needs without a mutant.
    pub(super) fn beyond(steps: u64, time: Duration, timeout: Option<Duration>) -> Limit {
        Limit { steps: 100 * steps + 100_000, time: timeout.unwrap_or(10 * time + Duration::from_secs(3)) }
    }
}

impl Trials {
    pub(super) fn new(
        session: &Session,
        flags: &arguments::Test,
        cases: &[Case<'_>],
        build: &Compilation,
    ) -> Result<Trials> {
        // No class lives long enough for the optimising compiler to pay.
        let jvm = Jvm::new(&session.compiler, iter::empty(), &session.options)?
            .with_options(&[OsString::from("-XX:TieredStopAtLevel=1")])
            .with_options(&flags.jvm_option);
        let mut preamble = Requests::for_tests(flags, cases);
        build.classes().for_each(|class| preamble.add_class("class", class));
        Ok(Trials { jvm, preamble })
    }

    /// Reports on each in order. One that ends the JVM has failed, and a new JVM takes the rest.
    pub(super) fn run(self, mut trials: &[&Trial], mut report: impl FnMut(TrialResult)) -> Result<Trials> {
        let Trials { mut jvm, preamble } = self;
        while !trials.is_empty() {
            let mut requests = preamble.clone();
            trials.iter().for_each(|trial| trial.add_to(&mut requests));
            let (mut done, mut timed_out, mut counts) = (0, false, Counts::default());
            let on_reply = |reply: Vec<String>| match &reply[..] {
                [kind, verdict, steps, time] if kind == "trial" && done < trials.len() => {
                    (done, timed_out) = (done + 1, verdict == "timeout");
                    report(TrialResult::read(verdict, steps, time, std::mem::take(&mut counts)));
                }
                _ => counts.add(&reply[1..]),
            };
            let mut command = jvm.command("MutantRunner");
            (jvm, _) = jvm.converse(&mut command, Some(requests.bytes()), on_reply)?;
            if !timed_out && done < trials.len() {
                report(TrialResult::read("failed", "0", "0", Counts::default()));
                done += 1;
            }
            trials = &trials[done..];
        }
        Ok(Trials { jvm, preamble })
    }
}

impl Trial {
    fn add_to(&self, requests: &mut Requests) {
        self.changed.iter().for_each(|class| requests.add_class("changed", class));
        let plan = (self.tests.iter())
            .map(|(test, method, Limit { steps, time })| format!("{test} {steps} {} {method}", time.as_millis()));
        requests.add("trial", plan.collect::<Vec<_>>().join(" "));
    }
}

impl TrialResult {
    fn read(verdict: &str, steps: &str, nanoseconds: &str, counts: Counts) -> TrialResult {
        let verdict = match verdict {
            "passed" => Verdict::Passed,
            "failed" => Verdict::Failed,
            "broken" => Verdict::Broken,
            _ => Verdict::Looped,
        };
        let time = Duration::from_nanos(nanoseconds.parse().unwrap_or(0));
        TrialResult { verdict, counts, steps: steps.parse().unwrap_or(0), time }
    }
}
