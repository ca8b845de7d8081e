//! `xbase test`: compiles with the `test` blocks, runs them, and reports.

pub(crate) mod coverage;
mod junit;
mod mutation;
mod requests;
mod results;
mod runner;

use std::io::{self, Write};
use std::process::ExitCode;

use xbase_compiler::instrumentation::Instruments;
use xbase_compiler::{Builder, Source, Test};

use self::coverage::Counts;
use self::results::{Fault, Outcome};
use crate::failure::{Failure, Result};
use crate::report::{Reporter, printable};
use crate::session::Session;
use crate::{arguments, inputs, output, pages};

/// A test, with the file that it stands in.
#[derive(Clone, Copy)]
struct Case<'a> {
    source: &'a Source,
    test: &'a Test,
    /// It calls a function with `ensures`.
    is_contract: bool,
}

pub(crate) fn test(arguments: &arguments::Test, reporter: &Reporter) -> Result<ExitCode> {
    let inputs = inputs::read_all(&arguments.input)?;
    let instruments = Instruments { trace: arguments.trace, coverage: arguments.coverage, ..Instruments::default() };
    let with_tests =
        |builder: Builder| builder.tests(true).separate_tests(arguments.separate_tests).instruments(instruments);
    let session = Session::compile_with(with_tests, inputs, &arguments.input.options, reporter)?;
    let (cases, skipped) = select(&session, arguments)?;

    let (mut outcomes, mut counts) = (Vec::new(), Counts::default());
    runner::run(&session, arguments, &cases, &mut counts, |outcome| {
        print(&describe(&outcome));
        outcomes.push(outcome);
    })?;
    let failed = outcomes.iter().filter(|outcome| outcome.fault.is_some()).count();
    let skipped = if skipped > 0 { format!(", {skipped} skipped") } else { String::new() };
    print(&format!("{} passed, {failed} failed{skipped}", outcomes.len() - failed));
    write_reports(&session, arguments, &outcomes, &counts)?;

    if failed > 0 && arguments.mutate {
        print("no mutants are tried while a test fails");
    }
    let is_sound = failed == 0 && (!arguments.mutate || mutation::run(&session, arguments, &cases, reporter)?);
    Ok(ExitCode::from(u8::from(!is_sound)))
}

/// With the number of those that are skipped.
fn select<'a>(session: &'a Session, arguments: &arguments::Test) -> Result<(Vec<Case<'a>>, usize)> {
    let mut cases = Vec::new();
    for (source, unit) in session.units() {
        cases.extend(unit.tests.iter().map(|test| Case { source, test, is_contract: false }));
        if arguments.generate {
            cases.extend(unit.contracts.iter().map(|test| Case { source, test, is_contract: true }));
        }
    }
    let total = cases.len();
    if let Some(filter) = &arguments.filter {
        cases.retain(|case| case.title().contains(filter));
        if cases.is_empty() {
            return Err(Failure::Other(format!("--filter {filter} matches none of the {total} tests")));
        }
    }
    for case in &cases {
        if let Err(reason) = &case.test.inputs {
            print(&printable(&format!("skipped {}: {reason}", case.title())));
        }
    }
    cases.retain(|case| case.test.inputs.is_ok());
    let skipped = total - cases.len();
    Ok((cases, skipped))
}

fn write_reports(
    session: &Session,
    arguments: &arguments::Test,
    outcomes: &[Outcome<'_>],
    counts: &Counts,
) -> Result<()> {
    if let Some(file) = &arguments.junit {
        output::write_file(file, &junit::report(outcomes))?;
    }
    let covered = arguments.coverage.then(|| coverage::files(session, counts));
    if let Some(files) = &covered {
        print(&coverage::summary(files));
        output::write_file(&arguments.lcov, coverage::lcov(files).as_bytes())?;
    }
    let Some(file) = &arguments.html else { return Ok(()) };
    let traces = outcomes.iter().filter_map(|outcome| Some((outcome.case.title(), outcome.trace.as_ref()?)));
    let page = match &covered {
        Some(files) => pages::coverage(files),
        None => pages::traces(&traces.collect::<Vec<_>>(), &session.sources),
    };
    output::write_file(file, page.as_bytes())
}

impl Case<'_> {
    fn title(&self) -> String {
        format!("{}: {}", self.test.class, self.test.name)
    }
}

fn describe(Outcome { case, fault, remark, trace, .. }: &Outcome<'_>) -> String {
    let title = printable(&case.title());
    let Some(Fault { details, .. }) = fault else {
        return format!("ok      {title}{}", remark.as_ref().map(|remark| format!(" ({remark})")).unwrap_or_default());
    };
    let lines = details.lines().chain(trace.iter().flat_map(|trace| trace.text.lines()));
    lines.fold(format!("FAILED  {title}"), |text, line| text + "\n        " + &printable(line))
}

/// A reader that has gone away must not keep the report from being written.
fn print(text: &str) {
    _ = writeln!(io::stdout(), "{text}");
}
