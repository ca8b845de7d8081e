//! Exact numbers, whose twins are `BigDecimal`s with their scales spelled out.

use super::types::INT;
use super::{Code, Generator, Level, Type};

impl Generator<'_> {
    /// The text of `price(count, 1.5)`, which calculates, limits and rounds.
    pub(super) fn exact_number(&mut self, ty: Type) -> Option<Code> {
        if ty != Type::String {
            return None;
        }
        let (function, factor) = (self.name("price"), self.pick(&["0", "1.5", "-0.25", "9.99"]));
        let (operator, method) = self.pick(&[("+", "add"), ("-", "subtract"), ("*", "multiply")]);
        self.member(|_| {
            let body = format!("(count {operator} factor).limited(-500, 500).rounded(1)");
            format!("def number[-500|500]{{3}} {function}(number{{0}} count, number[-1|10]{{2}} factor) {{ {body} }}")
        });
        let count = self.exact(INT);
        let decimal = |text: &str| format!("new java.math.BigDecimal({text})");
        let (left, right) = (decimal(&count.java), decimal(&format!("\"{factor}\"")));
        let limited = format!("{left}.{method}({right}).max({}).min({})", decimal("-500"), decimal("500"));
        let java = format!("{limited}.setScale(1, java.math.RoundingMode.HALF_UP).setScale(3).toString()");
        Some(self.value(ty, Level::Primary, format!("{function}({}, {factor}).toString", count.xbase), &java))
    }
}
