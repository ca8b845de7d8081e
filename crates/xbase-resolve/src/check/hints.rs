//! How the user could convert a value that does not fit.

use xbase_common::{Name, Primitive, name};
use xbase_syntax::tree::{self, ExprKind};

use super::Checker;
use super::calls::{Argument, Call};
use super::money::big_decimal_class;
use crate::problems::ConversionHint;
use crate::types::Type;

impl<'p> Checker<'_, 'p> {
    pub(super) fn conversion_hint(&mut self, found: &Type, target: &Type) -> Option<ConversionHint> {
        let (found, target) = (self.types.shallow(found).clone(), self.types.shallow(target).clone());
        if self.has_optional_elements(&found)
            && !self.has_optional_elements(&target)
            && self.types.element_type(&target).is_some()
        {
            return Some(ConversionHint::FilterNull);
        }
        let is_tagged = self.types.is_secret(&found) || self.types.without_tags(&target) != target;
        if is_tagged && self.types.may_overlap(&found.boxed(), &target.boxed()) {
            return Some(ConversionHint::Tag(self.types.show(&target)));
        }
        if let Some(primitive) = self.numeric_primitive(&target) {
            if self.numeric_primitive(&found).is_some() {
                return Some(ConversionHint::Numeric(primitive));
            }
            if primitive != Primitive::Char && self.types.is_instance(&found, number()) {
                return Some(ConversionHint::ValueMethod(primitive));
            }
        }
        let (from, to) = (found.class_name(), target.boxed().class_name()?);
        let is_sibling = |from| self.types.may_overlap(&found, &target) && !self.types.classes.is_subclass(from, to);
        if target == Type::string() {
            Some(ConversionHint::ToString)
        } else if from.is_some_and(|from| from != to && self.types.classes.is_subclass(to, from) || is_sibling(from)) {
            Some(ConversionHint::Downcast(self.types.show(&target.boxed())))
        } else {
            None
        }
    }

    /// For an operator of which one operand is a primitive number, and the other is not.
    pub(super) fn operand_hint(&mut self, call: &Call<'p>) -> Option<ConversionHint> {
        let (left, right) = (&call.receivers[0].ty, call.arguments.first()?.checked_type()?);
        let (other, numeric) = match (self.numeric_primitive(left), self.numeric_primitive(right)) {
            (None, Some(_)) => (left, right),
            (Some(_), None) => (right, left),
            _ => return None,
        };
        // A primitive would lose the cents, or overflow.
        let is_integer = !matches!(self.numeric_primitive(numeric), Some(Primitive::Float | Primitive::Double));
        match self.big_class(other) {
            Some(class) if class == big_decimal_class() && call.name.name == "operator_modulo" => {
                Some(ConversionHint::BigNumberMethod("a.remainder(b)"))
            }
            Some(class) if class == big_decimal_class() || is_integer => {
                Some(ConversionHint::OtherToBigNumber(self.types.simple_name(class)))
            }
            _ => self.conversion_hint(other, numeric),
        }
    }

    /// For a call that no conversion of an argument should mend.
    pub(super) fn rewriting_hint(&mut self, call: &Call<'p>) -> Option<ConversionHint> {
        let destructures = |argument: &Argument| match argument {
            Argument::Written(tree::Expr { kind: ExprKind::Closure(closure), .. }) => {
                matches!(closure.parameters.as_deref(), Some([only]) if !only.pattern.is_empty())
            }
            _ => false,
        };
        if call.arguments.iter().any(destructures) {
            return Some(ConversionHint::SeparateParameters);
        }
        if call.is_qualified
            && call.arguments.is_empty()
            && call.receivers.iter().any(|it| self.has_optional_elements(&it.ty))
        {
            return Some(ConversionHint::FilterNull);
        }
        let method = match call.name.name.as_str() {
            "min" => "a.min(b)",
            "max" => "a.max(b)",
            "abs" => "a.abs",
            "pow" => "a.pow(n)",
            _ => return None,
        };
        let mut types = call.arguments.iter().filter_map(Argument::checked_type);
        types.any(|ty| self.big_class(ty).is_some()).then_some(ConversionHint::BigNumberMethod(method))
    }

    /// For a member that a value lacks, but would have as a number or a string.
    pub(super) fn receiver_hint(&mut self, receiver: &Type, method_names: &[Name]) -> Option<ConversionHint> {
        let has_member =
            |&class: &Name| method_names.iter().any(|&it| !self.types.classes.methods(class, it).is_empty());
        let class = [number(), name!("java/lang/String")].into_iter().find(has_member)?;
        let may_be_one = self.types.may_overlap(receiver, &Type::class(class));
        may_be_one.then(|| ConversionHint::Downcast(self.types.simple_name(class).into()))
    }

    fn numeric_primitive(&self, ty: &Type) -> Option<Primitive> {
        self.types.unboxed(ty).filter(|&primitive| primitive != Primitive::Boolean)
    }
}

fn number() -> Name {
    name!("java/lang/Number")
}
