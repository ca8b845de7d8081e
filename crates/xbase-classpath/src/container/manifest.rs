use std::io::{self, BufRead, BufReader, Bytes, Read};
use std::iter::Peekable;
use std::path::{Path, PathBuf};

/// Bounds what a hostile archive can make us inflate.
const MAXIMUM_MAIN_SECTION: u64 = 16 << 20;

/// What a jar's `META-INF/MANIFEST.MF` says about finding classes.
#[derive(Default)]
pub(super) struct Manifest {
    pub(super) multi_release: bool,
    pub(super) class_path: Vec<Reference>,
}

/// An entry of `Class-Path`: a path from the jar's folder, unless it is absolute.
pub(crate) struct Reference(String);

impl Reference {
    /// To `java`, it is a folder exactly if it ends in a slash. `None` where the disk has the other kind.
    pub(crate) fn resolve(&self, jar: &Path) -> Option<PathBuf> {
        let names_folder = matches!(self.0.rsplit('/').next(), Some("" | "." | ".."));
        Some(jar.with_file_name(&self.0)).filter(|path| path.is_dir() == names_folder)
    }
}

impl Manifest {
    /// Reads no further than the main section: a signed jar goes on with a section for every entry.
    pub(super) fn read(reader: impl Read) -> io::Result<Manifest> {
        let mut bytes = BufReader::new(reader.take(MAXIMUM_MAIN_SECTION)).bytes().peekable();
        let mut section = Vec::new();
        while let Some(line) = read_line(&mut bytes)? {
            match &line[..] {
                [] => break,
                [b' ', continuation @ ..] => section.extend(continuation),
                header => section.extend(b"\n".iter().chain(header)),
            }
        }
        let mut manifest = Manifest::default();
        for (key, value) in String::from_utf8_lossy(&section).lines().filter_map(|header| header.split_once(':')) {
            if key.eq_ignore_ascii_case("Multi-Release") {
                manifest.multi_release = value.trim().eq_ignore_ascii_case("true");
            } else if key.eq_ignore_ascii_case("Class-Path") {
                manifest.class_path = value.split_ascii_whitespace().filter_map(path_of_url).map(Reference).collect();
            }
        }
        Ok(manifest)
    }
}

/// A line ends in CR, LF or both. `java` drops a last line that has no end.
fn read_line(bytes: &mut Peekable<Bytes<impl BufRead>>) -> io::Result<Option<Vec<u8>>> {
    let mut line = Vec::new();
    while let Some(byte) = bytes.next().transpose()? {
        match byte {
            b'\n' => return Ok(Some(line)),
            b'\r' => {
                bytes.next_if(|next| matches!(next, Ok(b'\n')));
                return Ok(Some(line));
            }
            _ => line.push(byte),
        }
    }
    Ok(None)
}

fn path_of_url(url: &str) -> Option<String> {
    let path = url.strip_prefix("file://").or(url.strip_prefix("file:")).unwrap_or(url);
    if path.contains("://") {
        return None;
    }
    let mut pieces = path.split('%');
    let mut bytes = pieces.next()?.as_bytes().to_vec();
    for piece in pieces {
        let (digits, rest) = piece.split_at_checked(2)?;
        bytes.push(u8::from_str_radix(digits, 16).ok()?);
        bytes.extend(rest.bytes());
    }
    String::from_utf8(bytes).ok()
}
