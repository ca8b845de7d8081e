//! Drives `xbase lsp` over standard input and output.

mod builds;
mod classes;
mod completion;
mod diagnostics;
mod every_offset;
mod generated_members;
mod hover;
mod java_sources;
mod links;
mod machines;
mod metamodels;
mod navigation;
mod open_files;
mod outline;
mod protocol;
mod rename;
mod scripts;
mod settings;
mod support;
mod xtend_members;
