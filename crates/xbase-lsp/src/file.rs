//! One version of one source file.

use std::cell::OnceCell;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use lsp_types::{Location, Uri};
use xbase_common::{Diagnostic, Name, Source, Span};
use xbase_compiler::analysis::Document;
use xbase_dependencies::Declared;
use xbase_files::Stamp;
use xbase_syntax::Lexed;

use crate::metamodels::Provenance;
use crate::positions::Text;

pub(crate) struct File {
    /// The real path, which is the same by whichever links the file is reached.
    pub(crate) path: PathBuf,
    /// Where it stands in the workspace, which gives its class's name and its neighbours. It may be a link.
    pub(crate) place: PathBuf,
    pub(crate) uri: Uri,
    pub(crate) origin: Origin,
    pub(crate) source: Text,
    // Most versions in a burst of edits are never looked at.
    document: OnceCell<Document>,
    classes: OnceCell<Vec<Name>>,
    lexed: OnceCell<Lexed>,
    declared: OnceCell<Declared>,
}

#[derive(Clone)]
pub(crate) enum Origin {
    Editor {
        version: i32,
    },
    Disk {
        stamp: Stamp,
        from_decoding: Option<Box<Diagnostic>>,
    },
    /// It is generated from a metamodel, whose URI it has.
    Metamodel(Rc<Provenance>),
}

impl File {
    pub(crate) fn new(path: PathBuf, place: PathBuf, uri: Uri, origin: Origin, text: String) -> File {
        let source = Text::new(place.to_string_lossy(), text);
        let (document, classes, lexed, declared) = Default::default();
        File { path, place, uri, origin, source, document, classes, lexed, declared }
    }

    pub(crate) fn with_text(&self, text: String) -> File {
        File::new(self.path.clone(), self.place.clone(), self.uri.clone(), self.origin.clone(), text)
    }

    pub(crate) fn document(&self) -> &Document {
        self.document.get_or_init(|| Document::parse(Source::clone(&self.source)))
    }

    pub(crate) fn classes(&self) -> &[Name] {
        self.classes.get_or_init(|| self.document().classes())
    }

    pub(crate) fn lexed(&self) -> &Lexed {
        self.lexed.get_or_init(|| xbase_syntax::lex(self.source.text()))
    }

    /// Its `//DEPS` lines.
    pub(crate) fn declared(&self) -> &Declared {
        self.declared.get_or_init(|| xbase_dependencies::declared(&self.source))
    }

    pub(crate) fn folder(&self) -> &Path {
        self.place.parent().unwrap_or(&self.place)
    }

    /// Present while it is open in the editor.
    pub(crate) fn version(&self) -> Option<i32> {
        match self.origin {
            Origin::Editor { version } => Some(version),
            Origin::Disk { .. } | Origin::Metamodel(_) => None,
        }
    }

    pub(crate) fn is_generated(&self) -> bool {
        matches!(self.origin, Origin::Metamodel(_))
    }

    pub(crate) fn location(&self, span: Span) -> Location {
        let range = match &self.origin {
            Origin::Metamodel(provenance) => provenance.range(span),
            _ => self.source.range(span),
        };
        Location::new(self.uri.clone(), range)
    }
}
