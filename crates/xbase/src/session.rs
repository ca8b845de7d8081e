use std::path::Path;

use xbase_compiler::{Builder, Compilation, Compiler, Diagnostic, Script, Source, Unit};

use crate::arguments::Options;
use crate::failure::{Failure, Result};
use crate::inputs::Input;
use crate::report::Reporter;

/// Sources that compiled without an error.
pub(crate) struct Session {
    pub(crate) compiler: Compiler,
    pub(crate) compilation: Compilation,
    sources: Vec<Source>,
}

impl Session {
    /// Compiles, and reports all diagnostics.
    pub(crate) fn compile(inputs: Vec<Input>, options: &Options, reporter: &Reporter) -> Result<Session> {
        Session::compile_with(|builder| builder, inputs, options, reporter)
    }

    /// With settings that the options do not give.
    pub(crate) fn compile_with(
        configure: impl FnOnce(Builder) -> Builder,
        inputs: Vec<Input>,
        options: &Options,
        reporter: &Reporter,
    ) -> Result<Session> {
        let compiler = open_compiler(configure(Compiler::builder()), options, reporter)?;
        let (sources, from_decoding): (Vec<Source>, Vec<Option<Diagnostic>>) = inputs.into_iter().unzip();
        let compilation = compiler.compile(&sources);

        let mut diagnostics = Vec::new();
        for ((source, from_decoding), unit) in sources.iter().zip(&from_decoding).zip(&compilation.units) {
            diagnostics.extend(from_decoding.iter().map(|diagnostic| (source, diagnostic)));
            // What the compiler makes of garbled text is noise.
            if !from_decoding.iter().any(Diagnostic::is_error) {
                diagnostics.extend(unit.diagnostics.iter().map(|diagnostic| (source, diagnostic)));
            }
        }
        reporter.diagnostics(&diagnostics);

        if diagnostics.iter().any(|(_, diagnostic)| diagnostic.is_error()) {
            Err(Failure::InSource)
        } else if options.deny_warnings && !diagnostics.is_empty() {
            reporter.error("there are warnings, and --deny-warnings is given");
            Err(Failure::InSource)
        } else {
            Ok(Session { compiler, compilation, sources })
        }
    }

    pub(crate) fn units(&self) -> impl Iterator<Item = (&Source, &Unit)> {
        self.sources.iter().zip(&self.compilation.units)
    }

    pub(crate) fn scripts(&self) -> impl Iterator<Item = (&Source, &Script)> {
        self.units().filter_map(|(source, unit)| Some((source, unit.script.as_ref()?)))
    }

    /// The classes that `java` can start: those of the scripts, and those that declare a `main`.
    pub(crate) fn main_classes(&self) -> impl Iterator<Item = (&Source, &str)> {
        self.units().flat_map(|(source, unit)| unit.main_classes.iter().map(move |class| (source, class.as_str())))
    }

    /// What a session of one source starts with: its script, its only `main`, or that of the class named like it.
    pub(crate) fn main_class(&self) -> Result<&str> {
        if let Ok(script) = self.script() {
            return Ok(&script.class);
        }
        let path = self.sources[0].path();
        let all: Vec<&str> = self.main_classes().map(|(_, class)| class).collect();
        let stem = Path::new(path).file_stem().and_then(|stem| stem.to_str());
        let problem = match (&all[..], all.iter().find(|class| class.rsplit('.').next() == stem)) {
            ([class], _) | (_, Some(class)) => return Ok(class),
            ([], _) => "is not a script, and declares no `static def void main(String[] args)`".to_owned(),
            _ => format!("has a `main` in several classes, and none is named like the file: {}", all.join(", ")),
        };
        Err(Failure::Other(format!("{path} {problem}")))
    }

    /// The script of a session that has one source.
    pub(crate) fn script(&self) -> Result<&Script> {
        let missing = || format!("{} is not a script: it has only declarations", self.sources[0].path());
        self.scripts().next().map(|(_, script)| script).ok_or_else(|| Failure::Other(missing()))
    }
}

pub(crate) fn open_compiler(builder: Builder, options: &Options, reporter: &Reporter) -> Result<Compiler> {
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
    let compiler = builder.build()?;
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
    Ok(compiler)
}
