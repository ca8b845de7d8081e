use std::hash::{BuildHasher, Hash, Hasher};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Mutex, PoisonError};
use std::{cmp, fmt, ops, ptr};

use rustc_hash::{FxBuildHasher, FxHashMap};

/// An interned identifier, class name or descriptor: one word, compared and hashed by address.
///
/// Names are never freed, so text of unbounded variety, such as a string literal, must not become one.
#[derive(Clone, Copy)]
pub struct Name(&'static &'static str);

const SHARDS: usize = 32;

static TABLE: [Mutex<FxHashMap<&'static str, Name>>; SHARDS] =
    [const { Mutex::new(FxHashMap::with_hasher(FxBuildHasher)) }; SHARDS];

/// About what a name takes beside its text: its box, and a slot in a table that may be half empty.
const OVERHEAD: usize = 80;

static INTERNED_BYTES: AtomicUsize = AtomicUsize::new(0);

impl Name {
    pub fn new(text: &str) -> Name {
        // The middle bits: the map itself consumes the lowest and the highest.
        let shard = (FxBuildHasher.hash_one(text) >> 20) as usize % SHARDS;
        let mut names = TABLE[shard].lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(&name) = names.get(text) {
            return name;
        }
        let text: &'static str = Box::leak(text.into());
        let name = Name(Box::leak(Box::new(text)));
        names.insert(text, name);
        INTERNED_BYTES.fetch_add(text.len() + OVERHEAD, Ordering::Relaxed);
        name
    }

    /// About how much memory all names of this process take.
    pub fn interned_bytes() -> usize {
        INTERNED_BYTES.load(Ordering::Relaxed)
    }

    pub fn as_str(self) -> &'static str {
        self.0
    }

    /// Of a class's internal name: `java/util` for `java/util/Map$Entry`.
    pub fn package(self) -> &'static str {
        &self.as_str()[..self.bytes().rposition(|byte| byte == b'/').unwrap_or(0)]
    }

    /// A class's binary name: `java.util.Map$Entry` for `java/util/Map$Entry`.
    pub fn dotted(self) -> String {
        self.replace('/', ".")
    }
}

/// The [`Name`] of a string literal, interned on first use only.
#[macro_export]
macro_rules! name {
    ($text:expr) => {{
        static NAME: ::std::sync::OnceLock<$crate::Name> = ::std::sync::OnceLock::new();
        *NAME.get_or_init(|| $crate::Name::new(const { $text }))
    }};
}

impl ops::Deref for Name {
    type Target = str;

    fn deref(&self) -> &str {
        self.0
    }
}

impl PartialEq for Name {
    fn eq(&self, other: &Name) -> bool {
        ptr::eq(self.0, other.0)
    }
}

impl Eq for Name {}

impl PartialEq<&str> for Name {
    fn eq(&self, other: &&str) -> bool {
        self.0 == other
    }
}

/// Addresses differ from run to run: nothing that reaches the output may follow a hash map's order.
impl Hash for Name {
    fn hash<H: Hasher>(&self, state: &mut H) {
        ptr::hash(self.0, state);
    }
}

impl Ord for Name {
    fn cmp(&self, other: &Name) -> cmp::Ordering {
        self.0.cmp(other.0)
    }
}

impl PartialOrd for Name {
    fn partial_cmp(&self, other: &Name) -> Option<cmp::Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.0)
    }
}

impl fmt::Debug for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn equal_text_gives_one_name_on_every_thread() {
        let elsewhere = std::thread::spawn(|| Name::new(&String::from("shared"))).join().unwrap();
        assert_eq!(elsewhere, name!("shared"));
        assert_ne!(elsewhere, name!("other"));
    }
}
