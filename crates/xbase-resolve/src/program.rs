//! The files that are compiled together, and what they share.

use std::collections::BTreeMap;
use std::sync::{Mutex, OnceLock, PoisonError};

use rustc_hash::{FxHashMap, FxHashSet};
use xbase_classpath::{Class, ClassPath, Field, LoadError, Method};
use xbase_common::{Diagnostic, Flags, Name, Source, Span};
use xbase_syntax::tree;

use crate::classes::{Classes, Member};
use crate::declare::{self, Imports};
use crate::{check, codes};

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
}

/// What one file comes to.
pub struct Resolved {
    /// Meaningful only if no file of the program has an error.
    pub classes: Vec<xbase_typed::Class>,
    pub script: Option<Script>,
    pub diagnostics: Vec<Diagnostic>,
}

#[derive(Clone, Debug)]
pub struct Script {
    pub class: Name,
    /// In simple names: `ArrayList<String>`.
    pub type_name: String,
}

/// Once declared, its files can be resolved in any order and on any threads.
pub struct Program<'a> {
    pub(crate) class_path: &'a ClassPath,
    pub(crate) files: Vec<File<'a>>,
    pub(crate) declared: FxHashMap<Name, Class>,
    pub(crate) packages: FxHashSet<&'static str>,
    /// The members whose symbols only their bodies can complete, by class, name and provisional descriptor.
    pub(crate) incomplete: FxHashMap<[Name; 3], DefinitionId>,
    /// Each circle of inferred types under its first member, so that it is reported once whoever finds it.
    circles: Mutex<BTreeMap<DefinitionId, Vec<DefinitionId>>>,
    class_names: OnceLock<Vec<String>>,
}

pub(crate) struct File<'a> {
    pub(crate) source: &'a Source,
    pub(crate) tree: &'a tree::File,
    pub(crate) class: Name,
    pub(crate) imports: Imports,
    pub(crate) definitions: Vec<Definition<'a>>,
    /// Those of its header.
    pub(crate) diagnostics: Vec<Diagnostic>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct DefinitionId {
    pub(crate) file: usize,
    pub(crate) index: usize,
}

/// Something with a body to check.
pub(crate) struct Definition<'a> {
    pub(crate) kind: DefinitionKind<'a>,
    is_private: bool,
    symbol: OnceLock<Symbol>,
    /// Waits here if another body needed the symbol first.
    output: Mutex<Option<Output>>,
}

#[derive(Clone, Copy)]
pub(crate) enum DefinitionKind<'a> {
    Function(&'a tree::Function),
    Field(&'a tree::Variable),
    Script,
}

#[derive(Clone)]
pub(crate) enum Symbol {
    Method(Method),
    Field(Field),
}

/// What checking a definition yields, beside its symbol.
#[derive(Default)]
pub(crate) struct Output {
    pub(crate) fields: Vec<xbase_typed::Field>,
    pub(crate) methods: Vec<xbase_typed::Method>,
    /// Its share of the static initialiser, which uses no variables.
    pub(crate) initializer: Vec<xbase_typed::Expr>,
    pub(crate) script_type: Option<String>,
    pub(crate) diagnostics: Vec<Diagnostic>,
}

impl<'a> Program<'a> {
    pub fn declare(class_path: &'a ClassPath, units: &[Unit<'a>], _options: Options) -> Program<'a> {
        let mut program = Program {
            class_path,
            files: Vec::new(),
            declared: FxHashMap::default(),
            packages: FxHashSet::default(),
            incomplete: FxHashMap::default(),
            circles: Mutex::default(),
            class_names: OnceLock::new(),
        };
        declare::declare(&mut program, units);
        program
    }

    pub fn resolve(&self, unit: usize) -> Resolved {
        let classes = Classes::new(self);
        let file = &self.files[unit];
        let mut output = Output { diagnostics: file.diagnostics.clone(), ..Output::default() };
        for (index, definition) in file.definitions.iter().enumerate() {
            let waiting = definition.output.lock().unwrap_or_else(PoisonError::into_inner).take();
            output.append(waiting.unwrap_or_else(|| {
                let (symbol, output) = self.check(&classes, DefinitionId { file: unit, index });
                definition.symbol.get_or_init(|| symbol);
                output
            }));
        }
        let mut diagnostics = std::mem::take(&mut output.diagnostics);
        diagnostics.extend(self.circles_in(unit));
        if !diagnostics.iter().any(Diagnostic::is_error) {
            diagnostics.extend(file.imports.unused());
        }
        diagnostics.sort_by_key(|diagnostic| diagnostic.span.start);
        diagnostics.dedup();
        let script = output.script_type.take().map(|type_name| Script { class: file.class, type_name });
        Resolved { classes: declare::assemble(&classes, file, output), script, diagnostics }
    }

    fn check<'p>(&'p self, classes: &Classes<'p>, id: DefinitionId) -> (Symbol, Output) {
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

    /// Slow the first time, so only for suggestions.
    pub(crate) fn class_names(&self) -> &[String] {
        self.class_names.get_or_init(|| {
            let mut names = self.class_path.class_names();
            names.extend(self.files.iter().map(|file| file.class.to_string()));
            names
        })
    }

    fn definition(&self, id: DefinitionId) -> &Definition<'a> {
        &self.files[id.file].definitions[id.index]
    }

    /// The symbol with its inferred type. Absent if that depends on the body that asks.
    fn complete<'p>(&'p self, classes: &Classes<'p>, id: DefinitionId) -> Option<&'p Symbol> {
        let definition = self.definition(id);
        if let Some(symbol) = definition.symbol.get() {
            return Some(symbol);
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
        Some(definition.symbol.get_or_init(|| symbol))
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
            let kind = self.definition(*first).kind;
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

impl<'a> Definition<'a> {
    pub(crate) fn new(kind: DefinitionKind<'a>, is_private: bool) -> Self {
        Definition { kind, is_private, symbol: OnceLock::new(), output: Mutex::default() }
    }

    pub(crate) fn flags(&self) -> Flags {
        Flags::STATIC | if self.is_private { Flags::PRIVATE } else { Flags::PUBLIC }
    }
}

impl File<'_> {
    /// Whether the method is one of those that the top-level expressions become.
    pub(crate) fn is_script(&self, name: Name, descriptor: Name) -> bool {
        (name == "run" && descriptor.starts_with("()")
            || name == "main" && descriptor.starts_with("([Ljava/lang/String;)"))
            && self.definitions.last().is_some_and(|last| matches!(last.kind, DefinitionKind::Script))
    }

    pub(crate) fn field_named(&self, name: Name) -> Option<Span> {
        self.definitions.iter().find_map(|definition| match definition.kind {
            DefinitionKind::Field(field) if field.name.name == name => Some(field.name.span),
            _ => None,
        })
    }

    pub(crate) fn script_variable_named(&self, name: Name) -> Option<Span> {
        self.tree.script.iter().find_map(|step| match &step.kind {
            tree::ExprKind::Variable(variable) if variable.name.name == name => Some(variable.name.span),
            _ => None,
        })
    }

    /// The end of the line after which a new import belongs, or zero for the start of the file.
    pub(crate) fn place_for_import(&self) -> usize {
        let (text, package) = (self.source.text(), self.tree.package.iter().flatten().map(|part| part.span));
        let header =
            package.chain(self.tree.imports.iter().map(|import| import.span)).last().map(|span| span.end as usize);
        let last = header.or(text.starts_with("#!").then_some(0));
        last.map_or(0, |end| text[end..].find('\n').map_or(text.len(), |rest| end + rest))
    }
}

impl DefinitionKind<'_> {
    pub(crate) fn name(self) -> Option<tree::Identifier> {
        match self {
            DefinitionKind::Function(function) => Some(function.name),
            DefinitionKind::Field(field) => Some(field.name),
            DefinitionKind::Script => None,
        }
    }
}

impl Output {
    fn append(&mut self, other: Output) {
        self.fields.extend(other.fields);
        self.methods.extend(other.methods);
        self.initializer.extend(other.initializer);
        self.diagnostics.extend(other.diagnostics);
        self.script_type = self.script_type.take().or(other.script_type);
    }
}
