//! `xbase serve`: the compiler for one Java application, on standard input and output. Its other end is `xbase.embed`.
//!
//! After a line of greeting, a request has the identity of some class loaders, the source's name and text, and then
//! settings as keys and values. The answer is frames that each start with their kind. Only `need` gets a reply: the
//! bytes of a class, or nothing. The protocol is private, which is why both ends must be of one version.

mod loaders;
mod settings;

use std::io::{self, Write};
use std::path::Path;
use std::process::ExitCode;

use xbase_compiler::analysis::on_large_stack;
use xbase_compiler::{Diagnostic, Expression, Source};

use self::loaders::Compilers;
use crate::failure::{Failure, Result};
use crate::{frame, report};

pub(crate) fn serve(jdk: &Path) -> Result<ExitCode> {
    match on_large_stack(|| answer_requests(jdk)) {
        Err(error) if ![io::ErrorKind::UnexpectedEof, io::ErrorKind::BrokenPipe].contains(&error.kind()) => {
            Err(Failure::Other(format!("cannot talk to the application: {error}")))
        }
        _ => Ok(ExitCode::SUCCESS),
    }
}

fn answer_requests(jdk: &Path) -> io::Result<()> {
    send(concat!("xbase serve ", env!("CARGO_PKG_VERSION"), "\n").as_bytes())?;
    let mut compilers = Compilers::new(jdk);
    loop {
        let request = frame::read(&mut io::stdin().lock())?;
        let request: Vec<_> = request.iter().map(|field| String::from_utf8_lossy(field)).collect();
        let [loaders, name, text, settings @ ..] = &request[..] else { return Err(io::ErrorKind::InvalidData.into()) };
        let source = Source::new(&**name, &**text);
        let mut answer = Vec::new();
        match settings::host(settings).and_then(|host| compilers.compile(loaders, &source, &host, &request)) {
            Ok(expression) => write_expression(&mut answer, &source, &expression)?,
            Err(reason) => frame::write(&mut answer, &[b"failure", reason.as_bytes()])?,
        }
        send(&answer)?;
    }
}

/// The answer of a compiler that cannot catch a panic, and so is about to end. The application starts another.
#[cfg(target_os = "wasi")]
pub(crate) fn answer_with_bug(message: &str) -> io::Result<()> {
    let mut answer = Vec::new();
    let rendered = format!("error[E0801]: {message}");
    frame::write(&mut answer, &["problem", "E0801", message, &rendered, "1", "1", "0", "0"].map(str::as_bytes))?;
    frame::write(&mut answer, &[b"done", b""])?;
    send(&answer)
}

fn write_expression(answer: &mut Vec<u8>, source: &Source, expression: &Expression) -> io::Result<()> {
    // Where there are too many to show, warnings give way to errors.
    let has_room = |found: &&Diagnostic| found.is_error() || expression.diagnostics.len() <= report::MOST_HUMAN_REPORTS;
    for diagnostic in expression.diagnostics.iter().filter(has_room).take(report::MOST_HUMAN_REPORTS) {
        let Diagnostic { code, message, span, .. } = diagnostic;
        let index =
            |offset: u32| source.text().get(..offset as usize).map_or(0, |text| text.encode_utf16().count() as u32);
        let numbers = [source.line(span.start), source.column(span.start), index(span.start), index(span.end)];
        let [line, column, start, end] = numbers.map(|number| number.to_string());
        let rendered = report::without_colour(source, diagnostic)?;
        let fields = ["problem", code.id, message, &rendered, &line, &column, &start, &end];
        frame::write(answer, &fields.map(str::as_bytes))?;
    }
    for class in &expression.classes {
        frame::write(answer, &[b"class", class.name.as_bytes(), &class.bytes])?;
    }
    for import in &expression.exports {
        let kind = if import.is_declared { "declaration" } else { "import" };
        frame::write(answer, &[kind, &import.key, &import.text].map(str::as_bytes))?;
    }
    frame::write(answer, &[b"done", expression.class.as_bytes()])
}

/// In one write. The standard library's handle would make one of each line, and wake the application for each.
#[cfg(unix)]
fn send(bytes: &[u8]) -> io::Result<()> {
    std::fs::File::from(std::os::fd::AsFd::as_fd(&io::stdout()).try_clone_to_owned()?).write_all(bytes)
}

#[cfg(not(unix))]
fn send(bytes: &[u8]) -> io::Result<()> {
    io::stdout().write_all(bytes).and_then(|()| io::stdout().flush())
}
