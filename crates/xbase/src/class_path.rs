use std::fs;
use std::path::{Path, PathBuf};

/// The entries of a class path, less the jar that a build is about to replace.
///
/// With `-cp 'lib/*' -o lib/app.jar`, the old jar would otherwise supply the runtime, and the new one would lack it.
pub(crate) fn without_jar(entries: Vec<PathBuf>, jar: &Path) -> Vec<PathBuf> {
    let Ok(jar) = fs::canonicalize(jar) else { return entries };
    let is_the_jar = |path: &PathBuf| fs::canonicalize(path).is_ok_and(|path| path == jar);
    let expand = |entry: PathBuf| match jars_of_wildcard(&entry) {
        Some(jars) if jars.iter().any(is_the_jar) => jars,
        _ => vec![entry],
    };
    entries.into_iter().flat_map(expand).filter(|entry| !is_the_jar(entry)).collect()
}

pub(crate) fn is_jar(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("jar"))
}

fn jars_of_wildcard(entry: &Path) -> Option<Vec<PathBuf>> {
    let folder = entry.ends_with("*").then(|| entry.with_file_name("."))?;
    let mut jars: Vec<_> =
        fs::read_dir(folder).ok()?.flatten().map(|file| entry.with_file_name(file.file_name())).collect();
    jars.retain(|file| is_jar(file));
    jars.sort();
    Some(jars)
}
