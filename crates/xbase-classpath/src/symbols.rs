//! What a class declares, without its code. Class names are internal ones: `java/util/Map$Entry`.

use xbase_common::{Constant, Effects, Flags, Name, Primitive, Refinement, name};

use crate::AnnotationType;

#[derive(Clone, Debug, PartialEq)]
pub struct Class {
    pub name: Name,
    /// As the source declared them: a nested class's come from its `InnerClasses` entry.
    pub flags: Flags,
    pub type_parameters: Vec<TypeParameter>,
    /// Absent for `Object` alone.
    pub superclass: Option<ClassSignature>,
    pub interfaces: Vec<ClassSignature>,
    /// Present for a member of another class.
    pub nesting: Option<Nesting>,
    /// The classes that it declares as members, without those that it inherits.
    pub member_classes: Vec<Name>,
    pub fields: Vec<Field>,
    /// Constructors too, as `<init>`.
    pub methods: Vec<Method>,
    /// False for a class of the JDK whose module keeps its package to itself.
    pub exported: bool,
    /// Only its permitted subclasses may extend it.
    pub sealed: bool,
    pub permitted_subclasses: Vec<Name>,
    /// Present for a subclass of `java.lang.Record`. Each names a field, which has its type, and an accessor.
    pub record_components: Option<Vec<Name>>,
    /// Present for an annotation type.
    pub annotation_type: Option<AnnotationType>,
    pub deprecated: bool,
    /// Usable only with `--enable-preview`: it is a preview API, or was compiled with that flag.
    pub preview: bool,
}

impl Class {
    /// A top-level class that extends `Object` and declares nothing.
    pub fn new(name: Name, flags: Flags) -> Class {
        let object = ClassSignature::object();
        Class {
            name,
            flags,
            type_parameters: Vec::new(),
            superclass: (name != object.name).then_some(object),
            interfaces: Vec::new(),
            nesting: None,
            member_classes: Vec::new(),
            fields: Vec::new(),
            methods: Vec::new(),
            exported: true,
            sealed: false,
            permitted_subclasses: Vec::new(),
            record_components: None,
            annotation_type: flags.contains(Flags::ANNOTATION).then(AnnotationType::default),
            deprecated: false,
            preview: false,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Nesting {
    pub outer: Name,
    pub simple_name: Name,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Field {
    pub name: Name,
    pub flags: Flags,
    pub descriptor: Name,
    pub signature: TypeSignature,
    pub constant: Option<Constant>,
    pub deprecated: bool,
    pub preview: bool,
    /// It has Xtend's annotation [`EXTENSION`], so the methods of its value are extensions where it is visible.
    pub extension: bool,
}

/// The annotation on a field or a parameter that is declared `extension`.
pub const EXTENSION: &str = "org/eclipse/xtext/xbase/lib/Extension";

impl Field {
    pub fn new(name: Name, flags: Flags, descriptor: Name, signature: TypeSignature) -> Field {
        Field {
            name,
            flags,
            descriptor,
            signature,
            constant: None,
            deprecated: false,
            preview: false,
            extension: false,
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Method {
    pub name: Name,
    pub flags: Flags,
    pub descriptor: Name,
    pub signature: MethodSignature,
    /// Empty where the class file has none.
    pub parameter_names: Vec<Name>,
    /// Its `throws` clause: classes and type variables.
    pub exceptions: Vec<TypeSignature>,
    /// Whether it is an element of an annotation type that has a default value.
    pub has_default: bool,
    pub effects: Effects,
    pub deprecated: bool,
    pub preview: bool,
}

impl Method {
    pub fn new(name: Name, flags: Flags, descriptor: Name, signature: MethodSignature) -> Method {
        Method {
            name,
            flags,
            descriptor,
            signature,
            parameter_names: Vec::new(),
            exceptions: Vec::new(),
            has_default: false,
            effects: Effects::empty(),
            deprecated: false,
            preview: false,
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct MethodSignature {
    pub type_parameters: Vec<TypeParameter>,
    /// One for each parameter of the descriptor, so an inner class's constructor starts with the outer instance.
    pub parameters: Vec<TypeSignature>,
    pub result: TypeSignature,
}

#[derive(Clone, Debug, PartialEq)]
pub struct TypeParameter {
    pub name: Name,
    /// Never empty. The first is the erasure.
    pub bounds: Vec<TypeSignature>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum TypeSignature {
    Void,
    Primitive(Primitive),
    Class(ClassSignature),
    Array(Box<TypeSignature>),
    Variable(Name),
    /// Its base is no primitive.
    Refined(Refinement, Box<TypeSignature>),
}

#[derive(Clone, Debug, PartialEq)]
pub struct ClassSignature {
    pub name: Name,
    /// Those of the enclosing instances' classes come first: `Outer<A>.Inner<B>` has `[A, B]`.
    pub arguments: Vec<TypeArgument>,
}

impl ClassSignature {
    /// Without type arguments.
    pub fn raw(name: Name) -> ClassSignature {
        ClassSignature { name, arguments: Vec::new() }
    }

    pub fn object() -> ClassSignature {
        ClassSignature::raw(name!("java/lang/Object"))
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum TypeArgument {
    Exact(TypeSignature),
    Extends(TypeSignature),
    Super(TypeSignature),
    Any,
}
