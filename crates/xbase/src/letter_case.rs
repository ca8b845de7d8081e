//! Finds classes whose files are one file on macOS and Windows, as those of `point.xbase` and its `record Point` are.

use std::collections::HashMap;
use std::path::Path;

use xbase_compiler::ClassFile;

use crate::failure::{Failure, Result};
use crate::report::Reporter;

/// A clash is an error where `folder` cannot hold both files, and a warning elsewhere.
pub(crate) fn check<'a>(
    folder: &Path,
    classes: impl Iterator<Item = &'a ClassFile>,
    reporter: &Reporter,
) -> Result<()> {
    let paths = classes.map(ClassFile::path);
    let warnings =
        warnings(paths, || ignores_case(folder)).map_err(|reason| Failure::cannot("write", folder, reason))?;
    warnings.iter().for_each(|warning| reporter.warning(warning));
    Ok(())
}

fn warnings(
    paths: impl Iterator<Item = String>,
    ignores_case: impl Fn() -> bool,
) -> std::result::Result<Vec<String>, String> {
    let mut seen = HashMap::new();
    let mut warnings = Vec::new();
    for path in paths {
        let Some(other) = seen.insert(path.to_lowercase(), path.clone()) else { continue };
        let clash = |place| format!("{other} and {path} are one file {place}; rename one, or build a jar");
        if warnings.is_empty() && ignores_case() {
            return Err(clash("on this file system"));
        }
        warnings.push(clash("on macOS and Windows"));
    }
    Ok(warnings)
}

/// Tries it out, in the nearest folder that exists.
fn ignores_case(folder: &Path) -> bool {
    let existing = folder.ancestors().find(|folder| folder.is_dir()).unwrap_or(Path::new("."));
    let Ok(probe) = tempfile::Builder::new().prefix(".xbase-").tempfile_in(existing) else { return false };
    probe.path().file_name().is_some_and(|name| existing.join(name.to_ascii_uppercase()).exists())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_clash_is_fatal_only_where_case_is_ignored() {
        let paths = || ["a/été.class", "b/Été.class", "a/Été.class"].into_iter().map(String::from);
        assert!(warnings(paths(), || true).unwrap_err().starts_with("a/été.class and a/Été.class are one file"));
        assert_eq!(warnings(paths(), || false).unwrap().len(), 1);
        assert_eq!(warnings(paths().take(2), || true), Ok(Vec::new()));
    }
}
