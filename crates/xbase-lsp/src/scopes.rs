//! What each file is checked against: the settings of its source set, or else the editor's and its `//DEPS` lines.

use std::path::PathBuf;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::file::File;
use crate::libraries::Libraries;
use crate::scripts::Scripts;
use crate::settings::Settings;
use crate::source_sets::SourceSets;

/// The files that are checked alike share one.
pub(crate) struct Scope {
    pub(crate) libraries: Rc<Libraries>,
    /// Its own, and then those that it depends on. Empty for a file that no build claims.
    pub(crate) source_sets: Vec<usize>,
}

#[derive(PartialEq, Eq, Hash)]
enum Basis {
    SourceSet(usize),
    Jars(Vec<PathBuf>),
}

/// The libraries that are open, each for as long as a file needs them.
pub(crate) struct Scopes {
    /// Those of the editor's settings.
    plain: Rc<Libraries>,
    /// They would be met again with the jars of each script.
    plain_problems: Vec<String>,
    others: Vec<Rc<Libraries>>,
    scripts: Scripts,
}

impl Scopes {
    pub(crate) fn new(settings: Settings, roots: &[PathBuf], problems: &mut Vec<String>) -> Scopes {
        let mut plain_problems = Vec::new();
        let plain = Rc::new(Libraries::open(settings, roots, &mut plain_problems));
        problems.extend_from_slice(&plain_problems);
        plain.warm_up();
        Scopes { plain, plain_problems, others: Vec::new(), scripts: Scripts::default() }
    }

    pub(crate) fn settings(&self) -> &Settings {
        &self.plain.settings
    }

    /// Opens anew what has changed on disk, and tells whether anything had. Only a thorough look lists folders.
    pub(crate) fn refresh(&mut self, roots: &[PathBuf], is_thorough: bool) -> bool {
        let mut has_changed = self.scripts.is_outdated();
        for libraries in self.others.iter_mut().chain([&mut self.plain]) {
            if libraries.have_jars_changed() || is_thorough && libraries.have_folders_changed(roots) {
                // What is wrong has been said, or passes as a build goes on.
                *libraries = Rc::new(Libraries::open(libraries.settings.clone(), roots, &mut Vec::new()));
                has_changed = true;
            }
        }
        has_changed
    }

    /// One for each file.
    pub(crate) fn assign(
        &mut self,
        files: &[Rc<File>],
        source_sets: &SourceSets,
        roots: &[PathBuf],
        problems: &mut Vec<String>,
    ) -> Vec<Rc<Scope>> {
        self.scripts.forget_entries();
        let (mut by_basis, mut scopes) = (FxHashMap::default(), Vec::new());
        for file in files {
            let basis = match source_sets.owner_of(file) {
                Some(owner) => Basis::SourceSet(owner),
                None => Basis::Jars(self.scripts.jars_of(file, problems)),
            };
            let scope = by_basis.entry(basis).or_insert_with_key(|basis| {
                let (settings, source_sets) = match basis {
                    &Basis::SourceSet(own) => {
                        (source_sets.settings(own, self.settings()), source_sets.visible_from(own))
                    }
                    Basis::Jars(jars) => (self.settings().with_jars(jars), Vec::new()),
                };
                Rc::new(Scope { libraries: self.open(settings, roots, problems), source_sets })
            });
            if file.version().is_some() {
                scope.libraries.warm_up();
            }
            scopes.push(Rc::clone(scope));
        }
        self.others.retain(|libraries| by_basis.values().any(|it| Rc::ptr_eq(&it.libraries, libraries)));
        scopes
    }

    fn open(&mut self, settings: Settings, roots: &[PathBuf], problems: &mut Vec<String>) -> Rc<Libraries> {
        if let Some(known) = self.others.iter().chain([&self.plain]).find(|it| it.settings == settings) {
            return Rc::clone(known);
        }
        let mut found = Vec::new();
        let libraries = Rc::new(Libraries::open(settings, roots, &mut found));
        problems.extend(found.into_iter().filter(|problem| !self.plain_problems.contains(problem)));
        self.others.push(Rc::clone(&libraries));
        libraries
    }
}
