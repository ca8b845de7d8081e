use std::io::{Cursor, Read};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use xbase_runtime::RUNTIME_JAR;
use zip::{CompressionMethod, DateTime, ZipArchive};

#[test]
fn the_jar_holds_only_java_8_classes_in_a_repeatable_form() {
    let mut jar = ZipArchive::new(Cursor::new(RUNTIME_JAR)).unwrap();
    let mut names = Vec::new();
    for index in 0..jar.len() {
        let mut entry = jar.by_index(index).unwrap();
        let name = String::from_utf8(entry.name_raw().to_vec()).unwrap();
        assert_eq!(entry.compression(), CompressionMethod::Deflated, "{name}");
        assert_eq!(entry.last_modified(), Some(DateTime::default()), "{name}");

        let mut class = Vec::new();
        entry.read_to_end(&mut class).unwrap();
        assert_eq!(class[..8], [0xCA, 0xFE, 0xBA, 0xBE, 0, 0, 0, 52], "{name}");
        let text = String::from_utf8_lossy(&class);
        assert!(!text.contains("BootstrapMethods"), "{name} has a lambda, which slows the start of every program");
        names.push(name);
    }
    assert!(names.is_sorted());
    assert!(names.contains(&"org/eclipse/xtext/xbase/lib/IntegerExtensions.class".to_owned()));
}

#[test]
fn the_java_tests_pass() {
    let folder = tempfile::tempdir().unwrap();
    let jar = folder.path().join("runtime.jar");
    fs::write(&jar, RUNTIME_JAR).unwrap();
    let class_path = env::join_paths([&jar, folder.path()]).unwrap();
    let source = "runtime/src/test/java/RuntimeTest.java";

    succeed(jdk_tool("javac").args(["-Xlint:all", "-Werror", source, "-cp"]).arg(&jar).arg("-d").arg(folder.path()));
    succeed(jdk_tool("java").arg("-cp").arg(class_path).arg("RuntimeTest"));
}

fn jdk_tool(name: &str) -> Command {
    Command::new(env::var_os("JAVA_HOME").map_or(PathBuf::from(name), |home| Path::new(&home).join("bin").join(name)))
}

fn succeed(command: &mut Command) {
    let output = command.output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
}
