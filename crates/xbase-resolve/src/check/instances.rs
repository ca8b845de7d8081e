//! What a class puts in scope for its code: `this`, `super`, the enclosing instances and extension providers.

use xbase_classpath::Field;
use xbase_common::{Flags, Name, Span, name};
use xbase_syntax::tree::Identifier;
use xbase_typed::{FieldRef, LocalId, Operation, Type as Erased};

use super::Checker;
use super::tree::{Expr, Kind};
use crate::model::{Callee, Member};
use crate::problems::ClassProblem;
use crate::types::{Bindings, Type};

/// An object whose methods are in scope as extensions.
#[derive(Clone, Copy)]
pub(super) enum Provider {
    /// `this`, or an instance around it. Its methods are also members.
    Instance(LocalId),
    Variable(LocalId),
    /// `class` is the enclosing one that has the field.
    Field {
        class: Name,
        name: Name,
        instance: Option<LocalId>,
    },
}

/// An enclosing instance, and the variable that holds it.
#[derive(Clone, Copy)]
pub(super) struct Instance {
    pub(super) class: Name,
    pub(super) local: LocalId,
}

impl<'p> Checker<'_, 'p> {
    pub(super) fn enter_static_scope(&mut self) {
        let enclosing = self.types.enclosing_classes().iter().rev().copied();
        for class in [self.file.class].into_iter().chain(enclosing).collect::<Vec<_>>() {
            self.add_extension_fields(class, None);
        }
    }

    /// Brings the current body's instance into scope, after all that an anonymous class captures.
    pub(crate) fn enter_instance(&mut self) {
        let Some(local) = self.body.this else { return };
        self.declare_captures();
        self.scope.alias(name!("this"), local);
        self.add_instance(Instance { class: self.current_class, local });
    }

    pub(super) fn add_instance(&mut self, instance: Instance) {
        self.scope.instances.push(instance);
        self.add_extension_fields(instance.class, Some(instance.local));
        self.scope.providers.push(Provider::Instance(instance.local));
    }

    /// The static ones without an instance, and the others with one. Later providers win, so nearer ones come last.
    fn add_extension_fields(&mut self, class: Name, instance: Option<LocalId>) {
        let classes = self.types.classes;
        for &name in self.context.extension_fields(class).iter() {
            if let Some(field) = classes.field(class, name)
                && field.symbol.flags.contains(Flags::STATIC) == instance.is_none()
                && self.can_use(Callee::Load(field))
            {
                self.scope.providers.push(Provider::Field { class, name, instance });
            }
        }
    }

    /// Absent for a field whose own type is being inferred.
    pub(super) fn provider_type(&mut self, provider: Provider) -> Option<Type> {
        match provider {
            Provider::Instance(local) | Provider::Variable(local) => Some(self.local(local).ty.clone()),
            Provider::Field { class, name, .. } => self.extension_field(class, name).map(|(_, ty)| ty),
        }
    }

    pub(super) fn read_provider(&mut self, provider: Provider, span: Span) -> Expr {
        let (class, name, instance) = match provider {
            Provider::Instance(local) | Provider::Variable(local) => return self.read_implicitly(local, span),
            Provider::Field { class, name, instance } => (class, name, instance),
        };
        let Some((field, ty)) = self.extension_field(class, name) else { return Expr::error(span) };
        let receiver = instance.map(|local| self.read_implicitly(local, span));
        let erased = Erased::from_descriptor(&field.symbol.descriptor).unwrap_or_else(Erased::object);
        let reference = FieldRef { owner: field.owner.name, name, ty: erased, is_static: instance.is_none() };
        let mut operation = Operation::GetField(reference);
        if self.types.is_protected_elsewhere(field.owner, field.symbol.flags) {
            operation = operation.restricted_to(class);
        }
        Expr::apply(operation, receiver.into_iter().collect(), ty, span)
    }

    fn extension_field(&mut self, class: Name, name: Name) -> Option<(Member<'p, Field>, Type)> {
        let field = Callee::Load(self.types.classes.field(class, name)?);
        if self.is_being_inferred(field) {
            return None;
        }
        let Callee::Load(field) = self.complete(field)? else { return None };
        let owner = self.types.view_as(&self.types.self_type(class), field.owner.name);
        let bindings = owner.and_then(|owner| self.types.bindings_of(&owner)).unwrap_or_default();
        Some((field, self.types.instantiate(&field.symbol.signature, &bindings)))
    }

    pub(super) fn read_implicitly(&mut self, local: LocalId, span: Span) -> Expr {
        self.mark_read(local, span);
        self.read(local, span)
    }

    /// `it`, `this`, and the enclosing instances from the inside out.
    pub(super) fn implicit_receivers(&self, span: Span) -> impl Iterator<Item = Expr> {
        let this = self.scope.find(name!("this"));
        let find = move |name| self.lookup_variable(name, span).or_else(|| self.host_receiver(name, span));
        let named = [name!("it"), name!("this")].into_iter().filter_map(find);
        let enclosing = self.scope.instances.iter().rev().filter(move |instance| Some(instance.local) != this);
        named.chain(enclosing.map(move |instance| self.read(instance.local, span)))
    }

    /// The `it` or `this` that a host gives to the declarations that its bodies share.
    fn host_receiver(&self, name: Name, span: Span) -> Option<Expr> {
        let owner = self.file.host_names.filter(|_| self.types.enclosing_classes().is_empty())?;
        let field = self.types.classes.field(owner, name)?.symbol;
        let reference = FieldRef { owner, name, ty: Erased::from_descriptor(&field.descriptor)?, is_static: true };
        let ty = self.types.instantiate(&field.signature, &Bindings::default());
        Some(Expr::apply(Operation::GetField(reference), Vec::new(), ty, span))
    }

    /// `super`, `Iface.super`, `Outer.super` or `Outer.this`. Absent for any other name, and outside classes.
    pub(super) fn check_instance_keyword(&mut self, qualifier: Option<Name>, keyword: Identifier) -> Option<Expr> {
        let is_super = keyword.name == name!("super");
        if !is_instance_keyword(keyword) || self.types.enclosing_classes().is_empty() {
            return None;
        }
        let Some(&innermost) = self.scope.instances.last() else {
            return Some(self.report(keyword.span, ClassProblem::NoInstance { keyword: keyword.name }));
        };
        let class = qualifier.unwrap_or(innermost.class);
        let enclosing = self.scope.instances.iter().rfind(|instance| instance.class == class).copied();
        let problem = match enclosing {
            Some(instance) if !is_super => return Some(self.read_implicitly(instance.local, keyword.span)),
            Some(instance) => {
                let superclass = self.types.classes.find(class)?.superclass.as_ref()?.name;
                return Some(self.super_receiver(instance, superclass, keyword.span));
            }
            None if is_super && self.types.classes.has_flag(class, Flags::INTERFACE) => {
                if self.is_most_specific_superinterface(innermost.class, class) {
                    return Some(self.super_receiver(innermost, class, keyword.span));
                }
                ClassProblem::NotDirectSuperinterface { class: self.types.simple_name(class) }
            }
            None => ClassProblem::NotEnclosing { class: self.types.simple_name(class) },
        };
        Some(self.report(keyword.span, problem))
    }

    /// `Iface.super` must not get round an override in another direct supertype (JLS 15.12.1).
    fn is_most_specific_superinterface(&self, class: Name, interface: Name) -> bool {
        let classes = self.types.classes;
        let Some(class) = classes.find(class) else { return false };
        let supertypes = class.superclass.iter().chain(&class.interfaces).map(|supertype| supertype.name);
        supertypes.filter(|&supertype| classes.is_subclass(supertype, interface)).eq([interface])
    }

    fn super_receiver(&mut self, instance: Instance, supertype: Name, span: Span) -> Expr {
        let this = self.read_implicitly(instance.local, span);
        let ty = self.types.view_as(&this.ty, supertype).map_or_else(|| Type::class(supertype), Type::Class);
        Expr::new(Kind::Super { instance: instance.local, class: instance.class }, ty, span)
    }
}

pub(super) fn is_instance_keyword(written: Identifier) -> bool {
    written.name == name!("this") || written.name == name!("super")
}
