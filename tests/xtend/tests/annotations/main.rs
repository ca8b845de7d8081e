//! Each built-in annotation, in each of its options, gives the members and the behaviour that Eclipse's does.

mod combinations;

use std::path::Path;

use test_support::{jdk, output_of, tool};
use test_xtend::{Build, eclipse_library};

const WRITTEN: [(&str, &str); 4] = [
    ("accessors/Accessors.xtend", include_str!("accessors.xtend")),
    ("constructors/Constructors.xtend", include_str!("constructors.xtend")),
    ("data/Data.xtend", include_str!("data.xtend")),
    ("delegates/Delegates.xtend", include_str!("delegates.xtend")),
];

#[test]
#[ignore = "needs Maven"]
fn generated_members_equal_eclipses() {
    let combinations = combinations::source();
    let sources = [&WRITTEN[..], &[("options/Options.xtend", &combinations)]].concat();
    let eclipse = Build::by_eclipse(&sources);
    let expected = observe(&eclipse);
    let classes: usize = sources.iter().map(|(_, text)| text.matches("class ").count()).sum();
    assert!(expected.len() >= classes, "only {} of {classes} classes were observed", expected.len());

    for (library, jars) in [("our runtime", Vec::new()), ("Eclipse's library", eclipse_library())] {
        let found = observe(&Build::by_xbase(&sources, &jars));
        assert_eq!(found.len(), expected.len(), "the number of classes, with {library}");
        let differences: Vec<String> = expected.iter().zip(&found).filter_map(difference).collect();
        assert!(differences.is_empty(), "with {library}:\n{}", differences.join("\n"));
    }
}

/// A paragraph for each class.
fn observe(build: &Build) -> Vec<String> {
    let observer = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/annotations/Observe.java");
    let mut java = tool(&jdk(), "java");
    java.args(["-XX:TieredStopAtLevel=1", "-cp"]).arg(build.class_path()).arg(observer).arg(build.classes());
    output_of(&mut java).replace("\r\n", "\n").split_terminator("\n\n").map(str::to_owned).collect()
}

fn difference((expected, found): (&String, &String)) -> Option<String> {
    let only = |side: &str, own: &str, other: &str| -> String {
        let lines = own.lines().filter(|&line| !other.lines().any(|it| it == line));
        lines.map(|line| format!("  only {side}: {line}\n")).collect()
    };
    let class = expected.lines().next()?;
    (expected != found)
        .then(|| format!("{class}\n{}{}", only("Eclipse's", expected, found), only("ours", found, expected)))
}
