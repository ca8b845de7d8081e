//! The declarations of a file. Flags include those that are implicit.

use rustc_hash::FxHashMap;
use xbase_common::{Flags, Name, Primitive, Span};

use crate::constants::{BinaryOperator, UnaryOperator, Value};

/// The parts of a qualified name. Never empty.
pub(crate) type Path = Vec<Name>;

#[derive(Default)]
pub(crate) struct File {
    /// With slashes.
    pub(crate) package: String,
    pub(crate) imports: Vec<Import>,
    /// Nested ones too, by internal name.
    pub(crate) classes: FxHashMap<Name, Class>,
}

pub(crate) struct Import {
    pub(crate) kind: ImportKind,
    /// Without the `*`.
    pub(crate) path: Path,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum ImportKind {
    Single,
    SingleStatic,
    OnDemand,
    StaticOnDemand,
    Module,
}

#[derive(Clone, Default)]
pub(crate) struct Modifiers {
    pub(crate) flags: Flags,
    pub(crate) is_sealed: bool,
    pub(crate) annotations: Vec<Annotation>,
    pub(crate) documentation: Option<Span>,
    pub(crate) has_deprecated_tag: bool,
}

#[derive(Clone)]
pub(crate) struct Annotation {
    pub(crate) name: Path,
    /// The names in its values, each with its element. That is enough for the annotations that concern a compiler.
    pub(crate) arguments: Vec<(Name, Path)>,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum ClassKind {
    Class,
    Interface,
    Enum,
    Record,
    Annotation,
}

pub(crate) struct Class {
    pub(crate) name: Name,
    pub(crate) simple_name: Name,
    pub(crate) name_span: Span,
    pub(crate) outer: Option<Name>,
    pub(crate) kind: ClassKind,
    pub(crate) modifiers: Modifiers,
    pub(crate) type_parameters: Vec<TypeParameter>,
    pub(crate) superclass: Option<ClassType>,
    pub(crate) interfaces: Vec<ClassType>,
    pub(crate) permits: Vec<ClassType>,
    pub(crate) components: Vec<Parameter>,
    pub(crate) members: Members,
}

#[derive(Default)]
pub(crate) struct Members {
    pub(crate) classes: Vec<Name>,
    /// Enum constants and record components too.
    pub(crate) fields: Vec<Field>,
    pub(crate) field_by_name: FxHashMap<Name, usize>,
    pub(crate) methods: Vec<Method>,
    pub(crate) has_constant_with_body: bool,
}

pub(crate) struct Field {
    pub(crate) name: Name,
    pub(crate) name_span: Span,
    pub(crate) modifiers: Modifiers,
    /// Absent for an enum constant.
    pub(crate) ty: Option<Type>,
    /// Present if the field is final, and its value has the form of a constant expression.
    pub(crate) value: Option<Vec<Operation>>,
}

pub(crate) struct Method {
    /// `<init>` for a constructor.
    pub(crate) name: Name,
    pub(crate) name_span: Span,
    pub(crate) modifiers: Modifiers,
    pub(crate) type_parameters: Vec<TypeParameter>,
    pub(crate) parameters: Vec<Parameter>,
    pub(crate) result: Type,
    pub(crate) exceptions: Vec<ClassType>,
    pub(crate) has_default: bool,
}

#[derive(Clone)]
pub(crate) struct Parameter {
    pub(crate) name: Name,
    pub(crate) name_span: Span,
    pub(crate) modifiers: Modifiers,
    pub(crate) ty: Type,
    pub(crate) is_variadic: bool,
}

pub(crate) struct TypeParameter {
    pub(crate) name: Name,
    pub(crate) bounds: Vec<ClassType>,
}

#[derive(Clone)]
pub(crate) enum Type {
    Void,
    Primitive(Primitive),
    /// Or a type variable.
    Class(ClassType),
    Array(Box<Type>),
}

/// `a.Outer<A>.Inner<B>`: one list of arguments for each part of the path.
#[derive(Clone)]
pub(crate) struct ClassType {
    pub(crate) path: Path,
    pub(crate) arguments: Vec<Vec<TypeArgument>>,
}

#[derive(Clone)]
pub(crate) enum TypeArgument {
    Exact(Type),
    Extends(Type),
    Super(Type),
    Any,
}

/// A step of an expression in postfix order, so that a long one needs no recursion.
pub(crate) enum Operation {
    Literal(Value),
    Field(Path),
    Unary(UnaryOperator),
    Binary(BinaryOperator),
    Cast(Primitive),
    CastToString,
    Conditional,
}

impl ClassKind {
    pub(crate) fn is_interface(self) -> bool {
        matches!(self, ClassKind::Interface | ClassKind::Annotation)
    }
}

impl Members {
    pub(crate) fn add_field(&mut self, field: Field) {
        self.field_by_name.entry(field.name).or_insert(self.fields.len());
        self.fields.push(field);
    }
}

/// The internal name of a top-level class.
pub(crate) fn qualified(package: &str, simple_name: &str) -> String {
    if package.is_empty() { simple_name.to_owned() } else { [package, "/", simple_name].concat() }
}

pub(crate) fn joined(path: &[Name], separator: &str) -> String {
    path.iter().map(|part| part.as_str()).collect::<Vec<_>>().join(separator)
}
