//! What a row asks of the columns, and the regions that this comes to.

use xbase_typed::Comparison;

use super::TooLarge;
use super::columns::Column;
use super::segments::Segments;
use super::values::Bound;

/// The numbers are those of columns.
pub(crate) enum Condition {
    Compare(usize, Bound),
    IsNull(usize),
    Not(Box<Condition>),
    All(Vec<Condition>),
    Any(Vec<Condition>),
}

/// A set of segments for each column.
type Cells = Vec<Segments>;

pub(super) struct Region {
    pub(super) row: usize,
    pub(super) cells: Cells,
}

impl Region {
    /// The part of it that must be covered, if there is one.
    pub(super) fn within(&self, columns: &[Column]) -> Option<Cells> {
        let cells = self.cells.iter().zip(columns).map(|(cell, column)| cell.intersection(&column.required));
        cells.map(|cell| (!cell.is_empty()).then_some(cell)).collect()
    }
}

impl Condition {
    pub(crate) const TRUE: Condition = Condition::All(Vec::new());

    pub(crate) fn negated(self) -> Condition {
        Condition::Not(Box::new(self))
    }

    pub(crate) fn for_each_bound<'a>(&'a self, visit: &mut impl FnMut(usize, &'a Bound)) {
        match self {
            Condition::Compare(column, bound) => visit(*column, bound),
            Condition::IsNull(_) => {}
            Condition::Not(inner) => inner.for_each_bound(visit),
            Condition::All(parts) | Condition::Any(parts) => parts.iter().for_each(|part| part.for_each_bound(visit)),
        }
    }

    /// Whether it holds where the column is null. It is absent if that depends on other columns.
    pub(crate) fn truth_for_null(&self, column: usize) -> Option<bool> {
        match self {
            Condition::Compare(own, bound) => (*own == column).then_some(bound.comparison == Comparison::NotEqual),
            Condition::IsNull(own) => (*own == column).then_some(true),
            Condition::Not(inner) => inner.truth_for_null(column).map(|truth| !truth),
            Condition::All(parts) | Condition::Any(parts) => {
                let decisive = matches!(self, Condition::Any(_));
                let truths: Vec<Option<bool>> = parts.iter().map(|part| part.truth_for_null(column)).collect();
                if truths.contains(&Some(decisive)) {
                    return Some(decisive);
                }
                (!truths.contains(&None)).then_some(!decisive)
            }
        }
    }

    /// Regions that do not overlap, and in which it holds. There may be `room` of them.
    pub(super) fn regions(&self, columns: &[Column], room: usize) -> Result<Vec<Cells>, TooLarge> {
        let mut whole: Cells = columns.iter().map(|column| column.all().into()).collect();
        let mut mixed = Vec::new();
        for part in if let Condition::All(parts) = self { parts } else { std::slice::from_ref(self) } {
            match part.as_cell(columns) {
                Some((column, cell)) => whole[column] = whole[column].intersection(&cell),
                None => mixed.push(part),
            }
        }
        let mut regions = if whole.iter().any(Segments::is_empty) { Vec::new() } else { vec![whole] };
        for part in mixed {
            (regions, _) = part.partition(columns, regions)?;
        }
        if regions.len() > room { Err(TooLarge) } else { Ok(regions) }
    }

    /// The segments in which it holds, if it is about one column.
    fn as_cell(&self, columns: &[Column]) -> Option<(usize, Segments)> {
        match self {
            Condition::Compare(column, bound) => Some((*column, columns[*column].matching(bound))),
            Condition::IsNull(column) => Some((*column, columns[*column].null())),
            Condition::Not(inner) => {
                let (column, cell) = inner.as_cell(columns)?;
                Some((column, Segments::from(columns[column].all()).without(&cell)))
            }
            Condition::All(parts) | Condition::Any(parts) => {
                let (column, first) = parts.first()?.as_cell(columns)?;
                let others = parts[1..].iter().map(|part| part.as_cell(columns).filter(|cell| cell.0 == column));
                let mut others = others.map(|cell| cell.map(|(_, segments)| segments));
                let cell = match self {
                    Condition::All(_) => others.try_fold(first, |all, other| Some(all.intersection(&other?)))?,
                    _ => Segments::union(others.collect::<Option<Vec<_>>>()?.iter().chain([&first])),
                };
                Some((column, cell))
            }
        }
    }

    /// Divides regions into those in which it holds and those in which it does not.
    fn partition(&self, columns: &[Column], regions: Vec<Cells>) -> Result<(Vec<Cells>, Vec<Cells>), TooLarge> {
        let (mut holding, mut failing) = (Vec::new(), Vec::new());
        match (self.as_cell(columns), self) {
            (Some((column, cell)), _) => {
                for region in regions {
                    holding.extend(with_cell(&region, column, region[column].intersection(&cell)));
                    failing.extend(with_cell(&region, column, region[column].without(&cell)));
                }
            }
            (None, Condition::All(parts)) => (holding, failing) = sieve(parts, true, columns, regions)?,
            (None, Condition::Any(parts)) => (failing, holding) = sieve(parts, false, columns, regions)?,
            (None, Condition::Not(inner)) => (failing, holding) = inner.partition(columns, regions)?,
            (None, Condition::Compare(..) | Condition::IsNull(_)) => unreachable!("each is about one column"),
        }
        Ok((holding, failing))
    }
}

/// The regions in which every part has this truth value, and the others.
fn sieve(
    parts: &[Condition],
    truth: bool,
    columns: &[Column],
    mut kept: Vec<Cells>,
) -> Result<(Vec<Cells>, Vec<Cells>), TooLarge> {
    let mut others = Vec::new();
    for part in parts {
        let (holding, failing) = part.partition(columns, kept)?;
        let dropped;
        (kept, dropped) = if truth { (holding, failing) } else { (failing, holding) };
        others.extend(dropped);
        if kept.len() + others.len() > super::MOST_ROWS {
            return Err(TooLarge);
        }
    }
    Ok((kept, others))
}

fn with_cell(region: &Cells, column: usize, cell: Segments) -> Option<Cells> {
    (!cell.is_empty()).then(|| {
        let mut changed = region.clone();
        changed[column] = cell;
        changed
    })
}
