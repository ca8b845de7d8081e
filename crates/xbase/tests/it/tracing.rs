//! `xbase trace`, and `xbase test --trace`.

use crate::support::Project;

const EVERY_STEP: &str = "record Item(String name, int count)
class Account { var int total  def void add(int n) { total += n } }
def dispatch kind(String _s) { 'text' }
def dispatch kind(Integer _n) { 'int' }
def int fib(int n) requires n >= 0 ensures result >= 0 { if (n < 2) n else fib(n - 1) + fib(n - 2) }
def rate(int n) { decide n { case < 5 : 1 case >= 5 : 2 } }
val items = #[new Item('é😀', 2), new Item('b', 5)]
var sum = 0
for (item : items) sum += item.count
new Account().add(items.filter[count > 2].size)
val counts = newHashMap('a' -> 1)
counts['b'] = rate(sum)
switch sum { case 7 : println(kind(1)) default : println('other') }
println(try Integer.parseInt('x') catch (Exception e) fib(2))
1 / (sum - 7)
";

fn trace(script: &str) -> String {
    Project::new(&[("s.xbase", script)]).xbase(&["trace", "--allow", "W0101", "s.xbase"]).succeeds()
}

#[test]
fn a_trace_shows_each_kind_of_step_and_the_failure() {
    let outcome = Project::new(&[("s.xbase", EVERY_STEP)]).xbase(&["trace", "s.xbase"]);
    assert!(outcome.status == Some(1) && outcome.stderr.contains("ArithmeticException"), "{outcome:#?}");
    insta::assert_snapshot!(outcome.stdout);
}

#[test]
fn showing_a_value_runs_no_code_but_to_string_and_survives_that() {
    let printed = trace(
        "import java.util.*
        class Broken { override toString() { throw new Error('no') } }
        class Endless { override toString() { 'a' + this } }
        class Hashed { override hashCode() { println('EFFECT') 1 } }
        class Own extends AbstractList<String> { override get(int _i) { println('EFFECT') '' } override size() { 1 } }
        record Holder(List<Integer> all)
        val lazy = #[1].map[println('EFFECT'); it]
        val all = #[new Broken, new Endless, new Hashed, new Own]
        val views = #[lazy.unmodifiableView, new Holder(lazy), lazy -> 1, #[1].iterator.map[println('EFFECT')]]",
    );
    assert!(!printed.lines().any(|line| line == "EFFECT"), "{printed}");
    assert!(
        printed.contains("all = [<Broken, whose toString throws>, <Endless, whose toString throws>, <Hashed>, <Own>]")
    );
    assert!(printed.contains("lazy = <lazy>"), "{printed}");
}

#[test]
fn secrets_stay_concealed() {
    let printed = trace(
        "type Secret super String
        record Login(String user, Secret password)
        def Secret fetch() { 'hunter' + 2 }
        def same(Secret one, int n) { val copy = one; copy }
        val password = fetch
        val all = newArrayList(#[password])
        val login = new Login('ann', same(password, 1))
        val again = #[login].map[it.password].toList",
    );
    assert!(!printed.contains("hunter2") && printed.contains("new Login(\"ann\", ***)"), "{printed}");
}

#[test]
fn values_and_steps_are_cut() {
    let printed = trace("val text = (1..999).join\nvar n = 0\nwhile (n < 50_000) n += 1\nprintln('end')");
    let long = printed.lines().find_map(|line| line.split_once("text = ")).unwrap().1;
    assert!(long.ends_with('…') && long.chars().count() == 121, "{long}");
    assert_eq!(printed.lines().count(), 10_002);
    assert!(printed.starts_with("end\n") && printed.ends_with("the steps after the first 10000 are left out\n"));
}

#[test]
fn a_script_keeps_its_arguments_and_its_exit_status() {
    let project = Project::new(&[("s.xbase", "System.exit(args.head.length)")]);
    let outcome = project.xbase(&["trace", "s.xbase", "--html"]);
    assert!(outcome.status == Some(6) && outcome.stdout.contains("exit(6)"), "{outcome:#?}");
}

#[test]
fn endless_recursion_has_a_trace() {
    let outcome = Project::new(&[("s.xbase", "def int f(int n) { f(n + 1) + 1 } f(0)")]).xbase(&["trace", "s.xbase"]);
    assert!(outcome.stdout.starts_with("s.xbase:1  f(n = 0) throws StackOverflowError"), "{}", outcome.stderr);
    assert!(outcome.stdout.len() < 2_000_000);
}

#[test]
fn only_a_failing_test_is_traced_and_runs_once() {
    let tests = "def twice(int n) { println('ran') n + 2 }
        test 'two' { assert twice(2) == 4 }
        test 'three' { assert twice(3) == 6 }";
    let project = Project::new(&[("A.xbase", tests)]);
    let printed = project.xbase(&["test", "A.xbase", "--trace", "--html", "page.html"]).stdout;
    assert!(printed.contains("twice(n = 3) → 5") && !printed.contains("n = 2"), "{printed}");
    assert_eq!(printed.lines().filter(|line| *line == "ran").count(), 2);
    assert!(String::from_utf8(project.read("page.html")).unwrap().contains("Trace of A: three"));
}

#[test]
fn an_ordinary_build_holds_none_of_it() {
    let project = Project::new(&[("s.xbase", EVERY_STEP)]);
    project.xbase(&["build", "s.xbase", "-o", "s.jar"]).succeeds();
    for (name, bytes) in test_support::read_jar(&project.path("s.jar")) {
        let text = name + &String::from_utf8_lossy(&bytes);
        assert!(!text.contains("xbase/trace") && !text.contains("xbase/launch"), "{}", &text[..30]);
    }
}
