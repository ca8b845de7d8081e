//! Builds again whenever a source or a library changes.
//!
//! It polls. Unlike notifications, that works on every file system, and for folders that come and go.

use std::collections::HashSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use xbase_compiler::{Compilation, Compiler, Memory, Source};
use xbase_files::{Entry, Order, Stamp, Walk, has_extension};

use crate::arguments::Build;
use crate::failure::Failure;
use crate::report::Reporter;
use crate::{build, inputs};

const SHORTEST_PAUSE: Duration = Duration::from_millis(100);
/// A large project is looked at less often, so that watching takes a small part of one processor.
const PAUSE_PER_SCAN_TIME: u32 = 20;

type Stamps = Vec<(Stamp, PathBuf)>;

#[derive(Clone, PartialEq)]
struct Snapshot {
    sources: Stamps,
    /// With the Java sources of the source path.
    libraries: Stamps,
}

pub(crate) fn watch(arguments: &Build, reporter: &Reporter) -> ! {
    let (mut written, mut memory, mut libraries_built) = (Compilation::default(), Memory::default(), Stamps::new());
    let mut is_intact = false;
    loop {
        // Taken first, so that a change during the build is not missed.
        let built = snapshot(arguments);
        if built.libraries != libraries_built {
            (memory, libraries_built) = (Memory::default(), built.libraries.clone());
        }
        let start = Instant::now();
        let compile = |compiler: &Compiler, sources: &[Source]| compiler.compile_again(sources, &mut memory);
        let outcome = build::build_by(compile, is_intact.then_some(&written), arguments, reporter);
        is_intact = outcome.is_ok();
        match outcome {
            Ok(session) => {
                remove_vanished(&arguments.output, &written, &session.compilation);
                let (output, time) = (arguments.output.display(), start.elapsed().as_millis());
                let share = match (memory.compiled(), session.sources.len()) {
                    (compiled, all) if (1..all).contains(&compiled) => format!(", compiling {compiled} of {all} files"),
                    _ => String::new(),
                };
                reporter.progress(&format!("built {output} in {time} ms{share}; watching for changes"));
                written = session.compilation;
            }
            Err(failure) => {
                if let Failure::Other(message) = failure {
                    reporter.error(&message);
                }
                reporter.progress("the build failed; watching for changes");
            }
        }
        wait_for_change(arguments, built);
    }
}

/// Only a watcher knows the classes of a source that is gone.
fn remove_vanished(folder: &Path, before: &Compilation, now: &Compilation) {
    let current: HashSet<_> = now.classes().map(|class| &class.name).collect();
    for class in before.classes().filter(|class| !current.contains(&class.name)) {
        _ = fs::remove_file(folder.join(class.path()));
    }
}

/// Returns once the files differ and have come to rest, since an editor may save in several steps.
fn wait_for_change(arguments: &Build, built: Snapshot) {
    let mut previous = built.clone();
    loop {
        let start = Instant::now();
        let current = snapshot(arguments);
        if current != built && current == previous {
            return;
        }
        previous = current;
        std::thread::sleep(SHORTEST_PAUSE.max(start.elapsed() * PAUSE_PER_SCAN_TIME));
    }
}

fn snapshot(arguments: &Build) -> Snapshot {
    let sources = inputs::find_with_metamodels(&arguments.input.paths, arguments.input.search).unwrap_or_default();
    let stamped = |file: PathBuf| Some((Stamp::of(&file)?, file));
    Snapshot {
        sources: sources.into_iter().filter_map(stamped).collect(),
        libraries: java_sources(arguments).chain(libraries(arguments)).filter_map(stamped).collect(),
    }
}

fn java_sources(arguments: &Build) -> impl Iterator<Item = PathBuf> {
    let admits = |path: &Path| has_extension(path, "java") || path.is_dir();
    Walk::new(arguments.input.options.source_path().cloned(), Order::DepthFirst, admits).filter_map(Entry::into_file)
}

/// Without the build's own output, which would otherwise start the next build.
fn libraries(arguments: &Build) -> impl Iterator<Item = PathBuf> {
    let root = |entry: &PathBuf| if entry.ends_with("*") { entry.with_file_name(".") } else { entry.clone() };
    let admits = |path: &Path| has_extension(path, "class") || has_extension(path, "jar") || path.is_dir();
    let options = &arguments.input.options;
    let walk = Walk::new(options.class_path().chain(options.module_path()).map(root), Order::DepthFirst, admits);
    let output = fs::canonicalize(&arguments.output).ok();
    let is_output = move |file: &PathBuf| has_extension(file, "jar") && fs::canonicalize(file).ok() == output;
    walk.without(&arguments.output).filter_map(Entry::into_file).filter(move |file| !is_output(file))
}
