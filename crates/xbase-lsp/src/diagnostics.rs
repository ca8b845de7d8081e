//! Keeps the editor's diagnostics up to date: those of an edited file at once, and the others after a pause.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::rc::{Rc, Weak};
use std::time::{Duration, Instant};

use lsp_types::notification::PublishDiagnostics;
use lsp_types::{
    DiagnosticRelatedInformation, DiagnosticSeverity, DiagnosticTag, NumberOrString, PublishDiagnosticsParams, Uri,
};
use xbase_common::Diagnostic;
use xbase_compiler::analysis::{DEPRECATED, UNUSED_IMPORT, UNUSED_VARIABLE};

use crate::file::File;
use crate::snapshot::Snapshot;
use crate::transport::Outbox;
use crate::uri;

/// While somebody types faster than this, only that file is checked.
const PAUSE: Duration = Duration::from_millis(150);

#[derive(Default)]
pub(crate) struct Publisher {
    edited: Vec<PathBuf>,
    /// When to look at the other files, if they may be out of date.
    due: Option<Instant>,
    /// The last one for which `due` was set.
    noticed: Weak<Snapshot>,
    shown: BTreeMap<PathBuf, (Uri, Vec<lsp_types::Diagnostic>)>,
}

impl Publisher {
    pub(crate) fn note_edit(&mut self, path: PathBuf) {
        if !self.edited.contains(&path) {
            self.edited.push(path);
        }
        self.note_change();
    }

    pub(crate) fn note_change(&mut self) {
        self.due = Some(Instant::now() + PAUSE);
    }

    /// A request may be the first to meet a change on disk.
    pub(crate) fn note_snapshot(&mut self, snapshot: &Rc<Snapshot>) {
        if !std::mem::replace(&mut self.noticed, Rc::downgrade(snapshot)).ptr_eq(&self.noticed) && self.due.is_none() {
            self.note_change();
        }
    }

    /// How long it can wait for a message before it has work.
    pub(crate) fn patience(&self) -> Duration {
        match self.due {
            _ if !self.edited.is_empty() => Duration::ZERO,
            Some(due) => due.saturating_duration_since(Instant::now()),
            None => Duration::MAX,
        }
    }

    /// Takes its task off the list first, so that a panic is not met again and again.
    pub(crate) fn work(&mut self, snapshot: &Snapshot, should_stop: &(dyn Fn() -> bool + Sync), outbox: &mut Outbox) {
        if let Some(path) = self.edited.pop() {
            if let Some(file) = snapshot.index_of(&path) {
                self.publish(&snapshot.files[file], snapshot.diagnostics(file), true, outbox);
            }
            return;
        }
        self.due = None;
        self.shown.retain(|path, (uri, _)| {
            let exists = snapshot.index_of(path).is_some();
            if !exists {
                outbox.notify::<PublishDiagnostics>(PublishDiagnosticsParams::new(uri.clone(), Vec::new(), None));
            }
            exists
        });
        let mut files = snapshot.all();
        files.retain(|&file| !snapshot.files[file].is_generated());
        files.sort_by_key(|&file| snapshot.files[file].version().is_none());
        snapshot.diagnose(&files, should_stop);
        for file in files {
            match snapshot.known_diagnostics(file) {
                Some(found) => self.publish(&snapshot.files[file], found, false, outbox),
                None => self.due = Some(Instant::now()),
            }
        }
    }

    fn publish(&mut self, file: &File, found: &[Diagnostic], even_if_same: bool, outbox: &mut Outbox) {
        let diagnostics: Vec<_> = found.iter().map(|diagnostic| convert(file, diagnostic)).collect();
        let before = match self.shown.remove(&file.path) {
            // To the editor, a link and its target are two files.
            Some((other, _)) if uri::to_path(&other) != uri::to_path(&file.uri) => {
                outbox.notify::<PublishDiagnostics>(PublishDiagnosticsParams::new(other, Vec::new(), None));
                Vec::new()
            }
            Some((_, before)) => before,
            None => Vec::new(),
        };
        if !diagnostics.is_empty() {
            self.shown.insert(file.path.clone(), (file.uri.clone(), diagnostics.clone()));
        }
        if even_if_same || before != diagnostics {
            let params = PublishDiagnosticsParams::new(file.uri.clone(), diagnostics, file.version());
            outbox.notify::<PublishDiagnostics>(params);
        }
    }
}

pub(crate) fn convert(file: &File, diagnostic: &Diagnostic) -> lsp_types::Diagnostic {
    let mut lines = vec![diagnostic.message.clone()];
    lines.extend(diagnostic.notes.iter().map(|note| format!("note: {note}")));
    lines.extend(diagnostic.help.iter().map(|help| format!("help: {help}")));
    let related = diagnostic.labels.iter().map(|label| DiagnosticRelatedInformation {
        location: file.location(label.span),
        message: label.message.clone(),
    });
    let tag = match diagnostic.code {
        code if code == UNUSED_IMPORT || code == UNUSED_VARIABLE => Some(DiagnosticTag::UNNECESSARY),
        code if code == DEPRECATED => Some(DiagnosticTag::DEPRECATED),
        _ => None,
    };
    lsp_types::Diagnostic {
        range: file.source.range(diagnostic.span),
        severity: Some(if diagnostic.is_error() { DiagnosticSeverity::ERROR } else { DiagnosticSeverity::WARNING }),
        code: Some(NumberOrString::String(diagnostic.code.id.into())),
        source: Some("xbase".into()),
        message: lines.join("\n"),
        related_information: (!diagnostic.labels.is_empty()).then(|| related.collect()),
        tags: tag.map(|tag| vec![tag]),
        ..Default::default()
    }
}
