//! Hands a class path and a module path of any length to `java`.

use std::ffi::{OsStr, OsString};
use std::io;
use std::path::{Path, PathBuf};

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_encode};
use xbase_classpath::Jdk;

use super::temporary::TemporaryFile;
use crate::jar::Jar;

/// Linux allows one argument 128 KiB. Windows allows a whole command line 32,767 characters, of which most are left to
/// the options and arguments that we were given ourselves.
const LONGEST_ON_THE_COMMAND_LINE: usize = if cfg!(any(windows, target_os = "wasi")) { 4_000 } else { 120_000 };
const FIRST_JAVA_WITH_ARGUMENT_FILES: u32 = 9;

const ESCAPED_IN_URLS: &AsciiSet = &NON_ALPHANUMERIC.remove(b'/').remove(b'.').remove(b'-').remove(b':');

#[derive(Default)]
pub(super) struct PathArguments {
    pub(super) words: Vec<OsString>,
    _file: Option<TemporaryFile>,
}

impl PathArguments {
    pub(super) fn class_path(java: &Path, entries: &[PathBuf]) -> io::Result<PathArguments> {
        let joined = xbase_files::join_paths(entries)?;
        if joined.len() <= LONGEST_ON_THE_COMMAND_LINE || (suits_a_file(&joined) && reads_argument_files(java)) {
            return PathArguments::new("-cp", joined);
        }
        let urls = entries.iter().map(|entry| url(entry)).collect::<io::Result<Vec<_>>>()?;
        let file = TemporaryFile::new(".jar", &Jar::with_class_path(&urls.join(" ")).write()?)?;
        Ok(PathArguments { words: vec!["-cp".into(), file.path.clone().into()], _file: Some(file) })
    }

    /// Every Java that has modules reads argument files.
    pub(super) fn module_path<'a>(entries: impl Iterator<Item = &'a PathBuf>) -> io::Result<PathArguments> {
        let joined = xbase_files::join_paths(entries)?;
        if joined.is_empty() {
            return Ok(PathArguments::default());
        }
        let mut arguments = PathArguments::new("--module-path", joined)?;
        // The compiled classes are in no module, so none requires the others.
        arguments.words.push("--add-modules=ALL-MODULE-PATH".into());
        Ok(arguments)
    }

    fn new(flag: &str, path: OsString) -> io::Result<PathArguments> {
        if path.len() <= LONGEST_ON_THE_COMMAND_LINE || !suits_a_file(&path) {
            return Ok(PathArguments { words: vec![flag.into(), path], _file: None });
        }
        let file = TemporaryFile::new(".args", &argument_file(flag, &path))?;
        let mut word = OsString::from("@");
        word.push(&file.path);
        Ok(PathArguments { words: vec![word], _file: Some(file) })
    }
}

/// On Windows, `java` reads an argument file in the system's code page, and we write UTF-8.
fn suits_a_file(path: &OsStr) -> bool {
    !cfg!(windows) || path.is_ascii()
}

fn reads_argument_files(java: &Path) -> bool {
    let jdk = java.ancestors().nth(2).and_then(|home| Jdk::at(home).ok());
    jdk.is_some_and(|jdk| jdk.version() >= FIRST_JAVA_WITH_ARGUMENT_FILES)
}

fn argument_file(flag: &str, path: &OsStr) -> Vec<u8> {
    let mut text = format!("{flag} \"").into_bytes();
    for &byte in path.as_encoded_bytes() {
        match byte {
            b'\\' | b'"' => text.extend([b'\\', byte]),
            b'\n' => text.extend(b"\\n"),
            b'\r' => text.extend(b"\\r"),
            _ => text.push(byte),
        }
    }
    text.extend(b"\"\n");
    text
}

/// As a manifest names it.
fn url(entry: &Path) -> io::Result<String> {
    // `java` follows the links of the entries on its command line, which decides where their own manifests lead.
    let path = xbase_files::real_path(entry).or_else(|_| std::path::absolute(entry))?;
    let end = if entry.is_dir() { "/" } else { "" };
    Ok(url_of_absolute(&path.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/")) + end)
}

/// In the forms of Java's `File.toURI`.
fn url_of_absolute(path: &str) -> String {
    let path = path.replacen("//?/UNC/", "//", 1);
    let path = path.trim_start_matches("//?/");
    let start = match path.as_bytes() {
        [b'/', b'/', ..] => "file://",
        [b'/', ..] => "file:",
        _ => "file:/",
    };
    format!("{start}{}", percent_encode(path.as_bytes(), ESCAPED_IN_URLS))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn drives_and_shares_have_urls() {
        for (path, url) in [
            ("/a b/é.jar", "file:/a%20b/%C3%A9.jar"),
            ("C:/a.jar", "file:/C:/a.jar"),
            ("//?/C:/a.jar", "file:/C:/a.jar"),
            ("//server/share/a.jar", "file:////server/share/a.jar"),
            ("//?/UNC/server/share/a.jar", "file:////server/share/a.jar"),
        ] {
            assert_eq!(url_of_absolute(path), url);
        }
    }
}
