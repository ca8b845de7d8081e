//! Our mutators and trials as libFuzzer calls them, on inputs that are plain bytes.
//!
//! libFuzzer keeps the inputs that reach new code, and picks each parent. The targets in `guided/` connect the two.

use std::fs;
use std::path::Path;

use fastrand::Rng;
use test_support::write_file;

use crate::input::{Input, Verdict};
use crate::mutator::{self, Mutator};
use crate::stage::Stage;
use crate::trial::Trials;
use crate::{Options, Target, corpus, on_large_stack};

/// A program alone is no input for the class readers, so they start from mutants.
const CLASS_SEEDS: usize = 100;

/// One mutant in so many ignores its parent, since some inputs are generated and not varied.
const FRESH_START_PERIOD: u8 = 8;

/// The state of one libFuzzer process.
pub struct Session {
    mutator: Box<dyn Mutator>,
    trials: Trials,
}

impl Session {
    /// Replaces the folder `stage`, and works in it.
    pub fn start(target: Target, stage: &Path) -> Session {
        let _ = fs::remove_dir_all(stage);
        let stage = Stage::set_up_in(stage, target);
        let mutator = on_large_stack(|| mutator::for_target(target, corpus::read(&[]), &stage));
        Session { mutator, trials: Trials::new(target, stage) }
    }

    /// Equal arguments give equal mutants.
    pub fn mutate(&mut self, parent: &[u8], seed: u32) -> Vec<u8> {
        let mut random = Rng::with_seed(seed.into());
        let parent = decode(parent).filter(|_| random.u8(..FRESH_START_PERIOD) > 0);
        let mutant = on_large_stack(|| match parent {
            Some(parent) => self.mutator.vary(parent, &mut random),
            None => self.mutator.next(&mut random),
        });
        encode(&mutant)
    }

    /// Fails with the report of a finding.
    pub fn try_input(&mut self, bytes: &[u8]) -> Result<(), String> {
        match decode(bytes).map(|input| on_large_stack(|| self.trials.run(&input))) {
            Some(Verdict::Fault(report)) => Err(report),
            _ => Ok(()),
        }
    }
}

pub(crate) fn write_seeds(options: &Options, folder: &Path) {
    let mut seeds = corpus::read(&options.corpus);
    if options.target == Target::Classes {
        let (_folder, stage) = Stage::set_up(options.target);
        let (mut mutator, mut random) =
            (mutator::for_target(options.target, seeds, &stage), Rng::with_seed(options.seed));
        seeds = (0..CLASS_SEEDS).map(|_| mutator.next(&mut random)).collect();
    }
    for (number, seed) in seeds.iter().enumerate() {
        write_file(&folder.join(format!("seed-{number}")), encode(seed));
    }
}

fn encode(input: &Input) -> Vec<u8> {
    let mut bytes = Vec::new();
    input.send(&mut bytes).unwrap();
    bytes
}

/// libFuzzer also tries the empty input.
fn decode(mut bytes: &[u8]) -> Option<Input> {
    Input::receive(&mut bytes).ok()
}
