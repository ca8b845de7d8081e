//! One thread's view of all classes, whether read from the class path or declared in the program.

use std::cell::{Cell, RefCell};
use std::rc::Rc;
use std::sync::atomic::Ordering;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use xbase_classpath::{Class, Field, Method, TypeArgument, TypeSignature};
use xbase_common::{Flags, Name, name};
use xbase_syntax::tree::Identifier;
use xbase_typed::Type as Erased;

use super::functional::Functional;
use super::properties::Accessors;
use super::{Callee, Member, Program, parameter_part};
use crate::problems::{ClassPathProblem, LocatedClass};

type Methods<'p> = Rc<[Member<'p, Method>]>;

/// The members that one class declares, by name.
#[derive(Default)]
struct Index<'p> {
    methods: FxHashMap<Name, SmallVec<[&'p Method; 2]>>,
    fields: FxHashMap<Name, &'p Field>,
}

type Cache<K, V> = RefCell<FxHashMap<K, V>>;

pub(crate) struct Classes<'p> {
    pub(crate) program: &'p Program<'p>,
    classes: Cache<Name, Option<&'p Class>>,
    hierarchies: Cache<Name, Rc<[&'p Class]>>,
    indices: Cache<Name, Rc<Index<'p>>>,
    methods: Cache<(Name, Name), Methods<'p>>,
    /// Most lookups find nothing, and share this.
    no_methods: Methods<'p>,
    nested: Cache<(Name, Name), Option<&'p Class>>,
    fields: Cache<(Name, Name), Option<Member<'p, Field>>>,
    accessors: Cache<Name, Option<Accessors>>,
    functionals: Cache<Name, Option<Rc<Functional<'p>>>>,
    descriptors: Cache<Name, Rc<(Vec<Erased>, Erased)>>,
    /// Faults of the class path, met deep in some query. Whoever asked reports them where it stands.
    faults: RefCell<Vec<ClassPathProblem>>,
    has_met_fault: Cell<bool>,
    /// Until it has, no code needs to be searched for the leaks of one.
    pub(crate) has_met_secret: Cell<bool>,
    /// Until it has, no type can be optional.
    pub(crate) has_met_optional: Cell<bool>,
}

fn cached<K: std::hash::Hash + Eq, V: Clone>(cache: &Cache<K, V>, key: K, compute: impl FnOnce() -> V) -> V {
    if let Some(value) = cache.borrow().get(&key) {
        return value.clone();
    }
    let value = compute();
    cache.borrow_mut().insert(key, value.clone());
    value
}

impl<'p> Classes<'p> {
    pub(crate) fn new(program: &'p Program<'p>) -> Self {
        Classes {
            program,
            classes: Cache::default(),
            hierarchies: Cache::default(),
            indices: Cache::default(),
            methods: Cache::default(),
            no_methods: Rc::new([]),
            nested: Cache::default(),
            fields: Cache::default(),
            accessors: Cache::default(),
            functionals: Cache::default(),
            descriptors: Cache::default(),
            faults: RefCell::default(),
            has_met_fault: Cell::new(false),
            has_met_secret: Cell::new(false),
            has_met_optional: Cell::new(false),
        }
    }

    /// A fault is noted only the first time, so after one the caches would hide it from the next file.
    pub(crate) fn has_met_fault(&self) -> bool {
        self.has_met_fault.get()
    }

    pub(crate) fn find(&self, name: Name) -> Option<&'p Class> {
        cached(&self.classes, name, || {
            let class = self.program.class(name).unwrap_or_else(|error| {
                self.note_fault(ClassPathProblem::Unreadable(error.to_string()));
                None
            })?;
            if class.methods.iter().any(|method| method.effects.declared().is_some()) {
                self.program.has_met_purity.store(true, Ordering::Relaxed);
            }
            Some(class)
        })
    }

    fn note_fault(&self, fault: ClassPathProblem) {
        self.has_met_fault.set(true);
        self.faults.borrow_mut().push(fault);
    }

    pub(crate) fn take_fault(&self) -> Option<ClassPathProblem> {
        self.faults.borrow_mut().pop()
    }

    /// The innermost class that a path from the root package starts with, and how many parts name it.
    pub(crate) fn find_qualified(&self, path: &[Identifier]) -> Option<(&'p Class, usize)> {
        let mut name = String::new();
        let (mut class, mut used) = path.iter().enumerate().find_map(|(position, part)| {
            name.push_str(&part.name);
            let class = self.find(Name::new(&name));
            name.push('/');
            Some((class?, position + 1))
        })?;
        while let Some(nested) = path.get(used).and_then(|part| self.find_nested(class.name, part.name)) {
            class = nested;
            used += 1;
        }
        Some((class, used))
    }

    /// A member class, declared or inherited.
    pub(crate) fn find_nested(&self, outer: Name, name: Name) -> Option<&'p Class> {
        cached(&self.nested, (outer, name), || {
            self.hierarchy(outer).iter().find_map(|owner| self.find(Name::new(&format!("{}${name}", owner.name))))
        })
    }

    /// The parameters and the result.
    pub(crate) fn descriptor(&self, descriptor: Name) -> Rc<(Vec<Erased>, Erased)> {
        cached(&self.descriptors, descriptor, || Rc::new(Erased::from_method_descriptor(&descriptor)))
    }

    pub(crate) fn accessors(&self, property: Name) -> Option<Accessors> {
        cached(&self.accessors, property, || Accessors::of(property))
    }

    pub(crate) fn has_flag(&self, class: Name, flag: Flags) -> bool {
        self.find(class).is_some_and(|class| class.flags.contains(flag))
    }

    pub(crate) fn is_subclass(&self, class: Name, ancestor: Name) -> bool {
        class == ancestor || ancestor == object() || self.hierarchy(class).iter().any(|class| class.name == ancestor)
    }

    /// The class and all its ancestors, each before its own ancestors, and classes before interfaces.
    pub(crate) fn hierarchy(&self, name: Name) -> Rc<[&'p Class]> {
        cached(&self.hierarchies, name, || {
            let Some(class) = self.find(name) else {
                self.note_fault(ClassPathProblem::Missing(name));
                return Rc::from([]);
            };
            let mut order = Vec::new();
            self.visit_ancestors(class, &mut Vec::new(), &mut order);
            order.reverse();
            order.sort_by_key(|ancestor| match ancestor.superclass {
                None => 2,
                Some(_) => u8::from(ancestor.flags.contains(Flags::INTERFACE)),
            });
            order.into()
        })
    }

    fn visit_ancestors(&self, class: &'p Class, path: &mut Vec<Name>, order: &mut Vec<&'p Class>) {
        if let Some(start) = path.iter().position(|&name| name == class.name) {
            let cycle = path[start..].iter().map(|&name| self.locate(name)).collect();
            return self.note_fault(ClassPathProblem::CyclicHierarchy(cycle));
        }
        if order.iter().any(|seen| seen.name == class.name) {
            return;
        }
        path.push(class.name);
        for parent in class.superclass.iter().chain(&class.interfaces).rev() {
            match self.find(parent.name) {
                Some(parent) => self.visit_ancestors(parent, path, order),
                // It is there, but cannot be read, and that has been noted.
                None if self.program.class(parent.name).is_err() => {}
                None => {
                    let class = self.locate(class.name);
                    self.note_fault(ClassPathProblem::MissingSupertype { class, supertype: parent.name });
                }
            }
        }
        path.pop();
        order.push(class);
    }

    fn locate(&self, name: Name) -> LocatedClass {
        let java_file = self.program.options.java_sources.declaration(name).map(|(source, _)| source.path().to_owned());
        LocatedClass { name, container: java_file.or_else(|| self.program.class_path.origin(name)) }
    }

    /// The methods of one name that a class declares or inherits, without those it plainly overrides.
    pub(crate) fn methods(&self, class: Name, name: Name) -> Rc<[Member<'p, Method>]> {
        cached(&self.methods, (class, name), || {
            let mut found: Vec<Member<'p, Method>> = Vec::new();
            let mut by_parameters: FxHashMap<&str, SmallVec<[usize; 1]>> = FxHashMap::default();
            for &owner in self.hierarchy(class).iter() {
                for &symbol in self.index(owner).methods.get(&name).into_iter().flatten() {
                    let is_not_inherited = name == name!("<init>")
                        || symbol.flags.contains(Flags::STATIC) && owner.flags.contains(Flags::INTERFACE);
                    if is_not_inherited && owner.name != class {
                        continue;
                    }
                    let member = Member { owner, symbol };
                    let alike = by_parameters.entry(parameter_part(symbol)).or_default();
                    match alike.iter().find(|&&position| !differ_in_type_arguments(found[position], member)) {
                        Some(&other) if self.narrows_result(class, member, found[other]) => found[other] = member,
                        Some(_) => {}
                        None => {
                            alike.push(found.len());
                            found.push(member);
                        }
                    }
                }
            }
            if found.is_empty() { self.no_methods.clone() } else { found.into() }
        })
    }

    pub(crate) fn declared_methods(&self, class: &'p Class, name: Name) -> SmallVec<[&'p Method; 2]> {
        self.index(class).methods.get(&name).cloned().unwrap_or_default()
    }

    /// One that the class declares.
    pub(crate) fn method(&self, class: Name, name: Name, descriptor: Name) -> Option<Member<'p, Method>> {
        let owner = self.find(class)?;
        let symbol = self.declared_methods(owner, name).into_iter().find(|method| method.descriptor == descriptor)?;
        Some(Member { owner, symbol })
    }

    /// Synthetic members are left out, as no source may name them.
    fn index(&self, class: &'p Class) -> Rc<Index<'p>> {
        cached(&self.indices, class.name, || {
            let mut index = Index::default();
            index.methods.reserve(class.methods.len());
            for method in class.methods.iter().filter(|method| !method.flags.contains(Flags::SYNTHETIC)) {
                index.methods.entry(method.name).or_default().push(method);
            }
            let fields = class.fields.iter().rev().filter(|field| !field.flags.contains(Flags::SYNTHETIC));
            index.fields.extend(fields.map(|field| (field.name, field)));
            Rc::new(index)
        })
    }

    fn narrows_result(&self, class: Name, method: Member<Method>, other: Member<Method>) -> bool {
        let is_narrower = |(narrow, wide)| narrow != wide && self.is_subclass(narrow, wide);
        method.symbol.descriptor != other.symbol.descriptor
            // A result that is yet to be inferred only stands in for the real one.
            && self.program.inferring_definition(Callee::Method(other)).is_none()
            && !other.symbol.flags.contains(Flags::STATIC)
            && self.result_class(class, method).zip(self.result_class(class, other)).is_some_and(is_narrower)
    }

    /// The class of a method's result, with the type argument that `class` gives it if it is a type parameter.
    fn result_class(&self, class: Name, method: Member<Method>) -> Option<Name> {
        let (mut owner, mut result) = (method.owner, &method.symbol.signature.result);
        let is_own = |name| method.symbol.signature.type_parameters.iter().any(|it| it.name == name);
        // Each class comes before its ancestors, so this meets them on the way down.
        for &heir in self.hierarchy(class).iter().rev() {
            if let TypeSignature::Variable(name) = *result
                && let Some(position) = owner.type_parameters.iter().position(|it| it.name == name && !is_own(name))
                && let Some(parent) = heir.superclass.iter().chain(&heir.interfaces).find(|it| it.name == owner.name)
                && let Some(TypeArgument::Exact(argument)) = parent.arguments.get(position)
            {
                (owner, result) = (heir, argument);
            }
        }
        match result {
            TypeSignature::Class(class) => Some(class.name),
            _ => Some(Name::new(method.symbol.descriptor.rsplit_once(")L")?.1.strip_suffix(';')?)),
        }
    }

    pub(crate) fn field(&self, class: Name, name: Name) -> Option<Member<'p, Field>> {
        cached(&self.fields, (class, name), || {
            let declared_in = |&owner| Some(Member { owner, symbol: *self.index(owner).fields.get(&name)? });
            self.hierarchy(class).iter().find_map(declared_in)
        })
    }

    pub(crate) fn functional(&self, class: Name) -> Option<Rc<Functional<'p>>> {
        cached(&self.functionals, class, || Functional::find(self, self.find(class)?).map(Rc::new))
    }
}

/// Kotlin and Scala let one class have `Double max(Iterable<Double>)` beside `Float max(Iterable<Float>)`.
fn differ_in_type_arguments(one: Member<Method>, other: Member<Method>) -> bool {
    std::ptr::eq(one.owner, other.owner)
        && one.symbol.descriptor != other.symbol.descriptor
        && one.symbol.signature.parameters != other.symbol.signature.parameters
}

pub(crate) fn object() -> Name {
    name!("java/lang/Object")
}
