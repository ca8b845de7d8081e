//! Optional passes from typed tree to typed tree. An ordinary build runs none of them.
//!
//! It must know neither syntax nor bytecode. A pass learns what was written from the tree's marks and from [`Sites`].

mod coverage;
mod metering;
mod mutation;
mod observation;
mod separation;
mod sites;
mod tracing;

pub use coverage::{Counted, Probe, cover};
pub use metering::{Meter, meter};
pub use mutation::{Boundary, Mutable, Mutant, mutants};
pub use separation::separate_tests;
pub use sites::{Assignment, Call, Role, Sites};
pub use tracing::trace;
