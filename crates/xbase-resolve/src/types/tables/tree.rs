//! The decision tree that finds the row for given values.

use std::ops::Range;

use super::columns::Column;
use super::conditions::Region;
use super::segments::Segments;

const DEEPEST: usize = 40;
/// How much worse a split is for each region that it cuts in two, in regions of imbalance.
const COST_OF_COPY: usize = 4;

/// So few regions are rather tested one by one than cut in two.
const SHORT_CHAIN: usize = 4;

pub(crate) enum Node {
    /// `before` takes the segments of the column that come before `segment`.
    Split { column: usize, segment: u32, row: usize, before: Box<Node>, rest: Box<Node> },
    /// The first candidate whose tests hold applies. `strays` are the columns in which a value can arrive here that no
    /// table has to cover.
    Leaf { candidates: Vec<Candidate>, strays: Vec<usize> },
}

pub(crate) struct Candidate {
    pub(crate) row: usize,
    pub(super) region: usize,
    /// Those that the way to the leaf and the earlier candidates have left open.
    pub(crate) tests: Vec<Test>,
}

pub(crate) struct Test {
    pub(crate) column: usize,
    pub(crate) wanted: Segments,
    /// What can arrive at the leaf.
    pub(crate) window: Range<u32>,
}

impl Node {
    pub(crate) fn for_each_leaf(&self, visit: &mut impl FnMut(&[Candidate])) {
        match self {
            Node::Split { before, rest, .. } => {
                before.for_each_leaf(visit);
                rest.for_each_leaf(visit);
            }
            Node::Leaf { candidates, .. } => visit(candidates),
        }
    }
}

pub(super) fn build(columns: &[Column], regions: &[Region]) -> Node {
    let windows = columns.iter().map(Column::all).collect();
    let mut builder = Builder { columns, regions, windows, spare_copies: regions.len() };
    builder.node((0..regions.len()).collect(), 0)
}

struct Builder<'a> {
    columns: &'a [Column],
    regions: &'a [Region],
    /// The segments of each column that can arrive at the current node.
    windows: Vec<Range<u32>>,
    /// How often a split may still cut a region in two. It keeps the tree linear in the table's size.
    spare_copies: usize,
}

#[derive(Clone, Copy)]
struct Split {
    cost: usize,
    copies: usize,
    column: usize,
    segment: u32,
}

impl Builder<'_> {
    fn node(&mut self, members: Vec<usize>, depth: usize) -> Node {
        let columns = if members.len() > 1 && depth < DEEPEST { 0..self.columns.len() } else { 0..0 };
        let best = columns.filter_map(|column| self.best_split(&members, column)).min_by_key(|split| split.cost);
        let Some(Split { copies, column, segment, .. }) = best else { return self.leaf(&members) };
        self.spare_copies -= copies;

        let window = self.windows[column].clone();
        let starts_there = |&&member: &&usize| self.hull(member, column).is_some_and(|hull| hull.start == segment);
        let row = self.regions[*members.iter().find(starts_there).unwrap_or(&members[0])].row;
        let [before, rest] = [window.start..segment, segment..window.end].map(|half| {
            self.windows[column] = half;
            let inside = members.iter().copied().filter(|&member| self.hull(member, column).is_some()).collect();
            Box::new(self.node(inside, depth + 1))
        });
        self.windows[column] = window;
        Node::Split { column, segment, row, before, rest }
    }

    fn hull(&self, member: usize, column: usize) -> Option<Range<u32>> {
        self.regions[member].cells[column].hull_in(&self.windows[column])
    }

    /// Among those that leave fewer regions on either side.
    fn best_split(&self, members: &[usize], column: usize) -> Option<Split> {
        let hulls = members.iter().filter_map(|&member| self.hull(member, column));
        let (mut starts, mut ends): (Vec<u32>, Vec<u32>) = hulls.map(|hull| (hull.start, hull.end)).unzip();
        starts.sort_unstable();
        ends.sort_unstable();
        let spare_copies = if members.len() > SHORT_CHAIN { self.spare_copies } else { 0 };
        let firsts = (1..starts.len()).filter(|&position| starts[position - 1] < starts[position]);
        let splits = firsts.filter_map(|before| {
            let segment = starts[before];
            let ended = ends.partition_point(|&end| end <= segment);
            let (rest, copies) = (members.len() - ended, before - ended);
            let cost = before.max(rest) + COST_OF_COPY * copies;
            (ended > 0 && copies <= spare_copies).then_some(Split { cost, copies, column, segment })
        });
        splits.min_by_key(|split| split.cost)
    }

    fn leaf(&self, members: &[usize]) -> Node {
        let mut possible: Vec<Segments> = self.windows.iter().cloned().map(Segments::from).collect();
        let mut candidates = Vec::with_capacity(members.len());
        for &region in members {
            let Region { row, cells } = &self.regions[region];
            let open = cells.iter().enumerate().filter(|&(column, cell)| !possible[column].without(cell).is_empty());
            let tests = open.map(|(column, cell)| {
                let window = self.windows[column].clone();
                Test { column, wanted: cell.intersection(&window.clone().into()), window }
            });
            let tests: Vec<Test> = tests.collect();
            // The later candidates know that it has failed.
            if let [only] = &tests[..] {
                possible[only.column] = possible[only.column].without(&only.wanted);
            }
            candidates.push(Candidate { row: *row, region, tests });
        }
        let has_strays = |&column: &usize| !possible[column].without(&self.columns[column].required).is_empty();
        Node::Leaf { candidates, strays: (0..self.columns.len()).filter(has_strays).collect() }
    }
}
