//! A column, split at its constants.
//!
//! Its segments are numbered: the ordered ones in their order, then that of the unordered values, then that of null.

use std::ops::Range;

use xbase_typed::Comparison;

use super::segments::Segments;
use super::values::{Bound, Cut, Order, Value};

/// The values that a table must cover, among those that can arrive at run time.
pub(crate) struct Domain {
    pub(crate) order: Order,
    /// The least and the greatest value that can arrive.
    pub(crate) limits: (Option<Value>, Option<Value>),
    /// What the values to cover meet besides.
    pub(crate) range: Vec<Bound>,
    /// NaN, or a constant that an enum gains later. No table has to cover these.
    pub(crate) has_unordered: bool,
    pub(crate) is_reference: bool,
    /// Null must be covered.
    pub(crate) is_optional: bool,
}

pub(crate) struct Column {
    domain: Domain,
    /// Ascending, and within the limits. That at `n` starts segment `n + 1`.
    cuts: Vec<Cut>,
    /// Whether the rows only test for equality.
    is_nominal: bool,
    /// The segments to cover.
    pub(crate) required: Segments,
}

/// What sets the earlier segments apart from the rest.
pub(crate) enum Threshold<'a> {
    Less(&'a Value),
    LessOrEqual(&'a Value),
    IsOrdered,
    IsNotNull,
}

/// Neighbouring values, in the terms of a cell. An end is absent where the domain ends.
pub(crate) enum Piece {
    Null,
    Value(Value),
    Between(Option<Bound>, Option<Bound>),
}

impl Column {
    pub(super) fn split(domain: Domain, bounds: &[&Bound]) -> Column {
        let (order, (least, greatest)) = (domain.order, &domain.limits);
        let mut cuts = Vec::with_capacity(bounds.len());
        for Bound { comparison, value } in bounds.iter().copied().chain(&domain.range) {
            if !matches!(comparison, Comparison::LessOrEqual | Comparison::Greater) {
                cuts.push(order.cut(value, false));
            }
            if !matches!(comparison, Comparison::Less | Comparison::GreaterOrEqual) {
                cuts.push(order.cut(value, true));
            }
        }
        cuts.sort_unstable();
        cuts.dedup();
        cuts.retain(|cut| {
            least.as_ref().is_none_or(|it| *it < cut.value) && greatest.as_ref().is_none_or(|it| cut.value <= *it)
        });
        let is_nominal = bounds.iter().all(|it| matches!(it.comparison, Comparison::Equal | Comparison::NotEqual));
        let mut column = Column { domain, cuts, is_nominal, required: Segments::default() };
        let ordered = Segments::from(0..column.ordered_count());
        let in_range = column.domain.range.iter().fold(ordered, |all, it| all.intersection(&column.matching(it)));
        let null = if column.domain.is_optional { column.null() } else { Segments::default() };
        column.required = Segments::union([&in_range, &null]);
        column
    }

    /// Also the number of the segment of the unordered values.
    pub(crate) fn ordered_count(&self) -> u32 {
        self.cuts.len() as u32 + 1
    }

    pub(crate) fn null_segment(&self) -> u32 {
        self.ordered_count() + u32::from(self.domain.has_unordered)
    }

    pub(super) fn all(&self) -> Range<u32> {
        0..self.null_segment() + u32::from(self.domain.is_reference)
    }

    pub(super) fn null(&self) -> Segments {
        Segments::from(self.null_segment()..self.all().end)
    }

    pub(crate) fn segment_of(&self, value: &Value) -> u32 {
        let cut = self.domain.order.cut(value, false);
        self.cuts.partition_point(|other| *other <= cut) as u32
    }

    /// The values that are a segment by themselves, if the rows tell no others apart.
    pub(crate) fn single_values(&self) -> Option<impl Iterator<Item = (Value, u32)>> {
        let ordered = 0..self.ordered_count();
        let single = move |segment| match self.piece(&(segment..segment + 1), &(0..self.ordered_count())) {
            Piece::Value(value) => Some((value, segment)),
            _ => None,
        };
        self.is_nominal.then(|| ordered.filter_map(single))
    }

    pub(super) fn matching(&self, Bound { comparison, value }: &Bound) -> Segments {
        let (start, end) = (|| self.count_before(value, false), || self.count_before(value, true));
        match comparison {
            Comparison::Less => (0..start()).into(),
            Comparison::LessOrEqual => (0..end()).into(),
            Comparison::Greater => (end()..self.ordered_count()).into(),
            Comparison::GreaterOrEqual => (start()..self.ordered_count()).into(),
            Comparison::Equal => (start()..end()).into(),
            Comparison::NotEqual => Segments::from(self.all()).without(&(start()..end()).into()),
        }
    }

    /// How many segments lie before a place that the column was split at.
    fn count_before(&self, value: &Value, is_after: bool) -> u32 {
        let cut = self.domain.order.cut(value, is_after);
        match self.cuts.binary_search(&cut) {
            Ok(position) => position as u32 + 1,
            Err(_) if self.domain.limits.0.as_ref().is_some_and(|least| cut.value <= *least) => 0,
            Err(_) => self.ordered_count(),
        }
    }

    /// The test for the segments before this one, which is not the first.
    pub(crate) fn threshold(&self, segment: u32) -> Threshold<'_> {
        match self.cuts.get(segment as usize - 1) {
            Some(Cut { value, is_after: false }) => Threshold::Less(value),
            Some(Cut { value, is_after: true }) => Threshold::LessOrEqual(value),
            None if segment < self.null_segment() => Threshold::IsOrdered,
            None => Threshold::IsNotNull,
        }
    }

    /// One of the values of required segments. It is absent for null.
    pub(crate) fn example(&self, segments: &Segments) -> Option<Value> {
        let first = segments.runs().next()?.start;
        let (from, to) = self.edges(&(first..first + 1));
        (first < self.ordered_count()).then(|| self.domain.order.example(from, to))
    }

    pub(crate) fn pieces(&self, segments: &Segments) -> Vec<Piece> {
        let ordered = 0..self.ordered_count();
        let hull = self.required.hull_in(&ordered).unwrap_or_default();
        let mut pieces: Vec<Piece> =
            segments.intersection(&ordered.into()).runs().map(|run| self.piece(&run, &hull)).collect();
        pieces.extend(segments.meets(&self.null()).then_some(Piece::Null));
        pieces
    }

    fn piece(&self, run: &Range<u32>, hull: &Range<u32>) -> Piece {
        let (from, to) = self.edges(run);
        let (least, greatest) = &self.domain.limits;
        let first = from.map_or(least.as_ref(), |cut| (!cut.is_after).then_some(&cut.value));
        let last = to.map_or(greatest.clone(), |cut| self.domain.order.last_before(cut));
        if let Some(only) = first.filter(|&first| Some(first) == last.as_ref()) {
            return Piece::Value(only.clone());
        }
        let lower = from.filter(|_| run.start > hull.start).map(|cut| Bound {
            comparison: if cut.is_after { Comparison::Greater } else { Comparison::GreaterOrEqual },
            value: cut.value.clone(),
        });
        let upper = to.filter(|_| run.end < hull.end).map(|cut| match last {
            Some(value) => Bound { comparison: Comparison::LessOrEqual, value },
            None => Bound { comparison: Comparison::Less, value: cut.value.clone() },
        });
        Piece::Between(lower, upper)
    }

    fn edges(&self, run: &Range<u32>) -> (Option<&Cut>, Option<&Cut>) {
        let start_of = |segment: u32| self.cuts.get(segment.checked_sub(1)? as usize);
        (start_of(run.start), start_of(run.end))
    }
}
