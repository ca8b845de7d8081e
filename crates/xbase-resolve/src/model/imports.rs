//! What a file imports, and the lookup of class names through that.

use std::sync::atomic::{AtomicBool, Ordering};

use rustc_hash::FxHashMap;
use xbase_classpath::Class;
use xbase_common::{Flags, Name, Origin, Span};
use xbase_syntax::tree::Identifier;

use super::Classes;

const IMPLICIT_PACKAGES: [&str; 2] = ["java/lang/", "org/eclipse/xtext/xbase/lib/"];

/// Each `usize` is an index into `uses`.
#[derive(Default)]
pub(crate) struct Imports {
    /// By simple name. The class is absent where the import failed, so that its uses are not reported again.
    pub(crate) classes: FxHashMap<Name, (Option<Name>, usize)>,
    /// Of wildcard imports: a package and a slash, or a class and a dollar sign.
    pub(crate) prefixes: Vec<(String, usize)>,
    pub(crate) statics: Vec<StaticImport>,
    /// Some import that could have supplied any name has failed.
    pub(crate) is_incomplete: bool,
    uses: Vec<ImportUse>,
}

struct ImportUse {
    span: Span,
    origin: Origin,
    is_used: AtomicBool,
}

pub(crate) struct StaticImport {
    pub(crate) class: Name,
    /// Absent for `.*`.
    pub(crate) member: Option<Name>,
    pub(crate) is_extension: bool,
    pub(crate) index: usize,
}

pub(crate) enum ClassLookup<'p> {
    Found(&'p Class),
    Ambiguous(Name, Name),
    /// Its import has been reported.
    Broken,
    Absent,
}

impl Imports {
    /// Gives the index of a further import.
    pub(crate) fn register(&mut self, span: Span, origin: Origin) -> usize {
        self.uses.push(ImportUse { span, origin, is_used: AtomicBool::new(false) });
        self.uses.len() - 1
    }

    pub(crate) fn mark_used(&self, index: usize) {
        self.uses[index].is_used.store(true, Ordering::Relaxed);
    }

    pub(crate) fn unused(&self) -> impl Iterator<Item = (Span, Origin)> {
        self.uses.iter().filter(|it| !it.is_used.load(Ordering::Relaxed)).map(|it| (it.span, it.origin))
    }

    /// The class that a simple name means in a file of that package.
    pub(crate) fn class<'p>(&self, classes: &Classes<'p>, package: &str, name: Name) -> ClassLookup<'p> {
        if let Some(lookup) = self.class_imported_by_name(classes, name) {
            return lookup;
        }
        let separator = if package.is_empty() { "" } else { "/" };
        if let Some(class) = classes.find(Name::new(&[package, separator, &name].concat())) {
            return ClassLookup::Found(class);
        }
        let visible_under = |prefix: &str| {
            let class = classes.find(Name::new(&[prefix, &name].concat()))?;
            (class.flags.contains(Flags::PUBLIC) || class.name.package() == package).then_some(class)
        };
        let mut found = self.prefixes.iter().filter_map(|(prefix, index)| Some((visible_under(prefix)?, *index)));
        let Some((class, index)) = found.next() else {
            return IMPLICIT_PACKAGES
                .into_iter()
                .find_map(visible_under)
                .map_or(ClassLookup::Absent, ClassLookup::Found);
        };
        self.mark_used(index);
        match found.find(|(other, _)| other.name != class.name) {
            Some((rival, _)) => ClassLookup::Ambiguous(class.name, rival.name),
            None => ClassLookup::Found(class),
        }
    }

    /// `Map$Entry` is found through an import of `Map`.
    fn class_imported_by_name<'p>(&self, classes: &Classes<'p>, name: Name) -> Option<ClassLookup<'p>> {
        let (&(imported, index), suffix) = match self.classes.get(&name) {
            Some(import) => (import, ""),
            None => {
                let (outer, suffix) = name.split_at(name.find('$').filter(|&at| at > 0)?);
                (self.classes.get(&Name::new(outer))?, suffix)
            }
        };
        self.mark_used(index);
        let Some(imported) = imported else { return Some(ClassLookup::Broken) };
        let class = if suffix.is_empty() { imported } else { Name::new(&[&imported, suffix].concat()) };
        Some(classes.find(class).map_or(ClassLookup::Absent, ClassLookup::Found))
    }
}

/// The path as it was written.
pub(crate) fn path_text(path: &[Identifier]) -> String {
    path.iter().map(|part| part.name.as_str()).collect::<Vec<_>>().join(".")
}
