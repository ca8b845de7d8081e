//! Templates of one line.

use super::scope::Kind;
use super::types::{BOOLEAN, DOUBLE, INT, INTEGER};
use super::{Code, Generator, Level, Type};

/// Their texts have no line breaks, which a template would indent.
const HOLES: &[Type] = &[INT, DOUBLE, BOOLEAN, INTEGER, Type::Color, Type::Cell];

impl Generator<'_> {
    pub(super) fn template(&mut self, ty: Type) -> Option<Code> {
        (ty == Type::String).then(|| {
            let text = self.hold_as("StringBuilder", "new StringBuilder(\"<\")");
            let parts = self.several(3, |this| match this.random.u32(..4) {
                0 => this.template_condition(&text),
                1 => this.template_loop(&text),
                _ => this.hole(&text),
            });
            self.value(ty, Level::Primary, format!("'''<{}>'''", parts.concat()), format!("{text} + \">\""))
        })
    }

    fn hole(&mut self, text: &str) -> String {
        let (ty, after) = (self.pick(HOLES), self.pick(&["", ";", " - "]));
        let value = self.opaque(ty);
        self.emit(format!("{text}.append(Objects.toString({}, \"\")).append(\"{after}\");", value.java));
        format!("«{}»{after}", value.xbase)
    }

    fn template_condition(&mut self, text: &str) -> String {
        let condition = self.exact(BOOLEAN);
        self.emit(format!("if ({}) {{", condition.java));
        let first = self.hole(text);
        self.emit("} else {");
        let second = self.maybe(50, |this| format!("«ELSE»{}", this.hole(text))).unwrap_or_default();
        self.emit("}");
        format!("«IF {}»{first}{second}«ENDIF»", condition.xbase)
    }

    fn template_loop(&mut self, text: &str) -> String {
        let (all, element) = (self.opaque(Type::List(&INTEGER)), self.name("t"));
        let has_begun = self.hold(BOOLEAN, "false");
        let (name, body) = self.scoped(|this| {
            let labels = this.open_loop(&format!("for (Integer {element} : {})", all.java));
            this.emit(format!("{text}.append({has_begun} ? \",\" : \"(\");\n{has_begun} = true;"));
            this.open_round(&labels);
            (this.bind(INTEGER, Kind::Val, &element).xbase, this.hole(text))
        });
        self.emit(format!("}}\n}}\nif ({has_begun}) {text}.append(\")\");"));
        format!("«FOR {name} : {} BEFORE '(' SEPARATOR ',' AFTER ')'»{body}«ENDFOR»", all.xbase)
    }
}
