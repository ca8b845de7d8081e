//! `xbase trace`, and the traces that the runtime's `TraceRunner` sends.

use std::path::Path;
use std::process::ExitCode;

use xbase_compiler::Compiler;
use xbase_compiler::instrumentation::Instruments;

use crate::failure::Result;
use crate::jvm::{self, Entry, Jvm};
use crate::report::{Reporter, printable};
use crate::{arguments, commands, output, pages};

#[derive(Default)]
pub(crate) struct Trace {
    /// A line for each step.
    pub(crate) text: String,
    pub(crate) is_cut: bool,
    pub(crate) steps: Vec<Step>,
}

pub(crate) struct Step {
    pub(crate) kind: String,
    pub(crate) depth: usize,
    pub(crate) file: String,
    /// Zero if it is unknown.
    pub(crate) line: u32,
    /// In UTF-16.
    pub(crate) range: Option<(u32, u32)>,
    pub(crate) text: String,
    /// Its value, or what it threw.
    pub(crate) outcome: String,
}

pub(crate) fn trace(arguments: &arguments::Trace, reporter: &Reporter) -> Result<ExitCode> {
    let (file, script_arguments) = arguments.run.file_and_arguments.split_first().expect("clap requires the file");
    let builder = Compiler::builder().instruments(Instruments { trace: true, ..Instruments::default() });
    let session = commands::compile_file_with(&builder, Path::new(file), &arguments.run.options, reporter)?;
    let jvm = Jvm::new(&session.compiler, session.compilation.classes(), &session.options)?;
    let mut command = jvm.command("TraceRunner");
    jvm::name_script(&mut command, &session, Entry::Main, script_arguments)?;

    let mut trace = None;
    let (_, ending) = jvm.converse(&mut command, None, |reply| trace = Some(Trace::read(reply)))?;
    match (trace, &arguments.html) {
        (None, _) => reporter.warning(&format!("the JVM ended without a trace ({})", ending.description)),
        (Some(trace), Some(page)) => {
            let title = session.sources[0].file_name();
            output::write_file(page, pages::traces(&[(title.to_owned(), &trace)], &session.sources).as_bytes())?;
        }
        (Some(trace), None) => {
            output::print(trace.text.lines().map(|line| printable(line) + "\n").collect::<String>().as_bytes())?;
        }
    }
    Ok(ending.code.and_then(|code| u8::try_from(code).ok()).map_or(ExitCode::FAILURE, ExitCode::from))
}

impl Trace {
    pub(crate) fn read(reply: Vec<String>) -> Trace {
        let [_, text, is_cut, steps @ ..] = &reply[..] else { return Trace::default() };
        Trace { text: text.clone(), is_cut: is_cut == "true", steps: steps.chunks(8).filter_map(Step::read).collect() }
    }
}

impl Step {
    fn read(fields: &[String]) -> Option<Step> {
        let [kind, depth, file, line, start, end, text, outcome] = fields else { return None };
        Some(Step {
            kind: kind.to_lowercase(),
            depth: depth.parse().ok()?,
            file: file.clone(),
            line: line.parse().ok()?,
            range: start.parse().ok().zip(end.parse().ok()),
            text: text.clone(),
            outcome: outcome.clone(),
        })
    }
}
