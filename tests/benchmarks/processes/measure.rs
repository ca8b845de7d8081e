//! Times commands in turn, so that a change in the machine's load reaches all of them.

use std::fs;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use test_support::output_of;
use wait4::Wait4;

/// One way to do a job.
pub(crate) struct Contender {
    pub(crate) name: &'static str,
    pub(crate) command: Command,
    pub(crate) product: Product,
}

/// What shows that the job was done.
pub(crate) enum Product {
    Printed,
    /// A jar or a folder, and the commands that run what it holds.
    Classes {
        output: &'static str,
        runs: Vec<Command>,
    },
}

pub(crate) struct Measurement {
    pub(crate) name: &'static str,
    pub(crate) median: Duration,
    pub(crate) fastest: Duration,
    /// The largest resident set of any round.
    pub(crate) peak_bytes: u64,
}

pub(crate) fn interleaved(mut contenders: Vec<Contender>, folder: &Path, rounds: usize) -> Vec<Measurement> {
    // This untimed round also brings the tools and the JDK into the system's file cache.
    let results: Vec<_> = contenders.iter_mut().map(|contender| (contender.name, contender.result(folder))).collect();
    let agree = results.iter().all(|(_, result)| !result.is_empty() && *result == results[0].1);
    assert!(agree, "the results differ: {results:#?}");

    let mut samples = vec![Vec::new(); contenders.len()];
    for _ in 0..rounds {
        for (contender, samples) in contenders.iter_mut().zip(&mut samples) {
            samples.push(contender.sample(folder));
        }
    }
    contenders.iter().zip(samples).map(|(contender, samples)| summarise(contender.name, samples)).collect()
}

#[derive(Clone, Copy)]
struct Sample {
    time: Duration,
    peak_bytes: u64,
}

impl Contender {
    fn result(&mut self, folder: &Path) -> String {
        self.remove_output(folder);
        let printed = output_of(self.command.current_dir(folder));
        match &mut self.product {
            Product::Printed => printed,
            Product::Classes { runs, .. } => runs.iter_mut().map(|run| output_of(run.current_dir(folder))).collect(),
        }
    }

    fn sample(&mut self, folder: &Path) -> Sample {
        self.remove_output(folder);
        let start = Instant::now();
        let ended = self.command.stdout(Stdio::null()).spawn().unwrap().wait4().unwrap();
        let time = start.elapsed();
        assert!(ended.status.success(), "{:?} failed", self.command);
        Sample { time, peak_bytes: ended.rusage.maxrss }
    }

    /// Every build is a first build.
    fn remove_output(&self, folder: &Path) {
        let Product::Classes { output, .. } = self.product else { return };
        let output = folder.join(output);
        if output.is_dir() {
            fs::remove_dir_all(output).unwrap();
        } else if output.exists() {
            fs::remove_file(output).unwrap();
        }
    }
}

fn summarise(name: &'static str, mut samples: Vec<Sample>) -> Measurement {
    samples.sort_by_key(|sample| sample.time);
    let peak_bytes = samples.iter().map(|sample| sample.peak_bytes).max().unwrap();
    Measurement { name, median: samples[samples.len() / 2].time, fastest: samples[0].time, peak_bytes }
}
