//! Reads a `.cases` file.

use crate::case::{Case, Expected, Outcome};

pub(crate) fn parse(file: &str, text: &str) -> Vec<Case> {
    let lines: Vec<&str> = text.lines().collect();
    let starts: Vec<usize> = (0..lines.len()).filter(|&index| lines[index].starts_with("@@ ")).collect();
    assert!(!starts.is_empty(), "{file} has no case");
    let ends = starts.iter().copied().skip(1).chain([lines.len()]);
    let title = |start: usize| format!("{file}:{} {}", start + 1, &lines[start]["@@ ".len()..]);
    starts.iter().zip(ends).map(|(&start, end)| case(title(start), &lines[start + 1..end])).collect()
}

fn case(title: String, lines: &[&str]) -> Case {
    let (mut source, mut expected) = (Vec::new(), Expected::default());
    for &line in lines {
        let (marker, rest) = line.split_once(' ').unwrap_or((line, ""));
        match marker {
            "@=" if expected.outcome.is_none() => expected.outcome = Some(Outcome::Exactly(rest.into())),
            "@:" if expected.type_name.is_none() => expected.type_name = Some(rest.into()),
            "@classes" => expected.class_count = Some(rest.parse().unwrap()),
            "@!" => expected.diagnostics.push(rest.into()),
            "@>" => expected.printed.push(rest.into()),
            _ if marker.starts_with('@') && marker != "@file" => panic!("{title}: stray `{marker}`"),
            _ => source.push(line),
        }
    }
    assert!(expected != Expected::default(), "{title} expects nothing");
    if !expected.printed.is_empty() {
        expected.outcome.get_or_insert(Outcome::AnyValue);
    }
    Case::new(title, &source, "@file ", expected)
}
