//! Random well-typed programs, each as Xbase and as Java that means the same, and their comparison on a JVM.
//!
//! It must know nothing of the compiler but its public API: the Java twin is a second reading of the language.
//! Every function panics where the JDK fails.

mod compare;
mod generate;
mod jvm;
mod shrink;

pub use compare::{Comparison, Difference, Failure};
pub use jvm::{Length, compile_probe};

/// One program in two languages. Both import `probe.Probe`, which records their effects: see [`compile_probe`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Program {
    /// A file with a script.
    pub xbase: String,
    /// A class `Twin` with a static method `run()`, in no package.
    pub java: String,
    /// The other files, each in a package of its own.
    pub libraries: Vec<Library>,
}

/// A file of declarations in two languages.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Library {
    /// The name of the file, without its extension.
    pub class: String,
    pub xbase: String,
    /// A public class in a package below `twin`, which stands for the package that the program's twin gets.
    pub java: String,
}

impl Program {
    /// Equal seeds give equal programs.
    pub fn of_seed(seed: u64) -> Program {
        generate::draft(seed, &generate::Edits::new()).program
    }

    /// The text of all Xbase files, the script's last.
    pub fn all_xbase(&self) -> String {
        self.libraries.iter().map(|library| library.xbase.as_str()).chain([self.xbase.as_str()]).collect()
    }

    /// The text of all Java files, the script's last.
    pub fn all_java(&self) -> String {
        self.libraries.iter().map(|library| library.java.as_str()).chain([self.java.as_str()]).collect()
    }
}
