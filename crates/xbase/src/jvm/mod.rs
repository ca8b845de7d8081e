//! Starts a JVM that has the compiled classes, the runtime and the user's class path.

#[cfg_attr(target_os = "wasi", allow(dead_code))]
pub(crate) mod child;
mod conversation;
mod locale;
mod paths;
mod temporary;

use std::ffi::OsString;
use std::iter;
use std::path::PathBuf;
use std::process::{Command, ExitCode};

use xbase_compiler::{ClassFile, Compiler};
use xbase_files::expand_wildcard;

#[cfg(target_os = "wasi")]
pub(crate) use self::conversation::Ending;
use self::paths::PathArguments;
use self::temporary::TemporaryFile;
use crate::arguments::Options;
use crate::failure::{Failure, Result};
use crate::jar::{Jar, LAUNCH_PACKAGE};
#[cfg(target_os = "wasi")]
use crate::portable::hand_over;
use crate::session::Session;

#[derive(Clone, Copy)]
pub(crate) enum Entry {
    Main,
    PrintValue,
}

pub(crate) fn run(session: &Session, entry: Entry, arguments: &[OsString]) -> Result<ExitCode> {
    let jvm = Jvm::new(&session.compiler, session.compilation.classes(), &session.options)?;
    let mut command = jvm.command("Launcher");
    name_script(&mut command, session, entry, arguments)?;
    hand_over(&mut command).map_err(|error| Failure::cannot("start", &jvm.java, error))
}

/// Adds the arguments of the runtime's `Launcher`.
pub(crate) fn name_script(
    command: &mut Command,
    session: &Session,
    entry: Entry,
    arguments: &[OsString],
) -> Result<()> {
    let class = locale::escape(match entry {
        Entry::Main => session.main_class()?,
        Entry::PrintValue => &session.script()?.class,
    });
    // On Windows, `java` passes its arguments through the system's code page.
    let needs_escapes = (cfg!(windows) || locale::is_utf8()) && !arguments.iter().all(|argument| argument.is_ascii());
    match entry {
        Entry::Main if needs_escapes => {
            let escaped = arguments.iter().map(|argument| locale::escape(&argument.to_string_lossy()));
            command.args(["main-escaped", &class]).args(escaped)
        }
        Entry::Main => command.args(["main", &class]).args(arguments),
        Entry::PrintValue => command.args(["print", &class]),
    };
    Ok(())
}

/// It must outlive the processes that it starts.
pub(crate) struct Jvm {
    java: PathBuf,
    options: Vec<OsString>,
    class_path: PathArguments,
    module_path: PathArguments,
    _jar: TemporaryFile,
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
        let cannot_start = |error| Failure::cannot("start", &java, error);
        let jar = TemporaryFile::new(".jar", &jar).map_err(cannot_start)?;
        // `java` would expand a wildcard in the order of the directory, and so run other classes than we compiled against.
        let libraries = options.class_path().flat_map(|entry| expand_wildcard(entry).unwrap_or_default());
        let entries: Vec<_> = iter::once(jar.path.clone()).chain(libraries).collect();
        let class_path = PathArguments::class_path(&java, &entries).map_err(cannot_start)?;
        let module_path = PathArguments::module_path(options.module_path()).map_err(cannot_start)?;
        Ok(Jvm { java, options: Vec::new(), class_path, module_path, _jar: jar })
    }

    pub(crate) fn with_options(mut self, options: &[OsString]) -> Jvm {
        self.options.extend_from_slice(options);
        self
    }

    /// The command that runs a class of the runtime's package `xbase.launch`.
    pub(crate) fn command(&self, launcher: &str) -> Command {
        let mut command = Command::new(&self.java);
        // Both shorten the start: the first saves a file for monitoring tools, the second spares Java 18 and later
        // setting up method handles for the launcher's one reflective call.
        command.args(["-XX:-UsePerfData", "-Djdk.reflect.useNativeAccessorOnly=true"]);
        // Java 8 maps jars, and dies of SIGBUS when a build rewrites one.
        command.arg("-Dsun.zip.disableMemoryMapping=true");
        command
            .args(locale::encoding_options())
            .args(&self.module_path.words)
            .args(&self.options)
            .args(&self.class_path.words)
            .arg(format!("{LAUNCH_PACKAGE}{launcher}"));
        command
    }
}

/// Becomes the JVM, so streams, signals and the exit status need no passing on.
#[cfg(target_os = "linux")]
fn hand_over(command: &mut Command) -> std::io::Result<ExitCode> {
    Err(std::os::unix::process::CommandExt::exec(command))
}

/// Outlives the JVM, to remove the jar. Ctrl-C reaches both, and only the JVM acts on it.
#[cfg(not(any(target_os = "linux", target_os = "wasi")))]
fn hand_over(command: &mut Command) -> std::io::Result<ExitCode> {
    ctrlc::set_handler(|| {}).map_err(std::io::Error::other)?;
    let status = child::TiedChild::spawn(command)?.wait()?;
    Ok(status.code().and_then(|code| u8::try_from(code).ok()).map_or(ExitCode::FAILURE, ExitCode::from))
}
