//! The types that programs use.

use super::Generator;

/// In the order of widening.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) enum Primitive {
    Boolean,
    Byte,
    Short,
    Char,
    Int,
    Long,
    Float,
    Double,
}

/// A value of type `Object` is always a scalar, so it prints without an address and cannot contain itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Type {
    Plain(Primitive),
    Boxed(Primitive),
    String,
    Number,
    Object,
    Cell,
    Color,
    Array(&'static Type),
    List(&'static Type),
    Iterable(&'static Type),
    Set(&'static Type),
    /// From strings to such values.
    Map(&'static Type),
    Function(&'static Type, &'static Type),
}

use Primitive::{Boolean, Byte, Char, Double, Float, Int, Long, Short};

pub(super) const BOOLEAN: Type = Type::Plain(Boolean);
pub(super) const CHAR: Type = Type::Plain(Char);
pub(super) const INT: Type = Type::Plain(Int);
pub(super) const LONG: Type = Type::Plain(Long);
pub(super) const FLOAT: Type = Type::Plain(Float);
pub(super) const DOUBLE: Type = Type::Plain(Double);
pub(super) const INTEGER: Type = Type::Boxed(Int);

// In these lists, a repeated entry is picked more often.
pub(super) const NUMBERS: &[Primitive] = &[Byte, Short, Char, Int, Int, Int, Long, Long, Float, Double, Double];
#[rustfmt::skip]
pub(super) const ELEMENTS: &[Type] = &[
    INTEGER, INTEGER, INTEGER, INTEGER, Type::String, Type::String, Type::Boxed(Long), Type::Boxed(Double),
    Type::Boxed(Char), Type::Boxed(Boolean), Type::Object, Type::Cell,
];
#[rustfmt::skip]
pub(super) const COMPONENTS: &[Type] = &[
    INT, INT, LONG, DOUBLE, FLOAT, CHAR, BOOLEAN, Type::Plain(Byte), Type::Plain(Short), INTEGER, Type::String,
    Type::Object, Type::Array(&INT),
];

impl Primitive {
    pub(super) fn widens_to(self, other: Primitive) -> bool {
        self == other || (self != Boolean && self < other && other != Char)
    }

    pub(super) fn is_integral(self) -> bool {
        (Byte..=Long).contains(&self)
    }
}

impl Type {
    pub(super) fn java(self) -> String {
        match self {
            Type::Plain(primitive) => format!("{primitive:?}").to_lowercase(),
            Type::Boxed(Int) => "Integer".to_owned(),
            Type::Boxed(Char) => "Character".to_owned(),
            Type::Boxed(primitive) => format!("{primitive:?}"),
            Type::Array(component) => format!("{}[]", component.java()),
            Type::List(element) => format!("List<{}>", element.java()),
            Type::Iterable(element) => format!("Iterable<{}>", element.java()),
            Type::Set(element) => format!("Set<{}>", element.java()),
            Type::Map(value) => format!("Map<String, {}>", value.java()),
            Type::Function(parameter, result) => format!("Function1<{}, {}>", parameter.java(), result.java()),
            Type::String | Type::Number | Type::Object | Type::Cell | Type::Color => format!("{self:?}"),
        }
    }

    pub(super) fn xbase(self) -> String {
        match self {
            Type::Function(parameter, result) => format!("({})=>{}", parameter.xbase(), result.xbase()),
            _ => self.java(),
        }
    }

    /// What a missing branch gives, in Java.
    pub(super) fn zero(self) -> String {
        match self {
            BOOLEAN => "false".to_owned(),
            Type::Plain(_) => format!("(({}) 0)", self.java()),
            _ => format!("(({}) null)", self.java()),
        }
    }

    pub(super) fn boxed(self) -> Type {
        if let Type::Plain(primitive) = self { Type::Boxed(primitive) } else { self }
    }

    pub(super) fn unboxed(self) -> Type {
        if let Type::Boxed(primitive) = self { Type::Plain(primitive) } else { self }
    }

    pub(super) fn primitive(self) -> Option<Primitive> {
        if let Type::Plain(primitive) = self { Some(primitive) } else { None }
    }

    pub(super) fn is_reference(self) -> bool {
        self.primitive().is_none()
    }

    pub(super) fn is_scalar(self) -> bool {
        !matches!(
            self,
            Type::Array(_) | Type::List(_) | Type::Iterable(_) | Type::Set(_) | Type::Map(_) | Type::Function(..)
        )
    }

    pub(super) fn is_comparable(self) -> bool {
        self.as_element().is_some() && !matches!(self, Type::Cell | Type::Object)
    }

    /// Whether a value can be printed without an effect, as the message of a broken constraint does.
    pub(super) fn prints_quietly(self) -> bool {
        self.is_scalar() && !matches!(self, Type::Cell | Type::Object)
    }

    /// This type as one that lists hold, if they do.
    pub(super) fn as_element(self) -> Option<&'static Type> {
        ELEMENTS.iter().find(|element| **element == self)
    }

    /// This type as one that arrays hold, if they do.
    pub(super) fn as_component(self) -> Option<&'static Type> {
        COMPONENTS.iter().find(|component| **component == self)
    }
}

impl Generator<'_> {
    pub(super) fn any_type(&mut self) -> Type {
        match self.random.u32(..100) {
            0..10 => Type::List(self.element_type()),
            10..13 => Type::Iterable(self.element_type()),
            13..20 => Type::Array(self.entry(COMPONENTS)),
            20..24 => Type::Function(self.element_type(), self.element_type()),
            24..26 => Type::Set(self.element_type()),
            26..29 => Type::Map(self.element_type()),
            _ => self.scalar_type(),
        }
    }

    pub(super) fn scalar_type(&mut self) -> Type {
        match self.random.u32(..100) {
            0..42 => Type::Plain(self.pick(NUMBERS)),
            42..50 => BOOLEAN,
            _ => self.object_type(),
        }
    }

    /// A scalar that is not primitive.
    pub(super) fn object_type(&mut self) -> Type {
        match self.random.u32(..100) {
            0..20 => Type::Boxed(self.pick(NUMBERS)),
            20..50 => self.pick(&[Type::Number, Type::Color, Type::Object, Type::String, Type::Cell]),
            _ => *self.element_type(),
        }
    }

    pub(super) fn element_type(&mut self) -> &'static Type {
        self.entry(ELEMENTS)
    }

    pub(super) fn entry<T>(&mut self, table: &'static [T]) -> &'static T {
        &table[self.random.u32(..table.len() as u32) as usize]
    }

    /// A primitive that widens to this one, or the same.
    pub(super) fn narrower(&mut self, wide: Primitive) -> Primitive {
        let options: Vec<_> = NUMBERS.iter().copied().filter(|narrow| narrow.widens_to(wide)).collect();
        if options.is_empty() { wide } else { self.pick(&options) }
    }
}
