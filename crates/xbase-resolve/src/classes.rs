//! One thread's view of all classes, whether read from the class path or declared in the program.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use xbase_classpath::{Class, Field, Method};
use xbase_common::{Code, Flags, Name, name};
use xbase_typed::Type as Erased;

use crate::check::Aliases;
use crate::codes;
use crate::file::DefinitionId;
use crate::program::Program;

/// A member together with the class that declares it.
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

/// The method that a closure implements to become an instance of a class.
pub(crate) struct Functional<'p> {
    pub(crate) method: Member<'p, Method>,
    pub(crate) descriptors: Vec<Name>,
}

/// The methods that stand behind a property.
#[derive(Clone, Copy)]
pub(crate) struct Accessors {
    pub(crate) get: Name,
    pub(crate) is: Name,
    pub(crate) set: Name,
    pub(crate) add: Name,
}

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
    library_classes: Cache<Option<Erased>, Rc<[Name]>>,
    library_extensions: Cache<(Option<Erased>, Name), Methods<'p>>,
    fields: Cache<(Name, Name), Option<Member<'p, Field>>>,
    accessors: Cache<Name, Option<Accessors>>,
    functionals: Cache<Name, Option<Rc<Functional<'p>>>>,
    descriptors: Cache<Name, Rc<(Vec<Erased>, Erased)>>,
    pub(crate) aliases: Aliases,
    /// The definitions whose types this thread is inferring, outermost first.
    pub(crate) inferring: RefCell<Vec<DefinitionId>>,
    /// Faults of the class path, met deep in some query. The checker reports them where it stands.
    faults: RefCell<Vec<(Code, String)>>,
    has_met_fault: Cell<bool>,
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
            library_classes: Cache::default(),
            library_extensions: Cache::default(),
            fields: Cache::default(),
            accessors: Cache::default(),
            functionals: Cache::default(),
            descriptors: Cache::default(),
            aliases: Aliases::default(),
            inferring: RefCell::default(),
            faults: RefCell::default(),
            has_met_fault: Cell::new(false),
        }
    }

    /// Forgets whatever could make a file's diagnostics depend on which files this thread had before it.
    pub(crate) fn start_file(&mut self) {
        let was_interrupted = !self.inferring.get_mut().is_empty();
        if was_interrupted || self.has_met_fault.get() || !self.faults.get_mut().is_empty() {
            *self = Classes::new(self.program);
        }
        self.aliases = Aliases::default();
    }

    pub(crate) fn find(&self, name: Name) -> Option<&'p Class> {
        cached(&self.classes, name, || {
            self.program.class(name).unwrap_or_else(|error| {
                self.faults.borrow_mut().push((codes::UNREADABLE_CLASS, error.to_string()));
                None
            })
        })
    }

    pub(crate) fn take_fault(&self) -> Option<(Code, String)> {
        self.faults.borrow_mut().pop().inspect(|_| self.has_met_fault.set(true))
    }

    /// The parameters and the result.
    pub(crate) fn descriptor(&self, descriptor: Name) -> Rc<(Vec<Erased>, Erased)> {
        cached(&self.descriptors, descriptor, || Rc::new(Erased::from_method_descriptor(&descriptor)))
    }

    pub(crate) fn library_classes(&self, receiver: Option<Erased>, find: impl FnOnce() -> Rc<[Name]>) -> Rc<[Name]> {
        cached(&self.library_classes, receiver, find)
    }

    pub(crate) fn library_extensions(
        &self,
        receiver: Option<Erased>,
        name: Name,
        find: impl FnOnce() -> Methods<'p>,
    ) -> Methods<'p> {
        cached(&self.library_extensions, (receiver, name), find)
    }

    /// Absent for a name such as `String`, which must not mean `getString`. `URL` does mean `getURL`.
    pub(crate) fn accessors(&self, property: Name) -> Option<Accessors> {
        cached(&self.accessors, property, || {
            let mut letters = property.chars();
            let is_property = !letters.next()?.is_uppercase() || letters.next().is_some_and(char::is_uppercase);
            let noun = is_property.then(|| capitalized(&property))?;
            let [get, is, set, add] = ["get", "is", "set", "add"].map(|verb| Name::new(&[verb, &noun].concat()));
            Some(Accessors { get, is, set, add })
        })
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
                let message = format!("the class `{}` is needed here, but is not on the class path", dotted(name));
                self.faults.borrow_mut().push((codes::MISSING_CLASS, message));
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
            let circle: Vec<String> = path[start..].iter().map(|&name| self.with_origin(name)).collect();
            let message = format!("{} extends `{}`", circle.join(" extends "), dotted(class.name));
            let message = format!("a class inherits from itself: {message}");
            return self.faults.borrow_mut().push((codes::CYCLIC_HIERARCHY, message));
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
                    let (child, parent) = (self.with_origin(class.name), dotted(parent.name));
                    let message = format!("{child} extends `{parent}`, which is not on the class path");
                    self.faults.borrow_mut().push((codes::MISSING_CLASS, message));
                }
            }
        }
        path.pop();
        order.push(class);
    }

    fn with_origin(&self, class: Name) -> String {
        let origin = self.program.class_path.origin(class).map(|file| format!(" ({file})"));
        format!("`{}`{}", dotted(class), origin.unwrap_or_default())
    }

    /// The methods of one name that a class declares or inherits, without those it plainly overrides.
    pub(crate) fn methods(&self, class: Name, name: Name) -> Rc<[Member<'p, Method>]> {
        cached(&self.methods, (class, name), || {
            let mut found: Vec<Member<'p, Method>> = Vec::new();
            for &owner in self.hierarchy(class).iter() {
                for &symbol in self.index(owner).methods.get(&name).into_iter().flatten() {
                    let stays_with_owner = name == name!("<init>")
                        || symbol.flags.contains(Flags::STATIC) && owner.flags.contains(Flags::INTERFACE);
                    if stays_with_owner && owner.name != class {
                        continue;
                    }
                    let member = Member { owner, symbol };
                    match found.iter_mut().find(|other| parameter_part(other.symbol) == parameter_part(symbol)) {
                        Some(other) if self.narrows_result(symbol, other.symbol) => *other = member,
                        Some(_) => {}
                        None => found.push(member),
                    }
                }
            }
            if found.is_empty() { self.no_methods.clone() } else { found.into() }
        })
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

    fn narrows_result(&self, method: &Method, other: &Method) -> bool {
        let class = |method: &Method| Some(Name::new(method.descriptor.rsplit_once(")L")?.1.strip_suffix(';')?));
        method.descriptor != other.descriptor
            && !other.flags.contains(Flags::STATIC)
            && class(method).zip(class(other)).is_some_and(|(narrow, wide)| self.is_subclass(narrow, wide))
    }

    pub(crate) fn field(&self, class: Name, name: Name) -> Option<Member<'p, Field>> {
        cached(&self.fields, (class, name), || {
            let declared_in = |&owner| Some(Member { owner, symbol: *self.index(owner).fields.get(&name)? });
            self.hierarchy(class).iter().find_map(declared_in)
        })
    }

    pub(crate) fn functional(&self, class: Name) -> Option<Rc<Functional<'p>>> {
        cached(&self.functionals, class, || self.find_functional(self.find(class)?).map(Rc::new))
    }

    fn find_functional(&self, class: &'p Class) -> Option<Functional<'p>> {
        let is_open = |flags: Flags| flags.intersects(Flags::PUBLIC | Flags::PROTECTED);
        let is_interface = class.flags.contains(Flags::INTERFACE);
        let is_plain_constructor = |method: &Method| {
            method.name == name!("<init>") && method.descriptor == name!("()V") && is_open(method.flags)
        };
        let can_extend =
            is_interface || class.flags.contains(Flags::ABSTRACT) && class.methods.iter().any(is_plain_constructor);
        if !can_extend || class.sealed || class.flags.contains(Flags::ANNOTATION) {
            return None;
        }
        let hierarchy = self.hierarchy(class.name);
        let mut unimplemented: Vec<Member<'p, Method>> = Vec::new();
        for (position, &owner) in hierarchy.iter().enumerate() {
            for symbol in owner.methods.iter().filter(|method| method.flags.contains(Flags::ABSTRACT)) {
                let same = |other: &Method| other.name == symbol.name && other.descriptor == symbol.descriptor;
                let overridden = hierarchy[..position].iter().any(|nearer| nearer.methods.iter().any(same));
                let from_object = owner.flags.contains(Flags::INTERFACE)
                    && hierarchy.last()?.methods.iter().any(|other| same(other) && other.flags.contains(Flags::PUBLIC));
                if overridden || from_object {
                    continue;
                }
                if unimplemented.first().is_some_and(|first| !could_be_one_method(*first, Member { owner, symbol })) {
                    return None;
                }
                unimplemented.push(Member { owner, symbol });
            }
        }
        let method = *unimplemented.first()?;
        let descriptors = unimplemented.iter().map(|member| member.symbol.descriptor).collect();
        (is_open(method.symbol.flags) && method.symbol.signature.type_parameters.is_empty())
            .then_some(Functional { method, descriptors })
    }
}

/// Whether two abstract methods differ only where one of them has a type variable, or in a covariant result.
fn could_be_one_method(first: Member<Method>, second: Member<Method>) -> bool {
    use xbase_classpath::TypeSignature::{Primitive, Variable};
    let (left, right) = (&first.symbol.signature.parameters, &second.symbol.signature.parameters);
    first.owner.name != second.owner.name
        && first.symbol.name == second.symbol.name
        && left.len() == right.len()
        && left.iter().zip(right).all(|pair| match pair {
            (Primitive(_), _) | (_, Primitive(_)) => pair.0 == pair.1,
            (Variable(_), _) | (_, Variable(_)) => true,
            _ => parameter_part(first.symbol) == parameter_part(second.symbol) || pair.0 == pair.1,
        })
}

/// The descriptor up to its result: what must differ between overloads.
pub(crate) fn parameter_part(method: &Method) -> &'static str {
    let descriptor = method.descriptor.as_str();
    descriptor.bytes().rposition(|byte| byte == b')').map_or(descriptor, |end| &descriptor[..end])
}

pub(crate) fn capitalized(word: &str) -> String {
    let mut letters = word.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}

/// The property that a getter or a setter stands for.
pub(crate) fn property_of(method: Name) -> Option<String> {
    let rest = ["get", "is", "set"]
        .iter()
        .find_map(|verb| method.strip_prefix(verb))
        .filter(|rest| rest.starts_with(char::is_uppercase))?;
    let mut letters = rest.chars();
    let first = letters.next()?;
    Some(if letters.as_str().starts_with(char::is_uppercase) {
        rest.into()
    } else {
        first.to_lowercase().chain(letters).collect()
    })
}

pub(crate) fn object() -> Name {
    name!("java/lang/Object")
}

pub(crate) fn package_of(class: Name) -> &'static str {
    &class.as_str()[..class.bytes().rposition(|byte| byte == b'/').unwrap_or(0)]
}

pub(crate) fn dotted(class: Name) -> String {
    class.replace('/', ".")
}
