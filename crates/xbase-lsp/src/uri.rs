//! Editors spell one file's URI in many ways, so files go by their paths.

use std::path::{Path, PathBuf};

use lsp_types::Uri;
use percent_encoding::{AsciiSet, CONTROLS, NON_ALPHANUMERIC, percent_decode_str, percent_encode, utf8_percent_encode};
use serde_json::Value;

const ESCAPED_IN_PATHS: &AsciiSet =
    &NON_ALPHANUMERIC.remove(b'/').remove(b'-').remove(b'.').remove(b'_').remove(b'~').remove(b':');

const NEVER_IN_A_URI: &AsciiSet = &CONTROLS
    .add(b' ')
    .add(b'"')
    .add(b'<')
    .add(b'>')
    .add(b'\\')
    .add(b'^')
    .add(b'`')
    .add(b'{')
    .add(b'|')
    .add(b'}')
    .add(b'[')
    .add(b']');

/// The path of a `file:` URI. Any other gets a relative path, with a folder of its own.
pub(crate) fn to_path(uri: &Uri) -> PathBuf {
    let path = percent_decode_str(uri.path().as_str()).decode_utf8_lossy();
    if !uri.scheme().is_some_and(|scheme| scheme.as_str().eq_ignore_ascii_case("file")) {
        let folder = utf8_percent_encode(uri.as_str(), NON_ALPHANUMERIC).to_string();
        return Path::new(&folder).join(Path::new(&*path).file_name().unwrap_or("Untitled".as_ref()));
    }
    let host = uri.authority().map(|it| it.as_str()).filter(|host| !host.is_empty() && *host != "localhost");
    match (host, path.as_bytes()) {
        (Some(host), _) => format!("//{host}{path}").into(),
        (None, [b'/', drive, b':', ..]) if cfg!(windows) => {
            format!("{}{}", drive.to_ascii_uppercase() as char, &path[2..]).into()
        }
        (None, _) => PathBuf::from(&*path),
    }
}

/// The URI of an absolute path. There is none if the path is not Unicode.
pub(crate) fn of_path(path: &Path) -> Option<Uri> {
    let path = path.to_str()?.replace(std::path::MAIN_SEPARATOR, "/");
    let start = match path.as_bytes() {
        [b'/', b'/', ..] => "file:",
        [b'/', ..] => "file://",
        _ => "file:///",
    };
    format!("{start}{}", percent_encode(path.as_bytes(), ESCAPED_IN_PATHS)).parse().ok()
}

/// Some editors leave spaces and accents in URIs as they are, which the protocol's types would reject.
pub(crate) fn escape_all(message: &mut Value) {
    match message {
        Value::Array(elements) => elements.iter_mut().for_each(escape_all),
        Value::Object(fields) => {
            for (key, value) in fields {
                match value {
                    Value::String(uri) if (key == "uri" || key == "rootUri") && uri.parse::<Uri>().is_err() => {
                        *uri = utf8_percent_encode(uri, NEVER_IN_A_URI).to_string();
                    }
                    other => escape_all(other),
                }
            }
        }
        _ => {}
    }
}
