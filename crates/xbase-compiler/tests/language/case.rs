use xbase_compiler::Source;

use crate::carets::Range;

const LISTED_LINES: usize = 200;
pub(crate) const LISTED_COLUMNS: usize = 400;

/// Sources, and what must become of them.
pub(crate) struct Case {
    /// Its place and its name.
    pub(crate) title: String,
    /// The first holds the script.
    pub(crate) sources: Vec<Source>,
    pub(crate) expected: Expected,
}

#[derive(Default, PartialEq)]
pub(crate) struct Expected {
    /// All of them, in order.
    pub(crate) diagnostics: Vec<ExpectedDiagnostic>,
    pub(crate) class_count: Option<usize>,
    pub(crate) type_name: Option<String>,
    /// Absent if the classes are only to be verified.
    pub(crate) outcome: Option<Outcome>,
    pub(crate) printed: Vec<String>,
}

#[derive(PartialEq)]
pub(crate) struct ExpectedDiagnostic {
    pub(crate) code: String,
    /// A part of its message, notes or help.
    pub(crate) text: String,
    pub(crate) range: Option<Range>,
}

#[derive(PartialEq)]
pub(crate) enum Outcome {
    /// A value in the notation of `Runner.java`, or `throws` and a class, perhaps with `: message`.
    Exactly(String),
    /// A value as `String.valueOf` shows it.
    Text(String),
    AnyValue,
}

impl ExpectedDiagnostic {
    /// `statement` is a code, perhaps followed by a text.
    pub(crate) fn new(statement: &str, range: Option<Range>) -> ExpectedDiagnostic {
        let (code, text) = statement.split_once(' ').unwrap_or((statement, ""));
        ExpectedDiagnostic { code: code.into(), text: text.into(), range }
    }
}

impl Case {
    /// `file_marker` starts a line that names a further file.
    pub(crate) fn new(title: String, lines: &[&str], file_marker: &str, expected: Expected) -> Case {
        let mut files = vec![("Case.xbase", String::new())];
        for line in lines {
            match line.strip_prefix(file_marker) {
                Some(path) => files.push((path, String::new())),
                None => files.last_mut().unwrap().1.extend([line, "\n"]),
            }
        }
        let sources = files.into_iter().map(|(path, text)| Source::new(path, text)).collect();
        Case { title, sources, expected }
    }

    pub(crate) fn listing(&self) -> String {
        let lines = self.sources.iter().flat_map(|source| source.text().trim_end().lines());
        lines.take(LISTED_LINES).map(|line| format!("  | {line:.LISTED_COLUMNS$}\n")).collect()
    }
}
