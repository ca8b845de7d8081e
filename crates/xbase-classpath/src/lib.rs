//! Finds classes in JDKs, jars and folders, and reads their symbols.
//!
//! It must know nothing of Xbase.

mod symbols;

pub use symbols::*;
