//! Every stage recurses over trees, and so does dropping them, so all of that happens on large stacks.

use std::cell::Cell;
use std::num::NonZero;
use std::panic::resume_unwind;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread::{self, Scope, ScopedJoinHandle};

use crate::memory::{Stacks, memory_limit};

thread_local! {
    static HAS_LARGE_STACK: Cell<bool> = const { Cell::new(false) };
}

/// Runs `work` where the deepest tree that the parser lets through can be walked.
pub fn on_large_stack<T: Send>(work: impl Fn() -> T + Sync) -> T {
    if HAS_LARGE_STACK.get() {
        return work();
    }
    let marked = || {
        HAS_LARGE_STACK.set(true);
        work()
    };
    thread::scope(|scope| spawn(scope, &stacks().sizes, &marked).map_or_else(&work, join))
}

/// The results for `0..count`, in that order. The calling thread takes part.
pub fn map_in_parallel<T: Send>(count: usize, work: impl Fn(usize) -> T + Sync) -> Vec<T> {
    map_in_parallel_with(count, || (), |(), index| work(index))
}

/// As [`map_in_parallel`], where each thread has a state of its own.
pub(crate) fn map_in_parallel_with<State, T: Send>(
    count: usize,
    state: impl Fn() -> State + Sync,
    work: impl Fn(&mut State, usize) -> T + Sync,
) -> Vec<T> {
    let next = AtomicUsize::new(0);
    let take_turns = || {
        let mut state = state();
        let indices = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
        indices.take_while(|&index| index < count).map(|index| (index, work(&mut state, index))).collect::<Vec<_>>()
    };
    let others = if count > 1 { count.min(processors()).min(stacks().most_threads) - 1 } else { 0 };
    let mut results = thread::scope(|scope| {
        // Where address space is scarce, it is better spent on the heap than on more threads.
        let others: Vec<_> = (0..others).map_while(|_| spawn(scope, &stacks().sizes[..1], &take_turns)).collect();
        let mut results = take_turns();
        results.extend(others.into_iter().flat_map(join));
        results
    });
    results.sort_unstable_by_key(|&(index, _)| index);
    results.into_iter().map(|(_, result)| result).collect()
}

fn spawn<'scope, T: Send + 'scope>(
    scope: &'scope Scope<'scope, '_>,
    stack_sizes: &[usize],
    work: &'scope (impl Fn() -> T + Sync),
) -> Option<ScopedJoinHandle<'scope, T>> {
    let with_stack =
        |&size| thread::Builder::new().name("xbase".into()).stack_size(size).spawn_scoped(scope, work).ok();
    stack_sizes.iter().find_map(with_stack)
}

fn join<T>(thread: ScopedJoinHandle<'_, T>) -> T {
    thread.join().unwrap_or_else(|panic| resume_unwind(panic))
}

fn stacks() -> &'static Stacks {
    static STACKS: OnceLock<Stacks> = OnceLock::new();
    STACKS.get_or_init(|| Stacks::within(memory_limit()))
}

/// Asking reads several files, so it is done once, and not at all for a single source.
fn processors() -> usize {
    static COUNT: OnceLock<usize> = OnceLock::new();
    *COUNT.get_or_init(|| thread::available_parallelism().map_or(1, NonZero::get))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn recurse(depth: usize) -> usize {
        let frame = std::hint::black_box([1_u8; 1024]);
        if depth == 0 { 0 } else { recurse(depth - 1) + usize::from(std::hint::black_box(&frame)[0]) }
    }

    #[test]
    fn results_keep_their_order_and_every_thread_has_a_deep_stack() {
        let results = on_large_stack(|| map_in_parallel(6, |index| recurse(20_000 + index)));
        assert_eq!(results, Vec::from_iter(20_000..20_006));
    }
}
