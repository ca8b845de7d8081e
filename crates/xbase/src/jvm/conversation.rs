//! Runs a launcher that replies, and passes on what else it prints.

use std::io;
use std::process::Command;

use super::{Jvm, child};
use crate::failure::{Failure, Result};
#[cfg(target_os = "wasi")]
use crate::portable::pipe_through;
use crate::replies;

/// As a shell reports a process that SIGTERM ended.
const TERMINATED: i32 = 143;

/// How a JVM has ended.
pub(crate) struct Ending {
    /// Absent after a signal.
    pub(crate) code: Option<i32>,
    pub(crate) description: String,
}

impl Jvm {
    /// Without requests, the JVM has our standard input. If this process is told to end, it does so here.
    pub(crate) fn converse(
        self,
        command: &mut Command,
        requests: Option<&[u8]>,
        on_reply: impl FnMut(Vec<String>),
    ) -> Result<(Jvm, Ending)> {
        let ending = pipe_through(command, requests, |output| replies::read(output, &mut io::stdout(), on_reply))
            .map_err(|error| Failure::cannot("start", &self.java, error))?;
        if child::is_terminating() {
            drop(self);
            std::process::exit(TERMINATED);
        }
        Ok((self, ending))
    }
}

#[cfg(not(target_os = "wasi"))]
fn pipe_through(
    command: &mut Command,
    input: Option<&[u8]>,
    read: impl FnOnce(&mut dyn io::Read) -> io::Result<()>,
) -> io::Result<Ending> {
    use std::io::Write;
    use std::process::Stdio;

    let stdin = if input.is_some() { Stdio::piped() } else { Stdio::inherit() };
    let mut jvm = child::TiedChild::spawn(command.stdin(stdin).stdout(Stdio::piped()))?;
    if let Some((mut stdin, input)) = jvm.process.stdin.take().zip(input) {
        // A JVM that has not read this has ended, which shows as a missing reply.
        _ = stdin.write_all(input);
    }
    read(&mut jvm.process.stdout.take().expect("it is piped"))?;
    let status = jvm.wait()?;
    Ok(Ending { code: status.code(), description: status.to_string() })
}
