use xbase_common::{Diagnostic, Span};

use crate::instrumentation::Findings;

/// The outcome of compiling some sources together.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Compilation {
    /// One for each source, in the order of the sources.
    pub units: Vec<Unit>,
}

/// What became of one source.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Unit {
    /// In the order of the text.
    pub diagnostics: Vec<Diagnostic>,
    /// Empty if any source has an error.
    pub classes: Vec<ClassFile>,
    /// Absent if the source only declares things, or if any source has an error.
    pub script: Option<Script>,
    /// The binary names of its classes that have a `public static void main(String[])`, as that of a script does.
    /// Empty if any source has an error.
    pub main_classes: Vec<String>,
    /// Empty without [`Builder::tests`](crate::Builder::tests), or if any source has an error.
    pub tests: Vec<Test>,
    /// Likewise a test for each function with `ensures`, whose method is the function's own.
    #[doc(hidden)]
    pub contracts: Vec<Test>,
    #[doc(hidden)]
    pub findings: Findings,
}

/// A class, ready for a JVM that has the Xbase runtime on its class path.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ClassFile {
    /// The binary name: `com.acme.Pricing$1`.
    pub name: String,
    /// The contents of the file.
    pub bytes: Vec<u8>,
}

/// The top-level expressions of a source.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Script {
    /// The binary name of the class that has them as its static methods `run()` and `main(String[])`.
    pub class: String,
    /// Their type in simple names: `ArrayList<String>`.
    pub type_name: String,
}

/// A `test` block, compiled to a public static method that has the parameters of the block and throws if the test fails.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Test {
    /// As the source gives it.
    pub name: String,
    /// The binary name of the method's class.
    pub class: String,
    /// The name of the method.
    pub method: String,
    /// Where the test is declared.
    pub span: Span,
    /// The descriptor of the method: `()V` for a test without parameters.
    pub descriptor: String,
    /// How `xbase test` generates its arguments, or else why it cannot.
    #[doc(hidden)]
    pub inputs: Result<Vec<String>, String>,
}

impl Compilation {
    /// Whether any source has an error. Warnings do not count.
    pub fn has_errors(&self) -> bool {
        self.units.iter().any(Unit::has_errors)
    }

    /// The classes of all sources.
    pub fn classes(&self) -> impl Iterator<Item = &ClassFile> {
        self.units.iter().flat_map(|unit| &unit.classes)
    }
}

impl Unit {
    /// Whether this source has an error. Warnings do not count.
    pub fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(Diagnostic::is_error)
    }
}

impl ClassFile {
    /// Its place in a jar or a folder of classes: `com/acme/Pricing$1.class`.
    pub fn path(&self) -> String {
        self.name.replace('.', "/") + ".class"
    }
}
