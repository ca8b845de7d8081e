//! Sorts a file's declarations into definitions, and enters the classes that will hold them.

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;
use xbase_classpath::{Class, ClassSignature, Field, TypeArgument, TypeParameter, TypeSignature};
use xbase_common::{Diagnostic, Flags, Name, Primitive, Span, name};
use xbase_syntax::tree::{self, DeclarationKind, FunctionMode};

use crate::check::base_field;
use crate::classes::{dotted, object, package_of};
use crate::codes;
use crate::file::{Definition, DefinitionId, DefinitionKind, File};
use crate::observations::Target;
use crate::program::{Program, Unit};

/// The internal names that a file takes in any program.
pub fn declared_classes(unit: &Unit) -> Vec<Name> {
    let mut classes: Vec<Name> = outline(unit, 0, false).definitions.iter().map(|it| it.class).collect();
    classes.sort_unstable();
    classes.dedup();
    classes
}

fn outline<'a>(unit: &Unit<'a>, index: usize, is_hosted: bool) -> File<'a> {
    let package: String = unit.tree.package.iter().flatten().map(|part| format!("{}/", part.name)).collect();
    let class = Name::new(&(package.clone() + &class_name(unit.source.file_name())));
    let mut file = File {
        index,
        is_hosted,
        source: unit.source,
        tree: unit.tree,
        class,
        imports: super::Imports::default(),
        definitions: Vec::new(),
        diagnostics: Vec::new(),
    };
    file.definitions = definitions(&mut file, &package);
    file
}

pub(super) fn enter_file<'a>(program: &mut Program<'a>, unit: &Unit<'a>) {
    let mut file = outline(unit, program.files.len(), program.options.host.is_some());
    let class = file.class;
    if let Some([root, ..]) = unit.tree.package.as_deref()
        && root.name == "java"
    {
        let message = "the JVM keeps the packages under `java` for itself";
        file.diagnostics.push(Diagnostic::new(codes::WRONG_DECLARATION, root.span, message));
    }

    // A type that is named like its file also holds the file's functions, fields and script.
    let mut has_own_class = false;
    for (index, definition) in file.definitions.iter().enumerate() {
        let Some(name) = definition.kind.name().filter(|_| definition.kind.is_type()) else { continue };
        has_own_class |= definition.class == class;
        let problem = enter_class(program, type_class(definition), name.span);
        if matches!(definition.kind, DefinitionKind::Alias(_)) && problem.is_none() {
            program.aliases.insert(definition.class, DefinitionId { file: program.files.len(), index });
        }
        file.diagnostics.extend(problem);
        if Primitive::from_keyword(&name.name).is_some() || name.name == "void" {
            file.diagnostics.push(Diagnostic::new(
                codes::WRONG_DECLARATION,
                name.span,
                format!("`{}` is the name of a primitive type", name.name),
            ));
        }
    }
    if !file.definitions.iter().any(|definition| definition.class == class) {
        // A file of nothing but types leaves its name free. The class that stands in is never generated.
        file.class = Name::new(&format!("{class}$-{}", program.files.len()));
        enter_class(program, empty_class(file.class, Flags::empty()), Span::default());
    } else if !has_own_class {
        file.diagnostics.extend(enter_class(program, empty_class(class, Flags::PUBLIC), Span::default()));
    }
    program.packages.insert(package_of(class));
    program.files.push(file);
}

/// In the order of their initialisation: caches, types, the other declarations, the script.
fn definitions<'a>(file: &mut File<'a>, package: &str) -> Vec<Definition<'a>> {
    let mut definitions: Vec<Definition> = Vec::new();
    let mut dispatchers = FxHashMap::default();
    let mut tests = FxHashMap::default();
    for tree::Declaration { kind, private, .. } in &file.tree.declarations {
        let kind = match kind {
            DeclarationKind::Function(function) if matches!(function.mode, FunctionMode::Dispatch) => {
                let index =
                    *dispatchers.entry((function.name.name, function.parameters.len())).or_insert(definitions.len());
                if let Some(Definition { kind: DefinitionKind::Dispatch(cases), is_private, .. }) =
                    definitions.get_mut(index)
                {
                    cases.push(function);
                    *is_private &= private;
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
                    let error = Diagnostic::new(
                        codes::DUPLICATE_DECLARATION,
                        test.name_span,
                        "there is already a test of this name",
                    );
                    file.diagnostics.push(error.label(first, "declared here"));
                }
                DefinitionKind::Test(test)
            }
        };
        let class = kind
            .name()
            .filter(|_| kind.is_type())
            .map_or(file.class, |name| Name::new(&format!("{package}{}", name.name)));
        definitions.push(Definition::new(kind, class, *private));
    }
    definitions.sort_by_key(|definition| !definition.kind.is_type());
    if file.cached_functions().next().is_some() {
        definitions.insert(0, Definition::new(DefinitionKind::Caches, file.class, false));
    }
    if !file.tree.script.is_empty() || file.is_hosted || file.tree.declarations.is_empty() {
        definitions.push(Definition::new(DefinitionKind::Script, file.class, false));
    }
    definitions
}

fn enter_class(program: &mut Program, class: Class, span: Span) -> Option<Diagnostic> {
    let name = class.name;
    if let Entry::Vacant(entry) = program.declared.entry(name) {
        entry.insert(class);
        if program.options.observe.is_some() {
            let (file, is_named) = (program.files.len(), span != Span::default());
            let target = if is_named { Target::Source { file, span } } else { Target::Implied { file, span, name } };
            program.places.insert((name, name!(""), ""), target);
        }
        return None;
    }
    let other = program.files.iter().find(|file| file.definitions.iter().any(|definition| definition.class == name));
    let place = other.map_or("this file", |file| file.source.path());
    let error = Diagnostic::new(
        codes::DUPLICATE_DECLARATION,
        span,
        format!("the class `{}` is also made from {place}", dotted(name)),
    );
    Some(error.help("rename one of them, or give them different packages"))
}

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
            class.fields.push(Field {
                name: base_field(),
                flags,
                descriptor,
                signature: raw(object()),
                constant: None,
                deprecated: false,
            });
        }
    }
    class
}

fn empty_class(name: Name, access: Flags) -> Class {
    Class {
        name,
        flags: access | Flags::FINAL,
        type_parameters: Vec::new(),
        superclass: Some(ClassSignature { name: object(), arguments: Vec::new() }),
        interfaces: Vec::new(),
        nesting: None,
        fields: Vec::new(),
        methods: Vec::new(),
        exported: true,
        sealed: false,
        deprecated: false,
    }
}
