//! Runs many classes in one JVM.

use std::path::Path;
use std::{fs, panic, thread};

use tempfile::TempDir;
use test_support::{jdk, output_of, tool};
use xbase_codegen::{ClassFile, Options};
use xbase_common::{Name, Source};
use xbase_typed::Class;

pub(crate) struct Batch {
    folder: TempDir,
    expected: Vec<(Name, String)>,
}

impl Batch {
    /// Adds a class, whose `run()` must give `expected`, and returns the number of its files.
    pub(crate) fn expect(&mut self, expected: impl ToString, class: Class) -> usize {
        let files = xbase_codegen::generate(&class, &source(), &Options { release: 11 }).unwrap();
        for ClassFile { name, bytes } in &files {
            fs::write(self.folder.path().join(format!("{name}.class")), bytes).unwrap();
        }
        assert_eq!(files[0].name, class.name);
        self.expected.push((class.name, expected.to_string()));
        files.len()
    }

    pub(crate) fn disassemble(&self, class: &str) -> String {
        output_of(tool(&jdk(), "javap").args(["-v", "-p"]).arg(self.folder.path().join(format!("{class}.class"))))
    }

    fn run(self) {
        let mut java = tool(&jdk(), "java");
        java.arg("-XX:TieredStopAtLevel=1").arg(Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/it/Runner.java"));
        let printed = output_of(java.arg(self.folder.path()).args(self.expected.iter().map(|(name, _)| name.as_str())));
        assert_eq!(printed.lines().count(), self.expected.len());
        let failures: Vec<_> = (printed.lines().zip(&self.expected))
            .filter(|(actual, (_, expected))| actual != expected)
            .map(|(actual, (name, expected))| format!("{name}: expected {expected}, got {actual:.600}"))
            .collect();
        assert!(failures.is_empty(), "{} failed:\n{}", failures.len(), failures[..failures.len().min(8)].join("\n"));
    }
}

/// Fills a batch, on a stack that is large enough for deep trees, and runs it.
pub(crate) fn check(fill: impl FnOnce(&mut Batch) + Send + 'static) {
    let worker = thread::Builder::new().stack_size(1 << 30).spawn(|| {
        let mut batch = Batch { folder: TempDir::new().unwrap(), expected: Vec::new() };
        fill(&mut batch);
        batch.run();
    });
    worker.unwrap().join().unwrap_or_else(|failure| panic::resume_unwind(failure));
}

/// Line `n` starts at offset `n - 1`.
pub(crate) fn source() -> Source {
    Source::new("folder/Test.xbase", "\n".repeat(100))
}
