//! Operators that give numbers.

use super::types::Primitive::{self, Double, Int, Long};
use super::types::{INT, LONG, NUMBERS};
use super::{Code, Generator, Goal, Level, Type};

impl Generator<'_> {
    pub(super) fn arithmetic(&mut self, ty: Type) -> Option<Code> {
        let result = ty.primitive().filter(|result| *result >= Int)?;
        let mut types = [if result == Int { self.narrower(Int) } else { result }, self.narrower(result)];
        self.random.shuffle(&mut types);
        let [left, right] = types.map(|operand| self.number(operand));
        let (a, b) = (&left.java, &right.java);
        let (operator, java) = match self.pick(&["+", "+", "+", "-", "-", "*", "*", "/", "%", "rem", "mod", "**", "**"])
        {
            "mod" if result.is_integral() => ("mod", format!("Math.floorMod(({0}) {a}, ({0}) {b})", ty.java())),
            "**" if result == Double => ("**", format!("Math.pow({a}, {b})")),
            "rem" => ("rem", format!("{a} % {b}")),
            "mod" | "**" => ("-", format!("{a} - {b}")),
            operator => (operator, format!("{a} {operator} {b}")),
        };
        let level = if matches!(operator, "+" | "-") { Level::Sum } else { Level::Product };
        Some(self.value(ty, level, left.infix(level, operator, &right), java))
    }

    /// An operand of arithmetic: the primitive, its box, or a missing branch that counts as zero.
    pub(super) fn number(&mut self, primitive: Primitive) -> Code {
        let ty = Type::Plain(primitive);
        match self.random.u32(..20) {
            0 | 1 => {
                // As in Java, it is unboxed before the next operand is evaluated.
                let boxed = self.unboxable(ty.boxed());
                self.value(ty, boxed.level, boxed.xbase, boxed.java)
            }
            2 if self.size > 0 => self.one_armed(Goal::Exact(ty), Goal::Exact(ty)),
            _ => self.exact(ty),
        }
    }

    pub(super) fn any_number(&mut self) -> Code {
        let primitive = self.pick(NUMBERS);
        self.exact(Type::Plain(primitive))
    }

    pub(super) fn unary(&mut self, ty: Type) -> Option<Code> {
        let result = ty.primitive().filter(|result| *result >= Int)?;
        let operand = if result == Int { self.narrower(Int) } else { result };
        let operand = self.number(operand);
        let operator = self.pick(if result.is_integral() { &["-", "-", "~", "+"] } else { &["-"] });
        let xbase = format!("{operator}{}", operand.above(Level::Prefix));
        Some(self.value(ty, Level::Prefix, xbase, format!("{operator}{}", operand.java)))
    }

    pub(super) fn bits(&mut self, ty: Type) -> Option<Code> {
        ty.primitive().filter(|result| matches!(result, Int | Long))?;
        let left = self.exact(ty);
        if self.chance(50) {
            let (operator, distance) = (self.pick(&["<<", ">>", ">>>"]), self.exact(INT));
            let java = format!("{} {operator} {}", left.java, distance.java);
            return Some(self.value(ty, Level::Other, left.infix(Level::Other, operator, &distance), java));
        }
        let ((name, operator), right) = (self.pick(&[("And", '&'), ("Or", '|'), ("Xor", '^')]), self.exact(ty));
        let xbase = format!("{}.bitwise{name}({})", left.receiver(), right.xbase);
        Some(self.value(ty, Level::Primary, xbase, format!("{} {operator} {}", left.java, right.java)))
    }

    /// Operators that are methods of the library.
    pub(super) fn library_operator(&mut self, ty: Type) -> Option<Code> {
        let (xbase, java) = match ty {
            LONG => {
                let (left, right) = (self.exact(ty), self.exact(ty));
                let (operator, name) =
                    self.pick(&[('+', "add"), ('-', "subtract"), ('*', "multiply"), ('/', "divide")]);
                let big = |number: &str| format!("java.math.BigInteger.valueOf({number})");
                let xbase = format!("(({} {operator} {}) / 7bi).longValue", big(&left.xbase), big(&right.xbase));
                (xbase, format!("{}.{name}({}).divide({}).longValue()", big(&left.java), big(&right.java), big("7")))
            }
            INT => {
                let (left, right) = (self.exact(Type::String), self.exact(Type::String));
                (
                    format!("({})", left.infix(Level::Other, "<=>", &right)),
                    format!("{}.compareTo({})", left.java, right.java),
                )
            }
            _ => {
                ty.as_element()?;
                let (key, value) = (self.exact(Type::String), self.exact(ty));
                (format!("({}).value", key.infix(Level::Other, "->", &value)), value.java)
            }
        };
        Some(self.value(ty, Level::Primary, xbase, java))
    }
}
