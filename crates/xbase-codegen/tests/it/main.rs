//! Builds typed trees, and runs the classes generated from them on a real JVM.

mod build;
mod classes;
mod constructors;
mod inheritance;
mod interpreter;
mod jvm;
mod large;
mod nests;
mod random;
mod reflection;
mod values;
