//! Optional passes from typed tree to typed tree. An ordinary build runs none of them.
//!
//! It must know neither syntax nor bytecode.

mod metering;
mod separation;

pub use metering::{Meter, meter};
pub use separation::separate_tests;
