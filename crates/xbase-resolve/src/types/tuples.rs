//! Tuple types. `(int, String)` is `Tuple2<Integer, String>`, which is treated as if declared covariant.

use std::sync::LazyLock;

use xbase_common::Name;

use super::{ClassType, Type, Types};

const FEWEST_TUPLE_PARTS: usize = 2;
pub(crate) const MOST_TUPLE_PARTS: usize = 6;

static CLASSES: LazyLock<Vec<Name>> = LazyLock::new(|| {
    (FEWEST_TUPLE_PARTS..=MOST_TUPLE_PARTS).map(|count| Name::new(&format!("xbase/runtime/Tuple{count}"))).collect()
});

pub(crate) fn is_tuple_class(class: Name) -> bool {
    CLASSES.contains(&class)
}

impl Type {
    /// Absent unless a tuple can have that many parts.
    pub(crate) fn tuple(parts: &[Type]) -> Option<Type> {
        let class = *CLASSES.get(parts.len().checked_sub(FEWEST_TUPLE_PARTS)?)?;
        Some(Type::Class(ClassType::with_primitives(class, parts.iter())))
    }
}

impl Types<'_, '_> {
    /// The tuple type that a value of this type has.
    pub(crate) fn as_tuple(&self, ty: &Type) -> Option<ClassType> {
        self.components(ty).into_iter().find_map(|component| match component {
            Type::Class(class) if is_tuple_class(class.name) => Some(class),
            _ => None,
        })
    }

    /// What a place asks of the parts of a literal, if it takes a tuple of that many.
    pub(crate) fn parts_expected_by(&self, place: &Type, count: usize) -> Option<Vec<Type>> {
        let tuple = self.likely_types(place).iter().find_map(|ty| self.as_tuple(ty))?;
        let parts: Vec<Type> = tuple.written_arguments().collect();
        (parts.len() == count && !parts.iter().any(Type::is_wildcard)).then_some(parts)
    }

    /// The parts as people write them. A signature cannot tell `int` from `Integer`, and the former is the usual one.
    pub(super) fn shown_parts(&self, tuple: &ClassType) -> Vec<Type> {
        let unboxed = |part: Type| match self.unboxed(&part) {
            Some(primitive) if tuple.primitives.is_none() && part.class_name().is_some() => Type::Primitive(primitive),
            _ => part,
        };
        tuple.written_arguments().map(unboxed).collect()
    }
}
