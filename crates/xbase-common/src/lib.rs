//! The vocabulary that every stage shares: names, source positions, diagnostics and the JVM's basic notions.
//!
//! It must know neither Xbase's grammar nor any file format.

mod diagnostic;
mod dialect;
mod effects;
mod jvm;
mod name;
mod refinement;
mod source;

pub use diagnostic::{Code, Diagnostic, Edit, Fix, Label, Severity};
pub use dialect::Dialect;
pub use effects::{Effects, Purity};
pub use jvm::{Constant, Flags, JavaString, Primitive};
pub use name::Name;
pub use refinement::Refinement;
pub use source::{Origin, Source, Span};
