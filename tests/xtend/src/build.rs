//! The classes that either compiler makes of some sources.

use std::env;
use std::ffi::OsString;
use std::path::PathBuf;
use std::process::Command;

use tempfile::TempDir;
use test_support::{files_under, jdk, output_of, tool, write_file};
use xbase_compiler::{Compiler, Source};

use crate::{eclipse_class_path, eclipse_library};

/// Compiled classes, which are deleted with it. Sources are `.xtend` files, given as path and text.
pub struct Build {
    folder: TempDir,
    libraries: Vec<PathBuf>,
}

impl Build {
    /// By Eclipse Xtend and javac, against Eclipse's library.
    pub fn by_eclipse(sources: &[(&str, &str)]) -> Build {
        let build = Build { folder: tempfile::tempdir().unwrap(), libraries: eclipse_library() };
        let [xtend, java] = ["xtend", "java"].map(|name| build.folder.path().join(name));
        for (path, text) in sources {
            write_file(&xtend.join(path), text);
        }
        let libraries = env::join_paths(&build.libraries).unwrap();

        let mut eclipse = jvm(eclipse_class_path().into());
        eclipse.args(["org.eclipse.xtend.core.compiler.batch.Main", "-encoding", "UTF-8", "-cp"]).arg(&libraries);
        eclipse.args(["-javaSourceVersion", "8"]);
        output_of(eclipse.arg("-d").arg(&java).arg(xtend));

        let mut javac = tool(&jdk(), "javac");
        javac.args(["-J-XX:TieredStopAtLevel=1", "-encoding", "UTF-8", "-proc:none", "-cp"]).arg(libraries);
        let generated = files_under(&java).into_iter().filter(|file| file.extension().is_some_and(|it| it == "java"));
        output_of(javac.arg("-d").arg(build.classes()).args(generated));
        build
    }

    /// By our compiler. Our runtime comes after the `libraries`.
    pub fn by_xbase(sources: &[(&str, &str)], libraries: &[PathBuf]) -> Build {
        let folder = tempfile::tempdir().unwrap();
        let runtime = write_file(&folder.path().join("runtime.jar"), xbase_runtime::RUNTIME_JAR);
        let build = Build { folder, libraries: [libraries, &[runtime]].concat() };
        let compiler = libraries.iter().fold(Compiler::builder(), |builder, jar| builder.class_path(jar));
        let inputs: Vec<Source> = sources.iter().map(|&(path, text)| Source::new(path, text)).collect();
        let compilation = compiler.build().unwrap().compile(&inputs);
        for (unit, (path, _)) in compilation.units.iter().zip(sources) {
            let errors: Vec<_> = unit.diagnostics.iter().filter(|diagnostic| diagnostic.is_error()).collect();
            assert!(errors.is_empty(), "{path}: {errors:#?}");
        }
        for class in compilation.classes() {
            write_file(&build.classes().join(class.path()), &class.bytes);
        }
        build
    }

    /// The folder of the class files.
    pub fn classes(&self) -> PathBuf {
        self.folder.path().join("classes")
    }

    /// The classes and their libraries.
    pub fn class_path(&self) -> OsString {
        env::join_paths([self.classes()].iter().chain(&self.libraries)).unwrap()
    }

    /// What a class's `main` prints.
    pub fn run(&self, main_class: &str) -> String {
        output_of(jvm(self.class_path()).arg(main_class))
    }
}

fn jvm(class_path: OsString) -> Command {
    let mut java = tool(&jdk(), "java");
    java.args(["-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Dfile.encoding=UTF-8", "-Dstdout.encoding=UTF-8"]);
    java.arg("-cp").arg(class_path);
    java
}
