use std::fs::File;

use test_support::javac;

use crate::support::{Outcome, Project};

#[test]
fn eval_prints_the_value_and_nothing_for_void() {
    let project = Project::new(&[]);
    for (expression, printed) in [("-1 + 3", "2\n"), ("null", "null\n"), ("System.out.print('x')", "x")] {
        assert_eq!(project.xbase(&["eval", expression]).succeeds(), printed);
    }
}

#[test]
fn type_prints_simple_names() {
    let project = Project::new(&[("a.xbase", "new java.util.ArrayList<String>()")]);
    assert_eq!(project.xbase(&["type", "a.xbase"]).succeeds(), "ArrayList<String>\n");
}

#[test]
fn everything_after_the_file_goes_to_the_script() {
    let project = Project::new(&[("a.xbase", "println(args.join('|'))")]);
    let call = ["run", "--release", "8", "-cp", ".", "a.xbase", "--", "-cp", "two words", "--help", "", "@a.xbase"];
    assert_eq!(project.xbase(&call).succeeds(), "--|-cp|two words|--help||@a.xbase\n");
}

#[test]
fn streams_and_the_exit_status_are_the_scripts() {
    let script = "System.err.println(new java.util.Scanner(System.in).nextLine.toUpperCase) System.exit(7)";
    let project = Project::new(&[("a.xbase", script), ("input", "quiet\n")]);
    Outcome::of(project.xbase_command(&["run", "a.xbase"]).stdin(File::open(project.path("input")).unwrap()))
        .exits(7, "QUIET\n");
}

#[test]
fn a_script_runs_with_its_class_path() {
    let project = Project::new(&[("a.xbase", "println(new lib.Greeter().greet)")]);
    let greeter = "package lib; public class Greeter { public String greet() { return \"hi\"; } }";
    javac(&project.path("classes"), &[], &[("lib/Greeter.java", greeter)]);
    assert_eq!(project.xbase(&["run", "-cp", "classes", "a.xbase"]).succeeds(), "hi\n");
}

#[test]
fn a_class_name_beyond_ascii_runs_in_any_locale() {
    let project = Project::new(&[("mein Ordner/Größe.xbase", "println(1)")]);
    let mut command = project.xbase_command(&["run", "mein Ordner/Größe.xbase"]);
    assert_eq!(Outcome::of(command.env("LC_ALL", "C")).succeeds(), "1\n");
}

#[test]
fn an_uncaught_exception_has_a_short_trace() {
    let project = Project::new(&[
        ("a.xbase", "val cause = new Exception('deep')\nthrow new IllegalStateException('no', cause)"),
        ("b.xbase", "def int forever(int n) { forever(n + 1) + 1 }\nforever(0)"),
    ]);
    let expected = "Exception in thread \"main\" java.lang.IllegalStateException: no\n\tat a.run(a.xbase:2)\n\
                    Caused by: java.lang.Exception: deep\n\tat a.run(a.xbase:1)\n";
    assert_eq!(project.xbase(&["run", "a.xbase"]).exits(1, ""), expected);
    assert_eq!(project.xbase(&["run", "b.xbase"]).exits(1, "StackOverflowError").lines().count(), 18);
}

#[test]
fn a_file_of_declarations_cannot_be_run() {
    let project = Project::new(&[("a.xbase", "def one() { 1 }")]);
    project.xbase(&["run", "a.xbase"]).exits(2, "a.xbase is not a script");
}

#[cfg(target_os = "linux")]
#[test]
fn an_interrupt_ends_the_script_and_leaves_no_file() {
    use std::io::{BufRead, BufReader};

    let project = Project::new(&[("a.xbase", "println('ready') Thread.sleep(60000)")]);
    // A test run in the background inherits that interrupts are ignored.
    let mut command = project.command("env");
    command.arg("--default-signal=INT").arg(crate::support::xbase_binary()).args(["run", "a.xbase"]);
    let mut script = command.env("TMPDIR", project.path("")).stdout(std::process::Stdio::piped()).spawn().unwrap();
    assert_eq!(BufReader::new(script.stdout.take().unwrap()).lines().next().unwrap().unwrap(), "ready");
    Outcome::of(project.command("sh").args(["-c", &format!("kill -INT {}", script.id())])).succeeds();
    assert_eq!(script.wait().unwrap().code(), Some(130));
    assert_eq!(project.list(""), ["a.xbase"]);
}

#[test]
fn a_trace_names_only_what_the_source_does() {
    let filler = "n = n + 'a'.length\n".repeat(9000);
    let source = format!(
        "private def int half(int n) ensures result > 0 {{\n n / 0 }}\n\
         def int lengthy() {{ var n = 0\n{filler} val java.util.function.IntSupplier task = [| half(1)]\n task.asInt }}\n\
         static val SIZE = {{ val k = lengthy\n k }}\n\
         SIZE"
    );
    let trace = Project::new(&[("A.xbase", &source)]).xbase(&["run", "A.xbase"]).exits(1, "by zero");
    let frames: Vec<_> = trace.lines().filter_map(|line| line.trim().strip_prefix("at ")).collect();
    let expected = ["A.half:2", "A.half:1", "A$1.getAsInt:9004", "A.lengthy:9005", "A.SIZE:9006", "A.<clinit>:9006"];
    assert_eq!(frames, expected.map(|frame| frame.replace(':', "(A.xbase:") + ")"));
}

#[test]
fn a_trace_names_a_constrained_field_and_its_type() {
    let source = "type Age = int where 10 / it > 0\nstatic var Age years = 1\nyears = args.size";
    let trace = Project::new(&[("A.xbase", source)]).xbase(&["run", "A.xbase"]).exits(1, "by zero");
    assert!(
        trace.contains("Age.check(A.xbase:1)") && trace.contains("A.years(A.xbase:2)") && !trace.contains('$'),
        "{trace}"
    );
}

#[test]
fn a_file_without_a_script_starts_at_its_main_method() {
    let class = |name: &str| {
        format!("class {name} {{ static def void main(String[] args) {{ print('{name}' + args.join) }} }}\n")
    };
    let project = Project::new(&[
        ("only.xbase", &format!("package app\npackage {}", class("Hidden"))),
        ("Named.xbase", &(class("Other") + &class("Named"))),
        ("script.xbase", &(class("Unused") + "print('script')")),
        ("several.xbase", &(class("A") + &class("B"))),
        ("function.xbase", "def void main(String[] args) { print('function') }"),
    ]);
    for (file, printed) in [("only", "Hidden!"), ("Named", "Named!"), ("script", "script"), ("function", "function")] {
        assert_eq!(project.xbase(&["run", &format!("{file}.xbase"), "!"]).succeeds(), printed);
    }
    project.xbase(&["run", "several.xbase"]).exits(2, "none is named like the file: A, B");

    let builds: [(&[&str], &str); 3] = [
        (&["only.xbase"], "Hidden"),
        (&["several.xbase", "--main", "B"], "B"),
        (&["only.xbase", "script.xbase"], "script"),
    ];
    for (arguments, printed) in builds {
        project.xbase(&[&["build", "-o", "app.jar"], arguments].concat()).succeeds();
        let mut java = project.command(test_support::jdk().java());
        assert_eq!(Outcome::of(java.args(["-jar", "app.jar"])).succeeds(), printed);
    }
}
