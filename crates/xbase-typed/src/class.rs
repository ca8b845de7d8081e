use xbase_common::{Constant, Flags, Name, Span};

use crate::{Expr, FieldRef, MethodRef, Type};

/// A top-level class. The classes of its closures are the code generator's business.
#[derive(Clone, Debug)]
pub struct Class {
    pub name: Name,
    pub flags: Flags,
    pub superclass: Name,
    pub interfaces: Vec<Name>,
    /// The generic signature, where it says more than the erased types.
    pub signature: Option<String>,
    pub fields: Vec<Field>,
    pub methods: Vec<Method>,
    /// The member classes that its signatures mention, each after its outer class.
    pub inner_classes: Vec<InnerClass>,
    pub span: Span,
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
    pub flags: Flags,
    pub ty: Type,
    pub signature: Option<String>,
    pub constant: Option<Constant>,
    pub span: Span,
}

/// Constructors are named `<init>`, and the static initialiser `<clinit>`.
#[derive(Clone, Debug)]
pub struct Method {
    pub name: Name,
    pub flags: Flags,
    pub signature: Option<String>,
    pub throws: Vec<Name>,
    /// Every variable of the body, those of its closures too.
    pub locals: Vec<Local>,
    /// The instance, unless the method is static.
    pub this: Option<LocalId>,
    pub parameters: Vec<LocalId>,
    pub result: Type,
    /// What a constructor calls before its body.
    pub super_call: Option<SuperCall>,
    /// Its value is the result.
    pub body: Expr,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct SuperCall {
    pub constructor: MethodRef,
    pub arguments: Vec<LocalId>,
    /// Own fields that are set before the call, each from a parameter, since the superclass may call their reader.
    pub early_fields: Vec<(FieldRef, LocalId)>,
}

/// An index into [`Method::locals`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct LocalId(pub u32);

#[derive(Clone, Copy, Debug)]
pub struct Local {
    /// Absent for a temporary, which debuggers do not show.
    pub name: Option<Name>,
    pub ty: Type,
}
