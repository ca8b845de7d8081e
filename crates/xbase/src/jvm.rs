//! Starts a JVM that has the compiled classes, the runtime and the user's class path.

use std::ffi::OsString;
use std::io::{self, Write};
use std::path::PathBuf;
use std::process::{Command, ExitCode};
use std::{env, iter};

use xbase_compiler::{ClassFile, Compiler};

use crate::arguments::Options;
use crate::failure::{Failure, Result};
use crate::jar::{Jar, LAUNCH_PACKAGE};
use crate::session::Session;

#[derive(Clone, Copy)]
pub(crate) enum Entry {
    Main,
    PrintValue,
}

pub(crate) fn run(session: &Session, options: &Options, entry: Entry, arguments: &[OsString]) -> Result<ExitCode> {
    let class = escape(&session.script()?.class);
    let jvm = Jvm::new(&session.compiler, session.compilation.classes(), options)?;
    let mut command = jvm.command("Launcher");
    command.arg(match entry {
        Entry::Main => "main",
        Entry::PrintValue => "print",
    });
    hand_over(command.arg(&class).args(arguments)).map_err(|error| Failure::cannot("start", &jvm.java, error))
}

/// It must outlive the processes that it starts.
pub(crate) struct Jvm {
    java: PathBuf,
    class_path: OsString,
    _jar: TemporaryJar,
}

impl Jvm {
    pub(crate) fn new<'a>(
        compiler: &'a Compiler,
        classes: impl Iterator<Item = &'a ClassFile>,
        options: &Options,
    ) -> Result<Jvm> {
        let supplied = |class: &str| compiler.class_path_has(class);
        let jar = Jar::with_launchers().with_classes(classes).with_runtime(supplied).finish()?;
        let java = compiler.java();
        let (jar, path) = temporary_jar(&jar).map_err(|error| Failure::cannot("start", &java, error))?;
        let class_path = env::join_paths(iter::once(&path).chain(options.class_path()))
            .map_err(|error| Failure::cannot("start", &java, error))?;
        Ok(Jvm { java, class_path, _jar: jar })
    }

    /// The command that runs a class of the runtime's package `xbase.launch`.
    pub(crate) fn command(&self, launcher: &str) -> Command {
        let mut command = Command::new(&self.java);
        // Both shorten the start: the first saves a file for monitoring tools, the second spares Java 18 and later
        // setting up method handles for the launcher's one reflective call.
        command.args(["-XX:-UsePerfData", "-Djdk.reflect.useNativeAccessorOnly=true"]);
        command.arg("-cp").arg(&self.class_path).arg(format!("{LAUNCH_PACKAGE}{launcher}"));
        command
    }
}

#[cfg(target_os = "linux")]
type TemporaryJar = std::fs::File;
#[cfg(not(target_os = "linux"))]
type TemporaryJar = tempfile::TempPath;

/// A file in memory that the JVM inherits, so nothing is left behind however it ends.
#[cfg(target_os = "linux")]
fn temporary_jar(bytes: &[u8]) -> io::Result<(TemporaryJar, PathBuf)> {
    let mut file = std::fs::File::from(rustix::fs::memfd_create("xbase.jar", rustix::fs::MemfdFlags::empty())?);
    file.write_all(bytes)?;
    let path = format!("/proc/self/fd/{}", std::os::fd::AsRawFd::as_raw_fd(&file));
    Ok((file, path.into()))
}

#[cfg(not(target_os = "linux"))]
fn temporary_jar(bytes: &[u8]) -> io::Result<(TemporaryJar, PathBuf)> {
    let mut file = tempfile::Builder::new().prefix("xbase-").suffix(".jar").tempfile()?;
    file.write_all(bytes)?;
    let path = file.path().to_owned();
    Ok((file.into_temp_path(), path))
}

/// Becomes the JVM, so streams, signals and the exit status need no passing on.
#[cfg(target_os = "linux")]
fn hand_over(command: &mut Command) -> io::Result<ExitCode> {
    Err(std::os::unix::process::CommandExt::exec(command))
}

/// Outlives the JVM, to remove the jar. Ctrl-C reaches both, and only the JVM acts on it.
#[cfg(not(target_os = "linux"))]
fn hand_over(command: &mut Command) -> io::Result<ExitCode> {
    ctrlc::set_handler(|| {}).map_err(io::Error::other)?;
    let status = command.status()?;
    Ok(status.code().and_then(|code| u8::try_from(code).ok()).map_or(ExitCode::FAILURE, ExitCode::from))
}

/// The JVM decodes its arguments by the locale, which may know only ASCII. No class name has a semicolon.
fn escape(class: &str) -> String {
    let escape_unit = |unit: u16| match u8::try_from(unit) {
        Ok(byte) if byte.is_ascii() => char::from(byte).to_string(),
        _ => format!(";{unit:04x}"),
    };
    class.encode_utf16().map(escape_unit).collect()
}
