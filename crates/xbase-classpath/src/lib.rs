//! Finds classes in JDKs, jars and folders, and reads their symbols.
//!
//! It must know nothing of Xbase.
//!
//! ```
//! use xbase_classpath::{ClassPath, Jdk};
//! use xbase_common::Name;
//!
//! let class_path = ClassPath::new(&Jdk::find()?, None)?;
//! let list = class_path.class(Name::new("java/util/List"))?.expect("every JDK has it");
//! assert_eq!(list.type_parameters[0].name, "E");
//! # Ok::<(), xbase_classpath::LoadError>(())
//! ```

mod annotation_type;
mod cache;
mod catalog;
mod class_file;
mod class_path;
mod container;
mod error;
mod jdk;
mod libraries;
mod nullable;
mod symbols;

pub use annotation_type::{AnnotationType, Retention, Targets};
pub use cache::Cache;
pub use catalog::{Catalog, simple_name};
pub use class_file::source_file_of;
pub use class_path::ClassPath;
pub use container::{ClassProvider, keep_no_archive_open};
pub use error::LoadError;
pub use jdk::Jdk;
pub use nullable::means_nullable;
pub use symbols::*;
