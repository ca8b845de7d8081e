//! Builds for `xbase trace` and `xbase test`. Their classes run only under that command, and this is no stable API.

mod mutables;
mod sites;

use xbase_common::Source;
use xbase_instrument::Meter;
pub use xbase_instrument::{Counted, Mutant, Probe};
use xbase_syntax::tree::File;
use xbase_typed::Class;

pub use crate::threads::map_in_parallel;

/// Which passes run.
#[derive(Clone, Copy, Debug, Default)]
pub struct Instruments {
    pub trace: bool,
    pub coverage: bool,
    /// Lists mutants, which needs `coverage`.
    pub mutants: bool,
    /// Counts steps, so that a mutant that loops can be ended.
    pub steps: bool,
}

/// What the passes have found in one source.
#[derive(Clone, Debug, Default)]
pub struct Findings {
    /// By which the runtime's counters know the source.
    pub file: usize,
    pub probes: Vec<Probe>,
    pub mutants: Vec<Mutant>,
}

impl Instruments {
    pub(crate) fn need_marks(self) -> bool {
        self.trace || self.coverage
    }

    pub(crate) fn apply(self, classes: &mut [Class], source: &Source, tree: &File, file: usize) -> Findings {
        let mut findings = Findings { file, ..Findings::default() };
        if self.need_marks() {
            let mut sites = sites::of(tree);
            let mut unprobed = if self.mutants { classes.to_vec() } else { Vec::new() };
            if self.coverage {
                findings.probes = xbase_instrument::cover(classes, &sites, file);
            }
            if self.mutants {
                sites.mutables = mutables::of(tree, source);
                findings.mutants = xbase_instrument::mutants(&mut unprobed, source, &sites, &findings.probes);
            }
            if self.trace {
                xbase_instrument::trace(classes, source, &sites);
            }
            classes.iter_mut().for_each(Class::remove_marks);
        }
        if self.steps {
            classes.iter_mut().for_each(|class| xbase_instrument::meter(Meter::Steps, class));
        }
        findings
    }
}

/// For the classes that a host gets.
pub(crate) fn trace_rules(classes: &mut [Class], source: &Source, tree: &File) {
    let rules = tree.script.iter().map(|statement| statement.span).collect();
    let sites = xbase_instrument::Sites { rules, ..sites::of(tree) };
    xbase_instrument::trace(classes, source, &sites);
    classes.iter_mut().for_each(Class::remove_marks);
}
