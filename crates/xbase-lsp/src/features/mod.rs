//! The requests. Each is a function of a snapshot and its parameters.

mod completion;
mod fixes;
mod folding;
mod formatting;
mod hints;
mod hover;
mod navigation;
mod rename;
pub(crate) mod semantic_tokens;
mod signature_help;
mod symbols;
mod words;

use lsp_server::ErrorCode;
use lsp_types::request::{self, Request};
use serde_json::Value;

use crate::capabilities::Client;
use crate::failure::{Failure, Result};
use crate::snapshot::Snapshot;
use crate::transport::Json;

pub(crate) fn answer(snapshot: &Snapshot, client: Client, method: &str, params: Value) -> Result<Json> {
    macro_rules! route {
        ($($request:ident => $handler:expr,)*) => {
            match method {
                $(request::$request::METHOD => typed::<request::$request>(snapshot, params, $handler),)*
                _ => Err(Failure::new(ErrorCode::MethodNotFound, format!("there is no method `{method}`"))),
            }
        };
    }
    route! {
        Completion => |snapshot, params| completion::complete(snapshot, client, params),
        SignatureHelpRequest => signature_help::help,
        HoverRequest => |snapshot, params| hover::hover(snapshot, client, params),
        InlayHintRequest => hints::hints,
        GotoDefinition => navigation::definition,
        References => navigation::references,
        DocumentHighlightRequest => navigation::highlights,
        PrepareRenameRequest => rename::prepare,
        Rename => rename::rename,
        CodeActionRequest => fixes::fixes,
        DocumentSymbolRequest => |snapshot, params| symbols::symbols(snapshot, client, params),
        SemanticTokensFullRequest => semantic_tokens::tokens,
        FoldingRangeRequest => folding::ranges,
        Formatting => formatting::format,
    }
}

fn typed<R: Request>(
    snapshot: &Snapshot,
    params: Value,
    handler: impl FnOnce(&Snapshot, R::Params) -> Result<R::Result>,
) -> Result<Json> {
    Ok(serde_json::to_string(&handler(snapshot, serde_json::from_value(params)?)?)?)
}
