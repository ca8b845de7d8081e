//! `xbase test --mutate`: runs against each mutant the tests that reach it, and shows those that survive.

mod builds;
mod report;
mod trials;

use std::iter;
use std::time::Duration;

use xbase_compiler::instrumentation::{Instruments, Mutant, map_in_parallel};
use xbase_compiler::{Compilation, Unit};

use self::builds::Builds;
use self::report::{Fate, Progress};
use self::trials::{Limit, Trial, Trials, Verdict};
use super::coverage::Counts;
use super::{Case, print};
use crate::arguments;
use crate::failure::{Failure, Result};
use crate::report::Reporter;
use crate::session::Session;

/// So many mutants are compiled ahead, and share a JVM.
const BATCH: usize = 500;

/// A mutant, with the number of its source.
type Placed<'a> = (usize, &'a Mutant);

/// What a test does without a mutant.
struct Baseline {
    counts: Counts,
    limit: Limit,
    steps: u64,
}

/// Whether the score is high enough. All the tests have passed.
pub(super) fn run(
    session: &Session,
    arguments: &arguments::Test,
    cases: &[Case<'_>],
    reporter: &Reporter,
) -> Result<bool> {
    let probed = builds::compile(session, Instruments { coverage: true, mutants: true, steps: true, trace: false })?;
    let baselines = baselines(Trials::new(session, arguments, cases, &probed)?, arguments, cases)?;
    let builds = Builds::new(session)?;
    let mut trials = Trials::new(session, arguments, cases, &builds.original)?;

    let mutants: Vec<Placed<'_>> = placed_mutants(&probed);
    let (mut fates, mut progress) = (Vec::new(), Progress::new(mutants.len(), reporter));
    for batch in mutants.chunk_by(|a, b| a.0 == b.0).flat_map(|of_file| of_file.chunks(BATCH)) {
        let (file, unit) = (batch[0].0, &probed.units[batch[0].0]);
        let build = builds.of_file(file)?;
        let prepare = |index: usize| {
            let mutant = batch[index].1;
            let change = build.compile(mutant).ok_or(Fate::Refused)?;
            let run = |test: usize| (test, change.method_of(cases[test].test), baselines[test].limit);
            let tests: Vec<_> = reaching_tests(unit, mutant, &baselines).into_iter().map(run).collect();
            match (change.classes.is_empty(), tests.is_empty()) {
                (true, _) => Err(Fate::Same),
                (_, true) => Err(Fate::Unreached),
                _ => Ok(Trial { changed: change.classes, tests }),
            }
        };
        let prepared = map_in_parallel(batch.len(), prepare);
        progress.advance(prepared.iter().filter(|it| it.is_err()).count());
        let mut verdicts = Vec::new();
        trials = trials.run(&prepared.iter().flatten().collect::<Vec<_>>(), |result| {
            verdicts.push(result.verdict);
            progress.advance(1);
        })?;
        let mut tried = verdicts.into_iter().map(fate).collect::<Result<Vec<_>>>()?.into_iter();
        fates.extend(prepared.iter().filter_map(|it| it.as_ref().err().copied().or_else(|| tried.next())));
    }
    progress.finish();

    for (&(file, mutant), &fate) in iter::zip(&mutants, &fates) {
        report::survivor(&session.sources[file], mutant, fate).iter().for_each(|text| print(text));
    }
    let (summary, score) = report::summary(&fates);
    print(&summary);
    let missed = arguments.min_score.filter(|&least| score < least);
    missed.iter().for_each(|least| print(&format!("that is below --min-score {least}")));
    Ok(missed.is_none())
}

fn placed_mutants(probed: &Compilation) -> Vec<Placed<'_>> {
    let units = probed.units.iter().enumerate();
    units.flat_map(|(file, unit)| unit.findings.mutants.iter().map(move |mutant| (file, mutant))).collect()
}

/// Each test runs alone, since it may be the only one that runs against a mutant.
fn baselines(trials: Trials, arguments: &arguments::Test, cases: &[Case<'_>]) -> Result<Vec<Baseline>> {
    let unlimited = Limit { steps: i64::MAX as u64, time: arguments.time_limit().unwrap_or(Duration::ZERO) };
    let trial = |(test, case): (usize, &Case<'_>)| Trial {
        changed: Vec::new(),
        tests: vec![(test, case.test.method.clone(), unlimited)],
    };
    let alone: Vec<Trial> = cases.iter().enumerate().map(trial).collect();
    let mut results = Vec::new();
    trials.run(&alone.iter().collect::<Vec<_>>(), |result| results.push(result))?;
    let baseline = |(result, case): (trials::TrialResult, &Case<'_>)| match result.verdict {
        Verdict::Passed => {
            let limit = Limit::beyond(result.steps, result.time, arguments.timeout);
            Ok(Baseline { counts: result.counts, limit, steps: result.steps })
        }
        _ => Err(Failure::Other(format!("--mutate needs tests that pass alone, and `{}` does not", case.title()))),
    };
    iter::zip(results, cases).map(baseline).collect()
}

/// The shortest first.
fn reaching_tests(unit: &Unit, mutant: &Mutant, baselines: &[Baseline]) -> Vec<usize> {
    let reaches = |baseline: &Baseline| {
        mutant.probes.is_empty() || mutant.probes.iter().any(|&probe| baseline.counts.of(unit.findings.file, probe) > 0)
    };
    let mut tests: Vec<usize> = (0..baselines.len()).filter(|&test| reaches(&baselines[test])).collect();
    tests.sort_by_key(|&test| baselines[test].steps);
    tests
}

fn fate(verdict: Verdict) -> Result<Fate> {
    match verdict {
        Verdict::Passed => Ok(Fate::Survived),
        Verdict::Failed => Ok(Fate::Killed),
        Verdict::Looped => Ok(Fate::Looped),
        Verdict::Broken => Err(Failure::Other("a mutant's test could not be started. This is a bug in xbase".into())),
    }
}
