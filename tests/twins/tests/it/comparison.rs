//! Generated programs agree with their twins, and the comparison notices where programs do not.

use test_twins::{Comparison, Difference, Length, Program};

const PROGRAMS: u64 = 500;

#[test]
fn generated_programs_do_what_their_twins_do() {
    let mut comparison = Comparison::start(Length::Short);
    if let Some(failure) = comparison.failures(0..PROGRAMS).next() {
        panic!("{failure}");
    }
    assert!(comparison.effects() > 10 * PROGRAMS, "only {} effects", comparison.effects());
}

#[test]
fn every_kind_of_difference_is_noticed() {
    let behaviour = |ours: &str, twin: &str| Some(Difference::Behaviour { ours: ours.into(), twin: twin.into() });
    let mut altered = Program::of_seed(0);
    altered.java = altered.java.replace("Object run() {", "Object run() { log(0);");
    let programs = [
        program("log(1) + log(2)", "return log(1) + log(2);"),
        program("log(1) + log(2)", "return log(2) + log(1);"),
        program("1", "return 1L;"),
        program("throw new Checked(1)", "throw new Unchecked(1);"),
        program("1 + true", "return 1;"),
        program("1", "return 1 + true;"),
        altered,
    ];
    let found = Comparison::start(Length::Short).compare(&programs);
    assert_eq!(found[0], None);
    assert_eq!(found[1], behaviour("int 1\nint 2\ngives Integer 3", "int 2\nint 1\ngives Integer 3"));
    assert_eq!(found[2], behaviour("gives Integer 1", "gives Long 1"));
    assert_eq!(found[3], behaviour("throws probe.Probe$Checked number 1", "throws probe.Probe$Unchecked number 1"));
    assert!(matches!(found[4], Some(Difference::Rejected { .. })), "{:?}", found[4]);
    assert!(matches!(found[5], Some(Difference::TwinRejected(_))), "{:?}", found[5]);
    let Some(Difference::Behaviour { ours, twin }) = &found[6] else { panic!("{:?}", found[6]) };
    assert_eq!(twin.lines().count(), ours.lines().count() + 1);
}

fn program(script: &str, statements: &str) -> Program {
    let imports = "import probe.Probe.*; import static probe.Probe.*;";
    Program {
        xbase: format!("{imports} {script}"),
        java: format!("{imports} public class Twin {{ public static Object run() {{ {statements} }} }}"),
        libraries: Vec::new(),
    }
}

#[test]
fn tracing_and_coverage_change_no_result_and_no_effect() {
    let mut comparison = Comparison::start_instrumented(Length::Short);
    if let Some(failure) = comparison.failures(0..250).next() {
        panic!("{failure}");
    }
    assert!(comparison.steps() > comparison.effects() && comparison.effects() > 1000);
}
