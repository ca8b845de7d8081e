use xbase_compiler::Source;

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
    /// All of them, in order: each a code, perhaps followed by a part of its message, notes or help.
    pub(crate) diagnostics: Vec<String>,
    pub(crate) class_count: Option<usize>,
    pub(crate) type_name: Option<String>,
    /// Absent if the classes are only to be verified.
    pub(crate) outcome: Option<Outcome>,
    pub(crate) printed: Vec<String>,
}

#[derive(PartialEq)]
pub(crate) enum Outcome {
    /// A value in the notation of `Runner.java`, or `throws` and a class, perhaps with `: message`.
    Exactly(String),
    /// A value as `String.valueOf` shows it.
    Text(String),
    AnyValue,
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
        lines.map(|line| format!("  | {line}\n")).collect()
    }
}
