//! The module path, and the runtime as a module.

use std::fs;

use test_support::{javac, jdk, output_of, tool, write_jar};

use crate::support::{Project, class_path};

/// `mods/greeting` is a module in a folder, which exports `api` and provides a service from `internal`.
fn with_a_module(files: &[(&str, &str)]) -> Project {
    let project = Project::new(files);
    let descriptor = "module greeting { exports api; provides java.lang.Runnable with internal.Secret; }";
    let api =
        "package api; public class Hello { public static String name() { return Hello.class.getModule().getName(); } }";
    let internal = "package internal; public class Secret implements Runnable { public void run() {} }";
    let sources = [("module-info.java", descriptor), ("api/Hello.java", api), ("internal/Secret.java", internal)];
    javac(&project.path("mods/greeting"), &[], &sources);
    fs::remove_dir_all(project.path("mods/greeting.sources")).unwrap();
    project
}

#[test]
fn a_module_shows_what_it_exports_and_runs_as_a_module() {
    let project = with_a_module(&[]);
    let files = ["module-info.class", "api/Hello.class", "internal/Secret.class"];
    let contents = files.map(|file| project.read(&format!("mods/greeting/{file}")));
    let entries: Vec<_> = files.into_iter().zip(contents.iter().map(Vec::as_slice)).collect();
    write_jar(&project.path("jars/greeting.jar"), &entries);
    write_jar(&project.path("automatic.jar"), &entries[1..]);

    let script = "api.Hello.name + ' ' + java.util.ServiceLoader.load(Runnable).size";
    for path in ["mods", "mods/greeting", "jars", "jars/greeting.jar"] {
        assert_eq!(project.xbase(&["eval", "--module-path", path, script]).succeeds(), "greeting 1\n", "{path}");
        project.xbase(&["eval", "--module-path", path, "new internal.Secret"]).exits(1, "does not export");
    }
    let module = "new internal.Secret().class.module.name";
    assert_eq!(project.xbase(&["eval", "--module-path", "automatic.jar", module]).succeeds(), "automatic\n");
    assert_eq!(project.xbase(&["eval", "-cp", "jars/greeting.jar", module]).succeeds(), "null\n");
}

#[test]
fn jlink_takes_the_runtime() {
    let project = Project::new(&[("Main.xbase", "package app println((1..3).map[it * it].reduce[a, b | a + b])")]);
    project.xbase(&["runtime", "-o", "runtime.jar"]).succeeds();
    project.xbase(&["build", "Main.xbase", "--module-path", "runtime.jar", "-o", "app"]).succeeds();
    let runtime = project.path("runtime.jar");
    let descriptor = [("module-info.java", "module app { requires xbase.runtime; exports app; }")];
    javac(&project.path("app"), &["--module-path", runtime.to_str().unwrap()], &descriptor);

    let mut jlink = tool(&jdk(), "jlink");
    jlink.current_dir(project.path(".")).args(["--module-path", &class_path(&["runtime.jar", "app"])]);
    output_of(jlink.args(["--add-modules", "app", "--output", "image"]));
    assert_eq!(output_of(project.command(project.path("image/bin/java")).args(["-m", "app/app.Main"])).trim(), "14");
    assert_eq!(project.xbase(&["run", "--module-path", "runtime.jar", "Main.xbase"]).succeeds().trim(), "14");
}
