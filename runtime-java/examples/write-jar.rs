//! Writes the runtime jar to standard output, for checks that should not wait for the compiler to build.

use std::io::{self, Write};

fn main() -> io::Result<()> {
    io::stdout().write_all(xbase_runtime::RUNTIME_JAR)
}
