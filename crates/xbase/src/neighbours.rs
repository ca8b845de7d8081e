//! The sources beside a script, which supply the classes that it would otherwise lack.

use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};

use xbase_common::{Dialect, Name};
use xbase_compiler::analysis::{Missing, Outline, missing};
use xbase_compiler::{Compilation, Encoding, Source};
use xbase_files::{children, has_extension, is_hidden, real_path};

use crate::inputs::{self, Input};

#[derive(Default)]
pub(crate) struct Neighbours {
    /// The script's. Absent for a text that is not in a file.
    folder: Option<PathBuf>,
    encoding: Option<Encoding>,
    /// `None` for a file that cannot be read.
    outlines: HashMap<PathBuf, Option<Outline>>,
    /// Real paths.
    taken_files: HashSet<PathBuf>,
    taken_packages: HashSet<String>,
}

impl Neighbours {
    /// For a link, as in a `bin` folder, they are those of its target.
    pub(crate) fn of(script: &Path, encoding: Option<Encoding>) -> Neighbours {
        let Some(real) = real_path(script).ok().filter(|real| real.is_file()) else { return Neighbours::default() };
        let folder = if script.is_symlink() { real.parent() } else { script.parent() }.map(Path::to_owned);
        Neighbours { folder, encoding, taken_files: HashSet::from([real]), ..Neighbours::default() }
    }

    /// The further sources that the errors of a compilation call for. The first of `sources` is the script.
    pub(crate) fn wanted_by(&mut self, sources: &[Source], compilation: &Compilation) -> Vec<Input> {
        let Some(folder) = self.folder.clone().filter(|_| compilation.has_errors()) else { return Vec::new() };
        let root = source_root(&folder, &Outline::of(&sources[0]).package);
        let folders_of = |package: &str| [root.join(package), folder.clone()];
        let mut found = Vec::new();
        for (source, unit) in sources.iter().zip(&compilation.units) {
            for Missing { classes, package } in missing(source, &unit.diagnostics) {
                let mut candidates = classes.iter().map(|&class| self.declaring(class, &folders_of(class.package())));
                if let Some(files) = candidates.find(|files| !files.is_empty()) {
                    found.extend(files.iter().filter_map(|file| self.take(file)));
                } else if let Some((package, stand_in)) = package
                    && self.has_package(&package, &folders_of(&package))
                    && self.taken_packages.insert(package)
                {
                    found.push((stand_in, None));
                } else {
                    found.extend(self.metamodels_for(&classes, &folder));
                }
            }
        }
        found
    }

    /// The file that is named like the class, or else those that declare it. If several do, the compiler will say so.
    fn declaring(&mut self, class: Name, folders: &[PathBuf]) -> Vec<PathBuf> {
        let simple_name = xbase_classpath::simple_name(&class);
        for files in folders.iter().map(|folder| sources_in(folder)) {
            let namesake = files.iter().find(|file| file.file_stem().is_some_and(|stem| stem == simple_name));
            // A syntax error may hide the class, and is then what the user needs to see.
            let could_declare = |outline: &Outline| outline.classes.contains(&class) || outline.has_syntax_errors;
            if let Some(file) = namesake.filter(|file| self.outline(file).is_some_and(could_declare)) {
                return vec![file.clone()];
            }
            let mut declaring = files;
            declaring.retain(|file| self.outline(file).is_some_and(|outline| outline.classes.contains(&class)));
            // The types of another script are likely its own affair.
            let mut libraries = declaring.clone();
            libraries.retain(|file| self.outline(file).is_some_and(|outline| !outline.has_script));
            if !declaring.is_empty() {
                return if libraries.is_empty() { declaring } else { libraries };
            }
        }
        Vec::new()
    }

    /// All those of the folder, as they may refer to each other, if one has the package of one of the classes.
    fn metamodels_for(&mut self, classes: &[Name], folder: &Path) -> Vec<Input> {
        let files = files_in(folder, inputs::is_own_metamodel);
        let sources = files.iter().filter_map(|file| inputs::read(file, None).ok());
        let mut packages = sources.flat_map(|(source, _)| xbase_ecore::root_packages(&source));
        let is_wanted = packages.any(|package| {
            classes.iter().any(|class| Path::new(class.as_str()).starts_with(package.replace('.', "/")))
        });
        files.iter().filter(|_| is_wanted).filter_map(|file| self.take(file)).collect()
    }

    fn has_package(&mut self, package: &str, folders: &[PathBuf]) -> bool {
        let mut files = folders.iter().flat_map(|folder| sources_in(folder));
        files.any(|file| self.outline(&file).is_some_and(|outline| outline.package == package))
    }

    fn outline(&mut self, file: &Path) -> Option<&Outline> {
        let read = || inputs::read(file, self.encoding).ok().map(|(source, _)| Outline::of(&source));
        self.outlines.entry(file.to_owned()).or_insert_with(read).as_ref()
    }

    fn take(&mut self, file: &Path) -> Option<Input> {
        let is_new = self.taken_files.insert(real_path(file).ok()?);
        is_new.then(|| inputs::read(file, self.encoding).ok())?
    }
}

/// The folder above those of the script's package if it lies in such, and otherwise its own.
fn source_root(folder: &Path, package: &str) -> PathBuf {
    let depth = package.split_terminator('/').count();
    let above = |folder: &Path| folder.ancestors().nth(depth).filter(|_| folder.ends_with(package)).map(Path::to_owned);
    above(folder).or_else(|| above(&real_path(&folder.join(".")).ok()?)).unwrap_or_else(|| folder.to_owned())
}

fn sources_in(folder: &Path) -> Vec<PathBuf> {
    files_in(folder, |file| has_extension(file, Dialect::XBASE.extension))
}

/// An empty path is the current folder, and stays out of the files' names.
fn files_in(folder: &Path, is_wanted: impl Fn(&Path) -> bool) -> Vec<PathBuf> {
    let files = children(&folder.join(".")).unwrap_or_default().into_iter();
    let sources = files.filter(|file| is_wanted(file) && !is_hidden(file));
    sources.filter(|file| file.is_file()).filter_map(|file| Some(folder.join(file.file_name()?))).collect()
}
