//! The annotations that Eclipse Xtend processes at compile time, and the members that they generate.

use xbase_common::Name;
use xbase_syntax::tree::Identifier;

/// An annotation of `org.eclipse.xtend.lib.annotations`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum BuiltIn {
    Accessors,
    Data,
    Delegate,
    EqualsHashCode,
    FinalFieldsConstructor,
    ToString,
}

impl BuiltIn {
    pub(crate) fn of(class: Name) -> Option<BuiltIn> {
        use BuiltIn::*;
        let name = class.strip_prefix("org/eclipse/xtend/lib/annotations/")?;
        let all = [Accessors, Data, Delegate, EqualsHashCode, FinalFieldsConstructor, ToString];
        all.into_iter().find(|annotation| annotation.name() == name)
    }

    pub(crate) fn name(self) -> &'static str {
        match self {
            BuiltIn::Accessors => "Accessors",
            BuiltIn::Data => "Data",
            BuiltIn::Delegate => "Delegate",
            BuiltIn::EqualsHashCode => "EqualsHashCode",
            BuiltIn::FinalFieldsConstructor => "FinalFieldsConstructor",
            BuiltIn::ToString => "ToString",
        }
    }
}

/// A method or a constructor that an annotation adds to its class.
#[derive(Clone, Copy)]
pub(crate) struct Generated {
    /// With the span of what it stems from: a field, a delegate or the class.
    pub(crate) name: Identifier,
    pub(crate) kind: GeneratedKind,
    pub(crate) is_deprecated: bool,
}

#[derive(Clone, Copy)]
pub(crate) enum GeneratedKind {
    Getter {
        field: Name,
    },
    Setter {
        field: Name,
    },
    /// It takes the arguments of the superclass's, and then the final fields that have no value.
    Constructor,
    Equals,
    HashCode,
    ToString,
    /// It passes its arguments to the delegate's method of the same name.
    Forwarder {
        delegate: Delegate,
        interface: Name,
        descriptor: Name,
    },
}

/// The member that `@Delegate` stands on.
#[derive(Clone, Copy)]
pub(crate) enum Delegate {
    Field(Name),
    Method { name: Name, descriptor: Name },
}

impl Generated {
    pub(crate) fn new(name: Identifier, kind: GeneratedKind) -> Generated {
        Generated { name, kind, is_deprecated: false }
    }
}
