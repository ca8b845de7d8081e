//! Hands a class path of any length to `java`.

use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};
use std::{env, io};

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_encode};
use xbase_classpath::Jdk;

use super::temporary::TemporaryFile;
use crate::jar::Jar;

/// Windows allows a whole command line 32,767 characters, and Linux one argument 128 KiB.
const LONGEST_ON_THE_COMMAND_LINE: usize = if cfg!(windows) { 24_000 } else { 120_000 };
const FIRST_JAVA_WITH_ARGUMENT_FILES: u32 = 9;

const ESCAPED_IN_URLS: &AsciiSet = &NON_ALPHANUMERIC.remove(b'/').remove(b'.').remove(b'-').remove(b':');

pub(super) struct ClassPathArguments {
    pub(super) words: Vec<OsString>,
    _file: Option<TemporaryFile>,
}

impl ClassPathArguments {
    pub(super) fn new(java: &Path, entries: &[PathBuf]) -> io::Result<ClassPathArguments> {
        let joined = env::join_paths(entries).map_err(io::Error::other)?;
        if joined.len() <= LONGEST_ON_THE_COMMAND_LINE {
            return Ok(ClassPathArguments { words: vec!["-cp".into(), joined], _file: None });
        }
        if reads_argument_files(java) {
            let file = TemporaryFile::new(".args", &argument_file(&joined))?;
            let mut word = OsString::from("@");
            word.push(&file.path);
            Ok(ClassPathArguments { words: vec![word], _file: Some(file) })
        } else {
            let urls = entries.iter().map(|entry| url(entry)).collect::<io::Result<Vec<_>>>()?;
            let file = TemporaryFile::new(".jar", &Jar::with_class_path(&urls.join(" ")).write()?)?;
            Ok(ClassPathArguments { words: vec!["-cp".into(), file.path.clone().into()], _file: Some(file) })
        }
    }
}

fn reads_argument_files(java: &Path) -> bool {
    let jdk = java.ancestors().nth(2).and_then(|home| Jdk::at(home).ok());
    jdk.is_some_and(|jdk| jdk.version() >= FIRST_JAVA_WITH_ARGUMENT_FILES)
}

fn argument_file(class_path: &OsStr) -> Vec<u8> {
    let mut text = b"-cp \"".to_vec();
    for &byte in class_path.as_encoded_bytes() {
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
    // Real paths on Windows have a prefix that no URL can hold.
    let real_path = entry.canonicalize().ok().filter(|_| cfg!(unix));
    let path = real_path.map_or_else(|| std::path::absolute(entry), Ok)?;
    let path = path.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/");
    let end = if entry.is_dir() { "/" } else { "" };
    Ok(format!("file:/{}{end}", percent_encode(path.trim_start_matches('/').as_bytes(), ESCAPED_IN_URLS)))
}
