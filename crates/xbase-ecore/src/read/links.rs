//! Resolves references such as `#//Book`, `base.ecore#//Item/shop` and `ecore:EDataType http://…/Ecore#//EInt`.
//!
//! They lead only to the given files and to EMF's own packages. Nothing is fetched.

use std::path::{Component, Path, PathBuf};

use rustc_hash::FxHashMap;
use xbase_common::{Diagnostic, Span};

use super::schema::LINKS;
use super::{BuiltIn, Document, Kind, Library, Metamodels, Node};
use crate::codes;

pub(super) struct Link {
    /// Such as `eType`.
    pub(super) role: &'static str,
    pub(super) end: End,
    pub(super) span: Span,
}

#[derive(Clone, Copy)]
pub(super) enum End {
    Element { file: usize, index: usize },
    BuiltIn(BuiltIn),
}

/// A reference as it is written.
struct Written<'m> {
    owner: usize,
    role: &'static str,
    address: &'m str,
    fragment: &'m str,
    span: Span,
}

struct Resolver<'m> {
    metamodels: &'m Metamodels<'m>,
    /// By file, parent and name. Without a parent, by `xmi:id`.
    named: FxHashMap<(usize, Option<usize>, &'m str), usize>,
}

pub(super) fn resolve(metamodels: &mut Metamodels, errors: &mut [Vec<Diagnostic>]) {
    let is_broken: Vec<bool> = errors.iter().map(|errors| !errors.is_empty()).collect();
    let (resolver, mut links, mut addresses) = (Resolver::new(metamodels), Vec::new(), Vec::new());
    for file in (0..metamodels.files.len()).filter(|&file| !is_broken[file]) {
        let mut documents = FxHashMap::default();
        for written in metamodels.nodes(file).flat_map(written_in) {
            let is_first = !documents.contains_key(written.address);
            match *documents.entry(written.address).or_insert_with(|| resolver.document(file, written.address)) {
                // Its own error speaks for it.
                Some(Document::File(other)) if is_broken[other] => {}
                Some(document) => match resolver.end(document, written.fragment) {
                    Some(end) => {
                        links.push((file, written.owner, Link { role: written.role, end, span: written.span }))
                    }
                    None => errors[file].push(unknown_element(&written)),
                },
                None if is_first => errors[file].push(unknown_document(&written)),
                None => {}
            }
        }
        addresses.extend(documents.into_iter().filter_map(|(address, it)| Some((file, address.to_owned(), it?))));
    }
    for (file, owner, link) in links {
        metamodels.files[file].links.entry(owner).or_default().push(link);
    }
    for (file, address, document) in addresses.into_iter().filter(|(_, address, _)| !address.is_empty()) {
        metamodels.files[file].addresses.insert(address, document);
    }
}

fn written_in(node: Node<'_>) -> Vec<Written<'_>> {
    let element = node.element();
    let (owner, attributes): (_, Vec<_>) = match (node.kind(), element.parent) {
        (Kind::Other, _) => return Vec::new(),
        (Kind::Link, Some(parent)) => {
            (parent, element.attribute("href").map(|it| (element.tag, it)).into_iter().collect())
        }
        _ => (node.index, element.attributes.iter().map(|it| (it.name, it)).collect()),
    };
    let mut found = Vec::new();
    for (name, attribute) in attributes {
        let Some(role) = LINKS.into_iter().find(|&role| role == name) else { continue };
        // A word such as `ecore:EClass` only gives the type of the next one.
        for word in attribute.value.split_whitespace().filter(|word| word.contains('#') || !word.contains(':')) {
            let (address, fragment) = word.split_once('#').unwrap_or(("", word));
            found.push(Written { owner, role, address, fragment, span: attribute.span });
        }
    }
    found
}

impl<'m> Resolver<'m> {
    fn new(metamodels: &'m Metamodels<'m>) -> Resolver<'m> {
        let mut named = FxHashMap::default();
        for node in (0..metamodels.files.len()).flat_map(|file| metamodels.nodes(file)) {
            let (name, id) = (node.value("name").map(|it| (node.element().parent, it)), node.value("xmi:id"));
            for (parent, key) in name.filter(|(parent, _)| parent.is_some()).into_iter().chain(id.map(|id| (None, id)))
            {
                named.entry((node.file, parent, key)).or_insert(node.index);
            }
        }
        Resolver { metamodels, named }
    }

    /// By its path, by a namespace in it, or else by the end of its path, as for `platform:/resource/…`.
    fn document(&self, from: usize, address: &str) -> Option<Document> {
        if address.is_empty() {
            return Some(Document::File(from));
        }
        if let Some(library) = Library::at(address) {
            return Some(Document::Library(library));
        }
        let (files, address_path) = (0..self.metamodels.files.len(), PathBuf::from(address.replace("%20", " ")));
        let path_of = |file: usize| normalized(Path::new(self.metamodels.files[file].source.path()));
        let relative = normalized(&path_of(from).with_file_name(&address_path));
        let has_namespace = |&file: &usize| self.metamodels.packages(file).any(|it| it.value("nsURI") == Some(address));
        let common_end = |&file: &usize| {
            path_of(file).iter().rev().zip(address_path.iter().rev()).take_while(|(one, other)| one == other).count()
        };
        let exact = files.clone().find(|&file| path_of(file) == relative).or_else(|| files.clone().find(has_namespace));
        exact.or_else(|| files.filter(|file| common_end(file) > 0).max_by_key(common_end)).map(Document::File)
    }

    /// A fragment is an `xmi:id`, or a path from a root by names or positions: `/0/sub/Book`, `//@eClassifiers.2`.
    fn end(&self, document: Document, fragment: &str) -> Option<End> {
        let file = match document {
            Document::Library(library) => return library.classifier(fragment.strip_prefix("//")?).map(End::BuiltIn),
            Document::File(file) => file,
        };
        let Some(path) = fragment.strip_prefix('/') else {
            return Some(End::Element { file, index: *self.named.get(&(file, None, fragment))? });
        };
        let mut steps = path.split('/');
        let root = steps.next().filter(|root| !root.is_empty()).map_or(Some(0), |root| root.parse().ok())?;
        let mut node = self.metamodels.roots(file).nth(root)?;
        for step in steps {
            node = match step.strip_prefix('@').map(|part| part.split_once('.').unwrap_or((part, "0"))) {
                Some((tag, position)) => node.children(tag).nth(position.parse().ok()?)?,
                None => self.child_named(node, step)?,
            };
        }
        Some(End::Element { file, index: node.index })
    }

    /// `name.1` is the second of that name, as among overloaded operations.
    fn child_named(&self, parent: Node<'m>, step: &str) -> Option<Node<'m>> {
        if let Some(&index) = self.named.get(&(parent.file, Some(parent.index), step)) {
            return Some(Node { index, ..parent });
        }
        let (name, position) = step.rsplit_once('.')?;
        let children = parent.element().children.iter().map(|&index| Node { index, ..parent });
        children.filter(|child| child.name() == name).nth(position.parse().ok()?)
    }
}

/// Without `.`, and with as few `..` as can be.
fn normalized(path: &Path) -> PathBuf {
    let mut normal = PathBuf::new();
    for part in path.components().filter(|&part| part != Component::CurDir) {
        if part == Component::ParentDir && normal.file_name().is_some() {
            normal.pop();
        } else {
            normal.push(part);
        }
    }
    normal
}

fn unknown_document(written: &Written) -> Diagnostic {
    let message = format!("no metamodel among the sources is `{}`", written.address);
    Diagnostic::new(codes::INVALID_METAMODEL, written.span, message).help("compile its `.ecore` file with this one")
}

fn unknown_element(written: &Written) -> Diagnostic {
    let message = format!("`{}#{}` leads to nothing", written.address, written.fragment);
    Diagnostic::new(codes::INVALID_METAMODEL, written.span, message)
}
