//! The programs that are measured.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, thread};

use xbase_classpath::Jdk;
use xbase_testing::{jdk, tool};

const ECJ_VERSION: &str = "3.32.0";

pub(crate) struct Tools {
    /// By name: that of this checkout, and then the baseline.
    builds: Vec<(&'static str, PathBuf)>,
    jdk: Jdk,
    /// Absent where Maven cannot fetch it.
    ecj: Option<PathBuf>,
}

impl Tools {
    /// Builds xbase first, so that a stale one is never measured.
    pub(crate) fn build(baseline: Option<&Path>) -> Tools {
        let repository = repository();
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args(["build", "--release", "--package", "xbase"]).current_dir(&repository);
        assert!(cargo.status().unwrap().success(), "cannot build xbase");

        // Cargo keeps this program in `release/deps`.
        let release = env::current_exe().unwrap().ancestors().nth(2).unwrap().to_owned();
        let mut builds = vec![("xbase", release.join("xbase").with_extension(env::consts::EXE_EXTENSION))];
        builds.extend(baseline.map(|path| ("baseline", repository.join(path))));
        Tools { builds, jdk: jdk(), ecj: fetch_ecj(&release) }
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

    /// A call of the Eclipse compiler for Java.
    pub(crate) fn ecj(&self, arguments: &[&str]) -> Option<Command> {
        Some(self.jdk("java", &[&["-jar", self.ecj.as_ref()?.to_str()?], arguments].concat()))
    }

    /// A call of a tool such as `javac`, from the JDK that xbase finds.
    pub(crate) fn jdk(&self, name: &str, arguments: &[&str]) -> Command {
        call(tool(&self.jdk, name), arguments)
    }
}

pub(crate) fn repository() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

fn fetch_ecj(folder: &Path) -> Option<PathBuf> {
    let jar = folder.join(format!("ecj-{ECJ_VERSION}.jar"));
    if !jar.exists() {
        let mut maven = Command::new("mvn");
        maven.args(["--quiet", "dependency:copy", "-DoutputDirectory=."]).current_dir(folder);
        maven.arg(format!("-Dartifact=org.eclipse.jdt:ecj:{ECJ_VERSION}"));
        if !maven.status().is_ok_and(|status| status.success()) {
            eprintln!("ecj is left out, as Maven could not fetch it");
        }
    }
    jar.exists().then_some(jar)
}

fn call(mut command: Command, arguments: &[&str]) -> Command {
    // Every JVM has its default settings.
    for variable in ["CLASSPATH", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "JDK_JAVAC_OPTIONS", "_JAVA_OPTIONS"] {
        command.env_remove(variable);
    }
    command.args(arguments);
    command
}
