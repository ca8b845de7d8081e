//! The conversions that a lenient host adds, which may fail at run time.

use xbase_common::{Name, Primitive, name};

use super::{Type, Types};

#[derive(Clone, Copy)]
pub(crate) enum CheckedConversion {
    Downcast,
    /// To the class at this index of [`NUMBER_CLASSES`].
    Number(usize),
}

/// Those that take more numbers come first.
pub(crate) const NUMBER_CLASSES: [&str; 8] = [
    "java/math/BigDecimal",
    "java/lang/Double",
    "java/lang/Float",
    "java/math/BigInteger",
    "java/lang/Long",
    "java/lang/Integer",
    "java/lang/Short",
    "java/lang/Byte",
];

pub(crate) fn number_class() -> Name {
    name!("java/lang/Number")
}

impl Types<'_, '_> {
    /// For a value that no other conversion takes to the target. It solves the source.
    pub(crate) fn checked_conversion(&mut self, source: &Type, target: &Type) -> Option<CheckedConversion> {
        let (source, target) = (self.solve(source).boxed(), self.shallow(target).boxed());
        if !matches!(target, Type::Class(_) | Type::Array(_)) || self.unboxed(&source) == Some(Primitive::Char) {
            return None;
        }
        let number = target.class_name().and_then(|class| NUMBER_CLASSES.iter().position(|&it| class == it));
        if number.is_some() && self.is_instance(&source, number_class()) {
            return number.map(CheckedConversion::Number);
        }
        // The JVM could not check a cast that only changes type arguments.
        let (parts, erased) = (self.components(&source), self.erase_open(&target));
        let is_narrower = !parts.iter().any(|part| self.erasure_fits(self.erase_open(part), erased))
            && parts.iter().any(|part| self.commit_if_ok(|types| types.is_subtype(&target, part)));
        is_narrower.then(|| number.map_or(CheckedConversion::Downcast, CheckedConversion::Number))
    }
}
