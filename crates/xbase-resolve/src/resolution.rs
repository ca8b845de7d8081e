//! Drives the stages over the definitions of a program, in any order and on any threads.

use std::collections::BTreeMap;
use std::mem;
use std::sync::{Mutex, OnceLock, PoisonError};

use xbase_classpath::ClassPath;
use xbase_common::{Diagnostic, Name, Span, name};

use crate::check::{Checker, Context, InferOnDemand};
use crate::elaborate::{self, TypedMembers};
use crate::expand::{self, Script, Test};
use crate::model::{DefinitionId, File, Observe, Options, Program, Symbol, Unit};
use crate::problems::{DeclarationProblem, Problems, Warning};
use crate::queries::Queries;
use crate::references::Observations;
use crate::{declare, flow, order};

/// Enough for the deepest tree that the parser lets through, in an optimised build.
const STACK_FOR_ONE_BODY: usize = 96 << 20;
/// Little more, since a limit on memory counts all of a stack.
const FURTHER_STACK: usize = 128 << 20;

/// A program whose files are declared, and can now be resolved.
pub struct Resolution<'a> {
    program: Program<'a>,
    /// By file and definition.
    progress: Vec<Vec<Progress>>,
    /// Each cycle of inferred types under its first member, so that it is reported once whoever finds it.
    cycles: Mutex<BTreeMap<DefinitionId, Vec<DefinitionId>>>,
}

#[derive(Default)]
struct Progress {
    /// Once the definition is checked: the member that its header left incomplete.
    symbol: OnceLock<Option<Symbol>>,
    /// Waits here if another body needed the symbol first.
    output: Mutex<Option<Output>>,
}

/// What a definition yields, beside its symbol.
#[derive(Default)]
struct Output {
    members: TypedMembers,
    /// Those of the definitions of its anonymous classes, by their indices.
    local_members: Vec<(usize, TypedMembers)>,
    script: Option<Script>,
    test: Option<Test>,
    problems: Problems,
    observations: Observations,
}

/// What one file comes to.
pub struct Resolved {
    /// Meaningful only if no file of the program has an error.
    pub classes: Vec<xbase_typed::Class>,
    pub script: Option<Script>,
    /// Empty without [`Options::include_tests`].
    pub tests: Vec<Test>,
    pub diagnostics: Vec<Diagnostic>,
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
        let progress_of = |file: &File| file.definitions.iter().map(|_| Progress::default()).collect();
        Resolution { progress: program.files.iter().map(progress_of).collect(), program, cycles: Mutex::default() }
    }

    pub fn resolver(&self) -> Resolver<'_> {
        Resolver { resolution: self, context: Context::new(&self.program, self) }
    }
}

impl<'p> Resolver<'p> {
    pub fn resolve(&mut self, unit: usize) -> Resolved {
        self.context.start_file();
        let file = &self.resolution.program.files[unit];
        let mut outputs: Vec<Output> = file.definitions.iter().map(|_| Output::default()).collect();
        for index in order::callees_first(&file.definitions) {
            if self.resolution.is_local(file, index) {
                continue;
            }
            outputs[index] = self.resolution.take_output(&self.context, DefinitionId { file: unit, index });
            for (local, members) in mem::take(&mut outputs[index].local_members) {
                outputs[local].members = members;
            }
        }

        let (mut problems, mut observations) = (file.problems.clone(), self.observe_imports(file));
        let (mut members, mut script, mut tests) = (Vec::new(), None, Vec::new());
        let test_methods: Vec<_> = outputs.iter().map(|output| Some(output.test.as_ref()?.method)).collect();
        for output in outputs {
            members.push(output.members);
            script = script.or(output.script);
            tests.extend(output.test);
            problems.append(output.problems);
            observations.append(output.observations);
        }
        self.resolution.report_cycles(file, &mut problems);
        if !problems.has_errors() {
            for (span, origin) in file.imports.unused() {
                problems.report_from(origin, span, Warning::UnusedImport);
            }
        }
        let method_of = |index: usize| match test_methods[index] {
            Some(test) => Some((test, name!("()V"))),
            None => self.resolution.method_of(DefinitionId { file: unit, index }),
        };
        let classes = elaborate::assemble(&self.context.classes, file, members, method_of);
        if !problems.has_errors() {
            flow::check_class_initialization(&classes, &mut problems);
            for class in &classes {
                flow::check_constructor_calls(class, &mut problems);
            }
        }
        let mut diagnostics = problems.into_diagnostics();
        file.tree.confirm_suspicions(&mut diagnostics);
        Resolved { classes, script, tests, diagnostics, observations }
    }

    /// Checks no more than it takes to say what is at the cursor.
    pub fn observe_cursor(&mut self) -> Observations {
        let program = &self.resolution.program;
        let Some(Observe::Cursor(cursor)) = program.options.observe else { return Observations::default() };
        let file = &program.files[cursor.file];
        let mut observations = self.observe_imports(file);
        for index in file.definitions_at(cursor.offset).filter(|&index| !self.resolution.is_local(file, index)) {
            let (_, output) = self.resolution.check(&self.context, DefinitionId { file: cursor.file, index });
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
    /// A definition of an anonymous class is checked with the one around it.
    fn is_local(&self, file: &File, index: usize) -> bool {
        !file.anonymous_classes.is_empty() && self.program.is_anonymous(file.definitions[index].class)
    }

    /// The name and the descriptor of the method that a checked definition has become.
    fn method_of(&self, id: DefinitionId) -> Option<(Name, Name)> {
        match self.progress[id.file][id.index].symbol.get()? {
            Some(Symbol::Method(method)) => Some((method.name, method.descriptor)),
            _ => None,
        }
    }

    fn take_output(&'p self, context: &Context<'p>, id: DefinitionId) -> Output {
        let progress = &self.progress[id.file][id.index];
        if let Some(output) = progress.output.lock().unwrap_or_else(PoisonError::into_inner).take() {
            return output;
        }
        let (symbol, output) = self.check(context, id);
        progress.symbol.get_or_init(|| symbol);
        output
    }

    fn check(&'p self, context: &Context<'p>, id: DefinitionId) -> (Option<Symbol>, Output) {
        context.in_progress.borrow_mut().push(id);
        // One inferred type may wait for another, to any depth.
        let checked = stacker::maybe_grow(STACK_FOR_ONE_BODY, FURTHER_STACK, || self.run_stages(context, id));
        context.in_progress.borrow_mut().pop();
        checked
    }

    fn run_stages(&'p self, context: &Context<'p>, id: DefinitionId) -> (Option<Symbol>, Output) {
        let (file, definition) = (&self.program.files[id.file], self.program.definition(id));
        let mut checker = Checker::new(context, file, definition.class);
        let expansion = expand::expand(&mut checker, definition);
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
        let mut output = Output { problems, ..Output::default() };
        if expansion.test.is_none() || self.program.options.include_tests {
            output.members = members;
            output.local_members = local_members;
            output.test = expansion.test;
        }
        output.script = expansion.script.map(|script| script.solve(&mut types, definition.class));
        output.observations = references.into_observations(&mut types);
        (expansion.symbol, output)
    }

    fn report_cycles(&self, file: &File, problems: &mut Problems) {
        let name_of = |id: &DefinitionId| match self.program.definition(*id).kind.name() {
            Some(name) if id.file == file.index => name.name.to_string(),
            name => {
                let class = self.program.files[id.file].class.dotted();
                format!("{class}.{}", name.map_or("run", |it| it.name.as_str()))
            }
        };
        let cycles = self.cycles.lock().unwrap_or_else(PoisonError::into_inner);
        for (&first, cycle) in cycles.iter().filter(|(first, _)| first.file == file.index) {
            let span = self.program.definition(first).kind.name().map_or(Span::new(0, 0), |name| name.span);
            problems.report(span, DeclarationProblem::CyclicInference { cycle: cycle.iter().map(name_of).collect() });
        }
    }
}

impl<'p> InferOnDemand<'p> for Resolution<'p> {
    fn infer(&'p self, context: &Context<'p>, id: DefinitionId) -> Option<&'p Symbol> {
        let progress = &self.progress[id.file][id.index];
        if let Some(symbol) = progress.symbol.get() {
            return symbol.as_ref();
        }
        let start = context.in_progress.borrow().iter().position(|&other| other == id);
        if let Some(start) = start {
            let mut cycle = context.in_progress.borrow()[start..].to_vec();
            let first = (0..cycle.len()).min_by_key(|&position| cycle[position])?;
            cycle.rotate_left(first);
            self.cycles.lock().unwrap_or_else(PoisonError::into_inner).entry(cycle[0]).or_insert(cycle);
            return None;
        }
        // Two threads may both get here. They find the same, and waiting for each other could deadlock.
        let (symbol, output) = self.check(context, id);
        *progress.output.lock().unwrap_or_else(PoisonError::into_inner) = Some(output);
        progress.symbol.get_or_init(|| symbol).as_ref()
    }

    fn expand_local(&'p self, checker: &mut Checker<'_, 'p>, id: DefinitionId) -> Option<&'p Symbol> {
        let definition = self.program.definition(id);
        let expansion = expand::expand(checker, definition);
        checker.record_definition(definition, expansion.symbol.as_ref());
        checker.local_members.push((id, expansion.members));
        self.progress[id.file][id.index].symbol.get_or_init(|| expansion.symbol).as_ref()
    }
}
