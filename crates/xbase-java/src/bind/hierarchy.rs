//! Supertypes, and what is inherited from them.

use std::rc::Rc;

use rustc_hash::FxHashSet;
use xbase_classpath::ClassSignature;
use xbase_common::{Flags, Name, name};

use super::Binder;
use super::lookup::{AnyClass, is_importable};
use super::scope::Scope;
use crate::syntax::tree::{self, ClassKind};

impl<'a> Binder<'a> {
    /// The superclass first. Their arguments are left unresolved, as those may name what the class inherits.
    pub(super) fn supertypes(&self, class: AnyClass<'a>) -> Rc<[Name]> {
        self.memoize_acyclic(&self.supertypes, class.name(), || match class {
            AnyClass::Symbol(symbol) => symbol.superclass.iter().chain(&symbol.interfaces).map(|it| it.name).collect(),
            AnyClass::Source(declared) => {
                let tree::Class { superclass, interfaces, .. } = declared.class;
                let written = superclass.iter().chain(interfaces);
                let resolved = written.filter_map(|ty| self.resolve_class(Scope::header(declared), &ty.path));
                implicit_superclass(declared.class).into_iter().chain(resolved.map(AnyClass::name)).collect()
            }
        })
    }

    pub(super) fn generic_superclass(&self, class: AnyClass<'a>) -> Option<ClassSignature> {
        self.memoize_acyclic(&self.generic_superclasses, class.name(), || match class {
            AnyClass::Symbol(symbol) => symbol.superclass.clone(),
            AnyClass::Source(declared) => match &declared.class.superclass {
                Some(written) => Some(self.class_signature(Scope::header(declared), written)),
                None => implicit_superclass(declared.class).map(ClassSignature::raw),
            },
        })
    }

    /// Visits a class and its ancestors once each, but not the supertypes of those for which `visit` is false.
    pub(super) fn walk_hierarchy(&self, class: AnyClass<'a>, mut visit: impl FnMut(AnyClass<'a>) -> bool) {
        let (mut pending, mut seen) = (vec![class], FxHashSet::default());
        while let Some(class) = pending.pop() {
            if seen.insert(class.name()) && visit(class) {
                pending.extend(self.supertypes(class).iter().rev().filter_map(|&name| self.find(name)));
            }
        }
    }

    /// The member that a class declares or inherits. `declared_in` looks for it in one class, and gives its flags too.
    pub(super) fn find_member<T>(
        &self,
        class: AnyClass<'a>,
        declared_in: impl Fn(AnyClass<'a>) -> Option<(T, Flags)>,
    ) -> Option<T> {
        let mut found = None;
        self.walk_hierarchy(class, |owner| {
            if found.is_some() {
                return false;
            }
            let Some((member, flags)) = declared_in(owner) else { return true };
            let is_inherited = flags.contains(Flags::PROTECTED) || is_importable(flags, owner, class.package());
            if owner.name() == class.name() || is_inherited {
                found = Some(member);
            }
            // Even a private member hides those further up.
            false
        });
        found
    }

    pub(super) fn member_class(&self, class: AnyClass<'a>, simple_name: Name) -> Option<AnyClass<'a>> {
        self.find_member(class, |owner| {
            let member = self.find(owner.declared_member_class(simple_name)?)?;
            Some((member, member.flags()))
        })
    }
}

fn implicit_superclass(class: &tree::Class) -> Option<Name> {
    match class.kind {
        ClassKind::Enum => Some(name!("java/lang/Enum")),
        ClassKind::Record => Some(name!("java/lang/Record")),
        _ if class.superclass.is_some() || class.name == name!("java/lang/Object") => None,
        _ => Some(name!("java/lang/Object")),
    }
}
