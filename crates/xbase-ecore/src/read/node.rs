//! An element of a metamodel, in Ecore's terms.

use rustc_hash::FxHashSet;
use xbase_common::Span;

use super::links::End;
use super::xml::Element;
use super::{BuiltIn, Kind, Metamodels};

#[derive(Clone, Copy)]
pub(crate) struct Node<'m> {
    pub(super) metamodels: &'m Metamodels<'m>,
    pub(crate) file: usize,
    pub(crate) index: usize,
}

/// What a reference leads to.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Target<'m> {
    Node(Node<'m>),
    BuiltIn(BuiltIn),
}

impl PartialEq for Node<'_> {
    fn eq(&self, other: &Self) -> bool {
        (self.file, self.index) == (other.file, other.index)
    }
}

impl<'m> Target<'m> {
    pub(crate) fn node(self) -> Option<Node<'m>> {
        match self {
            Target::Node(node) => Some(node),
            Target::BuiltIn(_) => None,
        }
    }

    pub(crate) fn kind(self) -> Kind {
        match self {
            Target::Node(node) => node.kind(),
            Target::BuiltIn(BuiltIn::Class(_)) => Kind::Class,
            Target::BuiltIn(BuiltIn::DataType(_)) => Kind::DataType,
        }
    }

    /// The Java type of a data type, or of a class that stands for one.
    pub(crate) fn instance_type(self) -> Option<String> {
        match self {
            Target::Node(node) => node.instance_type(),
            Target::BuiltIn(BuiltIn::Class("EStringToStringMapEntry")) => Some(MAP_ENTRY.into()),
            Target::BuiltIn(BuiltIn::Class(_)) => None,
            Target::BuiltIn(BuiltIn::DataType(ty)) => Some(ty.into()),
        }
    }

    pub(crate) fn is_map_entry(self) -> bool {
        self.kind() == Kind::Class && self.instance_type().is_some_and(|ty| ty == MAP_ENTRY)
    }
}

const MAP_ENTRY: &str = "java.util.Map.Entry";

impl<'m> Node<'m> {
    pub(super) fn element(self) -> &'m Element<'m> {
        &self.metamodels.files[self.file].elements[self.index]
    }

    pub(crate) fn kind(self) -> Kind {
        self.metamodels.files[self.file].kinds[self.index]
    }

    pub(crate) fn value(self, attribute: &str) -> Option<&'m str> {
        self.element().attribute(attribute).map(|it| it.value.as_str())
    }

    pub(crate) fn name(self) -> &'m str {
        self.value("name").unwrap_or_default()
    }

    pub(crate) fn is(self, flag: &str) -> bool {
        self.value(flag) == Some("true")
    }

    pub(crate) fn number(self, attribute: &str) -> Option<i32> {
        self.value(attribute)?.parse().ok()
    }

    /// That of its name, or else of its tag.
    pub(crate) fn span(self) -> Span {
        self.span_of("name")
    }

    /// That of an attribute or a link, or else of its tag.
    pub(crate) fn span_of(self, attribute: &str) -> Span {
        let link = || self.metamodels.files[self.file].links.get(&self.index)?.iter().find(|it| it.role == attribute);
        let written = self.element().attribute(attribute).map(|it| it.span);
        written.or_else(|| link().map(|it| it.span)).unwrap_or(self.element().span)
    }

    pub(crate) fn parent(self) -> Option<Node<'m>> {
        self.element().parent.map(|index| Node { index, ..self })
    }

    pub(crate) fn children(self, tag: &str) -> impl Iterator<Item = Node<'m>> {
        let all = self.element().children.iter().map(move |&index| Node { index, ..self });
        all.filter(move |child| child.element().tag == tag)
    }

    pub(crate) fn targets(self, role: &str) -> impl Iterator<Item = Target<'m>> {
        let links = self.metamodels.files[self.file].links.get(&self.index).into_iter().flatten();
        links.filter(move |link| link.role == role).map(move |link| match link.end {
            End::Element { file, index } => Target::Node(Node { file, index, ..self }),
            End::BuiltIn(classifier) => Target::BuiltIn(classifier),
        })
    }

    pub(crate) fn target(self, role: &str) -> Option<Target<'m>> {
        self.targets(role).next()
    }

    pub(crate) fn instance_type(self) -> Option<String> {
        let written = self.value("instanceTypeName").or(self.value("instanceClassName"));
        written.filter(|name| !name.is_empty()).map(|name| name.replace('$', "."))
    }

    /// Of a feature: its classifier or its type parameter.
    pub(crate) fn type_of(self) -> Option<Target<'m>> {
        let generic = self.children("eGenericType").next();
        generic.map_or(self.target("eType"), |it| it.target("eClassifier").or(it.target("eTypeParameter")))
    }

    pub(crate) fn is_many(self) -> bool {
        self.number("upperBound").is_some_and(|bound| bound == -1 || bound > 1)
    }

    pub(crate) fn features(self) -> impl Iterator<Item = Node<'m>> {
        self.children("eStructuralFeatures")
    }

    pub(crate) fn supertypes(self) -> Vec<Target<'m>> {
        let generic: Vec<_> = self.children("eGenericSuperTypes").filter_map(|it| it.target("eClassifier")).collect();
        if generic.is_empty() { self.targets("eSuperTypes").collect() } else { generic }
    }

    /// Each once, the nearest first. A class is its own ancestor only in a cycle.
    pub(crate) fn ancestors(self) -> Vec<Target<'m>> {
        let (mut found, mut seen, mut next) = (Vec::new(), FxHashSet::default(), 0);
        let mut current = Some(self);
        loop {
            let supertypes = current.map(Node::supertypes).unwrap_or_default().into_iter();
            found.extend(supertypes.filter(|it| it.node().is_none_or(|node| seen.insert((node.file, node.index)))));
            let Some(ancestor) = found.get(next) else { return found };
            (current, next) = (ancestor.node(), next + 1);
        }
    }

    /// The class of Ecore's that its first supertypes lead to, if that has features.
    pub(crate) fn ecore_base(self) -> Option<&'static str> {
        let first = |target: &Target<'m>| target.node()?.supertypes().first().copied();
        // A way that is longer goes round in a cycle.
        match std::iter::successors(Some(Target::Node(self)), first).take(self.ancestors().len() + 1).last()? {
            Target::BuiltIn(BuiltIn::Class(name)) if name != "EObject" => Some(name),
            _ => None,
        }
    }

    /// Whether it is a class that gets an interface.
    pub(crate) fn has_interface(self) -> bool {
        self.kind() == Kind::Class && !Target::Node(self).is_map_entry()
    }

    pub(crate) fn is_concrete(self) -> bool {
        self.has_interface() && !self.is("abstract") && !self.is("interface")
    }
}
