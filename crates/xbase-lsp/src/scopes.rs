//! What each file is checked against: the settings of its source set, or else the editor's alone.

use std::path::PathBuf;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::file::File;
use crate::libraries::Libraries;
use crate::settings::Settings;
use crate::source_sets::SourceSets;

/// The files that are checked alike share one.
pub(crate) struct Scope {
    pub(crate) libraries: Rc<Libraries>,
    /// Its own, and then those that it depends on. Empty for a file that no build claims.
    pub(crate) source_sets: Vec<usize>,
}

/// The libraries that are open, each for as long as a file needs them.
pub(crate) struct Scopes {
    /// Those of the editor's settings.
    plain: Rc<Libraries>,
    others: Vec<Rc<Libraries>>,
}

impl Scopes {
    pub(crate) fn new(settings: Settings, roots: &[PathBuf], problems: &mut Vec<String>) -> Scopes {
        let plain = Rc::new(Libraries::open(settings, roots, problems));
        plain.warm_up();
        Scopes { plain, others: Vec::new() }
    }

    pub(crate) fn settings(&self) -> &Settings {
        &self.plain.settings
    }

    /// Opens anew what has changed on disk, and tells whether anything had. Only a thorough look lists folders.
    pub(crate) fn refresh(&mut self, roots: &[PathBuf], is_thorough: bool) -> bool {
        let mut has_changed = false;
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
        let mut by_source_set = FxHashMap::default();
        let mut scopes = Vec::new();
        for file in files {
            let owner = source_sets.owner_of(file);
            let scope = by_source_set.entry(owner).or_insert_with(|| {
                Rc::new(match owner {
                    Some(owner) => Scope {
                        libraries: self.open(source_sets.settings(owner, self.settings()), roots, problems),
                        source_sets: source_sets.visible_from(owner),
                    },
                    None => Scope { libraries: Rc::clone(&self.plain), source_sets: Vec::new() },
                })
            });
            if file.version().is_some() {
                scope.libraries.warm_up();
            }
            scopes.push(Rc::clone(scope));
        }
        self.others.retain(|libraries| by_source_set.values().any(|it| Rc::ptr_eq(&it.libraries, libraries)));
        scopes
    }

    fn open(&mut self, settings: Settings, roots: &[PathBuf], problems: &mut Vec<String>) -> Rc<Libraries> {
        if let Some(known) = self.others.iter().find(|it| it.settings == settings) {
            return Rc::clone(known);
        }
        let libraries = Rc::new(Libraries::open(settings, roots, problems));
        self.others.push(Rc::clone(&libraries));
        libraries
    }
}
