//! The source sets of the workspace's builds: which files each one has, and what it sees of the others.

use std::path::{Path, PathBuf};

use rustc_hash::{FxHashMap, FxHashSet};
use xbase_common::Dialect;
use xbase_compiler::Encoding;
use xbase_files::{Stamp, has_extension};

use crate::build_tool::BuildTool;
use crate::file::File;
use crate::settings::Settings;
use crate::source_set::SourceSet;
use crate::{disk, source_path, uri};

/// Source sets go by their indices.
#[derive(Default)]
pub(crate) struct SourceSets {
    /// With the broken ones.
    files: Vec<(PathBuf, Option<Stamp>)>,
    all: Vec<SourceSet>,
    /// Both as written and without links.
    xbase_folders: FxHashMap<PathBuf, usize>,
    xtend_folders: FxHashMap<PathBuf, usize>,
    /// Those whose outputs each one has among its libraries.
    dependencies: Vec<Vec<usize>>,
    pub(crate) problems: Vec<String>,
}

impl SourceSets {
    pub(crate) fn read(files: Vec<PathBuf>) -> SourceSets {
        let mut sets = SourceSets { files: disk::stamped(files), ..SourceSets::default() };
        for (file, _) in &sets.files {
            match SourceSet::read(file) {
                Ok(source_set) => sets.all.push(source_set),
                Err(problem) => sets.problems.push(problem),
            }
        }
        sets.xbase_folders = by_folder(&sets.all, |it| &it.sources);
        sets.xtend_folders = by_folder(&sets.all, |it| &it.xtend_sources);
        sets.dependencies = dependencies(&sets.all);
        sets
    }

    pub(crate) fn has_files(&self, files: &[PathBuf]) -> bool {
        self.files.iter().map(|(file, _)| file).eq(files)
    }

    /// Cheap enough to ask before every use. Editors often leave build folders unwatched.
    pub(crate) fn is_outdated(&self) -> bool {
        self.files.iter().any(|(file, stamp)| Stamp::of(file) != *stamp)
    }

    pub(crate) fn owner_of(&self, file: &File) -> Option<usize> {
        self.owner_at(&file.place).or_else(|| self.owner_at(&uri::to_path(&file.uri)))
    }

    /// The one with the nearest folder above a source file.
    pub(crate) fn owner_at(&self, file: &Path) -> Option<usize> {
        let is_xtend = has_extension(file, Dialect::XTEND.extension);
        let folders = if is_xtend { &self.xtend_folders } else { &self.xbase_folders };
        file.ancestors().find_map(|folder| folders.get(folder)).copied()
    }

    pub(crate) fn encoding_at(&self, file: &Path) -> Option<Encoding> {
        self.all[self.owner_at(file)?].encoding
    }

    /// The module whose settings a file should have, where a build has yet to write them.
    pub(crate) fn awaited_by<'a>(&self, file: &'a File) -> Option<(&'a Path, &'static BuildTool)> {
        if !self.problems.is_empty() || self.owner_of(file).is_some() || !file.declared().dependencies.is_empty() {
            return None;
        }
        let (module, tool) = BuildTool::around(file.folder())?;
        // Beside a build's sources there may be scripts, and `.xtend` files that it leaves to Eclipse's plugin.
        let is_built =
            file.place.starts_with(module.join("src")) && has_extension(&file.place, Dialect::XBASE.extension);
        (self.files.is_empty() || is_built).then_some((module, tool))
    }

    /// The source sets whose files are checked with this one's, in the order in which their classes count.
    pub(crate) fn visible_from(&self, source_set: usize) -> Vec<usize> {
        let mut visible = vec![source_set];
        let mut next = 0;
        while let Some(&known) = visible.get(next) {
            for dependency in &self.dependencies[known] {
                if !visible.contains(dependency) {
                    visible.push(*dependency);
                }
            }
            next += 1;
        }
        visible
    }

    /// The user's settings come first. The libraries of its dependencies come last: their inferred types need them.
    pub(crate) fn settings(&self, source_set: usize, user: &Settings) -> Settings {
        let own = &self.all[source_set];
        let visible: Vec<&SourceSet> = self.visible_from(source_set).iter().map(|&it| &self.all[it]).collect();
        let libraries = visible.iter().flat_map(|it| it.libraries()).filter(|it| !own.module_path.contains(it));
        let java_roots = visible.iter().flat_map(|it| {
            it.source_path.iter().filter(|root| it.xtend_sources.is_empty() || !source_path::is_from_xtend(root))
        });
        Settings {
            class_path: distinct(user.class_path.iter().chain(libraries)),
            module_path: own.module_path.clone(),
            source_path: distinct(user.source_path.iter().chain(java_roots)),
            release: user.release.or(own.release),
            jdk: user.jdk.clone().or(own.jdk.clone()),
            encoding: own.encoding,
            strict_null: user.strict_null || own.strict_null,
            xtend: false,
            file: Some(own.file.clone()),
        }
    }
}

fn by_folder(source_sets: &[SourceSet], folders: impl Fn(&SourceSet) -> &[PathBuf]) -> FxHashMap<PathBuf, usize> {
    let mut owners = FxHashMap::default();
    for (index, source_set) in source_sets.iter().enumerate() {
        for folder in folders(source_set).iter().flat_map(|folder| [folder.clone(), disk::real_path(folder)]) {
            owners.entry(folder).or_insert(index);
        }
    }
    owners
}

fn dependencies(source_sets: &[SourceSet]) -> Vec<Vec<usize>> {
    let mut makers = FxHashMap::<&Path, Vec<usize>>::default();
    for (index, source_set) in source_sets.iter().enumerate() {
        for output in &source_set.outputs {
            makers.entry(output).or_default().push(index);
        }
    }
    let makers_of = |library: &PathBuf| makers.get(library.as_path()).into_iter().flatten().copied();
    source_sets.iter().map(|it| it.libraries().flat_map(makers_of).collect()).collect()
}

fn distinct<'a>(paths: impl Iterator<Item = &'a PathBuf>) -> Vec<PathBuf> {
    let mut seen = FxHashSet::default();
    paths.filter(|path| seen.insert(*path)).cloned().collect()
}
