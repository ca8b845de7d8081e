//! From the texts of some metamodels to their elements, with every reference resolved.

mod library;
mod links;
mod node;
mod schema;
mod xml;

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;
use xbase_common::{Diagnostic, Source};

pub(crate) use self::library::{BuiltIn, Library};
pub(crate) use self::node::{Node, Target};
pub(crate) use self::schema::Kind;
use self::xml::Element;
pub use self::xml::declared_encoding;

/// Files go by their indices.
pub(crate) struct Metamodels<'a> {
    pub(crate) files: Vec<File<'a>>,
}

pub(crate) struct File<'a> {
    pub(crate) source: &'a Source,
    /// Empty if it is no XML.
    elements: Vec<Element<'a>>,
    kinds: Vec<Kind>,
    /// What the references of each element lead to, in order.
    links: FxHashMap<usize, Vec<links::Link>>,
    /// What it calls each document that it refers to.
    pub(crate) addresses: BTreeMap<String, Document>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Document {
    File(usize),
    Library(Library),
}

impl<'a> Metamodels<'a> {
    /// With the errors of each file.
    pub(crate) fn read(sources: &[&'a Source]) -> (Metamodels<'a>, Vec<Vec<Diagnostic>>) {
        let (files, mut errors): (_, Vec<_>) = sources.iter().map(|source| File::read(source)).unzip();
        let mut metamodels = Metamodels { files };
        links::resolve(&mut metamodels, &mut errors);
        (metamodels, errors)
    }

    pub(crate) fn nodes(&self, file: usize) -> impl Iterator<Item = Node<'_>> {
        (0..self.files[file].elements.len()).map(move |index| Node { metamodels: self, file, index })
    }

    /// In the order of the text.
    pub(crate) fn packages(&self, file: usize) -> impl Iterator<Item = Node<'_>> {
        self.nodes(file).filter(|node| node.kind() == Kind::Package)
    }

    pub(crate) fn roots(&self, file: usize) -> impl Iterator<Item = Node<'_>> {
        self.packages(file).filter(|package| package.parent().is_none_or(|parent| parent.kind() != Kind::Package))
    }

    pub(crate) fn refers_to(&self, file: usize, other: usize) -> bool {
        self.files[file].addresses.values().any(|&document| document == Document::File(other))
    }

    /// The file, and all that it refers to in any number of steps.
    pub(crate) fn needed_by(&self, file: usize) -> Vec<usize> {
        self.closure(file, |from, to| self.refers_to(from, to))
    }

    /// The file, and all that steps lead to.
    pub(crate) fn closure(&self, file: usize, is_step: impl Fn(usize, usize) -> bool) -> Vec<usize> {
        let (mut found, mut next) = (vec![file], 0);
        while let Some(&from) = found.get(next) {
            let further: Vec<_> =
                (0..self.files.len()).filter(|&to| is_step(from, to) && !found.contains(&to)).collect();
            found.extend(further);
            next += 1;
        }
        found
    }
}

impl<'a> File<'a> {
    fn read(source: &'a Source) -> (File<'a>, Vec<Diagnostic>) {
        let (links, addresses) = Default::default();
        let mut file = File { source, elements: Vec::new(), kinds: Vec::new(), links, addresses };
        let mut errors = Vec::new();
        match xml::parse(source.text()) {
            Ok(elements) => (file.kinds, file.elements) = (schema::classify(&elements, &mut errors), elements),
            Err(error) => errors.push(*error),
        }
        (file, errors)
    }
}
