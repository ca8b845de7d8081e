//! Scripts with `//DEPS` lines, with a stand-in for Maven.
#![cfg(unix)]

use std::fs;
use std::process::Command;

use serde_json::json;
use test_support::{jdk, write_jar};

use crate::support::{MAIN, Server};

const SCRIPT: &str = "//DEPS acme:tool:1\nTool.one";

/// Does what the server advises.
fn check(server: &Server) {
    server.javac(".out", &[("Tool.java", "public class Tool { public static int one; }")]);
    write_jar(&server.path("tool.jar"), &[("Tool.class", &fs::read(server.path(".out/Tool.class")).unwrap())]);
    // A file that this process has written may be open in another test's child, and then cannot be run.
    let install = Command::new("install").args([server.path("bin/mvn.sh"), server.path("bin/mvn")]).status();
    assert!(install.unwrap().success());
    let mut command = Command::new(env!("CARGO_BIN_EXE_xbase"));
    command.arg("check").arg(server.path(MAIN)).env("PATH", server.path("bin")).env("JAVA_HOME", jdk().home());
    let output = command.env("XDG_CACHE_HOME", server.path(".cache")).env("JAR", server.path("tool.jar")).output();
    assert!(output.as_ref().unwrap().status.success(), "{output:?}");
}

#[test]
fn a_script_has_its_jars_once_they_are_resolved() {
    let mut server =
        Server::uninitialized(&[(MAIN, SCRIPT), ("bin/mvn.sh", "#!/bin/sh\nprintf %s \"$JAR\" > class-path")]);
    server.initialize(json!({ "sourcePath": ["absent"] }));
    assert_eq!(server.messages().len(), 1, "of the setting, and not of a closed script");
    assert_eq!(server.open(MAIN, SCRIPT).len(), 1);
    assert!(server.next_message().contains("Run `xbase check "));
    server.open(MAIN, &SCRIPT.replace(":1", ":2"));
    assert_eq!(server.messages(), [""; 0]);
    assert_eq!(server.errors(MAIN, SCRIPT).len(), 1);

    check(&server);
    assert_eq!(server.messages(), [""; 0]);
    assert_eq!(server.codes(MAIN), [""; 0], "without an edit");
    assert_eq!(server.errors("Other.xbase", "Tool.one").len(), 1);

    fs::remove_file(server.path("tool.jar")).unwrap();
    assert_eq!(server.errors(MAIN, SCRIPT).len(), 1);
}

#[test]
fn a_malformed_line_has_its_warning() {
    assert_eq!(Server::new(&[]).open(MAIN, "//DEPS tool\n1")[0]["code"], "W0802");
}
