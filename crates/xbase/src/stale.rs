//! Finds the classes that an earlier build made of a source, and that the source no longer yields.

use std::collections::{HashMap, HashSet};
use std::fs;
use std::path::{Path, PathBuf};

use crate::session::Session;

/// A class file names its source file, and no two sources of one package have the same name.
pub(crate) fn classes_in(folder: &Path, session: &Session) -> Vec<PathBuf> {
    let mut current = HashSet::new();
    let mut sources_by_package: HashMap<PathBuf, HashSet<String>> = HashMap::new();
    for (source, unit) in session.units() {
        current.extend(unit.classes.iter().map(|class| folder.join(class.path())));
        // Only a metamodel yields classes in several packages.
        let samples = if xbase_ecore::is_metamodel(source.path()) { unit.classes.len() } else { 1 };
        for class in unit.classes.iter().take(samples) {
            let package = folder.join(class.path()).with_file_name("");
            sources_by_package.entry(package).or_default().extend(xbase_classpath::source_file_of(&class.bytes));
        }
    }
    let mut stale = Vec::new();
    for (package, sources) in sources_by_package {
        let files = fs::read_dir(package).into_iter().flatten().flatten().map(|entry| entry.path());
        let others = files.filter(|file| !current.contains(file));
        stale.extend(others.filter(|file| source_of(file).is_some_and(|source| sources.contains(&source))));
    }
    stale
}

fn source_of(file: &Path) -> Option<String> {
    let is_class = file.extension().is_some_and(|extension| extension == "class") && file.is_file();
    xbase_classpath::source_file_of(&fs::read(is_class.then_some(file)?).ok()?)
}
