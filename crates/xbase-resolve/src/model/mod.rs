//! The program as data: its files, their definitions and imports, and all classes with their members.
//!
//! It uses no stage. Source classes and binary ones look alike here.

mod classes;
mod failures;
mod file;
mod functional;
mod generated;
mod host;
mod imports;
mod java;
mod machines;
mod members;
mod program;
mod properties;
mod signature_text;
mod source_class;

pub(crate) use self::classes::{Classes, object};
pub(crate) use self::failures::{FailureSource, FailureSources, failure_class};
pub(crate) use self::file::{Definition, DefinitionId, DefinitionKind, File};
pub(crate) use self::generated::{BuiltIn, Delegate, Generated, GeneratedKind};
pub use self::host::{Access, AllowList, Equality, Host, HostVariable, Leniency};
pub(crate) use self::imports::{ClassLookup, Imports, StaticImport, path_text};
pub(crate) use self::machines::{Numbered, PlacedReaction, interpreter_field, state_enum_of};
pub use self::members::Symbol;
pub(crate) use self::members::{Callee, Member, MemberKey, parameter_part};
pub use self::program::{Cursor, Observe, Options, Place, Unit};
pub(crate) use self::program::{DispatchCase, Program};
pub(crate) use self::properties::capitalized;
pub use self::properties::property_of;
pub(crate) use self::signature_text::{class_signature, field_signature, method_signature, type_signature};
pub(crate) use self::source_class::{Site, SourceClass};
