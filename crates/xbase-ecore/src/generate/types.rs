//! An interface for each class of a package, and an enum for each of its enums.

use xbase_common::Source;

use super::names::{boxed, capitalized, generic_type, java_package, property_type, type_name, type_parameters};
use super::text::{Generated, Writer, quoted};
use crate::read::{Kind, Node};

/// Absent for a package that has neither.
pub(super) fn source(metamodel: &Source, package: Node) -> Option<Generated> {
    let types = || package.children("eClassifiers").filter(|it| it.has_interface() || it.kind() == Kind::Enum);
    types().next()?;
    let mut writer = Writer::default();
    writer.write(package.span(), &format!("package {}\n", java_package(package)));
    for classifier in types() {
        let parts = if classifier.kind() == Kind::Enum { enumeration(classifier) } else { interface(classifier) };
        for (origin, text) in parts {
            writer.write_on_line(metamodel, origin.span(), &text);
        }
    }
    Some(writer.finish(metamodel.file_name()))
}

/// Pieces of text, each with the element that it stems from.
type Parts<'m> = Vec<(Node<'m>, String)>;

fn interface(class: Node) -> Parts {
    let mut supertypes: Vec<String> = class.children("eGenericSuperTypes").map(generic_type).collect();
    if supertypes.is_empty() {
        supertypes.extend(class.supertypes().into_iter().map(type_name));
    }
    if supertypes.is_empty() {
        supertypes.push("org.eclipse.emf.ecore.EObject".into());
    }
    let head =
        format!("public interface ^{}{} extends {} {{", class.name(), type_parameters(class), supertypes.join(", "));
    let properties = class.features().map(|feature| (feature, property(feature)));
    [(class, head)].into_iter().chain(properties).chain([(class, "}".into())]).collect()
}

fn property(feature: Node) -> String {
    let ty = property_type(feature);
    let mut name = capitalized(feature.name());
    // As in EMF, since every object has `getClass`.
    if name == "Class" {
        name.push('_');
    }
    let key = format!("this.eClass().getEStructuralFeature({})", quoted(feature.name()));
    let verb = if ty == "boolean" { "is" } else { "get" };
    let mut methods = format!("def {ty} {verb}{name}() {{ this.eGet({key}) as {} }}", boxed(ty.clone()));
    let is_changeable = feature.value("changeable") != Some("false");
    if is_changeable && !feature.is_many() {
        methods += &format!(" def void set{name}({ty} value) {{ this.eSet({key}, value) }}");
    }
    if feature.is("unsettable") {
        methods += &format!(" def boolean isSet{name}() {{ this.eIsSet({key}) }}");
    }
    if feature.is("unsettable") && is_changeable {
        methods += &format!(" def void unset{name}() {{ this.eUnset({key}) }}");
    }
    methods
}

/// EMF writes a constant's `toString` to XMI.
fn enumeration(enumeration: Node) -> Parts {
    let literals = || enumeration.children("eLiterals");
    let by_ordinal = |value: &dyn Fn(Node) -> String, otherwise: &str| {
        let cases: String = literals().enumerate().map(|(at, it)| format!("case {at} : {} ", value(it))).collect();
        format!("{{ switch this.ordinal() {{ {cases}default : {otherwise} }} }}")
    };
    let value = by_ordinal(&|literal| literal.number("value").unwrap_or(0).to_string(), "0");
    let literal = by_ordinal(&|literal| quoted(literal.value("literal").unwrap_or(literal.name())), "null");
    let head = format!("public enum ^{} implements org.eclipse.emf.common.util.Enumerator {{", enumeration.name());
    let constants = literals().map(|literal| (literal, format!("^{},", literal.name())));
    let methods = format!(
        "; override getName() {{ this.name() }} override getValue() {value} override getLiteral() {literal} \
         override toString() {{ this.getLiteral() }} }}"
    );
    [(enumeration, head)].into_iter().chain(constants).chain([(enumeration, methods)]).collect()
}
