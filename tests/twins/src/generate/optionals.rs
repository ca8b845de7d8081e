//! Optional numbers. Their twins carry a flag beside the value.

use super::types::{BOOLEAN, DOUBLE, INT, LONG};
use super::{Code, Generator, Level, Type};

/// Ways to a number from an optional `held` and a plain `other`, each with the operator that joins the two if `held`
/// is present. Otherwise each gives `other`.
const UNPACKINGS: [(&str, Option<&str>); 7] = [
    ("held ?: other", None),
    ("if (held === null) other else held as BASE", None),
    ("#[held, other].filterNull.head", None),
    ("(held + other) ?: other", Some("+")),
    ("var product = held; product *= other; product ?: other", Some("*")),
    ("if (held == null) return other; held - other", Some("-")),
    ("switch held { case null : other default : held + other }", Some("+")),
];

impl Generator<'_> {
    /// `unpack(isPresent, value, other)`
    pub(super) fn through_optional(&mut self, ty: Type) -> Option<Code> {
        let (_, base) = [(INT, "int"), (LONG, "long"), (DOUBLE, "double")].into_iter().find(|(it, _)| *it == ty)?;
        let (function, (body, operator)) = (self.name("unpack"), self.pick(&UNPACKINGS));
        self.member(|_| {
            let head = format!("def {base} {function}(boolean isPresent, {base} value, {base} other)");
            format!("{head} {{ val {base}? held = if (isPresent) value else null; {} }}", body.replace("BASE", base))
        });
        let (is_present, value, other) = (self.exact(BOOLEAN), self.exact(ty), self.exact(ty));
        let present = match operator {
            Some(operator) => format!("({}) {operator} ({})", value.java, other.java),
            None => value.java,
        };
        let xbase = format!("{function}({}, {}, {})", is_present.xbase, value.xbase, other.xbase);
        Some(self.value(ty, Level::Primary, xbase, format!("({}) ? {present} : {}", is_present.java, other.java)))
    }
}
