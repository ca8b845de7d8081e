use xbase_common::{Constant, Flags, Name, Span};

use crate::{Annotation, Method, Type};

/// A class, interface, enum or annotation type. The classes of its closures are the code generator's business.
///
/// The classes of one file may use each other's private members, through references whose owner is the declaring
/// class.
#[derive(Clone, Debug)]
pub struct Class {
    pub name: Name,
    /// As declared, so a nested class may be `PRIVATE`, `PROTECTED` or `STATIC`. An interface is also `ABSTRACT`.
    pub flags: Flags,
    pub nesting: Nesting,
    pub superclass: Name,
    pub interfaces: Vec<Name>,
    /// The generic signature, where it says more than the erased types. Like a member's, it may hold the marks of
    /// [refinements](xbase_common::Refinement).
    pub signature: Option<String>,
    pub annotations: Vec<Annotation>,
    /// Those of an interface are all `PUBLIC`, `STATIC` and `FINAL`.
    pub fields: Vec<Field>,
    /// Those of an interface are `PUBLIC` or `PRIVATE`.
    pub methods: Vec<Method>,
    /// Present for a record. It is written from Java 16, and counts only if the superclass is `java/lang/Record`.
    pub record_components: Option<Vec<RecordComponent>>,
    /// Empty unless it is sealed. It is written from Java 17.
    pub permitted_subclasses: Vec<Name>,
    /// The member classes that its signatures mention, each after its outer class. Those around it and directly inside
    /// it need not be listed.
    pub inner_classes: Vec<InnerClass>,
    pub span: Span,
}

/// Where a class is declared. The outer class is in the same file.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Nesting {
    TopLevel,
    Member {
        outer: Name,
        simple_name: Name,
    },
    /// Its name is that of `outer`, a `$` and any number: the code generator's own classes avoid it. What it captures
    /// arrives in [`SuperCall::early_fields`](crate::SuperCall::early_fields).
    Anonymous {
        outer: Name,
        /// The name and descriptor of the method whose type variables it sees. Absent in an initialiser.
        method: Option<(Name, Name)>,
    },
}

impl Nesting {
    pub fn outer(self) -> Option<Name> {
        match self {
            Nesting::TopLevel => None,
            Nesting::Member { outer, .. } | Nesting::Anonymous { outer, .. } => Some(outer),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct InnerClass {
    pub name: Name,
    pub outer: Name,
    pub simple_name: Name,
    pub flags: Flags,
}

#[derive(Clone, Debug)]
pub struct Field {
    pub name: Name,
    /// A `FINAL` one is assigned only by the class's own initialisers, outside their closures.
    pub flags: Flags,
    pub ty: Type,
    pub signature: Option<String>,
    pub annotations: Vec<Annotation>,
    pub constant: Option<Constant>,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct RecordComponent {
    pub name: Name,
    pub ty: Type,
    pub signature: Option<String>,
    pub annotations: Vec<Annotation>,
}
