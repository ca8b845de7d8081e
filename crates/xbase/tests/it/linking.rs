//! Files that refer to each other, as sources and through jars.

use crate::support::{Project, class_path};

#[test]
fn files_in_a_cycle_compile_in_any_order() {
    let project = Project::new(&[
        (
            "Even.xbase",
            "package a import b.Odd static val ZERO = 0 def boolean test(int n) { n == 0 || Odd.test(n - 1) }",
        ),
        ("Odd.xbase", "package b def test(int n) { n != a.Even.ZERO && a.Even.test(n - 1) }"),
        ("Main.xbase", "import static extension b.Odd.* println((1..5).filter[test].toList)"),
    ]);
    let mut files = ["Even.xbase", "Odd.xbase", "Main.xbase"];
    let mut jars = Vec::new();
    for _ in 0..files.len() {
        project.xbase(&[&["build", "-o", "a.jar"], &files[..]].concat()).succeeds();
        jars.push(project.read("a.jar"));
        files.rotate_left(1);
    }
    assert!(jars.iter().all(|jar| *jar == jars[0]));
    assert_eq!(project.java(&["-jar", "a.jar"]).succeeds(), "[1, 3, 5]\n");
}

#[test]
fn a_cycle_of_inferred_types_asks_for_a_type() {
    let project = Project::new(&[("A.xbase", "def a() { B.b }"), ("B.xbase", "def b() { A.a }")]);
    assert!(project.xbase(&["check", "."]).exits(1, "error[E0502]").contains("write the type"));
    project.write("B.xbase", "def int b() { A.a }");
    project.xbase(&["check", "."]).succeeds();
}

#[test]
fn a_jar_is_the_class_path_of_another_build() {
    let library = "
        package lib
        static val SEPARATOR = '/'
        def <T, R> twice(T value, (T)=>R change) { #[change.apply(value), change.apply(value)] }
        def path(String... parts) { parts.join(SEPARATOR) }
        def lengthOf() { [String text | text.length] }
        private def secret() { 1 }";
    let project = Project::new(&[
        ("Tools.xbase", library),
        (
            "App.xbase",
            "import static extension lib.Tools.* println(lengthOf.apply(path('a', 'b')).twice[it * 2].head + 1)",
        ),
        ("Nosy.xbase", "lib.Tools.secret"),
    ]);
    project.xbase(&["build", "Tools.xbase", "-o", "tools.jar"]).succeeds();
    project.xbase(&["build", "App.xbase", "-o", "app.jar", "-cp", "tools.jar"]).succeeds();
    assert_eq!(project.java(&["-cp", &class_path(&["app.jar", "tools.jar"]), "App"]).succeeds(), "7\n");
    project.xbase(&["check", "Nosy.xbase", "-cp", "tools.jar"]).exits(1, "is private");
}

#[test]
fn a_source_hides_its_old_class() {
    let project = Project::new(&[("src/A.xbase", "def value() { 1 }"), ("src/B.xbase", "println(A.value)")]);
    project.xbase(&["build", "src", "-o", "out"]).succeeds();
    project.write("src/A.xbase", "def value() { 'new' }");
    project.xbase(&["build", "src", "-o", "a.jar", "-cp", "out"]).succeeds();
    assert_eq!(project.java(&["-jar", "a.jar"]).succeeds(), "new\n");
}
