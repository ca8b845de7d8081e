//! Assignment, compound assignment and `++`, to every kind of place.

use super::scope::{Kind, Variable};
use super::types::Primitive::{Boolean, Byte, Int};
use super::types::{DOUBLE, INT, INTEGER, LONG};
use super::{Code, Generator, Level, Type};

pub(super) const CELL_FIELDS: &[(&str, Type)] = &[
    ("small", Type::Plain(Byte)),
    ("count", INT),
    ("amount", LONG),
    ("ratio", DOUBLE),
    ("boxed", INTEGER),
    ("label", Type::String),
];

/// Something to assign to, whose receiver and index the twin has evaluated.
pub(super) struct Place {
    pub(super) xbase: String,
    pub(super) java_read: String,
    /// The Java before and after the new value.
    java_write: (String, &'static str),
}

impl Place {
    pub(super) fn plain(xbase: String, java: String) -> Place {
        Place { xbase, java_write: (format!("{java} = "), ""), java_read: java }
    }

    /// A place that Java reads and writes by calls. `setter` ends before the last argument.
    pub(super) fn accessed(xbase: String, getter: String, setter: String) -> Place {
        Place { xbase, java_read: getter, java_write: (setter, ")") }
    }

    pub(super) fn java_store(&self, value: &str) -> String {
        format!("{}{value}{}", self.java_write.0, self.java_write.1)
    }
}

impl Generator<'_> {
    pub(super) fn update(&mut self, (): ()) -> Option<Code> {
        if self.chance(8) {
            let cell = self.exact(Type::Cell);
            let (getter, setter) = (format!("{}.getWeight()", cell.java), format!("{}.setWeight(", cell.java));
            return Some(self.assign(Place::accessed(format!("{}.weight", cell.receiver()), getter, setter), LONG));
        }
        let (any, is_local) = (self.scalar_type(), self.chance(65));
        match self.local(|variable| is_local && variable.is_assignable()) {
            Some(variable) => Some(self.assign_to(&variable)),
            None => self.assignment(any),
        }
    }

    pub(super) fn assignment(&mut self, ty: Type) -> Option<Code> {
        let of_variable = |variable: Variable| Place::plain(variable.xbase, variable.java);
        let lot = self.random.u32(..10);
        let place = match lot {
            0..4 => of_variable(self.local(|variable| variable.ty == ty && variable.kind == Kind::Var)?),
            4 => of_variable(self.old_field(ty).or_else(|| self.new_field(ty, Kind::Var))?),
            5 => self.keyed(ty)?,
            6 | 7 => self.indexed(ty)?,
            _ => {
                let (name, _) = CELL_FIELDS.iter().find(|(_, field)| *field == ty)?;
                let cell = self.exact(Type::Cell);
                Place::plain(format!("{}.{name}", cell.receiver()), format!("{}.{name}", cell.java))
            }
        };
        let assignment = self.assign(place, ty);
        // An assignment to a field or an element has the type of its value, which may be narrower.
        Some(if lot > 3 && ty.is_reference() && ty.is_scalar() { self.cast_to(ty, &assignment) } else { assignment })
    }

    pub(super) fn assign_to(&mut self, variable: &Variable) -> Code {
        self.assign(Place::plain(variable.xbase.clone(), variable.java.clone()), variable.ty)
    }

    fn assign(&mut self, place: Place, ty: Type) -> Code {
        let Place { xbase: target, java_read, .. } = &place;
        let number = ty.unboxed().primitive().filter(|primitive| *primitive != Boolean);
        let (code, stored) = match (self.random.u32(..10), number) {
            (0..3, Some(_)) => {
                let (sign, old) = (self.pick(&['+', '-']), self.hold(ty, java_read));
                let stored = format!("({}) ({old} {sign} 1)", ty.unboxed().java());
                (Code::new(Level::Postfix, format!("{target}{sign}{sign}"), old), stored)
            }
            (3..7, Some(number)) if number >= Int => {
                let operators = ["+", "+", "-", "*", "/", "%", "<<", ">>", ">>>"];
                let operator = self.pick(&operators[..if number.is_integral() { 9 } else { 6 }]);
                let operand = if operator.len() > 1 { Int } else { self.narrower(number) };
                let (old, operand) = (self.hold(ty.unboxed(), java_read), self.number(operand));
                self.compound(ty, target, &old, operator, &operand)
            }
            (0..5, _) if ty == Type::String => {
                let (old, operand) = (self.hold(ty, java_read), self.exact(ty));
                let operand = self.capped(operand);
                self.compound(ty, target, &old, "+", &operand)
            }
            _ => {
                let value = self.fitting(ty);
                (Code::new(Level::Open, format!("{target} = {}", value.xbase), &value.java), value.java)
            }
        };
        self.emit(place.java_store(&stored) + ";");
        code
    }

    fn compound(&mut self, ty: Type, target: &str, old: &str, operator: &str, operand: &Code) -> (Code, String) {
        let new = self.hold(ty, format!("{old} {operator} {}", operand.java));
        (Code::new(Level::Open, format!("{target} {operator}= {}", operand.xbase), &new), new)
    }
}
