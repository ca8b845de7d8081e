use std::fmt;

use crate::Span;

/// A stable kind of diagnostic: `E0101` is an error, `W0101` a warning.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Code {
    pub id: &'static str,
    pub title: &'static str,
}

/// Declares a stage's codes as constants, and lists them in `ALL`.
#[macro_export]
macro_rules! codes {
    ($($constant:ident = $id:literal $title:literal,)*) => {
        $(pub const $constant: $crate::Code = $crate::Code { id: $id, title: $title };)*
        pub const ALL: &[$crate::Code] = &[$($constant),*];
    };
}

impl fmt::Display for Code {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.id)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Severity {
    Error,
    Warning,
}

/// A finding in one source file. It is data: front ends render it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diagnostic {
    pub code: Code,
    pub span: Span,
    /// One line, in lower case, without a full stop.
    pub message: String,
    /// Related places in the same file.
    pub labels: Vec<Label>,
    /// Facts that explain the message, such as the candidates of a failed call.
    pub notes: Vec<String>,
    /// What to do about it.
    pub help: Option<String>,
    pub fixes: Vec<Fix>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Label {
    pub span: Span,
    pub message: String,
}

/// A repair that an editor can apply.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fix {
    pub title: String,
    pub edit: Edit,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edit {
    pub span: Span,
    pub replacement: String,
}

impl Diagnostic {
    pub fn new(code: Code, span: Span, message: impl Into<String>) -> Diagnostic {
        let message = message.into();
        Diagnostic { code, span, message, labels: Vec::new(), notes: Vec::new(), help: None, fixes: Vec::new() }
    }

    pub fn severity(&self) -> Severity {
        if self.code.id.starts_with('W') { Severity::Warning } else { Severity::Error }
    }

    pub fn is_error(&self) -> bool {
        self.severity() == Severity::Error
    }

    pub fn label(mut self, span: Span, message: impl Into<String>) -> Diagnostic {
        self.labels.push(Label { span, message: message.into() });
        self
    }

    /// Adds a label if there is a place for it.
    pub fn label_if(self, span: Option<Span>, message: impl Into<String>) -> Diagnostic {
        match span {
            Some(span) => self.label(span, message),
            None => self,
        }
    }

    pub fn note(mut self, note: impl Into<String>) -> Diagnostic {
        self.notes.push(note.into());
        self
    }

    pub fn help(mut self, help: impl Into<String>) -> Diagnostic {
        self.help = Some(help.into());
        self
    }

    pub fn fix(mut self, title: impl Into<String>, span: Span, replacement: impl Into<String>) -> Diagnostic {
        self.fixes.push(Fix { title: title.into(), edit: Edit { span, replacement: replacement.into() } });
        self
    }

    /// Moves all that it points at, as from one text to another.
    pub fn map_spans(&mut self, map: impl Fn(Span) -> Span) {
        let labels = self.labels.iter_mut().map(|label| &mut label.span);
        let edits = self.fixes.iter_mut().map(|fix| &mut fix.edit.span);
        for span in labels.chain(edits).chain([&mut self.span]) {
            *span = map(*span);
        }
    }
}
