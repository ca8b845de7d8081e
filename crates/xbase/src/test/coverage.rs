//! What the tests have run of each source, as a table and as LCOV.

use std::collections::{BTreeMap, HashMap};
use std::fmt;

use xbase_compiler::Source;
use xbase_compiler::instrumentation::{Counted, Probe};

use crate::report::printable;
use crate::session::Session;

/// By the number of a file and of its probe. Absent means never.
#[derive(Default)]
pub(super) struct Counts(HashMap<(usize, usize), u64>);

pub(crate) struct File<'a> {
    pub(crate) source: &'a Source,
    /// Those with code, by their numbers.
    pub(crate) lines: BTreeMap<u32, Line>,
}

#[derive(Default)]
pub(crate) struct Line {
    /// That of the code in it that ran most often.
    pub(crate) count: u64,
    pub(crate) probes: Vec<(Probe, u64)>,
}

#[derive(Clone, Copy, Default)]
pub(crate) struct Share {
    covered: usize,
    total: usize,
}

impl Counts {
    pub(super) fn add(&mut self, fields: &[String]) {
        for field in fields {
            let numbers: Vec<u64> = field.split(' ').filter_map(|number| number.parse().ok()).collect();
            if let [file, probe, count] = numbers[..] {
                *self.0.entry((file as usize, probe as usize)).or_default() += count;
            }
        }
    }

    pub(super) fn of(&self, file: usize, probe: usize) -> u64 {
        self.0.get(&(file, probe)).copied().unwrap_or(0)
    }
}

/// Those that have code outside their tests and their script.
pub(super) fn files<'a>(session: &'a Session, counts: &Counts) -> Vec<File<'a>> {
    let mut files = Vec::new();
    for (source, unit) in session.units() {
        let mut lines: BTreeMap<u32, Line> = BTreeMap::new();
        for (number, &probe) in unit.findings.probes.iter().enumerate().filter(|(_, probe)| probe.is_tested) {
            let count = counts.of(unit.findings.file, number);
            let line = lines.entry(source.line(probe.place.start)).or_default();
            line.count = line.count.max(count);
            line.probes.push((probe, count));
        }
        lines.values_mut().for_each(|line| line.probes.sort_by_key(|(probe, _)| probe.place));
        files.extend((!lines.is_empty()).then_some(File { source, lines }));
    }
    files
}

impl File<'_> {
    /// Of lines, branches and rows.
    pub(crate) fn shares(&self) -> [Share; 3] {
        let probes = |is_wanted: fn(Counted) -> bool| {
            let all = self.lines.values().flat_map(|line| &line.probes);
            Share::of(all.filter(|(probe, _)| is_wanted(probe.counted)).map(|&(_, count)| count))
        };
        [
            Share::of(self.lines.values().map(|line| line.count)),
            probes(|counted| matches!(counted, Counted::Outcome(_) | Counted::Case)),
            probes(|counted| counted == Counted::Row),
        ]
    }
}

impl Line {
    /// What has not run of a line that has.
    pub(crate) fn gaps(&self, source: &Source) -> Vec<String> {
        let missed = self.probes.iter().filter(|(_, count)| *count == 0).map(|(probe, _)| probe);
        let is_repeated = |probe: &Probe| {
            let is_choice = |other: &Probe| matches!(other.counted, Counted::Case | Counted::Row);
            probe.counted == Counted::Statement
                && missed.clone().any(|other| other.code == probe.code && is_choice(other))
        };
        let describe = |probe: &Probe| {
            let text = source.slice(probe.place).lines().next().unwrap_or_default();
            match probe.counted {
                Counted::Outcome(outcome) => format!("`{text}` was never {outcome}"),
                Counted::Case | Counted::Row => format!("`{text}` was never taken"),
                Counted::Statement => format!("`{text}` never ran"),
            }
        };
        missed.clone().filter(|probe| !is_repeated(probe)).map(describe).collect()
    }
}

impl Share {
    fn of(counts: impl Iterator<Item = u64>) -> Share {
        counts.fold(Share::default(), |all, count| all.plus(Share { covered: usize::from(count > 0), total: 1 }))
    }

    fn plus(self, other: Share) -> Share {
        Share { covered: self.covered + other.covered, total: self.total + other.total }
    }
}

/// It rounds down, so that 100% means all.
impl fmt::Display for Share {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (100 * self.covered).checked_div(self.total) {
            Some(percent) => f.pad(&format!("{}/{} {percent:>3}%", self.covered, self.total)),
            None => f.pad("-"),
        }
    }
}

pub(crate) fn totals(files: &[File<'_>]) -> [Share; 3] {
    let add = |all: [Share; 3], file: &File<'_>| {
        let shares = file.shares();
        std::array::from_fn(|kind| all[kind].plus(shares[kind]))
    };
    files.iter().fold([Share::default(); 3], add)
}

pub(super) fn summary(files: &[File<'_>]) -> String {
    let mut text = format!("\n{:>16}{:>16}{:>16}", "lines", "branches", "rows");
    let mut add_row = |[lines, branches, rows]: [Share; 3], name: &str| {
        text += &format!("\n{lines:>16}{branches:>16}{rows:>16}  {}", printable(name));
    };
    files.iter().for_each(|file| add_row(file.shares(), file.source.path()));
    if files.len() != 1 {
        add_row(totals(files), "in all");
    }
    text
}

/// The format has no rows, so they count among the branches.
pub(super) fn lcov(files: &[File<'_>]) -> String {
    let mut text = String::new();
    for file in files {
        text += &format!("TN:\nSF:{}\n", file.source.path().replace('\n', " "));
        for (number, line) in &file.lines {
            let branches = line.probes.iter().filter(|(probe, _)| probe.counted != Counted::Statement);
            text.extend(branches.enumerate().map(|(branch, (_, count))| format!("BRDA:{number},0,{branch},{count}\n")));
        }
        let [lines, branches, rows] = file.shares();
        let branches = branches.plus(rows);
        text += &format!("BRF:{}\nBRH:{}\n", branches.total, branches.covered);
        text.extend(file.lines.iter().map(|(number, line)| format!("DA:{number},{}\n", line.count)));
        text += &format!("LF:{}\nLH:{}\nend_of_record\n", lines.total, lines.covered);
    }
    text
}
