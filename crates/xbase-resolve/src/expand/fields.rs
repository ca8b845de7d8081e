//! The fields of a file or a class.

use xbase_classpath::{Field, Targets};
use xbase_common::{Constant, Flags};
use xbase_syntax::tree::{self, Identifier};

use super::Expander;
use super::annotations::with_extension_mark;
use crate::check::tree::Expr;
use crate::check::{Checker, constant_text};
use crate::declare::{Declared, constraint_field, field_symbol, guard_signature};
use crate::flow;
use crate::model::Symbol;

impl<'p> Expander<'_, '_, 'p> {
    pub(super) fn expand_field(&mut self, field: &'p tree::Variable) {
        let (flags, Identifier { name, span }) = (self.definition.flags, field.name);
        let annotations = self.kept_annotations(self.definition.annotations(), Targets::FIELD);
        let (mut declared, mut value) = self.check_value_of_field(field, flags);
        if let Some(settled) = self.settled_type().filter(|_| field.ty.is_none()) {
            value = value.map(|value| self.checker.convert_to(value, &settled, span));
            declared.ty = settled;
        }
        let checker = &mut *self.checker;
        declared.ty = checker.type_resolver().declarable(&declared.ty);

        let is_constant = |value: &&Expr| flags.contains(Flags::STATIC | Flags::FINAL) && value.ty == declared.ty;
        let constant = value.as_ref().filter(is_constant).and_then(|value| {
            let text = || constant_text(value).filter(|_| self.definition.is_member).map(Constant::String);
            checker.constant(value).or_else(text)
        });
        let symbol =
            Field { constant, extension: field.extension, ..field_symbol(&checker.types, name, flags, &declared.ty) };
        let reference = self.add_field(&symbol, span);
        self.annotate_last_field(with_extension_mark(annotations, field.extension));
        if let Some(value) = value.filter(|_| symbol.constant.is_none()) {
            let body = self.finish_value(reference, value);
            let Checker { file, problems, .. } = &mut *self.checker;
            if reference.is_static {
                flow::check_field_reads(file, self.class, field.name, &body.expr, problems);
            } else {
                flow::check_instance_field_reads(file, self.class, field.name, &body, problems);
            }
            self.initialize(reference, body);
        }
        if let Some(constraint) = declared.constraint.filter(|_| !flags.contains(Flags::PRIVATE)) {
            self.add_hidden_text(constraint_field(name, false), &constraint, span);
        }
        // The constraint of the guard's parameter does the checking.
        if let Some(guard) = guard_signature(field, flags, &declared) {
            self.add_checked_method(&guard, |_, mut arguments, _| arguments.remove(0));
        }
        self.expansion.symbol = Some(Symbol::Field(symbol));
    }

    /// A class's field that states no value is left alone, which keeps what earlier code has stored in it.
    fn check_value_of_field(&mut self, field: &'p tree::Variable, flags: Flags) -> (Declared, Option<Expr>) {
        let checker = &mut *self.checker;
        let program = checker.types.classes.program;
        let has_constructors = !flags.contains(Flags::STATIC)
            && !program.is_anonymous(self.class)
            && program.machine(self.class).is_none();
        if let (Some(ty), None) = (&field.ty, &field.value)
            && self.definition.is_member
            && (has_constructors || !flags.contains(Flags::FINAL))
        {
            return (checker.type_resolver().declared_type(ty), None);
        }
        checker.begin_initializer(flags, field.name.span);
        let (declared, value) = checker.check_initializer(field);
        checker.end_initializer(field.name.span);
        (declared, Some(value))
    }
}
