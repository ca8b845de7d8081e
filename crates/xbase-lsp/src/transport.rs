//! Messages on standard input and output.
//!
//! `lsp-server`'s own reader gives up at the first malformed message. This one goes on at the next header.

use std::collections::VecDeque;
use std::io::{self, BufRead, Read, Write};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use lsp_server::{ErrorCode, Message, RequestId};
use lsp_types::notification::{Cancel, Notification};
use serde_json::{Value, json};

use crate::failure::{Failure, Result};
use crate::{surrogates, uri};

/// Serialized. A tree of values would cost a long answer as much as finding it.
pub(crate) type Json = String;

pub(crate) enum Incoming {
    Message(Message),
    /// With its id, or null.
    Malformed(Value, Failure),
    End,
}

pub(crate) struct Inbox {
    receiver: Receiver<Incoming>,
    seen: VecDeque<Incoming>,
    waiting: Arc<AtomicUsize>,
}

impl Inbox {
    pub(crate) fn open() -> Inbox {
        let (sender, receiver) = mpsc::channel();
        let waiting = Arc::new(AtomicUsize::new(0));
        let count = Arc::clone(&waiting);
        thread::spawn(move || {
            let mut input = io::stdin().lock();
            while let Ok(Some(body)) = read_body(&mut input) {
                let incoming = decode(&body);
                count.fetch_add(1, Ordering::Relaxed);
                _ = sender.send(incoming);
            }
        });
        Inbox { receiver, seen: VecDeque::new(), waiting }
    }

    /// `None` if nothing comes in that time.
    pub(crate) fn next(&mut self, patience: Duration) -> Option<Incoming> {
        let incoming = match self.seen.pop_front().map_or_else(|| self.receiver.recv_timeout(patience), Ok) {
            Ok(incoming) => incoming,
            Err(RecvTimeoutError::Timeout) => return None,
            Err(RecvTimeoutError::Disconnected) => return Some(Incoming::End),
        };
        self.waiting.fetch_sub(1, Ordering::Relaxed);
        Some(incoming)
    }

    /// Tells any thread whether a message waits.
    pub(crate) fn bell(&self) -> impl Fn() -> bool + Sync + '_ {
        let waiting = &self.waiting;
        move || waiting.load(Ordering::Relaxed) > 0
    }

    /// Whether a message that still waits takes the request back.
    pub(crate) fn is_cancelled(&mut self, id: &RequestId) -> bool {
        self.seen.extend(self.receiver.try_iter());
        let id = json!(id);
        self.seen.iter().any(|later| {
            matches!(later, Incoming::Message(Message::Notification(it))
                if it.method == Cancel::METHOD && it.params["id"] == id)
        })
    }
}

/// `None` at the end of the input. A body is empty if its headers give no length.
fn read_body(input: &mut impl BufRead) -> io::Result<Option<Vec<u8>>> {
    let (mut line, mut length, mut has_headers) = (Vec::new(), 0, false);
    loop {
        line.clear();
        if input.read_until(b'\n', &mut line)? == 0 {
            return Ok(None);
        }
        let header = String::from_utf8_lossy(line.trim_ascii()).to_ascii_lowercase();
        if header.is_empty() && has_headers {
            let mut body = Vec::new();
            input.take(length).read_to_end(&mut body)?;
            return Ok(Some(body));
        }
        has_headers |= !header.is_empty();
        // After a wrong length, the rest of that body stands before the next header.
        if let Some((_, number)) = header.rsplit_once("content-length:") {
            length = number.trim().parse().unwrap_or(0);
        }
    }
}

fn decode(body: &[u8]) -> Incoming {
    let malformed = |id, code, message: String| Incoming::Malformed(id, Failure::new(code, message));
    let parsed = serde_json::from_slice(body).or_else(|_| serde_json::from_slice(&surrogates::replace_lone(body)));
    let mut value: Value = match parsed {
        Ok(value) => value,
        Err(error) => return malformed(Value::Null, ErrorCode::ParseError, format!("this is not JSON: {error}")),
    };
    uri::escape_all(&mut value);
    let id = value.get("id").cloned();
    match (serde_json::from_value(value), id) {
        (Ok(Message::Notification(_)), Some(id)) => {
            malformed(id, ErrorCode::InvalidRequest, "an id is a string or an integer of 32 bits".into())
        }
        (Ok(message), _) => Incoming::Message(message),
        (Err(_), id) => {
            let message = "this is neither a request, a response nor a notification";
            malformed(id.unwrap_or_default(), ErrorCode::InvalidRequest, message.into())
        }
    }
}

/// Keeps what is sent until the end of a turn, so that only one place has to deal with a closed pipe.
#[derive(Default)]
pub(crate) struct Outbox(Vec<u8>);

impl Outbox {
    pub(crate) fn respond(&mut self, id: Value, outcome: Result<Json>) {
        let (key, value) = match outcome {
            Ok(result) => ("result", result),
            Err(Failure { code, message }) => ("error", json!({ "code": code as i32, "message": message }).to_string()),
        };
        self.send(&format!(r#"{{"jsonrpc":"2.0","id":{id},"{key}":{value}}}"#));
    }

    pub(crate) fn notify<N: Notification>(&mut self, params: N::Params) {
        self.send(&json!({ "jsonrpc": "2.0", "method": N::METHOD, "params": params }).to_string());
    }

    pub(crate) fn request<R: lsp_types::request::Request>(&mut self, id: &str, params: R::Params) {
        self.send(&json!({ "jsonrpc": "2.0", "id": id, "method": R::METHOD, "params": params }).to_string());
    }

    pub(crate) fn flush(&mut self) -> io::Result<()> {
        let mut output = io::stdout().lock();
        output.write_all(&std::mem::take(&mut self.0))?;
        output.flush()
    }

    fn send(&mut self, body: &str) {
        self.0.extend(format!("Content-Length: {}\r\n\r\n", body.len()).bytes());
        self.0.extend(body.as_bytes());
    }
}
