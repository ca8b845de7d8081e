use xbase_common::{Flags, Name, Span};

use crate::{Annotation, ElementValue, Expr, FieldRef, MethodRef, Type};

/// Constructors are named `<init>`, and the static initialiser `<clinit>`.
#[derive(Clone, Debug)]
pub struct Method {
    pub name: Name,
    pub flags: Flags,
    /// For a private synthetic helper that holds a user's code: the name of the declaration that the code comes from.
    /// Stack traces then show that name, and coverage tools count the code.
    pub shown_as: Option<Name>,
    pub signature: Option<String>,
    pub throws: Vec<Name>,
    pub annotations: Vec<Annotation>,
    /// By the position of the parameter. It may end early.
    pub parameter_annotations: Vec<Vec<Annotation>>,
    /// Of an element of an annotation type.
    pub default_value: Option<ElementValue>,
    /// Every variable of the body and of the super call, those of their closures too.
    pub locals: Vec<Local>,
    /// The instance, unless the method is static. Its type is the class.
    pub this: Option<LocalId>,
    /// Reflection shows their names.
    pub parameters: Vec<LocalId>,
    pub result: Type,
    /// What a constructor calls before its body.
    pub super_call: Option<SuperCall>,
    /// Its value is the result. That of an `ABSTRACT` or `NATIVE` method is ignored.
    pub body: Expr,
    pub span: Span,
}

/// `super(…)` or `this(…)`. Its code may be any that neither mentions the instance nor returns from the constructor.
#[derive(Clone, Debug)]
pub struct SuperCall {
    /// Own final fields that are set first, each from a parameter, since the superclass may call their reader.
    pub early_fields: Vec<(FieldRef, LocalId)>,
    /// Statements that run before the arguments. The variables that they declare live until the constructor ends.
    pub prologue: Vec<Expr>,
    pub constructor: MethodRef,
    pub arguments: Vec<Expr>,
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
