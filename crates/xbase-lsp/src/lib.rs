//! The language server: the editor's view of the compiler.
//!
//! It must know nothing of scopes or types. What a name means, and what may stand at the cursor, it asks
//! `xbase_compiler::analysis`.
//!
//! One thread reads messages, and one does all the work. That one answers requests from a `Snapshot` of the
//! `Workspace`, which lasts until the next change, and publishes diagnostics whenever no message waits.

mod build_tool;
mod capabilities;
mod diagnostics;
mod disk;
mod documentation;
mod failure;
mod features;
mod file;
mod libraries;
mod metamodels;
mod notifications;
mod positions;
mod programs;
mod scopes;
mod scripts;
mod server;
mod settings;
mod snapshot;
mod source_path;
mod source_set;
mod source_sets;
mod sources;
mod surrogates;
mod transport;
mod uri;
mod workspace;

/// How a session with an editor came to its end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    AfterShutdown,
    WithoutShutdown,
}

/// Serves the editor on standard input and output, until it says `exit` or closes the input.
pub fn serve() -> std::io::Result<Ending> {
    xbase_compiler::analysis::on_large_stack(|| server::run(&mut transport::Inbox::open()))
}
