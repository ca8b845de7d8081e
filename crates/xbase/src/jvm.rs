//! Runs a compiled script.

use std::ffi::OsString;
use std::io::{self, Write};
use std::path::Path;
use std::process::{Command, ExitCode};
use std::{env, iter};

use crate::arguments::Options;
use crate::failure::{Failure, Result};
use crate::jar::{Jar, LAUNCHER};
use crate::session::Session;

#[derive(Clone, Copy)]
pub(crate) enum Entry {
    Main,
    PrintValue,
}

pub(crate) fn run(session: &Session, options: &Options, entry: Entry, arguments: &[OsString]) -> Result<ExitCode> {
    let class = escape(&session.script()?.class);
    let supplied = |class: &str| session.compiler.class_path_has(class);
    let jar = Jar::with_launcher().with_classes(session.compilation.classes()).with_runtime(supplied).finish()?;
    let java = session.compiler.java();
    let command = |jar: &Path| {
        let class_path = env::join_paths(iter::once(&jar.to_owned()).chain(options.class_path()));
        let mut command = Command::new(&java);
        // Both shorten the start: the first saves a file for monitoring tools, the second spares Java 18 and later
        // setting up method handles for the launcher's one reflective call.
        command.args(["-XX:-UsePerfData", "-Djdk.reflect.useNativeAccessorOnly=true"]);
        command.arg("-cp").arg(class_path.map_err(io::Error::other)?).arg(LAUNCHER);
        command.arg(match entry {
            Entry::Main => "main",
            Entry::PrintValue => "print",
        });
        command.arg(&class).args(arguments);
        Ok(command)
    };
    start(&jar, command).map_err(|error| Failure::cannot("start", &java, error))
}

/// Becomes the JVM, so streams, signals and the exit status need no passing on. The jar is a file in memory that the
/// JVM inherits, so nothing is left behind however it ends.
#[cfg(target_os = "linux")]
fn start(jar: &[u8], command: impl FnOnce(&Path) -> io::Result<Command>) -> io::Result<ExitCode> {
    use std::os::fd::AsRawFd;
    use std::os::unix::process::CommandExt;

    let mut file = std::fs::File::from(rustix::fs::memfd_create("xbase.jar", rustix::fs::MemfdFlags::empty())?);
    file.write_all(jar)?;
    Err(command(format!("/proc/self/fd/{}", file.as_raw_fd()).as_ref())?.exec())
}

/// Outlives the JVM, to remove the jar. Ctrl-C reaches both, and only the JVM acts on it.
#[cfg(not(target_os = "linux"))]
fn start(jar: &[u8], command: impl FnOnce(&Path) -> io::Result<Command>) -> io::Result<ExitCode> {
    ctrlc::set_handler(|| {}).map_err(io::Error::other)?;
    let mut file = tempfile::Builder::new().prefix("xbase-").suffix(".jar").tempfile()?;
    file.write_all(jar)?;
    let path = file.into_temp_path();
    let status = command(&path)?.status()?;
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
