//! Reads a `.cases` file.

use crate::carets;
use crate::case::{Case, Expected, ExpectedDiagnostic, Outcome};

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
    let (mut file, mut lines_in_file) = (0, 0);
    for &line in lines {
        if let Some((range, statement)) = carets::parse(line, file, lines_in_file) {
            expected.diagnostics.push(ExpectedDiagnostic::new(statement, Some(range)));
            continue;
        }
        let (marker, rest) = line.split_once(' ').unwrap_or((line, ""));
        match marker {
            "@=" if expected.outcome.is_none() => expected.outcome = Some(Outcome::Exactly(rest.into())),
            "@:" if expected.type_name.is_none() => expected.type_name = Some(rest.into()),
            "@classes" => expected.class_count = Some(rest.parse().unwrap()),
            "@!" => expected.diagnostics.push(ExpectedDiagnostic::new(rest, None)),
            "@>" => expected.printed.push(rest.into()),
            "@file" => {
                source.push(line);
                (file, lines_in_file) = (file + 1, 0);
            }
            _ if marker.starts_with('@') && !marker[1..].starts_with(char::is_alphabetic) => {
                panic!("{title}: stray `{marker}`")
            }
            _ => {
                source.push(line);
                lines_in_file += 1;
            }
        }
    }
    assert!(expected != Expected::default(), "{title} expects nothing");
    if !expected.printed.is_empty() {
        expected.outcome.get_or_insert(Outcome::AnyValue);
    }
    Case::new(title, &source, "@file ", expected)
}
