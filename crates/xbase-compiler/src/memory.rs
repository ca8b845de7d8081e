//! How much of the process's memory goes to stacks.
//!
//! A stack costs only the pages that are touched, but `ulimit -v` and `ulimit -d` count all of it.

const MIB: usize = 1 << 20;
const STACK_WITHOUT_LIMIT: usize = 1024 * MIB;
/// The deepest tree that the parser lets through fits, in an optimised build.
const SMALLEST_FULL_STACK: usize = 128 * MIB;
/// It fits in any build.
const LARGEST_LIMITED_STACK: usize = 512 * MIB;
/// Enough to parse, and then to report that memory is short.
const EMERGENCY_STACK: usize = 16 * MIB;

pub(crate) struct Stacks {
    /// The one to ask for, and then those to fall back on.
    pub(crate) sizes: [usize; 3],
    pub(crate) most_threads: usize,
}

impl Stacks {
    /// One stack takes a quarter of a limit, and all together no more than half.
    pub(crate) fn within(limit: Option<usize>) -> Stacks {
        let size = limit.map_or(STACK_WITHOUT_LIMIT, |it| (it / 4).clamp(SMALLEST_FULL_STACK, LARGEST_LIMITED_STACK));
        let most_threads = limit.map_or(usize::MAX, |limit| (limit / 2 / size).max(1));
        Stacks { sizes: [size, SMALLEST_FULL_STACK, EMERGENCY_STACK], most_threads }
    }
}

/// The lower of the process's limits on address space and on data, in bytes. Asking allocates nothing.
#[cfg(target_os = "linux")]
pub fn memory_limit() -> Option<usize> {
    use rustix::process::{Resource, getrlimit};

    let limits = [Resource::As, Resource::Data].into_iter().filter_map(|resource| getrlimit(resource).current);
    usize::try_from(limits.min()?).ok()
}

/// Elsewhere we know of no limit, and fall back on smaller stacks when the system refuses one.
#[cfg(not(target_os = "linux"))]
pub fn memory_limit() -> Option<usize> {
    None
}
