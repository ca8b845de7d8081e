//! The folder of files that every trial of a run needs.

use std::path::{Path, PathBuf};

use tempfile::TempDir;
use test_support::{files_under, jdk, output_of, tool, write_file};
use xbase_classpath::ClassPath;
use xbase_runtime::RUNTIME_JAR;

use crate::{Target, corpus};

pub(crate) struct Stage {
    pub(crate) folder: PathBuf,
}

impl Stage {
    /// The stage lasts as long as the `TempDir`.
    pub(crate) fn set_up(target: Target) -> (TempDir, Stage) {
        let folder = TempDir::new().unwrap();
        let stage = Stage::set_up_in(folder.path(), target);
        (folder, stage)
    }

    pub(crate) fn set_up_in(folder: &Path, target: Target) -> Stage {
        let stage = Stage { folder: folder.to_owned() };
        if target != Target::Parser {
            let mut javac = tool(&jdk(), "javac");
            javac.args(["-J-XX:TieredStopAtLevel=1", "-Xlint:all", "-Werror", "-encoding", "UTF-8", "-parameters"]);
            javac.arg("-cp").arg(write_file(&stage.runtime_jar(), RUNTIME_JAR)).arg("-d").arg(stage.classes());
            javac.args(files_under(&corpus::repository().join("tests/fuzz/java")));
            output_of(javac.args(files_under(&corpus::repository().join("tests/fixtures"))));
        }
        stage
    }

    /// The fixtures of the language's tests, and the verifier.
    pub(crate) fn classes(&self) -> PathBuf {
        self.folder.join("classes")
    }

    pub(crate) fn class_path(&self) -> ClassPath {
        let mut class_path = ClassPath::new(&jdk(), None).unwrap();
        class_path.add_path(&self.classes()).and(class_path.add_path(&self.runtime_jar())).unwrap();
        class_path
    }

    pub(crate) fn runtime_jar(&self) -> PathBuf {
        self.folder.join("runtime.jar")
    }
}
