//! Resolves the names in one class's declarations, and so makes its symbol.
//!
//! Of other Java classes it reads the trees, never the symbols. So classes may refer to each other in any way, no
//! thread waits for another, and a symbol does not depend on which were made before it.

mod annotations;
mod class;
mod constants;
mod generics;
mod hierarchy;
mod implicit;
mod lookup;
mod members;
mod scope;
mod signatures;

use std::cell::{Cell, RefCell};
use std::hash::Hash;
use std::rc::Rc;

use rustc_hash::FxHashMap;
use xbase_classpath::ClassSignature;
use xbase_common::Name;

use self::constants::FieldId;
use self::lookup::AnyClass;
use self::scope::{Region, TypeName};
use crate::constants::Value;
use crate::file::Declared;
use crate::{Environment, JavaClass, JavaSources};

/// How many questions may wait for the answer to another. It bounds the stack.
const MAXIMUM_DEPTH: usize = 64;

type Memo<K, V> = RefCell<FxHashMap<K, V>>;

struct Binder<'a> {
    sources: &'a JavaSources,
    environment: &'a dyn Environment,
    depth: Cell<usize>,
    classes: Memo<Name, Option<AnyClass<'a>>>,
    supertypes: Memo<Name, Rc<[Name]>>,
    generic_superclasses: Memo<Name, Option<ClassSignature>>,
    /// By the class and the region of it in which a simple name stands.
    type_names: Memo<(Name, Region, Name), Option<TypeName<'a>>>,
    modules: Memo<&'a [Name], Rc<[String]>>,
    constants: Memo<FieldId, Option<Value>>,
}

pub(crate) fn class<'a>(
    declared: Declared<'a>,
    sources: &'a JavaSources,
    environment: &'a dyn Environment,
) -> JavaClass {
    let binder = Binder {
        sources,
        environment,
        depth: Cell::new(0),
        classes: Memo::default(),
        supertypes: Memo::default(),
        generic_superclasses: Memo::default(),
        type_names: Memo::default(),
        modules: Memo::default(),
        constants: Memo::default(),
    };
    binder.bind_class(declared)
}

impl Binder<'_> {
    /// For a question that may lead back to itself. It then gets the default as its answer.
    fn memoize_acyclic<V: Clone + Default>(&self, memo: &Memo<Name, V>, key: Name, compute: impl FnOnce() -> V) -> V {
        memoize(memo, key, || {
            if self.depth.get() >= MAXIMUM_DEPTH {
                return V::default();
            }
            memo.borrow_mut().insert(key, V::default());
            self.nested(compute)
        })
    }

    fn nested<T>(&self, compute: impl FnOnce() -> T) -> T {
        self.depth.set(self.depth.get() + 1);
        let result = compute();
        self.depth.set(self.depth.get() - 1);
        result
    }
}

fn memoize<K: Hash + Eq, V: Clone>(memo: &Memo<K, V>, key: K, compute: impl FnOnce() -> V) -> V {
    if let Some(value) = memo.borrow().get(&key) {
        return value.clone();
    }
    let value = compute();
    memo.borrow_mut().insert(key, value.clone());
    value
}
