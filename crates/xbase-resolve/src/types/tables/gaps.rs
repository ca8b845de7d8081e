//! Finds what no region covers. The regions do not overlap, so their volumes add up to the whole unless there is a gap.

use bigdecimal::num_bigint::BigInt;

use super::MOST_FINDINGS;
use super::columns::Column;
use super::segments::Segments;

/// Regions that overlap neither the given ones nor each other.
pub(super) fn find(columns: &[Column], mut regions: Vec<Vec<Segments>>) -> Vec<Vec<Segments>> {
    let given = regions.len();
    let whole: Vec<Segments> = columns.iter().map(|column| column.required.clone()).collect();
    let mut missing = volume(&whole) - regions.iter().map(|region| volume(region)).sum::<BigInt>();
    while missing > BigInt::ZERO && regions.len() - given < MOST_FINDINGS {
        let gap = widen(uncovered_point(&whole, &regions), &whole, &regions);
        missing -= volume(&gap);
        regions.push(gap);
    }
    regions.split_off(given)
}

/// The number of combinations of segments.
fn volume(cells: &[Segments]) -> BigInt {
    cells.iter().fold(BigInt::from(1), |product, cell| product * cell.count())
}

/// In each column in turn, takes the first segment whose slice of the table is not full.
fn uncovered_point(whole: &[Segments], regions: &[Vec<Segments>]) -> Vec<Segments> {
    let mut remaining: Vec<&Vec<Segments>> = regions.iter().collect();
    let mut point = Vec::new();
    for (column, required) in whole.iter().enumerate() {
        let end = required.runs().next_back().map_or(0, |run| run.end);
        // By how much each slice differs from the one before it.
        let mut changes = vec![BigInt::ZERO; end as usize + 1];
        for region in &remaining {
            let slice = volume(&region[column + 1..]);
            for run in region[column].runs() {
                changes[run.start as usize] += &slice;
                changes[run.end as usize] -= &slice;
            }
        }
        let (full, mut covered) = (volume(&whole[column + 1..]), BigInt::ZERO);
        let lacking = (0..end).find(|&segment| {
            covered += &changes[segment as usize];
            covered < full && required.contains(segment)
        });
        let segment = lacking.expect("a slice lacks what the whole lacks");
        remaining.retain(|region| region[column].contains(segment));
        point.push(Segments::from(segment..segment + 1));
    }
    point
}

/// Grows a gap as far as it can, from the last column to the first.
fn widen(mut gap: Vec<Segments>, whole: &[Segments], regions: &[Vec<Segments>]) -> Vec<Segments> {
    for column in (0..whole.len()).rev() {
        let is_in_line =
            |region: &&Vec<Segments>| (0..whole.len()).all(|other| other == column || region[other].meets(&gap[other]));
        let taken = Segments::union(regions.iter().filter(is_in_line).map(|region| &region[column]));
        gap[column] = whole[column].without(&taken);
    }
    gap
}
