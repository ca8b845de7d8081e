//! Opens the JDK and the paths that the options name.

use xbase_compiler::{Builder, Compiler};

use crate::arguments::Options;
use crate::report::Reporter;

#[cfg(not(target_os = "wasi"))]
pub(crate) fn open_compiler(
    builder: Builder,
    options: &Options,
    reporter: &Reporter,
) -> crate::failure::Result<Compiler> {
    let compiler = with_options(builder, options).build()?;
    warn_of_paths(&compiler, options, reporter);
    Ok(compiler)
}

pub(crate) fn with_options(builder: Builder, options: &Options) -> Builder {
    let builder = options.module_path().fold(builder, |builder, entry| builder.module_path(entry));
    let mut builder = options.class_path().fold(builder, |builder, entry| builder.class_path(entry));
    builder = options.source_path().fold(builder, Builder::source_path);
    if let Some(encoding) = options.encoding {
        builder = builder.source_path_encoding(encoding);
    }
    if let Some(home) = &options.jdk {
        builder = builder.jdk(home);
    }
    if let Some(release) = options.release {
        builder = builder.release(release);
    }
    builder.strict_null(options.strict_null)
}

pub(crate) fn warn_of_paths(compiler: &Compiler, options: &Options, reporter: &Reporter) {
    for path in compiler.missing_paths() {
        let kind = if options.module_path().any(|entry| entry == path) { "module" } else { "class" };
        reporter.warning(&format!("{} is on the {kind} path, but does not exist", path.display()));
    }
    for folder in compiler.missing_source_folders() {
        reporter.warning(&format!("{} is on the source path, but does not exist", folder.display()));
    }
    for java in compiler.skipped_launchers() {
        reporter.warning(&format!("{} starts no JDK, so {} is used", java.display(), compiler.java().display()));
    }
}
