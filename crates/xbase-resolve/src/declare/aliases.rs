//! What the name of an alias or a constrained type stands for.
//!
//! Its class names the base type in a hidden field. The class of a constrained type also has two hidden methods.
//! Released jars hold these members, so their names never change.

use std::cell::RefCell;

use rustc_hash::FxHashMap;
use xbase_classpath::Class;
use xbase_common::{Name, Refinement, name};
use xbase_syntax::tree::{Alias, Tag};

use super::{Declared, with_scratch_resolver};
use crate::problems::AliasFault;
use crate::types::{Bindings, Type, Types};

const DEEPEST_ALIAS: usize = 200;

/// The field that marks the class of an alias. It has the base type.
pub(crate) fn base_field() -> Name {
    name!("alias$base")
}

/// The constant in which a constrained type keeps its range.
pub(crate) fn range_field() -> Name {
    name!("alias$range")
}

/// The constant that names the constrained type of a field, or of a record's component.
pub(crate) fn constraint_field(member: Name, is_component: bool) -> Name {
    Name::new(&format!("{member}${}", if is_component { "component" } else { "type" }))
}

/// Tells whether a value meets the constraint.
pub(crate) fn test_method() -> Name {
    name!("test$constraint")
}

/// Returns a value that meets the constraint, and throws for any other.
pub(crate) fn check_method() -> Name {
    name!("check$constraint")
}

/// Stands beside a `var` field of a constrained type, and checks what is assigned to it.
pub(crate) fn guard_method(field: Name) -> Name {
    Name::new(&format!("{field}$check"))
}

/// The type that the declaration `class` names, given its base.
pub(crate) fn tagged(types: &Types, class: Name, alias: &Alias, base: Type) -> Type {
    let refinement = match alias.tag {
        None => return base,
        Some(Tag::Extends) => Refinement::Subtag(class),
        Some(Tag::Super) => Refinement::Supertag(class),
    };
    types.note_refinement(refinement);
    Type::refined(refinement, base)
}

/// The aliases of the sources, expanded as they are first needed.
#[derive(Default)]
pub(crate) struct Aliases {
    expanded: RefCell<FxHashMap<Name, Declared>>,
    /// Those that are being expanded, outermost first.
    pending: RefCell<Vec<Name>>,
    faults: RefCell<FxHashMap<Name, AliasFault>>,
}

impl Aliases {
    pub(crate) fn fault_of(&self, alias: Name) -> Option<AliasFault> {
        self.faults.borrow().get(&alias).copied()
    }

    /// What a class stands for, if it is that of an alias.
    pub(crate) fn expand(&self, types: &Types, class: &Class) -> Option<Declared> {
        let marker = class.fields.first().filter(|field| field.name == base_field())?;
        let Some((file, alias)) = types.classes.program.alias(class.name) else {
            let is_constrained = class.methods.iter().any(|method| method.name == check_method());
            let ty = types.instantiate(&marker.signature, &Bindings::new());
            return Some(Declared { ty, constraint: is_constrained.then_some(class.name) });
        };
        if let Some(known) = self.expanded.borrow().get(&class.name) {
            return Some(known.clone());
        }
        if !self.enter(class.name) {
            return Some(Type::Error.into());
        }
        let Declared { mut ty, constraint: inherited } =
            with_scratch_resolver(types.classes, self, file, class.name, |resolver| {
                resolver.declared_type(&alias.base)
            });
        self.pending.borrow_mut().pop();

        if types.is_oversized(&ty) {
            self.faults.borrow_mut().insert(class.name, AliasFault::TooLarge);
            ty = Type::Error;
        }
        let ty = tagged(types, class.name, alias, ty);
        let is_constrained = alias.condition.is_some() || inherited.is_some();
        let declared = Declared { ty, constraint: is_constrained.then_some(class.name) };
        self.expanded.borrow_mut().insert(class.name, declared.clone());
        Some(declared)
    }

    /// Starts to expand an alias, unless that would not end.
    fn enter(&self, alias: Name) -> bool {
        let mut pending = self.pending.borrow_mut();
        let (culprits, fault) = match pending.iter().position(|&other| other == alias) {
            Some(start) => (&pending[start..], AliasFault::Cyclic),
            None if pending.len() > DEEPEST_ALIAS => (&pending[..], AliasFault::TooDeep),
            None => {
                pending.push(alias);
                return true;
            }
        };
        self.faults.borrow_mut().extend(culprits.iter().map(|&culprit| (culprit, fault)));
        false
    }
}
