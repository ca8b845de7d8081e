//! The names of the methods that define operators.

use xbase_common::{Name, name};

use super::BinaryOperator;

impl BinaryOperator {
    /// The method that defines it, and the plain name that serves where there is none.
    pub fn method_names(self) -> (Name, Name) {
        macro_rules! names {
            ($($operator:ident $name:literal)*) => {
                match self {
                    $(BinaryOperator::$operator => (name!(concat!("operator_", $name)), name!($name)),)*
                }
            };
        }
        names! {
            Or "or" And "and" Elvis "elvis"
            Equal "equals" NotEqual "notEquals" Same "tripleEquals" NotSame "tripleNotEquals"
            Less "lessThan" LessOrEqual "lessEqualsThan" Greater "greaterThan" GreaterOrEqual "greaterEqualsThan"
            MappedTo "mappedTo" With "doubleArrow" Diamond "diamond" Spaceship "spaceship"
            UpTo "upTo" UpToExclusive "doubleDotLessThan" DownToExclusive "greaterThanDoubleDot"
            ShiftLeft "doubleLessThan" ShiftRight "doubleGreaterThan"
            TripleLess "tripleLessThan" UnsignedShiftRight "tripleGreaterThan"
            Add "plus" Subtract "minus" Multiply "multiply" Divide "divide"
            Remainder "modulo" FloorModulo "mod" TruncatedModulo "rem" Power "power"
        }
    }

    /// The method that defines the operator by itself, and the plain name that serves last.
    pub fn assignment_method_names(self) -> (Name, Option<Name>) {
        match self {
            BinaryOperator::Add => (name!("operator_add"), Some(name!("add"))),
            BinaryOperator::Subtract => (name!("operator_remove"), Some(name!("remove"))),
            BinaryOperator::Multiply => (name!("operator_multiplyAssign"), None),
            BinaryOperator::Divide => (name!("operator_divideAssign"), None),
            BinaryOperator::ShiftLeft => (name!("operator_doubleLessThanAssign"), None),
            BinaryOperator::ShiftRight => (name!("operator_doubleGreaterThanAssign"), None),
            BinaryOperator::UnsignedShiftRight => (name!("operator_tripleGreaterThanAssign"), None),
            _ => (name!("operator_moduloAssign"), None),
        }
    }
}
