use std::path::{Path, PathBuf};
use std::{env, io};

/// Absolute and without links. On Windows it lacks the prefix `\\?\`, which neither `java` nor a URL can take.
pub fn real_path(path: &Path) -> io::Result<PathBuf> {
    dunce::canonicalize(path)
}

/// Ours, in the user's cache. It may not exist yet.
pub fn cache_folder() -> io::Result<PathBuf> {
    let named = |variable| env::var_os(variable).filter(|it| !it.is_empty()).map(PathBuf::from);
    let root = named("XDG_CACHE_HOME").or(named("LOCALAPPDATA")).or(named("HOME").map(|home| home.join(".cache")));
    let root = root.ok_or_else(|| io::Error::other("there is no cache folder: set XDG_CACHE_HOME"))?;
    Ok(root.join("xbase"))
}
