//! Conversions, written and implied.

use super::types::Primitive::{Boolean, Byte, Char, Short};
use super::types::{BOOLEAN, CHAR, NUMBERS};
use super::{Code, Generator, Level, Type};

impl Generator<'_> {
    /// An expression of another type that a place declared with `ty` accepts.
    pub(super) fn converted(&mut self, ty: Type) -> Option<Code> {
        if !self.chance(45) {
            return None;
        }
        let source = match (ty, self.random.u32(..10)) {
            (Type::Plain(Byte | Short), 0..4) => super::literals::alike(self.random.i8(..).to_string()),
            (CHAR, 0..4) => super::literals::alike(format!("'{}'", self.random.alphabetic())),
            (Type::Plain(_), 4) if self.size > 0 => return self.null_safe_call(ty, ty),
            (Type::Plain(_), 5) if self.size > 0 => self.alternative(ty.boxed(), ty),
            (Type::Plain(wide), lot) => {
                let narrow = Type::Plain(self.narrower(wide));
                if lot < 8 { self.exact(narrow) } else { self.opaque(narrow.boxed()) }
            }
            (_, 0) if ty.is_scalar() && self.chance(50) => Code::new(Level::Primary, "null", "null"),
            (Type::Boxed(_), _) => self.exact(ty.unboxed()),
            (Type::Number | Type::Object, _) => self.instance_of(ty),
            (Type::Array(_) | Type::List(_) | Type::Iterable(_), _) => return self.converted_collection(ty),
            (Type::Function(..), _) => return self.expected_function(ty),
            _ => return None,
        };
        Some(self.value(ty, source.level, source.xbase, source.java))
    }

    /// An expression in which the compiler sees no variable to narrow, no literal and no missing branch to make zero.
    pub(super) fn opaque(&mut self, ty: Type) -> Code {
        let code = self.exact(ty);
        self.log(&code)
    }

    /// An expression for a place where `null` throws: a box that has no missing branch.
    pub(super) fn unboxable(&mut self, ty: Type) -> Code {
        self.variable(ty).unwrap_or_else(|| self.opaque(ty))
    }

    /// A number for `Number`, and any scalar for `Object`.
    fn instance_of(&mut self, ty: Type) -> Code {
        let source = match (ty, self.pick(NUMBERS)) {
            (Type::Object, _) => Some(self.scalar_type()).filter(|source| *source != ty).unwrap_or(Type::String),
            (_, Char) => Type::Boxed(Short),
            (_, number) => Type::Plain(number),
        };
        self.exact(source)
    }

    pub(super) fn cast(&mut self, ty: Type) -> Option<Code> {
        let source = match ty {
            Type::Plain(primitive) if primitive == Boolean || self.chance(35) => self.unboxable(ty.boxed()),
            Type::Plain(_) => {
                let source = self.pick(NUMBERS);
                self.exact(Type::Plain(source))
            }
            Type::Boxed(_) => self.exact(ty.unboxed()),
            Type::Number | Type::Object => self.instance_of(ty),
            _ => return None,
        };
        Some(self.cast_to(ty, &source))
    }

    /// A cast from `Object`, which seldom fails.
    pub(super) fn downcast(&mut self, ty: Type) -> Option<Code> {
        if !ty.is_scalar() || !ty.is_reference() {
            return None;
        }
        let source = if self.chance(85) { ty } else { Type::Object };
        let source = self.exact(source);
        let object = self.cast_to(Type::Object, &source);
        Some(self.cast_to(ty, &object))
    }

    pub(super) fn cast_to(&mut self, ty: Type, source: &Code) -> Code {
        let xbase = format!("{} as {}", source.receiver(), ty.xbase());
        self.value(ty, Level::Open, xbase, format!("({}) {}", ty.java(), source.java))
    }

    /// Branches of two classes, which meet in their least upper bound.
    pub(super) fn mixed_branches(&mut self, ty: Type) -> Option<Code> {
        if ty != Type::Object {
            return None;
        }
        let (first, second) = (self.pick(&[Type::String, Type::Color, Type::Cell]), self.scalar_type());
        let condition = self.fitting(BOOLEAN);
        let result = self.result(super::Goal::Exact(ty));
        let [first, second] = self.either(&condition, &result, [first, second].map(super::Goal::Exact));
        let xbase = format!("log(if ({}) {} else {})", condition.xbase, first.closed(), second.xbase);
        Some(self.value(ty, Level::Open, xbase + " as Object", format!("log({result})")))
    }
}
