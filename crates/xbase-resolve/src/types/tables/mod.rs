//! The analysis of decision tables. It knows neither syntax nor types.
//!
//! Each column is split at its constants into segments, whose values no row tells apart. A row then is one region or
//! several: a set of segments for each column. A decision tree keeps apart the regions that cannot overlap, and volumes
//! show a gap, so no step takes exponential time.

mod columns;
mod conditions;
mod gaps;
mod segments;
mod tree;
mod values;

pub(crate) use self::columns::{Column, Domain, Piece, Threshold};
pub(crate) use self::conditions::Condition;
use self::conditions::Region;
pub(crate) use self::segments::Segments;
pub(crate) use self::tree::{Candidate, Node, Test};
pub(crate) use self::values::{Bound, Order, Value};

/// A row with `||` between different columns counts as the regions that it falls into.
pub(crate) const MOST_ROWS: usize = 10_000;
pub(crate) const MOST_COLUMNS: usize = 64;
/// Of each kind, so that one slip in a long table does not fill the screen.
const MOST_FINDINGS: usize = 5;

pub(crate) struct TooLarge;

pub(crate) struct Analysis {
    pub(crate) columns: Vec<Column>,
    pub(crate) tree: Node,
    pub(crate) overlaps: Vec<Overlap>,
    /// Rows that could be added. They are looked for only where nothing overlaps.
    pub(crate) gaps: Vec<Vec<Segments>>,
    /// Those that match no value of the domains.
    pub(crate) dead_rows: Vec<usize>,
}

pub(crate) struct Overlap {
    pub(crate) earlier: usize,
    pub(crate) later: usize,
    pub(crate) shared: Vec<Segments>,
}

pub(crate) fn analyse(domains: Vec<Domain>, rows: &[Condition], has_default: bool) -> Result<Analysis, TooLarge> {
    if domains.len() > MOST_COLUMNS || rows.len() > MOST_ROWS {
        return Err(TooLarge);
    }
    let mut bounds = vec![Vec::new(); domains.len()];
    for row in rows {
        row.for_each_bound(&mut |column, bound| bounds[column].push(bound));
    }
    let columns: Vec<Column> = domains.into_iter().zip(bounds).map(|(domain, it)| Column::split(domain, &it)).collect();

    let mut regions = Vec::with_capacity(rows.len());
    for (row, condition) in rows.iter().enumerate() {
        let parts = condition.regions(&columns, MOST_ROWS - regions.len())?;
        regions.extend(parts.into_iter().map(|cells| Region { row, cells }));
    }
    let within: Vec<Option<Vec<Segments>>> = regions.iter().map(|region| region.within(&columns)).collect();
    let mut is_dead = vec![true; rows.len()];
    for (region, cells) in regions.iter().zip(&within) {
        is_dead[region.row] &= cells.is_none();
    }
    let dead_rows = (0..rows.len()).filter(|&row| is_dead[row]).collect();

    let tree = tree::build(&columns, &regions);
    let mut overlaps = Vec::new();
    tree.for_each_leaf(&mut |candidates| find_overlaps(candidates, &within, &mut overlaps));
    overlaps.sort_by_key(|overlap| overlap.later);
    let needs_cover = overlaps.is_empty() && !has_default;
    let gaps = if needs_cover { gaps::find(&columns, within.into_iter().flatten().collect()) } else { Vec::new() };
    Ok(Analysis { columns, tree, overlaps, gaps, dead_rows })
}

/// Two regions that share a value meet in the leaf of that value. Those of one row never do.
fn find_overlaps(candidates: &[Candidate], within: &[Option<Vec<Segments>>], found: &mut Vec<Overlap>) {
    let live = candidates.iter().filter_map(|it| Some((it.row, within[it.region].as_ref()?)));
    let live: Vec<(usize, &Vec<Segments>)> = live.collect();
    for (position, &(later, cells)) in live.iter().enumerate() {
        if found.len() == MOST_FINDINGS || found.iter().any(|overlap| overlap.later == later) {
            continue;
        }
        let meets = |other: &[Segments]| cells.iter().zip(other).all(|(own, other)| own.meets(other));
        if let Some(&(earlier, other)) = live[..position].iter().find(|(_, other)| meets(other)) {
            let shared = cells.iter().zip(other).map(|(own, other)| own.intersection(other)).collect();
            found.push(Overlap { earlier, later, shared });
        }
    }
}
