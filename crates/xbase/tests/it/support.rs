//! Runs the real `xbase` and a real JVM in a folder of their own.

use std::ffi::OsStr;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use tempfile::TempDir;
use test_support::{jdk, read_jar, write_file};

pub(crate) struct Project(TempDir);

#[derive(Debug)]
#[must_use]
pub(crate) struct Outcome {
    pub(crate) status: Option<i32>,
    pub(crate) stdout: String,
    pub(crate) stderr: String,
}

impl Project {
    /// A fresh folder with files given as path and text.
    pub(crate) fn new(files: &[(&str, &str)]) -> Project {
        let project = Project(tempfile::tempdir().unwrap());
        for (path, text) in files {
            project.write(path, text);
        }
        project
    }

    pub(crate) fn path(&self, path: &str) -> PathBuf {
        self.0.path().join(path)
    }

    pub(crate) fn write(&self, path: &str, contents: impl AsRef<[u8]>) {
        write_file(&self.path(path), contents);
    }

    pub(crate) fn read(&self, path: &str) -> Vec<u8> {
        fs::read(self.path(path)).unwrap()
    }

    /// The sorted names in a folder.
    pub(crate) fn list(&self, folder: &str) -> Vec<String> {
        let entries = fs::read_dir(self.path(folder)).unwrap();
        let mut names: Vec<_> = entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
        names.sort();
        names
    }

    pub(crate) fn jar_entries(&self, jar: &str) -> Vec<String> {
        read_jar(&self.path(jar)).into_iter().map(|(name, _)| name).collect()
    }

    pub(crate) fn xbase(&self, arguments: &[&str]) -> Outcome {
        Outcome::of(&mut self.xbase_command(arguments))
    }

    /// After a command of the shell, such as `ulimit`.
    #[cfg(unix)]
    pub(crate) fn xbase_under(&self, prelude: &str, arguments: &[&str]) -> Outcome {
        let script = format!("{prelude} && exec \"$0\" \"$@\"");
        Outcome::of(self.command("sh").args(["-c", &script]).arg(xbase_binary()).args(arguments))
    }

    pub(crate) fn java(&self, arguments: &[&str]) -> Outcome {
        Outcome::of(self.command(jdk().java()).args(arguments))
    }

    pub(crate) fn xbase_command(&self, arguments: &[&str]) -> Command {
        let mut command = self.command(xbase_binary());
        command.args(arguments);
        command
    }

    /// Any program, started in the project's folder.
    pub(crate) fn command(&self, program: impl AsRef<OsStr>) -> Command {
        let mut command = Command::new(program);
        // The JVM announces these on standard error.
        command.env_remove("JAVA_TOOL_OPTIONS").env_remove("JDK_JAVA_OPTIONS").env_remove("_JAVA_OPTIONS");
        command.current_dir(self.0.path());
        command
    }
}

impl Outcome {
    pub(crate) fn of(command: &mut Command) -> Outcome {
        command.output().unwrap().into()
    }

    /// Asserts success without a message, and returns standard output.
    #[track_caller]
    pub(crate) fn succeeds(self) -> String {
        assert!(self.status == Some(0) && self.stderr.is_empty(), "{self:#?}");
        self.stdout
    }

    /// Asserts the exit status and a part of standard error, and returns all of standard error.
    #[track_caller]
    pub(crate) fn exits(self, status: i32, message: &str) -> String {
        assert!(
            self.status == Some(status) && self.stderr.contains(message),
            "expected {status}, {message}: {self:#?}"
        );
        self.stderr
    }
}

impl From<Output> for Outcome {
    fn from(output: Output) -> Outcome {
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).replace("\r\n", "\n");
        Outcome { status: output.status.code(), stdout: text(&output.stdout), stderr: text(&output.stderr) }
    }
}

pub(crate) fn xbase_binary() -> &'static Path {
    Path::new(env!("CARGO_BIN_EXE_xbase"))
}

/// A path from the root of the repository.
pub(crate) fn repository(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..").join(path)
}

pub(crate) fn class_path(entries: &[&str]) -> String {
    std::env::join_paths(entries).unwrap().into_string().unwrap()
}
