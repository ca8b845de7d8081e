use std::hash::BuildHasher;
use std::sync::{OnceLock, PoisonError, RwLock};

use rustc_hash::{FxBuildHasher, FxHashMap};
use xbase_common::Name;

const SHARDS: usize = 16;

/// Computes each name's value once, whichever thread asks first, and lends it for as long as the cache lives.
pub struct Cache<T> {
    slots: [RwLock<FxHashMap<Name, usize>>; SHARDS],
    values: boxcar::Vec<OnceLock<T>>,
}

impl<T> Cache<T> {
    pub fn get_or_compute(&self, name: Name, compute: impl FnOnce() -> T) -> &T {
        let shard = &self.slots[(FxBuildHasher.hash_one(name) >> 20) as usize % SHARDS];
        let known = shard.read().unwrap_or_else(PoisonError::into_inner).get(&name).copied();
        let slot = known.unwrap_or_else(|| {
            let mut shard = shard.write().unwrap_or_else(PoisonError::into_inner);
            *shard.entry(name).or_insert_with(|| self.values.push(OnceLock::new()))
        });
        // No lock is held here, so a slow class delays only the threads that want it.
        self.values[slot].get_or_init(compute)
    }
}

impl<T> Default for Cache<T> {
    fn default() -> Self {
        Cache { slots: Default::default(), values: boxcar::Vec::new() }
    }
}
