//! The `//DEPS` lines of a script, and the jars that Maven last gave for them.
//!
//! It must not know how they are resolved. It starts no process and writes no file.

mod cache;
pub mod codes;
mod coordinates;
mod lines;

use std::path::PathBuf;

use xbase_common::Source;

pub use cache::CacheEntry;
pub use coordinates::Coordinates;
pub use lines::{Declared, Dependency, declared};

/// The jars of a script's lines: none if it has no lines, and `None` until `xbase run` or `xbase check` has resolved them.
pub fn cached_jars(source: &Source) -> Option<Vec<PathBuf>> {
    let coordinates: Vec<_> = declared(source).dependencies.into_iter().map(|it| it.coordinates).collect();
    if coordinates.is_empty() {
        return Some(Vec::new());
    }
    CacheEntry::of(&coordinates).ok()?.jars()
}
