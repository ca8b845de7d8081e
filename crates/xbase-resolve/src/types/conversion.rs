//! Which implicit conversion, if any, takes a value of one type to another.

use xbase_common::{Constant, Primitive, name};

use super::{FunctionShape, Type, Types};

/// How far a conversion goes. An overload that needs a lower rank wins.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum ConversionRank {
    /// Subtyping, or widening of a primitive.
    Widening,
    Boxing,
    /// What Java would not do by itself.
    Adaptation,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Conversion {
    Widening,
    /// In either direction.
    Boxing,
    ArrayToList,
    IterableToArray,
    /// From one type with a single method to another.
    Function,
    /// A constant that fits a smaller type, or a string of one character.
    Constant(Primitive),
    /// To an exact number, at the scale of its type.
    Number,
}

impl Conversion {
    pub(crate) fn rank(self) -> ConversionRank {
        match self {
            Conversion::Widening => ConversionRank::Widening,
            Conversion::Boxing => ConversionRank::Boxing,
            _ => ConversionRank::Adaptation,
        }
    }
}

pub(crate) fn widens(from: Primitive, to: Primitive) -> bool {
    from == to || from != Primitive::Boolean && from < to && to != Primitive::Char
}

/// The type in which arithmetic on two numbers is done.
pub(crate) fn promote(left: Primitive, right: Primitive) -> Primitive {
    left.max(right).max(Primitive::Int)
}

impl Types<'_, '_> {
    /// Finds the conversion and records what it implies. Where there is none, nothing is recorded.
    pub(crate) fn convert(&mut self, from: &Type, to: &Type) -> Option<Conversion> {
        self.transaction(|types| types.find_conversion(from, to), Option::is_some)
            .or_else(|| self.convert_to_number(from, None, to))
    }

    /// As [`Types::convert`], for a value that may be a constant.
    pub(crate) fn convert_value(&mut self, from: &Type, constant: Option<&Constant>, to: &Type) -> Option<Conversion> {
        self.convert(from, to).or_else(|| {
            let constant = constant?;
            if let Some(conversion) = self.convert_to_number(from, Some(constant), to) {
                return Some(conversion);
            }
            let primitive = self.unboxed(self.likely_types(to).first()?)?;
            let fits = match (constant, primitive) {
                (Constant::String(text), Primitive::Char) => text.0.len() == 1,
                (&Constant::Int(value), Primitive::Byte) if *from == Type::INT => i8::try_from(value).is_ok(),
                (&Constant::Int(value), Primitive::Short) if *from == Type::INT => i16::try_from(value).is_ok(),
                _ => false,
            };
            (fits && self.convert(&Type::Primitive(primitive), to).is_some()).then_some(Conversion::Constant(primitive))
        })
    }

    fn find_conversion(&mut self, from: &Type, to: &Type) -> Option<Conversion> {
        let (from, to) = (self.shallow(from).clone(), self.shallow(to).clone());
        match (&from, &to) {
            (Type::Error | Type::Never, _) | (_, Type::Error) => {
                self.is_subtype(&from, &to).then_some(Conversion::Widening)
            }
            (Type::Void, _) | (_, Type::Void) => None,
            (&Type::Primitive(from), &Type::Primitive(to)) => widens(from, to).then_some(Conversion::Widening),
            (Type::Primitive(_), _) => self.is_subtype(&from.boxed(), &to).then_some(Conversion::Boxing),
            (Type::Variable(_), Type::Primitive(_)) if self.is_unconstrained(&from) => {
                self.is_subtype(&from, &to.boxed()).then_some(Conversion::Boxing)
            }
            (_, &Type::Primitive(to)) => {
                let from = self.solve(&from);
                // The bound of a capture may be a variable too.
                let from = self.solve_if_bounded_below(&self.without_captures(&from));
                widens(self.unboxed(&from)?, to).then_some(Conversion::Boxing)
            }
            _ if self.commit_if_ok(|types| types.is_subtype(&from, &to)) => Some(Conversion::Widening),
            _ => {
                let (from, to) = (self.solve_if_bounded_below(&from), self.adaptation_target(&to));
                self.find_adaptation(&from, &to)
            }
        }
    }

    /// The bounds of an open variable may name a type to which the value can be adapted, so it is solved by them.
    fn adaptation_target(&mut self, ty: &Type) -> Type {
        if self.is_unconstrained(ty) { ty.clone() } else { self.solve(ty) }
    }

    fn find_adaptation(&mut self, from: &Type, to: &Type) -> Option<Conversion> {
        match (self.array_element(from), to) {
            (Some(_), Type::Array(_)) => None,
            (Some(element), _) => {
                self.is_subtype(&Type::list_of(element.boxed()), to).then_some(Conversion::ArrayToList)
            }
            (None, Type::Array(element)) => {
                let iterable = Type::generic(name!("java/lang/Iterable"), [Type::extends(element.boxed())]);
                self.is_subtype(from, &iterable).then_some(Conversion::IterableToArray)
            }
            _ if from.class_name() == to.class_name() => None,
            _ if self.is_function_type(from) || self.is_function_type(to) => {
                let (actual, expected) = (self.callable_shape(from)?, self.function_shape(to)?);
                self.convert_shape(&actual, &expected).map(|_| Conversion::Function)
            }
            _ => None,
        }
    }

    /// How an existing value can be called. Its wildcards are captured, unlike those of a closure's target.
    pub(crate) fn callable_shape(&mut self, ty: &Type) -> Option<FunctionShape> {
        let Type::Class(class) = self.shallow(ty).clone() else { return None };
        let captured = self.capture(&class);
        self.function_shape(&Type::Class(captured))
    }

    /// The rank of the conversion that lets a function of one shape serve as one of another.
    pub(crate) fn convert_shape(&mut self, actual: &FunctionShape, expected: &FunctionShape) -> Option<ConversionRank> {
        if actual.parameters.len() != expected.parameters.len() {
            return None;
        }
        for (actual, expected) in actual.parameters.iter().zip(&expected.parameters) {
            self.convert_as_java(expected, actual)?;
        }
        match (&actual.result, &expected.result) {
            (Type::Void, Type::Void) => Some(ConversionRank::Widening),
            (_, Type::Void) => Some(ConversionRank::Adaptation),
            (Type::Void, expected) => {
                (*self.shallow(expected) == Type::Void.boxed()).then_some(ConversionRank::Adaptation)
            }
            (actual, expected) => self.convert_as_java(actual, expected),
        }
    }

    /// Converts by subtyping, widening and boxing alone.
    pub(crate) fn convert_as_java(&mut self, from: &Type, to: &Type) -> Option<ConversionRank> {
        let find = |types: &mut Self| {
            Some(types.find_conversion(from, to)?.rank()).filter(|&it| it < ConversionRank::Adaptation)
        };
        self.transaction(find, Option::is_some)
    }
}
