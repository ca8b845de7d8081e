use std::collections::{HashSet, VecDeque};
use std::path::{Path, PathBuf};
use std::{fs, io};

use crate::children;

/// Visits some paths and what lies under them, in the order of the names.
///
/// It follows links, and enters each folder once, since links may lead in a circle.
pub struct Walk<Filter> {
    pending: VecDeque<PathBuf>,
    /// Real paths.
    entered: HashSet<PathBuf>,
    order: Order,
    admits: Filter,
}

#[derive(Clone, Copy)]
pub enum Order {
    DepthFirst,
    /// For a walk that may be cut short, which then has seen the top.
    BreadthFirst,
}

pub enum Entry {
    /// Anything but a folder: also a pipe, or a path that leads nowhere.
    File(PathBuf),
    Folder,
    UnreadableFolder(PathBuf, io::Error),
}

impl<Filter: FnMut(&Path) -> bool> Walk<Filter> {
    /// `admits` chooses among the entries of folders. The roots are visited in any case.
    pub fn new(roots: impl IntoIterator<Item = PathBuf>, order: Order, admits: Filter) -> Walk<Filter> {
        Walk { pending: roots.into_iter().collect(), entered: HashSet::new(), order, admits }
    }

    /// Leaves out a folder, by whichever path it is reached.
    pub fn without(mut self, folder: &Path) -> Walk<Filter> {
        self.entered.extend(fs::canonicalize(folder));
        self
    }

    fn enter(&mut self, folder: PathBuf) -> Entry {
        let mut paths = match children(&folder) {
            Ok(paths) => paths,
            Err(error) => return Entry::UnreadableFolder(folder, error),
        };
        paths.retain(|path| (self.admits)(path));
        match self.order {
            Order::DepthFirst => paths.into_iter().rev().for_each(|path| self.pending.push_front(path)),
            Order::BreadthFirst => self.pending.extend(paths),
        }
        Entry::Folder
    }
}

impl<Filter: FnMut(&Path) -> bool> Iterator for Walk<Filter> {
    type Item = Entry;

    fn next(&mut self) -> Option<Entry> {
        loop {
            let path = self.pending.pop_front()?;
            if !path.is_dir() {
                return Some(Entry::File(path));
            }
            if self.entered.insert(fs::canonicalize(&path).unwrap_or_else(|_| path.clone())) {
                return Some(self.enter(path));
            }
        }
    }
}

impl Entry {
    pub fn into_file(self) -> Option<PathBuf> {
        match self {
            Entry::File(path) => Some(path),
            Entry::Folder | Entry::UnreadableFolder(..) => None,
        }
    }
}

#[cfg(all(test, unix))]
mod tests {
    use super::*;
    use crate::is_hidden;

    #[test]
    fn each_folder_is_entered_once_in_either_order() {
        let folder = tempfile::tempdir().unwrap();
        let at = |path: &str| folder.path().join(path);
        for file in ["z", "a/b/deep", "a/near", ".hidden/file", "out/file"] {
            fs::create_dir_all(at(file).parent().unwrap()).unwrap();
            fs::write(at(file), "").unwrap();
        }
        std::os::unix::fs::symlink(at(""), at("a/circle")).unwrap();
        let files = |order| {
            let walk = Walk::new([at("")], order, |path| !is_hidden(path)).without(&at("a/circle/out"));
            walk.filter_map(Entry::into_file).collect::<Vec<_>>()
        };
        assert_eq!(files(Order::DepthFirst), ["a/b/deep", "a/near", "z"].map(at));
        assert_eq!(files(Order::BreadthFirst), ["z", "a/near", "a/b/deep"].map(at));
    }
}
