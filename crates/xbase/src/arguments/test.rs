//! The flags of `xbase test`.

use std::ffi::OsString;
use std::path::PathBuf;
use std::time::Duration;

use clap::{ArgGroup, Args, value_parser};

use super::Check;

#[derive(Args)]
#[command(group = ArgGroup::new("page").args(["trace", "coverage"]).multiple(true))]
pub(crate) struct Test {
    #[command(flatten)]
    pub(crate) input: Check,
    /// Run only the tests whose `Class: name` contains this
    #[arg(long, value_name = "TEXT", help_heading = "Tests")]
    pub(crate) filter: Option<String>,
    /// Write the results as JUnit XML
    #[arg(long, value_name = "FILE", help_heading = "Tests")]
    pub(crate) junit: Option<PathBuf>,
    /// Fail a test that takes longer [default: no limit, but 60 with --generate]
    #[arg(long, value_name = "SECONDS", value_parser = seconds, help_heading = "Tests")]
    pub(crate) timeout: Option<Duration>,
    /// An option for the JVM that runs the tests, such as -javaagent:FILE
    #[arg(long, value_name = "OPTION", allow_hyphen_values = true, help_heading = "Tests")]
    pub(crate) jvm_option: Vec<OsString>,
    /// Keep the tests out of the classes that they test, so that a coverage agent sees those of a build
    #[arg(long, help_heading = "Tests")]
    pub(crate) separate_tests: bool,

    /// Show the tree of the computation of each test that fails
    #[arg(long, help_heading = "Traces and coverage")]
    pub(crate) trace: bool,
    /// Report the lines, branches and table rows that the tests run
    #[arg(long, help_heading = "Traces and coverage")]
    pub(crate) coverage: bool,
    /// Where --coverage writes its counts
    #[arg(long, value_name = "FILE", default_value = "lcov.info", requires = "coverage")]
    #[arg(help_heading = "Traces and coverage")]
    pub(crate) lcov: PathBuf,
    /// Write a page of the coverage, or without --coverage one of the traces
    #[arg(long, value_name = "FILE", requires = "page", help_heading = "Traces and coverage")]
    pub(crate) html: Option<PathBuf>,

    /// Also call each function that has `ensures` with generated arguments
    #[arg(long, help_heading = "Generated tests")]
    pub(crate) generate: bool,
    /// How often a test with generated arguments runs
    #[arg(long, value_name = "N", default_value_t = 1000, value_parser = value_parser!(i32).range(1..))]
    #[arg(help_heading = "Generated tests")]
    pub(crate) cases: i32,
    /// The same seed gives the same arguments
    #[arg(
        long,
        value_name = "N",
        default_value_t = 1,
        allow_negative_numbers = true,
        help_heading = "Generated tests"
    )]
    pub(crate) seed: i64,

    /// Make small changes to the code, and show those that no test notices
    #[arg(long, help_heading = "Mutation")]
    pub(crate) mutate: bool,
    /// Fail unless the tests notice this share of the changes
    #[arg(long, value_name = "PERCENT", value_parser = percent, requires = "mutate", help_heading = "Mutation")]
    pub(crate) min_score: Option<f64>,
}

impl Test {
    /// An edge value often makes a function run for ever.
    pub(crate) fn time_limit(&self) -> Option<Duration> {
        self.timeout.or(self.generate.then_some(Duration::from_secs(60)))
    }
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().filter(|seconds| (0.001..=1e9).contains(seconds));
    seconds.map(Duration::from_secs_f64).ok_or("expected a positive number, such as 10 or 0.5")
}

fn percent(text: &str) -> Result<f64, &'static str> {
    let percent = text.trim_end_matches('%').parse().ok();
    percent.filter(|percent| (0.0..=100.0).contains(percent)).ok_or("expected a number from 0 to 100")
}
