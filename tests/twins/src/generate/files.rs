//! The files of a program. Each is in a package of its own, and uses only those before it.

use std::mem;

use super::code::indent_java;
use super::definitions::Definition;
use super::scope::Variable;
use super::{Code, Generator, Level, Type};
use crate::{Library, Program};

/// The package and the class of each file before the script's.
const LIBRARIES: [(&str, &str); 2] = [("low", "Low"), ("mid", "Mid")];
pub(super) const SCRIPT_FILE: usize = LIBRARIES.len();

const XBASE_IMPORTS: &str = "import java.util.*\nimport probe.Probe.*\nimport static probe.Probe.*\n";
const JAVA_IMPORTS: &str = "import java.util.*;\nimport org.eclipse.xtext.xbase.lib.*;\n\
    import org.eclipse.xtext.xbase.lib.Functions.*;\nimport probe.Caches;\n";

#[derive(Default)]
pub(super) struct File {
    /// Only finished declarations are listed, so nothing is recursive by accident.
    pub(super) fields: Vec<Variable>,
    pub(super) definitions: Vec<Definition>,
    pub(super) xbase: String,
    /// The members of the file's twin, which is one class.
    pub(super) java: String,
}

impl Generator<'_> {
    pub(super) fn in_file<T>(&mut self, file: usize, build: impl FnOnce(&mut Self) -> T) -> T {
        let outer = mem::replace(&mut self.file, file);
        let built = build(self);
        self.file = outer;
        built
    }

    /// The current file, or one that it may use.
    pub(super) fn usable_file(&mut self) -> usize {
        self.file.saturating_sub(self.pick(&[0, 0, 1, 1, 2]))
    }

    /// Calls a new `def` of an earlier file.
    pub(super) fn library_call(&mut self, ty: Type) -> Option<Code> {
        let file = Some(self.usable_file()).filter(|file| *file < self.file)?;
        let definition = self.in_file(file, |this| this.define(Some(ty), "def"));
        let (xbase, java) = self.call(&format!("{}.{}", LIBRARIES[file].1, definition.name), &definition.parameters);
        Some(self.value(ty, Level::Primary, xbase, java))
    }

    /// Puts the files together, with the script's text and the statements that were emitted for it.
    pub(super) fn program(&self, script: &str) -> Program {
        let (mut xbase_imports, mut java_imports) = (XBASE_IMPORTS.to_owned(), JAVA_IMPORTS.to_owned());
        let twin = |name: &str, members: &str| {
            indent_java(&format!("public class {name} extends probe.Notes {{\n{members}}}\n"))
        };
        let mut libraries = Vec::new();
        for ((package, class), file) in LIBRARIES.iter().zip(&self.files).filter(|(_, file)| !file.xbase.is_empty()) {
            libraries.push(Library {
                class: (*class).to_owned(),
                xbase: format!("package {package}\n{xbase_imports}\n{}", file.xbase),
                java: format!("package twin.{package};\n{java_imports}{}", twin(class, &file.java)),
            });
            xbase_imports += &format!("import {package}.*\n");
            java_imports += &format!("import twin.{package}.{class};\nimport twin.{package}.{class}.*;\n");
        }
        let file = &self.files[SCRIPT_FILE];
        let members = format!("{}public static Object run() {{\n{}}}\n", file.java, self.java);
        Program {
            xbase: format!("{xbase_imports}\n{}{script}\n", file.xbase),
            java: java_imports + &twin("Twin", &members),
            libraries,
        }
    }
}
