//! Random overload sets and calls, and the comparison of our choices with those of Eclipse Xtend.
//!
//! It must know nothing of either compiler but its public API. Each overload has a result type of its own, so the type
//! of a call tells which one was chosen. Every function panics where the JDK or Maven fails.

mod answer;
mod compare;
mod differences;
mod eclipse;
mod generate;
mod ours;
mod question;
mod sources;
mod vocabulary;

pub use answer::Answer;
pub use compare::{Outcome, compare};
pub use differences::{KNOWN_DIFFERENCES, KnownDifference};
use eclipse::ask_eclipse;
pub use generate::questions;
pub use ours::ask_xbase;
pub use question::Question;
