//! `//DEPS` lines, with a stand-in for Maven. `tests/scripts/run` uses the real one.
#![cfg(unix)]

use std::fs;
use std::os::unix::fs::PermissionsExt;

use test_support::jdk;

use crate::support::{Outcome, Project};

const SCRIPT: &str = "//DEPS acme:greeter:1\nprint(lib.Greeter.greet)";

/// It notes its calls, reads its input as a prompt would, and gives a jar for each artifact that the POM names.
const MAVEN: &str = r#"#!/bin/sh
PATH=$TOOLS
echo "$@" >> "$PROJECT/calls"
cat > /dev/null
cp pom.xml "$PROJECT/pom.xml"
test -d .mvn || exit 9
for artifact in $(grep -o '<dependency><groupId>acme</groupId><artifactId>[a-z]*' pom.xml | sed 's/.*>//'); do
    if [ ! -f "$PROJECT/remote/$artifact.jar" ]; then
        echo "[ERROR] Could not find artifact acme:$artifact:jar:1 in central -> [Help 1]"
        printf '[ERROR] \n[ERROR] Re-run Maven using the -X switch\n'
        exit 1
    fi
    cp "$PROJECT/remote/$artifact.jar" "$PROJECT/local repository"
    echo "[INFO] Downloaded from central: https://me:secret@example.org/$artifact.jar (1 kB at 1 kB/s)"
    jars=${jars:+$jars:}"$PROJECT/local repository/$artifact.jar"
done
printf %s "$jars" > class-path
"#;

fn project(files: &[(&str, &str)]) -> Project {
    let project = Project::new(files);
    project.write("local repository/.keep", "");
    project.write("sources/Greeter.xbase", "package lib\ndef greet() { 'hi' }");
    project.write("sources/Driver.xbase", "package lib\ndef connect() { 1 }");
    for (source, jar) in
        [("sources/Greeter.xbase", "remote/greeter.jar"), ("sources/Driver.xbase", "remote/driver.jar")]
    {
        project.xbase(&["build", source, "--no-runtime", "-o", jar]).succeeds();
    }
    install_maven(&project, MAVEN);
    project
}

fn install_maven(project: &Project, script: &str) {
    // A file that this process has written may be open in another test's child, and then cannot be run.
    project.write("bin/mvn.sh", script);
    Outcome::of(project.command("cp").args(["bin/mvn.sh", "bin/mvn"])).succeeds();
    fs::set_permissions(project.path("bin/mvn"), PermissionsExt::from_mode(0o755)).unwrap();
}

fn xbase(project: &Project, arguments: &[&str]) -> Outcome {
    let mut command = project.xbase_command(arguments);
    command.env("PATH", "bin").env("JAVA_HOME", jdk().home()).env("XDG_CACHE_HOME", project.path("cache"));
    command.env("TOOLS", std::env::var_os("PATH").unwrap()).env("PROJECT", project.path(""));
    project.write("input", "typed");
    Outcome::of(command.stdin(fs::File::open(project.path("input")).unwrap()))
}

fn calls(project: &Project) -> usize {
    fs::read_to_string(project.path("calls")).unwrap_or_default().lines().count()
}

#[track_caller]
fn assert_snapshot(code: &str, message: String) {
    insta::with_settings!({ omit_expression => true, prepend_module_to_snapshot => false }, {
        insta::assert_snapshot!(code, message);
    });
}

#[test]
fn maven_runs_once_and_again_when_a_jar_has_gone() {
    let project = project(&[("a.xbase", &format!("{SCRIPT} print(new java.util.Scanner(System.in).next)"))]);
    let first = xbase(&project, &["run", "a.xbase"]);
    assert_eq!(first.stdout, "hityped");
    assert_eq!(first.exits(0, ""), "resolving acme:greeter:1 with Maven\n  downloaded greeter.jar\n");
    assert_eq!(xbase(&project, &["run", "a.xbase"]).succeeds(), "hityped");
    assert_eq!(calls(&project), 1);
    assert!(!String::from_utf8(project.read("calls")).unwrap().contains("acme"));

    fs::remove_file(project.path("local repository/greeter.jar")).unwrap();
    assert_eq!(xbase(&project, &["run", "--message-format=json", "a.xbase"]).succeeds(), "hityped");
    assert_eq!(calls(&project), 2);

    fs::remove_file(project.path("bin/mvn")).unwrap();
    assert_eq!(xbase(&project, &["run", "a.xbase"]).succeeds(), "hityped");
}

#[test]
fn the_pom_has_each_artifact_once_with_all_its_parts() {
    let lines = "//DEPS b:bom:2@pom b:managed\n//DEPS b:native:[1,2):linux@zip, b:native:3:linux@zip\n1";
    let project = project(&[("a.xbase", lines)]);
    xbase(&project, &["check", "a.xbase"]).exits(0, "resolving");
    insta::assert_snapshot!(String::from_utf8(project.read("pom.xml")).unwrap());
    xbase(&project, &["check", "a.xbase"]).succeeds();
}

#[test]
fn run_adds_the_jars_after_the_class_path_and_takes_those_of_neighbours() {
    let project = project(&[
        ("a.xbase", &format!("{SCRIPT} print(Store.driver)")),
        ("Store.xbase", "//DEPS acme:driver:1\ndef driver() { Class.forName('lib.Driver').simpleName }"),
        ("own/Greeter.xbase", "package lib\ndef greet() { 'own' }"),
    ]);
    project.xbase(&["build", "own", "-o", "classes"]).succeeds();
    assert_eq!(xbase(&project, &["run", "-cp", "classes", "a.xbase"]).stdout, "ownDriver");
    assert_eq!(xbase(&project, &["run", "a.xbase"]).succeeds(), "hiDriver");
}

#[test]
fn the_other_commands_resolve_unless_they_are_given_a_class_path() {
    let project = project(&[("src/a.xbase", &format!("{SCRIPT}\ntest 'greets' {{ print(lib.Greeter.greet) }}"))]);
    xbase(&project, &["check", "src", "-cp", "remote/greeter.jar"]).succeeds();
    xbase(&project, &["build", "src", "-o", "out", "-cp", ""]).exits(1, "the //DEPS lines are ignored");
    assert_eq!(calls(&project), 0);
    xbase(&project, &["build", "src", "-o", "out"]).exits(0, "resolving");
    assert!(xbase(&project, &["test", "src"]).succeeds().ends_with("1 passed, 0 failed\n"));
    assert_eq!(xbase(&project, &["type", "src/a.xbase"]).succeeds(), "String\n");
}

#[test]
fn a_malformed_line_is_a_warning_that_cannot_be_denied() {
    let project = project(&[("a.xbase", "//DEPS acme:greeter\nprint(1)")]);
    assert_snapshot("W0802", xbase(&project, &["run", "--deny-warnings", "a.xbase"]).exits(0, ""));
    assert_eq!(calls(&project), 0);
}

#[test]
fn without_maven_a_script_still_runs_with_its_class_path() {
    let project = project(&[("a.xbase", SCRIPT)]);
    fs::remove_file(project.path("bin/mvn")).unwrap();
    let outcome = xbase(&project, &["run", "--deny-warnings", "-cp", "remote/greeter.jar", "a.xbase"]);
    assert_eq!(outcome.stdout, "hi");
    assert_snapshot("W0803", outcome.exits(0, ""));
    assert!(xbase(&project, &["run", "a.xbase"]).exits(1, "error[E01").starts_with("warning[W0803]"));
}

#[test]
fn a_failure_is_shown_at_its_dependency_and_is_not_cached() {
    let project = project(&[("a.xbase", "//DEPS acme:greeter:1\n//DEPS acme:absent:1\n1")]);
    assert_snapshot("W0804", xbase(&project, &["check", "a.xbase"]).exits(0, ""));
    install_maven(&project, "#!/bin/sh\necho 'JAVA_HOME is not defined correctly' >&2; exit 1");
    xbase(&project, &["check", "a.xbase"]).exits(0, "JAVA_HOME is not defined correctly");
    install_maven(&project, "#!/bin/sh\nexit 3");
    xbase(&project, &["check", "a.xbase"]).exits(0, "ended with exit status: 3");
}

#[test]
fn a_script_runs_where_the_cache_cannot_be_written() {
    let project = project(&[("a.xbase", SCRIPT), ("cache", "a file")]);
    let outcome = xbase(&project, &["run", "a.xbase"]);
    assert_eq!(outcome.stdout, "hi");
    outcome.exits(0, "Maven will have to resolve these dependencies again");
}
