//! What can be checked without Eclipse. `just overloads` runs the comparison.

use std::fs;
use std::path::Path;

use test_overloads::{Answer, KNOWN_DIFFERENCES, Question, ask_xbase, compare, questions};

#[test]
fn questions_survive_their_notation_and_get_every_kind_of_answer() {
    let questions: Vec<Question> = questions(0).take(400).collect();
    for question in &questions {
        assert_eq!(question.to_string().parse().as_ref(), Ok(question));
    }
    let answers = ask_xbase(&questions);
    let count = |is_kind: fn(&Answer) -> bool| answers.iter().filter(|answer| is_kind(answer)).count();
    assert!(count(|it| matches!(it, Answer::Overload(_))) > 200);
    assert!(count(|it| matches!(it, Answer::Other(_))) > 10);
    assert!(count(|it| matches!(it, Answer::Refused(_))) > 10);
}

#[test]
fn a_plain_difference_is_noticed_and_has_no_excuse() {
    let folder = tempfile::tempdir().unwrap();
    let (both, alone) = ("own f(Object); wildcard f(String) :: f(string)", "wildcard f(String) :: f(string)");
    let outcome = |answer: &str| {
        let cache = test_support::write_file(&folder.path().join("cache"), format!("{answer}\t{both}\nR0\t{alone}\n"));
        compare(vec![both.parse().unwrap()], &cache).remove(0)
    };
    assert!(outcome("R1").agrees());
    let different = outcome("R0");
    assert!(!different.agrees() && different.known_difference().is_none());
}

#[test]
fn the_manual_lists_each_known_difference() {
    let manual = fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join("../../docs/differences.md")).unwrap();
    for known in KNOWN_DIFFERENCES {
        assert!(manual.contains(&format!("\n| {} |", known.title)), "{}", known.title);
    }
}
