use xbase_common::{Constant, JavaString, Name, Primitive};

use crate::Type;

/// An annotation that the class file keeps. `java/lang/Deprecated` also yields the attribute `Deprecated`.
#[derive(Clone, Debug, PartialEq)]
pub struct Annotation {
    pub class: Name,
    /// Whether reflection sees it. A nested annotation follows the one around it.
    pub is_visible: bool,
    /// Those that are written, without the defaults.
    pub elements: Vec<(Name, ElementValue)>,
}

/// It has exactly the element's type: a single value for an array is an `Array` of one.
#[derive(Clone, Debug, PartialEq)]
pub enum ElementValue {
    Primitive(Primitive, Constant),
    String(JavaString),
    Enum { class: Name, constant: Name },
    Class(Type),
    Annotation(Annotation),
    Array(Vec<ElementValue>),
}
