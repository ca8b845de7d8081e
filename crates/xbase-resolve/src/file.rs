//! A source file as a list of definitions.

use std::sync::{Mutex, OnceLock};

use xbase_classpath::{Field, Method};
use xbase_common::{Diagnostic, Flags, Name, Source, Span};
use xbase_syntax::tree::{self, DeclarationKind, ExprKind, FunctionMode};

use crate::declare::Imports;
use crate::host::Host;
use crate::observations::Observations;
use crate::program::{Script, Test};

pub(crate) struct File<'a> {
    /// Its place among the files of the program.
    pub(crate) index: usize,
    pub(crate) source: &'a Source,
    pub(crate) tree: &'a tree::File,
    /// The class of its functions, fields and script.
    pub(crate) class: Name,
    pub(crate) is_hosted: bool,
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

/// What is checked in one go.
pub(crate) struct Definition<'a> {
    pub(crate) kind: DefinitionKind<'a>,
    /// The class that it adds to.
    pub(crate) class: Name,
    pub(crate) is_private: bool,
    /// Once it is checked: the member that its header left incomplete.
    pub(crate) symbol: OnceLock<Option<Symbol>>,
    /// Waits here if another body needed the symbol first.
    pub(crate) output: Mutex<Option<Output>>,
}

pub(crate) enum DefinitionKind<'a> {
    Function(&'a tree::Function),
    /// All the cases of one name and number of parameters.
    Dispatch(Vec<&'a tree::Function>),
    Field(&'a tree::Variable),
    Record(&'a tree::Record),
    Enum(&'a tree::Enum),
    Alias(&'a tree::Alias),
    Test(&'a tree::Test),
    /// What the file's cached functions share.
    Caches,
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
    /// The private members of the file's class that it uses from another class.
    pub(crate) borrowed: Vec<Name>,
    pub(crate) script: Option<Script>,
    pub(crate) observations: Observations,
    pub(crate) tests: Vec<Test>,
    pub(crate) diagnostics: Vec<Diagnostic>,
}

impl<'a> File<'a> {
    /// Whether the method is one of those that the top-level expressions become.
    pub(crate) fn is_script(&self, name: Name, descriptor: Name) -> bool {
        let is_entry_point = match self.is_hosted {
            true => name == Host::entry_point(),
            false => {
                name == "run" && descriptor.starts_with("()")
                    || name == "main" && descriptor.starts_with("([Ljava/lang/String;)")
            }
        };
        is_entry_point && self.definitions.last().is_some_and(|last| matches!(last.kind, DefinitionKind::Script))
    }

    /// Whether the name is written there. Generated code borrows the spans of other names.
    pub(crate) fn spells(&self, span: Span, name: Name) -> bool {
        self.source.slice(span).trim_start_matches('^') == name.as_str()
    }

    /// Those that could hold the offset. The script lies between all others.
    pub(crate) fn definitions_at(&self, offset: u32) -> impl Iterator<Item = usize> {
        let declaration = self.tree.declarations.iter().find(|declaration| declaration.span.touches(offset));
        let is_inside = move |name: Span| declaration.is_some_and(|declaration| declaration.span.touches(name.start));
        (0..self.definitions.len()).filter(move |&index| match &self.definitions[index].kind {
            DefinitionKind::Script => declaration.is_none_or(|declaration| declaration.span.end == offset),
            DefinitionKind::Dispatch(cases) => cases.iter().any(|case| is_inside(case.name.span)),
            DefinitionKind::Test(test) => is_inside(test.name_span),
            other => other.name().is_some_and(|name| is_inside(name.span)),
        })
    }

    pub(crate) fn cached_functions(&self) -> impl Iterator<Item = &'a tree::Function> + use<'a> {
        self.tree.declarations.iter().filter_map(|declaration| match &declaration.kind {
            DeclarationKind::Function(function)
                if matches!(function.mode, FunctionMode::Cached | FunctionMode::Create(_)) =>
            {
                Some(&**function)
            }
            _ => None,
        })
    }

    /// The static fields of a class in the order in which they are set, by their names.
    pub(crate) fn fields_of(&self, class: Name) -> impl Iterator<Item = tree::Identifier> {
        self.definitions.iter().filter(move |definition| definition.class == class).flat_map(|definition| {
            let (field, constants) = match definition.kind {
                DefinitionKind::Field(field) => (Some(field.name), &[][..]),
                DefinitionKind::Enum(enumeration) => (None, &enumeration.constants[..]),
                _ => (None, &[][..]),
            };
            field.into_iter().chain(constants.iter().map(|constant| constant.name))
        })
    }

    pub(crate) fn is_literal_field(&self, name: Name) -> bool {
        self.definitions.iter().any(|definition| match definition.kind {
            DefinitionKind::Field(tree::Variable { name: own, value: Some(value), .. }) => {
                own.name == name && matches!(value.kind, ExprKind::Literal(_))
            }
            _ => false,
        })
    }

    pub(crate) fn script_variable_named(&self, name: Name) -> Option<Span> {
        self.tree.script.iter().find_map(|step| match &step.kind {
            ExprKind::Variable(variable) if variable.name.name == name => Some(variable.name.span),
            _ => None,
        })
    }

    /// The end of the line after which a new import belongs, or zero for the start of the file.
    pub(crate) fn place_for_import(&self) -> usize {
        let (text, package) = (self.source.text(), self.tree.package.iter().flatten().map(|part| part.span));
        let header =
            package.chain(self.tree.imports.iter().map(|import| import.span)).last().map(|span| span.end as usize);
        let last = header.or(text.starts_with("#!").then_some(0));
        last.map_or(0, |end| text[end..].find(['\r', '\n']).map_or(text.len(), |rest| end + rest))
    }
}

impl<'a> Definition<'a> {
    pub(crate) fn new(kind: DefinitionKind<'a>, class: Name, is_private: bool) -> Self {
        Definition { kind, class, is_private, symbol: OnceLock::new(), output: Mutex::default() }
    }

    pub(crate) fn flags(&self) -> Flags {
        Flags::STATIC | if self.is_private { Flags::PRIVATE } else { Flags::PUBLIC }
    }
}

impl DefinitionKind<'_> {
    pub(crate) fn name(&self) -> Option<tree::Identifier> {
        match self {
            DefinitionKind::Function(function) => Some(function.name),
            DefinitionKind::Dispatch(cases) => Some(cases[0].name),
            DefinitionKind::Field(field) => Some(field.name),
            DefinitionKind::Record(record) => Some(record.name),
            DefinitionKind::Enum(enumeration) => Some(enumeration.name),
            DefinitionKind::Alias(alias) => Some(alias.name),
            DefinitionKind::Test(_) | DefinitionKind::Caches | DefinitionKind::Script => None,
        }
    }

    pub(crate) fn is_type(&self) -> bool {
        matches!(self, DefinitionKind::Record(_) | DefinitionKind::Enum(_) | DefinitionKind::Alias(_))
    }
}
