//! The editor's side of the Language Server Protocol, in plain JSON, so that it shares no code with our server.

use std::collections::{BTreeMap, VecDeque};
use std::io::{BufRead, BufReader, Write};
use std::path::Path;
use std::process::{Child, ChildStdin, Command, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::thread;
use std::time::Duration;

use serde::de::IgnoredAny;
use serde_json::{Value, json};

/// Only so that a test fails rather than hangs.
const PATIENCE: Duration = Duration::from_secs(120);

pub struct Editor {
    server: Child,
    input: ChildStdin,
    output: Receiver<Vec<u8>>,
    /// What arrived while something else was awaited.
    pub unread: VecDeque<Value>,
    last_id: usize,
}

impl Editor {
    pub fn start(command: &mut Command) -> Editor {
        let mut server = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let (input, mut stream) = (server.stdin.take().unwrap(), BufReader::new(server.stdout.take().unwrap()));
        let (sender, output) = mpsc::channel();
        thread::spawn(move || std::iter::from_fn(|| read_body(&mut stream)).try_for_each(|body| sender.send(body)));
        Editor { server, input, output, unread: VecDeque::new(), last_id: 0 }
    }

    /// Gives the server's answer.
    pub fn initialize(&mut self, root: &Path, capabilities: Value, options: Value) -> Value {
        let params =
            json!({ "rootUri": file_uri(root), "capabilities": capabilities, "initializationOptions": options });
        let answer = self.request("initialize", params).unwrap();
        self.notify("initialized", json!({}));
        answer
    }

    pub fn open(&mut self, uri: &str, text: &str) {
        let document = json!({ "uri": uri, "languageId": "xbase", "version": 0, "text": text });
        self.notify("textDocument/didOpen", json!({ "textDocument": document }));
    }

    /// Replaces a range, or with null the whole text.
    pub fn change(&mut self, uri: &str, version: usize, range: Value, text: &str) {
        let (document, change) = (json!({ "uri": uri, "version": version }), json!({ "range": range, "text": text }));
        self.notify("textDocument/didChange", json!({ "textDocument": document, "contentChanges": [change] }));
    }

    pub fn process_id(&self) -> u32 {
        self.server.id()
    }

    pub fn notify(&mut self, method: &str, params: Value) {
        self.send(json!({ "jsonrpc": "2.0", "method": method, "params": params }).to_string());
    }

    /// The result, or the error.
    pub fn request(&mut self, method: &str, params: Value) -> Result<Value, Value> {
        self.last_id += 1;
        let id = self.last_id;
        self.send(json!({ "jsonrpc": "2.0", "id": id, "method": method, "params": params }).to_string());
        let mut response = self.receive(|message| message["id"] == id && message["method"].is_null());
        response.get_mut("result").map(Value::take).ok_or_else(|| response["error"].take())
    }

    /// Makes many requests at once, and gives the error of each that fails, under its index.
    pub fn failures<'a>(&mut self, requests: impl Iterator<Item = (&'a str, Value)>) -> Vec<(usize, Value)> {
        let (first_id, mut bytes) = (self.last_id + 1, Vec::new());
        for (method, params) in requests {
            self.last_id += 1;
            let request = json!({ "jsonrpc": "2.0", "id": self.last_id, "method": method, "params": params });
            bytes.extend(framed(request.to_string().as_bytes()));
        }
        self.send_raw(&bytes);
        let (mut awaited, mut failures) = (self.last_id + 1 - first_id, Vec::new());
        while awaited > 0 {
            let body = self.next_body();
            // Building the trees of long results would take as long as the server does.
            let fields: BTreeMap<&str, IgnoredAny> = serde_json::from_slice(&body).unwrap();
            let message = || serde_json::from_slice::<Value>(&body).unwrap();
            if fields.contains_key("method") {
                self.unread.push_back(message());
                continue;
            }
            awaited -= 1;
            if !fields.contains_key("result") {
                failures.push((message()["id"].as_u64().unwrap() as usize - first_id, message()["error"].take()));
            }
        }
        failures
    }

    pub fn send(&mut self, body: impl AsRef<[u8]>) {
        self.send_raw(&framed(body.as_ref()));
    }

    pub fn send_raw(&mut self, bytes: &[u8]) {
        self.input.write_all(bytes).unwrap();
    }

    /// The first message of a kind that has not been taken yet.
    pub fn receive(&mut self, is_wanted: impl Fn(&Value) -> bool) -> Value {
        if let Some(position) = self.unread.iter().position(&is_wanted) {
            return self.unread.remove(position).unwrap();
        }
        loop {
            let message = serde_json::from_slice(&self.next_body()).unwrap();
            if is_wanted(&message) {
                return message;
            }
            self.unread.push_back(message);
        }
    }

    /// The next ones that are published for a file.
    pub fn diagnostics(&mut self, uri: &str) -> Vec<Value> {
        let mut message =
            self.receive(|it| it["method"] == "textDocument/publishDiagnostics" && it["params"]["uri"] == uri);
        serde_json::from_value(message["params"]["diagnostics"].take()).unwrap()
    }

    /// Says `exit`, and gives the exit status.
    pub fn exit(mut self) -> Option<i32> {
        self.notify("exit", Value::Null);
        self.server.wait().unwrap().code()
    }

    fn next_body(&mut self) -> Vec<u8> {
        self.output.recv_timeout(PATIENCE).unwrap_or_else(|why| panic!("{why}: {:#?}", self.unread))
    }
}

impl Drop for Editor {
    fn drop(&mut self) {
        _ = self.server.kill();
        _ = self.server.wait();
    }
}

pub fn file_uri(path: &Path) -> String {
    let path = path.to_str().unwrap().replace('\\', "/");
    let escape = |byte: u8| match byte.is_ascii_alphanumeric() || b"/-._~:".contains(&byte) {
        true => char::from(byte).to_string(),
        false => format!("%{byte:02X}"),
    };
    format!("file:///{}", path.trim_start_matches('/').bytes().map(escape).collect::<String>())
}

/// The position of a byte offset.
pub fn position_in(text: &str, offset: usize) -> Value {
    let before = text[..offset].replace("\r\n", "\n").replace('\r', "\n");
    let column = before.rsplit('\n').next().unwrap().encode_utf16().count();
    json!({ "line": before.matches('\n').count(), "character": column })
}

fn framed(body: &[u8]) -> Vec<u8> {
    [format!("Content-Length: {}\r\n\r\n", body.len()).as_bytes(), body].concat()
}

/// It insists on exactly one header, so that nothing else can reach standard output unnoticed.
fn read_body(stream: &mut impl BufRead) -> Option<Vec<u8>> {
    let mut header = String::new();
    while !header.ends_with("\r\n\r\n") {
        stream.read_line(&mut header).ok().filter(|&count| count > 0)?;
    }
    let mut body = vec![0; header.strip_prefix("Content-Length: ").unwrap().trim_end().parse().unwrap()];
    stream.read_exact(&mut body).ok().map(|()| body)
}
