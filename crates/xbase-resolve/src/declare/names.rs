//! Enters the names of a file's classes, with as much of each as is known without resolving any type.

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;
use xbase_classpath::{Class, ClassSignature, Field, Nesting, TypeArgument, TypeParameter, TypeSignature};
use xbase_common::{Flags, Name, Origin, Primitive, name};
use xbase_syntax::tree::{self, Identifier, Modifier};

use super::modifiers::is_type;
use super::{base_field, definitions};
use crate::model::{
    Definition, DefinitionId, DefinitionKind, File, Imports, Place, Program, SourceClass, Unit, failure_class,
};
use crate::problems::{DeclarationProblem, Problems};

/// The first release whose JVM knows records.
const RECORDS_RELEASE: u32 = 16;

/// The internal names of the top-level classes that a file takes in any program.
pub fn declared_classes(unit: &Unit) -> Vec<Name> {
    let (class, declarations) = (file_class(unit), &unit.tree.declarations);
    let types = declarations.iter().filter(|it| is_type(it)).filter_map(|it| it.name());
    let mut classes: Vec<Name> = types.map(|name| top_level_class(class, name)).collect();
    if classes.len() < declarations.len() || declarations.is_empty() || !unit.tree.script.is_empty() {
        classes.push(class);
    }
    classes.sort_unstable();
    classes.dedup();
    classes
}

pub(super) fn enter_file<'a>(program: &mut Program<'a>, unit: &Unit<'a>) {
    let mut file = File {
        index: program.files.len(),
        source: unit.source,
        dialect: unit.source.dialect(),
        tree: unit.tree,
        class: file_class(unit),
        is_hosted: program.options.host.is_some(),
        has_script: false,
        host_names: None,
        anonymous_classes: FxHashMap::default(),
        imports: Imports::default(),
        definitions: Vec::new(),
        by_class: FxHashMap::default(),
        problems: Problems::default(),
    };
    if let Some([root, ..]) = unit.tree.package.as_deref()
        && root.name == "java"
    {
        file.problems.report(root.span, DeclarationProblem::ReservedPackage);
    }
    definitions::collect(program, &mut file);
    program.packages.insert(file.class.package());
    program.files.push(file);
}

/// Enters a type with a name, and tells whether that was free.
pub(super) fn enter_type<'a>(
    program: &mut Program<'a>,
    file: &mut File,
    definition: &Definition,
    mut source: SourceClass<'a>,
) -> bool {
    let Some(Identifier { name, span }) = definition.kind.name() else { return false };
    if Primitive::from_keyword(&name).is_some() || name == "void" {
        file.problems.report(span, DeclarationProblem::NamedLikePrimitive { name });
    }
    let is_namesake = |outer: Name| xbase_classpath::simple_name(&outer) == name.as_str();
    if source.outer.is_some_and(|outer| program.nest(outer).any(is_namesake)) {
        file.problems.report(span, DeclarationProblem::NamedLikeOuterClass { name });
    }
    source.opens_scope = match definition.kind {
        DefinitionKind::Record(tree::Record { members, interfaces, .. })
        | DefinitionKind::Enum(tree::Enum { members, interfaces, .. }) => !members.is_empty() || !interfaces.is_empty(),
        ref other => matches!(other, DefinitionKind::Class(_) | DefinitionKind::Machine(_)),
    };
    let mut class = type_class(program, definition);
    class.nesting = source.outer.map(|outer| Nesting { outer, simple_name: name });
    let (outer, index) = (source.outer, file.definitions.len());
    let origin = if definition.declarations.is_empty() { Origin::Synthetic } else { Origin::Source };
    if !enter_class(program, class, source, Place { file: file.index, span, origin }, &mut file.problems) {
        return false;
    }
    if let Some(outer) = outer.and_then(|outer| program.declared.get_mut(&outer)) {
        outer.member_classes.push(definition.class);
    }
    if matches!(definition.kind, DefinitionKind::Alias(_)) {
        program.aliases.insert(definition.class, DefinitionId { file: file.index, index });
    }
    true
}

/// Tells whether the name was free.
pub(super) fn enter_class<'a>(
    program: &mut Program<'a>,
    class: Class,
    source: SourceClass<'a>,
    place: Place,
    problems: &mut Problems,
) -> bool {
    let name = class.name;
    // The error at an outer class speaks for its members.
    if source.outer.is_none()
        && let Some((source, span)) = program.options.java_sources.declaration(name)
    {
        let java_place = format!("{}:{}", source.path(), source.line(span.start));
        problems.report(place.span, DeclarationProblem::DeclaredInJavaToo { class: name, java_place });
    }
    if let Entry::Vacant(entry) = program.declared.entry(name) {
        entry.insert(class);
        program.source_classes.insert(name, source);
        program.class_places.insert(name, place);
        return true;
    }
    let other_file = program.files.get(program.class_places[&name].file).map(|file| file.source.path().to_owned());
    problems.report(place.span, DeclarationProblem::DuplicateClass { class: name, other_file });
    false
}

/// The class of a type that stands beside the file's class.
pub(super) fn top_level_class(file_class: Name, name: Identifier) -> Name {
    match file_class.package() {
        "" => name.name,
        package => Name::new(&format!("{package}/{}", name.name)),
    }
}

fn file_class(unit: &Unit) -> Name {
    let package: String = unit.tree.package.iter().flatten().map(|part| format!("{}/", part.name)).collect();
    Name::new(&(package + &class_name(unit.source.file_name())))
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

/// As much as the headers of other definitions need to know of a type.
fn type_class(program: &Program, definition: &Definition) -> Class {
    let mut class = Class::new(definition.class, definition.flags);
    class.sealed = definition.declarations.iter().any(|declaration| declaration.modifiers.has(Modifier::Sealed));
    let object = || TypeSignature::Class(ClassSignature::object());
    let unbounded = |written: &tree::TypeParameter| TypeParameter { name: written.name.name, bounds: vec![object()] };
    match definition.kind {
        DefinitionKind::Class(written) => {
            class.type_parameters = written.type_parameters.iter().map(unbounded).collect();
            if class.flags.contains(Flags::ANNOTATION) {
                class.interfaces.push(ClassSignature::raw(name!("java/lang/annotation/Annotation")));
            }
        }
        DefinitionKind::Record(record) if record.is_failure => {
            class.superclass = Some(ClassSignature::raw(failure_class()))
        }
        DefinitionKind::Record(record) => {
            class.type_parameters = record.type_parameters.iter().map(unbounded).collect();
            let superclass = name!("java/lang/Record");
            if program.options.release >= RECORDS_RELEASE && matches!(program.class_path.class(superclass), Ok(Some(_)))
            {
                class.superclass = Some(ClassSignature::raw(superclass));
                class.record_components = Some(record.components.iter().map(|it| it.name.name).collect());
            }
        }
        DefinitionKind::Enum(_) => {
            let itself = TypeArgument::Exact(TypeSignature::Class(ClassSignature::raw(class.name)));
            class.superclass = Some(ClassSignature { name: name!("java/lang/Enum"), arguments: vec![itself] });
        }
        DefinitionKind::Machine(_) => {}
        _ => class.fields.push(Field::new(base_field(), Flags::SYNTHETIC, name!("Ljava/lang/Object;"), object())),
    }
    class
}
