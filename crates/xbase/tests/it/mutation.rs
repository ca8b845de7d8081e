//! `xbase test --mutate`.

use std::fs;

use crate::support::{Outcome, Project, class_path, repository};

fn mutate(files: &[(&str, &str)], flags: &[&str]) -> Outcome {
    Project::new(files).xbase(&[&["test", ".", "--mutate"], flags].concat())
}

fn survivors(outcome: &Outcome) -> Vec<&str> {
    outcome.stdout.lines().filter_map(|line| line.strip_prefix("        + ")).collect()
}

#[test]
fn every_mutant_survives_a_test_that_checks_nothing() {
    let source = "def f(int n, String s) {
            if (n < 3 && !s.isEmpty) s + 'x' + (n * -2)
            else 'a\\{n % 5}'
        }
        def rate(int n) { decide n { case < 5 : true case 5..9 : false case > 9 : true } }
        test 'runs' { f(1, 'a') f(7, '') rate(1) rate(5) }";
    let outcome = mutate(&[("A.xbase", source)], &[]);
    assert!(outcome.stderr.starts_with("trying "), "{outcome:#?}");
    insta::assert_snapshot!(outcome.stdout.replace('\\', "/"));
}

#[test]
fn a_weakened_test_in_the_insurance_example_is_found() {
    let tariff = fs::read_to_string(repository("docs/examples/insurance/Tariff.xbase")).unwrap();
    let weakened = tariff.replace("premiums[0] == 607.50 and", "premiums[0] <= 675 and");
    let [strong, weak] = [tariff, weakened].map(|text| mutate(&[("Tariff.xbase", &text)], &["--min-score", "100"]));
    assert_eq!((strong.status, survivors(&strong)), (Some(0), Vec::new()));
    assert_eq!((weak.status, survivors(&weak).len()), (Some(1), 3), "{weak:#?}");
    assert!(survivors(&weak)[2].contains("full * 1.0") && weak.stdout.ends_with("below --min-score 100\n"));
}

#[test]
fn mutants_that_loop_wait_or_end_the_jvm_are_killed() {
    let source = "def count() { var n = 0 while (n != 4) n += 2 n }
        def pause() { Thread.sleep(if (count == 4) 0L else 0xFFFFF#L) }
        def leave() { if (count != 4) System.exit(0x0) }
        test 'counts' { assert count == 4 }
        test 'others' { pause leave }";
    let outcome = mutate(&[("A.xbase", source)], &["--timeout", "2"]);
    let expected = [
        "def pause() { Thread.sleep(if (true) 0L else 0xFFFFF#L) }",
        "def pause() { Thread.sleep(if (count == 4) 1L else 0xFFFFF#L) }",
        "def leave() { if (false) System.exit(0x0) }",
    ];
    assert_eq!(survivors(&outcome), expected, "{outcome:#?}");
    assert!(outcome.stdout.contains("of the killed did not end"), "{outcome:#?}");
}

#[test]
fn a_mutant_is_seen_through_constants_caches_and_java_and_only_by_the_tests_that_reach_it() {
    let rates = "static val LIMIT = 10\ndef cached int rate() { 7 }\ndef int viaJava() { 3 }";
    let tests = "test 'limit' { assert Rates.LIMIT == 10 }
        test 'fills the cache' { Rates.rate }
        test 'rate' { assert Rates.rate == 7 }
        test 'java' { assert Caller.call == 3 }
        test 'elsewhere' { new java.io.FileOutputStream('runs', true) => [write(1) close] }";
    let project = Project::new(&[("Rates.xbase", rates), ("Tests.xbase", tests)]);
    project.xbase(&["build", "Rates.xbase", "-o", "classes"]).succeeds();
    let caller = "public class Caller { public static int call() { return Rates.viaJava(); } }";
    let classes = project.path("classes");
    test_support::javac(&classes, &["-cp", classes.to_str().unwrap()], &[("Caller.java", caller)]);
    let printed = project.xbase(&["test", ".", "--mutate", "-cp", &class_path(&["classes"])]).stdout;
    assert!(printed.contains("3 mutants: 3 killed"), "{printed}");
    // As a test, alone, and at most for the constant, whose readers nobody can count.
    assert!((2..=3).contains(&project.read("runs").len()));
}

#[test]
fn mutants_need_tests_that_pass_alone() {
    let failing = mutate(&[("A.xbase", "def one() { 1 } test 'wrong' { assert one == 2 }")], &[]);
    assert!(failing.status == Some(1) && failing.stdout.contains("no mutants are tried"), "{failing:#?}");
    let ordered = "static var n = 0 test 'first' { n = 1 } test 'second' { assert n == 1 }";
    let outcome = mutate(&[("A.xbase", ordered)], &[]);
    assert!(outcome.status == Some(2) && outcome.stderr.contains("`A: second` does not"), "{outcome:#?}");
}
