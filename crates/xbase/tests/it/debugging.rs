//! Lines and variables, as stack traces and `jdb` show them.

use std::io::{Read, Write};
use std::process::{Child, Stdio};

use test_support::{jdk, tool};

use crate::support::Project;

const PROGRAM: &str = "package shop
def shares(int total, java.util.List<Integer> parts) {
    val label = 'of ' + total
    parts.map [ part |
        val doubled = part * 2
        total / doubled + label
    ].CONSUMER
}
shares(12, #[3, 0])";

/// A call that leaves the closure a class, and one that inlines it.
const KEPT: &str = "toString";
const FUSED: &str = "join";

#[test]
fn a_trace_names_the_file_and_line_inside_a_closure() {
    assert_eq!(
        frames(KEPT)[..3],
        ["Split$1.apply(Split.xbase:6)", "Split.shares(Split.xbase:7)", "Split.run(Split.xbase:9)"]
    );
    assert_eq!(frames(FUSED)[..2], ["Split.shares(Split.xbase:6)", "Split.run(Split.xbase:9)"]);
}

#[test]
fn jdb_stops_on_a_line_and_reads_variables() {
    debug(KEPT, "shop.Split$1", "apply");
    debug(FUSED, "shop.Split", "shares");
}

#[test]
fn jdb_stops_on_a_jump_only_where_it_is_taken() {
    let program = "for (n : 1..9) {\nif (n == 2)\ncontinue\ntry {\nif (n == 4)\nbreak\n} finally\nprint('')\n}";
    let project = Project::new(&[("Jumps.xbase", program)]);
    project.xbase(&["build", "Jumps.xbase", "-o", "a.jar"]).succeeds();
    let mut jdb = Debugger::start(&project, "Jumps");
    jdb.ask("stop at Jumps:3", "Deferring");
    jdb.ask("stop at Jumps:6", "Deferring");
    assert!(jdb.ask("run", "bci=").contains("line=3"));
    assert!(jdb.value_of("n").contains('2'));
    assert!(jdb.ask("cont", "bci=").contains("line=6"));
    assert!(jdb.value_of("n").contains('4'));
}

fn frames(consumer: &str) -> Vec<String> {
    let trace = built(consumer).java(&["-jar", "a.jar"]).exits(1, "ArithmeticException");
    trace.lines().filter_map(|line| line.strip_prefix("\tat shop.")).map(String::from).collect()
}

/// The body of the closure is expected in that class and method.
fn debug(consumer: &str, class: &str, method: &str) {
    let project = built(consumer);
    let mut jdb = Debugger::start(&project, "shop.Split");

    jdb.ask("stop at shop.Split:4", "Deferring");
    jdb.ask(&format!("stop at {class}:6"), "Deferring");
    assert!(jdb.ask("run", "bci=").contains("shop.Split.shares(), line=4"));
    assert_eq!([jdb.value_of("total"), jdb.value_of("label")], ["12", "\"of 12\""]);
    assert!(jdb.ask("cont", "bci=").contains(&format!("{class}.{method}(), line=6")));
    assert_eq!(["part", "doubled", "total"].map(|variable| jdb.value_of(variable)), ["\"3\"", "6", "12"]);
}

fn built(consumer: &str) -> Project {
    let project = Project::new(&[("Split.xbase", &PROGRAM.replace("CONSUMER", consumer))]);
    project.xbase(&["build", "Split.xbase", "-o", "a.jar"]).succeeds();
    project
}

struct Debugger(Child);

impl Debugger {
    fn start(project: &Project, main: &str) -> Debugger {
        let mut jdb = tool(&jdk(), "jdb");
        jdb.args(["-J-Duser.language=en", "-classpath", "a.jar", main]).current_dir(project.path(""));
        Debugger(jdb.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap())
    }

    fn value_of(&mut self, variable: &str) -> String {
        let answer = self.ask(&format!("print {variable}"), &format!("{variable} = "));
        answer.trim_end().rsplit(" = ").next().unwrap().to_owned()
    }

    /// Returns the output up to the end of the line that has `awaited`. A missed breakpoint ends the program and `jdb`.
    fn ask(&mut self, command: &str, awaited: &str) -> String {
        writeln!(self.0.stdin.as_mut().unwrap(), "{command}").unwrap();
        let mut answer = String::new();
        while !(answer.ends_with('\n') && answer.contains(awaited)) {
            let mut byte = [0];
            let count = self.0.stdout.as_mut().unwrap().read(&mut byte).unwrap();
            assert!(count == 1 && !answer.contains("Exception occurred"), "after `{command}`: {answer}");
            answer.push(char::from(byte[0]));
        }
        answer
    }
}

impl Drop for Debugger {
    /// `jdb` ends the program and exits when its input closes.
    fn drop(&mut self) {
        drop(self.0.stdin.take());
        _ = self.0.wait();
    }
}
