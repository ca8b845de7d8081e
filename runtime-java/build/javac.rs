//! Finds `javac`, of any JDK from 8 on, and compiles for Java 8 with it.

use std::path::{Path, PathBuf};
use std::process::{Command, Output};
use std::{env, io};

/// The exit status of `javac` for a flag that it does not know.
const BAD_COMMAND_LINE: i32 = 2;

pub(crate) fn compile(sources: &[PathBuf], class_path: &[&Path], classes: &Path) -> io::Result<()> {
    let javac = find_javac()?;
    // Naming the output folder keeps the user's CLASSPATH out when there is nothing else.
    let class_path = env::join_paths(class_path.iter().chain([&classes])).map_err(io::Error::other)?;
    let run = |target: &[&str]| -> io::Result<Output> {
        Command::new(&javac)
            .args(target)
            .args(["-encoding", "UTF-8", "-parameters", "-g:source,lines", "-proc:none", "-Xlint:all,-options"])
            .args(env::var_os("CI").map(|_| "-Werror"))
            .arg("-J-XX:TieredStopAtLevel=1")
            .arg("-classpath")
            .arg(&class_path)
            .arg("-d")
            .arg(classes)
            .args(sources)
            .output()
            .map_err(|error| io::Error::other(format!("cannot start {}: {error}", javac.display())))
    };

    let mut result = run(&["--release", "8"])?;
    if result.status.code() == Some(BAD_COMMAND_LINE) {
        // JDK 8 has no `--release`.
        result = run(&["-source", "8", "-target", "8"])?;
    }
    let messages = String::from_utf8_lossy(&result.stderr);
    if !result.status.success() {
        return Err(io::Error::other(format!("{} failed:\n{messages}", javac.display())));
    }
    // The JVM announces JAVA_TOOL_OPTIONS on standard error, which is no warning.
    for line in messages.lines().filter(|line| !line.starts_with("Picked up ")) {
        println!("cargo::warning={line}");
    }
    Ok(())
}

fn find_javac() -> io::Result<PathBuf> {
    let java_home = env::var_os("JAVA_HOME").map(|home| Path::new(&home).join("bin"));
    let path = env::var_os("PATH").unwrap_or_default();
    let mut candidates = java_home
        .into_iter()
        .chain(env::split_paths(&path))
        .map(|folder| folder.join("javac").with_extension(env::consts::EXE_EXTENSION));
    candidates.find(|javac| javac.is_file()).ok_or_else(|| {
        io::Error::other(
            "found no `javac` in JAVA_HOME or on the PATH.\n\
             Install a JDK of version 8 or later, from your package manager or https://adoptium.net, \
             and set JAVA_HOME to its folder.",
        )
    })
}
