//! The loop: make an input, try it, keep what it found.

use std::collections::HashSet;
use std::time::{Duration, Instant};

use fastrand::Rng;

use crate::binary::ClassMutator;
use crate::input::{File, Input, Verdict};
use crate::minimise::minimise;
use crate::source::{ProgramMutator, TextMutator};
use crate::stage::Stage;
use crate::worker::Worker;
use crate::{Options, Target, corpus};

pub(crate) trait Mutator {
    fn next(&mut self, random: &mut Rng) -> Input;

    /// Offers an input that was accepted, to be mutated further.
    fn adopt(&mut self, _input: Input, _random: &mut Rng) {}
}

/// Returns the number of kinds of faults.
pub(crate) fn run(options: &Options) -> usize {
    let (_folder, stage) = Stage::set_up(options.target);
    let corpus = corpus::read(&options.corpus);
    let mut mutator: Box<dyn Mutator> = match options.target {
        Target::Parser => Box::new(TextMutator::new(&corpus)),
        Target::Resolver => Box::new(ProgramMutator::new(corpus, stage.class_path())),
        Target::Classes => Box::new(ClassMutator::new(corpus, &stage)),
    };
    let mut worker = Worker::start(options, &stage);
    let mut random = Rng::with_seed(options.seed);
    let (mut tried, mut accepted, mut kinds) = (0, 0, HashSet::new());
    let (start, duration) = (Instant::now(), Duration::from_secs(options.seconds));
    while start.elapsed() < duration && options.inputs.is_none_or(|most| tried < most) {
        let input = mutator.next(&mut random);
        let verdict = worker.try_input(&input);
        tried += 1;
        if let Verdict::Accepted = verdict {
            accepted += 1;
            mutator.adopt(input, &mut random);
        } else if verdict.kind_of_fault().is_some_and(|kind| kinds.insert(kind.to_owned())) {
            let (input, verdict) = minimise(input, verdict, &mut worker);
            save(options, tried, input, &verdict);
        }
    }
    let (target, seed, seconds, findings) =
        (options.target.name(), options.seed, start.elapsed().as_secs(), kinds.len());
    println!("{target}, seed {seed}: {tried} inputs in {seconds} s, {accepted} accepted, {findings} findings");
    findings
}

/// Returns the number of findings that still hold.
pub(crate) fn replay(options: &Options) -> usize {
    let (_folder, stage) = Stage::set_up(options.target);
    let mut worker = Worker::start(options, &stage);
    let mut findings = 0;
    for folder in &options.replay {
        let verdict = worker.try_input(&Input::load(folder));
        println!("{}: {}", folder.display(), verdict.text());
        findings += usize::from(verdict.kind_of_fault().is_some());
    }
    findings
}

fn save(options: &Options, number: u64, mut input: Input, verdict: &Verdict) {
    let folder = options.findings.join(format!("{}-{}-{number}", options.target.name(), options.seed));
    println!("{}: {}", folder.display(), verdict.kind_of_fault().unwrap_or_default());
    input.files.push(File::new("finding.txt", format!("{}\n", verdict.text())));
    input.save(&folder);
}
