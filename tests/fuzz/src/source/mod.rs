//! Mutations of source text.

mod outline;
mod programs;
mod text;

pub(crate) use outline::Outline;
pub(crate) use programs::ProgramMutator;
pub(crate) use text::TextMutator;
