//! `xbase test`: compiles with the `test` blocks, runs them, and reports.

mod junit;
mod results;
mod runner;

use std::io::{self, Write};
use std::process::ExitCode;

use xbase_compiler::{Builder, Source, Test};

use self::results::{Fault, Outcome};
use crate::failure::{Failure, Result};
use crate::report::{Reporter, printable};
use crate::session::Session;
use crate::{arguments, inputs, output};

/// A test, with the file that it stands in.
#[derive(Clone, Copy)]
struct Case<'a> {
    source: &'a Source,
    test: &'a Test,
}

pub(crate) fn test(arguments: &arguments::Test, reporter: &Reporter) -> Result<ExitCode> {
    let options = &arguments.input.options;
    let inputs = inputs::read_all(&arguments.input)?;
    let with_tests = |builder: Builder| builder.tests(true).separate_tests(arguments.separate_tests);
    let session = Session::compile_with(with_tests, inputs, options, reporter)?;
    let mut cases: Vec<_> =
        session.units().flat_map(|(source, unit)| unit.tests.iter().map(move |test| Case { source, test })).collect();
    let total = cases.len();
    if let Some(filter) = &arguments.filter {
        cases.retain(|case| case.title().contains(filter));
        if cases.is_empty() {
            return Err(Failure::Other(format!("--filter {filter} matches none of the {total} tests")));
        }
    }

    let mut outcomes = Vec::new();
    runner::run(&session, arguments, &cases, |outcome| {
        print(&describe(&outcome));
        outcomes.push(outcome);
    })?;
    let failed = outcomes.iter().filter(|outcome| outcome.fault.is_some()).count();
    let skipped = if cases.len() < total { format!(", {} skipped", total - cases.len()) } else { String::new() };
    print(&format!("{} passed, {failed} failed{skipped}", outcomes.len() - failed));
    if let Some(file) = &arguments.junit {
        output::write_file(file, &junit::report(&outcomes))?;
    }
    Ok(ExitCode::from(u8::from(failed > 0)))
}

impl Case<'_> {
    fn title(&self) -> String {
        format!("{}: {}", self.test.class, self.test.name)
    }
}

fn describe(Outcome { case, fault, .. }: &Outcome<'_>) -> String {
    let title = printable(&case.title());
    let Some(Fault { details, .. }) = fault else { return format!("ok      {title}") };
    details.lines().fold(format!("FAILED  {title}"), |text, line| text + "\n        " + &printable(line))
}

/// A reader that has gone away must not keep the report from being written.
fn print(text: &str) {
    _ = writeln!(io::stdout(), "{text}");
}
