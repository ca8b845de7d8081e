//! Classes and their kin. A statement declares a hierarchy, makes an instance, and uses it through its supertypes.
//!
//! No [`Type`] stands for such a class. Its fields and methods enter the scope instead, where every form finds them.

mod calls;
mod classes;
mod constructors;
mod fields;
mod instances;
mod methods;
mod signatures;

pub(super) use calls::Members;

use super::Type;

#[derive(Clone)]
struct Class {
    name: String,
    file: usize,
    shape: Shape,
    /// The type argument of every generic type in the hierarchy.
    argument: Type,
    parameter: Option<Bound>,
    /// The direct ones, the superclass first.
    supertypes: Vec<Class>,
    /// With the inherited ones, as are the methods.
    fields: Vec<Field>,
    methods: Vec<Method>,
    /// They differ in the number of their parameters.
    constructors: Vec<Vec<Type>>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Shape {
    Concrete,
    Abstract,
    Anonymous,
    Interface,
    Sealed,
    Record,
    Enum,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Bound {
    Object,
    /// `Number` or `Comparable`, whichever the hierarchy's type argument is.
    Narrow,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Access {
    Private,
    Package,
    Protected,
    Public,
}

/// A type in a signature.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Slot {
    Fixed(Type),
    /// The type parameter of the class.
    OfClass,
    /// The type parameter of the method.
    OfMethod(Bound),
}

#[derive(Clone)]
struct Field {
    name: String,
    slot: Slot,
    access: Access,
    file: usize,
    is_final: bool,
    is_static: bool,
    key: u64,
}

#[derive(Clone)]
struct Method {
    name: String,
    /// A method calls only those of a lower rank, and the one that it overrides. So every call ends.
    rank: u32,
    /// Where the result of a method with a body is a type parameter, so is the first of these.
    parameters: Vec<Slot>,
    result: Option<Slot>,
    kind: MethodKind,
    access: Access,
    file: usize,
    key: u64,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum MethodKind {
    Abstract,
    Virtual,
    Final,
    Static,
    Cached,
    Dispatch,
}

impl Class {
    fn superclass(&self) -> Option<&Class> {
        self.supertypes.first().filter(|supertype| !supertype.shape.is_interface())
    }

    /// The class and all its supertypes.
    fn ancestors(&self) -> Vec<&Class> {
        [self].into_iter().chain(self.supertypes.iter().flat_map(Class::ancestors)).collect()
    }

    /// The name, with this type argument if the class takes one.
    fn applied_to(&self, argument: &str) -> String {
        if self.parameter.is_some() { format!("{}<{argument}>", self.name) } else { self.name.clone() }
    }

    fn instance_type(&self) -> String {
        self.applied_to(&self.argument.java())
    }

    fn type_parameter(&self, name: &str, bound: Bound) -> String {
        match (bound, self.argument) {
            (Bound::Object, _) => name.to_owned(),
            (Bound::Narrow, Type::String) => format!("{name} extends Comparable<{name}>"),
            (Bound::Narrow, _) => format!("{name} extends Number"),
        }
    }

    /// A supertype's slot as this class sees it.
    fn inherit(&self, slot: Slot) -> Slot {
        if slot == Slot::OfClass && self.parameter.is_none() { Slot::Fixed(self.argument) } else { slot }
    }
}

impl Shape {
    fn is_interface(self) -> bool {
        matches!(self, Shape::Interface | Shape::Sealed)
    }

    fn is_abstract(self) -> bool {
        self.is_interface() || self == Shape::Abstract
    }

    fn is_named_class(self) -> bool {
        matches!(self, Shape::Concrete | Shape::Abstract)
    }
}

impl Access {
    fn xbase(self) -> &'static str {
        if self == Access::Package { "package " } else { self.java() }
    }

    fn java(self) -> &'static str {
        match self {
            Access::Private => "private ",
            Access::Package => "",
            Access::Protected => "protected ",
            Access::Public => "public ",
        }
    }

    fn is_inherited(self, is_same_package: bool) -> bool {
        self >= if is_same_package { Access::Package } else { Access::Protected }
    }

    fn is_open_to_others(self, is_same_package: bool) -> bool {
        self >= if is_same_package { Access::Package } else { Access::Public }
    }
}

impl Slot {
    fn xbase(self) -> String {
        if let Slot::Fixed(ty) = self { ty.xbase() } else { self.java() }
    }

    fn java(self) -> String {
        match self {
            Slot::Fixed(ty) => ty.java(),
            Slot::OfClass => "T".to_owned(),
            Slot::OfMethod(_) => "U".to_owned(),
        }
    }
}
