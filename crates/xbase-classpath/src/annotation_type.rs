//! What the annotations on an annotation type say about its uses.

use xbase_common::Name;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct AnnotationType {
    pub retention: Retention,
    pub targets: Targets,
    /// Present if it is repeatable: the annotation type that holds the repetitions.
    pub container: Option<Name>,
    /// It has Xtend's `@Active`, which names a processor that changes what it stands on.
    pub is_active: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Retention {
    Source,
    #[default]
    Class,
    Runtime,
}

impl Retention {
    /// From the name of a constant of `RetentionPolicy`.
    pub fn from_name(name: &str) -> Option<Retention> {
        match name {
            "SOURCE" => Some(Retention::Source),
            "CLASS" => Some(Retention::Class),
            "RUNTIME" => Some(Retention::Runtime),
            _ => None,
        }
    }
}

bitflags::bitflags! {
    /// Where an annotation may stand. The names are those of `ElementType`, so `from_name` reads its constants.
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub struct Targets: u16 {
        const TYPE = 1 << 0;
        const FIELD = 1 << 1;
        const METHOD = 1 << 2;
        const PARAMETER = 1 << 3;
        const CONSTRUCTOR = 1 << 4;
        const LOCAL_VARIABLE = 1 << 5;
        const ANNOTATION_TYPE = 1 << 6;
        const PACKAGE = 1 << 7;
        const TYPE_PARAMETER = 1 << 8;
        const TYPE_USE = 1 << 9;
        const MODULE = 1 << 10;
        const RECORD_COMPONENT = 1 << 11;
    }
}

impl Default for Targets {
    /// Without `@Target`, an annotation may stand on any declaration.
    fn default() -> Targets {
        Targets::all() - Targets::TYPE_USE
    }
}
