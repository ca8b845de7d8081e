use std::fs;
use std::io::{BufRead, BufReader};
use std::process::{Child, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;

use crate::support::Project;

/// Only so that a watcher that misses a change fails the test instead of hanging it.
const PATIENCE: Duration = Duration::from_secs(120);

struct Watcher {
    process: Child,
    lines: Receiver<String>,
}

impl Watcher {
    fn start(project: &Project, arguments: &[&str]) -> Watcher {
        let mut command = project.xbase_command(&["build", "--watch", "--message-format", "short"]);
        let mut process = command.args(arguments).stderr(Stdio::piped()).spawn().unwrap();
        let stderr = BufReader::new(process.stderr.take().unwrap());
        let (sender, lines) = mpsc::channel();
        std::thread::spawn(move || stderr.lines().map_while(Result::ok).try_for_each(|line| sender.send(line)));
        Watcher { process, lines }
    }

    #[track_caller]
    fn says(&self, text: &str) {
        while !self.lines.recv_timeout(PATIENCE).unwrap().contains(text) {}
    }
}

impl Drop for Watcher {
    fn drop(&mut self) {
        _ = self.process.kill();
        _ = self.process.wait();
    }
}

#[test]
fn a_watcher_follows_sources_that_change_come_and_go() {
    let project = Project::new(&[("src/A.xbase", "1")]);
    let watcher = Watcher::start(&project, &["src", "-o", "src/out"]);
    watcher.says("built src/out");

    project.write("src/A.xbase", "B.b");
    watcher.says("A.xbase:1:1: error");
    project.write("src/new/B.xbase", "def b() { 2 }");
    watcher.says("built");
    assert_eq!(project.list("src/out"), ["A.class", "B.class"]);

    fs::remove_file(project.path("src/A.xbase")).unwrap();
    watcher.says("built");
    assert_eq!(project.list("src/out"), ["B.class"]);
}

#[test]
fn a_watcher_follows_the_class_path() {
    let project = Project::new(&[("A.xbase", "println(B.b)"), ("B.xbase", "def b() { 2 }"), ("lib/README", "")]);
    let watcher = Watcher::start(&project, &["A.xbase", "-o", "lib/a.jar", "-cp", "lib/*"]);
    watcher.says("the build failed");
    project.xbase(&["build", "B.xbase", "-o", "lib/b.jar"]).succeeds();
    watcher.says("built");
    assert_eq!(project.java(&["-cp", "lib/*", "A"]).succeeds(), "2\n");
}

#[test]
fn a_watcher_follows_the_source_path() {
    let project = Project::new(&[("A.xbase", "new B().size"), ("java/B.java", "public class B {}")]);
    let watcher = Watcher::start(&project, &["A.xbase", "-o", "out", "--source-path", "java"]);
    watcher.says("the build failed");
    project.write("java/B.java", "public class B { public int size; }");
    watcher.says("built");
}

#[test]
fn after_each_edit_the_classes_are_those_of_a_fresh_build() {
    let user = "def twice() { Lib.value + '' + Lib.LIMIT } def call() { Lib.act }";
    let library =
        |value, limit, act| format!("static val LIMIT = {limit} def value() {{ {value} }} def act() {{ {act} }}");
    let files = [("src/User.xbase", user), ("src/Lib.xbase", &library("1", 1, "0")), ("src/Other.xbase", "1")];
    let project = Project::new(&files);
    let watcher = Watcher::start(&project, &["src", "-o", "out"]);
    watcher.says("built");
    let edits = [
        (library("20", 1, "0"), "compiling 1 of 3 files"),
        (library("'another type'", 1, "0"), "ms; watching"),
        (library("'another type'", 22, "0"), "ms; watching"),
        (library("'another type'", 22, "println('an effect') 0"), "compiling 1 of 3 files"),
        (library("missing", 22, "println('an effect') 0"), "the build failed"),
        (library("'mended'", 22, "println('an effect') 0"), "compiling 1 of 3 files"),
    ];
    for (number, (text, report)) in edits.iter().enumerate() {
        project.write("src/Lib.xbase", text);
        watcher.says(report);
        let fresh = format!("fresh{number}");
        if project.xbase(&["build", "src", "-o", &fresh]).status == Some(0) {
            let classes = |folder: &str| {
                let read = |name: String| (project.read(&format!("{folder}/{name}")), name);
                project.list(folder).into_iter().map(read).collect::<Vec<_>>()
            };
            assert!(classes("out") == classes(&fresh), "{text}");
        }
    }
}

#[test]
fn an_edited_body_breaks_a_proof_in_another_file() {
    let user = "class User implements Rule { override value() { Lib.value } }";
    let rule = "interface Rule { def pure int value() }";
    let project = Project::new(&[("User.xbase", user), ("Rule.xbase", rule), ("Lib.xbase", "def value() { 1 }")]);
    let watcher = Watcher::start(&project, &[".", "-o", "out.jar"]);
    watcher.says("built");
    project.write("Lib.xbase", "def value() { println('an effect') 1 }");
    watcher.says("E0430");
}
