//! What the command does otherwise as WebAssembly in a JVM. Its host is `runtime-java/portable`.

use std::ffi::OsString;
use std::fs::File;
use std::io::{self, Read};
use std::os::fd::{FromRawFd, RawFd};
use std::process::{self, Command as Process, ExitCode};
use std::{env, panic};

use xbase_files::path_separator;

use crate::arguments::Command;
use crate::failure::{Failure, Result};
use crate::report::Reporter;
use crate::serve;

// Each gives zero, or WASI's number of an error.
#[allow(unsafe_code)]
#[link(wasm_import_module = "xbase")]
unsafe extern "C" {
    fn spawn_child(
        words: *const u8,
        words_length: usize,
        input: *const u8,
        input_length: usize,
        output: &mut RawFd,
    ) -> i32;
    safe fn wait_for_child(status: &mut i32) -> i32;
}

/// WASI has no working directory and no folder for temporary files, so the host names them.
pub(crate) fn enter() {
    if let Some(folder) = env::var_os("PWD") {
        _ = env::set_current_dir(folder);
    }
    if let Some(folder) = env::var_os("TMPDIR") {
        _ = tempfile::env::override_temp_dir(folder.as_ref());
    }
}

/// Refuses a command that needs a terminal or must outlast a build. For any other, a panic is now reported as E0801.
pub(crate) fn admit(command: Command, reporter: &Reporter) -> Result<Command> {
    let is_serving = match &command {
        Command::Build(build) if build.watch => return Err(needs_native()),
        Command::Run(_) | Command::Eval(_) | Command::Fmt(_) => return Err(needs_native()),
        other => matches!(other, Command::Serve { .. }),
    };
    let reporter = reporter.clone();
    panic::set_hook(Box::new(move |panic| {
        let message = format!("internal error: this is a bug in xbase, not in your code: {panic}");
        if is_serving {
            _ = serve::answer_with_bug(&message);
        } else {
            reporter.error(&format!("E0801: {message}"));
        }
        process::exit(1)
    }));
    Ok(command)
}

pub(crate) fn needs_native() -> Failure {
    Failure::Other("the portable compiler does not have this command; it needs the native xbase".into())
}

/// Paths are as on Unix here, so on Windows `C:\a;D:\b` becomes `/C:/a;/D:/b`.
pub(crate) fn with_own_paths(word: OsString) -> OsString {
    let Some(text) = word.to_str().filter(|_| path_separator() == ';') else { return word };
    let (option, paths) = match text.split_once('=') {
        Some((option, _)) if option.starts_with("--") => text.split_at(option.len() + 1),
        _ => ("", text),
    };
    let convert = |path: &str| {
        let has_drive = matches!(path.as_bytes(), [letter, b':', b'\\' | b'/', ..] if letter.is_ascii_alphabetic());
        format!("{}{}", if has_drive { "/" } else { "" }, path.replace('\\', "/"))
    };
    format!("{option}{}", paths.split(';').map(convert).collect::<Vec<_>>().join(";")).into()
}

pub(crate) fn hand_over(_: &mut Process) -> io::Result<ExitCode> {
    Err(io::ErrorKind::Unsupported.into())
}

/// Has the host run a process on the input. Gives its exit status in words.
#[allow(unsafe_code)]
pub(crate) fn pipe_through(
    command: &mut Process,
    input: Option<&[u8]>,
    read: impl FnOnce(&mut dyn Read) -> io::Result<()>,
) -> io::Result<crate::jvm::Ending> {
    let input = input.unwrap_or_default();
    let words = std::iter::once(command.get_program()).chain(command.get_args());
    let words = words.map(|word| word.as_encoded_bytes()).collect::<Vec<_>>().join(&0);
    let (mut output, mut status) = (0, 0);
    // SAFETY: the host only reads the two slices, and the descriptor that it gives is a new one.
    let mut output = unsafe {
        succeeded(spawn_child(words.as_ptr(), words.len(), input.as_ptr(), input.len(), &mut output))?;
        File::from_raw_fd(output)
    };
    read(&mut output)?;
    succeeded(wait_for_child(&mut status))?;
    Ok(crate::jvm::Ending { code: Some(status as i32), description: format!("exit status: {status}") })
}

fn succeeded(error: i32) -> io::Result<()> {
    if error == 0 { Ok(()) } else { Err(io::Error::from_raw_os_error(error)) }
}
