//! Records, enums, dispatch, caches and constrained types, used from outside their build.

use test_support::{jdk, read_jar, tool};

use crate::support::{Outcome, Project, class_path};

const LIBRARY: &str = "package zoo
type Legs = int where 0 <= it <= 8
record Animal<T>(T name, Legs legs)
enum Size<double> { SMALL -> 0.5, LARGE -> 2.0 }
def dispatch feed(Animal<?> animal) { 'hay for ' + animal.name }
def dispatch feed(Size size) { 'portion ' + size.value }
def cached keeper(String ward) { new StringBuilder(ward) }
def create new java.util.ArrayList<Object> herd(int size) requires size > 0 { add(herd(size)) }";

const XBASE_CALLER: &str = "import zoo.*
import static extension zoo.Zoo.*
val Object cow = new Animal('cow', 4)
println(cow.feed + ', ' + Size.LARGE.feed + ', ' + new Animal('ant', 2).withLegs(6).name.length)
println(switch Size.SMALL { case SMALL : keeper('a') === keeper('a') case LARGE : false })
val n = args.size + 9
println(n instanceof Legs)
try { val Legs legs = n println(legs) } catch (xbase.runtime.ConstraintFailure failure) println(failure.message)";

const JAVA_CALLER: &str = r#"import zoo.*;
class Caller {
    public static void main(String[] arguments) {
        Animal<String> ant = new Animal<>("ant", 2).withLegs(6);
        System.out.println(ant + " " + ant.getName().length() + " " + ant.equals(new Animal<>("ant", 6)));
        switch (Size.valueOf("LARGE")) {
            case LARGE: System.out.println(Zoo.feed(Size.LARGE) + ", " + Zoo.feed((Object) ant)); break;
            default: break;
        }
        StringBuilder keeper = Zoo.keeper("a");
        System.out.println((keeper == Zoo.keeper("a")) + " " + (Zoo.herd(1).get(0) == Zoo.herd(1)));
        Zoo.clearCaches();
        System.out.println(keeper == Zoo.keeper("a"));
        try {
            ant.withLegs(9);
        } catch (xbase.runtime.ConstraintFailure failure) {
            System.out.println(failure.getMessage());
        }
    }
}"#;

const BROKEN: &str = "Zoo.xbase:2: `0 <= it <= 8` does not hold for 9";

fn library_for_java_8() -> Project {
    let project = Project::new(&[("Zoo.xbase", LIBRARY), ("Use.xbase", XBASE_CALLER), ("Caller.java", JAVA_CALLER)]);
    project.xbase(&["build", "Zoo.xbase", "--release", "8", "-o", "zoo.jar"]).succeeds();
    project
}

#[test]
fn xbase_uses_them_from_a_jar() {
    let printed = library_for_java_8().xbase(&["run", "-cp", "zoo.jar", "--release", "8", "Use.xbase"]).succeeds();
    assert_eq!(printed, format!("hay for cow, portion 2.0, 3\ntrue\nfalse\n{BROKEN}\n"));
}

#[test]
fn java_8_uses_them() {
    let project = library_for_java_8();
    for (name, bytes) in read_jar(&project.path("zoo.jar")).iter().filter(|(name, _)| name.ends_with(".class")) {
        assert_eq!(bytes[6..8], [0, 52], "{name}");
    }
    let flags = ["--release", "8", "-Xlint:all,-options", "-Werror", "-cp", "zoo.jar", "Caller.java"];
    Outcome::of(tool(&jdk(), "javac").current_dir(project.path("")).args(flags)).succeeds();
    assert_eq!(
        project.java(&["-cp", &class_path(&["zoo.jar", "."]), "Caller"]).succeeds(),
        format!("Animal[name=ant, legs=6] 3 true\nportion 2.0, hay for ant\ntrue true\nfalse\n{BROKEN}\n")
    );
}

/// What the generated code calls by itself is not checked against a release, as the user's calls are.
#[test]
fn generated_code_calls_only_what_java_8_has() {
    let script = "record All(boolean a, long b, double c, float d, char e, String f)
        val rest = #[1]
        String.format('\\{-7L mod 2} \\{7 mod 2L} \\{-1.5 mod 2} \\{#[n for n : rest]} \\{#{n -> n for n : rest}} \\{#{1}}', ...rest)";
    let project = library_for_java_8();
    project.write("All.xbase", script);
    project.xbase(&["build", "All.xbase", "Zoo.xbase", "--release", "8", "--no-runtime", "-o", "all.jar"]).succeeds();
    let jar = read_jar(&project.path("all.jar"));
    let classes = jar.iter().filter_map(|(name, _)| name.strip_suffix(".class"));
    let listing = Outcome::of(
        tool(&jdk(), "javap").current_dir(project.path("")).args(["-c", "-p", "-cp", "all.jar"]).args(classes),
    );

    let java_8 = xbase_classpath::ClassPath::new(&jdk(), Some(8)).unwrap();
    let mut calls = 0;
    for call in listing.succeeds().lines().filter_map(|line| line.split_once("Method java/")) {
        let (owner, member) = call.1.split_once('.').unwrap();
        let (name, descriptor) = member.split_once(':').unwrap();
        let class = java_8.class(xbase_common::Name::new(&format!("java/{owner}"))).unwrap().unwrap();
        let declares =
            |method: &xbase_classpath::Method| method.name == name.trim_matches('"') && method.descriptor == descriptor;
        assert!(class.methods.iter().any(declares), "{owner}.{member}");
        calls += 1;
    }
    assert!(calls > 10);
}
