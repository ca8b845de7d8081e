//! Builds again whenever a source or a library changes.
//!
//! It polls. Unlike notifications, that works on every file system, and for folders that come and go.

use std::collections::HashSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant, SystemTime};

use crate::arguments::Build;
use crate::failure::Failure;
use crate::report::Reporter;
use crate::{build, inputs};

const SHORTEST_PAUSE: Duration = Duration::from_millis(100);
/// A large project is looked at less often, so that watching takes a small part of one processor.
const PAUSE_PER_SCAN_TIME: u32 = 20;

type Snapshot = Vec<(PathBuf, u64, Option<SystemTime>)>;

pub(crate) fn watch(arguments: &Build, reporter: &Reporter) -> ! {
    let mut written: Vec<PathBuf> = Vec::new();
    loop {
        // Taken first, so that a change during the build is not missed.
        let built = snapshot(arguments);
        match build::build(arguments, reporter) {
            Ok(session) => {
                let classes: Vec<_> =
                    session.compilation.classes().map(|class| arguments.output.join(class.path())).collect();
                let current: HashSet<_> = classes.iter().collect();
                // Only a watcher knows the classes of a source that is gone.
                written.iter().filter(|class| !current.contains(class)).for_each(|class| _ = fs::remove_file(class));
                written = classes;
                reporter.progress(&format!("built {}; watching for changes", arguments.output.display()));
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
    let mut files = inputs::find(&arguments.input.paths).unwrap_or_default();
    let mut seen = HashSet::from_iter(fs::canonicalize(&arguments.output));
    for entry in arguments.input.options.class_path() {
        let entry = if entry.ends_with("*") { entry.with_file_name(".") } else { entry.clone() };
        add_libraries(&entry, &mut seen, &mut files);
    }
    let state = |file: PathBuf| fs::metadata(&file).ok().map(|data| (file, data.len(), data.modified().ok()));
    files.into_iter().filter_map(state).collect()
}

fn add_libraries(path: &Path, seen: &mut HashSet<PathBuf>, files: &mut Vec<PathBuf>) {
    if !fs::canonicalize(path).is_ok_and(|real_path| seen.insert(real_path)) {
        return;
    }
    let Ok(entries) = fs::read_dir(path) else { return files.push(path.to_owned()) };
    let is_code = |path: &Path| path.extension().is_some_and(|it| it == "class" || it.eq_ignore_ascii_case("jar"));
    let mut children: Vec<_> = entries.flatten().map(|entry| entry.path()).collect();
    children.retain(|child| is_code(child) || child.is_dir());
    children.sort();
    children.iter().for_each(|child| add_libraries(child, seen, files));
}
