//! Completion and hover never fail, wherever the cursor is and wherever the text stops.

use std::num::NonZero;
use std::path::Path;
use std::sync::Mutex;
use std::{env, iter, thread};

use serde_json::{Value, json};
use test_support::position_in;

use crate::support::{MAIN, Server, examples, list, offsets, server_of_examples};

const METHODS: [&str; 2] = ["textDocument/completion", "textDocument/hover"];

#[test]
fn a_sample_of_offsets_in_prefixes() {
    let mut random = fastrand::Rng::with_seed(9);
    let mut server = server_of_examples();
    for (path, text) in examples() {
        let all: Vec<usize> = offsets(&text).collect();
        for length in [all.len()].into_iter().chain((0..4).map(|_| random.usize(1..all.len()))).collect::<Vec<_>>() {
            let cursors = [length - 1, random.usize(..length), random.usize(..length)].map(|at| all[at]);
            assert_eq!(fault_in(&mut server, &path, &text[..all[length - 1]], &cursors), None);
        }
    }
}

#[test]
fn every_offset_of_a_text_with_classes_and_every_place_where_it_could_stop() {
    let (mut server, mut random, text) = (Server::new(&[]), fastrand::Rng::with_seed(14), include_str!("classes.txt"));
    let all: Vec<usize> = offsets(text).collect();
    assert_eq!(server.open(MAIN, text), [] as [Value; 0]);
    assert_eq!(fault_in(&mut server, MAIN, text, &all), None);
    for &end in &all {
        assert_eq!(fault_in(&mut server, MAIN, &text[..end], &[end]), None);
    }
    for end in (0..100).map(|_| all[random.usize(..all.len())]) {
        // What is being typed in the middle of a file has the closing braces after it.
        let line_end = text[end..].find('\n').map_or(text.len(), |rest| end + rest);
        assert_eq!(fault_in(&mut server, MAIN, &[&text[..end], &text[line_end..]].concat(), &[end]), None);
    }
}

/// With `XBASE_ONE_IN=N`: all offsets of the whole texts, the end of each prefix, and one in N of the other offsets.
/// With `XBASE_FROM=PATH`: goes on at that example.
#[test]
#[ignore = "takes long; `just every-offset` runs it"]
fn every_offset_of_every_prefix() {
    let one_in: usize = env::var("XBASE_ONE_IN").map_or(1, |number| number.parse().unwrap());
    let first = env::var("XBASE_FROM").ok();
    let mut all = Tally::default();
    for (path, text) in examples().into_iter().skip_while(|(path, _)| first.as_ref().is_some_and(|it| it != path)) {
        let (ends, tally) = (Mutex::new(Vec::from_iter(offsets(&text))), Mutex::new(all));
        let take_turns = || {
            let mut server = server_of_program(&path);
            for end in iter::from_fn(|| ends.lock().unwrap().pop()) {
                let mut random = fastrand::Rng::with_seed(end as u64);
                let is_asked = |&cursor: &usize| end == text.len() || cursor == end || random.usize(..one_in) == 0;
                let cursors: Vec<usize> = offsets(&text[..end]).filter(is_asked).collect();
                let fault = fault_in(&mut server, &path, &text[..end], &cursors);
                tally.lock().unwrap().add(cursors.len(), fault);
            }
        };
        let threads = thread::available_parallelism().map_or(1, NonZero::get);
        thread::scope(|scope| (0..threads).for_each(|_| _ = scope.spawn(take_turns)));
        all = tally.into_inner().unwrap();
        println!("up to {path}: {all:?}");
    }
    assert!(all.places > 0 && all.faulty_prefixes == 0, "{all:?}");
}

#[derive(Debug, Default)]
struct Tally {
    places: usize,
    faulty_prefixes: usize,
}

impl Tally {
    /// A fault is shown at once, and does not end the long run.
    fn add(&mut self, places: usize, fault: Option<String>) {
        self.places += places;
        self.faulty_prefixes += usize::from(fault.inspect(|fault| println!("{fault}")).is_some());
    }
}

/// Its workspace is the example's own folder.
fn server_of_program(path: &str) -> Server {
    let examples = examples();
    let beside = examples.iter().filter(|(other, _)| Path::new(other).parent() == Path::new(path).parent());
    Server::new(&beside.map(|(path, text)| (path.as_str(), text.as_str())).collect::<Vec<_>>())
}

fn fault_in(server: &mut Server, path: &str, text: &str, cursors: &[usize]) -> Option<String> {
    let uri = server.uri(path);
    let diagnostics = server.open(path, text);
    let requests = cursors.iter().flat_map(|&cursor| {
        let params = json!({ "textDocument": { "uri": uri }, "position": position_in(text, cursor) });
        METHODS.map(|method| (method, params.clone()))
    });
    let failed = server.editor.failures(requests).first().map(|(index, error)| {
        let (before, after) = text.split_at(cursors[index / METHODS.len()]);
        format!("{} failed with {error} in\n{before}‸{after}", METHODS[index % METHODS.len()])
    });
    // A panic that was caught elsewhere becomes a diagnostic, or a line in the log.
    let is_bug = |it: &&Value| it["message"].as_str().is_some_and(|message| message.contains("internal error"));
    let sent: Vec<Value> = server.editor.unread.drain(..).map(|mut message| message["params"].take()).collect();
    let mut said = diagnostics.iter().chain(&sent).chain(sent.iter().flat_map(|it| list(&it["diagnostics"])));
    failed.or_else(|| said.find(is_bug).map(|bug| format!("{bug} in\n{text}")))
}

/// The sweep reads only part of each answer, and must still see a failure.
#[test]
fn a_failed_request_among_many_is_seen() {
    let mut server = Server::new(&[("Main.xbase", "1")]);
    let at_start = |path| json!({ "textDocument": { "uri": server.uri(path) }, "position": position_in("", 0) });
    let requests = ["Main.xbase", "Absent.xbase", "Main.xbase"].map(|path| (METHODS[0], at_start(path)));
    let failures = server.editor.failures(requests.into_iter());
    assert_eq!(Vec::from_iter(failures.iter().map(|(index, error)| (*index, &error["code"]))), [(1, &json!(-32602))]);
}
