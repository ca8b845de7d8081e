//! The files that are compiled together, and what they share.

use std::collections::BTreeMap;
use std::sync::{Mutex, OnceLock, PoisonError};

use rustc_hash::{FxHashMap, FxHashSet};
use xbase_classpath::{Catalog, Class, ClassPath, Field, LoadError, Method};
use xbase_common::{Diagnostic, Name, Source, Span};
use xbase_syntax::tree;

use crate::classes::{Classes, Member, parameter_part};
use crate::declare;
use crate::file::{Definition, DefinitionId, DefinitionKind, File, Output, Symbol};
use crate::host::{Host, Kept};
use crate::observations::{Observations, Observe, Target};
use crate::{check, codes, order, repeats};

/// Enough for the deepest tree that the parser lets through.
const STACK_FOR_ONE_BODY: usize = 256 << 20;

#[derive(Clone, Copy)]
pub struct Unit<'a> {
    pub source: &'a Source,
    pub tree: &'a tree::File,
}

#[derive(Clone, Debug, Default)]
pub struct Options {
    /// Whether `test` blocks become methods. They are checked either way.
    pub include_tests: bool,
    /// For a program of one file that an application embeds.
    pub host: Option<Host>,
    /// Diagnostics then suggest no names.
    pub observe: Option<Observe>,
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

#[derive(Clone, Debug)]
pub struct Script {
    pub class: Name,
    /// In simple names: `ArrayList<String>`.
    pub type_name: String,
    /// With a host, the type of its value if it has one.
    pub value: Option<Kept>,
    /// The variables that it keeps for its host, each with its name and whether it is a `var`.
    pub kept: Vec<(Name, bool, Kept)>,
}

/// A `test` block, which has become a public static method without parameters.
#[derive(Clone, Debug)]
pub struct Test {
    pub name: String,
    pub class: Name,
    pub method: Name,
    pub span: Span,
}

/// Once declared, its files can be resolved in any order and on any threads.
pub struct Program<'a> {
    pub(crate) class_path: &'a ClassPath,
    pub(crate) options: Options,
    pub(crate) files: Vec<File<'a>>,
    pub(crate) declared: FxHashMap<Name, Class>,
    pub(crate) packages: FxHashSet<&'static str>,
    /// The members whose symbols only their bodies can complete, by class, name and provisional descriptor.
    pub(crate) incomplete: FxHashMap<[Name; 3], DefinitionId>,
    pub(crate) aliases: FxHashMap<Name, DefinitionId>,
    /// The constrained types of methods' parameters, by class, name and the parameters' part of the descriptor.
    pub(crate) constraints: FxHashMap<(Name, Name, &'static str), Vec<Option<Name>>>,
    /// While observing: where members are declared, as for `constraints`, and classes, under an empty name.
    pub(crate) places: FxHashMap<(Name, Name, &'static str), Target>,
    /// Each circle of inferred types under its first member, so that it is reported once whoever finds it.
    circles: Mutex<BTreeMap<DefinitionId, Vec<DefinitionId>>>,
    declared_names: OnceLock<Catalog>,
}

/// One thread's means to resolve files. What it learns of classes for one file serves the next.
pub struct Resolver<'p> {
    classes: Classes<'p>,
}

impl Resolver<'_> {
    pub fn resolve(&mut self, unit: usize) -> Resolved {
        self.classes.start_file();
        self.classes.program.resolve(&self.classes, unit)
    }

    /// Checks no more than it takes to say what is at the cursor.
    pub fn observe_cursor(&mut self) -> Observations {
        let program = self.classes.program;
        let Some(cursor) = program.options.observe.and_then(|observe| observe.cursor) else {
            return Observations::default();
        };
        let file = &program.files[cursor.file];
        let mut observations = program.observe_imports(&self.classes, file);
        for index in file.definitions_at(cursor.offset) {
            let (_, mut output) = program.check(&self.classes, DefinitionId { file: cursor.file, index });
            observations.append(&mut output.observations);
        }
        observations.sort();
        observations
    }
}

impl<'a> Program<'a> {
    pub fn declare(class_path: &'a ClassPath, units: &[Unit<'a>], options: Options) -> Program<'a> {
        let mut program = Program {
            class_path,
            options,
            aliases: FxHashMap::default(),
            constraints: FxHashMap::default(),
            places: FxHashMap::default(),
            files: Vec::new(),
            declared: FxHashMap::default(),
            packages: FxHashSet::default(),
            incomplete: FxHashMap::default(),
            circles: Mutex::default(),
            declared_names: OnceLock::new(),
        };
        declare::declare(&mut program, units);
        program
    }

    pub fn resolver(&self) -> Resolver<'_> {
        Resolver { classes: Classes::new(self) }
    }

    fn resolve<'p>(&'p self, classes: &Classes<'p>, unit: usize) -> Resolved {
        let file = &self.files[unit];
        let (mut diagnostics, mut script, mut tests) = (file.diagnostics.clone(), None, Vec::new());
        let mut observations = self.observe_imports(classes, file);
        let mut outputs: Vec<Output> = file.definitions.iter().map(|_| Output::default()).collect();
        for index in order::callees_first(&file.definitions) {
            let definition = &file.definitions[index];
            let waiting = definition.output.lock().unwrap_or_else(PoisonError::into_inner).take();
            outputs[index] = waiting.unwrap_or_else(|| {
                let (symbol, output) = self.check(classes, DefinitionId { file: unit, index });
                definition.symbol.get_or_init(|| symbol);
                output
            });
        }
        for output in &mut outputs {
            repeats::merge_in_body(&mut output.diagnostics);
            diagnostics.append(&mut output.diagnostics);
            tests.append(&mut output.tests);
            script = script.or(output.script.take());
            observations.append(&mut output.observations);
        }
        diagnostics.extend(self.circles_in(unit));
        if !diagnostics.iter().any(Diagnostic::is_error) {
            diagnostics.extend(file.imports.unused());
        }
        repeats::merge_in_file(&mut diagnostics);
        diagnostics.dedup();
        observations.sort();
        Resolved { classes: declare::assemble(classes, file, outputs), script, tests, diagnostics, observations }
    }

    fn observe_imports<'p>(&'p self, classes: &Classes<'p>, file: &'p File<'p>) -> Observations {
        self.options.observe.map(|_| check::observe_imports(classes, file)).unwrap_or_default()
    }

    fn check<'p>(&'p self, classes: &Classes<'p>, id: DefinitionId) -> (Option<Symbol>, Output) {
        classes.inferring.borrow_mut().push(id);
        // One inferred type may wait for another, to any depth.
        let checked = stacker::maybe_grow(STACK_FOR_ONE_BODY, 4 * STACK_FOR_ONE_BODY, || {
            check::definition(classes, &self.files[id.file], self.definition(id))
        });
        classes.inferring.borrow_mut().pop();
        checked
    }

    pub(crate) fn class(&self, name: Name) -> Result<Option<&Class>, LoadError> {
        self.declared.get(&name).map_or_else(|| self.class_path.class(name), |class| Ok(Some(class)))
    }

    pub(crate) fn has_package(&self, package: &str) -> bool {
        self.packages.contains(package) || self.class_path.has_package(package)
    }

    pub(crate) fn alias(&self, class: Name) -> Option<(&File<'a>, &'a tree::Alias)> {
        let id = *self.aliases.get(&class)?;
        let DefinitionKind::Alias(alias) = self.definition(id).kind else { return None };
        Some((&self.files[id.file], alias))
    }

    /// Known only for a method in the sources.
    pub(crate) fn parameter_constraints(&self, owner: Name, method: &Method) -> &[Option<Name>] {
        self.constraints.get(&(owner, method.name, parameter_part(method))).map_or(&[], Vec::as_slice)
    }

    /// Searching for similar names is slow, and whoever asks for observations does not read the diagnostics.
    pub(crate) fn wants_suggestions(&self) -> bool {
        self.options.observe.is_none()
    }

    /// The internal names that start so. Slow the first time, so only for suggestions.
    pub(crate) fn class_names(&self, prefix: &str) -> impl Iterator<Item = &str> {
        let declared =
            self.declared_names.get_or_init(|| Catalog::new(self.declared.keys().map(Name::to_string).collect()));
        declared
            .starting_with(prefix)
            .iter()
            .chain(self.class_path.class_names().starting_with(prefix))
            .map(String::as_str)
    }

    fn definition(&self, id: DefinitionId) -> &Definition<'a> {
        &self.files[id.file].definitions[id.index]
    }

    /// The symbol with its inferred type. Absent if that depends on the body that asks.
    fn complete<'p>(&'p self, classes: &Classes<'p>, id: DefinitionId) -> Option<&'p Symbol> {
        let definition = self.definition(id);
        if let Some(symbol) = definition.symbol.get() {
            return symbol.as_ref();
        }
        let start = classes.inferring.borrow().iter().position(|&other| other == id);
        if let Some(start) = start {
            let mut circle = classes.inferring.borrow()[start..].to_vec();
            let first = (0..circle.len()).min_by_key(|&position| circle[position])?;
            circle.rotate_left(first);
            self.circles.lock().unwrap_or_else(PoisonError::into_inner).entry(circle[0]).or_insert(circle);
            return None;
        }
        // Two threads may both get here. They find the same, and waiting for each other could deadlock.
        let (symbol, output) = self.check(classes, id);
        *definition.output.lock().unwrap_or_else(PoisonError::into_inner) = Some(output);
        definition.symbol.get_or_init(|| symbol).as_ref()
    }

    fn circles_in(&self, unit: usize) -> Vec<Diagnostic> {
        let circles = self.circles.lock().unwrap_or_else(PoisonError::into_inner);
        let name = |id: &DefinitionId| match self.definition(*id).kind.name() {
            Some(name) if id.file == unit => format!("`{}`", name.name),
            name => format!(
                "`{}.{}`",
                self.files[id.file].class.replace('/', "."),
                name.map_or("run", |it| it.name.as_str())
            ),
        };
        let here = circles.iter().filter(|(first, _)| first.file == unit);
        here.map(|(first, circle)| {
            let kind = &self.definition(*first).kind;
            let span = kind.name().map_or(Span::default(), |name| name.span);
            let route: Vec<String> = circle.iter().chain([first]).map(name).collect();
            Diagnostic::new(codes::CIRCULAR_INFERENCE, span, format!("the type of {} depends on itself", name(first)))
                .note(route.join(" needs "))
                .help("write the type before the name")
        })
        .collect()
    }
}

impl<'p> Classes<'p> {
    pub(crate) fn complete_method(&self, member: Member<'p, Method>) -> Option<&'p Method> {
        match self.program.incomplete.get(&[member.owner.name, member.symbol.name, member.symbol.descriptor]) {
            None => Some(member.symbol),
            Some(&id) => match self.program.complete(self, id)? {
                Symbol::Method(method) => Some(method),
                Symbol::Field(_) => None,
            },
        }
    }

    pub(crate) fn complete_field(&self, member: Member<'p, Field>) -> Option<&'p Field> {
        match self.program.incomplete.get(&[member.owner.name, member.symbol.name, member.symbol.descriptor]) {
            None => Some(member.symbol),
            Some(&id) => match self.program.complete(self, id)? {
                Symbol::Field(field) => Some(field),
                Symbol::Method(_) => None,
            },
        }
    }
}
