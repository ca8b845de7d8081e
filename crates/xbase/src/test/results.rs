//! What became of a test, with the places of a failure in the sources.

use std::collections::HashMap;
use std::time::Duration;

use xbase_compiler::Source;

use super::Case;
use crate::arguments::Test;
use crate::session::Session;
use crate::trace::Trace;

const MOST_CALLERS: usize = 8;
/// The runner tries ten times as many cases as it wants, so beyond this it has run fewer.
const MOST_DISCARDED_PER_CASE: u64 = 9;

pub(super) struct Outcome<'a> {
    pub(super) case: Case<'a>,
    pub(super) time: Duration,
    pub(super) fault: Option<Fault>,
    /// How many generated cases it has passed.
    pub(super) remark: Option<String>,
    pub(super) trace: Option<Trace>,
}

/// What the runner says of a test before its result.
#[derive(Default)]
pub(super) struct Evidence {
    pub(super) timed_out: bool,
    /// How many passed, and how many were discarded.
    cases: Option<(u64, u64)>,
    arguments: Vec<String>,
    trace: Option<Trace>,
}

pub(super) struct Fault {
    /// The class of the exception, if there was one.
    pub(super) exception: Option<String>,
    /// Starts with the file and line.
    pub(super) details: String,
}

/// The source of each class.
pub(super) struct Origins<'a>(HashMap<&'a str, &'a Source>);

impl<'a> Origins<'a> {
    pub(super) fn of(session: &'a Session) -> Origins<'a> {
        // The lines of a metamodel's classes are those of a text that nobody sees.
        let units = session.units().filter(|(source, _)| !xbase_ecore::is_metamodel(source.path()));
        let classes = units.flat_map(|(source, unit)| unit.classes.iter().map(move |it| (&*it.name, source)));
        Origins(classes.collect())
    }

    /// Reads a result of the runner.
    pub(super) fn outcome(&self, case: Case<'a>, result: &[String], evidence: Evidence, flags: &Test) -> Outcome<'a> {
        let time = Duration::from_nanos(result.first().and_then(|digits| digits.parse().ok()).unwrap_or(0));
        let mut fault = match (result, flags.time_limit().filter(|_| evidence.timed_out)) {
            ([_, _, _, frames @ ..], Some(limit)) => {
                Some(self.fault(case, None, &format!("still running after {} s", limit.as_secs_f64()), frames))
            }
            ([_, exception, description, frames @ ..], _) => {
                Some(self.fault(case, Some(exception), description, frames))
            }
            _ if !case.is_contract && matches!(evidence.cases, Some((0, _))) => {
                Some(self.fault(case, None, "no values were found that the types of its parameters allow", &[]))
            }
            _ => None,
        };
        if let Some(fault) = fault.as_mut().filter(|_| !evidence.arguments.is_empty()) {
            let found =
                evidence.cases.map(|(passed, _)| format!(" after {passed} cases, and shrunk")).unwrap_or_default();
            fault.details += &format!("\nfound with --seed {}{found}:", flags.seed);
            fault.details.extend(evidence.arguments.iter().map(|argument| format!("\n  {argument}")));
        }
        Outcome { case, time, fault, remark: evidence.cases.map(remark), trace: evidence.trace }
    }

    fn fault(&self, case: Case<'a>, exception: Option<&String>, description: &str, frames: &[String]) -> Fault {
        let mut places: Vec<_> = frames.iter().filter_map(|frame| self.place(frame)).collect();
        places.dedup();
        let place = places.first().cloned().unwrap_or_else(|| place_of(case));
        let mut fault =
            Fault { exception: exception.cloned(), details: format!("{place}: {}", description.trim_end()) };
        // Any other description is a trace already.
        if fault.is_assertion() || exception.is_none() {
            let callers = places.iter().skip(1).take(MOST_CALLERS);
            fault.details.extend(callers.map(|caller| format!("\n  called from {caller}")));
        }
        fault
    }

    fn place(&self, frame: &str) -> Option<String> {
        let (class, line) = frame.split_once('/')?;
        Some(format!("{}:{}", self.0.get(class)?.path(), line.parse::<u32>().ok()?))
    }
}

impl<'a> Outcome<'a> {
    pub(super) fn cut_short(case: Case<'a>, status: &str) -> Outcome<'a> {
        let details = format!("{}: the JVM ended before this test did ({status})", place_of(case));
        Outcome {
            case,
            time: Duration::ZERO,
            fault: Some(Fault { exception: None, details }),
            remark: None,
            trace: None,
        }
    }
}

impl Evidence {
    pub(super) fn add(&mut self, reply: Vec<String>) {
        match (reply[0].as_str(), &reply[1..]) {
            ("timeout", _) => self.timed_out = true,
            ("cases", [passed, discarded]) => self.cases = passed.parse().ok().zip(discarded.parse().ok()),
            ("arguments", arguments) => self.arguments = arguments.to_vec(),
            ("trace", _) => self.trace = Some(Trace::read(reply)),
            _ => {}
        }
    }
}

fn remark((passed, discarded): (u64, u64)) -> String {
    let cases = format!("{passed} case{}", if passed == 1 { "" } else { "s" });
    if discarded > MOST_DISCARDED_PER_CASE * passed {
        format!("only {cases}: nearly all arguments were refused, {discarded} of them; narrower types would help")
    } else {
        cases
    }
}

impl Fault {
    pub(super) fn is_assertion(&self) -> bool {
        self.exception.as_deref() == Some("java.lang.AssertionError")
    }
}

fn place_of(Case { source, test, .. }: Case<'_>) -> String {
    format!("{}:{}", source.path(), source.line(test.span.start))
}
