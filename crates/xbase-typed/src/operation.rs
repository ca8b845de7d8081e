use xbase_common::{Name, Primitive};

use crate::Type;

/// A step that takes the values of all its operands, evaluated from left to right.
///
/// The type of the expression that applies it is the exact type of its result: for a call, the descriptor's.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Operation {
    /// The receiver, unless the method is static, then the arguments.
    Call(MethodRef),
    /// The constructor's arguments.
    New(MethodRef),
    /// The receiver, unless the field is static.
    GetField(FieldRef),
    /// The receiver, unless the field is static, then the value. It has no result.
    SetField(FieldRef),
    /// An access that the JVM allows only in the code of `class`, which is in the same file: a call through `super`, or
    /// a use of a protected member that it inherits from another package. Any receiver is an instance of `class`.
    Restricted {
        class: Name,
        access: Access,
    },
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
    /// Its one operand, which gets a method of its own. That assigns no variable, and neither returns nor leaves a label.
    Outline,
    /// Its one operand, of any type. The resolver adds these on request, and instrumentation takes them out again.
    Mark(Mark),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Mark {
    /// The operand is the code of the expression that is written at this span.
    Written,
    /// The operand's value is a secret, or holds one.
    Secret,
}

impl Operation {
    /// Marks a call or the use of a field as [`Operation::Restricted`]. Any other operation stays as it is.
    pub fn restricted_to(self, class: Name) -> Operation {
        self.access().map_or(self, |access| Operation::Restricted { class, access })
    }

    pub fn access(self) -> Option<Access> {
        match self {
            Operation::Call(method) => Some(Access::Call(method)),
            Operation::GetField(field) => Some(Access::GetField(field)),
            Operation::SetField(field) => Some(Access::SetField(field)),
            Operation::Restricted { access, .. } => Some(access),
            _ => None,
        }
    }

    /// What the use of a member takes, given the class of its receiver. It is empty for any other operation.
    pub fn operand_types(self, receiver: Name) -> Vec<Type> {
        let (has_receiver, arguments) = match (self, self.access()) {
            (Operation::New(method), _) | (_, Some(Access::Call(method))) => {
                (method.dispatch.has_receiver(), Type::from_method_descriptor(&method.descriptor).0)
            }
            (_, Some(Access::GetField(field))) => (!field.is_static, Vec::new()),
            (_, Some(Access::SetField(field))) => (!field.is_static, vec![field.ty]),
            (_, None) => (false, Vec::new()),
        };
        has_receiver.then_some(Type::Reference(receiver)).into_iter().chain(arguments).collect()
    }
}

/// The operations of the same names.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Access {
    Call(MethodRef),
    GetField(FieldRef),
    SetField(FieldRef),
}

impl From<Access> for Operation {
    fn from(access: Access) -> Operation {
        match access {
            Access::Call(method) => Operation::Call(method),
            Access::GetField(field) => Operation::GetField(field),
            Access::SetField(field) => Operation::SetField(field),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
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

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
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
    /// Like `Interface`, it also serves for a private method.
    Virtual,
    Interface,
    /// `super.m`, whose owner is the direct superclass. The call is [`Operation::Restricted`].
    Special,
    /// `Owner.super.m`, whose owner is a direct superinterface. The call is [`Operation::Restricted`].
    InterfaceSpecial,
    Constructor,
}

impl Dispatch {
    pub fn has_receiver(self) -> bool {
        matches!(self, Dispatch::Virtual | Dispatch::Interface | Dispatch::Special | Dispatch::InterfaceSpecial)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct FieldRef {
    pub owner: Name,
    pub name: Name,
    pub ty: Type,
    pub is_static: bool,
}
