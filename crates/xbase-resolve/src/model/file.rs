//! A source file as a list of definitions.

use xbase_common::{Edit, Flags, Name, Source, Span};
use xbase_syntax::tree::{self, DeclarationKind, ExprKind, FunctionMode};

use super::{Host, Imports};
use crate::problems::Problems;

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
    /// Those of its imports and of clashes between its declarations.
    pub(crate) problems: Problems,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct DefinitionId {
    pub(crate) file: usize,
    pub(crate) index: usize,
}

/// The unit of checking: a declaration, or several that make one member.
pub(crate) struct Definition<'a> {
    pub(crate) kind: DefinitionKind<'a>,
    /// The class that it adds to.
    pub(crate) class: Name,
    pub(crate) is_private: bool,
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

impl<'a> File<'a> {
    /// Whether the method is one of those that the top-level expressions become.
    pub(crate) fn is_script_method(&self, name: Name, descriptor: Name) -> bool {
        let is_entry_point = if self.is_hosted {
            name == Host::entry_point()
        } else {
            name == "run" && descriptor.starts_with("()")
                || name == "main" && descriptor.starts_with("([Ljava/lang/String;)")
        };
        is_entry_point && self.definitions.last().is_some_and(|last| matches!(last.kind, DefinitionKind::Script))
    }

    /// The definitions that could hold the offset. The script lies between all others.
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

    /// The edit that adds an import after the last one.
    pub(crate) fn import_edit(&self, class: &str) -> Edit {
        let (text, line_end) = (self.source.text(), self.source.line_end());
        let package = self.tree.package.iter().flatten().map(|part| part.span);
        let header_end = package.chain(self.tree.imports.iter().map(|import| import.span)).last().map(|span| span.end);
        let place = match header_end.or(text.starts_with("#!").then_some(0)) {
            Some(end) => text[end as usize..].find(['\r', '\n']).map_or(text.len(), |rest| end as usize + rest),
            None => 0,
        };
        let replacement =
            if place == 0 { format!("import {class}{line_end}") } else { format!("{line_end}import {class}") };
        Edit { span: Span::new(place, place), replacement }
    }
}

impl Definition<'_> {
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
