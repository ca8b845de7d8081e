//! Compiles the kernels and their twins.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::{env, fs};

use test_benchmarks::tables::long_table_kernel;
use test_support::{jdk, output_of, tool, write_file};
use xbase_compiler::{Compiler, Source};
use xbase_runtime::RUNTIME_JAR;

/// That of xbase's classes, and that of javac's.
pub(crate) fn class_paths(folder: &Path) -> [OsString; 2] {
    let [ours, theirs, harness] = ["xbase", "javac", "harness"].map(|name| folder.join(name));
    let kernels = Path::new(env!("CARGO_MANIFEST_DIR")).join("kernels");
    javac(&harness, vec![kernels.join("Harness.java")]);
    let [table, twin] = long_table_kernel();
    let twin = write_file(&folder.join("LongTable.java"), twin);
    javac(&theirs, [files(&kernels.join("programs"), "java"), vec![twin]].concat());

    let read = |path: PathBuf| Source::new(path.to_string_lossy(), fs::read_to_string(&path).unwrap());
    let mut sources: Vec<_> = files(&kernels.join("programs"), "xbase").into_iter().map(read).collect();
    sources.push(Source::new("LongTable.xbase", table));
    let compilation = Compiler::builder().build().unwrap().compile(&sources);
    compilation.units.iter().for_each(|unit| assert!(unit.diagnostics.is_empty(), "{:?}", unit.diagnostics));
    for class in compilation.classes() {
        write_file(&ours.join(format!("{}.class", class.name)), &class.bytes);
    }
    let runtime = write_file(&folder.join("runtime.jar"), RUNTIME_JAR);
    [ours, theirs].map(|classes| env::join_paths([&harness, &classes, &runtime]).unwrap())
}

/// With javac's defaults, so the twins concatenate and make lambdas by `invokedynamic`.
fn javac(classes: &Path, sources: Vec<PathBuf>) {
    output_of(tool(&jdk(), "javac").args(["-Xlint:all", "-Werror", "-d"]).arg(classes).args(sources));
}

fn files(folder: &Path, extension: &str) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    paths.filter(|path| path.extension().is_some_and(|found| found == extension)).collect()
}
