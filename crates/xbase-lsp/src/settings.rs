//! The settings that the editor sends, to which a build may add.

use std::path::{Path, PathBuf};

use serde_json::Value;
use xbase_compiler::Encoding;

pub(crate) const SECTION: &str = "xbase";
const KEYS: [&str; 6] = ["classPath", "sourcePath", "release", "jdk", "xtend", "strictNull"];

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Settings {
    pub(crate) class_path: Vec<PathBuf>,
    pub(crate) module_path: Vec<PathBuf>,
    pub(crate) source_path: Vec<PathBuf>,
    pub(crate) release: Option<u32>,
    pub(crate) jdk: Option<PathBuf>,
    pub(crate) encoding: Option<Encoding>,
    pub(crate) strict_null: bool,
    /// Whether the `.xtend` files count that no build claims.
    pub(crate) xtend: bool,
    /// The build's settings file, if these come from one.
    pub(crate) file: Option<PathBuf>,
}

/// Our part of what an editor sent: some wrap it in its section, and some do not.
pub(crate) fn section_of(sent: &Value) -> Option<&Value> {
    let is_bare = || sent.as_object().is_some_and(|fields| fields.keys().any(|key| known_key(key).is_some()));
    sent.get(SECTION).or(is_bare().then_some(sent))
}

impl Settings {
    /// Whether the roots of all Java sources in the workspace count, as nobody has named any.
    pub(crate) fn guesses_source_path(&self) -> bool {
        self.source_path.is_empty() && self.file.is_none()
    }

    pub(crate) fn with_jars(&self, jars: &[PathBuf]) -> Settings {
        Settings { class_path: [&self.class_path, jars].concat(), ..self.clone() }
    }

    pub(crate) fn libraries(&self) -> Vec<PathBuf> {
        [&self.module_path[..], &self.class_path].concat()
    }

    /// A bad setting is left out, and noted in `problems`. Other keys may be the editor's own.
    pub(crate) fn read(section: &Value, root: &Path, problems: &mut Vec<String>) -> Settings {
        let mut settings = Settings::default();
        if !section.is_object() && !section.is_null() && section != &Value::Array(Vec::new()) {
            problems.push(format!("the settings under `{SECTION}` must be an object, not {section}"));
        }
        let path = |value: &Value| value.as_str().map(|path| root.join(path));
        let paths = |value: &Value| value.as_array().and_then(|entries| entries.iter().map(path).collect());
        // A form in an editor cannot always say that a field is unset.
        let is_set = |value: &Value| !value.is_null() && value != "";
        for (key, value) in section.as_object().into_iter().flatten().filter(|(_, value)| is_set(value)) {
            let expectation = match known_key(key) {
                None => None,
                Some(known) if known != key => Some(format!("spelt `{known}`")),
                Some("classPath") => {
                    store(&mut settings.class_path, paths(value), r#"a list of paths, such as ["lib/*"]"#, value)
                }
                Some("sourcePath") => {
                    store(&mut settings.source_path, paths(value), r#"a list of folders, such as ["src"]"#, value)
                }
                Some("release") => {
                    let release = value.as_u64().and_then(|number| u32::try_from(number).ok());
                    store(&mut settings.release, release.map(Some), "a number, such as 17", value)
                }
                Some("strictNull") => store(&mut settings.strict_null, value.as_bool(), "true or false", value),
                Some("xtend") => store(&mut settings.xtend, value.as_bool(), "true or false", value),
                Some(_) => store(&mut settings.jdk, path(value).map(Some), "the path of a folder", value),
            };
            problems.extend(expectation.map(|it| format!("the setting `{SECTION}.{key}` must be {it}")));
        }
        settings
    }
}

/// Gives what was expected, if nothing could be read.
fn store<T>(place: &mut T, read: Option<T>, expected: &str, given: &Value) -> Option<String> {
    match read {
        Some(read) => *place = read,
        None => return Some(format!("{expected}, not {given}")),
    }
    None
}

fn known_key(written: &str) -> Option<&'static str> {
    KEYS.into_iter().find(|key| key.eq_ignore_ascii_case(&written.replace(['-', '_'], "")))
}
