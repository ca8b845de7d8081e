//! Runs the plain Java applications in `host/` against the embedding jar and the real compiler.

use std::process::Command;
use std::sync::OnceLock;
use std::{env, fs};

use test_support::{installed_jdks, jdk, tool};

use crate::support::{Outcome, Project, class_path, repository, xbase_binary};

/// The jar and the applications, compiled for Java 8. The folder lives as long as the tests' process.
fn built() -> &'static str {
    static CLASS_PATH: OnceLock<String> = OnceLock::new();
    CLASS_PATH.get_or_init(|| {
        let folder = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("embedding");
        _ = fs::remove_dir_all(&folder);
        let [jar, classes] =
            ["xbase-embed.jar", "classes"].map(|name| folder.join(name).to_string_lossy().into_owned());
        Project::new(&[]).xbase(&["runtime", "--embed", "-o", &jar]).succeeds();
        fs::create_dir_all(&classes).unwrap();
        let sources =
            fs::read_dir(repository("crates/xbase/tests/it/host")).unwrap().map(|entry| entry.unwrap().path());
        let flags =
            ["--release", "8", "-encoding", "UTF-8", "-Xlint:all,-options", "-Werror", "-cp", &jar, "-d", &classes];
        test_support::output_of(tool(&jdk(), "javac").args(flags).args(sources));
        class_path(&[&jar, &classes])
    })
}

fn application(java: impl AsRef<std::ffi::OsStr>, project: &Project, arguments: &[&str]) -> Command {
    let mut command = project.command(java);
    command.arg(format!("-Dxbase.executable={}", xbase_binary().display()));
    command.args(["-Dfile.encoding=UTF-8", "-cp", built()]).args(arguments);
    command
}

#[track_caller]
fn run(arguments: &[&str]) -> String {
    Outcome::of(&mut application(jdk().java(), &Project::new(&[]), arguments)).succeeds()
}

#[track_caller]
fn run_on_every_jvm(arguments: &[&str]) {
    for jdk in installed_jdks() {
        Outcome::of(&mut application(jdk.java(), &Project::new(&[]), arguments)).succeeds();
    }
}

#[test]
fn the_typed_api_works() {
    run_on_every_jvm(&["TypedApi"]);
}

#[test]
fn each_leniency_works_only_when_asked_for_and_within_the_restrictions() {
    run_on_every_jvm(&["Lenient"]);
}

#[test]
fn a_host_gets_the_trace_of_a_call_as_data() {
    run_on_every_jvm(&["Traced"]);
}

#[test]
fn the_script_engine_works() {
    run_on_every_jvm(&["ScriptEngines"]);
}

#[test]
fn the_bodies_of_a_document_share_variables_and_fail_alone() {
    run_on_every_jvm(&["Documents"]);
}

#[test]
fn a_host_gives_names_on_demand() {
    run_on_every_jvm(&["NamesOnDemand"]);
}

/// `format-1.jar` is never written again: every release must read it.
#[test]
fn a_saved_document_runs_without_a_compiler() {
    let (project, earlier) = (Project::new(&[]), repository("crates/xbase/tests/it/saved/format-1.jar"));
    Outcome::of(&mut application(jdk().java(), &project, &["Saved", "write"])).succeeds();
    for jdk in installed_jdks() {
        let arguments = ["-Dxbase.executable=absent", "Saved", "read", earlier.to_str().unwrap()];
        Outcome::of(&mut application(jdk.java(), &project, &arguments)).succeeds();
    }
}

#[test]
fn deserialising_defines_no_code() {
    run(&["Serializables"]);
}

#[test]
fn an_editor_gets_completion_and_hover() {
    run(&["Editing"]);
}

#[test]
fn a_host_narrows_the_language() {
    insta::assert_snapshot!(run(&["Narrowing"]));
}

#[test]
fn a_scripts_classes_work_within_the_restrictions() {
    run(&["OwnClasses"]);
}

#[test]
fn the_basics_write_into_no_array() {
    run_on_every_jvm(&["Basics", repository("crates/xbase-compiler/src/embedding/basics.txt").to_str().unwrap()]);
}

#[test]
fn classes_come_from_the_hosts_loaders() {
    run_on_every_jvm(&["Plugins"]);
}

#[cfg(unix)]
#[test]
fn one_compiler_serves_many_threads_and_is_replaced_when_it_fails() {
    run_on_every_jvm(&["Processes"]);
}

#[test]
fn the_classes_of_dropped_expressions_are_unloaded() {
    run(&["Unloading"]);
}

#[test]
fn the_compiler_is_found_on_the_path() {
    let project = Project::new(&[]);
    let mut command = project.command(jdk().java());
    command.args(["-cp", built(), "Waiting"]).env("PATH", xbase_binary().with_file_name(""));
    assert_eq!(Outcome::of(&mut command).succeeds(), "42\n");
    Outcome::of(command.env("PATH", project.path(""))).exits(1, "Put xbase on the PATH");
}

#[test]
fn the_portable_compiler_needs_its_artifact() {
    let project = Project::new(&[]);
    let mut command = application(jdk().java(), &project, &["-Dxbase.compiler=portable", "Waiting"]);
    Outcome::of(&mut command).exits(1, "Without the artifact xbase:xbase-compiler");
}

/// The compiler is given the write end of a pipe, which is closed only once it has ended.
#[cfg(unix)]
#[test]
fn the_compiler_ends_with_a_host_that_is_killed() {
    use std::io::{BufRead, BufReader};
    use std::process::Stdio;

    let project = Project::new(&[]);
    let wrapper = project.path("wrapper");
    project.write("wrapper.txt", format!("#!/bin/sh\nexec '{}' \"$@\" 3> pipe\n", xbase_binary().display()));
    Outcome::of(project.command("sh").args(["-c", "mkfifo pipe; cp wrapper.txt wrapper; chmod +x wrapper"])).succeeds();
    let property = format!("-Dxbase.executable={}", wrapper.display());
    let mut command = application(jdk().java(), &project, &[&property, "Waiting"]);
    let mut host = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let pipe = fs::File::open(project.path("pipe")).unwrap();
    assert_eq!(BufReader::new(host.stdout.take().unwrap()).lines().next().unwrap().unwrap(), "42");
    host.kill().unwrap();
    host.wait().unwrap();
    assert_eq!(std::io::read_to_string(pipe).unwrap(), "");
}
