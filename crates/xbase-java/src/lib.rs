//! Reads the declarations of Java sources, and gives the symbols that javac's class files would.
//!
//! It must know nothing of Xbase. It skips bodies and reports no errors: broken text gives what it can, and javac
//! judges it later.
//!
//! ```
//! use xbase_classpath::{ClassPath, Jdk};
//! use xbase_common::{Name, Source};
//! use xbase_java::{JavaClasses, JavaSources};
//!
//! let mut sources = JavaSources::default();
//! sources.add_file(Source::new("Tags.java", "import java.util.*; record Tags(List<String> all) {}"));
//! let (classes, class_path) = (JavaClasses::new(sources.into()), ClassPath::new(&Jdk::find()?, None)?);
//! let tags = classes.class(Name::new("Tags"), &class_path)?.expect("it is declared");
//! assert_eq!(tags.symbol.fields[0].descriptor, "Ljava/util/List;");
//! # Ok::<(), xbase_classpath::LoadError>(())
//! ```

mod bind;
mod classes;
mod constants;
mod environment;
mod file;
mod source_path;
mod sources;
mod syntax;

pub use classes::{JavaClass, JavaClasses, Place};
pub use environment::Environment;
pub use source_path::{SourcePath, SourceRoot};
pub use sources::JavaSources;
pub use syntax::declared_package;
