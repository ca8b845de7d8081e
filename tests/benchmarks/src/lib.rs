//! What the benchmarks share: the programs that are measured, and sources to give them.

pub mod programs;
pub mod tables;

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, thread};

use test_support::{jdk, tool};
use xbase_classpath::Jdk;

pub struct Tools {
    /// By name: that of this checkout, and then the baseline.
    builds: Vec<(&'static str, PathBuf)>,
    jdk: Jdk,
    /// Where fetched jars are kept.
    downloads: PathBuf,
}

impl Tools {
    /// Builds xbase first, so that a stale one is never measured.
    pub fn build(baseline: Option<&Path>) -> Tools {
        let repository = repository();
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args(["build", "--release", "--package", "xbase"]).current_dir(&repository);
        assert!(cargo.status().unwrap().success(), "cannot build xbase");

        // Cargo keeps this program in `release/deps`.
        let release = env::current_exe().unwrap().ancestors().nth(2).unwrap().to_owned();
        let mut builds = vec![("xbase", release.join("xbase").with_extension(env::consts::EXE_EXTENSION))];
        builds.extend(baseline.map(|path| ("baseline", repository.join(path))));
        Tools { builds, jdk: jdk(), downloads: release.join("peers") }
    }

    pub fn describe(&self) -> String {
        let (system, architecture) = (env::consts::OS, env::consts::ARCH);
        format!(
            "JDK {}, {system} on {architecture}, {} cores",
            self.jdk.version(),
            thread::available_parallelism().unwrap()
        )
    }

    /// One call for each build of xbase, with the build's name.
    pub fn xbase(&self, arguments: &[&str]) -> impl Iterator<Item = (&'static str, Command)> {
        self.builds.iter().map(|(name, path)| (*name, call(Command::new(path), arguments)))
    }

    /// The jar of `group:artifact:version`. Where Maven cannot fetch it, that is said.
    pub fn fetch(&self, artifact: &str) -> Option<PathBuf> {
        let jar = self.downloads.join(artifact.split_once(':')?.1.replace(':', "-") + ".jar");
        if !jar.exists() {
            let mut maven = Command::new(if cfg!(windows) { "mvn.cmd" } else { "mvn" });
            maven.args(["--quiet", "dependency:copy", &format!("-Dartifact={artifact}")]);
            maven.arg(format!("-DoutputDirectory={}", self.downloads.display()));
            if !maven.status().is_ok_and(|status| status.success()) {
                eprintln!("{artifact} is left out, as Maven could not fetch it");
            }
        }
        jar.exists().then_some(jar)
    }

    /// A call of the Eclipse compiler for Java.
    pub fn ecj(&self, arguments: &[&str]) -> Option<Command> {
        Some(self.jdk("java", &[&["-jar", self.fetch("org.eclipse.jdt:ecj:3.32.0")?.to_str()?], arguments].concat()))
    }

    /// A call of a tool such as `javac`, from the JDK that xbase finds.
    pub fn jdk(&self, name: &str, arguments: &[&str]) -> Command {
        call(tool(&self.jdk, name), arguments)
    }
}

pub fn repository() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

pub fn call(mut command: Command, arguments: &[&str]) -> Command {
    // Every JVM has its default settings.
    for variable in ["CLASSPATH", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "JDK_JAVAC_OPTIONS", "_JAVA_OPTIONS"] {
        command.env_remove(variable);
    }
    command.args(arguments);
    command
}
