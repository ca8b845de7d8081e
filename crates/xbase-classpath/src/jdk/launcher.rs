//! Finds the JDK that a `java` on the `PATH` starts.

use std::io::Read;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::mpsc;
use std::time::Duration;
use std::{env, thread};

use super::has_classes;

const PATIENCE: Duration = Duration::from_secs(20);
const LONGEST_ANSWER: u64 = 1 << 20;

pub(super) fn file_name() -> &'static str {
    if cfg!(windows) { "java.exe" } else { "java" }
}

pub(super) fn on_the_path() -> Vec<PathBuf> {
    let path = env::var_os("PATH").unwrap_or_default();
    env::split_paths(&path).map(|folder| folder.join(file_name())).filter(|java| java.is_file()).collect()
}

/// A launcher lies in its JDK, or links there. Only a shim, as asdf, jenv and macOS have, needs to be run.
pub(super) fn home_of(java: &Path) -> Option<PathBuf> {
    let around = xbase_files::real_path(java).ok()?.ancestors().nth(2).map(Path::to_owned);
    around.filter(|home| has_classes(home)).or_else(|| ask_for_home(java).filter(|home| has_classes(home)))
}

fn ask_for_home(java: &Path) -> Option<PathBuf> {
    let mut command = Command::new(java);
    command.args(["-XshowSettings:properties", "-version"]);
    let mut process = command.stdin(Stdio::null()).stdout(Stdio::null()).stderr(Stdio::piped()).spawn().ok()?;
    let mut stream = process.stderr.take()?.take(LONGEST_ANSWER);
    let (sender, receiver) = mpsc::channel();
    _ = thread::Builder::new().spawn(move || {
        let mut answer = Vec::new();
        _ = stream.read_to_end(&mut answer);
        sender.send(answer)
    });
    let answer = receiver.recv_timeout(PATIENCE);
    _ = process.kill();
    _ = process.wait();
    let settings = String::from_utf8_lossy(&answer.ok()?).into_owned();
    settings.lines().find_map(|line| line.trim_start().strip_prefix("java.home = ")).map(PathBuf::from)
}
