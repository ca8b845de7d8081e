//! The JDK, the class path and the Java sources.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::thread;

use xbase_compiler::{Builder, Compiler, analysis};
use xbase_files::{Stamp, expand_wildcard};

use crate::settings::{SECTION, Settings};
use crate::sources::Archives;
use crate::{disk, source_path};

pub(crate) struct Libraries {
    pub(crate) settings: Settings,
    /// Absent without a JDK, which leaves what the parser alone can do.
    pub(crate) compiler: Option<Arc<Compiler>>,
    /// Something could not be opened, such as a jar that a build was just writing.
    is_partial: bool,
    jars: Vec<(PathBuf, Option<Stamp>)>,
    class_files: Vec<(PathBuf, Option<Stamp>)>,
    java_files: Vec<(PathBuf, Option<Stamp>)>,
    pub(crate) source_archives: Archives,
}

impl Libraries {
    /// A setting that cannot be used is left out, and noted in `problems`.
    pub(crate) fn open(settings: Settings, workspace: &[PathBuf], problems: &mut Vec<String>) -> Libraries {
        let (jars, class_files) = (stamped(jars(&settings)), stamped(class_files(&settings)));
        let java_files = source_path::java_files(&settings, workspace);
        let found_roots = if settings.source_path.is_empty() { source_path::roots_of(&java_files) } else { Vec::new() };
        let java_files = stamped(java_files);
        let build = |settings: &Settings| found_roots.iter().fold(builder(settings), Builder::source_path).build();
        let whole = build(&settings);
        let is_partial = whole.is_err();
        let compiler = whole.or_else(|_| build(&usable(&settings, problems)));
        let compiler = compiler.map_err(|error| problems.push(format!("only the syntax is checked: {error}")));
        let compiler = compiler.ok().map(Arc::new);
        if let Some(compiler) = compiler.clone() {
            let missing = |path: &Path| format!("{} is on the class path, but does not exist", path.display());
            problems.extend(compiler.missing_paths().map(missing));
            let missing = |path: &Path| format!("{} is on the source path, but does not exist", path.display());
            problems.extend(compiler.missing_source_folders().map(missing));
            let skipped = |java: &Path| format!("{} starts no JDK, so a later one on the PATH is used", java.display());
            problems.extend(compiler.skipped_launchers().map(skipped));
            thread::spawn(move || analysis::warm_up(&compiler));
        }
        Libraries {
            settings,
            compiler,
            is_partial,
            jars,
            class_files,
            java_files,
            source_archives: Archives::default(),
        }
    }

    /// Cheap enough to ask before every use, and needed then: builds rewrite jars, and editors seldom say so.
    pub(crate) fn have_jars_changed(&self) -> bool {
        // Only the compiler knows the jars that manifests name.
        self.jars != stamped(jars(&self.settings)) || self.compiler.as_ref().is_some_and(|it| it.is_outdated())
    }

    pub(crate) fn is_repaired(&self) -> bool {
        self.is_partial && builder(&self.settings).build().is_ok()
    }

    pub(crate) fn have_class_files_changed(&self) -> bool {
        self.class_files != stamped(class_files(&self.settings))
    }

    pub(crate) fn have_java_files_changed(&self, workspace: &[PathBuf]) -> bool {
        self.java_files != stamped(source_path::java_files(&self.settings, workspace))
    }

    pub(crate) fn jars(&self) -> impl Iterator<Item = &Path> {
        self.jars.iter().map(|(path, _)| path.as_path())
    }
}

fn builder(settings: &Settings) -> Builder {
    let builder = settings.class_path.iter().fold(Compiler::builder(), Builder::class_path);
    let builder = settings.source_path.iter().fold(builder, Builder::source_path);
    let builder = settings.jdk.iter().fold(builder, Builder::jdk);
    settings.release.into_iter().fold(builder, Builder::release)
}

/// Tries the settings one at a time.
fn usable(settings: &Settings, problems: &mut Vec<String>) -> Settings {
    let mut works = |key: &str, builder: Builder| {
        builder
            .build()
            .map_err(|error| problems.push(format!("the setting `{SECTION}.{key}` is ignored: {error}")))
            .is_ok()
    };
    let mut usable = Settings {
        jdk: settings.jdk.clone().filter(|it| works("jdk", Compiler::builder().jdk(it))),
        ..Settings::default()
    };
    let base = builder(&usable);
    if base.clone().build().is_ok() {
        usable.release = settings.release.filter(|&release| works("release", base.clone().release(release)));
        let entries = settings.class_path.iter().filter(|entry| works("classPath", base.clone().class_path(entry)));
        usable.class_path = entries.cloned().collect();
        let folders = settings.source_path.iter().filter(|it| works("sourcePath", base.clone().source_path(it)));
        usable.source_path = folders.cloned().collect();
    }
    usable
}

/// With the entries that do not exist yet.
fn jars(settings: &Settings) -> Vec<PathBuf> {
    let paths = settings.class_path.iter().flat_map(|entry| expand_wildcard(entry).unwrap_or_default());
    paths.filter(|path| !path.is_dir()).collect()
}

fn class_files(settings: &Settings) -> Vec<PathBuf> {
    disk::files_under(&settings.class_path, &["class"]).files
}

fn stamped(paths: Vec<PathBuf>) -> Vec<(PathBuf, Option<Stamp>)> {
    paths.into_iter().map(|path| (Stamp::of(&path), path)).map(|(stamp, path)| (path, stamp)).collect()
}
