//! The loop: make an input, try it, keep what it found.

use std::collections::HashSet;
use std::fs;
use std::time::{Duration, Instant};

use fastrand::Rng;

use crate::input::{File, Input, Verdict};
use crate::minimise::minimise;
use crate::stage::Stage;
use crate::worker::Worker;
use crate::{Options, corpus, mutator};

/// Returns the number of kinds of faults.
pub(crate) fn run(options: &Options) -> usize {
    let (_folder, stage) = Stage::set_up(options.target);
    let mut mutator = mutator::for_target(options.target, corpus::read(&options.corpus), &stage);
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
            save(options, &format!("{}-{tried}", options.seed), input, &verdict);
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
    for path in &options.replay {
        let input = if path.is_file() {
            Input::receive(&mut fs::File::open(path).unwrap()).unwrap()
        } else {
            Input::load(path)
        };
        let verdict = worker.try_input(&input);
        println!("{}: {}", path.display(), verdict.text());
        if verdict.kind_of_fault().is_some() {
            findings += 1;
            if path.is_file() {
                let (input, verdict) = minimise(input, verdict, &mut worker);
                save(options, &path.file_name().unwrap().to_string_lossy(), input, &verdict);
            }
        }
    }
    findings
}

fn save(options: &Options, name: &str, mut input: Input, verdict: &Verdict) {
    let folder = options.findings.join(format!("{}-{name}", options.target.name()));
    println!("{}: {}", folder.display(), verdict.kind_of_fault().unwrap_or_default());
    input.files.push(File::new("finding.txt", format!("{}\n", verdict.text())));
    input.save(&folder);
}
