//! Compiles Xbase to JVM class files: sources in, classes and diagnostics out.
//!
//! It must know neither the terminal nor where output goes. It prints nothing, writes no file and runs no compiled code.
//!
//! ```
//! use xbase_compiler::{Compiler, Source};
//!
//! let compiler = Compiler::builder().build()?;
//! let compilation = compiler.compile(&[Source::new("Answer.xbase", "6 * 7")]);
//! assert!(!compilation.has_errors());
//! assert_eq!(compilation.units[0].classes[0].name, "Answer");
//! assert_eq!(compilation.units[0].script.as_ref().unwrap().type_name, "int");
//! # Ok::<(), xbase_compiler::LoadError>(())
//! ```

#![warn(missing_docs)]

#[doc(hidden)]
#[allow(missing_docs)]
pub mod analysis;
mod codes;
mod compilation;
mod compiler;
mod decode;
mod embedding;
mod encoding_names;
mod explanation;
mod guard;
mod incremental;
#[doc(hidden)]
#[allow(missing_docs)]
pub mod instrumentation;
mod java;
mod memory;
mod metamodels;
#[allow(missing_docs)]
mod missing;
mod pipeline;
mod salvage;
mod threads;

pub use compilation::{ClassFile, Compilation, Script, Test, Unit};
pub use compiler::{Builder, Compiler};
pub use decode::{Encoding, decode};
pub use embedding::{
    Body, CompiledBody, CompiledDocument, Construct, Expression, Host, Hover, Import, Layout, Leniency, NameProvider,
    Proposal, ProposalKind, Restrictions, ValueType, Variable,
};
pub use explanation::Explanation;
#[doc(hidden)]
pub use incremental::Memory;
#[doc(hidden)]
pub use memory::memory_limit;
pub use xbase_classpath::{ClassProvider, LoadError};
pub use xbase_common::{Code, Diagnostic, Edit, Fix, Label, Severity, Source, Span};
