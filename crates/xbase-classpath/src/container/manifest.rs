use std::io::{self, BufRead, BufReader, Bytes, Read};
use std::iter::Peekable;
use std::path::{Path, PathBuf};

/// Bounds what a hostile archive can make us inflate.
const MAXIMUM_MAIN_SECTION: u64 = 16 << 20;
const SCHEME: &str = "file:";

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
                manifest.class_path = value
                    .split_ascii_whitespace()
                    .filter_map(|url| path_of_url(url, cfg!(windows)))
                    .map(Reference)
                    .collect();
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

fn path_of_url(url: &str, is_windows: bool) -> Option<String> {
    let has_scheme = url.get(..SCHEME.len()).is_some_and(|scheme| scheme.eq_ignore_ascii_case(SCHEME));
    let mut path = if has_scheme { &url[SCHEME.len()..] } else { url };
    if path.contains("://") {
        return None;
    }
    if let Some(rest) = path.strip_prefix("//") {
        let (host, on_host) = rest.split_at(rest.find('/')?);
        if host.is_empty() || host.eq_ignore_ascii_case("localhost") {
            path = on_host;
        } else if !is_windows {
            return None;
        }
    }
    let path = percent_decoded(path)?;
    match path.as_bytes() {
        [b'/', drive, b':', ..] if is_windows && drive.is_ascii_alphabetic() => Some(path[1..].to_owned()),
        _ => Some(path),
    }
}

fn percent_decoded(path: &str) -> Option<String> {
    let mut pieces = path.split('%');
    let mut bytes = pieces.next()?.as_bytes().to_vec();
    for piece in pieces {
        let (digits, rest) = piece.split_at_checked(2)?;
        bytes.push(u8::from_str_radix(digits, 16).ok()?);
        bytes.extend(rest.bytes());
    }
    String::from_utf8(bytes).ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_url_may_name_a_drive_or_a_host() {
        for (url, on_unix, on_windows) in [
            ("lib/a%20b.jar", Some("lib/a b.jar"), "lib/a b.jar"),
            ("file:/C:/a.jar", Some("/C:/a.jar"), "C:/a.jar"),
            ("FILE:///c%3A/a.jar", Some("/c:/a.jar"), "c:/a.jar"),
            ("/C:/a.jar", Some("/C:/a.jar"), "C:/a.jar"),
            ("file://localhost/a.jar", Some("/a.jar"), "/a.jar"),
            ("file://server/share/a.jar", None, "//server/share/a.jar"),
            ("file:////server/share/a.jar", Some("//server/share/a.jar"), "//server/share/a.jar"),
        ] {
            assert_eq!(path_of_url(url, false).as_deref(), on_unix, "{url}");
            assert_eq!(path_of_url(url, true).as_deref(), Some(on_windows), "{url}");
        }
    }
}
