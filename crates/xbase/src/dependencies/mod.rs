//! Gets the jars that the `//DEPS` lines of some sources name: from the cache, or else from Maven.

mod maven;
mod pom;

use std::path::{Path, PathBuf};

use xbase_compiler::{Diagnostic, Source};
use xbase_dependencies::{CacheEntry, Coordinates, Dependency, codes, declared};
use xbase_files::has_extension;

use self::maven::MavenError;
use crate::failure::Failure;
use crate::output;
use crate::report::Reporter;

#[derive(Default)]
pub(crate) struct Dependencies {
    pub(crate) jars: Vec<PathBuf>,
    /// Each with the index of its source.
    pub(crate) warnings: Vec<(usize, Diagnostic)>,
}

impl Dependencies {
    /// All sources are resolved together, so that they get one version of each library.
    pub(crate) fn resolve(sources: &[Source], reporter: &Reporter) -> Dependencies {
        let mut resolved = Dependencies::default();
        let mut wanted: Vec<(usize, Dependency)> = Vec::new();
        for (index, source) in sources.iter().enumerate().filter(|(_, source)| is_compiled(source)) {
            let lines = declared(source);
            resolved.warnings.extend(lines.warnings.into_iter().map(|warning| (index, warning)));
            wanted.extend(lines.dependencies.into_iter().map(|dependency| (index, dependency)));
        }
        if wanted.is_empty() {
            return resolved;
        }
        let coordinates: Vec<_> = wanted.iter().map(|(_, dependency)| dependency.coordinates.clone()).collect();
        match jars(&coordinates, reporter) {
            Ok(jars) => resolved.jars = jars,
            Err(error) => resolved.warnings.push(warning(error, &wanted)),
        }
        resolved
    }
}

pub(crate) fn are_declared(sources: &[Source]) -> bool {
    sources.iter().any(|source| is_compiled(source) && !declared(source).dependencies.is_empty())
}

/// The lines of a Java source are for JBang.
fn is_compiled(source: &Source) -> bool {
    !has_extension(Path::new(source.path()), "java")
}

fn jars(coordinates: &[Coordinates], reporter: &Reporter) -> Result<Vec<PathBuf>, MavenError> {
    let entry = CacheEntry::of(coordinates);
    if let Some(jars) = entry.as_ref().ok().and_then(CacheEntry::jars) {
        return Ok(jars);
    }
    let jars = maven::resolve(coordinates, reporter)?;
    let stored = match entry {
        Ok(entry) => output::write_file(entry.path(), entry.contents(&jars).as_bytes()),
        Err(error) => Err(Failure::Other(error.to_string())),
    };
    if let Err(Failure::Other(reason)) = stored {
        reporter.warning(&format!("Maven will have to resolve these dependencies again: {reason}"));
    }
    Ok(jars)
}

/// It stands at the dependency that Maven blames, or else at the first.
fn warning(error: MavenError, wanted: &[(usize, Dependency)]) -> (usize, Diagnostic) {
    let (index, first) = &wanted[0];
    let (reason, help) = match error {
        MavenError::Failed { complaints } => return unresolved(complaints, wanted),
        MavenError::Absent => (
            format!("there is no `{}` on the PATH", maven::PROGRAM),
            "install Maven, or give the jars with `--class-path`",
        ),
        MavenError::Portable => {
            ("the portable compiler cannot start Maven".to_owned(), "give the jars with `--class-path`")
        }
        MavenError::Io(error) => (format!("Maven cannot be run: {error}"), "see whether `mvn --version` works"),
    };
    let message = format!("the dependencies are not resolved: {reason}");
    (*index, Diagnostic::new(codes::NO_MAVEN, first.span, message).help(help))
}

fn unresolved(complaints: Vec<String>, wanted: &[(usize, Dependency)]) -> (usize, Diagnostic) {
    let is_blamed = |Coordinates { group, artifact, classifier, .. }: &Coordinates| {
        let name = format!("{group}:{artifact}:");
        let names_it = |text: &String| text.contains(&name) && classifier.iter().all(|part| text.contains(part));
        complaints.iter().any(names_it)
    };
    // The name of an artifact with a classifier starts like that of the one without.
    let candidates = wanted.iter().filter(|(_, dependency)| is_blamed(&dependency.coordinates));
    let blamed = candidates.min_by_key(|(_, dependency)| dependency.coordinates.classifier.is_none());
    let message = match blamed {
        Some((_, dependency)) => format!("Maven cannot resolve `{}`", dependency.coordinates),
        None => "Maven cannot resolve the dependencies".to_owned(),
    };
    let (index, dependency) = blamed.unwrap_or(&wanted[0]);
    let warning = Diagnostic::new(codes::UNRESOLVED, dependency.span, message);
    (*index, complaints.into_iter().fold(warning, Diagnostic::note))
}
