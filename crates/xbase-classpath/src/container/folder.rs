use std::fs::{self, File};
use std::io::{self, ErrorKind};
use std::path::PathBuf;

use super::{Container, Found, read_bounded};

pub(crate) struct Folder {
    root: PathBuf,
}

impl Folder {
    pub(crate) fn new(root: PathBuf) -> Folder {
        Folder { root }
    }

    fn file(&self, class: &str) -> PathBuf {
        self.root.join(format!("{class}.class"))
    }

    fn entries(&self, package: &str) -> impl Iterator<Item = fs::DirEntry> + use<> {
        fs::read_dir(self.root.join(package)).into_iter().flatten().flatten()
    }
}

impl Container for Folder {
    fn read(&self, class: &str) -> io::Result<Option<Found>> {
        let file = self.file(class);
        match fs::metadata(&file) {
            Ok(metadata) if metadata.is_file() => {
                Ok(Some(Found::outside_modules(read_bounded(File::open(file)?, metadata.len())?)))
            }
            Err(error) if error.kind() == ErrorKind::PermissionDenied => Err(error),
            _ => Ok(None),
        }
    }

    fn has_package(&self, package: &str) -> bool {
        self.entries(package).any(|entry| entry.file_name().as_encoded_bytes().ends_with(b".class"))
    }

    fn class_names(&self) -> Vec<String> {
        let mut names = Vec::new();
        let mut prefixes = vec![String::new()];
        while let Some(prefix) = prefixes.pop() {
            for entry in self.entries(&prefix) {
                let Ok(name) = entry.file_name().into_string() else { continue };
                if let Some(class) = name.strip_suffix(".class") {
                    names.push(format!("{prefix}{class}"));
                } else if !name.contains(['.', '-']) && entry.file_type().is_ok_and(|kind| kind.is_dir()) {
                    prefixes.push(format!("{prefix}{name}/"));
                }
            }
        }
        names
    }

    fn describe(&self, class: &str) -> String {
        self.file(class).display().to_string()
    }
}
