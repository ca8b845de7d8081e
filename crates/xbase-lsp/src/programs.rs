//! Which files are checked together.
//!
//! Where a build claims a file, those are its source set and the ones that this depends on.
//!
//! Else the workspace may hold unrelated programs, each with its own `Main.xbase`. So a file's program is its whole
//! folder, and then each other file, the nearest first, unless that would bring a second class of some name.

use std::cmp::Reverse;
use std::path::Path;
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};
use xbase_common::Name;

use crate::file::File;
use crate::scopes::Scope;

pub(crate) struct Programs<'a> {
    files: &'a [Rc<File>],
    scopes: &'a [Rc<Scope>],
    /// The files with a class whose name is also taken in another folder.
    rivals: Vec<usize>,
}

impl<'a> Programs<'a> {
    pub(crate) fn new(files: &'a [Rc<File>], scopes: &'a [Rc<Scope>]) -> Programs<'a> {
        let mut homes: FxHashMap<Name, &Path> = FxHashMap::default();
        let mut contested = FxHashSet::<Name>::default();
        for file in files {
            let is_taken = |class: &&Name| *homes.entry(**class).or_insert(file.folder()) != file.folder();
            contested.extend(file.classes().iter().filter(is_taken));
        }
        let is_rival = |&index: &usize| files[index].classes().iter().any(|class| contested.contains(class));
        Programs { files, scopes, rivals: (0..files.len()).filter(is_rival).collect() }
    }

    /// The files that are no part of the program of this one, in order.
    pub(crate) fn left_out_for(&self, file: usize) -> Vec<usize> {
        match &self.scopes[file].source_sets[..] {
            [] => self.rivals_of(self.files[file].folder()),
            source_sets => self.unseen_by(source_sets),
        }
    }

    /// As on a class path, a class hides its namesakes in later source sets.
    fn unseen_by(&self, source_sets: &[usize]) -> Vec<usize> {
        let all = 0..self.files.len();
        let (mut is_seen, mut taken) = (vec![false; all.len()], FxHashSet::<Name>::default());
        for source_set in source_sets {
            let own = all.clone().filter(|&file| self.scopes[file].source_sets.first() == Some(source_set));
            let seen: Vec<usize> =
                own.filter(|&file| !self.files[file].classes().iter().any(|it| taken.contains(it))).collect();
            for file in seen {
                is_seen[file] = true;
                taken.extend(self.files[file].classes());
            }
        }
        all.filter(|&file| !is_seen[file]).collect()
    }

    fn rivals_of(&self, folder: &Path) -> Vec<usize> {
        let mut rivals = self.rivals.clone();
        rivals.sort_by_cached_key(|&index| distance(folder, self.files[index].folder()));
        let mut taken = FxHashSet::default();
        rivals.retain(|&index| {
            let rival = &self.files[index];
            let is_left_out = rival.folder() != folder && rival.classes().iter().any(|class| taken.contains(class));
            if !is_left_out {
                taken.extend(rival.classes().iter().copied());
            }
            is_left_out
        });
        rivals.sort_unstable();
        rivals
    }
}

/// The lowest common folder counts first, and then the depth below it. What is not on disk comes last.
fn distance(from: &Path, to: &Path) -> impl Ord + use<> {
    let shared = from.components().zip(to.components()).take_while(|(one, other)| one == other).count();
    (Reverse(shared), to.is_relative(), to.components().count())
}
