//! Which classes of a file lie inside which. The JVM wants the inner and the outer class to agree on that.

use std::iter;

use rustc_hash::FxHashMap;
use xbase_common::{Flags, Name};
use xbase_typed::{Class, Nesting};

/// An entry of `InnerClasses`.
#[derive(Clone, Copy)]
pub(crate) struct Nested {
    pub(crate) name: Name,
    pub(crate) nesting: Nesting,
    pub(crate) flags: Flags,
}

#[derive(Default)]
pub(crate) struct Nest {
    by_name: FxHashMap<Name, Nested>,
    by_outer: FxHashMap<Name, Vec<Nested>>,
}

impl Nest {
    pub(crate) fn add(&mut self, class: &Class) {
        if let Some(outer) = class.nesting.outer() {
            let nested = Nested { name: class.name, nesting: class.nesting, flags: class.flags };
            self.by_name.insert(class.name, nested);
            self.by_outer.entry(outer).or_default().push(nested);
        }
    }

    /// The classes around a class, itself, those directly inside it, and those that it mentions: each once, and after
    /// its outer class.
    pub(crate) fn inner_classes(&self, class: &Class) -> Vec<Nested> {
        let around = |inner: &&Nested| self.by_name.get(&inner.nesting.outer()?);
        let mut entries: Vec<Nested> = iter::successors(self.by_name.get(&class.name), around).copied().collect();
        entries.reverse();
        entries.extend(self.by_outer.get(&class.name).into_iter().flatten());
        for mentioned in &class.inner_classes {
            if entries.iter().all(|entry| entry.name != mentioned.name) {
                let nesting = Nesting::Member { outer: mentioned.outer, simple_name: mentioned.simple_name };
                entries.push(Nested { name: mentioned.name, nesting, flags: mentioned.flags });
            }
        }
        entries
    }
}
