//! Lets libraries that work by JavaBeans properties, such as Jackson, see a record under its components' own names.
//!
//! They derive a property from each getter's name, which turns `getETag` into `etag`. The annotations of `java.beans`
//! are part of the JDK, and are ignored where that module is absent.

use xbase_common::{Name, name};
use xbase_typed::{Annotation, ElementValue};

use crate::declare::Parameter;
use crate::model::{Classes, property_of};

/// Names the constructor's parameters.
pub(super) fn constructor_properties(components: &[Parameter]) -> Annotation {
    let names = components.iter().map(|component| ElementValue::String(component.name.name.as_str().into()));
    annotation(name!("java/beans/ConstructorProperties"), Some(ElementValue::Array(names.collect())))
}

/// Hides an accessor that would be taken for another property than its component.
pub(super) fn hide_if_misread(accessor: Name, component: Name, components: &[Name]) -> Option<Annotation> {
    let property = lowercase_property(accessor)?;
    let is_other = property != *component && !components.iter().any(|other| **other == property);
    (is_other && !accessor.starts_with("set")).then(|| annotation(name!("java/beans/Transient"), None))
}

/// `geteTag` for `eTag`, as the JavaBeans specification has it, where `getETag` would be misread.
pub(super) fn exact_getter(component: Name) -> Option<Name> {
    let mut letters = component.chars();
    let needs_one = letters.next()?.is_lowercase() && letters.next()?.is_uppercase();
    needs_one.then(|| Name::new(&format!("get{component}")))
}

/// No getter is read as a name that starts with a capital, such as `URL`, so its field must be named.
pub(super) fn needs_named_field(component: Name) -> bool {
    component.starts_with(char::is_uppercase)
}

/// In a real record, `getAway()` and `getGetAway()` would both be getters of `getAway`, so one must be named.
pub(super) fn needs_named_accessor(component: Name) -> bool {
    component.starts_with("get")
}

/// Says a member's property in Jackson's own terms, if Jackson is there and the user has not done so.
pub(super) fn name_property(classes: &Classes, component: Name, annotations: &mut Vec<Annotation>) {
    let class = name!("com/fasterxml/jackson/annotation/JsonProperty");
    if classes.find(class).is_some() && annotations.iter().all(|annotation| annotation.class != class) {
        annotations.push(annotation(class, Some(ElementValue::String(component.as_str().into()))));
    }
}

/// The property as Jackson derives it: with all its leading capitals in lower case.
fn lowercase_property(accessor: Name) -> Option<String> {
    let property = property_of(accessor)?;
    let capitals = property.find(|letter: char| !letter.is_uppercase()).unwrap_or(property.len());
    Some(property[..capitals].to_lowercase() + &property[capitals..])
}

fn annotation(class: Name, value: Option<ElementValue>) -> Annotation {
    Annotation { class, is_visible: true, elements: value.map(|value| (name!("value"), value)).into_iter().collect() }
}
