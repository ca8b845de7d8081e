//! The typed tree: a program whose meaning is fully decided.
//!
//! Types are erased, each call names its exact target, and each conversion is a node, so a consumer never looks a
//! name up and needs no class hierarchy. It must know neither syntax nor bytecode.

mod annotation;
pub mod build;
mod class;
mod expr;
mod marks;
mod method;
mod operation;
mod types;
mod walk;

pub use annotation::{Annotation, ElementValue};
pub use class::{Class, Field, InnerClass, Nesting, RecordComponent};
pub use expr::{Arm, Catch, Closure, Expr, ExprKind, LabelId, Loop, Switch, SwitchCase, SwitchKey, Try};
pub use method::{Local, LocalId, Method, SuperCall};
pub use operation::{Access, Arithmetic, Comparison, Dispatch, FieldRef, Mark, MethodRef, Operation};
pub use types::Type;
