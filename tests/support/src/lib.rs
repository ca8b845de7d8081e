//! JDKs, javac, jars and an editor for the tests of the other crates. Every function panics where it fails.
//!
//! It must know nothing of Xbase, and no product code may depend on it.

mod editor;

use std::fs::{self, File};
use std::io::{Read, Write};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, iter};

use xbase_classpath::Jdk;
use zip::write::SimpleFileOptions;
use zip::{ZipArchive, ZipWriter};

pub use crate::editor::{Editor, file_uri, position_in};

/// Says that the running test leaves something out. The harness would hide an `eprintln!` of a test that passes.
pub fn skip(reason: &str) {
    let line = format!("test {} ... SKIPPED: {reason}\n", std::thread::current().name().unwrap_or_default());
    std::io::stderr().write_all(line.as_bytes()).unwrap();
}

/// The JDK that the compiler finds by itself.
pub fn jdk() -> Jdk {
    Jdk::find().unwrap()
}

/// One JDK of each version, [`jdk`] first: from the folders beside it, and from the path list `XBASE_TEST_JDKS`.
pub fn installed_jdks() -> Vec<Jdk> {
    let current = jdk();
    let siblings = fs::read_dir(current.home().join("..")).into_iter().flatten().flatten().map(|entry| entry.path());
    let named = env::var_os("XBASE_TEST_JDKS").map_or(Vec::new(), |list| env::split_paths(&list).collect());
    let others = named.into_iter().chain(siblings).filter_map(|home| Jdk::at(&home).ok());
    let mut jdks: Vec<Jdk> = Vec::new();
    for found in iter::once(current).chain(others) {
        if tool_path(&found, "javac").exists() && jdks.iter().all(|known| known.version() != found.version()) {
            jdks.push(found);
        }
    }
    jdks
}

/// A command such as `javac` or `jlink`.
pub fn tool(jdk: &Jdk, name: &str) -> Command {
    Command::new(tool_path(jdk, name))
}

/// Runs a command that must succeed, and returns its standard output, with the line ends of Unix.
pub fn output_of(command: &mut Command) -> String {
    let output = command.output().unwrap();
    assert!(output.status.success(), "{command:?} failed:\n{}", String::from_utf8_lossy(&output.stderr));
    let printed = String::from_utf8(output.stdout).unwrap();
    if cfg!(windows) { printed.replace("\r\n", "\n") } else { printed }
}

/// Compiles sources, given as path and text, into the folder `classes`.
pub fn javac(classes: &Path, options: &[&str], sources: &[(&str, &str)]) {
    let mut command = tool(&jdk(), "javac");
    command.args(["-J-XX:TieredStopAtLevel=1", "-encoding", "UTF-8", "-d"]).arg(classes).args(options);
    for (path, text) in sources {
        command.arg(write_file(&classes.with_extension("sources").join(path), text));
    }
    fs::create_dir_all(classes).unwrap();
    output_of(&mut command);
}

/// Writes a file with the folders above it, and returns its path.
pub fn write_file(path: &Path, contents: impl AsRef<[u8]>) -> PathBuf {
    fs::create_dir_all(path.parent().unwrap()).unwrap();
    fs::write(path, contents).unwrap();
    path.to_owned()
}

/// The files at and below a path, sorted.
pub fn files_under(path: &Path) -> Vec<PathBuf> {
    if path.is_file() {
        return vec![path.to_owned()];
    }
    let mut files: Vec<_> = fs::read_dir(path).unwrap().flat_map(|entry| files_under(&entry.unwrap().path())).collect();
    files.sort();
    files
}

/// Writes a zip archive of named entries, and returns its path.
pub fn write_jar(path: &Path, entries: &[(&str, &[u8])]) -> PathBuf {
    let mut jar = ZipWriter::new(File::create(write_file(path, "")).unwrap());
    for (name, contents) in entries {
        jar.start_file(name, SimpleFileOptions::default()).unwrap();
        jar.write_all(contents).unwrap();
    }
    jar.finish().unwrap();
    path.to_owned()
}

/// The names and contents of a zip archive's entries, in order.
pub fn read_jar(path: &Path) -> Vec<(String, Vec<u8>)> {
    let mut jar = ZipArchive::new(File::open(path).unwrap()).unwrap();
    let indices = 0..jar.len();
    let read = |index| {
        let (mut entry, mut contents) = (jar.by_index(index).unwrap(), Vec::new());
        entry.read_to_end(&mut contents).unwrap();
        (String::from_utf8(entry.name_raw().to_vec()).unwrap(), contents)
    };
    indices.map(read).collect()
}

/// Makes `home` a JDK of nothing but some jmods. `None` where no installed JDK ships them.
pub fn jdk_of_jmods(home: &Path) -> Option<Jdk> {
    let jmods = installed_jmods()?;
    fs::create_dir_all(home.join("jmods")).unwrap();
    for module in ["java.base.jmod", "java.logging.jmod"] {
        fs::copy(jmods.join(module), home.join("jmods").join(module)).unwrap();
    }
    Some(Jdk::at(home).unwrap())
}

/// Makes `home` a JDK laid out as Java 8's, with an `rt.jar` of the `java` packages of `java.base`.
/// `None` where no installed JDK ships jmods to take them from.
pub fn jdk_of_rt_jar(home: &Path) -> Option<Jdk> {
    let mut base = ZipArchive::new(File::open(installed_jmods()?.join("java.base.jmod")).unwrap()).unwrap();
    let mut rt_jar = ZipWriter::new(File::create(write_file(&home.join("jre/lib/rt.jar"), "")).unwrap());
    for index in 0..base.len() {
        let entry = base.by_index_raw(index).unwrap();
        if let Some(rest) = str::from_utf8(entry.name_raw()).unwrap().strip_prefix("classes/java/") {
            let name = format!("java/{rest}");
            rt_jar.raw_copy_file_rename(entry, name).unwrap();
        }
    }
    rt_jar.finish().unwrap();
    write_file(&home.join("release"), "JAVA_VERSION=\"1.8.0_392\"\n");
    Some(Jdk::at(home).unwrap())
}

fn installed_jmods() -> Option<PathBuf> {
    let found = installed_jdks().iter().map(|jdk| jdk.home().join("jmods")).find(|jmods| jmods.is_dir());
    if found.is_none() {
        skip("no installed JDK ships jmods");
    }
    found
}

fn tool_path(jdk: &Jdk, name: &str) -> PathBuf {
    jdk.java().with_file_name(format!("{name}{}", env::consts::EXE_SUFFIX))
}
