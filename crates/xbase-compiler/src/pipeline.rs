//! Takes sources through the stages, each file by itself wherever it can.

use std::collections::HashMap;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use xbase_classpath::ClassPath;
use xbase_common::{Diagnostic, Flags, Name, Source, Span};
use xbase_java::JavaSources;
use xbase_resolve::{Resolution, Resolved, Resolver};
use xbase_syntax::tree::File;
use xbase_typed::{Class, Method, build};

use crate::guard::guarded;
use crate::instrumentation::Instruments;
use crate::salvage::{Trust, salvage};
use crate::threads::{map_in_parallel, map_in_parallel_with};
use crate::{ClassFile, Compilation, Script, Test, Unit, codes};

pub(crate) struct Settings {
    pub(crate) release: u32,
    pub(crate) include_tests: bool,
    pub(crate) separate_tests: bool,
    pub(crate) instruments: Instruments,
}

pub(crate) fn compile(
    class_path: &ClassPath,
    java_sources: Arc<JavaSources>,
    settings: &Settings,
    sources: &[Source],
) -> Compilation {
    let mut units = vec![Unit::default(); sources.len()];
    let everything: Vec<usize> = (0..sources.len()).collect();
    if let Some(mut trees) = parse(sources, &everything, &mut units) {
        let program = Program { class_path, java_sources, settings, sources };
        program.run_stages(&mut trees, &everything, &mut units, |_| ());
    }
    finish(sources, units)
}

/// Takes the units of all sources.
pub(crate) fn finish(sources: &[Source], mut units: Vec<Unit>) -> Compilation {
    if !units.iter().any(Unit::has_errors) {
        report_collisions(sources, &mut units);
    }
    let mut compilation = Compilation { units };
    let failed = compilation.has_errors();
    for unit in &mut compilation.units {
        unit.diagnostics.sort_by_key(|diagnostic| diagnostic.span.start);
        if failed {
            *unit = Unit { diagnostics: std::mem::take(&mut unit.diagnostics), ..Unit::default() };
        }
    }
    compilation
}

pub(crate) struct Program<'a> {
    pub(crate) class_path: &'a ClassPath,
    pub(crate) java_sources: Arc<JavaSources>,
    pub(crate) settings: &'a Settings,
    pub(crate) sources: &'a [Source],
}

impl Program<'_> {
    /// Declares all sources, and compiles the chosen ones, whose units hold what their parser has said.
    /// Gives what `inspect` makes of the typed classes of each of those.
    pub(crate) fn run_stages<T: Send>(
        &self,
        trees: &mut [File],
        chosen: &[usize],
        units: &mut [Unit],
        inspect: impl Fn(&Typed) -> T + Sync,
    ) -> Vec<T> {
        let Program { class_path, settings, sources, .. } = *self;
        let trust: Vec<Trust> = (trees.iter_mut().zip(&*units).zip(sources))
            .map(|((tree, unit), source)| salvage(tree, &unit.diagnostics, source))
            .collect();
        let inputs: Vec<_> =
            sources.iter().zip(&*trees).map(|(source, tree)| xbase_resolve::Unit { source, tree }).collect();
        let Settings { include_tests, release, instruments, .. } = *settings;
        let (marks, java_sources) = (instruments.need_marks(), Arc::clone(&self.java_sources));
        let options = xbase_resolve::Options { include_tests, marks, release, java_sources, ..Default::default() };
        let declare = || Resolution::new(class_path, &inputs, options);
        let program = match guarded("collecting the declarations of all files", declare, Span::default) {
            Ok(program) => program,
            Err(bug) => {
                units.iter_mut().take(1).for_each(|first| first.diagnostics.push((*bug).clone()));
                return Vec::new();
            }
        };

        // Each file's code is generated as soon as it is resolved, so that few typed trees exist at one time.
        let failed = AtomicBool::new(units.iter().any(Unit::has_errors));
        let compile_one = |resolver: &mut Resolver, position: usize| {
            let index = chosen[position];
            let (mut unit, typed) = resolve(resolver, index, &sources[index], &trust[index]);
            let inspected = inspect(&typed);
            let Typed { mut classes, dropped_body, .. } = typed;
            let message = "internal error: this code was left out without a reason. This is a bug in xbase";
            let mut code_errors =
                Vec::from_iter(dropped_body.map(|span| Diagnostic::new(codes::INTERNAL_ERROR, span, message)));
            if !failed.fetch_or(unit.has_errors(), Ordering::Relaxed) && !unit.has_errors() && code_errors.is_empty() {
                unit.findings = instruments.apply(&mut classes, &sources[index], inputs[index].tree, index);
                if settings.separate_tests {
                    separate_tests(&mut classes, &unit.tests);
                }
                (unit.classes, code_errors) = generate(classes, &sources[index], release);
            }
            ((unit, code_errors), inspected)
        };
        let (outcomes, inspected): (Vec<_>, _) =
            map_in_parallel_with(chosen.len(), || program.resolver(), compile_one).into_iter().unzip();

        let failed = failed.into_inner();
        for (&index, (mut outcome, code_errors)) in chosen.iter().zip(outcomes) {
            let mut diagnostics = std::mem::take(&mut units[index].diagnostics);
            diagnostics.append(&mut outcome.diagnostics);
            // After an error, which files reached the generator is a matter of timing.
            if !failed {
                diagnostics.extend(code_errors);
            }
            units[index] = Unit { diagnostics, ..outcome };
        }
        inspected
    }
}

/// The trees of the chosen sources, whose units get the diagnostics. `None` if the parser itself failed.
pub(crate) fn parse(sources: &[Source], chosen: &[usize], units: &mut [Unit]) -> Option<Vec<File>> {
    let parse = |source: &Source| xbase_syntax::parse_as(source.text(), source.dialect());
    let outcomes = map_in_parallel(chosen.len(), |position| {
        guarded("parsing this file", || parse(&sources[chosen[position]]), Span::default)
    });
    let mut trees = Vec::with_capacity(chosen.len());
    for (&index, outcome) in chosen.iter().zip(outcomes) {
        match outcome {
            Ok(parsed) => {
                units[index].diagnostics = parsed.diagnostics;
                trees.push(parsed.file);
            }
            Err(bug) => units[index].diagnostics = vec![*bug],
        }
    }
    (trees.len() == chosen.len()).then_some(trees)
}

/// What the resolver hands to the later stages.
#[derive(Default)]
pub(crate) struct Typed {
    pub(crate) classes: Vec<Class>,
    /// A body that the classes lack.
    dropped_body: Option<Span>,
    pub(crate) reads_other_bodies: bool,
}

fn resolve(resolver: &mut Resolver, index: usize, source: &Source, trust: &Trust) -> (Unit, Typed) {
    if matches!(trust, Trust::Nothing) {
        return Default::default();
    }
    match guarded("checking this code", || resolver.resolve(index), || within(source, xbase_resolve::last_position())) {
        Ok(Resolved {
            classes, script, tests, contracts, mut diagnostics, dropped_body, reads_other_bodies, ..
        }) => {
            diagnostics.retain(|diagnostic| trust.admits(diagnostic, source));
            let script = script.map(|script| Script { class: binary_name(&script.class), type_name: script.type_name });
            let [tests, contracts] = [tests, contracts].map(|all| all.into_iter().map(public_test).collect());
            let with_main = classes.iter().filter(|class| class.methods.iter().any(is_main));
            let main_classes = with_main.map(|class| binary_name(&class.name)).collect();
            (
                Unit { diagnostics, script, main_classes, tests, contracts, ..Unit::default() },
                Typed { classes, dropped_body, reads_other_bodies },
            )
        }
        Err(bug) => (Unit { diagnostics: vec![*bug], ..Unit::default() }, Typed::default()),
    }
}

fn is_main(method: &Method) -> bool {
    method.name == "main"
        && method.flags.contains(Flags::PUBLIC | Flags::STATIC)
        && build::descriptor(method) == "([Ljava/lang/String;)V"
}

/// All tests of a file are methods of one class.
fn separate_tests(classes: &mut Vec<Class>, tests: &[Test]) {
    if let Some(first) = tests.first() {
        let methods = tests.iter().map(|test| Name::new(&test.method)).collect();
        xbase_instrument::separate_tests(classes, Name::new(&first.class.replace('.', "/")), &methods);
    }
}

pub(crate) fn generate(classes: Vec<Class>, source: &Source, release: u32) -> (Vec<ClassFile>, Vec<Diagnostic>) {
    let span = classes.first().map_or(Span::default(), |class| class.span);
    let generate = || xbase_codegen::generate(classes, source, &xbase_codegen::Options { release });
    let public = |file: xbase_codegen::ClassFile| ClassFile { name: binary_name(&file.name), bytes: file.bytes };
    match guarded("generating this class", generate, || span) {
        Ok(Ok(files)) => (files.into_iter().map(public).collect(), Vec::new()),
        Ok(Err(errors)) => (Vec::new(), errors),
        Err(bug) => (Vec::new(), vec![*bug]),
    }
}

/// The resolver cannot see that the class of `A$1.xbase` meets that of a closure in `A.xbase`.
fn report_collisions(sources: &[Source], units: &mut [Unit]) {
    let mut origins = HashMap::new();
    for (source, Unit { classes, diagnostics, .. }) in sources.iter().zip(units) {
        for ClassFile { name, .. } in classes.iter() {
            if let Some(other) = origins.insert(name, source.path()) {
                let message = format!("this file and {other} both yield the class `{name}`");
                diagnostics.push(Diagnostic::new(codes::CLASS_COLLISION, Span::default(), message).help("rename one"));
            }
        }
    }
}

/// The resolver may have been in another file, to infer a result type there.
pub(crate) fn within(source: &Source, span: Span) -> Span {
    source.text().get(span.range()).map_or(Span::default(), |_| span)
}

fn public_test(xbase_resolve::Test { name, class, method, descriptor, span, inputs }: xbase_resolve::Test) -> Test {
    Test {
        name,
        class: binary_name(&class),
        method: method.to_string(),
        descriptor: descriptor.to_string(),
        span,
        inputs,
    }
}

pub(crate) fn binary_name(internal_name: &str) -> String {
    internal_name.replace('/', ".")
}
