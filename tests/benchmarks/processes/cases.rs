//! What is measured. A case writes its sources into a folder, and names the commands that do one job there.

use std::env;
use std::path::Path;
use std::process::Command;

use test_benchmarks::Tools;
use test_benchmarks::programs::{HELLO_JAVA, Project, long_file, write_dense_project, write_project};
use test_benchmarks::tables::{ROWS, long_table};
use test_support::{jdk, output_of, write_file, write_jar};

use crate::measure::{Contender, Product};

pub(crate) const CASES: &[Case] = &[
    Case { name: "line", rounds: 21, prepare: build_one_line },
    Case { name: "project", rounds: 5, prepare: build_project },
    Case { name: "dense", rounds: 5, prepare: build_dense_project },
    Case { name: "table", rounds: 21, prepare: build_long_table },
    Case { name: "run", rounds: 41, prepare: run_one_line },
    Case { name: "dependencies", rounds: 41, prepare: run_with_dependencies },
    Case { name: "more-files", rounds: 9, prepare: build_more_files },
    Case { name: "longer-file", rounds: 9, prepare: build_longer_file },
    Case { name: "jars", rounds: 21, prepare: build_beside_unused_jars },
];

const PROJECT_LINES: usize = 10_000;
/// At twenty times this, the file has more members than a class can.
const FILE_LINES: usize = 5_000;
const UNUSED_JARS: usize = 200;
const CLASSES_IN_A_JAR: usize = 1_000;

const HELLO_XBASE: &str = "println('Hello, world!')";

pub(crate) struct Case {
    pub(crate) name: &'static str,
    pub(crate) rounds: usize,
    pub(crate) prepare: fn(&Tools, &Path) -> Contest,
}

pub(crate) struct Contest {
    pub(crate) title: String,
    /// The others are compared with the first.
    pub(crate) contenders: Vec<Contender>,
}

fn build_one_line(tools: &Tools, folder: &Path) -> Contest {
    write_file(&folder.join("Hello.xbase"), HELLO_XBASE);
    write_file(&folder.join("Hello.java"), HELLO_JAVA);
    let contenders = compilers(tools, "Hello.xbase", "Hello.java", &["Hello".into()]);
    Contest { title: "build one line".into(), contenders }
}

fn build_project(tools: &Tools, folder: &Path) -> Contest {
    build_beside_peers(tools, folder, write_project(folder, "src", PROJECT_LINES), "lines")
}

fn build_dense_project(tools: &Tools, folder: &Path) -> Contest {
    build_beside_peers(tools, folder, write_dense_project(folder, "src", PROJECT_LINES), "dense lines")
}

fn build_beside_peers(tools: &Tools, folder: &Path, project: Project, unit: &str) -> Contest {
    write_file(&folder.join("java-files"), project.java_files.join("\n"));
    Contest {
        title: format!("build {} {unit} in {} files", project.lines, project.java_files.len()),
        contenders: compilers(tools, "src", "@java-files", &project.main_classes),
    }
}

/// Checking a table and generating its code, against Java's hello world.
fn build_long_table(tools: &Tools, folder: &Path) -> Contest {
    write_file(&folder.join("Hello.xbase"), long_table().xbase + HELLO_XBASE);
    write_file(&folder.join("Hello.java"), HELLO_JAVA);
    let contenders = compilers(tools, "Hello.xbase", "Hello.java", &["Hello".into()]);
    Contest { title: format!("build a table of {ROWS} rows; javac one line"), contenders }
}

/// Compiling and running, against a JVM that only runs.
fn run_one_line(tools: &Tools, folder: &Path) -> Contest {
    write_file(&folder.join("Hello.xbase"), "println(#['world'].map['Hello, ' + it + '!'].get(0))");
    write_file(&folder.join("Hello.java"), HELLO_JAVA);
    output_of(tools.jdk("javac", &["Hello.java"]).current_dir(folder));
    let calls = [("java", tools.jdk("java", &["Hello"]))].into_iter().chain(tools.xbase(&["run", "Hello.xbase"]));
    let contenders = calls.map(|(name, command)| Contender { name, command, product: Product::Printed }).collect();
    Contest { title: "run one line with a closure".into(), contenders }
}

/// The second start of a script with `//DEPS`, which has no Maven on its `PATH`, against the same jars in `-cp`.
fn run_with_dependencies(tools: &Tools, folder: &Path) -> Contest {
    let script = "println(com.fasterxml.jackson.core.json.PackageVersion.VERSION)
        if (!args.empty) println(System.getProperty('java.class.path'))";
    write_file(&folder.join("plain/Script.xbase"), script);
    write_file(
        &folder.join("Script.xbase"),
        format!("//DEPS com.fasterxml.jackson.core:jackson-databind:2.17.2\n{script}"),
    );
    let run = |arguments: &[&str]| {
        let (_, mut command) = tools.xbase(&[&["run"], arguments].concat()).next().unwrap();
        command.current_dir(folder).env("XDG_CACHE_HOME", folder.join("cache")).env("JAVA_HOME", jdk().home());
        command
    };
    let printed = output_of(&mut run(&["Script.xbase", "class-path"]));
    // The first entry holds the script itself.
    let jars = env::join_paths(env::split_paths(printed.lines().last().unwrap()).skip(1)).unwrap();
    let calls =
        [("-cp", run(&["-cp", jars.to_str().unwrap(), "plain/Script.xbase"])), ("//DEPS", run(&["Script.xbase"]))];
    let without_maven = |(name, mut command): (&'static str, Command)| {
        command.env("PATH", folder);
        Contender { name, command, product: Product::Printed }
    };
    Contest { title: "run with three libraries".into(), contenders: calls.map(without_maven).into() }
}

fn build_more_files(tools: &Tools, folder: &Path) -> Contest {
    let small = write_project(folder, "small", PROJECT_LINES);
    write_project(folder, "large", 10 * small.lines);
    let builds = [("1 ×", &["small"][..]), ("10 ×", &["large"])];
    Contest { title: "ten times the files".into(), contenders: variants(tools, &builds, &small.main_classes) }
}

fn build_longer_file(tools: &Tools, folder: &Path) -> Contest {
    write_file(&folder.join("small/Long.xbase"), long_file(FILE_LINES));
    write_file(&folder.join("large/Long.xbase"), long_file(10 * FILE_LINES));
    let builds = [("1 ×", &["small"][..]), ("10 ×", &["large"])];
    Contest { title: "ten times the length".into(), contenders: variants(tools, &builds, &["Long".into()]) }
}

/// No class of these jars is read, so none has contents.
fn build_beside_unused_jars(tools: &Tools, folder: &Path) -> Contest {
    write_file(&folder.join("Hello.xbase"), HELLO_XBASE);
    for jar in 0..UNUSED_JARS {
        let class = |index| format!("org/example/library{jar}/package{}/UnusedClass{index}.class", index / 40);
        let names: Vec<_> = (0..CLASSES_IN_A_JAR).map(class).collect();
        let mut entries = vec![("META-INF/MANIFEST.MF", &b"Manifest-Version: 1.0\r\n\r\n"[..])];
        entries.extend(names.iter().map(|name| (name.as_str(), &[][..])));
        write_jar(&folder.join(format!("lib/library{jar}.jar")), &entries);
    }
    let builds = [("without", &["Hello.xbase"][..]), ("with", &["Hello.xbase", "--class-path", "lib/*"])];
    Contest { title: format!("{UNUSED_JARS} unused jars"), contenders: variants(tools, &builds, &["Hello".into()]) }
}

fn compilers(tools: &Tools, xbase_sources: &str, java_sources: &str, main_classes: &[String]) -> Vec<Contender> {
    let javac = ("javac", tools.jdk("javac", &["-d", "classes", java_sources]));
    let ecj = tools.ecj(&["-17", "-nowarn", "-d", "classes", java_sources]).map(|command| ("ecj", command));
    let peers = [javac].into_iter().chain(ecj).map(|call| building(tools, call, "classes", main_classes));
    let arguments = ["build", xbase_sources, "-o", "built.jar"];
    tools.xbase(&arguments).map(|call| building(tools, call, "built.jar", main_classes)).chain(peers).collect()
}

/// This checkout's xbase, against itself.
fn variants(tools: &Tools, builds: &[(&'static str, &[&str])], main_classes: &[String]) -> Vec<Contender> {
    let contender = |&(name, arguments): &(&'static str, &[&str])| {
        let (_, command) = tools.xbase(&[&["build", "-o", "built.jar"], arguments].concat()).next().unwrap();
        building(tools, (name, command), "built.jar", main_classes)
    };
    builds.iter().map(contender).collect()
}

fn building(
    tools: &Tools,
    (name, command): (&'static str, Command),
    output: &'static str,
    main_classes: &[String],
) -> Contender {
    let runs = main_classes.iter().map(|class| tools.jdk("java", &["-cp", output, class])).collect();
    Contender { name, command, product: Product::Classes { output, runs } }
}
