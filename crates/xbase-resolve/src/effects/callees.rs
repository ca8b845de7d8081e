//! The methods that a call may reach, and what is known of each.

use std::rc::Rc;

use rustc_hash::FxHashMap;
use xbase_classpath::{Class, Field, Method};
use xbase_common::{Effects, Flags, Name, name};
use xbase_typed::{Dispatch, MethodRef, Type};

use super::library::{self, Verb};
use super::summary::{Key, promised};
use crate::check::Context;
use crate::declare::{check_method, test_method};
use crate::model::{DefinitionKind, File, Member, capitalized, object, property_of};
use crate::problems::Cause;
use crate::types::Types;

/// Their getters read from files, connections and buffers.
const INPUT_PACKAGES: [&str; 4] = ["java/io/", "java/nio/", "java/net/", "java/sql/"];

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
    callbacks: FxHashMap<Type, Rc<[Target]>>,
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

    /// `class` has the method as a member.
    pub(super) fn target(&mut self, class: Name, method: Member<'p, Method>) -> Target {
        let Member { owner, symbol } = method;
        let shown = self.show(owner.name, symbol.name);
        let has_code = !symbol.flags.intersects(Flags::ABSTRACT | Flags::NATIVE);
        if self.is_source(owner.name) && has_code {
            return Target::Source(Key::method(owner.name, symbol.name, symbol.descriptor));
        }
        let reader = Target::Known(Effects::READS | Effects::READS_OBJECT, Cause::CallsReader(shown));
        if let Some(purity) = symbol.effects.declared() {
            let found = if has_code { symbol.effects } else { Effects::READS_OBJECT };
            return Target::Known(promised(purity, found), Cause::CallsReader(shown));
        }
        if symbol.effects.contains(Effects::INFERRED) {
            let writes = symbol.effects.intersects(Effects::WRITES | Effects::WRITES_RECEIVER);
            let cause = if writes { Cause::CallsWriter(shown) } else { Cause::CallsReader(shown) };
            return Target::Known(symbol.effects - Effects::INFERRED, cause);
        }
        match library::verb_of(&self.context.classes, class, method) {
            Some(Verb::Observes) => reader,
            Some(Verb::Effect) => Target::Known(Effects::WRITES, Cause::CallsWriter(shown)),
            Some(verb) => Target::Library(verb),
            None if self.is_source(owner.name) && symbol.flags.contains(Flags::ABSTRACT) => {
                Target::Known(Effects::WRITES, Cause::CallsAbstract(shown))
            }
            None if symbol.effects.contains(Effects::ANNOTATED) || self.is_implied(method) => {
                Target::Known(Effects::empty(), Cause::CallsReader(shown))
            }
            None if is_getter(method) && !self.is_source(owner.name) => reader,
            None => Target::Known(Effects::WRITES, Cause::CallsUnknown(shown)),
        }
    }

    /// Whether it is a record's accessor, an enum's lookup or value, or a constructor of a standard exception.
    fn is_implied(&self, Member { owner, symbol }: Member<Method>) -> bool {
        if symbol.name == "<init>" {
            let is_standard = owner.name.starts_with("java/") || owner.name.starts_with("xbase/runtime/");
            return is_standard && self.is_subclass(owner.name, name!("java/lang/Throwable"));
        }
        let is_enum = owner.flags.contains(Flags::ENUM);
        if symbol.flags.contains(Flags::STATIC) {
            return is_enum && (symbol.name == "values" || symbol.name == "valueOf");
        }
        let property = property_of(symbol.name);
        let is_accessed = |name: Name| name == symbol.name || Some(name.as_str()) == property.as_deref();
        (is_enum || self.is_record(owner.name))
            && symbol.signature.parameters.is_empty()
            && owner.fields.iter().any(|field| field.flags.contains(Flags::FINAL) && is_accessed(field.name))
    }

    pub(super) fn is_record(&self, class: Name) -> bool {
        let program = self.context.classes.program;
        if let Some(source) = program.source_classes.get(&class) {
            let definition = source.definition.map(|index| &program.files[source.file].definitions[index]);
            return definition.is_some_and(|it| matches!(it.kind, DefinitionKind::Record(_)));
        }
        // Before Java 16, a record shows by its `with` methods.
        self.context.classes.find(class).is_some_and(|class| {
            let has_wither =
                |name: Name| class.methods.iter().any(|it| *it.name == format!("with{}", capitalized(&name)));
            let is_component = |field: &&Field| !field.flags.intersects(Flags::STATIC | Flags::SYNTHETIC);
            let mut fields = class.fields.iter().filter(is_component).peekable();
            class.record_components.is_some()
                || class.flags.contains(Flags::FINAL)
                    && fields.peek().is_some()
                    && fields.all(|field| field.flags.contains(Flags::FINAL) && has_wither(field.name))
        })
    }

    /// The sources' methods that the library may call while it only reads a value of this type.
    pub(super) fn callbacks(&mut self, ty: Type) -> Rc<[Target]> {
        if let Some(known) = self.callbacks.get(&ty) {
            return known.clone();
        }
        let mut found = Vec::new();
        if let Type::Reference(class) = ty
            && self.is_source(class)
        {
            for class in self.subclasses(class).iter().map(|it| it.name).chain([class]) {
                found.extend(self.methods_where(class, |verb| verb.is_some_and(|it| it.changed_operand().is_none())));
            }
        }
        self.callbacks.entry(ty).or_insert(found.into()).clone()
    }

    /// Like a closure, the methods that other code may call unseen count where their object is made.
    pub(super) fn callbacks_of_new(&mut self, class: Name) -> Vec<Target> {
        let is_anonymous = self.context.classes.program.is_anonymous(class);
        self.methods_where(class, |verb| verb.is_some() || is_anonymous)
    }

    /// The instance methods with code that the sources give a class, by what is listed for those that they override.
    fn methods_where(&mut self, class: Name, is_wanted: impl Fn(Option<Verb>) -> bool) -> Vec<Target> {
        let classes = &self.context.classes;
        let mut found = Vec::new();
        for &owner in classes.hierarchy(class).iter().filter(|owner| classes.program.declared.contains_key(&owner.name))
        {
            for symbol in &owner.methods {
                let is_callable = !symbol.flags.intersects(Flags::STATIC | Flags::ABSTRACT) && symbol.name != "<init>";
                if is_callable && is_wanted(self.overridden_verb(class, Member { owner, symbol })) {
                    found.push(self.target(class, Member { owner, symbol }));
                }
            }
        }
        found
    }

    fn overridden_verb(&self, class: Name, method: Member<'p, Method>) -> Option<Verb> {
        let count = method.symbol.signature.parameters.len();
        let inherited = self.types.inherited_methods(class, method.symbol.name).into_iter();
        let mut alike = inherited.filter(|it| it.symbol.signature.parameters.len() == count);
        alike.find_map(|it| library::verb_of(&self.context.classes, class, it))
    }

    /// Those among the sources, in a fixed order.
    fn subclasses(&self, class: Name) -> Vec<&'p Class> {
        if self.context.classes.has_flag(class, Flags::FINAL) {
            return Vec::new();
        }
        let declared = self.context.classes.program.declared.values();
        let mut found: Vec<_> = declared.filter(|it| it.name != class && self.is_subclass(it.name, class)).collect();
        found.sort_by_key(|it| it.name.as_str());
        found
    }

    fn is_subclass(&self, class: Name, ancestor: Name) -> bool {
        !class.starts_with('[') && class != object() && self.context.classes.is_subclass(class, ancestor)
    }

    fn is_source(&self, class: Name) -> bool {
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

fn is_getter(Member { owner, symbol }: Member<Method>) -> bool {
    // As in `getAndIncrement`.
    let is_compound =
        |property: &str| property.strip_prefix("and").is_some_and(|it| it.starts_with(char::is_uppercase));
    symbol.signature.parameters.is_empty()
        && !symbol.descriptor.ends_with('V')
        && !symbol.name.starts_with("set")
        && property_of(symbol.name).is_some_and(|property| !is_compound(&property))
        && !INPUT_PACKAGES.iter().any(|package| owner.name.starts_with(package))
}
