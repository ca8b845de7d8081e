//! A server on a folder of its own. In texts, `‸` marks the cursor.

use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::{Value, json};
use tempfile::TempDir;
use test_support::{Editor, file_uri, files_under, javac, position_in, write_file};

pub(crate) const MAIN: &str = "Main.xbase";

pub(crate) struct Server {
    pub(crate) editor: Editor,
    folder: TempDir,
}

impl Server {
    /// With files on disk, given as path and text.
    pub(crate) fn new(files: &[(&str, &str)]) -> Server {
        let mut server = Server::uninitialized(files);
        server.initialize(Value::Null);
        server
    }

    pub(crate) fn uninitialized(files: &[(&str, &str)]) -> Server {
        let folder = tempfile::Builder::new().prefix("naïve café ").tempdir().unwrap();
        files.iter().for_each(|(path, text)| _ = write_file(&folder.path().join(path), text));
        let mut command = Command::new(env!("CARGO_BIN_EXE_xbase"));
        command.args(["lsp", "--stdio"]).env("XDG_CACHE_HOME", folder.path().join(".cache"));
        Server { editor: Editor::start(&mut command), folder }
    }

    pub(crate) fn initialize(&mut self, options: Value) {
        let capabilities = json!({
            "textDocument": {
                "completion": { "completionItem": { "snippetSupport": true } },
                "hover": { "contentFormat": ["markdown"] },
                "documentSymbol": { "hierarchicalDocumentSymbolSupport": true },
            },
            "workspace": { "configuration": true, "didChangeWatchedFiles": { "dynamicRegistration": true } },
        });
        self.editor.initialize(self.folder.path(), capabilities, options);
    }

    pub(crate) fn path(&self, path: &str) -> PathBuf {
        self.folder.path().join(path)
    }

    pub(crate) fn uri(&self, path: &str) -> String {
        file_uri(&self.path(path))
    }

    /// javac works elsewhere, as it cannot read the name of our folder in every locale.
    pub(crate) fn javac(&self, classes: &str, sources: &[(&str, &str)]) {
        let scratch = tempfile::tempdir().unwrap();
        let output = scratch.path().join("classes");
        javac(&output, &[], sources);
        for class in files_under(&output) {
            write_file(&self.path(classes).join(class.strip_prefix(&output).unwrap()), std::fs::read(&class).unwrap());
        }
    }

    /// Opens a file, and gives its diagnostics.
    pub(crate) fn open(&mut self, path: &str, text: &str) -> Vec<Value> {
        let uri = self.uri(path);
        self.editor.open(&uri, text);
        let is_for_open = |it: &Value| it["params"]["uri"] == uri && it["params"]["version"] == 0;
        list(&self.editor.receive(is_for_open)["params"]["diagnostics"]).to_vec()
    }

    /// The codes of the next diagnostics of a file.
    pub(crate) fn codes(&mut self, path: &str) -> Vec<String> {
        strings(&self.editor.diagnostics(&self.uri(path)), "code")
    }

    pub(crate) fn close(&mut self, path: &str) {
        self.editor.notify("textDocument/didClose", json!({ "textDocument": { "uri": self.uri(path) } }));
    }

    /// Tells of a change on disk.
    pub(crate) fn touch(&mut self, path: &str) {
        self.editor
            .notify("workspace/didChangeWatchedFiles", json!({ "changes": [{ "uri": self.uri(path), "type": 2 }] }));
    }

    pub(crate) fn next_message(&mut self) -> String {
        self.editor.receive(|it| it["method"] == "window/showMessage")["params"]["message"].as_str().unwrap().into()
    }

    /// Takes all that the server has had to say so far.
    pub(crate) fn messages(&mut self) -> Vec<String> {
        // The first request makes it look at the disk. What it then says comes before the second answer.
        for _ in 0..2 {
            _ = self.editor.request("textDocument/foldingRange", json!({ "textDocument": { "uri": "untitled:none" } }));
        }
        let (shown, others) = self.editor.unread.drain(..).partition(|it| it["method"] == "window/showMessage");
        self.editor.unread = others;
        shown.iter().map(|it| it["params"]["message"].as_str().unwrap().to_owned()).collect()
    }

    /// Opens a file, and gives the messages of its diagnostics, whatever has been published about it before.
    pub(crate) fn errors(&mut self, path: &str, text: &str) -> Vec<String> {
        self.messages();
        self.editor.unread.clear();
        strings(&self.open(path, text), "message")
    }

    /// Makes the text that of `Main.xbase`, and asks about it: at its cursor, or about all of it.
    pub(crate) fn try_ask(&mut self, method: &str, marked: &str, mut params: Value) -> Result<Value, Value> {
        let (uri, text) = (self.uri(MAIN), unmarked(marked));
        self.editor.open(&uri, &text);
        let [start, end] = marked.find('‸').map_or([0, text.len()], |at| [at, at]).map(|at| position_in(&text, at));
        params["textDocument"] = json!({ "uri": uri });
        params["range"] = json!({ "start": start, "end": end });
        params["position"] = start;
        self.editor.request(&format!("textDocument/{method}"), params)
    }

    #[track_caller]
    pub(crate) fn ask(&mut self, method: &str, marked: &str) -> Value {
        self.try_ask(method, marked, json!({})).unwrap()
    }
}

pub(crate) fn unmarked(marked: &str) -> String {
    marked.replace('‸', "")
}

/// Null counts as empty.
pub(crate) fn list(value: &Value) -> &[Value] {
    if value.is_null() { &[] } else { value.as_array().unwrap() }
}

pub(crate) fn strings(all: &[Value], key: &str) -> Vec<String> {
    all.iter().map(|it| it[key].as_str().unwrap().to_owned()).collect()
}

pub(crate) fn offsets(text: &str) -> impl Iterator<Item = usize> {
    (0..=text.len()).filter(|&at| text.is_char_boundary(at))
}

pub(crate) fn byte_range(text: &str, range: &Value) -> std::ops::Range<usize> {
    let offset = |position: &Value| {
        let found = offsets(text).filter(|&at| position_in(text, at) == *position).last();
        found.unwrap_or_else(|| panic!("{position} is not in {text:?}"))
    };
    offset(&range["start"])..offset(&range["end"])
}

pub(crate) fn apply(text: &str, edits: &[Value]) -> String {
    let mut edits: Vec<_> = edits.iter().map(|it| (byte_range(text, &it["range"]), it["newText"].as_str())).collect();
    edits.sort_by_key(|(range, _)| range.start);
    assert!(edits.is_sorted_by(|(one, _), (next, _)| one.end <= next.start && one.start < next.start), "{edits:?}");
    let mut text = text.to_owned();
    edits.into_iter().rev().for_each(|(range, new)| text.replace_range(range, new.unwrap()));
    text
}

/// The text with `«»` around each range.
pub(crate) fn bracketed<'a>(text: &str, places: impl IntoIterator<Item = &'a Value>) -> String {
    let edit =
        |it: &Value| json!({ "range": it["range"], "newText": format!("«{}»", &text[byte_range(text, &it["range"])]) });
    apply(text, &places.into_iter().map(edit).collect::<Vec<_>>())
}

/// The `.xbase` files of the manual: the path within `docs/examples`, and the text.
pub(crate) fn examples() -> Vec<(String, String)> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../docs/examples");
    let files = files_under(&folder).into_iter().filter(|file| file.extension().is_some_and(|it| it == "xbase"));
    let read = |file: PathBuf| {
        (file.strip_prefix(&folder).unwrap().to_str().unwrap().to_owned(), std::fs::read_to_string(&file).unwrap())
    };
    files.map(read).collect()
}

pub(crate) fn server_of_examples() -> Server {
    let examples = examples();
    Server::new(&examples.iter().map(|(path, text)| (path.as_str(), text.as_str())).collect::<Vec<_>>())
}
