//! What the compiler has found, as frames.

use std::io;

use xbase_compiler::{ClassFile, CompiledDocument, Diagnostic, Expression, Source};

use super::editor::Finding;
use super::offsets::Offsets;
use crate::{frame, report};

pub(super) struct Answer<'a> {
    source: &'a Source,
    offsets: &'a Offsets,
    pub(super) bytes: Vec<u8>,
}

impl<'a> Answer<'a> {
    pub(super) fn new(source: &'a Source, offsets: &'a Offsets) -> Answer<'a> {
        Answer { source, offsets, bytes: Vec::new() }
    }

    pub(super) fn expression(&mut self, expression: &Expression) -> io::Result<()> {
        self.problems(&expression.diagnostics)?;
        for import in &expression.exports {
            self.frame(&[if import.is_declared { "declaration" } else { "import" }, &import.key, &import.text])?;
        }
        self.finish(&expression.classes, &expression.class, expression.names_class.as_deref())
    }

    /// The problems after a `body` are that body's.
    pub(super) fn document(&mut self, document: &CompiledDocument) -> io::Result<()> {
        self.problems(&document.diagnostics)?;
        for body in &document.bodies {
            self.frame(&["body", &body.name, body.entry_point.as_deref().unwrap_or_default()])?;
            self.problems(&body.diagnostics)?;
        }
        self.finish(&document.classes, &document.class, document.names_class.as_deref())
    }

    pub(super) fn findings(&mut self, findings: Result<Vec<Finding>, Box<Diagnostic>>) -> io::Result<()> {
        match findings {
            Ok(findings) => {
                for (mut fields, range) in findings {
                    fields.extend([range.start, range.end].map(|offset| self.offsets.index(offset as u32).to_string()));
                    self.frame(&fields.iter().map(String::as_str).collect::<Vec<_>>())?;
                }
            }
            Err(error) => self.problems(&[*error])?,
        }
        self.finish(&[], "", None)
    }

    pub(super) fn frame(&mut self, fields: &[&str]) -> io::Result<()> {
        frame::write(&mut self.bytes, &fields.iter().map(|field| field.as_bytes()).collect::<Vec<_>>())
    }

    fn problems(&mut self, diagnostics: &[Diagnostic]) -> io::Result<()> {
        // Where there are too many to show, warnings give way to errors.
        let has_room = |found: &&Diagnostic| found.is_error() || diagnostics.len() <= report::MOST_HUMAN_REPORTS;
        for diagnostic in diagnostics.iter().filter(has_room).take(report::MOST_HUMAN_REPORTS) {
            let Diagnostic { code, message, span, .. } = diagnostic;
            let [start, end] = [span.start, span.end].map(|offset| self.offsets.index(offset).to_string());
            let [line, column] =
                [self.source.line(span.start), self.source.column(span.start)].map(|it| it.to_string());
            let rendered = report::without_colour(self.source, diagnostic)?;
            self.frame(&["problem", code.id, message, &rendered, &line, &column, &start, &end])?;
        }
        Ok(())
    }

    fn finish(&mut self, classes: &[ClassFile], main: &str, names_class: Option<&str>) -> io::Result<()> {
        for class in classes {
            frame::write(&mut self.bytes, &[b"class", class.name.as_bytes(), &class.bytes])?;
        }
        if let Some(class) = names_class {
            self.frame(&["names-class", class])?;
        }
        self.frame(&["done", main])
    }
}
