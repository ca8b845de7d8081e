//! What the methods of the JDK and of the library do, as `library.txt` lists it.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;
use xbase_classpath::Method;
use xbase_common::{Flags, Name};

use crate::model::{Classes, Member};

/// The subject of a method is its receiver, or else its first argument. Any method may call the functions that it gets.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Verb {
    /// It reads only its operands, and its result may be anybody's.
    Reads,
    /// As `Reads`, and its result cannot be changed, if its elements cannot.
    Freezes,
    /// Its result is new.
    Makes,
    /// Its result is new, and holds the elements of its operands.
    Copies,
    /// Its result is an element of its subject.
    Gets,
    /// Its result may be its subject, or a view that writes through to it.
    Views,
    /// It changes its subject, and yields an element of it or no object.
    Changes,
    /// It changes its subject, and yields it.
    Chains,
    /// It uses up its subject, an iterator or a stream, and may yield the next stage.
    Consumes,
    /// It changes its third operand.
    Overwrites,
    /// It stores the result of its closure in its subject, and yields an element.
    Computes,
    /// It passes its subject to its closure, and yields it.
    Configures,
    /// It threads its second operand through its closure.
    Folds,
    /// It reads mutable state.
    Observes,
    Effect,
}

impl Verb {
    /// The position of the operand that it changes.
    pub(super) fn changed_operand(self) -> Option<usize> {
        match self {
            Verb::Changes | Verb::Chains | Verb::Consumes | Verb::Computes => Some(0),
            Verb::Overwrites => Some(2),
            _ => None,
        }
    }

    fn parse(word: &str) -> Verb {
        match word {
            "reads" => Verb::Reads,
            "freezes" => Verb::Freezes,
            "makes" => Verb::Makes,
            "copies" => Verb::Copies,
            "gets" => Verb::Gets,
            "views" => Verb::Views,
            "changes" => Verb::Changes,
            "chains" => Verb::Chains,
            "consumes" => Verb::Consumes,
            "overwrites" => Verb::Overwrites,
            "computes" => Verb::Computes,
            "configures" => Verb::Configures,
            "folds" => Verb::Folds,
            "observes" => Verb::Observes,
            "effect" => Verb::Effect,
            _ => unreachable!("library.txt has the verb `{word}`"),
        }
    }
}

#[derive(Default)]
struct Entry {
    is_immutable: bool,
    is_function: bool,
    methods: FxHashMap<&'static str, Verb>,
}

/// By the internal name of a class, or by a pattern that ends in `*`.
static ENTRIES: LazyLock<FxHashMap<String, Entry>> = LazyLock::new(|| {
    let mut entries: FxHashMap<String, Entry> = FxHashMap::default();
    let lines = include_str!("library.txt").lines().filter(|line| !line.starts_with('#'));
    for (head, methods) in lines.filter_map(|line| line.split_once(':')) {
        let (verb, classes) = head.split_once(' ').unwrap_or_default();
        for class in classes.split(' ') {
            let entry = entries.entry(internal_name(class)).or_default();
            entry.is_immutable |= verb == "immutable";
            entry.is_function |= verb == "function";
            entry.methods.extend(methods.split_whitespace().map(|method| (method, Verb::parse(verb))));
        }
    }
    entries
});

fn internal_name(class: &str) -> String {
    let name = match class.split_once('.') {
        Some(("lib", rest)) => format!("org.eclipse.xtext.xbase.lib.{rest}"),
        Some(("runtime", rest)) => format!("xbase.runtime.{rest}"),
        _ => class.to_owned(),
    };
    name.replace('.', "/")
}

/// The class's own entry, and then that of its outer class or its package.
fn entries_of(class: Name) -> impl Iterator<Item = &'static Entry> {
    let pattern = class.rfind(['/', '$']).and_then(|end| ENTRIES.get(&format!("{}*", &class[..=end])));
    ENTRIES.get(class.as_str()).into_iter().chain(pattern)
}

pub(super) fn is_immutable(class: Name) -> bool {
    entries_of(class).any(|entry| entry.is_immutable)
}

pub(super) fn is_function(class: Name) -> bool {
    entries_of(class).any(|entry| entry.is_function)
}

/// What is listed for the method, or for one that it overrides as a member of `class`.
pub(super) fn verb_of(classes: &Classes, class: Name, Member { owner, symbol }: Member<Method>) -> Option<Verb> {
    // Overloads with and without one may have as many parameters, as `new BigInteger(…)` has.
    if symbol.descriptor.contains("Ljava/util/Random;") {
        return Some(Verb::Effect);
    }
    let count = symbol.signature.parameters.len();
    let is_constructor = symbol.name == "<init>";
    let name = if is_constructor { "new" } else { symbol.name.as_str() };
    let with_count = format!("{name}/{count}");
    let listed = |class: Name, keys: &[&str]| {
        entries_of(class).find_map(|entry| keys.iter().find_map(|key| entry.methods.get(key).copied()))
    };
    let inherited = || {
        if is_constructor || symbol.flags.contains(Flags::STATIC) {
            return None;
        }
        classes.hierarchy(class).iter().find_map(|&ancestor| {
            let verb = listed(ancestor.name, &[&with_count, name])?;
            let methods = classes.declared_methods(ancestor, symbol.name);
            methods.iter().any(|method| method.signature.parameters.len() == count).then_some(verb)
        })
    };
    let any_other = || listed(owner.name, &["*"]).filter(|_| !symbol.descriptor.ends_with('V'));
    listed(owner.name, &[&with_count, name]).or_else(inherited).or_else(any_other)
}
