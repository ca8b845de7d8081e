use test_support::{read_jar, write_jar};

use crate::support::{Project, class_path};

const LIBRARY: &str = "org/eclipse/";

#[test]
fn a_jar_is_the_same_whatever_the_order_and_place_of_its_sources() {
    let files = [("src/A.xbase", "println([int n | n + 1].apply(1))"), ("src/B.xbase", "def b() { 'b' }")];
    let (first, second) = (Project::new(&files), Project::new(&files));
    first.xbase(&["build", "src", "-o", "new/folder/a.jar"]).succeeds();
    second.xbase(&["build", "src/B.xbase", "src/A.xbase", "./src", "-o", "b.JAR"]).succeeds();
    assert!(first.read("new/folder/a.jar") == second.read("b.JAR"));
    assert_eq!(first.java(&["-jar", "new/folder/a.jar"]).succeeds(), "2\n");
}

#[test]
fn main_chooses_among_scripts() {
    let package = "a_package_with_a_long_name.".repeat(6) + "end";
    let long = format!("package {package}\nprintln('long')");
    let project = Project::new(&[("src/Long.xbase", &long), ("src/other-one.xbase", "println('other')")]);
    let build = |main: &[&str]| project.xbase(&[&["build", "src", "-o", "a.jar"], main].concat());
    let manifest = || String::from_utf8(read_jar(&project.path("a.jar")).remove(0).1).unwrap();

    build(&[]).succeeds();
    assert_eq!(manifest(), "Manifest-Version: 1.0\r\n\r\n");
    for (main, printed) in [("other-one.xbase", "other\n"), ("Long", "long\n"), (&format!("{package}.Long"), "long\n")]
    {
        build(&["--main", main]).succeeds();
        assert_eq!(project.java(&["-jar", "a.jar"]).succeeds(), printed);
    }
    assert!(manifest().split_inclusive('\n').all(|line| line.len() <= 72));
    build(&["--main", "Absent"]).exits(2, "other_one");
}

#[test]
fn a_jar_holds_what_the_class_path_lacks_of_the_runtime() {
    let project = Project::new(&[("A.xbase", "1")]);
    let entries = |flags: &[&str]| {
        project.xbase(&[&["build", "A.xbase", "-o", "a.jar"], flags].concat()).succeeds();
        project.jar_entries("a.jar").split_off(2)
    };
    project.xbase(&["runtime", "-o", "runtime.jar"]).succeeds();
    let runtime = read_jar(&project.path("runtime.jar"));
    let mut for_programs = project.jar_entries("runtime.jar").split_off(2);
    for_programs.retain(|name| !name.starts_with("xbase/trace/"));
    assert_eq!(entries(&[]), for_programs);
    assert!(entries(&["--no-runtime"]).is_empty() && entries(&["-cp", "runtime.jar"]).is_empty());

    // Like Eclipse's jar: the library, without the helpers that ours has.
    let public = runtime.iter().filter(|(name, _)| name.starts_with(LIBRARY) && !name.contains("View"));
    write_jar(&project.path("library.jar"), &public.map(|(name, bytes)| (&name[..], &bytes[..])).collect::<Vec<_>>());
    let added = entries(&["-cp", "library.jar"]);
    assert!(!added.is_empty() && added.iter().all(|name| name.starts_with("xbase/")), "{added:?}");
}

#[test]
fn a_jar_is_left_off_its_own_class_path() {
    let project = Project::new(&[("A.xbase", "println(B.b)"), ("B.xbase", "def b() { 'b' }")]);
    project.xbase(&["build", "B.xbase", "-o", "lib/b.jar", "--no-runtime"]).succeeds();
    let build = |entries: &[&str]| {
        project.xbase(&["build", "A.xbase", "-o", "lib/a.jar", "-cp", &class_path(entries)]).succeeds();
        project.read("lib/a.jar")
    };
    let first = build(&["lib/*"]);
    assert!(build(&["lib/*"]) == first && build(&["./lib/a.jar", "", "lib/b.jar"]) == first);
    assert_eq!(project.java(&["-cp", &class_path(&["lib/a.jar", "lib/b.jar"]), "A"]).succeeds(), "b\n");
}

#[test]
fn a_folder_gets_classes_and_keeps_other_files() {
    let project = Project::new(&[("A.xbase", "package p println('a')"), ("old/keep.txt", "")]);
    project.xbase(&["runtime", "-o", "runtime.jar"]).succeeds();
    for (folder, listing) in [("new", &["p"][..]), ("old", &["keep.txt", "p"])] {
        project.xbase(&["build", "A.xbase", "-o", folder]).succeeds();
        assert_eq!(project.list(folder), listing);
        assert_eq!(project.java(&["-cp", &class_path(&[folder, "runtime.jar"]), "p.A"]).succeeds(), "a\n");
    }
    assert_eq!(project.list(""), ["A.xbase", "new", "old", "runtime.jar"]);
}

#[test]
fn a_folder_loses_the_stale_classes_of_the_compiled_sources_alone() {
    let project = Project::new(&[
        ("A.xbase", "package p record Point(int x) [int n | n]"),
        ("A$9.xbase", "package p 9"),
        ("B.xbase", "package p [int n | n]"),
        ("other/A.xbase", "[int n | n]"),
        ("out/p/A$2.class", "not a class"),
    ]);
    project.xbase(&["build", ".", "-o", "out"]).succeeds();
    project.write("A.xbase", "package p 1");
    project.xbase(&["build", "A.xbase", "-o", "out"]).succeeds();
    assert_eq!(project.list("out/p"), ["A$2.class", "A$9.class", "A.class", "B$1.class", "B.class"]);
    assert_eq!(project.list("out"), ["A$1.class", "A.class", "p"]);
}

#[test]
fn a_failed_build_leaves_the_output_as_it_was() {
    let project =
        Project::new(&[("src/A.xbase", "1"), ("src/B.xbase", "1 +"), ("a.jar", "old"), ("out/A.class", "old")]);
    for output in ["a.jar", "out", "new"] {
        project.xbase(&["build", "src", "-o", output]).exits(1, "B.xbase");
    }
    project.write("src/B.xbase", "2");
    project.write("out/B.class/in the way", "");
    project.xbase(&["build", "src", "-o", "out"]).exits(2, "B.class");
    project.xbase(&["build", "src", "-o", "a.jar/b.jar"]).exits(2, "cannot write a.jar/b.jar");
    project.xbase(&["build", "src", "-o", "out/A.class"]).exits(2, "it is not a folder");

    assert_eq!([project.read("a.jar"), project.read("out/A.class")], [b"old"; 2]);
    assert_eq!([project.list(""), project.list("out")].concat(), ["a.jar", "out", "src", "A.class", "B.class"]);
}

#[cfg(unix)]
#[test]
fn output_has_ordinary_permissions() {
    let project = Project::new(&[("src/A.xbase", "1")]);
    let permissions = |path| project.path(path).metadata().unwrap().permissions();
    for (output, ordinary) in [("a.jar", "src/A.xbase"), ("out", "src")] {
        project.xbase(&["build", "src", "-o", output]).succeeds();
        assert_eq!(permissions(output), permissions(ordinary));
    }
}

#[test]
fn classes_of_one_name_are_refused() {
    let project = Project::new(&[("A.xbase", "[int n | n]"), ("A$1.xbase", "1")]);
    project.xbase(&["check", "."]).exits(1, "error[E0803]");
}

#[test]
fn classes_that_differ_only_in_case_are_named_before_a_folder_is_written() {
    let project = Project::new(&[("point.xbase", "record Point(int x)\nnew Point(1)")]);
    project.xbase(&["build", "point.xbase", "-o", "a.jar"]).succeeds();
    let is_case_ignored = project.path("POINT.XBASE").exists();
    let outcome = project.xbase(&["build", "point.xbase", "-o", "out", "--deny-warnings"]);
    let message = outcome.exits(if is_case_ignored { 2 } else { 0 }, "are one file");
    assert!(message.contains("point.class") && message.contains("Point.class"), "{message}");
    assert_eq!(project.path("out/Point.class").exists(), !is_case_ignored);
}
