//! Sorts a file's declarations into definitions, and enters the names of the classes that will hold them.

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;
use xbase_classpath::{Class, ClassSignature, Field, TypeArgument, TypeParameter, TypeSignature};
use xbase_common::{Flags, Name, Origin, Primitive, Span, name};
use xbase_syntax::tree::{self, DeclarationKind, FunctionMode};

use super::base_field;
use crate::model::{Definition, DefinitionId, DefinitionKind, File, Imports, Place, Program, Unit, object};
use crate::problems::{DeclarationProblem, Problems};

/// The internal names that a file takes in any program.
pub fn declared_classes(unit: &Unit) -> Vec<Name> {
    let mut classes: Vec<Name> = outline(unit, 0, false).definitions.iter().map(|it| it.class).collect();
    classes.sort_unstable();
    classes.dedup();
    classes
}

pub(super) fn enter_file<'a>(program: &mut Program<'a>, unit: &Unit<'a>) {
    let mut file = outline(unit, program.files.len(), program.options.host.is_some());
    if let Some([root, ..]) = unit.tree.package.as_deref()
        && root.name == "java"
    {
        file.problems.report(root.span, DeclarationProblem::ReservedPackage);
    }

    // A type that is named like its file also holds the file's functions, fields and script.
    let mut has_own_class = false;
    for (index, definition) in file.definitions.iter().enumerate() {
        let Some(name) = definition.kind.name().filter(|_| definition.kind.is_type()) else { continue };
        has_own_class |= definition.class == file.class;
        let place = Place { file: file.index, span: name.span, origin: Origin::Source };
        let is_entered = enter_class(program, type_class(definition), place, &mut file.problems);
        if is_entered && matches!(definition.kind, DefinitionKind::Alias(_)) {
            program.aliases.insert(definition.class, DefinitionId { file: file.index, index });
        }
        if Primitive::from_keyword(&name.name).is_some() || name.name == "void" {
            file.problems.report(name.span, DeclarationProblem::NamedLikePrimitive { name: name.name });
        }
    }

    let start_of_file = Place { file: file.index, span: Span::new(0, 0), origin: Origin::Synthetic };
    if !file.definitions.iter().any(|definition| definition.class == file.class) {
        // A file of nothing but types leaves its name free. The class that stands in is never generated.
        file.class = Name::new(&format!("{}$-{}", file.class, file.index));
        enter_class(program, empty_class(file.class, Flags::empty()), start_of_file, &mut file.problems);
    } else if !has_own_class {
        enter_class(program, empty_class(file.class, Flags::PUBLIC), start_of_file, &mut file.problems);
    }
    program.packages.insert(file.class.package());
    program.files.push(file);
}

fn outline<'a>(unit: &Unit<'a>, index: usize, is_hosted: bool) -> File<'a> {
    let package: String = unit.tree.package.iter().flatten().map(|part| format!("{}/", part.name)).collect();
    let mut file = File {
        index,
        is_hosted,
        source: unit.source,
        tree: unit.tree,
        class: Name::new(&(package.clone() + &class_name(unit.source.file_name()))),
        imports: Imports::default(),
        definitions: Vec::new(),
        problems: Problems::default(),
    };
    file.definitions = definitions(&mut file, &package);
    file
}

/// In the order of their initialisation: caches, types, the other declarations, the script.
fn definitions<'a>(file: &mut File<'a>, package: &str) -> Vec<Definition<'a>> {
    let mut definitions: Vec<Definition> = Vec::new();
    let mut dispatchers = FxHashMap::default();
    let mut tests = FxHashMap::default();
    for &tree::Declaration { ref kind, private: is_private, .. } in &file.tree.declarations {
        let kind = match kind {
            DeclarationKind::Function(function) if matches!(function.mode, FunctionMode::Dispatch) => {
                let key = (function.name.name, function.parameters.len());
                let index = *dispatchers.entry(key).or_insert(definitions.len());
                if let Some(dispatcher) = definitions.get_mut(index)
                    && let DefinitionKind::Dispatch(cases) = &mut dispatcher.kind
                {
                    cases.push(function);
                    dispatcher.is_private &= is_private;
                    continue;
                }
                DefinitionKind::Dispatch(vec![function])
            }
            DeclarationKind::Function(function) => DefinitionKind::Function(function),
            DeclarationKind::Field(field) => DefinitionKind::Field(field),
            DeclarationKind::Record(record) => DefinitionKind::Record(record),
            DeclarationKind::Enum(enumeration) => DefinitionKind::Enum(enumeration),
            DeclarationKind::Alias(alias) => DefinitionKind::Alias(alias),
            DeclarationKind::Test(test) => {
                if let Some(first) = tests.insert(&test.name, test.name_span) {
                    file.problems.report(test.name_span, DeclarationProblem::DuplicateTest { first });
                }
                DefinitionKind::Test(test)
            }
        };
        let class = match kind.name() {
            Some(name) if kind.is_type() => Name::new(&format!("{package}{}", name.name)),
            _ => file.class,
        };
        definitions.push(Definition { kind, class, is_private });
    }
    definitions.sort_by_key(|definition| !definition.kind.is_type());
    let implied = |kind| Definition { kind, class: file.class, is_private: false };
    if file.cached_functions().next().is_some() {
        definitions.insert(0, implied(DefinitionKind::Caches));
    }
    if !file.tree.script.is_empty() || file.is_hosted || file.tree.declarations.is_empty() {
        definitions.push(implied(DefinitionKind::Script));
    }
    definitions
}

/// Tells whether the name was free.
fn enter_class(program: &mut Program, class: Class, place: Place, problems: &mut Problems) -> bool {
    let name = class.name;
    // The error at an outer class speaks for its members.
    if class.nesting.is_none()
        && let Some((source, span)) = program.options.java_sources.declaration(name)
    {
        let java_place = format!("{}:{}", source.path(), source.line(span.start));
        problems.report(place.span, DeclarationProblem::DeclaredInJavaToo { class: name, java_place });
    }
    if let Entry::Vacant(entry) = program.declared.entry(name) {
        entry.insert(class);
        program.class_places.insert(name, place);
        return true;
    }
    let other_file = program.files.get(program.class_places[&name].file).map(|file| file.source.path().to_owned());
    problems.report(place.span, DeclarationProblem::DuplicateClass { class: name, other_file });
    false
}

/// The file's name without its extension, with `_` for each character that Java forbids.
fn class_name(file_name: &str) -> String {
    let stem = file_name.rsplit_once('.').filter(|(stem, _)| !stem.is_empty()).map_or(file_name, |(stem, _)| stem);
    let letters = stem.chars().enumerate().map(|(position, letter)| {
        let is_allowed = letter.is_alphabetic() || letter == '$' || position > 0 && letter.is_numeric();
        if is_allowed { letter } else { '_' }
    });
    if stem.is_empty() { "_".into() } else { letters.collect() }
}

/// As much as the headers of other definitions need to know of a record, an enum or an alias.
fn type_class(definition: &Definition) -> Class {
    let mut class = empty_class(definition.class, if definition.is_private { Flags::empty() } else { Flags::PUBLIC });
    let raw = |name| TypeSignature::Class(ClassSignature { name, arguments: Vec::new() });
    match definition.kind {
        DefinitionKind::Record(record) => {
            let unbounded =
                |written: &tree::TypeParameter| TypeParameter { name: written.name.name, bounds: vec![raw(object())] };
            class.type_parameters = record.type_parameters.iter().map(unbounded).collect();
        }
        DefinitionKind::Enum(_) => {
            class.flags |= Flags::ENUM;
            class.superclass = Some(ClassSignature {
                name: name!("java/lang/Enum"),
                arguments: vec![TypeArgument::Exact(raw(class.name))],
            });
        }
        _ => {
            let (flags, descriptor) = (Flags::SYNTHETIC, name!("Ljava/lang/Object;"));
            class.fields.push(Field::new(base_field(), flags, descriptor, raw(object())));
        }
    }
    class
}

fn empty_class(name: Name, access: Flags) -> Class {
    Class::new(name, access | Flags::FINAL)
}
