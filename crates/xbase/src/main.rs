//! The `xbase` command: arguments, files, messages, jars, and starting the JVM.
//!
//! It must know nothing of the language: `xbase-compiler` decides what a source means.

#[cfg(not(target_os = "wasi"))]
mod allocator;
mod arguments;
mod build;
mod class_path;
mod commands;
mod dependencies;
mod explain;
mod failure;
mod format;
mod frame;
mod inputs;
mod jar;
mod jvm;
mod letter_case;
mod libraries;
mod neighbours;
mod output;
mod pages;
#[cfg(target_os = "wasi")]
mod portable;
#[cfg(not(target_os = "wasi"))]
mod repl;
mod replies;
mod report;
mod serve;
mod session;
mod shell;
mod stale;
mod test;
mod trace;
mod watch;

use std::process::ExitCode;

use crate::arguments::Command;
use crate::failure::{Failure, Result};
use crate::report::{MessageFormat, Reporter};

fn main() -> ExitCode {
    #[cfg(target_os = "wasi")]
    portable::enter();
    let command = arguments::parse();
    let reporter = Reporter::new(command.as_ref().map_or(MessageFormat::Human, Command::message_format));
    #[cfg(not(target_os = "wasi"))]
    allocator::prepare_message(&reporter);
    #[cfg(target_os = "wasi")]
    let command = command.and_then(|command| portable::admit(command, &reporter));
    match command.and_then(|command| execute(command, &reporter)) {
        Ok(status) => status,
        Err(Failure::InSource) => ExitCode::from(1),
        Err(Failure::Other(message)) => {
            reporter.error(&message);
            ExitCode::from(2)
        }
    }
}

fn execute(command: Command, reporter: &Reporter) -> Result<ExitCode> {
    match command {
        Command::Run(run) => commands::run(&run, reporter),
        Command::Build(build) => commands::build(&build, reporter),
        Command::Check(check) => commands::check(&check, reporter),
        Command::Test(arguments) => test::test(&arguments, reporter),
        Command::Trace(arguments) => trace::trace(&arguments, reporter),
        Command::Eval(eval) => commands::eval(&eval, reporter),
        Command::Type(file) => commands::print_type(&file, reporter),
        Command::Diagram(file) => commands::print_diagrams(&file, reporter),
        Command::Fmt(arguments) => format::format(&arguments, reporter),
        Command::Explain(code) => explain::explain(&code),
        #[cfg(not(target_os = "wasi"))]
        Command::Repl(options) => repl::repl(&options, reporter),
        #[cfg(not(target_os = "wasi"))]
        Command::Lsp { .. } => commands::serve_editor(),
        #[cfg(target_os = "wasi")]
        Command::Repl(_) | Command::Lsp { .. } => Err(portable::needs_native()),
        Command::Serve { jdk } => serve::serve(&jdk),
        Command::Runtime(runtime) => commands::write_runtime(&runtime),
        Command::Completions(arguments) => shell::completions(&arguments),
        Command::Man => shell::man(),
    }
}
