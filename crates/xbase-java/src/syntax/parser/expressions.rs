//! Constant expressions (JLS 15.29). Any other expression fails to parse.

use xbase_common::name;

use super::Parser;
use crate::constants::{BinaryOperator, UnaryOperator, Value};
use crate::syntax::lexer::Kind;
use crate::syntax::tree::Operation;
use crate::syntax::{numbers, strings};

/// With their precedence. Each stands before those that are a prefix of it.
const BINARY_OPERATORS: [(&str, BinaryOperator, u8); 19] = [
    ("||", BinaryOperator::Or, 1),
    ("&&", BinaryOperator::And, 2),
    ("|", BinaryOperator::Or, 3),
    ("^", BinaryOperator::Xor, 4),
    ("&", BinaryOperator::And, 5),
    ("==", BinaryOperator::Equal, 6),
    ("!=", BinaryOperator::NotEqual, 6),
    ("<<", BinaryOperator::ShiftLeft, 8),
    (">>>", BinaryOperator::UnsignedShiftRight, 8),
    (">>", BinaryOperator::ShiftRight, 8),
    ("<=", BinaryOperator::LessOrEqual, 7),
    (">=", BinaryOperator::GreaterOrEqual, 7),
    ("<", BinaryOperator::Less, 7),
    (">", BinaryOperator::Greater, 7),
    ("+", BinaryOperator::Add, 9),
    ("-", BinaryOperator::Subtract, 9),
    ("*", BinaryOperator::Multiply, 10),
    ("/", BinaryOperator::Divide, 10),
    ("%", BinaryOperator::Remainder, 10),
];

impl Parser<'_> {
    /// The whole value of a field.
    pub(super) fn constant_expression(&mut self) -> Option<Vec<Operation>> {
        let mut operations = Vec::new();
        self.conditional(&mut operations)?;
        (self.at(b',') || self.at_end_of_declaration()).then_some(operations)
    }

    fn conditional(&mut self, operations: &mut Vec<Operation>) -> Option<()> {
        self.binary(0, operations)?;
        let mut conditions = 0;
        while self.eat(b'?') {
            self.nested(|parser| parser.conditional(operations))?;
            self.expect(b':')?;
            self.binary(0, operations)?;
            conditions += 1;
        }
        operations.extend((0..conditions).map(|_| Operation::Conditional));
        Some(())
    }

    /// Takes the operators that bind more tightly than `outer_precedence`.
    fn binary(&mut self, outer_precedence: u8, operations: &mut Vec<Operation>) -> Option<()> {
        self.unary(operations)?;
        loop {
            let rest = &self.text[self.token.start..];
            match BINARY_OPERATORS.into_iter().find(|(text, ..)| rest.starts_with(text)) {
                Some((text, operator, precedence)) if precedence > outer_precedence => {
                    self.eat_text(text);
                    self.nested(|parser| parser.binary(precedence, operations))?;
                    operations.push(Operation::Binary(operator));
                }
                _ => return Some(()),
            }
        }
    }

    fn unary(&mut self, operations: &mut Vec<Operation>) -> Option<()> {
        let mut prefixes = Vec::new();
        while let Some(prefix) = self.attempt(Self::prefix) {
            prefixes.push(prefix);
        }
        if self.eat(b'(') {
            self.nested(|parser| parser.conditional(operations))?;
            self.expect(b')')?;
        } else if let Some(path) = self.path() {
            operations.push(Operation::Field(path));
        } else {
            operations.push(Operation::Literal(self.literal()?));
        }
        operations.extend(prefixes.into_iter().rev());
        Some(())
    }

    fn prefix(&mut self) -> Option<Operation> {
        let symbol = self.peek();
        self.advance();
        match symbol {
            "+" => Some(Operation::Unary(UnaryOperator::Plus)),
            "-" => Some(Operation::Unary(UnaryOperator::Minus)),
            "~" => Some(Operation::Unary(UnaryOperator::Complement)),
            "!" => Some(Operation::Unary(UnaryOperator::Not)),
            "(" => self.cast(),
            _ => None,
        }
    }

    /// After its `(`.
    fn cast(&mut self) -> Option<Operation> {
        if let Some(primitive) = self.primitive() {
            return self.eat(b')').then_some(Operation::Cast(primitive));
        }
        let is_string = self.path()?.last() == Some(&name!("String")) && self.eat(b')');
        let has_operand = self.at(b'(') || !matches!(self.token.kind, Kind::Symbol(_));
        (is_string && has_operand).then_some(Operation::CastToString)
    }

    fn literal(&mut self) -> Option<Value> {
        let text = self.peek();
        let value = match self.token.kind {
            Kind::Number => numbers::number(text),
            Kind::Character => strings::character(text),
            Kind::String => strings::string(text),
            Kind::TextBlock => strings::text_block(text),
            _ => text.parse().ok().map(Value::Boolean),
        }?;
        self.advance();
        Some(value)
    }
}
