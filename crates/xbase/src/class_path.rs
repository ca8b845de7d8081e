use std::fs;
use std::path::{Path, PathBuf};

use xbase_files::expand_wildcard;

/// The entries of a class path, less the jar that a build is about to replace.
///
/// With `-cp 'lib/*' -o lib/app.jar`, the old jar would otherwise supply the runtime, and the new one would lack it.
pub(crate) fn without_jar(entries: Vec<PathBuf>, jar: &Path) -> Vec<PathBuf> {
    let Ok(jar) = fs::canonicalize(jar) else { return entries };
    let is_the_jar = |path: &PathBuf| fs::canonicalize(path).is_ok_and(|path| path == jar);
    let expand = |entry: PathBuf| match expand_wildcard(&entry) {
        Ok(jars) if jars.iter().any(is_the_jar) => jars,
        _ => vec![entry],
    };
    entries.into_iter().flat_map(expand).filter(|entry| !is_the_jar(entry)).collect()
}
