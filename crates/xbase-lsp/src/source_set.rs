//! The settings file that a build tool's plugin writes for each source set, such as a module's tests.

use std::fs;
use std::path::{Path, PathBuf};

use serde_json::Value;
use xbase_compiler::Encoding;

/// A further key needs no new version: only a change that this server would misread does.
const VERSION: u64 = 1;

pub(crate) struct SourceSet {
    pub(crate) file: PathBuf,
    pub(crate) sources: Vec<PathBuf>,
    pub(crate) xtend_sources: Vec<PathBuf>,
    pub(crate) source_path: Vec<PathBuf>,
    pub(crate) class_path: Vec<PathBuf>,
    pub(crate) module_path: Vec<PathBuf>,
    /// The class folders and jars by which others depend on it.
    pub(crate) outputs: Vec<PathBuf>,
    pub(crate) jdk: Option<PathBuf>,
    pub(crate) release: Option<u32>,
    pub(crate) encoding: Option<Encoding>,
    pub(crate) strict_null: bool,
}

impl SourceSet {
    /// The error is a whole message for the user.
    pub(crate) fn read(file: &Path) -> Result<SourceSet, String> {
        let ignored = |reason: String| format!("{} is ignored: {reason}", file.display());
        let broken = |reason: String| ignored(format!("{reason}. Build the project to have it written again"));
        let bytes = fs::read(file).map_err(|error| ignored(error.to_string()))?;
        let json: Value = serde_json::from_slice(&bytes).map_err(|error| broken(format!("it is no JSON ({error})")))?;
        match json["version"].as_u64() {
            Some(VERSION) => SourceSet::from_json(file, &json).map_err(broken),
            Some(newer) if newer > VERSION => {
                Err(ignored(format!("it has version {newer}, and this server reads version {VERSION}. Update xbase")))
            }
            _ => Err(broken(format!("its `version` must be {VERSION}"))),
        }
    }

    fn from_json(file: &Path, json: &Value) -> Result<SourceSet, String> {
        let path = |value: &Value| value.as_str().map(PathBuf::from).filter(|path| path.is_absolute());
        let paths = |key| {
            let read = field(json, key, "a list of absolute paths", |all| all.as_array()?.iter().map(path).collect());
            read.map(Option::unwrap_or_default)
        };
        Ok(SourceSet {
            file: file.to_owned(),
            sources: paths("sources")?,
            xtend_sources: paths("xtendSources")?,
            source_path: paths("sourcePath")?,
            class_path: paths("classPath")?,
            module_path: paths("modulePath")?,
            outputs: paths("outputs")?,
            jdk: field(json, "jdk", "an absolute path", path)?,
            release: field(json, "release", "a number", |it| it.as_u64()?.try_into().ok())?,
            encoding: field(json, "encoding", "the name of an encoding", |it| Encoding::named(it.as_str()?))?,
            strict_null: field(json, "strictNull", "true or false", Value::as_bool)?.unwrap_or_default(),
        })
    }

    pub(crate) fn libraries(&self) -> impl Iterator<Item = &PathBuf> {
        self.module_path.iter().chain(&self.class_path)
    }
}

fn field<T>(json: &Value, key: &str, expected: &str, read: impl Fn(&Value) -> Option<T>) -> Result<Option<T>, String> {
    match &json[key] {
        Value::Null => Ok(None),
        value => read(value).map(Some).ok_or_else(|| format!("its `{key}` must be {expected}")),
    }
}
