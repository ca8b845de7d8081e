//! Sets of the segments of one column, by their numbers.

use std::ops::Range;

use smallvec::SmallVec;

/// Ascending runs, which are not empty and do not touch.
#[derive(Clone, Default, PartialEq, Eq)]
pub(crate) struct Segments(SmallVec<[Range<u32>; 2]>);

impl From<Range<u32>> for Segments {
    fn from(run: Range<u32>) -> Segments {
        Segments(Some(run).filter(|run| !run.is_empty()).into_iter().collect())
    }
}

impl Segments {
    pub(super) fn union<'a>(sets: impl IntoIterator<Item = &'a Segments>) -> Segments {
        let mut runs: SmallVec<[Range<u32>; 2]> = sets.into_iter().flat_map(Segments::runs).collect();
        runs.sort_unstable_by_key(|run| run.start);
        runs.dedup_by(|next, kept| {
            let touches = next.start <= kept.end;
            if touches {
                kept.end = kept.end.max(next.end);
            }
            touches
        });
        Segments(runs)
    }

    pub(crate) fn runs(&self) -> impl DoubleEndedIterator<Item = Range<u32>> {
        self.0.iter().cloned()
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(super) fn count(&self) -> u32 {
        self.runs().map(|run| run.end - run.start).sum()
    }

    pub(crate) fn contains(&self, segment: u32) -> bool {
        self.0.iter().any(|run| run.contains(&segment))
    }

    pub(super) fn meets(&self, other: &Segments) -> bool {
        self.shared_runs(other).next().is_some()
    }

    pub(super) fn intersection(&self, other: &Segments) -> Segments {
        Segments(self.shared_runs(other).collect())
    }

    pub(super) fn without(&self, other: &Segments) -> Segments {
        let starts = [0].into_iter().chain(other.runs().map(|run| run.end));
        let ends = other.runs().map(|run| run.start).chain([u32::MAX]);
        let between = starts.zip(ends).map(|(start, end)| start..end).filter(|run| !run.is_empty());
        self.intersection(&Segments(between.collect()))
    }

    /// From the first to the last of those that lie in `window`.
    pub(super) fn hull_in(&self, window: &Range<u32>) -> Option<Range<u32>> {
        let first = self.0.iter().find(|run| run.end > window.start && run.start < window.end)?;
        let last = self.0.iter().rfind(|run| run.start < window.end)?;
        Some(first.start.max(window.start)..last.end.min(window.end))
    }

    fn shared_runs(&self, other: &Segments) -> impl Iterator<Item = Range<u32>> {
        let (mut own, mut others) = (&self.0[..], &other.0[..]);
        std::iter::from_fn(move || {
            loop {
                let (left, right) = (own.first()?, others.first()?);
                let shared = left.start.max(right.start)..left.end.min(right.end);
                if left.end <= right.end {
                    own = &own[1..];
                } else {
                    others = &others[1..];
                }
                if !shared.is_empty() {
                    return Some(shared);
                }
            }
        })
    }
}
