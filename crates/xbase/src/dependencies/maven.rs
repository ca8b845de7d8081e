//! Runs the user's Maven, and so has their mirrors, proxies and credentials.

use std::io::{self, BufRead, BufReader, Read};
use std::path::{self, Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, fs};

use xbase_dependencies::Coordinates;

use super::pom;
use crate::report::Reporter;

pub(super) const PROGRAM: &str = if cfg!(windows) { "mvn.cmd" } else { "mvn" };

/// Nothing of a script is among them, since on Windows they pass through a shell.
const ARGUMENTS: [&str; 4] = [
    "--batch-mode",
    "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:build-classpath",
    "-Dmdep.outputFile=class-path",
    "-DoutputEncoding=UTF-8",
];
const LISTING: &str = "class-path";
const MOST_COMPLAINTS: usize = 4;

pub(super) enum MavenError {
    Absent,
    Portable,
    Io(io::Error),
    Failed { complaints: Vec<String> },
}

/// The jars of the dependencies and of theirs, in the order of a class path.
pub(super) fn resolve(coordinates: &[Coordinates], reporter: &Reporter) -> Result<Vec<PathBuf>, MavenError> {
    if cfg!(target_family = "wasm") {
        return Err(MavenError::Portable);
    }
    let program = find().ok_or(MavenError::Absent)?;
    let names: Vec<_> = coordinates.iter().map(Coordinates::to_string).collect();
    reporter.progress(&format!("resolving {} with Maven", names.join(", ")));

    let project = tempfile::Builder::new().prefix("xbase-").tempdir()?;
    fs::write(project.path().join("pom.xml"), pom::text(coordinates))?;
    // Maven takes options from the nearest `.mvn`, and anybody may put one in the folder above.
    fs::create_dir(project.path().join(".mvn"))?;
    run(&program, project.path(), reporter)?;
    let listing = fs::read_to_string(project.path().join(LISTING))?;
    Ok(env::split_paths(listing.trim_end()).filter(|jar| !jar.as_os_str().is_empty()).collect())
}

fn find() -> Option<PathBuf> {
    let path = env::var_os("PATH")?;
    let program = env::split_paths(&path).map(|folder| folder.join(PROGRAM)).find(|program| program.is_file())?;
    path::absolute(program).ok()
}

/// The standard streams are the script's, so Maven gets none of them.
fn run(program: &Path, project: &Path, reporter: &Reporter) -> Result<(), MavenError> {
    let (output, writer) = io::pipe()?;
    let mut command = Command::new(program);
    command.args(ARGUMENTS).current_dir(project).stdin(Stdio::null()).stdout(writer.try_clone()?).stderr(writer);
    let mut process = command.spawn()?;
    // It holds the pipe open.
    drop(command);
    let mut complaints = follow(output, reporter);
    let status = process.wait()?;
    if status.success() {
        return Ok(());
    }
    if complaints.is_empty() {
        complaints.push(format!("{} ended with {status}", program.display()));
    }
    Err(MavenError::Failed { complaints })
}

/// Shows each download. Returns the first errors or, where Maven did not get as far as logging, what it printed.
fn follow(output: impl Read, reporter: &Reporter) -> Vec<String> {
    let (mut errors, mut unlogged) = (Vec::new(), Vec::new());
    for line in BufReader::new(output).split(b'\n').map_while(Result::ok) {
        let line = String::from_utf8_lossy(&line);
        if let Some(jar) = downloaded_jar(&line) {
            reporter.progress(&format!("  downloaded {jar}"));
        } else if let Some((_, error)) = line.rsplit_once("[ERROR]") {
            errors.push(error.trim().trim_end_matches(" -> [Help 1]").to_owned());
        } else if !line.contains("[INFO]") && !line.contains("[WARNING]") && !line.trim().is_empty() {
            unlogged.push(line.trim().to_owned());
        }
    }
    // After an empty line, Maven only advises on its own flags.
    let complaints = if errors.is_empty() { unlogged } else { errors };
    complaints.into_iter().take_while(|line| !line.is_empty()).take(MOST_COMPLAINTS).collect()
}

/// From `Downloaded from central: https://…/gson-2.11.0.jar (298 kB at 2 MB/s)`. The rest of a URL may hold a password.
fn downloaded_jar(line: &str) -> Option<&str> {
    let (_, rest) = line.split_once("Downloaded from ")?;
    rest.split(' ').find(|word| word.ends_with(".jar"))?.rsplit('/').next()
}

impl From<io::Error> for MavenError {
    fn from(error: io::Error) -> MavenError {
        MavenError::Io(error)
    }
}
