//! The programs that are measured.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, thread};

use xbase_classpath::Jdk;
use xbase_testing::{jdk, tool};

pub(crate) struct Tools {
    /// By name: that of this checkout, and then the baseline.
    builds: Vec<(&'static str, PathBuf)>,
    jdk: Jdk,
}

impl Tools {
    /// Builds xbase first, so that a stale one is never measured.
    pub(crate) fn build(baseline: Option<&Path>) -> Tools {
        let repository = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args(["build", "--release", "--package", "xbase"]).current_dir(&repository);
        assert!(cargo.status().unwrap().success(), "cannot build xbase");

        // Cargo keeps this program in `release/deps`.
        let release = env::current_exe().unwrap().ancestors().nth(2).unwrap().to_owned();
        let mut builds = vec![("xbase", release.join("xbase").with_extension(env::consts::EXE_EXTENSION))];
        builds.extend(baseline.map(|path| ("baseline", repository.join(path))));
        Tools { builds, jdk: jdk() }
    }

    pub(crate) fn describe(&self) -> String {
        let (system, architecture) = (env::consts::OS, env::consts::ARCH);
        format!(
            "JDK {}, {system} on {architecture}, {} cores",
            self.jdk.version(),
            thread::available_parallelism().unwrap()
        )
    }

    /// One call for each build of xbase, with the build's name.
    pub(crate) fn xbase(&self, arguments: &[&str]) -> impl Iterator<Item = (&'static str, Command)> {
        self.builds.iter().map(|(name, path)| (*name, call(Command::new(path), arguments)))
    }

    /// A call of a tool such as `javac`, from the JDK that xbase finds.
    pub(crate) fn jdk(&self, name: &str, arguments: &[&str]) -> Command {
        call(tool(&self.jdk, name), arguments)
    }
}

fn call(mut command: Command, arguments: &[&str]) -> Command {
    // Every JVM has its default settings.
    for variable in ["CLASSPATH", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "JDK_JAVAC_OPTIONS", "_JAVA_OPTIONS"] {
        command.env_remove(variable);
    }
    command.args(arguments);
    command
}
