//! Drives the stages over the definitions of a program, in any order and on any threads.

use std::mem;

use xbase_classpath::ClassPath;
use xbase_common::{Diagnostic, Span};

use crate::check::{Checker, Context};
use crate::effects::{self, Summaries};
use crate::elaborate::{self, TypedMembers};
use crate::expand::{self, Script, Test};
use crate::inference::Inference;
use crate::model::{DefinitionId, File, Observe, Options, Program, Symbol, Unit};
use crate::problems::{Problems, Warning};
use crate::queries::Queries;
use crate::references::Observations;
use crate::{declare, flow, order};

/// A program whose files are declared, and can now be resolved.
pub struct Resolution<'a> {
    pub(crate) program: Program<'a>,
    pub(crate) inference: Inference,
    summaries: Summaries,
}

/// What a definition yields, beside its symbol.
#[derive(Default)]
pub(crate) struct Output {
    members: TypedMembers,
    /// Those of the definitions of its anonymous classes, by their indices.
    local_members: Vec<(usize, TypedMembers)>,
    script: Option<Script>,
    test: Option<Test>,
    contract: Option<Test>,
    pub(crate) problems: Problems,
    observations: Observations,
}

/// What one file comes to.
pub struct Resolved {
    /// Meaningful only if no file of the program has an error.
    pub classes: Vec<xbase_typed::Class>,
    pub script: Option<Script>,
    /// Empty without [`Options::include_tests`].
    pub tests: Vec<Test>,
    /// A test for each function with `ensures`. Empty without [`Options::include_tests`].
    pub contracts: Vec<Test>,
    pub diagnostics: Vec<Diagnostic>,
    /// A body that its classes lack. That is a fault of the resolver unless some file has an error.
    pub dropped_body: Option<Span>,
    /// A proof of its effects may depend on more of other files than their classes tell.
    pub reads_other_bodies: bool,
    /// Empty without [`Options::observe`].
    pub observations: Observations,
}

/// One thread's means to resolve files. What it learns of classes for one file serves the next.
pub struct Resolver<'p> {
    resolution: &'p Resolution<'p>,
    context: Context<'p>,
}

impl<'a> Resolution<'a> {
    pub fn new(class_path: &'a ClassPath, units: &[Unit<'a>], options: Options) -> Resolution<'a> {
        let mut program = Program::new(class_path, options);
        declare::declare(&mut program, units);
        Resolution { inference: Inference::new(&program), summaries: Summaries::new(&program), program }
    }

    pub fn resolver(&self) -> Resolver<'_> {
        Resolver { resolution: self, context: Context::new(&self.program, self) }
    }
}

impl<'p> Resolver<'p> {
    pub fn resolve(&mut self, unit: usize) -> Resolved {
        self.context.start_file();
        let file = &self.resolution.program.files[unit];
        let outputs = self.resolution.outputs_of(file, |id| self.resolution.take_output(&self.context, id));

        let (mut problems, mut observations) = (file.problems.clone(), self.observe_imports(file));
        let (mut members, mut script, mut tests, mut contracts) = (Vec::new(), None, Vec::new(), Vec::new());
        let test_methods: Vec<_> =
            outputs.iter().map(|output| output.test.as_ref().map(|it| (it.method, it.descriptor))).collect();
        for output in outputs {
            members.push(output.members);
            script = script.or(output.script);
            tests.extend(output.test);
            contracts.extend(output.contract);
            problems.append(output.problems);
            observations.append(output.observations);
        }
        self.resolution.report_cycles(file, &mut problems);
        if !problems.has_errors() {
            for (span, origin) in file.imports.unused() {
                problems.report_from(origin, span, Warning::UnusedImport);
            }
        }
        let method_of = |index: usize| {
            test_methods[index].or_else(|| self.resolution.inference.method_of(DefinitionId { file: unit, index }))
        };
        let mut classes = elaborate::assemble(&self.context.classes, file, members, method_of);
        let reads_other_bodies = match (problems.has_errors(), self.resolution.program.options.marks) {
            (true, _) => false,
            (_, true) => self.check_classes(file, &mut without_marks(classes.clone()), &mut problems),
            (_, false) => self.check_classes(file, &mut classes, &mut problems),
        };
        let dropped_body = problems.dropped_body;
        let mut diagnostics = problems.into_diagnostics();
        file.tree.confirm_suspicions(&mut diagnostics);
        Resolved { classes, script, tests, contracts, diagnostics, dropped_body, reads_other_bodies, observations }
    }

    /// Gives whether there were effects to prove.
    fn check_classes(&self, file: &'p File<'p>, classes: &mut [xbase_typed::Class], problems: &mut Problems) -> bool {
        flow::check_class_initialization(classes, problems);
        for class in classes.iter() {
            flow::check_constructor_calls(class, problems);
        }
        let classes_of = |other| self.classes_of(other);
        effects::check(&self.context, &self.resolution.summaries, &classes_of, file, classes, problems)
    }

    /// The classes of a file that is resolved at another time, or on another thread.
    fn classes_of(&self, unit: usize) -> Vec<xbase_typed::Class> {
        let file = &self.resolution.program.files[unit];
        let outputs = self.resolution.outputs_of(file, |id| self.resolution.check_again(&self.context, id));
        let members = outputs.into_iter().map(|output| output.members).collect();
        let classes = elaborate::assemble(&self.context.classes, file, members, |_| None);
        if self.resolution.program.options.marks { without_marks(classes) } else { classes }
    }

    /// Checks no more than it takes to say what is at the cursor.
    pub fn observe_cursor(&mut self) -> Observations {
        let program = &self.resolution.program;
        let Some(Observe::Cursor(cursor)) = program.options.observe else { return Observations::default() };
        let file = &program.files[cursor.file];
        let mut observations = self.observe_imports(file);
        for index in file.definitions_at(cursor.offset).filter(|&index| !self.resolution.is_local(file, index)) {
            let output = self.resolution.take_output(&self.context, DefinitionId { file: cursor.file, index });
            observations.append(output.observations);
        }
        observations
    }

    pub fn queries(&self, unit: usize) -> Queries<'_, 'p> {
        Queries::new(&self.context.classes, &self.resolution.program.files[unit])
    }

    fn observe_imports(&self, file: &'p File<'p>) -> Observations {
        if self.resolution.program.options.observe.is_none() {
            return Observations::default();
        }
        let mut checker = Checker::new(&self.context, file, file.class);
        for import in &file.tree.imports {
            checker.record_import(import);
        }
        checker.references.into_observations(&mut checker.types)
    }
}

impl<'p> Resolution<'p> {
    /// One for each definition.
    fn outputs_of(&self, file: &File, output_of: impl Fn(DefinitionId) -> Output) -> Vec<Output> {
        let mut outputs: Vec<Output> = file.definitions.iter().map(|_| Output::default()).collect();
        for index in order::callees_first(&file.definitions) {
            if self.is_local(file, index) {
                continue;
            }
            outputs[index] = output_of(DefinitionId { file: file.index, index });
            for (local, members) in mem::take(&mut outputs[index].local_members) {
                outputs[local].members = members;
            }
        }
        outputs
    }

    /// A definition of an anonymous class is checked with the one around it.
    fn is_local(&self, file: &File, index: usize) -> bool {
        !file.anonymous_classes.is_empty() && self.program.is_anonymous(file.definitions[index].class)
    }

    /// Takes a definition through all stages. With `settled`, its member keeps that type.
    pub(crate) fn check(
        &'p self,
        context: &Context<'p>,
        id: DefinitionId,
        settled: Option<&'p Symbol>,
    ) -> (Option<Symbol>, Output) {
        in_progress(context, id, || self.run_stages(context, id, settled))
    }

    /// For a member whose type does not come from its body: its symbol, and whether finding that met an error.
    pub(crate) fn infer_without_body(&'p self, context: &Context<'p>, id: DefinitionId) -> Option<(Symbol, bool)> {
        let (file, definition) = (&self.program.files[id.file], self.program.definition(id));
        in_progress(context, id, || {
            let mut checker = Checker::new(context, file, definition.class);
            Some((expand::infer_without_body(&mut checker, definition)?, checker.problems.has_errors()))
        })
    }

    fn run_stages(
        &'p self,
        context: &Context<'p>,
        id: DefinitionId,
        settled: Option<&'p Symbol>,
    ) -> (Option<Symbol>, Output) {
        let (file, definition) = (&self.program.files[id.file], self.program.definition(id));
        let mut checker = Checker::new(context, file, definition.class);
        let expansion = expand::expand(&mut checker, definition, settled);
        checker.record_definition(definition, expansion.symbol.as_ref());

        let Checker { mut types, mut problems, references, local_members, .. } = checker;
        let members = elaborate::elaborate(&mut types, &mut problems, expansion.members);
        let mut elaborate_local = |(id, members): (DefinitionId, _)| {
            types.enter_class(self.program.definition(id).class);
            (id.index, elaborate::elaborate(&mut types, &mut problems, members))
        };
        let local_members = local_members.into_iter().map(&mut elaborate_local).collect();
        types.enter_class(definition.class);
        problems.merge_repeats_in_definition();
        let mut output = Output { problems, contract: expansion.contract, ..Output::default() };
        if expansion.test.is_none() || self.program.options.include_tests {
            output.members = members;
            output.local_members = local_members;
            output.test = expansion.test;
        }
        output.script = expansion.script.map(|script| script.solve(&mut types, definition.class));
        output.observations = references.into_observations(&mut types);
        (expansion.symbol, output)
    }
}

fn without_marks(mut classes: Vec<xbase_typed::Class>) -> Vec<xbase_typed::Class> {
    classes.iter_mut().for_each(xbase_typed::Class::remove_marks);
    classes
}

fn in_progress<T>(context: &Context, id: DefinitionId, work: impl FnOnce() -> T) -> T {
    context.in_progress.borrow_mut().push(id);
    let outcome = with_stack_for_one_body(work);
    context.in_progress.borrow_mut().pop();
    outcome
}

/// One inferred type may wait for another, to any depth.
#[cfg(not(target_os = "wasi"))]
fn with_stack_for_one_body<T>(work: impl FnOnce() -> T) -> T {
    /// Enough for the deepest tree that the parser lets through, in an optimised build.
    const STACK_FOR_ONE_BODY: usize = 96 << 20;
    /// Little more, since a limit on memory counts all of a stack.
    const FURTHER_STACK: usize = 128 << 20;

    stacker::maybe_grow(STACK_FOR_ONE_BODY, FURTHER_STACK, work)
}

/// WebAssembly has one stack, which its host makes large.
#[cfg(target_os = "wasi")]
fn with_stack_for_one_body<T>(work: impl FnOnce() -> T) -> T {
    work()
}
