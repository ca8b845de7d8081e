//! What the editor tells us.

use lsp_server::{ErrorCode, Response};
use lsp_types::notification::{
    DidChangeConfiguration, DidChangeTextDocument, DidChangeWatchedFiles, DidChangeWorkspaceFolders,
    DidCloseTextDocument, DidOpenTextDocument, DidSaveTextDocument, Initialized, Notification,
};
use lsp_types::request::{RegisterCapability, WorkspaceConfiguration};
use lsp_types::{
    ConfigurationItem, ConfigurationParams, DidChangeTextDocumentParams, DidChangeWorkspaceFoldersParams,
    DidCloseTextDocumentParams, DidOpenTextDocumentParams, Uri, WorkspaceFolder,
};
use serde_json::{Value, from_value};

use crate::failure::{Failure, Result};
use crate::positions::Text;
use crate::server::Session;
use crate::settings::{self, SECTION};
use crate::transport::Outbox;
use crate::{capabilities, uri};

/// Starts the ids of our requests for the settings.
const SETTINGS: &str = "settings";

impl Session {
    pub(crate) fn notice(&mut self, method: &str, params: Value, outbox: &mut Outbox) -> Result<()> {
        match method {
            Initialized::METHOD if self.client.watches_files => {
                outbox.request::<RegisterCapability>("watch", capabilities::file_watchers());
            }
            Initialized::METHOD => {}
            DidOpenTextDocument::METHOD => {
                let DidOpenTextDocumentParams { text_document: opened } = from_value(params)?;
                self.set_text(opened.uri, opened.version, opened.text);
                if !self.client.watches_files {
                    self.workspace.suspect_disk();
                }
            }
            DidChangeTextDocument::METHOD => self.change(from_value(params)?)?,
            DidCloseTextDocument::METHOD => {
                self.workspace.close(&from_value::<DidCloseTextDocumentParams>(params)?.text_document.uri);
            }
            DidSaveTextDocument::METHOD | DidChangeWatchedFiles::METHOD => self.workspace.suspect_disk(),
            DidChangeWorkspaceFolders::METHOD => {
                let DidChangeWorkspaceFoldersParams { event } = from_value(params)?;
                let paths = |all: Vec<WorkspaceFolder>| all.iter().map(|it| uri::to_path(&it.uri)).collect::<Vec<_>>();
                self.workspace.change_roots(paths(event.added), &paths(event.removed));
            }
            DidChangeConfiguration::METHOD => match settings::section_of(&params["settings"]) {
                Some(section) => self.workspace.configure(section),
                None if self.client.serves_settings => {
                    self.requests_made += 1;
                    let items = vec![ConfigurationItem { scope_uri: None, section: Some(SECTION.into()) }];
                    let id = format!("{SETTINGS} {}", self.requests_made);
                    outbox.request::<WorkspaceConfiguration>(&id, ConfigurationParams { items });
                }
                None => {}
            },
            _ => return Ok(()),
        }
        self.publisher.note_change();
        Ok(())
    }

    pub(crate) fn receive(&mut self, Response { id, response_result }: Response) {
        // An editor that has no such section must not undo its initialization options.
        if let Some(sections) = response_result.ok().filter(|it| id.to_string().contains(SETTINGS) && !it[0].is_null())
        {
            self.workspace.configure(&sections[0]);
            self.publisher.note_change();
        }
    }

    fn change(&mut self, params: DidChangeTextDocumentParams) -> Result<()> {
        let (uri, version) = (params.text_document.uri, params.text_document.version);
        let Some(file) = self.workspace.open_file(&uri) else {
            return Err(Failure::new(ErrorCode::InvalidParams, format!("{} changed, but is not open", uri.as_str())));
        };
        let mut text = file.source.text().to_owned();
        for change in params.content_changes {
            let replaced = change.range.map_or(0..text.len(), |range| Text::new("", &text).span(range).range());
            text.replace_range(replaced, &change.text);
        }
        self.set_text(uri, version, text);
        Ok(())
    }

    fn set_text(&mut self, uri: Uri, version: i32, text: String) {
        self.publisher.note_edit(self.workspace.set_text(uri, version, text));
    }
}
