//! Lists of paths as `java` takes them. In the portable build, only the host knows their separator.

use std::ffi::{OsStr, OsString};
use std::{env, io};

pub fn path_separator() -> char {
    let is_hosted_on_windows = cfg!(target_os = "wasi") && env::var("XBASE_PATH_SEPARATOR").is_ok_and(|it| it == ";");
    if cfg!(windows) || is_hosted_on_windows { ';' } else { ':' }
}

/// Fails if a path holds the separator.
pub fn join_paths(paths: impl IntoIterator<Item = impl AsRef<OsStr>>) -> io::Result<OsString> {
    let (separator, mut joined) = (path_separator(), OsString::new());
    for (index, path) in paths.into_iter().enumerate() {
        let path = path.as_ref();
        if path.as_encoded_bytes().contains(&(separator as u8)) {
            return Err(io::Error::other(format!("the path {} contains `{separator}`", path.display())));
        }
        if index > 0 {
            joined.push(separator.to_string());
        }
        joined.push(path);
    }
    Ok(joined)
}
