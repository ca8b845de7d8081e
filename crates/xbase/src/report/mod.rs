//! The one place where messages become text. All of it goes to standard error.

mod excerpt;
mod human;
mod json;
mod position;

use std::env;
use std::io::{self, BufWriter, IsTerminal, Write};

use clap::ValueEnum;
use xbase_compiler::{Diagnostic, Severity, Source};

use self::position::{Position, Positions};

/// Nobody reads more, and the first ones would scroll away.
pub(crate) const MOST_HUMAN_REPORTS: usize = 100;

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(crate) enum MessageFormat {
    /// With the source and explanations
    Human,
    /// One line each
    Short,
    /// One JSON object on each line
    Json,
}

#[derive(Clone)]
pub(crate) struct Reporter {
    format: MessageFormat,
}

impl Reporter {
    pub(crate) fn new(format: MessageFormat) -> Reporter {
        Reporter { format }
    }

    pub(crate) fn diagnostics(&self, diagnostics: &[(&Source, &Diagnostic)]) {
        // There is nowhere left to say that standard error is closed.
        _ = self.write_diagnostics(&mut BufWriter::new(io::stderr().lock()), diagnostics);
    }

    /// An error that has no place in a source.
    pub(crate) fn error(&self, message: &str) {
        self.message(Severity::Error, message);
    }

    pub(crate) fn warning(&self, message: &str) {
        self.message(Severity::Warning, message);
    }

    /// Left out of JSON, where every line is a message.
    pub(crate) fn progress(&self, text: &str) {
        if self.format != MessageFormat::Json {
            _ = writeln!(io::stderr(), "{}", printable(text));
        }
    }

    /// What [`Reporter::error`] would print.
    #[cfg(not(target_os = "wasi"))]
    pub(crate) fn error_line(&self, message: &str) -> String {
        self.line(Severity::Error, message)
    }

    fn message(&self, severity: Severity, message: &str) {
        _ = writeln!(io::stderr(), "{}", self.line(severity, message));
    }

    fn line(&self, severity: Severity, message: &str) -> String {
        match self.format {
            MessageFormat::Human => human::headline(severity, None, message, wants_colour()),
            MessageFormat::Short => human::headline(severity, None, message, false),
            MessageFormat::Json => json::message(severity, message),
        }
    }

    fn write_diagnostics(&self, out: &mut impl Write, diagnostics: &[(&Source, &Diagnostic)]) -> io::Result<()> {
        if self.format == MessageFormat::Human {
            return write_reports(out, diagnostics);
        }
        for of_one_source in diagnostics.chunk_by(|a, b| std::ptr::eq(a.0, b.0)) {
            let source = of_one_source[0].0;
            let mut positions = Positions::new(source);
            for (_, diagnostic) in of_one_source {
                if self.format == MessageFormat::Json {
                    writeln!(out, "{}", json::diagnostic(source.path(), diagnostic, &mut positions))?;
                } else {
                    let Position { line, column } = positions.at(diagnostic.span.start);
                    let text =
                        human::headline(diagnostic.severity(), Some(diagnostic.code), &diagnostic.message, false);
                    writeln!(out, "{}:{line}:{column}: {text}", printable(source.path()))?;
                }
            }
        }
        Ok(())
    }
}

/// Where there are too many, warnings give way to errors.
fn write_reports(out: &mut impl Write, diagnostics: &[(&Source, &Diagnostic)]) -> io::Result<()> {
    let errors = diagnostics.iter().filter(|(_, diagnostic)| diagnostic.is_error()).count();
    let mut room_for_errors = errors.min(MOST_HUMAN_REPORTS);
    let mut room_for_warnings = MOST_HUMAN_REPORTS - room_for_errors;
    for (source, diagnostic) in diagnostics {
        let room = if diagnostic.is_error() { &mut room_for_errors } else { &mut room_for_warnings };
        if *room > 0 {
            *room -= 1;
            writeln!(out, "{}", human::report(source, diagnostic, wants_colour())?)?;
        }
    }
    if let Some(hidden @ 1..) = diagnostics.len().checked_sub(MOST_HUMAN_REPORTS) {
        writeln!(out, "{hidden} more not shown; --message-format short lists all")?;
    }
    match diagnostics.iter().find(|(_, diagnostic)| diagnostic.is_error()) {
        Some((_, first)) => writeln!(out, "To learn more, run `xbase explain {}`.", first.code),
        None => Ok(()),
    }
}

/// The report for people, as an application would show it.
pub(crate) fn without_colour(source: &Source, diagnostic: &Diagnostic) -> io::Result<String> {
    human::report(source, diagnostic, false)
}

fn wants_colour() -> bool {
    let declined = env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty());
    io::stderr().is_terminal() && !declined && env::var_os("TERM").is_none_or(|terminal| terminal != "dumb")
}

fn severity_name(severity: Severity) -> &'static str {
    match severity {
        Severity::Error => "error",
        Severity::Warning => "warning",
    }
}

/// Whether a character could command a terminal, start a line, or reorder the text around it.
fn is_unprintable(character: char) -> bool {
    character.is_control() || matches!(character, '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
}

/// One character for one, so that columns stay right.
fn printable_character(character: char) -> char {
    match character {
        '\t' => character,
        '\0'..' ' => char::from_u32('␀' as u32 + character as u32).unwrap_or(char::REPLACEMENT_CHARACTER),
        _ if is_unprintable(character) => char::REPLACEMENT_CHARACTER,
        _ => character,
    }
}

pub(crate) fn printable(text: &str) -> String {
    text.chars().map(printable_character).collect()
}
