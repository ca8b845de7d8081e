//! What the generators share: Java's primitive types, and the text of a class.

use std::path::Path;
use std::{fs, io};

#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Primitive {
    pub(crate) name: &'static str,
    pub(crate) boxed: &'static str,
}

pub(crate) const BOOLEAN: Primitive = Primitive { name: "boolean", boxed: "Boolean" };
pub(crate) const BYTE: Primitive = Primitive { name: "byte", boxed: "Byte" };
pub(crate) const SHORT: Primitive = Primitive { name: "short", boxed: "Short" };
pub(crate) const CHAR: Primitive = Primitive { name: "char", boxed: "Character" };
pub(crate) const INT: Primitive = Primitive { name: "int", boxed: "Integer" };
pub(crate) const LONG: Primitive = Primitive { name: "long", boxed: "Long" };
pub(crate) const FLOAT: Primitive = Primitive { name: "float", boxed: "Float" };
pub(crate) const DOUBLE: Primitive = Primitive { name: "double", boxed: "Double" };

/// A class of the package `org.eclipse.xtext.xbase.lib`.
pub(crate) struct Class {
    name: String,
    header: String,
    members: String,
}

impl Class {
    pub(crate) fn public(name: &str, summary: &str) -> Self {
        Self::with_header(name, format!("/** {summary} */\npublic class {name}"))
    }

    pub(crate) fn with_header(name: &str, header: String) -> Self {
        Self { name: name.to_owned(), header, members: String::new() }
    }

    /// Adds a public static method that returns `value`.
    pub(crate) fn function(&mut self, signature: &str, value: &str) {
        self.member(&format!("/** Returns {{@code {value}}}. */\n    public static {signature} {{ return {value}; }}"));
    }

    pub(crate) fn member(&mut self, text: &str) {
        self.members += &format!("    {text}\n");
    }

    pub(crate) fn write_into(&self, folder: &Path) -> io::Result<()> {
        let Self { name, header, members } = self;
        let text = format!("package org.eclipse.xtext.xbase.lib;\n\n{header} {{\n{members}}}\n");
        fs::write(folder.join(name).with_extension("java"), text)
    }
}
