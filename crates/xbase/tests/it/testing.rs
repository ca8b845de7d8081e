//! `xbase test`.

use crate::support::Project;

const SUMS: &str = "package maths
static var runs = 0
def sum(int a, int b) { a + b }
def expectSmall(int n) { assert n < 10 }

test 'adds' { runs += 1 print('no line end') assert sum(1, 2) == 3 }
test 'shares the JVM' { assert runs == 1 && System.in.read == -1 }
test 'compares' {
    val expected = 4
    assert sum(1, 2) == expected
}
test 'calls a helper' { #[5, 50].forEach[expectSmall] }
test 'throws' { sum(1, 2) / sum(0, 0) }
";

#[test]
fn each_failure_is_shown_at_its_line_with_the_values() {
    let project = Project::new(&[("src/Sums.xbase", SUMS), ("src/Other.xbase", "test 'ü' { assert 'ü' == 'u' }")]);
    let outcome = project.xbase(&["test", "src"]);
    assert_eq!((outcome.status, outcome.stderr.as_str()), (Some(1), ""));
    insta::assert_snapshot!(outcome.stdout.replace('\\', "/"));
}

#[test]
fn a_filter_selects_by_class_and_name() {
    let project = Project::new(&[("Sums.xbase", SUMS)]);
    let printed = project.xbase(&["test", ".", "--filter", "Sums: add"]).succeeds();
    assert_eq!(printed, "no line end\nok      maths.Sums: adds\n1 passed, 0 failed, 4 skipped\n");
    project.xbase(&["test", ".", "--filter", "absent"]).exits(2, "matches none of the 5 tests");
}

#[test]
fn the_other_tests_run_whatever_one_does_to_the_jvm() {
    let tests = "test 'exits' { System.exit(0) }
        test 'leaves a thread' { new Thread[| Thread.sleep(1_000_000)].start Thread.currentThread.interrupt }
        test 'recurses' { deep(0) }
        test 'sleeps' { Thread.sleep(1) }
        def int deep(int n) { deep(n + 1) + 1 }";
    let broken = "static val N = Integer.parseInt('x')\ntest 'a' { N }";
    let outcome = Project::new(&[("A.xbase", tests), ("B.xbase", broken)]).xbase(&["test", "A.xbase", "B.xbase"]);
    for expected in [
        "A.xbase:1: the JVM ended before this test did",
        "ok      A: leaves a thread",
        "A.xbase:5: java.lang.StackOverflowError",
        "ok      A: sleeps",
        "B.xbase:1: java.lang.NumberFormatException",
        "2 passed, 3 failed",
    ] {
        assert!(outcome.stdout.contains(expected), "{expected}: {outcome:#?}");
    }
    assert_eq!(outcome.status, Some(1));
}

#[test]
fn the_junit_report_is_xml_whatever_the_texts_hold() {
    let tests = r#"test 'a <b> & "c" \u001B' { val text = ']]>\u0000\uFFFF\\n' assert text == '' }
        test 'fine' {}
        test 'error' { throw new IllegalStateException('</error>') }"#;
    let reader = "val document = javax.xml.parsers.DocumentBuilderFactory.newInstance.newDocumentBuilder
            .parse(new java.io.File('reports/junit.xml'))
        val path = javax.xml.xpath.XPathFactory.newInstance.newXPath
        for (query : args) println(path.evaluate(query, document).replaceAll('[^\\\\p{ASCII}]', '?'))";
    let project = Project::new(&[("A.xbase", tests), ("read.xbase", reader)]);
    let outcome = project.xbase(&["test", "A.xbase", "--junit", "reports/junit.xml"]);
    assert!(outcome.status == Some(1) && !outcome.stdout.contains('\u{1B}'), "{outcome:#?}");

    let totals = "concat(//testsuite/@name, //testsuite/@tests, //testsuite/@failures, //testsuite/@errors)";
    let queries = [totals, "//testcase/@name", "//testcase[2]/@line", "//error/@message", "//failure"];
    let read = project.xbase(&[&["run", "read.xbase"], &queries[..]].concat()).succeeds();
    insta::assert_snapshot!(read);
}

#[test]
fn sources_without_tests_pass_and_errors_run_nothing() {
    let project = Project::new(&[("A.xbase", "println(1)"), ("B.xbase", "test 'a' { absent }")]);
    assert_eq!(project.xbase(&["test", "A.xbase"]).succeeds(), "0 passed, 0 failed\n");
    project.xbase(&["test", ".", "--junit", "junit.xml"]).exits(1, "absent");
    assert_eq!(project.list(""), ["A.xbase", "B.xbase"]);
}

#[test]
fn built_classes_hold_no_trace_of_tests() {
    let code = "def one() { 1 }";
    let tested = format!("{code}\ntest 'one' {{ assert #[one].exists[it == 1] }}");
    let [plain, tested] = [code, &tested].map(|source| {
        let project = Project::new(&[("A.xbase", source)]);
        project.xbase(&["build", "A.xbase", "-o", "a.jar"]).succeeds();
        project.read("a.jar")
    });
    assert!(plain == tested);
}

#[test]
fn options_reach_the_jvm() {
    let project = Project::new(&[("A.xbase", "test 'set' { assert System.getProperty('colour') == 'dark red' }")]);
    project.xbase(&["test", "A.xbase", "--jvm-option", "-Dcolour=dark red"]).succeeds();
}

#[test]
fn separate_tests_run_the_classes_of_a_build() {
    let source = "
        private static var count = 0
        private def twice(long n) { 2 * n }
        def adder(int n) { [int k | k + n] }
        test 'private members' {
            val Runnable step = [| count = count + 1]
            step.run
            assert count.twice == 2
            assert new Object { override hashCode() { count } }.hashCode == 1
        }
        test 'the same bytes' {
            val loaded = Class.forName('A').getResourceAsStream('A.class').readAllBytes
            assert java.util.Arrays.equals(loaded, java.nio.file.Files.readAllBytes(java.nio.file.Paths.get('out/A.class')))
        }";
    let project = Project::new(&[("A.xbase", source)]);
    project.xbase(&["build", "A.xbase", "-o", "out"]).succeeds();
    assert!(project.xbase(&["test", "A.xbase", "--separate-tests"]).succeeds().contains("2 passed"));
    assert!(project.xbase(&["test", "A.xbase"]).stdout.contains("FAILED  A: the same bytes"));
}
