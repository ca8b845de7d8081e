//! Turns a panic in a stage into a diagnostic.

use std::backtrace::{Backtrace, BacktraceStatus};
use std::cell::{Cell, RefCell};
use std::io;
use std::panic::{self, AssertUnwindSafe};
use std::sync::Once;

use xbase_common::{Diagnostic, Span};

use crate::codes;

thread_local! {
    static GUARDED: Cell<bool> = const { Cell::new(false) };
    static WAS_MEMORY_REFUSED: Cell<bool> = const { Cell::new(false) };
    static DETAILS: RefCell<Vec<String>> = const { RefCell::new(Vec::new()) };
}

/// Runs `stage`. If it panics, `position` tells where in the source it was.
pub(crate) fn guarded<T>(
    activity: &str,
    stage: impl FnOnce() -> T,
    position: impl FnOnce() -> Span,
) -> Result<T, Box<Diagnostic>> {
    install_hook();
    let was_guarded = GUARDED.replace(true);
    let outcome = panic::catch_unwind(AssertUnwindSafe(stage));
    GUARDED.set(was_guarded);
    outcome.map_err(|_| Box::new(describe_panic(activity, position())))
}

fn describe_panic(activity: &str, position: Span) -> Diagnostic {
    let details = DETAILS.take();
    if WAS_MEMORY_REFUSED.take() {
        return Diagnostic::new(codes::OUT_OF_MEMORY, position, format!("out of memory while {activity}"))
            .help("allow xbase more, as with `ulimit -v` and `ulimit -d`");
    }
    let message = format!("internal error while {activity}: this is a bug in xbase, not in your code");
    let mut bug = Diagnostic::new(codes::INTERNAL_ERROR, position, message)
        .help(concat!("please report it with this source; the version is ", env!("CARGO_PKG_VERSION")));
    bug.notes = details;
    bug
}

/// The standard hook would print. Panics that are not ours still reach the hook that the host had.
fn install_hook() {
    static INSTALLED: Once = Once::new();
    INSTALLED.call_once(|| {
        let hosts_hook = panic::take_hook();
        panic::set_hook(Box::new(move |panic| {
            // Where nothing can catch a panic, only the host can tell of it.
            if !GUARDED.get() || cfg!(panic = "abort") {
                return hosts_hook(panic);
            }
            // `stacker` has no way but a panic to say that the system refused it a stack.
            WAS_MEMORY_REFUSED.set(io::Error::last_os_error().kind() == io::ErrorKind::OutOfMemory);
            let backtrace = Some(Backtrace::capture()).filter(|trace| trace.status() == BacktraceStatus::Captured);
            let summary = panic.to_string().replace('\n', " ");
            DETAILS.set([summary].into_iter().chain(backtrace.map(|trace| trace.to_string())).collect());
        }));
    });
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_becomes_a_diagnostic_at_the_position() {
        let bug = guarded("testing", || panic!("broken {}", 1), || Span::new(3, 5)).unwrap_err();
        assert_eq!((bug.code, bug.span), (codes::INTERNAL_ERROR, Span::new(3, 5)));
        assert!(bug.message.contains("a bug in xbase"));
        assert!(bug.notes[0].contains("guard.rs") && bug.notes[0].ends_with("broken 1"), "{:?}", bug.notes);
    }
}
