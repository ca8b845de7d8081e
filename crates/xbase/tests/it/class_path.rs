//! The compiler and the JVM must see the same classes, however the class path is given.

use std::sync::LazyLock;

use test_support::{installed_jdks, javac, write_jar};

#[cfg(unix)]
use crate::support::Outcome;
use crate::support::{Project, class_path};

const MANIFEST: &str = "META-INF/MANIFEST.MF";

/// The constant is copied in by the compiler, and the method is called by the JVM.
const SCRIPT: &str = "Which.COMPILED + ' ' + Which.running";

/// Two versions of the class `Which`, which call themselves `first` and `second`.
fn versions() -> &'static [Vec<u8>; 2] {
    static VERSIONS: LazyLock<[Vec<u8>; 2]> = LazyLock::new(|| {
        ["first", "second"].map(|name| {
            let members = format!("String COMPILED = \"{name}\"; static String running() {{ return COMPILED; }}");
            let (project, source) = (Project::new(&[]), format!("public interface Which {{ {members} }}"));
            javac(&project.path("out"), &["--release", "8"], &[("Which.java", &source)]);
            project.read("out/Which.class")
        })
    });
    &VERSIONS
}

fn write_version(project: &Project, jar: &str, version: usize) {
    write_jar(&project.path(jar), &[("Which.class", &versions()[version])]);
}

#[track_caller]
fn seen(project: &Project, entries: &[&str]) -> String {
    project.xbase(&["eval", "-cp", &class_path(entries), SCRIPT]).succeeds()
}

#[test]
fn a_wildcard_runs_in_the_order_of_the_names() {
    let project = Project::new(&[]);
    // Whether a folder lists by age or by hash, it is unlikely to start with the first name.
    for number in (50..100).chain(10..50) {
        write_version(&project, &format!("lib/{number}.jar"), usize::from(number > 10));
    }
    assert_eq!(seen(&project, &["lib/*"]), "first first\n");
}

#[test]
fn a_file_that_is_no_archive_is_passed_over() {
    let project = Project::new(&[("a.pom", "<project/>"), ("libnative.so", "\x7FELF"), ("empty", "")]);
    write_version(&project, "library.bundle", 0);
    write_jar(
        &project.path("names.jar"),
        &[(MANIFEST, b"Class-Path: a.pom a.pom/x.jar libnative.so library.bundle\n")],
    );
    assert_eq!(seen(&project, &["a.pom", "libnative.so", "empty", "library.bundle"]), "first first\n");
    assert_eq!(seen(&project, &["names.jar"]), "first first\n");
}

#[test]
fn manifests_are_read_as_java_reads_them() {
    let project = Project::new(&[]);
    write_version(&project, "first.jar", 0);
    write_version(&project, "second.jar", 1);
    project.write("first/Which.class", &versions()[0]);
    for (manifest, expected) in [
        ("Manifest-Version: 1.0\rClass-Path: fir\r st.jar\r\r", "first first\n"),
        ("Manifest-Version: 1.0\r\rName: a\rClass-Path: first.jar\r", "second second\n"),
        ("Class-Path: first/\n", "first first\n"),
        ("Class-Path: first\n", "second second\n"),
        ("Class-Path: first.jar/\n", "second second\n"),
        ("Manifest-Version: 1.0\nClass-Path: first.jar", "second second\n"),
    ] {
        write_jar(&project.path("names.jar"), &[(MANIFEST, manifest.as_bytes())]);
        assert_eq!(seen(&project, &["names.jar", "second.jar"]), expected, "{manifest:?}");
    }
}

#[test]
fn of_two_entries_of_one_name_the_later_counts() {
    let project = Project::new(&[]);
    write_jar(&project.path("a.jar"), &[("Which.class", &versions()[0]), ("Whic_.class", &versions()[1])]);
    let mut jar = project.read("a.jar");
    while let Some(at) = jar.windows(5).position(|name| name == b"Whic_") {
        jar[at + 4] = b'h';
    }
    project.write("a.jar", jar);
    assert_eq!(seen(&project, &["a.jar"]), "second second\n");
}

#[test]
fn twelve_hundred_jars_run_on_every_jvm() {
    let project = Project::new(&[("A.xbase", "test 'sees' { assert Which.running + Extra.run == 'second1' }")]);
    let folder = format!("{} #1", "long".repeat(30));
    let mut entries: Vec<_> = (1000..2200).map(|number| format!("{folder}/{number}.jar")).collect();
    for jar in &entries[..1199] {
        write_jar(&project.path(jar), &[("Unused.class", b"")]);
    }
    write_version(&project, &entries[1199], 1);
    project.write("Extra.xbase", "1");
    project.xbase(&["build", "Extra.xbase", "-o", "classes"]).succeeds();
    entries.push("classes".into());
    project.write("paths", format!("'{}'", class_path(&Vec::from_iter(entries.iter().map(String::as_str)))));
    for jdk in installed_jdks() {
        let printed = project.xbase(&["test", "A.xbase", "-cp", "@paths", "--jdk", jdk.home().to_str().unwrap()]);
        assert_eq!(printed.succeeds(), "ok      A: sees\n1 passed, 0 failed\n", "{jdk:?}");
    }
    #[cfg(unix)]
    project.xbase_under("ulimit -n 256", &["check", "A.xbase", "-cp", "@paths"]).succeeds();
}

#[test]
fn arguments_come_from_files() {
    let project = Project::new(&[
        ("my script.xbase", "println(args.join('|'))"),
        ("call", "\u{FEFF}# a comment\r\nrun -cp . \"my script.xbase\"\r\none @call"),
        ("empty", ""),
        ("open", "'a.xbase"),
        ("@empty/A.xbase", "1"),
    ]);
    assert_eq!(project.xbase(&["@call", "@call", "-cp"]).succeeds(), "one|@call|@call|-cp\n");
    project.xbase(&["build", "@empty", "-o", "@call"]).succeeds();
    assert_eq!(project.list("@call"), ["A.class"]);
    project.xbase(&["check", "@open"]).exits(2, "cannot read open: a quote is not closed");
    project.xbase(&["check", "@gone"]).exits(2, "cannot read @gone");
}

#[cfg(unix)]
#[test]
fn a_shim_is_asked_for_its_jdk() {
    use std::os::unix::fs::PermissionsExt;

    let project = Project::new(&[]);
    let write_shim = |path: &str, body: &str| {
        project.write(path, format!("#!/bin/sh\n{body}\n"));
        std::fs::set_permissions(project.path(path), PermissionsExt::from_mode(0o755)).unwrap();
    };
    let eval = |folders: &[std::path::PathBuf]| {
        let mut command = project.xbase_command(&["eval", "System.getProperty('java.class.version')"]);
        Outcome::of(command.env_remove("JAVA_HOME").env("PATH", std::env::join_paths(folders).unwrap()))
    };
    let usual = test_support::jdk().home().join("bin");
    for jdk in installed_jdks() {
        write_shim("shims/java", &format!("exec '{}' \"$@\"", jdk.java().display()));
        let expected = format!("{}.0\n", jdk.version() + 44);
        assert_eq!(eval(&[project.path("shims")]).succeeds(), expected);
        assert_eq!(eval(&[project.path("shims"), usual.clone()]).succeeds(), expected);
    }
    write_shim("shims/java", "echo 'No version is set' >&2; exit 126");
    eval(&[project.path("shims")]).exits(2, "shims/java does not start one");
    eval(&[project.path("shims"), usual]).exits(0, "shims/java starts no JDK, so");
}

#[cfg(unix)]
#[test]
fn the_repl_outlives_a_jar_that_is_rewritten() {
    use std::io::{BufRead, BufReader, Write};
    use std::process::Stdio;

    let project = Project::new(&[]);
    let answer_after = |change: &dyn Fn()| {
        write_version(&project, "a.jar", 0);
        let mut command = project.xbase_command(&["repl", "-cp", "a.jar"]);
        let mut repl = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        let (mut input, mut output) = (repl.stdin.take().unwrap(), BufReader::new(repl.stdout.take().unwrap()));
        writeln!(input, "1").unwrap();
        output.read_line(&mut String::new()).unwrap();
        change();
        writeln!(input, "Which.COMPILED\n6 * 7").unwrap();
        drop(input);
        let stdout = std::io::read_to_string(output).unwrap();
        Outcome { stdout, ..repl.wait_with_output().unwrap().into() }
    };
    let truncated = answer_after(&|| project.write("a.jar", ""));
    assert!(truncated.stdout.ends_with(" = 42\n"), "{truncated:?}");
    truncated.exits(1, "a.jar: the file has changed since it was opened");

    let replaced = answer_after(&|| {
        write_version(&project, "b.jar", 1);
        std::fs::rename(project.path("b.jar"), project.path("a.jar")).unwrap();
    });
    assert!(replaced.succeeds().contains("first"));
}
