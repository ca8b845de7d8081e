//! The heap. Where it runs out, the command ends with a message, and not with an abort.

use std::alloc::{GlobalAlloc, Layout, System};
use std::io::{self, Write};
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering};

use mimalloc::MiMalloc;

use crate::report::Reporter;

const MESSAGE: &str = "out of memory: allow xbase more, as with `ulimit -v` and `ulimit -d`, or give it less at once";

/// Made beforehand, since making it takes memory.
static LAST_WORDS: OnceLock<String> = OnceLock::new();

/// mimalloc reserves memory a gigabyte at a time, which under a lower limit than this may leave none for stacks.
const LEAST_MEMORY_FOR_MIMALLOC: usize = 4000 << 20;

#[global_allocator]
static ALLOCATOR: Checked = Checked;

struct Checked;

pub(crate) fn prepare_message(reporter: &Reporter) {
    LAST_WORDS.get_or_init(|| reporter.error_line(MESSAGE));
}

// SAFETY: every call is passed on unchanged to the same allocator, which has the same contract, and none unwinds.
#[allow(unsafe_code)]
unsafe impl GlobalAlloc for Checked {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        checked(unsafe { if uses_mimalloc() { MiMalloc.alloc(layout) } else { System.alloc(layout) } })
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        checked(unsafe { if uses_mimalloc() { MiMalloc.alloc_zeroed(layout) } else { System.alloc_zeroed(layout) } })
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, new_size: usize) -> *mut u8 {
        checked(unsafe {
            if uses_mimalloc() {
                MiMalloc.realloc(block, layout, new_size)
            } else {
                System.realloc(block, layout, new_size)
            }
        })
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        unsafe { if uses_mimalloc() { MiMalloc.dealloc(block, layout) } else { System.dealloc(block, layout) } }
    }
}

/// Trees are many small allocations, on which the system's allocator spends a quarter of a build.
#[inline]
fn uses_mimalloc() -> bool {
    static CHOICE: OnceLock<bool> = OnceLock::new();
    *CHOICE.get_or_init(|| xbase_compiler::memory_limit().is_none_or(|limit| limit >= LEAST_MEMORY_FOR_MIMALLOC))
}

#[inline]
fn checked(block: *mut u8) -> *mut u8 {
    if block.is_null() {
        give_up();
    }
    block
}

#[cold]
fn give_up() -> ! {
    static HAS_SPOKEN: AtomicBool = AtomicBool::new(false);
    // The lock stays held, so that a second thread cannot end the process in the middle of the line.
    let mut stream = io::stderr().lock();
    if !HAS_SPOKEN.swap(true, Ordering::Relaxed) {
        _ = writeln!(stream, "{}", LAST_WORDS.get().map_or(MESSAGE, String::as_str));
    }
    std::process::exit(2)
}
