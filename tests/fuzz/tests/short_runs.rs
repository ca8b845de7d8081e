//! A few seconds of each target. `just fuzz` runs them for long.

use std::collections::HashSet;
use std::process::Command;

use tempfile::TempDir;
use test_fuzz::{Session, Target};
use test_support::{files_under, javac, write_file};

fn fuzz(arguments: &[&str]) -> (bool, String) {
    let findings = TempDir::new().unwrap();
    // Cargo builds examples along with the tests, beside their folder.
    let mut command = Command::new(std::env::current_exe().unwrap().ancestors().nth(2).unwrap().join("examples/fuzz"));
    let output = command.args(arguments).arg("--findings").arg(findings.path()).output().unwrap();
    let mut report = String::from_utf8_lossy(&[output.stderr, output.stdout].concat()).into_owned();
    for file in files_under(findings.path()) {
        report += &std::fs::read_to_string(&file).unwrap_or_default();
    }
    (output.status.success(), report)
}

/// Mutants that are all accepted, or all refused, would test little.
fn assert_clean(target: &str, inputs: u32) {
    let (is_clean, report) = fuzz(&[target, "--inputs", &inputs.to_string(), "--patience", "60"]);
    assert!(is_clean, "{report}");
    let accepted: u32 = report.split(", ").find_map(|part| part.strip_suffix(" accepted")?.parse().ok()).unwrap();
    assert!((inputs / 20..inputs * 19 / 20).contains(&accepted), "{report}");
}

#[test]
fn parser() {
    assert_clean("parser", 1000);
}

#[test]
fn resolver() {
    assert_clean("resolver", 500);
}

#[test]
fn classes() {
    assert_clean("classes", 150);
}

/// What libFuzzer does with a session, without its guidance.
#[test]
fn a_session_mutates_its_own_outputs() {
    for (target, name) in [(Target::Parser, "parser"), (Target::Resolver, "resolver"), (Target::Classes, "classes")] {
        let folder = TempDir::new().unwrap();
        let seeds = folder.path().join("seeds");
        assert!(fuzz(&[name, "--write-seeds", seeds.to_str().unwrap()]).0);
        let mut session = Session::start(target, &folder.path().join("stage"));
        let mut input = std::fs::read(&files_under(&seeds)[0]).unwrap();
        let mut distinct = HashSet::new();
        for seed in 0..30 {
            input = session.mutate(&input, seed);
            assert_eq!(session.try_input(&input), Ok(()));
            distinct.insert(input.clone());
        }
        assert!(distinct.len() > 20, "{name}");
        let saved = write_file(&folder.path().join("crash-1"), input);
        assert!(fuzz(&[name, "--patience", "60", "--replay", saved.to_str().unwrap()]).0);
    }
}

#[test]
fn a_class_whose_type_parameter_is_bounded_by_itself_does_no_harm() {
    let folder = TempDir::new().unwrap();
    let classes = folder.path().join("classes");
    javac(&classes, &[], &[("A.java", "public class A<T extends UU, UU> { public T get() { return null; } }")]);
    let mut class = std::fs::read(classes.join("A.class")).unwrap();
    let bound = class.windows(4).position(|window| window == b"TUU;").unwrap();
    class[bound..bound + 4].copy_from_slice(b"[TT;");
    write_file(&classes.join("A.class"), class);
    write_file(&folder.path().join("Case.xbase"), "def f(A<?, ?> a) { a.get.toString }");
    let (_, report) = fuzz(&["classes", "--patience", "60", "--replay", folder.path().to_str().unwrap()]);
    assert!(report.ends_with(": accepted\n"), "{report}");
}

#[test]
fn an_input_that_outlasts_the_patience_is_a_finding() {
    let folder = TempDir::new().unwrap();
    write_file(&folder.path().join("Case.xbase"), "f(1)\n".repeat(2_000_000));
    let (is_clean, report) = fuzz(&["parser", "--patience", "0", "--replay", folder.path().to_str().unwrap()]);
    assert!(!is_clean && report.ends_with(": hang\n"), "{report}");
}
