//! The ways in which our choice may differ from Eclipse's.

use crate::{Answer, Question};

/// A row of `docs/differences.md`.
pub struct KnownDifference {
    /// The text of its first cell.
    pub title: &'static str,
    /// Takes our answer before Eclipse's.
    pub explains: fn(&Question, &Answer, &Answer) -> bool,
}

pub const KNOWN_DIFFERENCES: &[KnownDifference] = &[];
