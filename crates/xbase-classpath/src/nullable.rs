//! What a `@Nullable` of any library means for a signature.

use xbase_common::Refinement;

use crate::TypeSignature;

/// Whether an annotation of this simple name says that a value may be null.
pub fn means_nullable(simple_name: &str) -> bool {
    matches!(simple_name, "Nullable" | "CheckForNull")
}

impl TypeSignature {
    /// A primitive stays as it is.
    pub fn make_optional(&mut self) {
        if matches!(self, TypeSignature::Class(_) | TypeSignature::Array(_) | TypeSignature::Variable(_)) {
            let base = std::mem::replace(self, TypeSignature::Void);
            *self = TypeSignature::Refined(Refinement::Optional, Box::new(base));
        }
    }

    /// For a parameter. Of varargs, each argument may be null.
    pub fn accept_null(&mut self, is_varargs: bool) {
        match self {
            TypeSignature::Array(element) if is_varargs => element.make_optional(),
            other => other.make_optional(),
        }
    }
}
