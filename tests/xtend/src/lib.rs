//! Builds `.xtend` sources with Eclipse Xtend and with our compiler, and runs them.
//!
//! It must know nothing of either compiler but its public API. Every function panics where a tool fails.
//! The tests that need Maven are ignored unless asked for: `cargo test -p test-xtend -- --ignored`.

mod build;
mod maven;

pub use build::Build;
pub use maven::{eclipse_class_path, eclipse_library, maven_class_path};
