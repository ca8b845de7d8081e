use std::io::{self, BufRead, BufReader, Read};

/// Bounds what a hostile archive can make us inflate.
const MAXIMUM_MAIN_SECTION: u64 = 16 << 20;

/// What a jar's `META-INF/MANIFEST.MF` says about finding classes.
#[derive(Default)]
pub(super) struct Manifest {
    pub(super) multi_release: bool,
    /// Relative to the jar's folder, unless absolute.
    pub(super) class_path: Vec<String>,
}

impl Manifest {
    /// Reads no further than the main section: a signed jar goes on with a section for every entry.
    pub(super) fn read(reader: impl Read) -> io::Result<Manifest> {
        let mut section = Vec::new();
        for line in BufReader::new(reader.take(MAXIMUM_MAIN_SECTION)).split(b'\n') {
            let line = line?;
            match line.strip_suffix(b"\r").unwrap_or(&line) {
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
                manifest.class_path = value.split_ascii_whitespace().filter_map(path_of_url).collect();
            }
        }
        Ok(manifest)
    }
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
