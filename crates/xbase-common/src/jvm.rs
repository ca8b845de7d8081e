use std::fmt;
use std::sync::Arc;

use crate::{Name, name};

/// The numeric types stand in the order in which they widen, apart from `char`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Primitive {
    Boolean,
    Byte,
    Short,
    Char,
    Int,
    Long,
    Float,
    Double,
}

impl Primitive {
    pub const ALL: [Primitive; 8] =
        [Self::Boolean, Self::Byte, Self::Short, Self::Char, Self::Int, Self::Long, Self::Float, Self::Double];

    pub fn keyword(self) -> &'static str {
        ["boolean", "byte", "short", "char", "int", "long", "float", "double"][self as usize]
    }

    pub fn descriptor(self) -> char {
        b"ZBSCIJFD"[self as usize].into()
    }

    /// The class of its boxes.
    pub fn wrapper(self) -> Name {
        match self {
            Self::Boolean => name!("java/lang/Boolean"),
            Self::Byte => name!("java/lang/Byte"),
            Self::Short => name!("java/lang/Short"),
            Self::Char => name!("java/lang/Character"),
            Self::Int => name!("java/lang/Integer"),
            Self::Long => name!("java/lang/Long"),
            Self::Float => name!("java/lang/Float"),
            Self::Double => name!("java/lang/Double"),
        }
    }

    pub fn from_keyword(keyword: &str) -> Option<Primitive> {
        Self::ALL.into_iter().find(|primitive| primitive.keyword() == keyword)
    }

    pub fn from_descriptor(descriptor: char) -> Option<Primitive> {
        Self::ALL.into_iter().find(|primitive| primitive.descriptor() == descriptor)
    }

    pub fn from_wrapper(class: Name) -> Option<Primitive> {
        Self::ALL.into_iter().find(|primitive| primitive.wrapper() == class)
    }
}

/// A string as the JVM holds it. Unlike Rust's, it may contain half a surrogate pair.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct JavaString(pub Arc<[u16]>);

impl From<&str> for JavaString {
    fn from(text: &str) -> JavaString {
        JavaString(text.encode_utf16().collect())
    }
}

impl fmt::Display for JavaString {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&String::from_utf16_lossy(&self.0))
    }
}

impl fmt::Debug for JavaString {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.to_string().fmt(f)
    }
}

/// A value that a constant pool can hold. `Int` also stands for `boolean`, `byte`, `short` and `char`.
#[derive(Clone, Debug, PartialEq)]
pub enum Constant {
    Int(i32),
    Long(i64),
    Float(f32),
    Double(f64),
    String(JavaString),
}

impl Flags {
    /// Grows from private over package and protected to public.
    pub fn visibility_rank(self) -> u8 {
        if self.contains(Flags::PUBLIC) {
            3
        } else if self.contains(Flags::PROTECTED) {
            2
        } else {
            u8::from(!self.contains(Flags::PRIVATE))
        }
    }
}

bitflags::bitflags! {
    /// The access flags of a class or a member. Some bits mean one thing on a field and another on a method.
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
    pub struct Flags: u16 {
        const PUBLIC = 0x0001;
        const PRIVATE = 0x0002;
        const PROTECTED = 0x0004;
        const STATIC = 0x0008;
        const FINAL = 0x0010;
        const SYNCHRONIZED = 0x0020;
        const BRIDGE = 0x0040;
        const VOLATILE = 0x0040;
        const VARARGS = 0x0080;
        const TRANSIENT = 0x0080;
        const NATIVE = 0x0100;
        const INTERFACE = 0x0200;
        const ABSTRACT = 0x0400;
        const SYNTHETIC = 0x1000;
        const ANNOTATION = 0x2000;
        const ENUM = 0x4000;
    }
}
