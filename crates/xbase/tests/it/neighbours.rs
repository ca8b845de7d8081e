//! `xbase run` finds the sources beside a script.

use crate::support::Project;

const BROKEN: &str = "def ( {";

#[test]
fn every_way_to_name_a_class_finds_its_source() {
    let script = "import static extension Texts.*
        import util.Imported
        import shapes.*
        import unused.*
        val report = 'x'.shout
        val Point point = new Point(1)
        print(#[report, point.x, Imported.ONE, new Circle().radius, deep.er.Far::two, Chain.first, new Outer$Inner().n])";
    let project = Project::new(&[
        ("tools/main.xbase", script),
        ("tools/Texts.xbase", "def shout(String text) { text.toUpperCase }"),
        ("tools/geometry.xbase", "record Point(int x)"),
        ("tools/other-script.xbase", "record Point(String name)\nnothing"),
        ("tools/Imported.xbase", "package util\nstatic val ONE = 1"),
        ("tools/shapes/Circle.xbase", "package shapes\nclass Circle { public val radius = 3 }"),
        ("tools/shapes/Broken.xbase", BROKEN),
        ("tools/unused/Wrong.xbase", "package unused\nnothing"),
        ("tools/deep/er/Far.xbase", "package deep.er\ndef two() { 2 }"),
        ("tools/Chain.xbase", "def String first() { Link.second }\ndef last() { 'end' }\nprint('not run')"),
        ("tools/Link.xbase", "def String second() { Chain.last }"),
        ("tools/Outer.xbase", "class Outer { static class Inner { public val n = 4 } }"),
        ("tools/report.xbase", BROKEN),
        ("tools/String.xbase", BROKEN),
    ]);
    let outcome = project.xbase(&["run", "--message-format=short", "tools/main.xbase"]);
    assert_eq!(outcome.stdout, "[X, 1, 1, 3, 2, end, 4]", "{outcome:#?}");
    assert_eq!(outcome.exits(0, "main.xbase:4:9: warning").lines().count(), 1);
}

#[test]
fn packages_start_above_the_scripts_own() {
    let project = Project::new(&[
        ("src/app/cli/main.xbase", "package app.cli\nprint(Near.one + app.model.Far.two)"),
        ("src/app/cli/Near.xbase", "package app.cli\ndef one() { 1 }"),
        ("src/app/model/Far.xbase", "package app.model\ndef two() { 2 }"),
    ]);
    let mut from_within = project.xbase_command(&["type", "main.xbase"]);
    assert_eq!(
        crate::support::Outcome::of(from_within.current_dir(project.path("src/app/cli"))).succeeds(),
        "Integer\n"
    );
    assert_eq!(project.xbase(&["run", "src/app/cli/main.xbase"]).succeeds(), "3");
}

#[test]
fn a_neighbour_never_hides_a_class_of_the_class_path() {
    let project = Project::new(&[("a.xbase", "print(Lib.age)"), ("Lib.xbase", "def age() { 'built' }")]);
    project.xbase(&["build", "Lib.xbase", "-o", "classes"]).succeeds();
    project.write("Lib.xbase", BROKEN);
    assert_eq!(project.xbase(&["run", "-cp", "classes", "a.xbase"]).succeeds(), "built");
}

#[test]
fn mistakes_are_reported_where_they_are() {
    let project = Project::new(&[
        ("a.xbase", "Lib.one"),
        ("Lib.xbase", BROKEN),
        ("b.xbase", "new Twice()"),
        ("first.xbase", "class Twice {}"),
        ("second.xbase", "class Twice {}"),
        ("c.xbase", "import nowhere.*\nc.x + Absent.one"),
        ("d.xbase", "def one() { Script.run }"),
        ("Script.xbase", "1"),
    ]);
    let run = |file| project.xbase(&["run", "--message-format=short", file]);
    run("a.xbase").exits(1, "Lib.xbase:1:");
    run("b.xbase").exits(1, "second.xbase:1:7: error");
    run("c.xbase").exits(1, "c.xbase:1:8: error[E0104]");
    run("d.xbase").exits(2, "d.xbase is not a script");
}

#[cfg(unix)]
#[test]
fn a_link_has_the_neighbours_of_its_target() {
    let project = Project::new(&[("tool/a.xbase", "print(Lib.one)"), ("tool/Lib.xbase", "def one() { 1 }")]);
    std::os::unix::fs::symlink("tool/a.xbase", project.path("command")).unwrap();
    assert_eq!(project.xbase(&["run", "command"]).succeeds(), "1");
}
