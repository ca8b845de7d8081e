//! How the generated code spells names and types.
//!
//! A metamodel may have a class `String` and a feature `val`, so each type has its package, and each name a `^`.

use crate::read::{BuiltIn, Kind, Node, Target};

/// A map may hold itself. Below this depth its values are `Object`s.
const MOST_NESTED_MAPS: usize = 4;

pub(super) fn java_package(package: Node) -> String {
    let mut parts: Vec<&str> = Vec::new();
    for around in std::iter::successors(Some(package), |it| it.parent()).filter(|it| it.kind() == Kind::Package) {
        parts.extend(around.name().rsplit('.'));
    }
    parts.iter().rev().map(|part| format!("^{part}")).collect::<Vec<_>>().join(".")
}

/// `ShopModel`. As in EMF, an underscore makes way for a classifier of that name.
pub(super) fn implied_class(package: Node, suffix: &str) -> String {
    let mut name = capitalized(package.name().rsplit('.').next().unwrap_or_default()) + suffix;
    while package.children("eClassifiers").any(|classifier| classifier.name() == name) {
        name.push('_');
    }
    name
}

/// The class that deals with EMF for the file whose first package this is.
pub(super) fn metamodel_class(first_package: Node) -> String {
    format!("{}.{}", java_package(first_package), implied_class(first_package, "Metamodel"))
}

pub(super) fn capitalized(name: &str) -> String {
    let mut letters = name.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}

/// Without type arguments.
pub(super) fn type_name(target: Target) -> String {
    match (target, target.instance_type()) {
        (_, Some(instance_type)) => instance_type,
        (Target::Node(parameter), _) if parameter.kind() == Kind::TypeParameter => format!("^{}", parameter.name()),
        (Target::Node(node), _) => format!("{}.^{}", node.parent().map(java_package).unwrap_or_default(), node.name()),
        (Target::BuiltIn(BuiltIn::Class(name) | BuiltIn::DataType(name)), _) => format!("org.eclipse.emf.ecore.{name}"),
    }
}

pub(super) fn generic_type(ty: Node) -> String {
    let bound = |tag, word| ty.children(tag).next().map(|bound| format!("? {word} {}", boxed(generic_type(bound))));
    let Some(target) = ty.target("eClassifier").or(ty.target("eTypeParameter")) else {
        return bound("eUpperBound", "extends").or(bound("eLowerBound", "super")).unwrap_or("?".into());
    };
    let name = type_name(target);
    let arguments = ty.children("eTypeArguments").map(|argument| boxed(generic_type(argument)));
    if name.contains('<') { name } else { name + &in_angles(arguments) }
}

/// `<T extends Item>`
pub(super) fn type_parameters(class: Node) -> String {
    in_angles(class.children("eTypeParameters").map(|parameter| {
        let bounds: Vec<String> = parameter.children("eBounds").map(generic_type).collect();
        format!("^{}{}{}", parameter.name(), if bounds.is_empty() { "" } else { " extends " }, bounds.join(" & "))
    }))
}

/// `shop.Shelf<T>`
pub(super) fn own_type(class: Node) -> String {
    let arguments = class.children("eTypeParameters").map(|parameter| type_name(Target::Node(parameter)));
    type_name(Target::Node(class)) + &in_angles(arguments)
}

/// The type of what EMF's `eGet` gives.
pub(super) fn property_type(feature: Node) -> String {
    nested_property_type(feature, 0)
}

fn nested_property_type(feature: Node, depth: usize) -> String {
    let Some(target) = feature.type_of().filter(|_| depth < MOST_NESTED_MAPS) else { return "java.lang.Object".into() };
    let mut element = feature.children("eGenericType").next().map_or_else(|| type_name(target), generic_type);
    if target.is_map_entry() {
        let part = |name| match target.node().and_then(|entry| entry.features().find(|it| it.name() == name)) {
            Some(part) if part.type_of().is_some_and(|it| it.kind() == Kind::TypeParameter) => {
                "java.lang.Object".into()
            }
            Some(part) => boxed(nested_property_type(part, depth + 1)),
            None => "java.lang.String".into(),
        };
        let arguments = in_angles(["key", "value"].into_iter().map(part));
        if feature.is_many() && feature.is("containment") {
            return format!("org.eclipse.emf.common.util.EMap{arguments}");
        }
        element = type_name(target) + &arguments;
    }
    match (feature.is_many(), element.as_str()) {
        (true, "org.eclipse.emf.ecore.util.FeatureMap.Entry") => "org.eclipse.emf.ecore.util.FeatureMap".into(),
        (true, _) => format!("org.eclipse.emf.common.util.EList<{}>", boxed(element)),
        (false, _) => element,
    }
}

pub(super) fn boxed(ty: String) -> String {
    xbase_common::Primitive::from_keyword(&ty).map_or(ty, |primitive| primitive.wrapper().replace('/', "."))
}

fn in_angles(parts: impl Iterator<Item = String>) -> String {
    let parts: Vec<String> = parts.collect();
    if parts.is_empty() { String::new() } else { format!("<{}>", parts.join(", ")) }
}
