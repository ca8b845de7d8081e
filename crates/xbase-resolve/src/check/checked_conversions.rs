//! With a lenient host, a value that does not fit is cast, or converted to another type of number.

use xbase_common::{Name, Origin, Span, name};
use xbase_syntax::tree::Identifier;
use xbase_typed::{Dispatch, MethodRef, Operation, Type as Erased};

use super::Checker;
use super::tree::Expr;
use crate::model::Callee;
use crate::references::{Reference, Target};
use crate::types::{CheckedConversion, NUMBER_CLASSES, Type, number_class};

impl Checker<'_, '_> {
    /// A rehearsal does without, so that an overload whose closure needs no such conversion still wins.
    pub(super) fn has_checked_conversions(&self) -> bool {
        self.leniency().has_checked_conversions && !self.is_rehearsal
    }

    /// Hands the value back where there is no such conversion.
    pub(super) fn try_checked_conversion(&mut self, value: Expr, target: &Type, span: Span) -> Result<Expr, Box<Expr>> {
        let conversion = self.has_checked_conversions().then(|| self.types.checked_conversion(&value.ty, target));
        let Some(conversion) = conversion.flatten() else { return Err(Box::new(value)) };
        self.record_target_class(self.types.erase_open(target), span);
        let converted = match conversion {
            CheckedConversion::Downcast => Expr::apply(Operation::Cast, vec![value], target.boxed(), span),
            CheckedConversion::Number(index) => {
                self.record_reading_of_number(&value.ty, span);
                Expr::call(conversion_to(NUMBER_CLASSES[index]), vec![value], target.boxed(), span)
            }
        };
        Ok(converted.retyped(target.clone()))
    }

    /// The conversion counts as naming the class, as a written cast does.
    fn record_target_class(&mut self, target: Erased, span: Span) {
        if let Some(element) = target.element() {
            self.record_target_class(element, span);
        } else if let Erased::Reference(name) = target
            && let Some(class) = self.types.classes.find(name)
        {
            self.record(Reference::used(Identifier { name, span }, Origin::Synthetic, Target::Class(class)), None);
        }
    }

    /// The runtime asks a number of the application's own class for its value.
    fn record_reading_of_number(&mut self, source: &Type, span: Span) {
        let (source, classes) = (self.types.solve(source), self.types.classes);
        if self.types.unboxed(&source).is_some() {
            return;
        }
        let class = source.class_name().filter(|&it| classes.is_subclass(it, number_class())).unwrap_or(number_class());
        for name in [name!("doubleValue"), name!("longValue")] {
            if let Some(&method) = classes.methods(number_class(), name).first() {
                let member = Target::Member { class, callee: Callee::Method(method), is_extension: false };
                self.record(Reference::used(Identifier { name, span }, Origin::Synthetic, member), None);
            }
        }
    }
}

fn conversion_to(class: &str) -> MethodRef {
    let simple_name = class.rsplit('/').next().unwrap_or(class);
    MethodRef {
        owner: name!("xbase/runtime/ExactNumbers"),
        name: Name::new(&format!("to{simple_name}")),
        descriptor: Name::new(&format!("(Ljava/lang/Object;)L{class};")),
        dispatch: Dispatch::Static,
    }
}
