//! What a definition comes to before elaboration: members that are typed already, and members with a checked body.

use xbase_typed::{self as typed, FieldRef};

use super::tree::Body;

pub(crate) enum Member {
    Field(typed::Field),
    Method(Box<typed::Method>),
    /// A statement that sets a field when its class, or an instance, is initialised. Its only variable is the instance.
    Initializer {
        is_static: bool,
        statement: typed::Expr,
    },
    CheckedMethod(Box<CheckedMethod>),
    /// The value of a field, as the method that computes it in case it needs variables.
    CheckedInitializer(FieldRef, Box<CheckedMethod>),
    ClassAnnotations(Vec<typed::Annotation>),
    RecordComponents(Vec<typed::RecordComponent>),
}

/// A method that still awaits elaboration.
pub(crate) struct CheckedMethod {
    /// All but its variables and its code.
    pub(crate) shell: typed::Method,
    pub(crate) body: Body,
}
