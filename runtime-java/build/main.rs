//! Compiles the Java sources and packs them into the jars that the library embeds.

mod arrays;
mod jar;
mod javac;
mod module;
mod numbers;
mod source;

use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::{env, fs, io};

fn main() -> ExitCode {
    match build_jars() {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("cannot build the Xbase runtime: {error}");
            ExitCode::FAILURE
        }
    }
}

fn build_jars() -> io::Result<()> {
    let output = PathBuf::from(env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR"));

    let generated = empty_folder(output.join("generated"))?;
    for class in numbers::classes().into_iter().chain(arrays::classes()) {
        class.write_into(&generated)?;
    }
    let runtime = build_jar("runtime", &[&generated], &[], &output)?;
    // Under its real name, javac would take the output folder for a module.
    fs::write(output.join("module-descriptor"), module::descriptor())?;

    let generated = empty_folder(output.join("generated-embed"))?;
    let version = format!("interface Version {{ String NUMBER = {:?}; }}", env!("CARGO_PKG_VERSION"));
    fs::write(generated.join("Version.java"), format!("package xbase.embed;\n\n{version}\n"))?;
    build_jar("embed", &[&generated], &[&runtime], &output)?;
    Ok(())
}

/// Builds `output/MODULE.jar` from `MODULE/src/main` and `more_sources`. Returns the jar, for a later class path.
fn build_jar(module: &str, more_sources: &[&Path], class_path: &[&Path], output: &Path) -> io::Result<PathBuf> {
    let source_folder = Path::new(module).join("src/main");
    println!("cargo::rerun-if-changed={}", source_folder.display());

    let mut sources = files_under(&source_folder)?;
    for folder in more_sources {
        sources.extend(files_under(folder)?);
    }
    sources.retain(|file| file.extension().is_some_and(|extension| extension == "java"));

    let classes = empty_folder(output.join(module))?;
    javac::compile(&sources, class_path, &classes)?;
    let resources = source_folder.join("resources");
    for file in if resources.exists() { files_under(&resources)? } else { Vec::new() } {
        let copy = classes.join(file.strip_prefix(&resources).expect("it was found there"));
        fs::create_dir_all(copy.with_file_name(""))?;
        fs::copy(file, copy)?;
    }
    let jar = output.join(module).with_extension("jar");
    fs::write(&jar, jar::pack(&classes, &files_under(&classes)?)?)?;
    Ok(jar)
}

fn empty_folder(folder: PathBuf) -> io::Result<PathBuf> {
    if folder.exists() {
        fs::remove_dir_all(&folder)?;
    }
    fs::create_dir_all(&folder)?;
    Ok(folder)
}

fn files_under(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    for entry in fs::read_dir(folder)? {
        let path = entry?.path();
        if path.is_dir() {
            files.extend(files_under(&path)?);
        } else {
            files.push(path);
        }
    }
    files.sort();
    Ok(files)
}
