//! What a file or a type declares.

use xbase_common::{JavaString, Span};

use super::{Expr, Identifier, Machine, Modifiers, Reaction, State, Type, Variable};

/// At the top level of a file, or a member of a type.
///
/// The parser has reported a kind or a modifier that does not belong in its place. It leaves a misplaced kind out.
#[derive(Clone, Debug)]
pub struct Declaration {
    /// The `/** … */` right before it, with its delimiters.
    pub documentation: Option<Span>,
    pub annotations: Vec<Annotation>,
    pub modifiers: Modifiers,
    pub kind: DeclarationKind,
    /// With the annotations and the modifiers.
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum DeclarationKind {
    /// `def` or `override`
    Function(Box<Function>),
    /// Only in a named class. Its name is `new`, it has no result type, its mode is plain, and it has a body.
    /// `this(…)` and `super(…)` in it are calls of those names.
    Constructor(Box<Function>),
    /// At the top level it is always `static`. One with a bare type is mutable unless it is `final`.
    /// The nameless `extension Taxes` has the name `_taxes`, with an empty span.
    Field(Variable),
    Class(Class),
    Record(Record),
    Enum(Enum),
    /// `type Name = Base where condition`, only at the top level
    Alias(Alias),
    /// Only at the top level.
    Test(Test),
    Machine(Box<Machine>),
    /// Only in a machine. It has a name, parameters, `throws` and `requires`, and nothing else.
    Event(Box<Function>),
    /// Only in a machine or a state.
    State(State),
    /// Only in a state.
    Reaction(Box<Reaction>),
}

/// `@Type`, `@Type(value)` or `@Type(name = value, …)`
#[derive(Clone, Debug)]
pub struct Annotation {
    pub ty: Type,
    pub elements: Vec<AnnotationElement>,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct AnnotationElement {
    /// Absent in `@Type(value)`, which has no other element.
    pub name: Option<Identifier>,
    /// Any expression. It, or an element of the list that it is, may be an [annotation](super::ExprKind::Annotation).
    /// `@Type(a, b)` has the list `#[a, b]`.
    pub value: Expr,
}

#[derive(Clone, Debug)]
pub struct Function {
    pub mode: FunctionMode,
    pub type_parameters: Vec<TypeParameter>,
    pub result: Option<Type>,
    pub name: Identifier,
    pub parameters: Vec<Parameter>,
    /// The last parameter is written `T... name`; its type here is `T`.
    pub varargs: bool,
    pub throws: Vec<Type>,
    pub requires: Vec<Expr>,
    pub ensures: Vec<Expr>,
    /// A block or a template. Only a member may lack it, and whether that one may is left open.
    pub body: Option<Expr>,
}

#[derive(Clone, Debug)]
pub enum FunctionMode {
    Plain,
    Dispatch,
    Cached,
    /// `create name : object`. Without a name, the object is `it`.
    Create {
        name: Option<Identifier>,
        object: Expr,
    },
}

#[derive(Clone, Debug)]
pub struct TypeParameter {
    pub name: Identifier,
    pub bounds: Vec<Type>,
}

/// Functions and records always give the type, and only theirs have annotations. A `final` is dropped.
#[derive(Clone, Debug)]
pub struct Parameter {
    pub annotations: Vec<Annotation>,
    pub extension: bool,
    pub ty: Option<Type>,
    pub name: Identifier,
    /// The parts of `(a, b)`, where that stands in place of a name. `name` is then empty, and spans the parentheses.
    pub pattern: Vec<Parameter>,
}

impl Parameter {
    /// One with no annotation or modifier.
    pub fn new(ty: Option<Type>, name: Identifier) -> Parameter {
        Parameter { annotations: Vec::new(), extension: false, ty, name, pattern: Vec::new() }
    }

    /// Itself, or the variables in its pattern.
    pub fn variables(&self) -> Vec<&Parameter> {
        match &self.pattern[..] {
            [] => vec![self],
            parts => parts.iter().flat_map(Parameter::variables).collect(),
        }
    }
}

#[derive(Clone, Debug)]
pub struct Class {
    pub kind: ClassKind,
    pub name: Identifier,
    pub type_parameters: Vec<TypeParameter>,
    pub superclass: Option<Type>,
    /// What a class implements, or an interface extends.
    pub interfaces: Vec<Type>,
    /// The elements of an annotation type are fields, whose values are their defaults.
    pub members: Vec<Declaration>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ClassKind {
    Class,
    Interface,
    Annotation,
}

#[derive(Clone, Debug)]
pub struct Record {
    /// It is declared with `failure`, perhaps without parentheses.
    pub is_failure: bool,
    pub name: Identifier,
    pub type_parameters: Vec<TypeParameter>,
    pub components: Vec<Parameter>,
    pub interfaces: Vec<Type>,
    pub condition: Option<Expr>,
    /// Methods, static fields and types.
    pub members: Vec<Declaration>,
}

#[derive(Clone, Debug)]
pub struct Enum {
    pub name: Identifier,
    pub value_type: Option<Type>,
    pub interfaces: Vec<Type>,
    pub constants: Vec<EnumConstant>,
    /// Methods, static fields and types.
    pub members: Vec<Declaration>,
}

#[derive(Clone, Debug)]
pub struct EnumConstant {
    pub documentation: Option<Span>,
    pub annotations: Vec<Annotation>,
    pub name: Identifier,
    pub value: Option<Expr>,
}

#[derive(Clone, Debug)]
pub struct Alias {
    pub name: Identifier,
    /// Written in place of the `=`.
    pub tag: Option<Tag>,
    pub base: Type,
    pub condition: Option<Expr>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tag {
    Extends,
    Super,
}

#[derive(Clone, Debug)]
pub struct Test {
    pub name: JavaString,
    pub name_span: Span,
    /// Their values are generated.
    pub parameters: Vec<Parameter>,
    pub body: Expr,
}

impl Declaration {
    /// Tests and reactions have none.
    pub fn name(&self) -> Option<Identifier> {
        match &self.kind {
            DeclarationKind::Function(function) | DeclarationKind::Constructor(function) => Some(function.name),
            DeclarationKind::Event(event) => Some(event.name),
            DeclarationKind::Machine(machine) => Some(machine.name),
            DeclarationKind::Field(Variable { name, .. })
            | DeclarationKind::State(State { name, .. })
            | DeclarationKind::Class(Class { name, .. })
            | DeclarationKind::Record(Record { name, .. })
            | DeclarationKind::Enum(Enum { name, .. })
            | DeclarationKind::Alias(Alias { name, .. }) => Some(*name),
            DeclarationKind::Test(_) | DeclarationKind::Reaction(_) => None,
        }
    }

    /// What a type or a state declares in its body.
    pub fn members(&self) -> &[Declaration] {
        match &self.kind {
            DeclarationKind::Class(Class { members, .. })
            | DeclarationKind::Record(Record { members, .. })
            | DeclarationKind::State(State { members, .. })
            | DeclarationKind::Enum(Enum { members, .. }) => members,
            DeclarationKind::Machine(machine) => &machine.members,
            _ => &[],
        }
    }
}
