//! Text to tokens to a tree.
//!
//! It must know nothing of types or classes.

pub mod tree;
