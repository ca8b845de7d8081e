//! `BigDecimal` and `BigInteger` beside primitives and literals.
//!
//! No other form sees a big number, so none outlives its expression, and a loop cannot make one grow.

use super::types::Primitive::{Byte, Int, Long, Short};
use super::types::{BOOLEAN, DOUBLE, LONG};
use super::{Code, Generator, Level, Type};

/// Each with its method in Java.
const OPERATORS: &[(&str, Level, &str)] = &[
    ("+", Level::Sum, "add"),
    ("-", Level::Sum, "subtract"),
    ("*", Level::Product, "multiply"),
    ("/", Level::Product, "divide"),
];
/// A `double` would lose the scale or some digits of most.
const FRACTIONS: &[&str] = &["0.1", "1.19", "2.50", "-7.500", "0.0", "1e3", "1_000.10", "0.1234567890123456789012345"];
const INTEGERS: &[&str] = &["0", "1", "3", "-7", "100", "123456789012345678901234567890"];

#[derive(Clone, Copy, PartialEq)]
enum Big {
    Decimal,
    Integer,
}

impl Big {
    fn class(self) -> &'static str {
        match self {
            Big::Decimal => "java.math.BigDecimal",
            Big::Integer => "java.math.BigInteger",
        }
    }
}

impl Generator<'_> {
    pub(super) fn money(&mut self, ty: Type) -> Option<Code> {
        let big = self.big();
        match ty {
            BOOLEAN => Some(self.money_comparison(big)),
            // Where no `BigDecimal` is expected, a `double` on the left decides.
            DOUBLE => {
                let (left, &(operator, level, _)) = (self.pick(FRACTIONS), self.entry(OPERATORS));
                let right = self.amount(Big::Decimal);
                let java = format!("{left} {operator} {}.doubleValue()", right.java);
                Some(self.value(ty, level, format!("{left} {operator} {}", right.above(level)), java))
            }
            LONG | Type::String => {
                let (amount, method) = (self.calculation(big), if ty == LONG { "longValue" } else { "toString" });
                let (xbase, java) = (format!("{}.{method}", amount.receiver()), format!("{}.{method}()", amount.java));
                Some(self.value(ty, Level::Primary, xbase, java))
            }
            _ => None,
        }
    }

    /// `{ var BigDecimal total = 1.10; total *= count; log(total) }`
    pub(super) fn running_total(&mut self, (): ()) -> Option<Code> {
        let (big, name) = (self.big(), self.name("total"));
        let start = self.expected_amount(big);
        let total = self.big_value(big, Level::Primary, name.clone(), &start.java);
        let mut statements = vec![format!("var {} {name} = {}", big.class(), start.xbase)];
        statements.extend(self.several(3, |this| {
            let (&(operator, _, method), operand) = (this.entry(OPERATORS), this.beside(big));
            this.emit(format!("{} = {};", total.java, java_operation(big, &total, method, &operand)));
            format!("{name} {operator}= {}", operand.xbase)
        }));
        Some(Code::block(statements, self.log_statement(&total)))
    }

    fn big(&mut self) -> Big {
        self.pick(&[Big::Decimal, Big::Decimal, Big::Integer])
    }

    fn money_comparison(&mut self, big: Big) -> Code {
        let operator = self.pick(&["<", "<=", ">", ">="]);
        let (left, right) =
            if self.chance(50) { (self.amount(big), self.beside(big)) } else { (self.beside(big), self.amount(big)) };
        let xbase = format!("{} {operator} {}", left.above(Level::Relation), right.above(Level::Relation));
        self.value(BOOLEAN, Level::Relation, xbase, format!("{}.compareTo({}) {operator} 0", left.java, right.java))
    }

    /// An expression that is a big number by itself.
    fn amount(&mut self, big: Big) -> Code {
        let size = self.size;
        self.size /= 2;
        let calculation = self.maybe(if size > 0 { 40 } else { 0 }, |this| this.calculation(big));
        self.size = size;
        let amount = calculation.unwrap_or_else(|| {
            let is_fraction = big == Big::Decimal && self.chance(60);
            let digits = self.pick(if is_fraction { FRACTIONS } else { INTEGERS });
            self.big_literal(big, digits, if big == Big::Decimal { "bd" } else { "bi" })
        });
        self.maybe(30, |this| this.log(&amount)).unwrap_or(amount)
    }

    fn calculation(&mut self, big: Big) -> Code {
        let (left, right) = if self.chance(60) {
            (self.amount(big), self.beside(big))
        } else {
            (self.integer_operand(big), self.amount(big))
        };
        self.combined(big, &left, &right)
    }

    fn combined(&mut self, big: Big, left: &Code, right: &Code) -> Code {
        let &(operator, level, method) = self.entry(OPERATORS);
        self.big_value(big, level, left.infix(level, operator, right), &java_operation(big, left, method, right))
    }

    /// An expression for a place that declares the class.
    fn expected_amount(&mut self, big: Big) -> Code {
        match (big, self.random.u32(..10)) {
            (_, 0..2) => {
                let digits = self.pick(&["0", "12", "-5"]);
                self.big_literal(big, digits, "")
            }
            (Big::Decimal, 2..4) => self.fraction(),
            (Big::Decimal, 4..6) => {
                let (left, right) = (self.fraction(), self.amount(big));
                self.combined(big, &left, &right)
            }
            (Big::Decimal, 6) => {
                let (receiver, argument) = (self.amount(big), self.fraction());
                let xbase = format!("{}.max({})", receiver.receiver(), argument.xbase);
                self.big_value(big, Level::Primary, xbase, &format!("{}.max({})", receiver.java, argument.java))
            }
            _ => self.amount(big),
        }
    }

    /// The other operand of a big number.
    fn beside(&mut self, big: Big) -> Code {
        match self.random.u32(..10) {
            0..3 if big == Big::Decimal => self.fraction(),
            3 => self.amount(big),
            _ => self.integer_operand(big),
        }
    }

    fn integer_operand(&mut self, big: Big) -> Code {
        let ty = Type::Plain(self.pick(&[Int, Int, Int, Long, Long, Short, Byte]));
        let integer = if self.chance(15) { self.unboxable(ty.boxed()) } else { self.exact(ty) };
        let java = format!("{}.valueOf((long) {})", big.class(), integer.java);
        self.big_value(big, integer.level, integer.xbase, &java)
    }

    fn fraction(&mut self) -> Code {
        let digits = self.pick(FRACTIONS);
        self.big_literal(Big::Decimal, digits, "")
    }

    fn big_literal(&mut self, big: Big, digits: &str, suffix: &str) -> Code {
        let java = format!("new {}(\"{}\")", big.class(), digits.replace('_', ""));
        self.big_value(big, Level::Prefix, format!("{digits}{suffix}"), &java)
    }

    fn big_value(&mut self, big: Big, level: Level, xbase: String, java: &str) -> Code {
        Code::new(level, xbase, self.hold_as(big.class(), java))
    }
}

fn java_operation(big: Big, left: &Code, method: &str, right: &Code) -> String {
    let rounding = if (big, method) == (Big::Decimal, "divide") { ", java.math.MathContext.DECIMAL128" } else { "" };
    format!("{}.{method}({}{rounding})", left.java, right.java)
}
