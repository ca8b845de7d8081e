//! Shrinks an input for as long as it shows the same kind of fault.

use std::ops::Range;
use std::time::{Duration, Instant};

use crate::input::{Input, Verdict};
use crate::source::Outline;
use crate::worker::Worker;

/// Each try of a hang takes seconds.
const TIME_ALLOWED: Duration = Duration::from_secs(15);

pub(crate) fn minimise(input: Input, verdict: Verdict, worker: &mut Worker<'_>) -> (Input, Verdict) {
    let mut search = Search { input, verdict, worker, start: Instant::now() };
    for index in (0..search.input.files.len()).rev() {
        search.try_change(|input| drop(input.files.remove(index)));
    }
    for index in 0..search.input.files.len() {
        while search.shrink_tree(index) || search.shrink_text(index) {}
    }
    (search.input, search.verdict)
}

struct Search<'a, 'w> {
    input: Input,
    verdict: Verdict,
    worker: &'a mut Worker<'w>,
    start: Instant,
}

impl Search<'_, '_> {
    /// Drops a node, or puts one of its descendants in its place.
    fn shrink_tree(&mut self, file: usize) -> bool {
        let Some(text) = self.input.files[file].text().map(str::to_owned) else { return false };
        let mut nodes: Vec<Range<usize>> = Outline::of(&text).sites.into_iter().map(|site| site.range).collect();
        nodes.sort_by_key(|node| std::cmp::Reverse(node.len()));
        nodes.iter().any(|node| {
            let is_inside = |inner: &&Range<usize>| node.start <= inner.start && inner.end <= node.end;
            let descendants = nodes.iter().filter(is_inside).take(8).map(|inner| &text[inner.clone()]);
            let mut smaller = ["", "1"].into_iter().chain(descendants).filter(|part| part.len() < node.len());
            smaller.any(|part| self.try_replacing(file, node.clone(), part))
        })
    }

    /// Drops runs of bytes of ever smaller length. Binary files would only break.
    fn shrink_text(&mut self, file: usize) -> bool {
        let size = |search: &Self| search.input.files[file].bytes.len();
        let before = size(self);
        let mut length = if self.input.files[file].is_source() { before / 2 } else { 0 };
        while length > 0 {
            let mut start = 0;
            while start + length <= size(self) {
                if !self.try_replacing(file, start..start + length, "") {
                    start += length;
                }
            }
            length /= 2;
        }
        size(self) < before
    }

    fn try_replacing(&mut self, file: usize, range: Range<usize>, text: &str) -> bool {
        self.try_change(|input| drop(input.files[file].bytes.splice(range, text.bytes())))
    }

    fn try_change(&mut self, change: impl FnOnce(&mut Input)) -> bool {
        if self.start.elapsed() > TIME_ALLOWED {
            return false;
        }
        let mut candidate = self.input.clone();
        change(&mut candidate);
        let verdict = self.worker.try_input(&candidate);
        let holds = verdict.kind_of_fault() == self.verdict.kind_of_fault();
        if holds {
            (self.input, self.verdict) = (candidate, verdict);
        }
        holds
    }
}
