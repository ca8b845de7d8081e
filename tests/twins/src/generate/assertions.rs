//! `assert` with a message, and `assert … throws`.

use super::types::{BOOLEAN, INT};
use super::{Code, Generator, Level, Type};

const EXPECTED: &[&str] = &["Checked", "Unchecked", "Unchecked", "RuntimeException", "Exception"];

impl Generator<'_> {
    /// Inside a `try`, since it often fails.
    pub(super) fn explained_assertion(&mut self, (): ()) -> Option<Code> {
        self.emit("try {");
        let (claim, holds, percent) = if self.chance(50) {
            let condition = self.opaque(BOOLEAN);
            (condition.xbase, condition.java, 100)
        } else {
            let has_thrown = self.hold(BOOLEAN, "false");
            (self.throws_claim(&has_thrown), has_thrown, 40)
        };
        self.emit(format!("if (!{holds}) {{"));
        let message = self.maybe(percent, |this| {
            let ty = this.pick(&[Type::String, Type::String, INT]);
            format!(" : {}", this.opaque(ty).xbase)
        });
        let failure = self.name("e");
        self.emit(format!(
            "throw new AssertionError();\n}}\n}} catch (AssertionError {failure}) {{\nnote({failure});\n}}"
        ));
        let assertion = Code::new(Level::Open, format!("assert {claim}{}", message.unwrap_or_default()), "");
        let xbase = format!("try {} catch (AssertionError {failure}) {{ log({failure}) }}", assertion.braced());
        Some(Code::new(Level::Open, xbase, ""))
    }

    /// `subject throws Type`
    fn throws_claim(&mut self, has_thrown: &str) -> String {
        let (class, ty, caught) = (self.pick(EXPECTED), self.scalar_type(), self.name("e"));
        self.emit("try {");
        // javac refuses to catch a checked exception that it has not seen thrown.
        if class == "Checked" {
            self.emit("if (false) throw new Checked(0);");
        }
        let failure = self.maybe(80, |this| this.guarded(Self::throw).xbase);
        let value = Code::block(failure.into_iter().collect(), self.exact(ty));
        let subject = self.log_statement(&value);
        self.emit(format!("}} catch ({class} {caught}) {{\n{has_thrown} = true;\n}}"));
        format!("{} throws {class}", subject.xbase)
    }
}
