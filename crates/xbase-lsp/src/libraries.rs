//! The JDK, the class path and the Java sources.

use std::cell::Cell;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::thread;

use xbase_compiler::{Builder, Compiler, analysis};
use xbase_files::{Stamp, expand_wildcard, has_extension};

use crate::disk::{self, stamped};
use crate::settings::{SECTION, Settings};
use crate::source_path;
use crate::sources::Archives;

pub(crate) struct Libraries {
    pub(crate) settings: Settings,
    /// Absent without a JDK, which leaves what the parser alone can do.
    pub(crate) compiler: Option<Arc<Compiler>>,
    /// Something could not be opened, such as a jar that a build was just writing.
    is_partial: bool,
    is_warm: Cell<bool>,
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
        let found_roots = if settings.guesses_source_path() { source_path::roots_of(&java_files) } else { Vec::new() };
        let java_files = stamped(java_files);
        let build = |settings: &Settings| found_roots.iter().fold(builder(settings), Builder::source_path).build();
        let whole = build(&settings);
        let is_partial = whole.is_err();
        let compiler = whole.or_else(|_| build(&usable(&settings, problems)));
        let compiler = compiler.map_err(|error| problems.push(format!("only the syntax is checked: {error}")));
        let compiler = compiler.ok().map(Arc::new);
        problems.extend(compiler.iter().flat_map(|compiler| left_out(compiler, &settings)));
        Libraries {
            settings,
            compiler,
            is_partial,
            is_warm: Cell::new(false),
            jars,
            class_files,
            java_files,
            source_archives: Archives::default(),
        }
    }

    /// Prepares, in the background, for somebody who edits.
    pub(crate) fn warm_up(&self) {
        if let Some(compiler) = self.compiler.clone().filter(|_| !self.is_warm.replace(true)) {
            thread::spawn(move || analysis::warm_up(&compiler));
        }
    }

    /// Cheap enough to ask before every use, and needed then: builds rewrite jars, and editors seldom say so.
    pub(crate) fn have_jars_changed(&self) -> bool {
        // Only the compiler knows the jars that manifests name.
        self.jars != stamped(jars(&self.settings)) || self.compiler.as_ref().is_some_and(|it| it.is_outdated())
    }

    /// Also true once what could not be opened is repaired.
    pub(crate) fn have_folders_changed(&self, workspace: &[PathBuf]) -> bool {
        self.class_files != stamped(class_files(&self.settings))
            || self.java_files != stamped(source_path::java_files(&self.settings, workspace))
            || self.is_partial && builder(&self.settings).build().is_ok()
    }

    pub(crate) fn jars(&self) -> impl Iterator<Item = &Path> {
        self.jars.iter().map(|(path, _)| path.as_path())
    }
}

fn builder(settings: &Settings) -> Builder {
    let builder = settings.module_path.iter().fold(Compiler::builder(), Builder::module_path);
    let builder = settings.class_path.iter().fold(builder, Builder::class_path);
    let builder = settings.encoding.into_iter().fold(builder, Builder::source_path_encoding);
    let builder = settings.source_path.iter().fold(builder, Builder::source_path);
    let builder = settings.jdk.iter().fold(builder, Builder::jdk);
    settings.release.into_iter().fold(builder, Builder::release).strict_null(settings.strict_null)
}

/// What the compiler has passed over.
fn left_out(compiler: &Compiler, settings: &Settings) -> Vec<String> {
    // A build also names the folders that a module might have.
    if let Some(file) = &settings.file {
        let jar = compiler.missing_paths().find(|path| has_extension(path, "jar"));
        let missing =
            |jar: &Path| format!("{} needs {}, which does not exist. Build the project", file.display(), jar.display());
        return jar.map(missing).into_iter().collect();
    }
    let class_path = |path: &Path| format!("{} is on the class path, but does not exist", path.display());
    let source_path = |path: &Path| format!("{} is on the source path, but does not exist", path.display());
    let skipped = |java: &Path| format!("{} starts no JDK, so a later one on the PATH is used", java.display());
    let missing = compiler.missing_paths().map(class_path).chain(compiler.missing_source_folders().map(source_path));
    missing.chain(compiler.skipped_launchers().map(skipped)).collect()
}

/// Tries the settings one at a time.
fn usable(settings: &Settings, problems: &mut Vec<String>) -> Settings {
    let setting = |key: &str| match &settings.file {
        Some(file) => format!("for {}, the setting `{key}`", file.display()),
        None => format!("the setting `{SECTION}.{key}`"),
    };
    let mut works = |key: &str, builder: Builder| {
        builder.build().map_err(|error| problems.push(format!("{} is ignored: {error}", setting(key)))).is_ok()
    };
    let mut usable = Settings {
        jdk: settings.jdk.clone().filter(|it| works("jdk", Compiler::builder().jdk(it))),
        encoding: settings.encoding,
        strict_null: settings.strict_null,
        ..Settings::default()
    };
    let base = builder(&usable);
    if base.clone().build().is_ok() {
        usable.release = settings.release.filter(|&release| works("release", base.clone().release(release)));
        let entries = settings.class_path.iter().filter(|entry| works("classPath", base.clone().class_path(entry)));
        usable.class_path = entries.cloned().collect();
        let modules = settings.module_path.iter().filter(|entry| works("modulePath", base.clone().module_path(entry)));
        usable.module_path = modules.cloned().collect();
        let folders = settings.source_path.iter().filter(|it| works("sourcePath", base.clone().source_path(it)));
        usable.source_path = folders.cloned().collect();
    }
    usable
}

/// With the entries that do not exist yet.
fn jars(settings: &Settings) -> Vec<PathBuf> {
    let paths = settings.libraries().into_iter().flat_map(|entry| expand_wildcard(&entry).unwrap_or_default());
    paths.filter(|path| !path.is_dir()).collect()
}

fn class_files(settings: &Settings) -> Vec<PathBuf> {
    disk::files_under(&settings.libraries(), &["class"]).files
}
