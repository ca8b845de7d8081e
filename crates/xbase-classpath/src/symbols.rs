//! What a class declares, without its code. Class names are internal ones: `java/util/Map$Entry`.

use xbase_common::{Constant, Flags, Name, Primitive};

#[derive(Clone, Debug)]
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
    pub fields: Vec<Field>,
    /// Constructors too, as `<init>`.
    pub methods: Vec<Method>,
    /// False for a class of the JDK whose module keeps its package to itself.
    pub exported: bool,
    /// Only the classes that it lists may extend it.
    pub sealed: bool,
    pub deprecated: bool,
}

#[derive(Clone, Copy, Debug)]
pub struct Nesting {
    pub outer: Name,
    pub simple_name: Name,
}

#[derive(Clone, Debug)]
pub struct Field {
    pub name: Name,
    pub flags: Flags,
    pub descriptor: Name,
    pub signature: TypeSignature,
    pub constant: Option<Constant>,
    pub deprecated: bool,
}

#[derive(Clone, Debug)]
pub struct Method {
    pub name: Name,
    pub flags: Flags,
    pub descriptor: Name,
    pub signature: MethodSignature,
    /// Empty where the class file has none.
    pub parameter_names: Vec<Name>,
    pub deprecated: bool,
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
}

#[derive(Clone, Debug, PartialEq)]
pub struct ClassSignature {
    pub name: Name,
    /// Those of the enclosing instances' classes come first: `Outer<A>.Inner<B>` has `[A, B]`.
    pub arguments: Vec<TypeArgument>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum TypeArgument {
    Exact(TypeSignature),
    Extends(TypeSignature),
    Super(TypeSignature),
    Any,
}
