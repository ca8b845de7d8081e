//! The sources that are compiled: the folder `programs`, repeated to any length.

use std::fs;
use std::path::Path;

use test_support::write_file;

pub const HELLO_JAVA: &str = r#"public class Hello {
    public static void main(String[] args) {
        System.out.println("Hello, world!");
    }
}"#;

/// One program in both languages.
struct Program {
    name: String,
    xbase: String,
    java: String,
}

pub struct Project {
    pub lines: usize,
    pub java_files: Vec<String>,
    /// Those of the first copy.
    pub main_classes: Vec<String>,
}

/// Copies the programs and their twins into one package after another, under `sources`.
pub fn write_project(folder: &Path, sources: &str, least_lines: usize) -> Project {
    write_copies(&programs("programs"), folder, sources, least_lines)
}

/// Likewise, of a program in which nearly every line has closures and inferred type arguments.
pub fn write_dense_project(folder: &Path, sources: &str, least_lines: usize) -> Project {
    write_copies(&programs("dense"), folder, sources, least_lines)
}

fn write_copies(programs: &[Program], folder: &Path, sources: &str, least_lines: usize) -> Project {
    let lines_of_a_copy: usize = programs.iter().map(|program| program.xbase.lines().count()).sum();
    let copies = least_lines.div_ceil(lines_of_a_copy);
    let mut java_files = Vec::new();
    for package in (0..copies).map(|copy| format!("copy{copy}")) {
        for Program { name, xbase, java } in programs {
            let stem = format!("{sources}/{package}/{name}");
            write_file(&folder.join(format!("{stem}.xbase")), format!("package {package}\n{xbase}"));
            write_file(&folder.join(format!("{stem}.java")), format!("package {package};\n{java}"));
            java_files.push(stem + ".java");
        }
    }
    let main_classes = programs.iter().map(|program| format!("copy0.{}", program.name)).collect();
    Project { lines: copies * lines_of_a_copy, java_files, main_classes }
}

/// One file, in which both the declarations and the script grow.
pub fn long_file(least_lines: usize) -> String {
    let section = include_str!("section.xbase");
    let copies = least_lines.div_ceil(section.lines().count());
    (0..copies).map(|copy| section.replace("_0", &format!("_{copy}"))).collect::<String>() + "println('done')"
}

fn programs(folder: &str) -> Vec<Program> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join(folder);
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
