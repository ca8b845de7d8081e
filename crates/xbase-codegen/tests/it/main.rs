//! Builds typed trees, and runs the classes generated from them on a real JVM.

mod build;
mod classes;
mod interpreter;
mod jvm;
mod large;
mod random;
mod values;
