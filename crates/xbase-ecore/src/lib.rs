//! Reads `.ecore` metamodels, and writes the Xbase sources that stand for them.
//!
//! It must know nothing of the class path, or of how those sources are compiled.
//!
//! At run time EMF reads the metamodel once more, and makes its elements dynamically. So the sources are thin: the
//! properties of an interface are default methods that call `eGet` and `eSet`, and a class for its elements is empty.

pub mod codes;
mod generate;
mod read;
mod rules;

use std::path::{Path, PathBuf};

use xbase_common::{Diagnostic, Source, Span};

pub use self::generate::Generated;
use self::read::Metamodels;
pub use self::read::declared_encoding;

/// The ending of a metamodel's file.
pub const EXTENSION: &str = "ecore";

/// A class from each of EMF's jars that the sources need, by its binary name.
const EMF_CLASSES: [(&str, &str); 3] = [
    ("org.eclipse.emf.common.util.EList", "org.eclipse.emf.common"),
    ("org.eclipse.emf.ecore.EObject", "org.eclipse.emf.ecore"),
    ("org.eclipse.emf.ecore.xmi.XMIResource", "org.eclipse.emf.ecore.xmi"),
];

/// What one metamodel comes to.
#[derive(Default)]
pub struct Translation {
    /// In the order of the text.
    pub errors: Vec<Diagnostic>,
    /// Empty if it has an error, or if a metamodel that it refers to has.
    pub sources: Vec<Generated>,
}

/// One translation for each of the metamodels, which may refer to each other.
pub fn translate(sources: &[&Source]) -> Vec<Translation> {
    let (metamodels, mut errors) = Metamodels::read(sources);
    let is_sound =
        |errors: &[Vec<Diagnostic>], file| metamodels.needed_by(file).iter().all(|&it| errors[it].is_empty());
    // The rules follow references, and so need files in which those are resolved.
    let readable: Vec<usize> = (0..sources.len()).filter(|&file| is_sound(&errors, file)).collect();
    for file in readable {
        errors[file] = rules::check(&metamodels, file);
    }
    let sound: Vec<usize> = (0..sources.len()).filter(|&file| is_sound(&errors, file)).collect();
    let mut translations: Vec<_> =
        errors.into_iter().map(|errors| Translation { errors, sources: Vec::new() }).collect();
    for &file in &sound {
        translations[file].sources = generate::sources(&metamodels, file, &sound);
    }
    translations.iter_mut().for_each(|it| it.errors.sort_by_key(|error| error.span.start));
    translations
}

pub fn is_metamodel(path: impl AsRef<Path>) -> bool {
    path.as_ref().extension().is_some_and(|extension| extension.eq_ignore_ascii_case(EXTENSION))
}

/// The file whose presence shows that EMF's generator makes the classes of a metamodel.
pub fn generator_model(metamodel: &Path) -> PathBuf {
    metamodel.with_extension("genmodel")
}

/// The names of its outermost packages. For a broken file, the name of the file is the best guess.
pub fn root_packages(source: &Source) -> Vec<String> {
    let (metamodels, _) = Metamodels::read(&[source]);
    let names: Vec<String> = metamodels.roots(0).map(|package| package.name().to_owned()).collect();
    let stem = source.file_name().split('.').next().unwrap_or_default();
    if names.is_empty() { vec![stem.to_owned()] } else { names }
}

/// The error for a class path that lacks some of EMF.
pub fn missing_emf(has_class: impl Fn(&str) -> bool) -> Option<Diagnostic> {
    let missing = EMF_CLASSES.iter().filter(|(class, _)| !has_class(class));
    let artifacts: Vec<String> = missing.map(|(_, artifact)| format!("org.eclipse.emf:{artifact}")).collect();
    let error = Diagnostic::new(codes::EMF_MISSING, Span::default(), "a metamodel needs EMF on the class path");
    (!artifacts.is_empty()).then(|| error.help(format!("add {}", artifacts.join(", "))))
}
