//! `xbase serve`: the compiler for one Java application, on standard input and output. Its other end is `xbase.embed`.
//!
//! After a line of greeting, a request has the identity of some class loaders, the source's name and text, and then
//! settings as keys and values. The answer is frames that each start with their kind. Three get a reply: `need` the
//! bytes of a class, or nothing, `names` a type or an empty field for each name, and `prefix` names that start so.
//! The protocol is private, which is why both ends must be of one version.

mod answers;
mod editor;
mod loaders;
mod names;
mod offsets;
mod settings;

use std::borrow::Cow;
use std::io::{self, Write};
use std::path::Path;
use std::process::ExitCode;

use xbase_common::Name;
use xbase_compiler::analysis::on_large_stack;
use xbase_compiler::{CompiledDocument, Compiler, Expression, Source};

use self::answers::Answer;
use self::editor::Question;
use self::loaders::Compilers;
use self::offsets::Offsets;
use self::settings::Settings;
use crate::failure::{Failure, Result};
use crate::frame;

/// Names are never freed. Beyond this, a frame `full` before the answer asks the application for a new process.
const MOST_NAME_BYTES: usize = 16 << 20;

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
        let answer = answer(&mut compilers, &request)?;
        if Name::interned_bytes() > MOST_NAME_BYTES {
            let mut notice = Vec::new();
            frame::write(&mut notice, &[b"full"])?;
            send(&notice)?;
        }
        send(&answer)?;
    }
}

fn answer(compilers: &mut Compilers, request: &[Cow<'_, str>]) -> io::Result<Vec<u8>> {
    let [loaders, name, text, settings @ ..] = request else { return Err(io::ErrorKind::InvalidData.into()) };
    let (source, offsets) = (Source::new(&**name, &**text), Offsets::new(text));
    let mut answer = Answer::new(&source, &offsets);
    let (settings, question) = Question::split_off(settings, &offsets);
    let written = Settings::read(settings, &offsets).and_then(|Settings { host, layout }| match (layout, question) {
        (Some(layout), Some(question)) => {
            let put = |compiler: &Compiler| question.put(compiler, &source, &layout, &host);
            compilers.compile(loaders, request, put, |found| found.is_err()).map(|it| answer.findings(it))
        }
        (Some(layout), None) => {
            let compile = |compiler: &Compiler| compiler.compile_document(&source, &layout, &host);
            compilers.compile(loaders, request, compile, CompiledDocument::has_errors).map(|it| answer.document(&it))
        }
        (None, _) => {
            let compile = |compiler: &Compiler| compiler.compile_expression(&source, &host);
            compilers.compile(loaders, request, compile, Expression::has_errors).map(|it| answer.expression(&it))
        }
    });
    written.unwrap_or_else(|reason| answer.frame(&["failure", &reason]))?;
    Ok(answer.bytes)
}

/// Puts a question to the application in the middle of a request.
fn ask(kind: &str, subjects: &[&str]) -> io::Result<Vec<Vec<u8>>> {
    let fields: Vec<&[u8]> = [kind].iter().chain(subjects).map(|field| field.as_bytes()).collect();
    let mut question = Vec::new();
    frame::write(&mut question, &fields)?;
    send(&question)?;
    frame::read(&mut io::stdin().lock())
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

/// In one write. The standard library's handle would make one of each line, and wake the application for each.
#[cfg(unix)]
fn send(bytes: &[u8]) -> io::Result<()> {
    std::fs::File::from(std::os::fd::AsFd::as_fd(&io::stdout()).try_clone_to_owned()?).write_all(bytes)
}

#[cfg(not(unix))]
fn send(bytes: &[u8]) -> io::Result<()> {
    io::stdout().write_all(bytes).and_then(|()| io::stdout().flush())
}
