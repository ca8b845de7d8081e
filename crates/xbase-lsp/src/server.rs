//! The loop, and the life of a session from `initialize` to `exit`.

use std::io;
use std::rc::Rc;
use std::time::Duration;

use lsp_server::{ErrorCode, Message, Request};
use lsp_types::notification::{Exit, LogMessage, Notification, ShowMessage};
use lsp_types::request::{Initialize, Request as _, Shutdown};
use lsp_types::{LogMessageParams, MessageType, ShowMessageParams, Uri};
use serde_json::{Value, json};

use crate::capabilities::{self, Client};
use crate::diagnostics::Publisher;
use crate::failure::{Failure, Result, contained};
use crate::snapshot::Snapshot;
use crate::transport::{Inbox, Incoming, Json, Outbox};
use crate::workspace::Workspace;
use crate::{Ending, features, settings, uri};

enum State {
    Waiting,
    Serving(Box<Session>),
    ShutDown,
}

pub(crate) struct Session {
    pub(crate) client: Client,
    pub(crate) workspace: Workspace,
    pub(crate) publisher: Publisher,
    pub(crate) requests_made: u32,
}

pub(crate) fn run(inbox: &mut Inbox) -> io::Result<Ending> {
    let (mut state, mut outbox) = (State::Waiting, Outbox::default());
    loop {
        let patience = if let State::Serving(session) = &state { session.publisher.patience() } else { Duration::MAX };
        match inbox.next(patience) {
            Some(Incoming::End) => break,
            Some(Incoming::Message(Message::Notification(it))) if it.method == Exit::METHOD => break,
            Some(Incoming::Malformed(id, failure)) => outbox.respond(id, Err(failure)),
            Some(Incoming::Message(Message::Request(Request { id, method, params }))) => {
                let outcome = match inbox.is_cancelled(&id) {
                    true => Err(Failure::new(ErrorCode::RequestCanceled, "the request was cancelled")),
                    false => contained(|| state.answer(&method, params)),
                };
                outbox.respond(json!(id), outcome);
            }
            Some(Incoming::Message(Message::Notification(it))) => {
                state.attend(&mut outbox, |session, outbox| session.notice(&it.method, it.params, outbox));
            }
            Some(Incoming::Message(Message::Response(response))) => state.attend(&mut outbox, |session, _| {
                session.receive(response);
                Ok(())
            }),
            None => state.attend(&mut outbox, |session, outbox| {
                let snapshot = session.snapshot();
                session.publisher.work(&snapshot, &inbox.bell(), outbox);
                Ok(())
            }),
        }
        if let State::Serving(session) = &mut state {
            for problem in session.workspace.problems.drain(..) {
                let message = format!("xbase: {problem}");
                outbox.notify::<ShowMessage>(ShowMessageParams { typ: MessageType::WARNING, message });
            }
        }
        outbox.flush()?;
    }
    Ok(if matches!(state, State::ShutDown) { Ending::AfterShutdown } else { Ending::WithoutShutdown })
}

impl State {
    fn answer(&mut self, method: &str, params: Value) -> Result<Json> {
        match (&mut *self, method) {
            (State::Waiting, Initialize::METHOD) => {
                *self = State::Serving(Box::new(Session::new(&params)));
                Ok(serde_json::to_string(&capabilities::of_server())?)
            }
            (State::Waiting, _) => Err(Failure::new(ErrorCode::ServerNotInitialized, "`initialize` must come first")),
            (State::ShutDown, _) => Err(Failure::new(ErrorCode::InvalidRequest, "the server is shut down")),
            (State::Serving(_), Initialize::METHOD) => {
                Err(Failure::new(ErrorCode::InvalidRequest, "the server is already initialized"))
            }
            (State::Serving(_), Shutdown::METHOD) => {
                *self = State::ShutDown;
                Ok(Value::Null.to_string())
            }
            (State::Serving(session), _) => {
                if let Some(uri) = params["textDocument"]["uri"].as_str().and_then(|uri| uri.parse().ok()) {
                    session.workspace.focus(&uri);
                }
                features::answer(&session.snapshot(), session.client, method, params)
            }
        }
    }

    /// Does work for which nobody awaits an answer, so that a failure can only go to the log.
    fn attend(&mut self, outbox: &mut Outbox, work: impl FnOnce(&mut Session, &mut Outbox) -> Result<()>) {
        if let State::Serving(session) = self
            && let Err(Failure { message, .. }) = contained(|| work(session, outbox))
        {
            outbox.notify::<LogMessage>(LogMessageParams { typ: MessageType::ERROR, message });
        }
    }
}

impl Session {
    fn new(params: &Value) -> Session {
        let folders = params["workspaceFolders"].as_array().filter(|folders| !folders.is_empty());
        let roots = folders.map_or(vec![&params["rootUri"]], |all| all.iter().map(|folder| &folder["uri"]).collect());
        let roots = roots.iter().filter_map(|root| root.as_str()?.parse::<Uri>().ok()).map(|it| uri::to_path(&it));
        let section = settings::section_of(&params["initializationOptions"]).unwrap_or(&Value::Null);
        let workspace = Workspace::new(roots.collect(), section);
        Session {
            client: Client::new(&params["capabilities"]),
            workspace,
            publisher: Publisher::default(),
            requests_made: 0,
        }
    }

    fn snapshot(&mut self) -> Rc<Snapshot> {
        let snapshot = self.workspace.snapshot();
        self.publisher.note_snapshot(&snapshot);
        snapshot
    }
}
