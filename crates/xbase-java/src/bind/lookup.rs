//! One view of a class, whether it is a tree or a symbol of the environment.

use xbase_classpath::Class;
use xbase_common::{Flags, Name};

use super::{Binder, memoize};
use crate::file::{Declared, split_package};

#[derive(Clone, Copy)]
pub(super) enum AnyClass<'a> {
    Source(Declared<'a>),
    Symbol(&'a Class),
}

impl<'a> Binder<'a> {
    pub(super) fn find(&self, name: Name) -> Option<AnyClass<'a>> {
        memoize(&self.classes, name, || match self.sources.find(name) {
            Ok(Some(declared)) => Some(AnyClass::Source(declared)),
            _ => self.environment.class(name).map(AnyClass::Symbol),
        })
    }

    /// Those of its enclosing instances come first, as in a `ClassSignature`.
    pub(super) fn type_variables(&self, class: AnyClass<'a>) -> Vec<Name> {
        let outwards = std::iter::successors(Some(class), |class| self.find(class.enclosing_instance()?));
        let classes: Vec<_> = outwards.collect();
        classes.iter().rev().flat_map(|class| class.own_type_variables()).collect()
    }
}

impl<'a> AnyClass<'a> {
    pub(super) fn name(self) -> Name {
        match self {
            AnyClass::Source(declared) => declared.class.name,
            AnyClass::Symbol(symbol) => symbol.name,
        }
    }

    pub(super) fn package(self) -> &'static str {
        split_package(self.name().as_str()).0
    }

    pub(super) fn flags(self) -> Flags {
        match self {
            AnyClass::Source(declared) => declared.class.modifiers.flags,
            AnyClass::Symbol(symbol) => symbol.flags,
        }
    }

    /// The outer class of an inner class.
    pub(super) fn enclosing_instance(self) -> Option<Name> {
        let outer = match self {
            AnyClass::Source(declared) => declared.class.outer,
            AnyClass::Symbol(symbol) => symbol.nesting.map(|nesting| nesting.outer),
        };
        outer.filter(|_| !self.flags().contains(Flags::STATIC))
    }

    pub(super) fn own_type_variables(self) -> Vec<Name> {
        match self {
            AnyClass::Source(declared) => declared.class.type_parameters.iter().map(|it| it.name).collect(),
            AnyClass::Symbol(symbol) => symbol.type_parameters.iter().map(|it| it.name).collect(),
        }
    }

    pub(super) fn declared_member_class(self, simple_name: Name) -> Option<Name> {
        let members = match self {
            AnyClass::Source(declared) => &declared.class.members.classes,
            AnyClass::Symbol(symbol) => &symbol.member_classes,
        };
        let start = self.name().len() + "$".len();
        members.iter().copied().find(|member| member.get(start..) == Some(simple_name.as_str()))
    }

    /// The name, the number of parameters and the flags of each.
    pub(super) fn methods(self) -> Vec<(Name, usize, Flags)> {
        match self {
            AnyClass::Source(Declared { class, .. }) => {
                class.members.methods.iter().map(|it| (it.name, it.parameters.len(), it.modifiers.flags)).collect()
            }
            AnyClass::Symbol(symbol) => {
                symbol.methods.iter().map(|it| (it.name, it.signature.parameters.len(), it.flags)).collect()
            }
        }
    }
}

/// Whether code in `package` may import a class or member of `owner` that has these flags.
pub(super) fn is_importable(flags: Flags, owner: AnyClass<'_>, package: &str) -> bool {
    flags.contains(Flags::PUBLIC) || !flags.contains(Flags::PRIVATE) && owner.package() == package
}
