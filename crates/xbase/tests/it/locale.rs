//! Text is UTF-8 wherever the locale has no character set of its own.
#![cfg(unix)]

use std::fs::File;

use test_support::installed_jdks;

use crate::support::{Outcome, Project};

#[test]
fn every_command_speaks_utf8_in_a_bare_locale() {
    let echo = "println('é' + args.join + new java.util.Scanner(System.in).nextLine.length)\nSystem.err.print('ü')";
    let project =
        Project::new(&[("A.xbase", echo), ("B.xbase", "test 'é' { println('é') }"), ("input", "println('é')\n")]);
    for jdk in installed_jdks() {
        for locale in ["C", "xx_XX.UTF-8"] {
            let xbase = |name: &str, arguments: &[&str]| {
                let mut command = project.xbase_command(&[name, "--jdk", jdk.home().to_str().unwrap()]);
                command.args(arguments).env("LC_ALL", locale).stdin(File::open(project.path("input")).unwrap());
                Outcome::of(&mut command)
            };
            let run = xbase("run", &["A.xbase", "a;b", "ß👽"]);
            assert_eq!([run.stdout, run.stderr], ["éa;bß👽12\n", "ü"], "{locale} {jdk:?}");
            assert!(xbase("test", &["B.xbase"]).succeeds().starts_with("é\nok      B: é\n"));
            assert!(xbase("repl", &[]).succeeds().starts_with("é\n"));
        }
    }
}

#[test]
fn an_encoding_that_the_user_chose_is_kept() {
    let project = Project::new(&[]);
    let mut command = project.xbase_command(&["eval", "java.nio.charset.Charset.defaultCharset"]);
    command.env("LC_ALL", "C").env("JAVA_TOOL_OPTIONS", "-Dfile.encoding=ISO-8859-1");
    assert_eq!(Outcome::of(&mut command).stdout, "ISO-8859-1\n");
}
