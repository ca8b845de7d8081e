//! Tags, sized names and failures. Each carries a value there and back, so its twin is that value.

use super::types::{BOOLEAN, DOUBLE, INT, LONG};
use super::{Code, Generator, Level, Type};

/// Each with its sized name.
const CARRIED: [(Type, &str); 5] =
    [(INT, "int32"), (LONG, "int64"), (DOUBLE, "float64"), (BOOLEAN, "bool"), (Type::String, "String")];

impl Generator<'_> {
    /// `open(value as Tag)`
    pub(super) fn tagged(&mut self, ty: Type) -> Option<Code> {
        let &(_, base) = CARRIED.iter().find(|(carried, _)| *carried == ty)?;
        let (tag, open, relation) = (self.name("Tag"), self.name("open"), self.pick(&["extends", "super"]));
        self.member(|_| format!("type {tag} {relation} {base}\ndef {open}({tag} tagged) {{ tagged as {base} }}"));
        let value = self.exact(ty);
        Some(self.value(ty, Level::Primary, format!("{open}({} as {tag})", value.receiver()), &value.java))
    }

    /// `try refuse(condition, value) catch (Refusal e) log(e.value)`
    pub(super) fn failing_call(&mut self, ty: Type) -> Option<Code> {
        let &(_, base) = CARRIED.iter().find(|(carried, _)| *carried == ty)?;
        let (failure, function, caught) = (self.name("Refusal"), self.name("refuse"), self.name("e"));
        self.member(|_| {
            let body = format!("if (fails) throw new {failure}(value) else value");
            format!("failure {failure}({base} value)\ndef {function}(boolean fails, {base} value) {{ {body} }}")
        });
        let (fails, value) = (self.fitting(BOOLEAN), self.fitting(ty));
        let kept = self.hold(ty, &value.java);
        self.emit(format!("if ({}) {{", fails.java));
        let handler = self.log(&Code::new(Level::Primary, format!("{caught}.value"), &kept));
        self.emit("}");
        let call = format!("{function}({}, {})", fails.xbase, value.xbase);
        Some(Code::new(Level::Open, format!("try {call} catch ({failure} {caught}) {}", handler.braced()), kept))
    }
}
