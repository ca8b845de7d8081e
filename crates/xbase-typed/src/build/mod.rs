//! The one builder of typed trees, for every stage that synthesises code: expansion, instrumentation and lowering.

mod expressions;
mod members;

pub use self::expressions::{At, Variable, rewrite, take};
pub use self::members::{
    add_field, add_parameter, add_this, bridge, bridged, class, code_of, constructor, descriptor, field, method,
    parameter_types, reference, static_initializer, super_call,
};

/// A [`MethodRef`](crate::MethodRef) from string literals.
#[macro_export]
macro_rules! method_ref {
    ($dispatch:ident $owner:literal $name:literal $descriptor:literal) => {
        $crate::MethodRef {
            owner: xbase_common::name!($owner),
            name: xbase_common::name!($name),
            descriptor: xbase_common::name!($descriptor),
            dispatch: $crate::Dispatch::$dispatch,
        }
    };
}
