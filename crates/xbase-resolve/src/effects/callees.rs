//! The methods that a call may reach.

use std::rc::Rc;

use rustc_hash::FxHashMap;
use xbase_classpath::{Class, Method};
use xbase_common::{Effects, Flags, Name, name};
use xbase_typed::{Dispatch, MethodRef, Type};

use super::library::Verb;
use super::summary::Key;
use crate::check::Context;
use crate::declare::{check_method, test_method};
use crate::model::{File, Member, object};
use crate::problems::Cause;
use crate::types::Types;

#[derive(Clone, Copy)]
pub(super) enum Target {
    Source(Key),
    Library(Verb),
    Known(Effects, Cause),
}

impl Target {
    pub(super) fn verb(&self) -> Option<Verb> {
        match *self {
            Target::Library(verb) => Some(verb),
            _ => None,
        }
    }
}

pub(super) struct Callees<'c, 'p> {
    pub(super) context: &'c Context<'p>,
    pub(super) types: Types<'c, 'p>,
    file: &'p File<'p>,
    targets: FxHashMap<(MethodRef, Option<Type>), Rc<[Target]>>,
    pub(super) callbacks: FxHashMap<Type, Rc<[Target]>>,
}

impl<'c, 'p> Callees<'c, 'p> {
    pub(super) fn new(context: &'c Context<'p>, file: &'p File<'p>) -> Self {
        let types = Types::new(&context.classes, file.class);
        Callees { context, types, file, targets: FxHashMap::default(), callbacks: FxHashMap::default() }
    }

    /// `receiver` is the static type of the receiver, if there is one.
    pub(super) fn targets(&mut self, method: MethodRef, receiver: Option<Type>) -> Rc<[Target]> {
        if let Some(known) = self.targets.get(&(method, receiver)) {
            return known.clone();
        }
        let found: Rc<[Target]> = self.find_targets(method, receiver).into();
        self.targets.insert((method, receiver), found.clone());
        found
    }

    fn find_targets(&mut self, call: MethodRef, receiver: Option<Type>) -> Vec<Target> {
        if call.owner.starts_with('[') {
            return vec![Target::Library(if call.name == "clone" { Verb::Copies } else { Verb::Reads })];
        }
        let is_virtual = matches!(call.dispatch, Dispatch::Virtual | Dispatch::Interface);
        let class = match receiver {
            Some(Type::Reference(class)) if is_virtual && self.is_subclass(class, call.owner) => class,
            _ => call.owner,
        };
        let Some(method) = self.find(call.owner, call) else {
            // Generated helpers have no symbols.
            let key = Key::method(call.owner, call.name, call.descriptor);
            let unknown = Target::Known(Effects::WRITES, Cause::CallsUnknown(self.show(call.owner, call.name)));
            return vec![if self.is_source(call.owner) { Target::Source(key) } else { unknown }];
        };
        if !is_virtual || method.symbol.flags.intersects(Flags::PRIVATE | Flags::FINAL) {
            return vec![self.target(class, method)];
        }
        let method = self.implementation(class, method);
        let is_sealed = self.context.classes.find(class).is_some_and(|it| it.sealed && self.is_source(class));
        let is_declared = method.symbol.effects.declared().is_some();
        let is_unreachable = is_sealed && !is_declared && method.symbol.flags.contains(Flags::ABSTRACT);
        let mut targets = if is_unreachable { Vec::new() } else { vec![self.target(class, method)] };
        // The overriders of a declared method are checked by themselves, and the library's contracts are trusted.
        if !is_declared && (self.is_source(class) || !matches!(targets[..], [Target::Library(_)])) {
            for subclass in self.subclasses(class) {
                let overrider = self.implementation(subclass.name, method);
                let is_open = is_unreachable && !subclass.sealed;
                if is_open || !std::ptr::eq(overrider.symbol, method.symbol) {
                    targets.push(self.target(subclass.name, overrider));
                }
            }
        }
        targets
    }

    /// The symbol that a reference means, also a synthetic one.
    pub(super) fn find(&self, class: Name, call: MethodRef) -> Option<Member<'p, Method>> {
        let parameters = |descriptor| Key::method(class, call.name, descriptor);
        self.context.classes.hierarchy(class).iter().find_map(|&owner| {
            let mut named = owner.methods.iter().filter(|it| it.name == call.name && !it.flags.contains(Flags::BRIDGE));
            let symbol = named.find(|it| parameters(it.descriptor) == parameters(call.descriptor))?;
            (call.name != "<init>" || owner.name == class).then_some(Member { owner, symbol })
        })
    }

    /// The method that an instance of exactly this class runs.
    pub(super) fn implementation(&mut self, class: Name, method: Member<'p, Method>) -> Member<'p, Method> {
        let all = self.context.classes.find(class).map(|class| self.types.implementations(class, method));
        all.and_then(|all| all.first().copied()).unwrap_or(method)
    }

    /// Those among the sources, in a fixed order.
    pub(super) fn subclasses(&self, class: Name) -> Vec<&'p Class> {
        if self.context.classes.has_flag(class, Flags::FINAL) {
            return Vec::new();
        }
        let declared = self.context.classes.program.declared.values();
        let mut found: Vec<_> = declared.filter(|it| it.name != class && self.is_subclass(it.name, class)).collect();
        found.sort_by_key(|it| it.name.as_str());
        found
    }

    pub(super) fn is_subclass(&self, class: Name, ancestor: Name) -> bool {
        !class.starts_with('[') && class != object() && self.context.classes.is_subclass(class, ancestor)
    }

    pub(super) fn is_source(&self, class: Name) -> bool {
        self.context.classes.program.declared.contains_key(&class)
    }

    pub(super) fn holds_host_names(&self, class: Name) -> bool {
        self.file.host_names == Some(class)
    }

    /// A method as a message names it. A file's own class and the library's go without saying.
    pub(super) fn show(&self, owner: Name, method: Name) -> Name {
        let class = self.types.simple_name(owner);
        if method == "<init>" {
            Name::new(&format!("new {class}"))
        } else if method == "operator_add" {
            name!("+=")
        } else if method == "operator_remove" {
            name!("-=")
        } else if [check_method(), test_method()].contains(&method)
            || self.context.classes.program.aliases.contains_key(&owner)
        {
            Name::new(class)
        } else if owner == self.file.class || owner.starts_with("org/eclipse/xtext/xbase/lib/") {
            method
        } else {
            Name::new(&format!("{class}.{method}"))
        }
    }
}
