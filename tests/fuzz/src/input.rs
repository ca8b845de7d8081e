//! What goes to a trial and what comes back.

use std::io::{self, Read, Write};
use std::path::Path;
use std::{fs, str};

use fastrand::Rng;
use test_support::{files_under, write_file};
use xbase_common::Dialect;
use xbase_compiler::Source;

/// The presence of this file asks for class files of the JDK's own version.
pub(crate) const NEWEST_RELEASE: &str = "newest-release";

/// For every target, an input is a few files with relative paths.
#[derive(Clone, Default)]
pub(crate) struct Input {
    pub(crate) files: Vec<File>,
}

#[derive(Clone)]
pub(crate) struct File {
    pub(crate) path: String,
    pub(crate) bytes: Vec<u8>,
}

pub(crate) enum Verdict {
    Accepted,
    /// With a proper error.
    Refused,
    /// The first line tells one kind of fault from another.
    Fault(String),
}

impl File {
    pub(crate) fn new(path: impl Into<String>, bytes: impl Into<Vec<u8>>) -> File {
        File { path: path.into(), bytes: bytes.into() }
    }

    /// Present for a source in UTF-8.
    pub(crate) fn text(&self) -> Option<&str> {
        str::from_utf8(&self.bytes).ok().filter(|_| self.is_source())
    }

    pub(crate) fn is_source(&self) -> bool {
        Dialect::by_ending(&self.path).is_some()
    }
}

impl Input {
    pub(crate) fn sources(&self) -> Vec<Source> {
        self.files.iter().filter_map(|file| Some(Source::new(&file.path, file.text()?))).collect()
    }

    /// Gives each source that may declare a class the ending of any dialect.
    pub(crate) fn vary_dialects(&mut self, random: &mut Rng) {
        for file in self.files.iter_mut().filter(|file| file.text().is_some_and(|text| text.contains("class "))) {
            let stem = file.path.rsplit_once('.').unwrap().0;
            file.path = format!("{stem}.{}", random.choice(Dialect::ALL).unwrap().extension);
        }
    }

    pub(crate) fn has(&self, path_prefix: &str) -> bool {
        self.files.iter().any(|file| file.path.starts_with(path_prefix))
    }

    pub(crate) fn size(&self) -> usize {
        self.files.iter().map(|file| file.bytes.len()).sum()
    }

    pub(crate) fn load(folder: &Path) -> Input {
        let file = |path: &Path| {
            let relative = path.strip_prefix(folder).unwrap().to_string_lossy().replace('\\', "/");
            File::new(relative, fs::read(path).unwrap())
        };
        Input { files: files_under(folder).iter().map(|path| file(path)).collect() }
    }

    /// Replaces the folder, which must be one of the fuzzer's own.
    pub(crate) fn save(&self, folder: &Path) {
        let _ = fs::remove_dir_all(folder);
        for file in &self.files {
            write_file(&folder.join(&file.path), &file.bytes);
        }
    }

    /// A count of files, then each path and each content after its length.
    pub(crate) fn send(&self, pipe: &mut impl Write) -> io::Result<()> {
        let mut message = (self.files.len() as u32).to_be_bytes().to_vec();
        for part in self.files.iter().flat_map(|file| [file.path.as_bytes(), &file.bytes]) {
            message.extend((part.len() as u32).to_be_bytes());
            message.extend(part);
        }
        pipe.write_all(&message)
    }

    pub(crate) fn receive(pipe: &mut impl Read) -> io::Result<Input> {
        let count = read_number(pipe)?;
        let file = |_| Ok(File::new(String::from_utf8_lossy(&read_part(pipe)?), read_part(pipe)?));
        Ok(Input { files: (0..count).map(file).collect::<io::Result<_>>()? })
    }
}

impl Verdict {
    pub(crate) fn kind_of_fault(&self) -> Option<&str> {
        if let Verdict::Fault(report) = self { report.lines().next() } else { None }
    }

    pub(crate) fn text(&self) -> &str {
        match self {
            Verdict::Accepted => "accepted",
            Verdict::Refused => "refused",
            Verdict::Fault(report) => report,
        }
    }

    pub(crate) fn send(&self, pipe: &mut impl Write) -> io::Result<()> {
        pipe.write_all(&[&(self.text().len() as u32).to_be_bytes(), self.text().as_bytes()].concat())?;
        pipe.flush()
    }

    pub(crate) fn receive(pipe: &mut impl Read) -> io::Result<Verdict> {
        Ok(match &*String::from_utf8_lossy(&read_part(pipe)?) {
            "accepted" => Verdict::Accepted,
            "refused" => Verdict::Refused,
            report => Verdict::Fault(report.to_owned()),
        })
    }
}

fn read_part(pipe: &mut impl Read) -> io::Result<Vec<u8>> {
    let mut part = vec![0; read_number(pipe)? as usize];
    pipe.read_exact(&mut part).map(|()| part)
}

fn read_number(pipe: &mut impl Read) -> io::Result<u32> {
    let mut bytes = [0; 4];
    pipe.read_exact(&mut bytes).map(|()| u32::from_be_bytes(bytes))
}
