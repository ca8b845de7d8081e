//! Which elements and attributes Ecore has. EMF would refuse any other when the program runs.

use xbase_common::{Diagnostic, Span};

use super::library::ECORE_URI;
use super::xml::{Attribute, Element};
use crate::codes;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Package,
    Class,
    DataType,
    Enum,
    Literal,
    Attribute,
    Reference,
    Operation,
    Parameter,
    TypeParameter,
    GenericType,
    /// `<eType href="…"/>`, which is another way to write an attribute.
    Link,
    /// The `XMI` around several packages, an annotation with all in it, or a mistake.
    Other,
}

/// The attributes that refer to other elements.
pub(super) const LINKS: [&str; 7] =
    ["eType", "eSuperTypes", "eOpposite", "eKeys", "eExceptions", "eClassifier", "eTypeParameter"];
const FLAGS: [&str; 13] = [
    "abstract",
    "interface",
    "serializable",
    "ordered",
    "unique",
    "changeable",
    "volatile",
    "transient",
    "unsettable",
    "derived",
    "iD",
    "containment",
    "resolveProxies",
];
const NUMBERS: [&str; 3] = ["lowerBound", "upperBound", "value"];

const CLASSIFIER: &str = "name instanceClassName instanceTypeName eTypeParameters";
const TYPED: &str = "name ordered unique lowerBound upperBound eType eGenericType";
const FEATURE: &str = "changeable volatile transient defaultValueLiteral unsettable derived";

impl Kind {
    /// The names of its attributes and its children, in lists with spaces.
    fn parts(self) -> &'static [&'static str] {
        match self {
            Kind::Package => &["name nsURI nsPrefix eClassifiers eSubpackages"],
            Kind::Class => {
                &[CLASSIFIER, "abstract interface eSuperTypes eGenericSuperTypes eOperations eStructuralFeatures"]
            }
            Kind::DataType => &[CLASSIFIER, "serializable"],
            Kind::Enum => &[CLASSIFIER, "serializable eLiterals"],
            Kind::Literal => &["name value literal"],
            Kind::Attribute => &[TYPED, FEATURE, "iD"],
            Kind::Reference => &[TYPED, FEATURE, "containment resolveProxies eOpposite eKeys"],
            Kind::Operation => &[TYPED, "eTypeParameters eParameters eExceptions eGenericExceptions"],
            Kind::Parameter => &[TYPED],
            Kind::TypeParameter => &["name eBounds"],
            Kind::GenericType => &["eClassifier eTypeParameter eTypeArguments eUpperBound eLowerBound"],
            Kind::Link => &["href"],
            Kind::Other => &[],
        }
    }

    fn has_part(self, name: &str) -> bool {
        self.parts().iter().flat_map(|list| list.split(' ')).any(|part| part == name)
    }

    pub(crate) fn noun(self) -> &'static str {
        match self {
            Kind::Package => "an EPackage",
            Kind::Class => "an EClass",
            Kind::DataType => "an EDataType",
            Kind::Enum => "an EEnum",
            Kind::Literal => "an EEnumLiteral",
            Kind::Attribute => "an EAttribute",
            Kind::Reference => "an EReference",
            Kind::Operation => "an EOperation",
            Kind::Parameter => "an EParameter",
            Kind::TypeParameter => "an ETypeParameter",
            Kind::GenericType => "an EGenericType",
            Kind::Link | Kind::Other => "this element",
        }
    }
}

/// The kind of each element.
pub(super) fn classify(elements: &[Element], errors: &mut Vec<Diagnostic>) -> Vec<Kind> {
    let mut kinds = Vec::with_capacity(elements.len());
    let has_several_roots = local_name(elements[0].tag) == "XMI";
    for element in elements {
        let kind = match element.parent {
            None if has_several_roots => Ok(Kind::Other),
            None => root_kind(element, elements),
            Some(0) if has_several_roots => root_kind(element, elements),
            Some(parent) => child_kind(element, kinds[parent]),
        };
        let kind = kind.unwrap_or_else(|error| {
            errors.push(*error);
            Kind::Other
        });
        if kind != Kind::Other {
            errors.extend(element.attributes.iter().filter_map(|attribute| check_attribute(attribute, kind)));
        }
        kinds.push(kind);
    }
    if has_several_roots && elements[0].children.is_empty() {
        errors.push(*invalid(elements[0].span, "this file holds no EPackage".into()));
    }
    kinds
}

fn root_kind(element: &Element, elements: &[Element]) -> Result<Kind, Box<Diagnostic>> {
    let declaration = element.tag.split_once(':').map_or("xmlns".into(), |(prefix, _)| format!("xmlns:{prefix}"));
    let namespace = element.attribute(&declaration).or_else(|| elements[0].attribute(&declaration));
    if local_name(element.tag) == "EPackage" && namespace.is_some_and(|it| it.value == ECORE_URI) {
        return Ok(Kind::Package);
    }
    let error = invalid(element.span, format!("expected Ecore's `EPackage`, found `{}`", element.tag));
    Err(Box::new(error.note(format!("Ecore's namespace is {ECORE_URI}"))))
}

fn child_kind(element: &Element, parent: Kind) -> Result<Kind, Box<Diagnostic>> {
    if parent == Kind::Other || element.tag == "eAnnotations" || element.tag == "xmi:Extension" {
        return Ok(Kind::Other);
    }
    if !parent.has_part(element.tag) {
        return Err(invalid(element.span, format!("{} has no `{}`", parent.noun(), element.tag)));
    }
    let stated = element.attribute("xsi:type").or_else(|| element.attribute("xmi:type"));
    let wrong_type = |choices| {
        let span = stated.map_or(element.span, |it| it.span);
        Err(invalid(span, format!("the `xsi:type` of `{}` must be {choices}", element.tag)))
    };
    Ok(match (element.tag, stated.map(|it| local_name(&it.value))) {
        ("eClassifiers", Some("EClass")) => Kind::Class,
        ("eClassifiers", Some("EDataType")) => Kind::DataType,
        ("eClassifiers", Some("EEnum")) => Kind::Enum,
        ("eClassifiers", _) => return wrong_type("`ecore:EClass`, `ecore:EDataType` or `ecore:EEnum`"),
        ("eStructuralFeatures", Some("EAttribute")) => Kind::Attribute,
        ("eStructuralFeatures", Some("EReference")) => Kind::Reference,
        ("eStructuralFeatures", _) => return wrong_type("`ecore:EAttribute` or `ecore:EReference`"),
        ("eSubpackages", _) => Kind::Package,
        ("eLiterals", _) => Kind::Literal,
        ("eOperations", _) => Kind::Operation,
        ("eParameters", _) => Kind::Parameter,
        ("eTypeParameters", _) => Kind::TypeParameter,
        (link, _) if LINKS.contains(&link) => Kind::Link,
        (part, _) if is_child(part) => Kind::GenericType,
        (part, _) => return Err(unsupported(element.span, format!("`{part}` is read only as an attribute"))),
    })
}

fn check_attribute(attribute: &Attribute, kind: Kind) -> Option<Diagnostic> {
    let Attribute { name, value, span } = attribute;
    let error = if name.contains(':') || *name == "xmlns" {
        return None;
    } else if *name == "href" && kind != Kind::Link {
        unsupported(*span, format!("{} must stand in the file of its container", kind.noun()))
    } else if !kind.has_part(name) || is_child(name) && !LINKS.contains(name) {
        invalid(*span, format!("{} has no attribute `{name}`", kind.noun()))
    } else if FLAGS.contains(name) && value != "true" && value != "false" {
        invalid(*span, format!("`{name}` must be `true` or `false`"))
    } else if NUMBERS.contains(name) && value.parse::<i32>().is_err() {
        invalid(*span, format!("`{name}` must be an integer"))
    } else {
        return None;
    };
    Some(*error)
}

/// Ecore names its references, and nothing else, like `eType`.
fn is_child(part: &str) -> bool {
    part.strip_prefix('e').is_some_and(|rest| rest.starts_with(char::is_uppercase))
}

fn local_name(name: &str) -> &str {
    name.rsplit(':').next().unwrap_or(name)
}

fn invalid(span: Span, message: String) -> Box<Diagnostic> {
    Box::new(Diagnostic::new(codes::INVALID_METAMODEL, span, message))
}

fn unsupported(span: Span, message: String) -> Box<Diagnostic> {
    Box::new(Diagnostic::new(codes::UNSUPPORTED_IN_METAMODEL, span, message))
}
