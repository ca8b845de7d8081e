//! Xbase compiled against Java sources, and javac after it.

use test_support::{files_under, jdk, tool};

use crate::support::{Outcome, Project, class_path};

const ORDER: &str = r#"package shop.model;
    import java.util.*;
    import shop.*;
    public class Order<T extends Comparable<T>> extends Entity {
        public static final String PREFIX = "no. " + (FIRST + 1);
        public enum State { OPEN, PAID }
        public record Line(String name, int cents) {}
        public class Note { public Note(T about) {} public T about() { return key; } }
        public final List<Line> lines = new ArrayList<>();
        private final T key;
        public Order(T key, Line... lines) { this.key = key; this.lines.addAll(List.of(lines)); }
        public State getState() { return State.OPEN; }
        public Pair<T> tagged(Pair<Id> id) { return new Pair<>(key, key); }
        public int total() { return Rules.total(this); }
    }"#;

const ENTITY: &str = "package shop.model;
    public abstract class Entity { public static final int FIRST = 1 << 3; public static class Id {} }";

const RULES: &str = r#"package shop
    import shop.model.*
    record Pair<T>(T left, T right)
    static val LABEL = Order.PREFIX + '!'
    def total(Order<?> order) { order.lines.map[cents].reduce[a, b | a + b].intValue }
    def describe() {
        val order = new Order('key', new Order.Line('tea', 3), new Order.Line('jam', 4))
        val state = switch order.state { case OPEN : 'open' case PAID : 'paid' }
        #[state, order.total, order.tagged(new Pair(new Order.Id, null)).left.toUpperCase].join(' ')
    }"#;

/// The `case` label shows that the constant went from Java to Xbase and back.
const SERVICE: &str = r#"package shop;
    public class Service {
        public static void main(String[] arguments) {
            switch ("no. 9!") { case Rules.LABEL: System.out.println(Rules.describe()); }
        }
    }"#;

fn shop() -> Project {
    Project::new(&[
        ("java/shop/model/Order.java", ORDER),
        ("java/shop/model/Entity.java", ENTITY),
        ("java/shop/Service.java", SERVICE),
        ("xbase/shop/Rules.xbase", RULES),
    ])
}

fn javac(project: &Project, arguments: &[&str]) {
    let mut command = project.command(tool(&jdk(), "javac").get_program());
    Outcome::of(command.args(arguments).args(files_under(&project.path("java")))).succeeds();
}

#[test]
fn classes_of_the_two_languages_extend_each_other() {
    let root = "abstract class Root<T> { static class Part {} protected def T name() def show() { '' + name + '!' } }";
    let middle = "public abstract class Middle extends Root<String> {
        protected String name() { return part().getClass().getName(); }
        abstract Part part();
    }";
    let leaf = "class Last extends Middle { override part() { new Part } override name() { super.name.toUpperCase } }
        println(new Last().show)";
    let project = Project::new(&[("xbase/Root.xbase", root), ("java/Middle.java", middle), ("xbase/Leaf.xbase", leaf)]);
    project.xbase(&["build", "xbase", "--source-path", "java", "-o", "out"]).succeeds();
    project.xbase(&["runtime", "-o", "runtime.jar"]).succeeds();
    let libraries = class_path(&["out", "runtime.jar"]);
    javac(&project, &["-cp", &libraries, "-d", "out"]);
    assert_eq!(project.java(&["-cp", &libraries, "Leaf"]).succeeds(), "ROOT$PART!\n");
}

#[test]
fn xbase_compiles_first_and_javac_second() {
    let project = shop();
    project.xbase(&["build", "xbase", "--source-path", "java", "-o", "out"]).succeeds();
    assert!(!project.path("out/shop/model").exists());
    project.xbase(&["runtime", "-o", "runtime.jar"]).succeeds();
    let libraries = class_path(&["out", "runtime.jar"]);
    javac(&project, &["-cp", &libraries, "-d", "out"]);
    assert_eq!(project.java(&["-cp", &libraries, "shop.Service"]).succeeds(), "open 7 KEY\n");

    // Named files, and the class files that javac has now written, lead to the very same classes.
    let named = ["java/shop/model/Order.java", "xbase", "java/shop/model/Entity.java"];
    project.xbase(&[&["build", "-o", "named"], &named[..]].concat()).succeeds();
    project.xbase(&["build", "xbase", "-cp", "out", "-o", "compiled"]).succeeds();
    for other in ["named", "compiled"] {
        assert!(project.read(&format!("{other}/shop/Rules.class")) == project.read("out/shop/Rules.class"), "{other}");
    }
}

#[test]
fn every_command_that_compiles_takes_the_source_path() {
    let project = Project::new(&[
        ("java/Limits.java", "public interface Limits { int MOST = 6 * 7; static int twice(int n) { return 2 * n; } }"),
        ("A.xbase", "println(Limits.twice(Limits.MOST))\ntest 'twice' { assert Limits.twice(1) == 2 }"),
    ]);
    assert_eq!(project.xbase(&["type", "--source-path", "java", "A.xbase"]).succeeds(), "Integer\n");
    assert_eq!(project.xbase(&["eval", "--source-path", "java", "Limits.MOST"]).succeeds(), "42\n");
    project.write("input", "Limits.MOST + 1\n");
    let mut repl = project.xbase_command(&["repl", "--source-path", "java"]);
    assert!(Outcome::of(repl.stdin(std::fs::File::open(project.path("input")).unwrap())).succeeds().contains("43"));
    javac(&project, &["-d", "out"]);
    assert_eq!(project.xbase(&["run", "--source-path", "java", "-cp", "out", "A.xbase"]).succeeds(), "84\n");
    assert!(project.xbase(&["test", "-cp", "out", "A.xbase", "java/Limits.java"]).succeeds().contains("1 passed"));
    project.xbase(&["run", "java/Limits.java"]).exits(2, "Limits.java is a Java source, not a script");
}

#[test]
fn a_folder_among_the_sources_stands_for_its_xbase_files_alone() {
    let project =
        Project::new(&[("src/A.xbase", "new B()"), ("src/A.java", "class A {}"), ("src/B.java", "class B {}")]);
    let messages = project.xbase(&["check", "src"]).exits(1, "E0103");
    assert!(!messages.contains("E0604"), "{messages}");
    project.xbase(&["check", "src", "src/B.java"]).succeeds();
}

#[test]
fn a_class_that_both_languages_declare_is_an_error() {
    let project = Project::new(&[
        ("p/Rules.xbase", "package p\ndef f() { 1 }"),
        ("p/Types.xbase", "package p\nenum Helper { A }"),
        ("p/Rules.java", "package p;\npublic class Rules {}"),
        ("p/Types.java", "package p;\n\npublic class Types {} class Helper {}"),
    ]);
    for java in [["--source-path", "."], ["p/Rules.java", "p/Types.java"]] {
        let arguments = [&["build", "p", "-o", "out", "--message-format", "short"], &java[..]].concat();
        let messages = project.xbase(&arguments).exits(1, "Rules.xbase:1:1: error[E0604]");
        // A file of nothing but types makes no class of its own name.
        assert_eq!(messages.matches("E0604").count(), 2, "{messages}");
        assert!(messages.contains("Types.xbase:2:6: error[E0604]") && messages.contains("Types.java:3"), "{messages}");
        assert!(!project.path("out").exists());
    }
}

#[test]
fn a_source_comes_before_its_class_file_unless_lombok_adds_to_it_or_the_jdk_has_it() {
    let project = Project::new(&[
        ("java/Plain.java", "public class Plain { public int old; }"),
        ("java/Bean.java", "public class Bean { public int getSize() { return 1; } }"),
        ("A.xbase", "new Plain().fresh + new Bean().size + 'a'.length"),
    ]);
    javac(&project, &["-d", "out"]);
    project.write("java/Plain.java", "public class Plain { public int fresh; }");
    project.write("java/Bean.java", "import lombok.Getter; @Getter public class Bean { private int size; }");
    project.write("java/java/lang/String.java", "package java.lang; public class String {}");
    project.xbase(&["check", "A.xbase", "-cp", "out", "--source-path", "java"]).succeeds();
    project.xbase(&["check", "A.xbase", "--source-path", "java"]).exits(1, "size");
}

#[test]
fn java_sources_are_decoded_suggested_and_read_as_far_as_they_go() {
    let project = Project::new(&[("A.xbase", "new Texts()")]);
    project.write(
        "java/p/Texts.java",
        b"package p; public class Texts { void f(int, {} public static final String A = \"\xA4\";",
    );
    project.xbase(&["check", "A.xbase", "--source-path", "java"]).exits(1, "p.Texts");
    let arguments = ["eval", "--source-path", "java", "--encoding", "ISO-8859-15", "p.Texts.A == '€'"];
    assert_eq!(project.xbase(&arguments).succeeds(), "true\n");
}

#[test]
fn a_source_path_that_cannot_be_read_is_reported() {
    let project = Project::new(&[("A.xbase", "1"), ("B.xbase", "new Odd()"), ("java/Odd.java/file", "")]);
    project
        .xbase(&["check", "A.xbase", "--source-path", "gone"])
        .exits(0, "gone is on the source path, but does not exist");
    project.xbase(&["check", "A.xbase", "--source-path", "A.xbase"]).exits(2, "is not a folder");
    project.xbase(&["check", "A.xbase", "--source-path", "java"]).succeeds();
    project.xbase(&["check", "B.xbase", "--source-path", "java"]).exits(1, "Odd.java: it is not a regular file");
}
