//! Carries a reference through an `Object` without a cast to its own class.
//!
//! A program may hold a value of a class that it cannot access, such as the result of a public method, and the JVM
//! refuses a cast to that class. It does not mind a field of that type.

use xbase_common::{Flags, Name, name};
use xbase_typed::build::{self, At, add_field};
use xbase_typed::{Class, Dispatch, Expr, FieldRef, MethodRef, Operation, Type};

/// A synthetic class with one field.
#[derive(Clone, Copy)]
pub(super) struct Envelope {
    constructor: MethodRef,
    content: FieldRef,
}

impl Envelope {
    /// What is accessible is not known here, but the API under `java` hands out no hidden class.
    pub(super) fn is_needed_for(ty: Type) -> bool {
        let is_foreign = |class: Name| !class.starts_with("java/");
        ty.element().map_or(matches!(ty, Type::Reference(class) if is_foreign(class)), Envelope::is_needed_for)
    }

    /// Fills an empty class.
    pub(super) fn define(class: &mut Class, ty: Type) -> Envelope {
        let content = add_field(class, name!("content"), Flags::FINAL, ty);
        let constructor = build::constructor(class, [content]);
        let envelope =
            Envelope { constructor: build::reference(class.name, &constructor, Dispatch::Constructor), content };
        class.methods.push(constructor);
        envelope
    }

    pub(super) fn wrap(self, at: At, value: Expr) -> Expr {
        at.apply(Operation::New(self.constructor), vec![value], Type::Reference(self.content.owner))
    }

    pub(super) fn open(self, at: At, object: Expr) -> Expr {
        at.get(self.content, Some(at.cast(object, Type::Reference(self.content.owner))))
    }
}
