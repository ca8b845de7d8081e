//! Which implicit conversion, if any, takes a value of one type to another.

use xbase_common::{Constant, Primitive, name};

use super::{FunctionShape, Type, Types};

/// How far a conversion goes. Overloads that need less win.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Effort {
    /// Subtyping, or widening of a primitive.
    None,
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
}

impl Conversion {
    pub(crate) fn effort(self) -> Effort {
        match self {
            Conversion::Widening => Effort::None,
            Conversion::Boxing => Effort::Boxing,
            _ => Effort::Adaptation,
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
    }

    /// As [`Types::convert`], for a value that may be a constant.
    pub(crate) fn convert_value(&mut self, from: &Type, constant: Option<&Constant>, to: &Type) -> Option<Conversion> {
        self.convert(from, to).or_else(|| {
            let constant = constant?;
            let primitive = self.unboxed(self.prospects(to).first()?)?;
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
            (Type::Variable(_), Type::Primitive(_)) if self.is_unknown(&from) => {
                self.is_subtype(&from, &to.boxed()).then_some(Conversion::Boxing)
            }
            (_, &Type::Primitive(to)) => {
                let from = self.solve(&from);
                widens(self.unboxed(&from)?, to).then_some(Conversion::Boxing)
            }
            _ if self.attempt(|types| types.is_subtype(&from, &to)) => Some(Conversion::Widening),
            _ => {
                let (from, to) = (self.settle_top(&from), self.adaptation_target(&to));
                self.find_adaptation(&from, &to)
            }
        }
    }

    /// An open variable that a value cannot enter as it is may still name, by its bounds, what it could become.
    fn adaptation_target(&mut self, ty: &Type) -> Type {
        if self.is_unknown(ty) { ty.clone() } else { self.solve(ty) }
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
                let (actual, wanted) = (self.callable_shape(from)?, self.function_shape(to)?);
                self.fit_shape(&actual, &wanted).map(|_| Conversion::Function)
            }
            _ => None,
        }
    }

    /// How an existing value can be called: unlike a closure yet to be written, it is bound by its wildcards.
    pub(crate) fn callable_shape(&mut self, ty: &Type) -> Option<FunctionShape> {
        let Type::Class(class) = self.shallow(ty).clone() else { return None };
        let captured = self.capture(&class);
        self.function_shape(&Type::Class(captured))
    }

    /// The effort that it takes for a function of one shape to serve as one of another.
    pub(crate) fn fit_shape(&mut self, actual: &FunctionShape, wanted: &FunctionShape) -> Option<Effort> {
        if actual.parameters.len() != wanted.parameters.len() {
            return None;
        }
        for (actual, wanted) in actual.parameters.iter().zip(&wanted.parameters) {
            self.convert_as_java(wanted, actual)?;
        }
        match (&actual.result, &wanted.result) {
            (Type::Void, Type::Void) => Some(Effort::None),
            (_, Type::Void) => Some(Effort::Adaptation),
            (Type::Void, wanted) => (*self.shallow(wanted) == Type::Void.boxed()).then_some(Effort::Adaptation),
            (actual, wanted) => self.convert_as_java(actual, wanted),
        }
    }

    /// Converts by subtyping, widening and boxing alone.
    pub(crate) fn convert_as_java(&mut self, from: &Type, to: &Type) -> Option<Effort> {
        let find =
            |types: &mut Self| Some(types.find_conversion(from, to)?.effort()).filter(|&it| it < Effort::Adaptation);
        self.transaction(find, Option::is_some)
    }
}
