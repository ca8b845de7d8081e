//! Runs many classes in one JVM.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;
use std::{fs, panic, thread};

use tempfile::TempDir;
use test_support::{files_under, installed_jdks, jdk, output_of, tool};
use xbase_codegen::{ClassFile, Options};
use xbase_common::{Name, Source};
use xbase_typed::Class;

/// The classes of `tests/it/java`.
static JAVA_CLASSES: LazyLock<PathBuf> = LazyLock::new(|| {
    let classes = Path::new(env!("CARGO_TARGET_TMPDIR")).join("codegen-java");
    let sources = files_under(&Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/it/java"));
    let options = ["-J-XX:TieredStopAtLevel=1", "--release", "8", "-Xlint:all,-options", "-Werror", "-d"];
    output_of(tool(&jdk(), "javac").args(options).arg(&classes).args(sources));
    classes
});

pub(crate) struct Batch {
    pub(crate) release: u32,
    folder: TempDir,
    expected: Vec<(Name, String)>,
}

impl Batch {
    fn new(release: u32) -> Batch {
        Batch { release, folder: TempDir::new().unwrap(), expected: Vec::new() }
    }

    /// Adds a class, whose `run()` must give `expected`, and returns the number of its files.
    pub(crate) fn expect(&mut self, expected: impl ToString, class: Class) -> usize {
        self.expect_of_file(expected, vec![class])
    }

    /// The same for the classes of one source, the first of which has `run()`.
    pub(crate) fn expect_of_file(&mut self, expected: impl ToString, classes: Vec<Class>) -> usize {
        let first = classes[0].name;
        let files = xbase_codegen::generate(classes, &source(), &Options { release: self.release }).unwrap();
        for ClassFile { name, bytes } in &files {
            let path = self.folder.path().join(format!("{name}.class"));
            assert!(!path.exists(), "two classes are named {name}");
            fs::write(path, bytes).unwrap();
        }
        assert_eq!(files[0].name, first);
        self.expected.push((first, expected.to_string()));
        files.len()
    }

    pub(crate) fn disassemble(&self, class: &str) -> String {
        output_of(tool(&jdk(), "javap").args(["-v", "-p"]).arg(self.folder.path().join(format!("{class}.class"))))
    }

    fn run(&self, mut java: Command) {
        java.args(["-XX:TieredStopAtLevel=1", "-cp"]).arg(&*JAVA_CLASSES).arg("Runner");
        let printed = output_of(java.arg(self.folder.path()).args(self.expected.iter().map(|(name, _)| name.as_str())));
        assert_eq!(printed.lines().count(), self.expected.len());
        let failures: Vec<_> = (printed.lines().zip(&self.expected))
            .filter(|(actual, (_, expected))| actual != expected)
            .map(|(actual, (name, expected))| format!("{name}: expected {expected}, got {actual:.600}"))
            .collect();
        let first = failures[..failures.len().min(8)].join("\n");
        assert!(failures.is_empty(), "{} failed at release {} in {java:?}:\n{first}", failures.len(), self.release);
    }
}

/// Fills a batch and runs it.
pub(crate) fn check(fill: impl FnOnce(&mut Batch) + Send + 'static) {
    filled(11, fill).run(tool(&jdk(), "java"));
}

/// Checks each release that an installed JDK can run, on the oldest that can.
pub(crate) fn check_every_release(fill: fn(&mut Batch)) {
    let mut jdks = installed_jdks();
    jdks.sort_by_key(|jdk| jdk.version());
    for release in 8.. {
        let Some(oldest) = jdks.iter().find(|jdk| jdk.version() >= release) else { break };
        filled(release, fill).run(tool(oldest, "java"));
    }
}

/// Checks the oldest release on each installed JDK.
pub(crate) fn check_every_jdk(fill: fn(&mut Batch)) {
    let batch = filled(8, fill);
    for jdk in installed_jdks() {
        batch.run(tool(&jdk, "java"));
    }
}

/// The stack is large enough for deep trees.
fn filled(release: u32, fill: impl FnOnce(&mut Batch) + Send + 'static) -> Batch {
    let worker = thread::Builder::new().stack_size(1 << 30).spawn(move || {
        let mut batch = Batch::new(release);
        fill(&mut batch);
        batch
    });
    worker.unwrap().join().unwrap_or_else(|failure| panic::resume_unwind(failure))
}

/// Line `n` starts at offset `n - 1`.
pub(crate) fn source() -> Source {
    Source::new("folder/Test.xbase", "\n".repeat(100))
}
