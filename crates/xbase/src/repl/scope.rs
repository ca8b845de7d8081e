//! What the inputs so far have left for the next: variables, imports, declarations and classes.

use std::collections::HashMap;
use std::io;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use xbase_compiler::analysis::{self, Document, Proposal};
use xbase_compiler::{ClassProvider, Compiler, Expression, Host, Import, Source, ValueType};

use crate::arguments::Options;
use crate::failure::Result;
use crate::libraries::open_compiler;
use crate::report::Reporter;

/// Those of jshell.
const DEFAULT_PACKAGES: [&str; 10] = [
    "java.io",
    "java.math",
    "java.net",
    "java.nio.file",
    "java.util",
    "java.util.concurrent",
    "java.util.function",
    "java.util.prefs",
    "java.util.regex",
    "java.util.stream",
];

#[derive(Clone)]
pub(super) struct Scope {
    compiler: Arc<Compiler>,
    classes: Arc<Classes>,
    /// With the variables, but not the imports, which can be replaced.
    host: Host,
    imports: Vec<Import>,
    /// Their names, oldest first.
    variables: Vec<String>,
    inputs: usize,
    results: usize,
}

#[derive(Default)]
struct Classes(Mutex<HashMap<String, Vec<u8>>>);

impl Scope {
    pub(super) fn new(options: &Options, reporter: &Reporter) -> Result<Scope> {
        let classes = Arc::new(Classes::default());
        let compiler = Arc::new(open_compiler(Compiler::builder().class_provider(classes.clone()), options, reporter)?);
        Ok(Scope {
            compiler,
            classes,
            host: empty_host(),
            imports: Vec::new(),
            variables: Vec::new(),
            inputs: 0,
            results: 0,
        })
    }

    /// The JVM keeps the classes that it has loaded, so the numbers of the inputs go on.
    pub(super) fn reset(&mut self) {
        (self.host, self.results) = (empty_host(), 0);
        self.imports.clear();
        self.variables.clear();
    }

    pub(super) fn variables(&self) -> &[String] {
        &self.variables
    }

    pub(super) fn compiler(&self) -> &Compiler {
        &self.compiler
    }

    /// Each input has a package of its own, so that it can declare a name again.
    pub(super) fn compile(&mut self, path: Option<&str>, text: &str) -> (Source, Expression) {
        self.inputs += 1;
        let source = Source::new(path.map_or_else(|| format!("input{}", self.inputs), str::to_owned), text);
        let expression =
            self.compiler.compile_expression(&source, &self.host().package(format!("repl{}", self.inputs)));
        (source, expression)
    }

    pub(super) fn proposals(&self, text: &str, offset: usize) -> Vec<Proposal> {
        let document = Document::parse(Source::new("input", text));
        let found = analysis::at_cursor(&self.compiler, &[&document], 0, offset as u32, Some(&self.host()));
        found.map(|found| found.proposals).unwrap_or_default()
    }

    pub(super) fn declare(&mut self, expression: &Expression) {
        let by_name = expression.classes.iter().map(|class| (class.name.replace('.', "/"), class.bytes.clone()));
        self.classes.lock().extend(by_name);
        for import in &expression.exports {
            self.imports.retain(|earlier| earlier.key != import.key);
            self.imports.push(import.clone());
            // A variable would hide a later function or field of its name.
            if import.is_declared {
                self.host = std::mem::take(&mut self.host).without_variable(&import.key);
                self.variables.retain(|name| *name != import.key);
            }
        }
    }

    pub(super) fn next_result(&self) -> String {
        format!("${}", self.results + 1)
    }

    pub(super) fn keep(&mut self, name: &str, is_mutable: bool, is_extension: bool, ty: ValueType) {
        self.results += usize::from(name == self.next_result());
        if !self.variables.iter().any(|known| known == name) {
            self.variables.push(name.to_owned());
        }
        let host = std::mem::take(&mut self.host);
        let host = if is_mutable { host.mutable_variable(name, ty.spelling) } else { host.variable(name, ty.spelling) };
        self.host = if is_extension { host.extension_provider(name) } else { host };
    }

    fn host(&self) -> Host {
        self.imports.iter().fold(self.host.clone(), |host, import| host.import(&import.text))
    }
}

fn empty_host() -> Host {
    DEFAULT_PACKAGES.into_iter().fold(Host::new().keep_variables().interruptible(), Host::fallback_package)
}

impl Classes {
    fn lock(&self) -> MutexGuard<'_, HashMap<String, Vec<u8>>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl ClassProvider for Classes {
    fn class_bytes(&self, class: &str) -> io::Result<Option<Vec<u8>>> {
        Ok(self.lock().get(class).cloned())
    }

    fn has_package(&self, _package: &str) -> bool {
        false
    }
}
