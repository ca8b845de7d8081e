//! Completion and hover never fail, wherever the cursor is and wherever the text stops.

use std::env;

use serde_json::{Value, json};
use xbase_testing::position_in;

use crate::support::{Server, examples, list, offsets, server_of_examples};

#[test]
fn a_sample_of_offsets_in_prefixes() {
    let mut random = fastrand::Rng::with_seed(9);
    let mut server = server_of_examples();
    for (path, text) in examples() {
        let all: Vec<usize> = offsets(&text).collect();
        for length in [all.len()].into_iter().chain((0..4).map(|_| random.usize(1..all.len()))).collect::<Vec<_>>() {
            let cursors = [length - 1, random.usize(..length), random.usize(..length)].map(|at| all[at]);
            sweep(&mut server, &path, &text[..all[length - 1]], &cursors);
        }
    }
}

/// With `XBASE_ONE_IN=N`: all offsets of the whole texts, the end of each prefix, and one in N of the other offsets.
#[test]
#[ignore = "takes hours; `just every-offset` runs it"]
fn every_offset_of_every_prefix() {
    let one_in: usize = env::var("XBASE_ONE_IN").map_or(1, |number| number.parse().unwrap());
    let (mut server, mut random) = (server_of_examples(), fastrand::Rng::with_seed(9));
    let (mut asked, mut possible) = (0, 0);
    for (path, text) in examples() {
        for end in offsets(&text) {
            let mut cursors: Vec<usize> = offsets(&text[..end]).collect();
            possible += cursors.len();
            cursors.retain(|&cursor| end == text.len() || cursor == end || random.usize(..one_in) == 0);
            asked += cursors.len();
            sweep(&mut server, &path, &text[..end], &cursors);
        }
        println!("up to {path}: completion and hover at {asked} of {possible} places");
    }
}

fn sweep(server: &mut Server, path: &str, text: &str, cursors: &[usize]) {
    let uri = server.uri(path);
    let diagnostics = server.open(path, text);
    for &cursor in cursors {
        let params = json!({ "textDocument": { "uri": uri }, "position": position_in(text, cursor) });
        for method in ["textDocument/completion", "textDocument/hover"] {
            if let Err(error) = server.editor.request(method, params.clone()) {
                panic!("{method} failed with {error} in\n{}‸{}", &text[..cursor], &text[cursor..]);
            }
        }
    }
    // A panic that was caught elsewhere becomes a diagnostic, or a line in the log.
    let is_bug = |it: &Value| it["message"].as_str().is_some_and(|message| message.contains("internal error"));
    assert!(!diagnostics.iter().any(is_bug), "{diagnostics:?} in\n{text}");
    for message in server.editor.unread.drain(..) {
        assert!(
            !is_bug(&message["params"]) && !list(&message["params"]["diagnostics"]).iter().any(is_bug),
            "{message}"
        );
    }
}
