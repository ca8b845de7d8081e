//! What the command leaves behind, and what it can hand to a JVM.

use test_support::write_jar;

use crate::support::{Project, class_path};

#[test]
fn a_module_path_may_be_longer_than_any_command_line() {
    let project = Project::new(&[]);
    let folder = "folder ".repeat(20) + "of modules";
    write_jar(&project.path(&format!("{folder}/automatic.jar")), &[("notes.txt", b"")]);
    project.write("empty/.keep", "");
    let padding = format!("{folder}/../empty");
    let mut entries = vec![padding.as_str(); 1000];
    entries.push(&folder);
    project.write("call", format!("--module-path '{}'", class_path(&entries)));
    let script = "ModuleLayer.boot.findModule('automatic').present";
    assert_eq!(project.xbase(&["eval", "@call", script]).succeeds(), "true\n");
}

#[cfg(unix)]
#[test]
fn terminating_the_tests_ends_their_jvm_and_starts_no_other() {
    use std::io::{BufRead, BufReader, read_to_string};
    use std::process::Stdio;

    use rustix::process::{Pid, Signal, kill_process, test_kill_process};

    let tests = "test 'waits' { System.err.println(ProcessHandle.current.pid) Thread.sleep(60000) }
        test 'follows' { System.err.println('followed') }";
    let project = Project::new(&[("a.xbase", tests)]);
    let mut command = project.xbase_command(&["test", "a.xbase"]);
    let mut xbase = command.stdout(Stdio::null()).stderr(Stdio::piped()).spawn().unwrap();
    let (mut messages, mut line) = (BufReader::new(xbase.stderr.take().unwrap()), String::new());
    messages.read_line(&mut line).unwrap();
    let jvm = Pid::from_raw(line.trim().parse().unwrap()).unwrap();

    kill_process(Pid::from_child(&xbase), Signal::TERM).unwrap();
    assert_eq!(xbase.wait().unwrap().code(), Some(143));
    assert!(test_kill_process(jvm).is_err());
    assert_eq!(read_to_string(messages).unwrap(), "");
}
