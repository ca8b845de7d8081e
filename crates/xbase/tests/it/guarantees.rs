//! Guarantees hold against a jar, and Java sees the base types.

use test_support::{jdk, output_of, tool};

use crate::support::{Project, class_path};

/// A project in which the source has been built to `lib.jar`.
fn with_library(source: &str) -> Project {
    let project = Project::new(&[("Lib.xbase", &format!("package lib\n{source}"))]);
    project.xbase(&["build", "Lib.xbase", "-o", "lib.jar"]).succeeds();
    project
}

/// What a script prints that uses the jar.
#[track_caller]
fn run(project: &Project, script: &str) -> String {
    project.write("App.xbase", format!("import lib.* import static extension lib.Lib.*\n{script}"));
    project.xbase(&["build", "App.xbase", "-o", "app.jar", "-cp", "lib.jar"]).succeeds();
    project.java(&["-cp", &class_path(&["app.jar", "lib.jar"]), "App"]).succeeds()
}

#[track_caller]
fn refuses(project: &Project, script: &str, message: &str) {
    project.write("App.xbase", format!("import lib.* import static extension lib.Lib.*\n{script}"));
    project.xbase(&["check", "App.xbase", "-cp", "lib.jar"]).exits(1, message);
}

fn javap(project: &Project, class: &str) -> String {
    output_of(tool(&jdk(), "javap").arg("-cp").arg(project.path("lib.jar")).args(["-v", class]))
}

#[test]
fn optionals_hold_against_a_jar() {
    let project = with_library(
        "record Person(String? nick)
         def find(int? n) { #[n + 1] }
         def <T extends CharSequence?> String?[]? all(long n, java.util.Map<T, ? extends int?> map) { null }
         class Names extends java.util.ArrayList<String?> {}",
    );
    let script = "val p = new Person('a') if (p.nick !== null) println(p.nick.length + (find(null).head ?: 1))";
    assert_eq!(run(&project, script), "2\n");
    refuses(&project, "new Person(null).nick.length", "E0240");
    refuses(&project, "new Names().get(0).length", "E0240");
    refuses(&project, "Math.abs(find(1).head)", "E0241");
    let listing = javap(&project, "lib.Lib") + &javap(&project, "lib.Names");
    let words = listing.split_whitespace().collect::<Vec<_>>().join(" ");
    for place in [
        "METHOD_FORMAL_PARAMETER, param_index=0",
        "METHOD_RETURN, location=[TYPE_ARGUMENT(0)]",
        "METHOD_TYPE_PARAMETER_BOUND, param_index=0, bound_index=0",
        "METHOD_FORMAL_PARAMETER, param_index=1, location=[TYPE_ARGUMENT(1), WILDCARD]",
        "METHOD_RETURN, location=[ARRAY]",
        "METHOD_RETURN",
        "CLASS_EXTENDS, type_index=65535, location=[TYPE_ARGUMENT(0)]",
    ] {
        assert!(words.contains(&format!("{place} org.jspecify.annotations.Nullable")), "{place}\n{listing}");
    }
    // Neither javac nor reflection needs JSpecify's jar.
    let java = "class Use { public static void main(String[] args) throws Exception {
        System.out.println(lib.Lib.find(1) + new lib.Person(null).nick()
            + lib.Person.class.getMethod(\"nick\").getAnnotatedReturnType().getAnnotations().length);
    } }";
    project.write("Use.java", java);
    let mut javac = tool(&jdk(), "javac");
    output_of(javac.args(["-Xlint:all", "-Werror", "-cp"]).arg(project.path("lib.jar")).arg(project.path("Use.java")));
    assert_eq!(project.java(&["-cp", &class_path(&[".", "lib.jar"]), "Use"]).succeeds(), "[2]null0\n");
}

#[test]
fn tags_hold_against_a_jar() {
    let project = with_library(
        "type Clean extends String
         type Secret super String
         static val Secret KEY = 'key'
         def clean(String raw) { #[raw as Clean] }
         def int store(Clean text) { text.length }
         class Vault extends java.util.ArrayList<Secret> {}",
    );
    assert_eq!(run(&project, "println(store(clean('ab').head) + store('c' as Clean) + (KEY as String))"), "3key\n");
    refuses(&project, "store('raw')", "expected `Clean`, found `String`");
    refuses(&project, "println(KEY)", "E0260");
    refuses(&project, "println(new Vault().get(0))", "E0260");
    assert!(javap(&project, "lib.Lib").contains("java.util.List<java.lang.String> clean(java.lang.String)"));
}

#[test]
fn failures_hold_against_a_jar_and_are_checked_exceptions_to_java() {
    let project = with_library("failure NotFound(String key) def fetch(String key) { throw new NotFound(key) }");
    assert_eq!(run(&project, "try fetch('a') catch (NotFound e) println(e.message)"), "NotFound[key=a]\n");
    refuses(&project, "fetch('a')", "`fetch` lists it after `throws`");
    assert!(javap(&project, "lib.Lib").contains("fetch(java.lang.String) throws lib.NotFound"));
}

#[test]
fn exact_numbers_hold_against_a_jar() {
    let project = with_library(
        "type Percent = number[0|100]
         def share(number[0|10]{2} amount, Percent rate) { #[amount * rate * 0.01] }",
    );
    assert_eq!(run(&project, "val number[0|10]{4} part = share(5, 10 as Percent).head println(part)"), "0.5000\n");
    refuses(&project, "share(5, 101)", "expected `number[0|100]{0}`, found `number[101|101]{0}`");
    refuses(&project, "val Percent p = share(5, 10).head", "found `number[0|10]{4}`");
    assert!(javap(&project, "lib.Lib").contains("java.util.List<java.math.BigDecimal> share(java.math.BigDecimal,"));
}

#[test]
fn a_table_knows_the_ranges_of_a_jar_and_notices_a_later_enum_constant() {
    let library = "type Hour = int where 0 <= it < 24
         type Morning = Hour where it < 12
         record Slot(Morning start)
         static val Hour NOON = Integer.parseInt('12')
         enum Size { S, L }";
    let project = with_library(library);
    let script = "def f(Hour hour, Slot slot) { decide hour, slot.start, NOON { case 0..23, 0..11, 0..23 : 'day' } }
         println(f(1, new Slot(2)))
         for (size : Size.values) try print(decide size { case S : 1  case L : 2 }) catch (Exception e) print(e.message)";
    assert_eq!(run(&project, script), "day\n12");

    project.write("Lib.xbase", format!("package lib\n{}", library.replace("S, L", "S, M, L")));
    project.xbase(&["build", "Lib.xbase", "-o", "lib.jar"]).succeeds();
    let printed = project.java(&["-cp", &class_path(&["app.jar", "lib.jar"]), "App"]).succeeds();
    assert_eq!(printed, "day\n1no row applies to size = M2");
    refuses(&project, "def f(Morning hour) { decide hour { case 0..10 : 1 } }", "no row applies to `hour = 11`");
}

#[test]
fn effects_hold_against_a_jar() {
    let project = with_library(
        "static var int rate = 2
         type Percent = int where 0 <= it <= 100
         record Item(Percent tax)
         interface Rule { def pure int apply(int n) }
         def pure int twice(int n) { n * 2 }
         def int inferred(int n) { twice(n) }
         def readonly int scaled(int n) { n * rate }
         def int getLoud() { println(1) }",
    );
    let fine =
        "def pure f(Rule r) { r.apply(inferred(new Item(3 as Percent).tax)) } def readonly g() { scaled(f[it]) }";
    assert_eq!(run(&project, &format!("{fine} println(g)")), "12\n");
    refuses(&project, "def pure f() { scaled(1) }", "calls `Lib.scaled`, which may read mutable state");
    refuses(&project, "def readonly f() { getLoud }", "calls `Lib.getLoud`, which has an effect");
    refuses(&project, "val Rule r = [println(it)] r", "implements the pure `Rule.apply`");
    refuses(&project, "class R implements Rule { override apply(int n) { rate } }", "reads the variable `rate`");
    assert!(!javap(&with_library("def int twice(int n) { n * 2 }"), "lib.Lib").contains("Effects"));
}
