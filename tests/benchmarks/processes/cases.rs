//! What is measured. A case writes its sources into a folder, and names the commands that do one job there.

use std::fs;
use std::path::Path;

use xbase_testing::{output_of, write_file};

use crate::measure::{Contender, Product};
use crate::tools::Tools;

pub(crate) const CASES: &[Case] = &[
    Case { name: "line", rounds: 21, prepare: build_one_line },
    Case { name: "project", rounds: 5, prepare: build_project },
    Case { name: "run", rounds: 21, prepare: run_one_line },
];

const PROJECT_LINES: usize = 10_000;

const HELLO_JAVA: &str = r#"public class Hello {
    public static void main(String[] args) {
        System.out.println("Hello, world!");
    }
}"#;

pub(crate) struct Case {
    pub(crate) name: &'static str,
    pub(crate) rounds: usize,
    pub(crate) prepare: fn(&Tools, &Path) -> Contest,
}

pub(crate) struct Contest {
    pub(crate) title: String,
    /// xbase comes first.
    pub(crate) contenders: Vec<Contender>,
}

fn build_one_line(tools: &Tools, folder: &Path) -> Contest {
    write_file(&folder.join("Hello.xbase"), "println('Hello, world!')");
    write_file(&folder.join("Hello.java"), HELLO_JAVA);
    let contenders = compilers(tools, "Hello.xbase", "Hello.java", &["Hello".into()]);
    Contest { title: "build one line".into(), contenders }
}

/// Copies the programs and their twins into one package after another.
fn build_project(tools: &Tools, folder: &Path) -> Contest {
    let programs = programs();
    let lines_of_a_copy: usize = programs.iter().map(|program| program.xbase.lines().count()).sum();
    let copies = PROJECT_LINES.div_ceil(lines_of_a_copy);
    let mut java_files = Vec::new();
    for package in (0..copies).map(|copy| format!("copy{copy}")) {
        for Program { name, xbase, java } in &programs {
            let stem = format!("src/{package}/{name}");
            write_file(&folder.join(format!("{stem}.xbase")), format!("package {package}\n{xbase}"));
            write_file(&folder.join(format!("{stem}.java")), format!("package {package};\n{java}"));
            java_files.push(stem + ".java");
        }
    }
    write_file(&folder.join("java-files"), java_files.join("\n"));
    let main_classes: Vec<_> = programs.iter().map(|program| format!("copy0.{}", program.name)).collect();
    Contest {
        title: format!("build {} lines in {} files", copies * lines_of_a_copy, java_files.len()),
        contenders: compilers(tools, "src", "@java-files", &main_classes),
    }
}

/// Compiling and running, against a JVM that only runs.
fn run_one_line(tools: &Tools, folder: &Path) -> Contest {
    write_file(&folder.join("Hello.xbase"), "#['world'].forEach[println('Hello, ' + it + '!')]");
    write_file(&folder.join("Hello.java"), HELLO_JAVA);
    output_of(tools.jdk("javac", &["Hello.java"]).current_dir(folder));
    let calls = tools.xbase(&["run", "Hello.xbase"]).chain([("java", tools.jdk("java", &["Hello"]))]);
    let contenders = calls.map(|(name, command)| Contender { name, command, product: Product::Printed }).collect();
    Contest { title: "run one line with a closure".into(), contenders }
}

fn compilers(tools: &Tools, xbase_sources: &str, java_sources: &str, main_classes: &[String]) -> Vec<Contender> {
    let contender = |(name, command), output: &'static str| {
        let runs = main_classes.iter().map(|class| tools.jdk("java", &["-cp", output, class])).collect();
        Contender { name, command, product: Product::Classes { output, runs } }
    };
    let javac = contender(("javac", tools.jdk("javac", &["-d", "classes", java_sources])), "classes");
    let arguments = ["build", xbase_sources, "-o", "built.jar"];
    tools.xbase(&arguments).map(|call| contender(call, "built.jar")).chain([javac]).collect()
}

/// One program in both languages.
struct Program {
    name: String,
    xbase: String,
    java: String,
}

fn programs() -> Vec<Program> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("programs");
    let mut files: Vec<_> = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect();
    files.retain(|file| file.extension().is_some_and(|extension| extension == "xbase"));
    files.sort();
    let read = |file: &Path| Program {
        name: file.file_stem().unwrap().to_string_lossy().into(),
        xbase: fs::read_to_string(file).unwrap(),
        java: fs::read_to_string(file.with_extension("java")).unwrap(),
    };
    files.iter().map(|file| read(file)).collect()
}
