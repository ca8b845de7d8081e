//! What an editor learns from checking: facts, without any wording.

use xbase_common::{Name, Span};
use xbase_syntax::tree::Identifier;

use super::Target;
use crate::model::{Callee, Symbol};
use crate::types::{Type, Types};

#[derive(Clone, Debug, Default)]
pub struct Observations {
    /// In no order. Some text is checked more than once, and then occurs as often.
    pub names: Vec<ObservedName>,
    /// Each method of the file's classes, declared or inherited, with one that it overrides there.
    /// Also each dispatcher with each case that is a method of its own.
    pub overrides: Vec<[MemberUse; 2]>,
    pub in_scope: InScope,
}

#[derive(Clone, Debug)]
pub struct ObservedName {
    /// An operator or an index goes by the name of its method, and `new` by `<init>` with the span of its type.
    pub name: Identifier,
    pub meaning: Meaning,
    /// That of the variable, or of the value that a member gives here.
    pub type_name: Option<String>,
}

#[derive(Clone, Debug)]
pub enum Meaning {
    Variable {
        role: Role,
        declared: Span,
    },
    TypeParameter {
        declared: Span,
    },
    Class(Name),
    Member(MemberUse),
    /// The name in a member's declaration. All cases of a `dispatch` function declare what the first does.
    Declaration {
        member: MemberUse,
        first: Span,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Val,
    Var,
    /// Of a function, a closure, a loop, a `catch` or a `switch`.
    Parameter,
    /// Not declared in the source: `it`, `self`, `args` or a temporary.
    Implicit,
}

#[derive(Clone, Debug)]
pub struct MemberUse {
    pub owner: Name,
    pub symbol: Symbol,
    /// Its first parameter takes the receiver.
    pub is_extension: bool,
}

/// What could stand at the cursor.
#[derive(Clone, Debug, Default)]
pub struct InScope {
    pub variables: Vec<VariableInScope>,
    /// Each with the name that finds it: a getter has two.
    pub members: Vec<(Name, MemberUse)>,
    /// The methods that could be named after `override`, or the elements that an annotation could set.
    pub declared_methods: Vec<MemberUse>,
    pub type_paths: Vec<TypePathAtCursor>,
    pub call: Option<CallAtCursor>,
}

#[derive(Clone, Debug)]
pub struct VariableInScope {
    pub name: Name,
    pub role: Role,
    pub type_name: String,
}

/// The cursor is in a name that could be a class's.
#[derive(Clone, Debug)]
pub enum TypePathAtCursor {
    Simple {
        name: Span,
        type_parameters: Vec<Name>,
        /// The classes whose member classes are in scope.
        outers: Vec<Name>,
    },
    /// `prefix` starts the internal names under the qualifier: `java/util/` or `java/util/Map$`.
    Qualified { name: Span, prefix: String },
}

/// The innermost call that has the cursor between its parentheses.
#[derive(Clone, Debug)]
pub struct CallAtCursor {
    pub name: Name,
    pub parentheses: Span,
    pub arguments: Vec<Span>,
    pub overloads: Vec<MemberUse>,
}

impl Observations {
    pub(crate) fn append(&mut self, mut other: Observations) {
        self.names.append(&mut other.names);
        self.overrides.append(&mut other.overrides);
        let (own, mut other) = (&mut self.in_scope, other.in_scope);
        own.variables.append(&mut other.variables);
        own.members.append(&mut other.members);
        own.declared_methods.append(&mut other.declared_methods);
        own.type_paths.append(&mut other.type_paths);
        own.call = own.call.take().or(other.call);
    }
}

impl MemberUse {
    pub(crate) fn new(callee: Callee, is_extension: bool) -> MemberUse {
        MemberUse { owner: callee.owner().name, symbol: callee.to_symbol(), is_extension }
    }
}

impl From<Target<'_>> for Meaning {
    fn from(target: Target) -> Meaning {
        match target {
            Target::Class(class) => Meaning::Class(class.name),
            Target::Member { callee, is_extension, .. } => Meaning::Member(MemberUse::new(callee, is_extension)),
        }
    }
}

#[derive(Default)]
pub(super) struct Observer {
    names: Vec<(Identifier, Meaning, Option<Type>)>,
}

impl Observer {
    pub(super) fn add(&mut self, name: Identifier, meaning: Meaning, ty: Option<Type>) {
        self.names.push((name, meaning, ty));
    }

    pub(super) fn finish(self, types: &mut Types) -> Vec<ObservedName> {
        let observed = |(name, meaning, ty): (_, _, Option<Type>)| ObservedName {
            name,
            meaning,
            type_name: ty.map(|ty| types.show(&ty)),
        };
        self.names.into_iter().map(observed).collect()
    }
}
