//! Optional passes from typed tree to typed tree. An ordinary build runs none of them.
//!
//! It must know neither syntax nor bytecode.

mod metering;

pub use metering::{Meter, meter};
