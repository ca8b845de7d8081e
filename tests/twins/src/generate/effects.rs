//! `def pure` and `def readonly`, which must run as plain functions do.

use super::types::INT;
use super::{Code, Generator, Level};

impl Generator<'_> {
    pub(super) fn pure_calls(&mut self, (): ()) -> Option<Code> {
        let name = self.name("f");
        let word = self.maybe(50, |_| "pure").unwrap_or("readonly");
        self.member(|this| {
            this.emit(format!(
                "static int {name}(int seed) {{\nList<Integer> made = new ArrayList<>();\n\
                 for (int i = 1; i <= 3; i++) made.add(seed * i);\nreturn made.get(2) - made.size();\n}}"
            ));
            format!(
                "def {word} int {name}(int seed) {{ val made = new java.util.ArrayList<Integer>; \
                 for (i : 1 .. 3) made.add(seed * i); made.get(2).intValue - made.size }}"
            )
        });
        let (xbase, java) = self.call(&name, &[INT]);
        Some(self.log_statement(&Code::new(Level::Primary, xbase, java)))
    }
}
