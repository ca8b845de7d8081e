use xbase_common::{Name, Primitive};

use crate::Type;

/// A step that takes the values of all its operands, evaluated from left to right.
///
/// The type of the expression that applies it is the exact type of its result: for a call, the descriptor's.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Operation {
    /// The receiver, unless the method is static, then the arguments.
    Call(MethodRef),
    /// The constructor's arguments.
    New(MethodRef),
    /// The receiver, unless the field is static.
    GetField(FieldRef),
    /// The receiver, unless the field is static, then the value. It has no result.
    SetField(FieldRef),
    /// The length.
    NewArray,
    /// The elements.
    ArrayOf,
    ArrayLength,
    /// The array and the index.
    GetElement,
    /// The array, the index and the value. It has no result.
    SetElement,
    /// Two operands of the result's type, which is `int` or wider; the distance of a shift is an `int`.
    /// The bitwise ones also apply to `boolean`.
    Arithmetic(Arithmetic),
    Negate,
    /// Two operands of one primitive type, or two references, which are compared by identity.
    Compare(Comparison),
    Not,
    /// One primitive to another, as a cast in Java.
    Convert,
    Box(Primitive),
    /// The operand is of the primitive's own wrapper class.
    Unbox(Primitive),
    /// A checked cast to the result's type.
    Cast,
    InstanceOf(Name),
    /// Any number of values of any type, each as `String.valueOf` shows it, joined.
    /// An operand is turned into text before the next is evaluated.
    Concatenate,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Arithmetic {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    ShiftLeft,
    ShiftRight,
    UnsignedShiftRight,
    And,
    Or,
    Xor,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Comparison {
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct MethodRef {
    pub owner: Name,
    pub name: Name,
    pub descriptor: Name,
    pub dispatch: Dispatch,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Dispatch {
    Static,
    /// A static method whose owner is an interface.
    InterfaceStatic,
    Virtual,
    Interface,
    Constructor,
}

impl Dispatch {
    pub fn has_receiver(self) -> bool {
        matches!(self, Dispatch::Virtual | Dispatch::Interface)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct FieldRef {
    pub owner: Name,
    pub name: Name,
    pub ty: Type,
    pub is_static: bool,
}
