//! A source file as a list of definitions.

use rustc_hash::FxHashMap;
use xbase_common::{Dialect, Edit, Flags, Name, Purity, Source, Span};
use xbase_syntax::tree::{self, ExprKind, FunctionMode, Modifier};

use super::{Generated, Host, Imports, Numbered, PlacedReaction};
use crate::problems::Problems;

pub(crate) struct File<'a> {
    /// Its place among the files of the program.
    pub(crate) index: usize,
    pub(crate) source: &'a Source,
    pub(crate) dialect: &'static Dialect,
    pub(crate) tree: &'a tree::File,
    /// The class of its functions, fields and script.
    pub(crate) class: Name,
    pub(crate) is_hosted: bool,
    pub(crate) has_script: bool,
    /// The class whose fields stand for a host's free names, if there are any.
    pub(crate) host_names: Option<Name>,
    /// By the offset of the type after their `new`.
    pub(crate) anonymous_classes: FxHashMap<u32, Name>,
    pub(crate) imports: Imports,
    pub(crate) definitions: Vec<Definition<'a>>,
    /// The indices of the definitions of each class, in order.
    pub(crate) by_class: FxHashMap<Name, Vec<usize>>,
    /// Those of its imports and of clashes between its declarations.
    pub(crate) problems: Problems,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct DefinitionId {
    pub(crate) file: usize,
    pub(crate) index: usize,
}

/// The unit of checking: a declaration, or several that make one member.
pub(crate) struct Definition<'a> {
    pub(crate) kind: DefinitionKind<'a>,
    /// The class that it adds to. For a type, that type.
    pub(crate) class: Name,
    pub(crate) flags: Flags,
    /// One for each case of a dispatcher, and none for what the compiler adds.
    pub(crate) declarations: Vec<&'a tree::Declaration>,
    /// It stands in the body of a type.
    pub(crate) is_member: bool,
}

pub(crate) enum DefinitionKind<'a> {
    Function(&'a tree::Function),
    /// All the cases of one name and number of parameters.
    Dispatch(Vec<&'a tree::Function>),
    /// A case of a `dispatch` function that is a method of its own, with the index of its dispatcher.
    OverridableCase(&'a tree::Function, usize),
    /// The method that chooses among such cases, and among those that its class inherits.
    Dispatcher(Vec<&'a tree::Function>),
    Field(&'a tree::Variable),
    Constructor(&'a tree::Function),
    /// With the name of its class.
    DefaultConstructor(Span),
    /// Of an annotation type.
    Element(&'a tree::Variable),
    Class(&'a tree::Class),
    Anonymous(&'a tree::New),
    Record(&'a tree::Record),
    Enum(&'a tree::Enum),
    Alias(&'a tree::Alias),
    Test(&'a tree::Test),
    Machine(&'a tree::Machine),
    Event(Numbered<&'a tree::Function>),
    Reaction(PlacedReaction<'a>),
    /// Of a machine's field, with its own name.
    Getter(tree::Identifier, &'a tree::Variable),
    /// What a class's cached functions share.
    Caches,
    /// With the index of its entry point, since a host may have several.
    Script(usize),
    /// By an annotation. It has a declaration only if it fills in an empty constructor.
    Generated(Generated),
}

impl<'a> File<'a> {
    /// Whether the method is one of those that the top-level expressions become.
    pub(crate) fn is_script_method(&self, name: Name, descriptor: Name) -> bool {
        let is_entry_point = if self.is_hosted {
            name.starts_with(Host::entry_point(0).as_str()) && descriptor.starts_with("(Ljava/util/Map;)")
        } else {
            name == "run" && descriptor.starts_with("()")
                || name == "main" && descriptor.starts_with("([Ljava/lang/String;)")
        };
        is_entry_point && self.has_script
    }

    /// The definitions that could hold the offset. The script lies between all others.
    pub(crate) fn definitions_at(&self, offset: u32) -> impl Iterator<Item = usize> {
        let outermost = self.tree.declarations.iter().find(|declaration| declaration.span.touches(offset));
        (0..self.definitions.len()).filter(move |&index| match &self.definitions[index] {
            Definition { kind: DefinitionKind::Script(_), .. } => outermost.is_none_or(|it| it.span.end == offset),
            other => other.declarations.iter().any(|declaration| declaration.span.touches(offset)),
        })
    }

    pub(crate) fn indices_in(&self, class: Name) -> impl Iterator<Item = usize> {
        self.by_class.get(&class).into_iter().flatten().copied()
    }

    fn definitions_in(&self, class: Name) -> impl Iterator<Item = &Definition<'a>> {
        self.indices_in(class).map(|index| &self.definitions[index])
    }

    /// Each with whether it is static.
    pub(crate) fn cached_functions(&self, class: Name) -> impl Iterator<Item = (&'a tree::Function, bool)> {
        self.definitions_in(class).filter_map(|definition| match definition.kind {
            DefinitionKind::Function(
                function @ tree::Function { mode: FunctionMode::Cached | FunctionMode::Create { .. }, .. },
            ) => Some((function, definition.flags.contains(Flags::STATIC))),
            _ => None,
        })
    }

    /// The static fields of a class in the order in which they are set, by their names.
    pub(crate) fn fields_of(&self, class: Name) -> impl Iterator<Item = tree::Identifier> {
        self.definitions_in(class).flat_map(|definition| {
            let (field, constants) = match definition.kind {
                DefinitionKind::Field(field) if !definition.has_instance() => (Some(field.name), &[][..]),
                DefinitionKind::Enum(enumeration) => (None, &enumeration.constants[..]),
                _ => (None, &[][..]),
            };
            field.into_iter().chain(constants.iter().map(|constant| constant.name))
        })
    }

    /// In the order in which they are set.
    pub(crate) fn instance_fields_of(&self, class: Name) -> impl Iterator<Item = &'a tree::Variable> {
        self.definitions_in(class).filter_map(|definition| match definition.kind {
            DefinitionKind::Field(field) if definition.has_instance() => Some(field),
            _ => None,
        })
    }

    /// The `var`s of a machine, in the order of their numbers.
    pub(crate) fn machine_variables(&self, class: Name) -> impl Iterator<Item = Name> {
        self.instance_fields_of(class).filter(|field| field.mutable).map(|field| field.name.name)
    }

    /// The final instance fields that each constructor must set.
    pub(crate) fn blank_final_fields(&self, class: Name) -> impl Iterator<Item = tree::Identifier> {
        let final_ones = self.definitions_in(class).filter(|it| it.flags.contains(Flags::FINAL) && it.has_instance());
        final_ones.filter_map(|definition| match definition.kind {
            DefinitionKind::Field(field) if field.value.is_none() => Some(field.name),
            _ => None,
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
            ExprKind::Variable(variable) => variable.names().iter().find(|it| it.name == name).map(|it| it.span),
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

impl<'a> Definition<'a> {
    /// Whether its code sees the type parameters of its class.
    pub(crate) fn has_instance(&self) -> bool {
        self.kind.is_type() || !self.flags.contains(Flags::STATIC)
    }

    pub(crate) fn is_override(&self) -> bool {
        self.declarations.iter().any(|declaration| declaration.modifiers.has(Modifier::Override))
    }

    /// The strictest that any of its declarations has.
    pub(crate) fn purity(&self) -> Option<Purity> {
        self.declarations.iter().flat_map(|declaration| declaration.modifiers.iter()).filter_map(Modifier::purity).min()
    }

    /// Whether its header may depend on the methods that its class inherits.
    pub(crate) fn inherits_header(&self) -> bool {
        match self.kind {
            DefinitionKind::Function(function) => self.is_override() && function.result.is_none(),
            DefinitionKind::Dispatch(_) => self.has_instance(),
            DefinitionKind::OverridableCase(function, _) => function.result.is_none(),
            DefinitionKind::Dispatcher(_) => true,
            _ => false,
        }
    }

    /// Whether it is a `create` function whose result is the type of some other expression than a `new`.
    pub(crate) fn creates_inferred_object(&self) -> bool {
        match &self.kind {
            DefinitionKind::Function(tree::Function {
                mode: FunctionMode::Create { object, .. },
                result: None,
                ..
            }) => !matches!(object.kind, ExprKind::New(_)),
            _ => false,
        }
    }

    /// Its field, if that is part of an object's value.
    pub(crate) fn data_field(&self) -> Option<&'a tree::Variable> {
        match self.kind {
            DefinitionKind::Field(field) if !self.flags.intersects(Flags::STATIC | Flags::TRANSIENT) => Some(field),
            _ => None,
        }
    }

    /// Those of its first declaration.
    pub(crate) fn annotations(&self) -> &'a [tree::Annotation] {
        self.declarations.first().map_or(&[], |declaration| &declaration.annotations)
    }
}

impl DefinitionKind<'_> {
    pub(crate) fn name(&self) -> Option<tree::Identifier> {
        match self {
            DefinitionKind::Function(function) | DefinitionKind::Constructor(function) => Some(function.name),
            DefinitionKind::OverridableCase(function, _) => Some(function.name),
            DefinitionKind::Dispatch(cases) | DefinitionKind::Dispatcher(cases) => Some(cases[0].name),
            DefinitionKind::Field(field) | DefinitionKind::Element(field) => Some(field.name),
            DefinitionKind::Class(class) => Some(class.name),
            DefinitionKind::Record(record) => Some(record.name),
            DefinitionKind::Enum(enumeration) => Some(enumeration.name),
            DefinitionKind::Alias(alias) => Some(alias.name),
            DefinitionKind::Generated(generated) => Some(generated.name),
            DefinitionKind::Machine(machine) => Some(machine.name),
            DefinitionKind::Event(event) => Some(event.item.name),
            DefinitionKind::Getter(name, _) => Some(*name),
            DefinitionKind::DefaultConstructor(_) | DefinitionKind::Anonymous(_) | DefinitionKind::Reaction(_) => None,
            DefinitionKind::Test(_) | DefinitionKind::Caches | DefinitionKind::Script(_) => None,
        }
    }

    pub(crate) fn is_type(&self) -> bool {
        use DefinitionKind::{Alias, Anonymous, Class, Enum, Machine, Record};
        matches!(self, Class(_) | Anonymous(_) | Record(_) | Enum(_) | Alias(_) | Machine(_))
    }

    pub(crate) fn is_function(&self) -> bool {
        use DefinitionKind::{Dispatch, Dispatcher, Function, Generated, OverridableCase};
        matches!(self, Function(_) | Dispatch(_) | OverridableCase(..) | Dispatcher(_) | Generated(_))
    }
}
