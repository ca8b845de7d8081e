//! The class that has EMF read the metamodel, ties that to the generated types, and reads and writes XMI.

use rustc_hash::FxHashSet;

use super::Numbering;
use super::names::{implied_class, java_package, metamodel_class, type_name};
use super::text::{Generated, Writer, quoted};
use crate::read::{Document, Kind, Library, Metamodels, Node, Target};

const TEMPLATE: &str = include_str!("Metamodel.xbase.in");

/// Few enough for a constant of a class file, whatever they are.
const CHARACTERS_PER_LITERAL: usize = 10_000;

/// EMF writes these with `toString`, but would not know to read them with `parse`.
const PARSED_TYPES: [&str; 12] = [
    "Duration",
    "Instant",
    "LocalDate",
    "LocalDateTime",
    "LocalTime",
    "MonthDay",
    "OffsetDateTime",
    "OffsetTime",
    "Period",
    "Year",
    "YearMonth",
    "ZonedDateTime",
];

/// `sound` are the files that get sources.
pub(super) fn source(metamodels: &Metamodels, numbering: &Numbering, sound: &[usize]) -> Generated {
    let root = numbering.packages[0];
    let (class, file) = (implied_class(root, "Metamodel"), &metamodels.files[root.file]);
    let class_of = |file: usize| metamodels.packages(file).next().map(metamodel_class).unwrap_or_default();
    let element_classes = element_classes(numbering);
    let mut writer = Writer::default();
    writer.write_template(root.span(), TEMPLATE, |writer, hole| {
        let mut line = |origin: Node, text: String| writer.write(origin.span(), &(text + "\n"));
        match hole {
            "package" => line(root, java_package(root)),
            "Metamodel" => writer.write(root.span(), &class),
            "text" => line(root, text_literal(file.source.text())),
            "documents" => {
                for (address, &document) in &file.addresses {
                    let resource = match document {
                        Document::File(other) => format!("{}.getResource", class_of(other)),
                        Document::Library(Library::Ecore) => "EcorePackage.eINSTANCE.eResource".into(),
                        Document::Library(Library::XmlType) => "XMLTypePackage.eINSTANCE.eResource".into(),
                    };
                    line(root, format!("case {} : {resource}", quoted(address)));
                }
            }
            // A model may hold elements of any metamodel that extends or refers to its own.
            "relatives" => {
                let are_linked = |one, other| metamodels.refers_to(one, other) || metamodels.refers_to(other, one);
                for relative in metamodels.closure(root.file, |from, to| sound.contains(&to) && are_linked(from, to)) {
                    line(root, format!("{}.register(set.packageRegistry)", class_of(relative)));
                }
            }
            "enums" => {
                for (number, it) in numbering.numbered_classifiers().filter(|(_, it)| it.kind() == Kind::Enum) {
                    line(it, format!("bind(classifiers.get({number}), typeof({}))", type_name(Target::Node(it))));
                }
            }
            "parsers" => {
                for (number, it) in numbering.numbered_classifiers() {
                    if let Some(ty) = it.instance_type().filter(|ty| is_parsed(ty)) {
                        line(it, format!("case {number} : {ty}.parse(literal)"));
                    }
                }
            }
            "constructors" => {
                element_classes.iter().for_each(|(number, it, name)| line(*it, format!("case {number} : new {name}")));
            }
            _ => element_classes.iter().for_each(|(_, it, name)| line(*it, element_class(*it, name))),
        }
    });
    writer.finish(&format!("{class}.generated"))
}

/// The concrete classes, with their numbers and the names of their elements' classes.
fn element_classes<'m>(numbering: &Numbering<'m>) -> Vec<(usize, Node<'m>, String)> {
    let (mut taken, mut classes) = (FxHashSet::default(), Vec::new());
    for (number, class) in numbering.numbered_classifiers().filter(|(_, it)| it.is_concrete()) {
        // Some file systems ignore the case of letters.
        let suffix = if taken.insert(class.name().to_lowercase()) { String::new() } else { number.to_string() };
        classes.push((number, class, format!("{}Element{suffix}", class.name())));
    }
    classes
}

fn element_class(class: Node, name: &str) -> String {
    let base = class.ecore_base().unwrap_or("DynamicEObject");
    format!(
        "static class {name} extends org.eclipse.emf.ecore.impl.{base}Impl implements {} {{}}",
        type_name(Target::Node(class))
    )
}

fn is_parsed(ty: &str) -> bool {
    ty.strip_prefix("java.time.").is_some_and(|name| PARSED_TYPES.contains(&name))
}

fn text_literal(text: &str) -> String {
    let letters: Vec<char> = text.trim_start_matches('\u{feff}').chars().collect();
    let literals: Vec<String> =
        letters.chunks(CHARACTERS_PER_LITERAL).map(|it| quoted(&String::from_iter(it))).collect();
    format!("#[{}].join", literals.join(", "))
}
