//! Fields and methods, each with the class that declares it.

use xbase_classpath::{Class, ClassSignature, Field, Method, TypeSignature};
use xbase_common::{Flags, Name, Purity, name};

#[derive(Clone, Debug)]
pub enum Symbol {
    Method(Method),
    Field(Field),
}

pub(crate) struct Member<'p, T> {
    pub(crate) owner: &'p Class,
    pub(crate) symbol: &'p T,
}

impl<T> Clone for Member<'_, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Member<'_, T> {}

/// A member, and what a call does with it.
#[derive(Clone, Copy)]
pub(crate) enum Callee<'p> {
    Method(Member<'p, Method>),
    Load(Member<'p, Field>),
    Store(Member<'p, Field>),
}

/// What no two members of a program may share.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct MemberKey {
    owner: Name,
    name: Name,
    /// Absent for a field.
    parameters: Option<&'static str>,
}

impl MemberKey {
    pub(crate) fn of(owner: Name, symbol: &Symbol) -> MemberKey {
        match symbol {
            Symbol::Method(method) => MemberKey::of_method(owner, method),
            Symbol::Field(field) => MemberKey { owner, name: field.name, parameters: None },
        }
    }

    pub(crate) fn of_method(owner: Name, method: &Method) -> MemberKey {
        MemberKey { owner, name: method.name, parameters: Some(parameter_part(method)) }
    }
}

impl Symbol {
    pub fn name(&self) -> Name {
        match self {
            Symbol::Method(method) => method.name,
            Symbol::Field(field) => field.name,
        }
    }

    pub fn flags(&self) -> Flags {
        match self {
            Symbol::Method(method) => method.flags,
            Symbol::Field(field) => field.flags,
        }
    }

    pub(crate) fn set_deprecated(&mut self, is_deprecated: bool) {
        match self {
            Symbol::Method(method) => method.deprecated = is_deprecated,
            Symbol::Field(field) => field.deprecated = is_deprecated,
        }
    }

    pub(crate) fn set_purity(&mut self, purity: Option<Purity>) {
        if let (Symbol::Method(method), Some(purity)) = (self, purity) {
            method.effects = purity.into();
        }
    }

    /// The same member, with `Object` as its type or its result.
    pub(crate) fn into_untyped(mut self) -> Symbol {
        let object = TypeSignature::Class(ClassSignature::raw(super::object()));
        match &mut self {
            Symbol::Method(method) => {
                method.descriptor = Name::new(&format!("{})Ljava/lang/Object;", parameter_part(method)));
                method.signature.result = object;
            }
            Symbol::Field(field) => {
                (field.descriptor, field.signature, field.constant) = (name!("Ljava/lang/Object;"), object, None);
            }
        }
        self
    }

    pub(crate) fn descriptor(&self) -> Name {
        match self {
            Symbol::Method(method) => method.descriptor,
            Symbol::Field(field) => field.descriptor,
        }
    }
}

impl<'p> Callee<'p> {
    pub(crate) fn owner(self) -> &'p Class {
        match self {
            Callee::Method(method) => method.owner,
            Callee::Load(field) | Callee::Store(field) => field.owner,
        }
    }

    pub(crate) fn name(self) -> Name {
        match self {
            Callee::Method(method) => method.symbol.name,
            Callee::Load(field) | Callee::Store(field) => field.symbol.name,
        }
    }

    pub(crate) fn flags(self) -> Flags {
        match self {
            Callee::Method(method) => method.symbol.flags,
            Callee::Load(field) | Callee::Store(field) => field.symbol.flags,
        }
    }

    pub(crate) fn descriptor(self) -> Name {
        match self {
            Callee::Method(method) => method.symbol.descriptor,
            Callee::Load(field) | Callee::Store(field) => field.symbol.descriptor,
        }
    }

    pub(crate) fn is_deprecated(self) -> bool {
        match self {
            Callee::Method(method) => method.symbol.deprecated,
            Callee::Load(field) | Callee::Store(field) => field.symbol.deprecated,
        }
    }

    pub(crate) fn is_same_member(self, other: Callee) -> bool {
        (self.owner().name, self.name(), self.descriptor()) == (other.owner().name, other.name(), other.descriptor())
    }

    pub(crate) fn is_constructor(self) -> bool {
        self.name() == name!("<init>")
    }

    /// How many of its parameters the written arguments must fill. An extension's receiver fills the first.
    pub(crate) fn arity(self, is_extension: bool) -> usize {
        match self {
            Callee::Method(method) => method.symbol.signature.parameters.len() - usize::from(is_extension),
            Callee::Load(_) => 0,
            Callee::Store(_) => 1,
        }
    }

    pub(crate) fn is_varargs(self, is_extension: bool) -> bool {
        let Callee::Method(Member { symbol, .. }) = self else { return false };
        let ends_in_array = matches!(symbol.signature.parameters.last(), Some(TypeSignature::Array(_)));
        symbol.flags.contains(Flags::VARARGS) && ends_in_array && self.arity(is_extension) > 0
    }

    /// The same use of the member, now that its symbol is complete.
    pub(crate) fn with_symbol(self, symbol: &'p Symbol) -> Option<Callee<'p>> {
        let owner = self.owner();
        match (self, symbol) {
            (Callee::Method(_), Symbol::Method(symbol)) => Some(Callee::Method(Member { owner, symbol })),
            (Callee::Load(_), Symbol::Field(symbol)) => Some(Callee::Load(Member { owner, symbol })),
            (Callee::Store(_), Symbol::Field(symbol)) => Some(Callee::Store(Member { owner, symbol })),
            _ => None,
        }
    }

    pub(crate) fn to_symbol(self) -> Symbol {
        match self {
            Callee::Method(method) => Symbol::Method(method.symbol.clone()),
            Callee::Load(field) | Callee::Store(field) => Symbol::Field(field.symbol.clone()),
        }
    }
}

/// The descriptor up to its result: what must differ between overloads.
pub(crate) fn parameter_part(method: &Method) -> &'static str {
    let descriptor = method.descriptor.as_str();
    descriptor.bytes().rposition(|byte| byte == b')').map_or(descriptor, |end| &descriptor[..end])
}
