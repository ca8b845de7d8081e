//! What a metamodel must keep to beyond its schema: Ecore's rules, and the limits of the classes that it yields.

use rustc_hash::FxHashMap;
use xbase_common::{Diagnostic, Span};

use crate::codes;
use crate::read::{BuiltIn, Kind, Metamodels, Node, Target};

/// The first broken rule of each element. All references of the file, and of those that it needs, are resolved.
pub(crate) fn check(metamodels: &Metamodels, file: usize) -> Vec<Diagnostic> {
    let check = |node: Node| match node.kind() {
        Kind::Package => check_package(node),
        Kind::Class => check_class(node),
        Kind::DataType => check_data_type(node),
        Kind::Enum => check_enum(node),
        Kind::Attribute | Kind::Reference => check_feature(node),
        Kind::Literal | Kind::TypeParameter => check_name(node, node.name()),
        Kind::GenericType => check_generic_type(node),
        Kind::Operation | Kind::Parameter | Kind::Link | Kind::Other => Ok(()),
    };
    metamodels.nodes(file).filter_map(|node| check(node).err()).map(|error| *error).collect()
}

type Verdict = Result<(), Box<Diagnostic>>;

fn invalid(span: Span, message: impl Into<String>) -> Verdict {
    Err(Box::new(Diagnostic::new(codes::INVALID_METAMODEL, span, message)))
}

fn unsupported(span: Span, message: impl Into<String>) -> Verdict {
    Err(Box::new(Diagnostic::new(codes::UNSUPPORTED_IN_METAMODEL, span, message)))
}

fn check_name(node: Node, name: &str) -> Verdict {
    let is_part = |letter: char| letter.is_alphanumeric() || letter == '_';
    match name.chars().next() {
        None => invalid(node.span(), format!("{} needs a name", node.kind().noun())),
        Some(first) if !first.is_numeric() && name.chars().all(is_part) => Ok(()),
        Some(_) => unsupported(node.span(), format!("{:?} cannot be a name in Java", node.name())),
    }
}

fn check_distinct<'m>(parts: impl Iterator<Item = Node<'m>>) -> Verdict {
    let mut seen = FxHashMap::default();
    for part in parts.filter(|part| !part.name().is_empty()) {
        if let Some(first) = seen.insert(part.name(), part.span()) {
            let error =
                Diagnostic::new(codes::INVALID_METAMODEL, part.span(), format!("there is a second `{}`", part.name()));
            return Err(Box::new(error.label(first, "the first one")));
        }
    }
    Ok(())
}

fn check_package(package: Node) -> Verdict {
    package.name().split('.').try_for_each(|part| check_name(package, part))?;
    if package.value("nsURI").is_none_or(str::is_empty) {
        return invalid(
            package.span(),
            format!("the package `{}` needs an `nsURI`, by which XMI names it", package.name()),
        );
    }
    check_distinct(package.children("eClassifiers"))?;
    check_distinct(package.children("eSubpackages"))
}

fn check_data_type(data_type: Node) -> Verdict {
    check_name(data_type, data_type.name())?;
    let is_part = |letter: char| letter.is_alphanumeric() || "_.<>,?[] ".contains(letter);
    match data_type.instance_type() {
        None => invalid(data_type.span(), format!("the data type `{}` needs an `instanceClassName`", data_type.name())),
        Some(ty) if ty.chars().all(is_part) => Ok(()),
        Some(ty) => invalid(data_type.span_of("instanceClassName"), format!("{ty:?} is no Java type")),
    }
}

fn check_enum(enumeration: Node) -> Verdict {
    check_name(enumeration, enumeration.name())?;
    if enumeration.instance_type().is_some() {
        return unsupported(enumeration.span_of("instanceClassName"), "an EEnum cannot stand for an existing enum");
    }
    check_distinct(enumeration.children("eLiterals"))
}

fn check_class(class: Node) -> Verdict {
    check_name(class, class.name())?;
    check_distinct(class.features())?;
    let (name, span, ancestors) = (class.name(), class.span_of("eSuperTypes"), class.ancestors());
    if let Some(wrong) = class.supertypes().into_iter().find(|it| it.kind() != Kind::Class) {
        return invalid(span, format!("a supertype must be an EClass, but this is {}", wrong.kind().noun()));
    }
    if ancestors.contains(&Target::Node(class)) {
        return invalid(span, format!("`{name}` inherits from itself"));
    }
    if Target::Node(class).is_map_entry() {
        return check_map_entry(class);
    }
    if let Some(ty) = class.instance_type() {
        let message = format!("an EClass can stand for `java.util.Map$Entry`, but not for `{ty}`");
        return unsupported(class.span_of("instanceClassName"), message);
    }
    if class.supertypes().iter().any(|it| it.is_map_entry()) {
        return unsupported(span, "a class cannot extend the entry of a map");
    }
    check_inherited_features(class, &ancestors)?;
    check_ecore_ancestors(class, &ancestors)
}

fn check_map_entry(class: Node) -> Verdict {
    match ["key", "value"].into_iter().find(|&part| class.features().all(|feature| feature.name() != part)) {
        Some(missing) => invalid(class.span(), format!("the entry of a map needs a feature `{missing}`")),
        None => Ok(()),
    }
}

/// A clash within one supertype is reported there.
fn check_inherited_features(class: Node, ancestors: &[Target]) -> Verdict {
    let mut owners: FxHashMap<&str, Node> = FxHashMap::default();
    for ancestor in ancestors.iter().filter_map(|it| it.node()) {
        for feature in ancestor.features() {
            let other = owners.insert(feature.name(), ancestor).filter(|&other| other != ancestor);
            if let Some(other) = other.filter(|_| class.supertypes().len() > 1) {
                let (name, owners) = (feature.name(), format!("`{}` and `{}`", other.name(), ancestor.name()));
                return invalid(
                    class.span(),
                    format!("`{}` inherits a feature `{name}` from both {owners}", class.name()),
                );
            }
        }
    }
    match class.features().find_map(|feature| Some((feature, owners.get(feature.name())?))) {
        Some((feature, owner)) => {
            invalid(feature.span(), format!("`{}` has a feature `{}` already", owner.name(), feature.name()))
        }
        None => Ok(()),
    }
}

/// Its elements extend EMF's class for that ancestor, whose features must be the first.
fn check_ecore_ancestors(class: Node, ancestors: &[Target]) -> Verdict {
    for &ancestor in ancestors {
        let Target::BuiltIn(BuiltIn::Class(name)) = ancestor else { continue };
        let is_covered =
            name == "EObject" || class.ecore_base().is_some_and(|base| base == name || name == "EModelElement");
        if !is_covered {
            let message = format!("`{}` must inherit Ecore's `{name}` through its first supertype", class.name());
            return unsupported(class.span_of("eSuperTypes"), message);
        }
    }
    Ok(())
}

fn check_generic_type(ty: Node) -> Verdict {
    let is_classifier = |it: Target| matches!(it.kind(), Kind::Class | Kind::DataType | Kind::Enum);
    if !ty.target("eClassifier").is_none_or(is_classifier) {
        return invalid(ty.span_of("eClassifier"), "this is no classifier");
    }
    if ty.target("eTypeParameter").is_some_and(|it| it.kind() != Kind::TypeParameter) {
        return invalid(ty.span_of("eTypeParameter"), "this is no type parameter");
    }
    Ok(())
}

fn check_feature(feature: Node) -> Verdict {
    check_name(feature, feature.name())?;
    let Some(ty) = feature.type_of() else {
        return invalid(feature.span(), format!("the feature `{}` needs a type", feature.name()));
    };
    match (feature.kind(), ty.kind()) {
        (Kind::Attribute, Kind::DataType | Kind::Enum) | (Kind::Reference, Kind::Class) | (_, Kind::TypeParameter) => {}
        (own, other) => {
            return invalid(
                feature.span_of("eType"),
                format!("{} cannot have {} as its type", own.noun(), other.noun()),
            );
        }
    }
    let (lower, upper) = (feature.number("lowerBound").unwrap_or(0), feature.number("upperBound").unwrap_or(1));
    if lower < 0 || upper == 0 || upper < -2 || (0..lower).contains(&upper) {
        return invalid(
            feature.span_of("upperBound"),
            format!("no count of values is within the bounds {lower} and {upper}"),
        );
    }
    check_default(feature, ty)?;
    feature.target("eOpposite").map_or(Ok(()), |opposite| check_opposite(feature, opposite))
}

fn check_default(feature: Node, ty: Target) -> Verdict {
    let Some(text) = feature.value("defaultValueLiteral").filter(|text| !text.is_empty()) else { return Ok(()) };
    let is_literal = |literal: Node| literal.value("literal").unwrap_or(literal.name()) == text;
    let fits = match (ty.node(), ty.instance_type().as_deref()) {
        (Some(enumeration), _) if ty.kind() == Kind::Enum => enumeration.children("eLiterals").any(is_literal),
        (_, Some("boolean" | "java.lang.Boolean")) => ["true", "false"].iter().any(|it| it.eq_ignore_ascii_case(text)),
        (_, Some("byte" | "java.lang.Byte")) => text.parse::<i8>().is_ok(),
        (_, Some("short" | "java.lang.Short")) => text.parse::<i16>().is_ok(),
        (_, Some("int" | "java.lang.Integer")) => text.parse::<i32>().is_ok(),
        (_, Some("long" | "java.lang.Long")) => text.parse::<i64>().is_ok(),
        (
            _,
            Some(
                "float"
                | "java.lang.Float"
                | "double"
                | "java.lang.Double"
                | "java.math.BigDecimal"
                | "java.math.BigInteger",
            ),
        ) => [text, text.trim_end_matches(['f', 'F', 'd', 'D'])].iter().any(|number| number.parse::<f64>().is_ok()),
        _ => true,
    };
    if fits {
        Ok(())
    } else {
        invalid(feature.span_of("defaultValueLiteral"), format!("{text:?} is no value of this feature's type"))
    }
}

fn check_opposite(feature: Node, opposite: Target) -> Verdict {
    let span = feature.span_of("eOpposite");
    let Some(opposite) = opposite.node().filter(|it| it.kind() == Kind::Reference) else {
        return invalid(span, "an opposite must be an EReference");
    };
    let (name, owner) = (opposite.name(), opposite.parent().map(Target::Node));
    let ty = feature.type_of().and_then(Target::node).filter(|ty| ty.kind() == Kind::Class);
    let has_opposite =
        |ty: Node| owner.is_some_and(|owner| owner == Target::Node(ty) || ty.ancestors().contains(&owner));
    if opposite.target("eOpposite") != Some(Target::Node(feature)) {
        invalid(span, format!("the opposite of `{name}` must in turn be `{}`", feature.name()))
    } else if !ty.is_none_or(has_opposite) {
        invalid(span, format!("`{name}` is no feature of this reference's type"))
    } else if opposite.is("containment") && (feature.is("containment") || feature.is_many()) {
        invalid(span, format!("`{name}` is a containment, so its opposite must hold one element, and not contain it"))
    } else {
        Ok(())
    }
}
