//! A JVM that runs one kernel, and the conversation with `Harness.java` in it.

use std::ffi::OsStr;
use std::io::{BufRead, BufReader, Write};
use std::process::{Child, ChildStdout, Stdio};

use test_support::{jdk, tool};

/// Not `-Xbatch`: every round would then lay out its machine code alike, and repeat the same luck of about a tenth.
const OPTIONS: [&str; 4] = ["-XX:+UseSerialGC", "-Xms64m", "-Xmx64m", "-XX:+AlwaysPreTouch"];

pub(crate) struct Fork {
    process: Child,
    answers: BufReader<ChildStdout>,
}

pub(crate) struct Batch {
    /// The processor time of one call.
    pub(crate) microseconds: f64,
    pub(crate) checksum: String,
}

impl Fork {
    pub(crate) fn start(class_path: &OsStr, kernel: &str) -> Fork {
        let mut java = tool(&jdk(), "java");
        java.args(OPTIONS).arg("-cp").arg(class_path).arg("Harness").args(kernel.split('.'));
        let mut process = java.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        Fork { answers: BufReader::new(process.stdout.take().unwrap()), process }
    }

    pub(crate) fn batch(&mut self, seed: u32) -> Batch {
        writeln!(self.process.stdin.as_mut().unwrap(), "{seed}").unwrap();
        let mut answer = String::new();
        self.answers.read_line(&mut answer).unwrap();
        let (nanoseconds, checksum) = answer.split_once(' ').expect("the kernel has failed");
        Batch { microseconds: nanoseconds.parse::<f64>().unwrap() / 1000.0, checksum: checksum.into() }
    }
}

impl Drop for Fork {
    fn drop(&mut self) {
        // Waiting closes the harness's input, which ends it.
        _ = self.process.wait();
    }
}
