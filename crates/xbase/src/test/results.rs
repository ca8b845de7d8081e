//! What became of a test, with the places of a failure in the sources.

use std::collections::HashMap;
use std::time::Duration;

use xbase_compiler::Source;

use super::Case;
use crate::session::Session;

const MOST_CALLERS: usize = 8;

pub(super) struct Outcome<'a> {
    pub(super) case: Case<'a>,
    pub(super) time: Duration,
    pub(super) fault: Option<Fault>,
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
        let classes = session.units().flat_map(|(source, unit)| unit.classes.iter().map(move |it| (&*it.name, source)));
        Origins(classes.collect())
    }

    /// Reads a result of the runner.
    pub(super) fn outcome(&self, case: Case<'a>, result: Vec<String>) -> Outcome<'a> {
        let mut fields = result.into_iter();
        let time = Duration::from_nanos(fields.next().and_then(|digits| digits.parse().ok()).unwrap_or(0));
        let fault = fields.next().zip(fields.next()).map(|(exception, description)| {
            let mut places: Vec<_> = fields.filter_map(|frame| self.place(&frame)).collect();
            places.dedup();
            let place = places.first().cloned().unwrap_or_else(|| place_of(case));
            let details = format!("{place}: {}", description.trim_end());
            let mut fault = Fault { exception: Some(exception), details };
            // Any other description is a trace already.
            if fault.is_assertion() {
                let callers = places.iter().skip(1).take(MOST_CALLERS);
                fault.details.extend(callers.map(|caller| format!("\n  called from {caller}")));
            }
            fault
        });
        Outcome { case, time, fault }
    }

    fn place(&self, frame: &str) -> Option<String> {
        let (class, line) = frame.split_once('/')?;
        Some(format!("{}:{}", self.0.get(class)?.path(), line.parse::<u32>().ok()?))
    }
}

impl<'a> Outcome<'a> {
    pub(super) fn cut_short(case: Case<'a>, status: &str) -> Outcome<'a> {
        let details = format!("{}: the JVM ended before this test did ({status})", place_of(case));
        Outcome { case, time: Duration::ZERO, fault: Some(Fault { exception: None, details }) }
    }
}

impl Fault {
    pub(super) fn is_assertion(&self) -> bool {
        self.exception.as_deref() == Some("java.lang.AssertionError")
    }
}

fn place_of(Case { source, test }: Case<'_>) -> String {
    format!("{}:{}", source.path(), source.line(test.span.start))
}
