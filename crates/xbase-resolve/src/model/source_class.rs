//! What only the source of a class can tell, beside its symbol.

use smallvec::SmallVec;
use xbase_common::{Dialect, Name};
use xbase_syntax::tree;

use super::{DefinitionId, DefinitionKind, Program};

#[derive(Default)]
pub(crate) struct SourceClass<'a> {
    pub(crate) file: usize,
    /// The index of the definition that declares it. A file's class may have none.
    pub(crate) definition: Option<usize>,
    pub(crate) outer: Option<Name>,
    /// Present for an anonymous class.
    pub(crate) site: Option<Site<'a>>,
    /// Whether its members are in scope for its code. A record or an enum without a body keeps its file's scope.
    pub(crate) opens_scope: bool,
    /// A supertype has been reported and left out, so any member may seem to be missing.
    pub(crate) lacks_supertype: bool,
}

/// Where an anonymous class stands.
#[derive(Clone, Copy)]
pub(crate) struct Site<'a> {
    /// The index of the definition in whose code it is.
    pub(crate) definition: usize,
    /// Those of the function there.
    pub(crate) type_parameters: &'a [tree::TypeParameter],
}

impl<'a> Program<'a> {
    /// The class, and then those around it.
    pub(crate) fn nest(&self, class: Name) -> impl Iterator<Item = Name> {
        std::iter::successors(Some(class), |class| self.source_classes.get(class)?.outer)
    }

    pub(crate) fn dialect_of(&self, class: Name) -> &'static Dialect {
        self.source_classes
            .get(&class)
            .and_then(|source| self.files.get(source.file))
            .map_or(&Dialect::XBASE, |file| file.dialect)
    }

    pub(crate) fn machine(&self, class: Name) -> Option<&'a tree::Machine> {
        let source = self.source_classes.get(&class)?;
        match self.files[source.file].definitions[source.definition?].kind {
            DefinitionKind::Machine(machine) => Some(machine),
            _ => None,
        }
    }

    pub(crate) fn is_anonymous(&self, class: Name) -> bool {
        self.source_classes.get(&class).is_some_and(|class| class.site.is_some())
    }

    /// The definitions that add members to a class, in order.
    pub(crate) fn members_of(&self, class: Name) -> impl Iterator<Item = DefinitionId> {
        self.source_classes.get(&class).into_iter().flat_map(move |source| {
            let indices = self.files[source.file].indices_in(class).filter(|&index| Some(index) != source.definition);
            indices.map(|index| DefinitionId { file: source.file, index })
        })
    }

    /// The lists of type parameters that a class's instances see, outermost first.
    pub(crate) fn type_parameters_of(&self, class: Name) -> SmallVec<[&'a [tree::TypeParameter]; 1]> {
        let Some(source) = self.source_classes.get(&class) else { return SmallVec::new() };
        let definitions = &self.files[source.file].definitions;
        if let Some(site) = source.site {
            let enclosing = &definitions[site.definition];
            let mut lists =
                if enclosing.has_instance() { self.type_parameters_of(enclosing.class) } else { SmallVec::new() };
            lists.push(site.type_parameters);
            return lists;
        }
        match source.definition.map(|index| &definitions[index].kind) {
            Some(DefinitionKind::Class(class)) => smallvec::smallvec![&class.type_parameters[..]],
            Some(DefinitionKind::Record(record)) => smallvec::smallvec![&record.type_parameters[..]],
            _ => SmallVec::new(),
        }
    }
}
