//! Hands libFuzzer's calls to a session. `XBASE_FUZZ_TARGET` names the target, and `XBASE_FUZZ_STAGE` a scratch folder.

#![no_main]

use std::env;
use std::path::Path;
use std::sync::{LazyLock, Mutex};

use clap::ValueEnum;
use libfuzzer_sys::{fuzz_mutator, fuzz_target};
use test_fuzz::{Session, Target};

static SESSION: LazyLock<Mutex<Session>> = LazyLock::new(|| {
    let [target, stage] = ["XBASE_FUZZ_TARGET", "XBASE_FUZZ_STAGE"].map(|name| env::var(name).expect(name));
    Mutex::new(Session::start(Target::from_str(&target, false).unwrap(), Path::new(&stage)))
});

// The session starts early, so that its time does not count as that of the first input.
fuzz_target!(init: LazyLock::force(&SESSION), |input: &[u8]| {
    if let Err(report) = SESSION.lock().unwrap().try_input(input) {
        panic!("{report}");
    }
});

fuzz_mutator!(|buffer: &mut [u8], size: usize, limit: usize, seed: u32| {
    let mutant = SESSION.lock().unwrap().mutate(&buffer[..size], seed);
    if mutant.len() > limit {
        return size.min(limit);
    }
    buffer[..mutant.len()].copy_from_slice(&mutant);
    mutant.len()
});
