use std::path::Path;

use xbase_compiler::{Builder, Compilation, Compiler, Diagnostic, Script, Source, Unit};

use crate::arguments::Options;
use crate::dependencies::{self, Dependencies};
use crate::failure::{Failure, Result};
use crate::inputs::{Input, Inputs};
use crate::libraries::{warn_of_paths, with_options};
use crate::neighbours::Neighbours;
use crate::report::Reporter;

/// Sources that compiled without an error.
pub(crate) struct Session {
    pub(crate) compiler: Compiler,
    pub(crate) compilation: Compilation,
    /// With the jars of the `//DEPS` lines on the class path.
    pub(crate) options: Options,
    pub(crate) sources: Vec<Source>,
}

impl Session {
    /// Compiles, and reports all diagnostics.
    pub(crate) fn compile(inputs: Inputs, options: &Options, reporter: &Reporter) -> Result<Session> {
        Session::compile_with(|builder| builder, inputs, options, reporter)
    }

    /// With settings that the options do not give.
    pub(crate) fn compile_with(
        configure: impl FnOnce(Builder) -> Builder,
        inputs: Inputs,
        options: &Options,
        reporter: &Reporter,
    ) -> Result<Session> {
        Session::compile_by(configure(Compiler::builder()), Compiler::compile, inputs, options, reporter)
    }

    pub(crate) fn compile_by(
        builder: Builder,
        compile: impl FnOnce(&Compiler, &[Source]) -> Compilation,
        inputs: Inputs,
        options: &Options,
        reporter: &Reporter,
    ) -> Result<Session> {
        let (sources, mut from_decoding): (Vec<Source>, Vec<Option<Diagnostic>>) = inputs.sources.into_iter().unzip();
        // A build tool gives the whole class path, and must not find another Maven started from within it.
        let ignores_lines = options.names_libraries();
        let dependencies =
            if ignores_lines { Dependencies::default() } else { Dependencies::resolve(&sources, reporter) };
        let mut session = Session::open(builder, sources, &dependencies, options)?;
        let missing_emf = inputs.metamodels.first().and_then(|(first, _)| {
            Some((first.path().to_owned(), xbase_ecore::missing_emf(|class| session.compiler.class_path_has(class))?))
        });
        for (metamodel, problem) in inputs.metamodels.into_iter().filter(|_| missing_emf.is_none()) {
            session.sources.push(metamodel);
            from_decoding.push(problem);
        }
        session.compilation = compile(&session.compiler, &session.sources);
        if let Some((path, error)) = missing_emf.filter(|_| session.compilation.has_errors()) {
            reporter.warning(&format!(
                "{path} is ignored, since {}: {}",
                error.message,
                error.help.unwrap_or_default()
            ));
        }
        if ignores_lines && session.compilation.has_errors() && dependencies::are_declared(&session.sources) {
            reporter.warning("the //DEPS lines are ignored, since a class path or a module path is given");
        }
        session.report(&from_decoding, &dependencies, reporter)
    }

    /// Adds the neighbours that its errors call for, until none is left. A script without errors gets none.
    pub(crate) fn compile_script(
        builder: &Builder,
        (script, problem): Input,
        mut neighbours: Neighbours,
        options: &Options,
        reporter: &Reporter,
    ) -> Result<Session> {
        let (sources, mut from_decoding) = (vec![script], vec![problem]);
        let mut dependencies = Dependencies::resolve(&sources, reporter);
        let mut session = Session::start(builder.clone(), sources, &dependencies, options)?;
        loop {
            let (added, problems): (Vec<_>, Vec<_>) =
                neighbours.wanted_by(&session.sources, &session.compilation).into_iter().unzip();
            if added.is_empty() {
                return session.report(&from_decoding, &dependencies, reporter);
            }
            let needs_more_jars = dependencies::are_declared(&added);
            session.sources.extend(added);
            from_decoding.extend(problems);
            if needs_more_jars {
                dependencies = Dependencies::resolve(&session.sources, reporter);
                session = Session::start(builder.clone(), session.sources, &dependencies, options)?;
            } else {
                session.compilation = session.compiler.compile(&session.sources);
            }
        }
    }

    fn start(
        builder: Builder,
        sources: Vec<Source>,
        dependencies: &Dependencies,
        options: &Options,
    ) -> Result<Session> {
        let session = Session::open(builder, sources, dependencies, options)?;
        Ok(Session { compilation: session.compiler.compile(&session.sources), ..session })
    }

    /// With nothing compiled yet.
    fn open(builder: Builder, sources: Vec<Source>, dependencies: &Dependencies, options: &Options) -> Result<Session> {
        let mut options = options.clone();
        options.class_path.extend_from_slice(&dependencies.jars);
        let compiler = with_options(builder, &options).build()?;
        Ok(Session { compiler, compilation: Compilation::default(), options, sources })
    }

    fn report(
        self,
        from_decoding: &[Option<Diagnostic>],
        dependencies: &Dependencies,
        reporter: &Reporter,
    ) -> Result<Session> {
        warn_of_paths(&self.compiler, &self.options, reporter);
        // These are about comments, which do not fail a build even under `--deny-warnings`.
        let of_lines = dependencies.warnings.iter().map(|(index, warning)| (&self.sources[*index], warning));
        reporter.diagnostics(&Vec::from_iter(of_lines.filter(|(_, warning)| !self.options.allows(warning))));

        let mut diagnostics = Vec::new();
        for ((source, unit), from_decoding) in self.units().zip(from_decoding) {
            diagnostics.extend(from_decoding.iter().map(|diagnostic| (source, diagnostic)));
            // What the compiler makes of garbled text is noise.
            if !from_decoding.iter().any(Diagnostic::is_error) {
                diagnostics.extend(unit.diagnostics.iter().map(|diagnostic| (source, diagnostic)));
            }
        }
        diagnostics.retain(|(_, diagnostic)| !self.options.allows(diagnostic));
        reporter.diagnostics(&diagnostics);

        if diagnostics.iter().any(|(_, diagnostic)| diagnostic.is_error()) {
            Err(Failure::InSource)
        } else if self.options.deny_warnings && !diagnostics.is_empty() {
            reporter.error("there are warnings, and --deny-warnings is given");
            Err(Failure::InSource)
        } else {
            Ok(self)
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

    /// What the first source starts with: its script, its only `main`, or that of the class named like it.
    pub(crate) fn main_class(&self) -> Result<&str> {
        if let Ok(script) = self.script() {
            return Ok(&script.class);
        }
        let path = self.sources[0].path();
        let all: Vec<&str> = self.compilation.units[0].main_classes.iter().map(String::as_str).collect();
        let stem = Path::new(path).file_stem().and_then(|stem| stem.to_str());
        let problem = match (&all[..], all.iter().find(|class| class.rsplit('.').next() == stem)) {
            ([class], _) | (_, Some(class)) => return Ok(class),
            ([], _) => "is not a script, and declares no `static def void main(String[] args)`".to_owned(),
            _ => format!("has a `main` in several classes, and none is named like the file: {}", all.join(", ")),
        };
        Err(Failure::Other(format!("{path} {problem}")))
    }

    /// The script of the first source.
    pub(crate) fn script(&self) -> Result<&Script> {
        let missing = || format!("{} is not a script: it has only declarations", self.sources[0].path());
        self.compilation.units[0].script.as_ref().ok_or_else(|| Failure::Other(missing()))
    }
}
