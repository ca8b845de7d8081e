//! Operators that give a `boolean`.

use super::types::{BOOLEAN, NUMBERS};
use super::{Code, Generator, Level, Type};

const ORDERINGS: &[&str] = &["<", "<=", ">", ">="];

impl Generator<'_> {
    pub(super) fn comparison(&mut self, ty: Type) -> Option<Code> {
        (ty == BOOLEAN).then(|| match self.random.u32(..10) {
            0..2 => self.comparison_chain(),
            2 => {
                let (left, operator, right) =
                    (self.exact(Type::String), self.pick(ORDERINGS), self.exact(Type::String));
                let java = format!("{}.compareTo({}) {operator} 0", left.java, right.java);
                self.compared(&left, operator, &right, java)
            }
            _ => {
                let (primitive, operator) = (self.pick(NUMBERS), self.pick(&["<", "<=", ">", ">=", "==", "!="]));
                let (left, right) = (self.number(primitive), self.any_number());
                self.compared(&left, operator, &right, format!("{} {operator} {}", left.java, right.java))
            }
        })
    }

    fn compared(&mut self, left: &Code, operator: &str, right: &Code, java: String) -> Code {
        let level = if ORDERINGS.contains(&operator) { Level::Relation } else { Level::Equality };
        self.value(BOOLEAN, level, format!("{} {operator} {}", left.above(level), right.above(level)), java)
    }

    pub(super) fn comparison_chain(&mut self) -> Code {
        let mut left = self.compared_number();
        let (mut xbase, result) = (left.above(Level::Relation), self.hold(BOOLEAN, "false"));
        let links = self.random.u32(2..4);
        for _ in 0..links {
            let (operator, right) = (self.pick(ORDERINGS), self.compared_number());
            self.emit(format!("if ({} {operator} {}) {{", left.java, right.java));
            xbase += &format!(" {operator} {}", right.above(Level::Relation));
            left = right;
        }
        self.emit(format!("{result} = true;{}", "\n}".repeat(links as usize)));
        Code::new(Level::Relation, xbase, result)
    }

    pub(super) fn logic(&mut self, ty: Type) -> Option<Code> {
        if ty != BOOLEAN {
            return None;
        }
        let left = if self.chance(10) { self.unboxable(ty.boxed()) } else { self.exact(ty) };
        let (operator, level) = match self.pick(&["&&", "&&", "and", "||", "||", "or", "!", "!", "not", "not"]) {
            operator @ ("&&" | "and") => (operator, Level::And),
            operator @ ("||" | "or") => (operator, Level::Or),
            negation => {
                // Before a block or a closure, `not` is a name.
                let (prefix, level) = if negation == "!" || left.xbase.starts_with(['{', '[']) {
                    ("!", Level::Prefix)
                } else {
                    ("not ", Level::Not)
                };
                return Some(self.value(
                    ty,
                    level,
                    format!("{prefix}{}", left.above(level)),
                    format!("!{}", left.java),
                ));
            }
        };
        let result = self.hold(ty, &left.java);
        self.emit(format!("if ({}{result}) {{", if level == Level::Or { "!" } else { "" }));
        let right = self.exact(ty);
        self.emit(format!("{result} = {};\n}}", right.java));
        Some(Code::new(level, left.infix(level, operator, &right), result))
    }

    pub(super) fn object_test(&mut self, ty: Type) -> Option<Code> {
        if ty != BOOLEAN {
            return None;
        }
        let (class, (sign, negation)) = (self.object_type(), self.pick(&[("=", ""), ("!", "!")]));
        Some(match self.random.u32(..5) {
            0 => {
                let operand = self.opaque(Type::Object);
                let test = format!("instanceof {}", class.java());
                self.value(ty, Level::Equality, format!("{} {test}", operand.xbase), format!("{} {test}", operand.java))
            }
            1 => {
                let (left, null) = (self.exact(class), super::literals::alike("null"));
                let operator = format!("{sign}{}", self.pick(&["=", "=="]));
                self.compared(&left, &operator, &null, format!("{} {sign}= null", left.java))
            }
            2 => {
                let (left, right) = (self.exact(Type::Cell), self.exact(Type::Cell));
                self.compared(&left, &format!("{sign}=="), &right, format!("{} {sign}= {}", left.java, right.java))
            }
            _ => {
                let (left, right) = (self.exact(class), self.exact(class));
                let java = format!("{negation}Objects.equals({}, {})", left.java, right.java);
                self.compared(&left, &format!("{sign}="), &right, java)
            }
        })
    }
}
