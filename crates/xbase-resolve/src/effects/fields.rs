//! The steps of reading and assigning a field.

use xbase_classpath::Field;
use xbase_common::{Effects, Flags, Span};
use xbase_typed::{Expr, FieldRef};

use super::heap::{Object, Value, foreign};
use super::immutability::is_immutable;
use super::library;
use super::summary::{Action, Key};
use super::walk::Walker;
use crate::model::Member;
use crate::problems::Cause;

impl<'p> Walker<'_, '_, 'p> {
    pub(super) fn load(&mut self, field: FieldRef, operands: &[Expr], span: Span) -> Value {
        let receiver = operands.first().map(|receiver| self.value(receiver));
        let Some(Member { owner, symbol }) = self.visible_field(field) else { return foreign() };
        // An enum's constants may be compared freely, so reading their values is what counts.
        let is_enums_value = receiver.is_some() && owner.flags.contains(Flags::ENUM);
        let mut effects = match receiver {
            Some(receiver) if !is_enums_value && receiver.contains(&Object::This) => Effects::READS_RECEIVER,
            Some(_) if !is_enums_value => return foreign(),
            _ => Effects::READS,
        };
        let is_value = is_immutable(self.callees.context, field.ty) || library::is_immutable(owner.name);
        effects.set(Effects::READS_OBJECT, !is_value);
        if !symbol.flags.contains(Flags::FINAL) && !is_enums_value {
            self.step(span, Action::Effect(effects, Cause::ReadsVariable(field.name)));
        } else if !is_value && !symbol.flags.contains(Flags::ENUM) {
            let key = Key::field(owner.name, field.name);
            self.step(span, Action::Load(key, effects, Cause::ReadsMutableValue(field.name)));
        }
        foreign()
    }

    pub(super) fn store(&mut self, field: FieldRef, operands: &[Expr], span: Span) -> Value {
        let values: Vec<Value> = operands.iter().map(|operand| self.value(operand)).collect();
        // An enum may compute its values late, but only once.
        let is_enums_value = !field.is_static && self.callees.context.classes.has_flag(field.owner, Flags::ENUM);
        if self.visible_field(field).is_some() && !is_enums_value {
            let object = if field.is_static { &foreign() } else { &values[0] };
            self.change(object, span, Cause::Assigns(field.name));
        }
        Value::new()
    }

    /// Absent for one that only generated code uses, such as a cache or what an anonymous class captures.
    fn visible_field(&self, field: FieldRef) -> Option<Member<'p, Field>> {
        self.callees.context.classes.field(field.owner, field.name)
    }
}
