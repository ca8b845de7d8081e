//! What the two sides can do.

use lsp_types::{
    CompletionOptions, DidChangeWatchedFilesRegistrationOptions, FileSystemWatcher, GlobPattern, InitializeResult,
    OneOf, Registration, RegistrationParams, RenameOptions, SemanticTokensFullOptions, SemanticTokensOptions,
    ServerCapabilities, ServerInfo, SignatureHelpOptions, TextDocumentSyncKind, TextDocumentSyncOptions,
    WorkspaceFoldersServerCapabilities, WorkspaceServerCapabilities,
};
use serde_json::{Value, json};

use crate::build_tool::{SETTINGS_EXTENSION, SETTINGS_FOLDER};
use crate::features::semantic_tokens;

/// The editor's abilities that change our answers.
#[derive(Clone, Copy)]
pub(crate) struct Client {
    pub(crate) snippets: bool,
    pub(crate) markdown: bool,
    pub(crate) nested_symbols: bool,
    pub(crate) watches_files: bool,
    pub(crate) serves_settings: bool,
}

impl Client {
    /// Reads the JSON as it is, so that an odd value among the hundreds of others does no harm.
    pub(crate) fn new(capabilities: &Value) -> Client {
        let has = |path: &str| capabilities.pointer(path).is_some_and(|value| value == true);
        Client {
            snippets: has("/textDocument/completion/completionItem/snippetSupport"),
            markdown: capabilities["textDocument"]["hover"]["contentFormat"][0] == "markdown",
            nested_symbols: has("/textDocument/documentSymbol/hierarchicalDocumentSymbolSupport"),
            watches_files: has("/workspace/didChangeWatchedFiles/dynamicRegistration"),
            serves_settings: has("/workspace/configuration"),
        }
    }
}

pub(crate) fn of_server() -> InitializeResult {
    let characters = |all: &[&str]| Some(all.iter().map(|&it| it.to_owned()).collect());
    let sync = TextDocumentSyncOptions {
        open_close: Some(true),
        change: Some(TextDocumentSyncKind::INCREMENTAL),
        save: Some(true.into()),
        ..Default::default()
    };
    let tokens = SemanticTokensOptions {
        legend: semantic_tokens::legend(),
        full: Some(SemanticTokensFullOptions::Bool(true)),
        ..Default::default()
    };
    let folders =
        WorkspaceFoldersServerCapabilities { supported: Some(true), change_notifications: Some(OneOf::Left(true)) };
    let capabilities = ServerCapabilities {
        text_document_sync: Some(sync.into()),
        completion_provider: Some(CompletionOptions { trigger_characters: characters(&["."]), ..Default::default() }),
        signature_help_provider: Some(SignatureHelpOptions {
            trigger_characters: characters(&["(", ","]),
            ..Default::default()
        }),
        hover_provider: Some(true.into()),
        inlay_hint_provider: Some(OneOf::Left(true)),
        definition_provider: Some(OneOf::Left(true)),
        references_provider: Some(OneOf::Left(true)),
        document_highlight_provider: Some(OneOf::Left(true)),
        rename_provider: Some(OneOf::Right(RenameOptions {
            prepare_provider: Some(true),
            work_done_progress_options: Default::default(),
        })),
        code_action_provider: Some(true.into()),
        document_symbol_provider: Some(OneOf::Left(true)),
        semantic_tokens_provider: Some(tokens.into()),
        folding_range_provider: Some(true.into()),
        document_formatting_provider: Some(OneOf::Left(true)),
        workspace: Some(WorkspaceServerCapabilities { workspace_folders: Some(folders), file_operations: None }),
        ..Default::default()
    };
    let server_info = ServerInfo { name: "xbase".into(), version: Some(env!("CARGO_PKG_VERSION").into()) };
    InitializeResult { capabilities, server_info: Some(server_info) }
}

pub(crate) fn file_watchers() -> RegistrationParams {
    let watcher = |glob: &str| FileSystemWatcher { glob_pattern: GlobPattern::String(glob.into()), kind: None };
    let settings = format!("**/{SETTINGS_FOLDER}/*.{SETTINGS_EXTENSION}");
    let watchers = ["**/*.xbase", "**/*.xtend", "**/*.ecore", "**/*.java", "**/*.jar", "**/*.class", &settings]
        .map(watcher)
        .into();
    let registration = Registration {
        id: "files".into(),
        method: "workspace/didChangeWatchedFiles".into(),
        register_options: Some(json!(DidChangeWatchedFilesRegistrationOptions { watchers })),
    };
    RegistrationParams { registrations: vec![registration] }
}
