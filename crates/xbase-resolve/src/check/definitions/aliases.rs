//! `type`: a class that names its base type in a hidden field and, for a constrained type, has hidden methods that test a value and that insist on it.

use xbase_common::{Diagnostic, Flags, name};
use xbase_syntax::tree::{self, Alias};

use super::methods::{HELPER, Signature};
use crate::check::Checker;
use crate::check::constraints::base_field;
use crate::check::type_names::Declared;
use crate::checked::{Catch, Expr, Kind};
use crate::codes;
use crate::types::Type;

impl<'p> Checker<'_, 'p> {
    pub(super) fn alias(&mut self, alias: &'p Alias) {
        let span = alias.name.span;
        let Declared { ty: base, constraint: inherited } = self.declared_type(&alias.base);
        if let Some(problem) = self.types.classes.aliases.problem_of(self.host) {
            self.diagnostics.push(Diagnostic::new(
                codes::WRONG_DECLARATION,
                span,
                format!("the type `{}` {problem}", alias.name.name),
            ));
        }
        self.add_field(&self.field_symbol(base_field(), HELPER | Flags::FINAL, &base), span);
        if alias.condition.is_none() && inherited.is_none() {
            return;
        }
        let method =
            |name, flags, result| Signature::new(name, flags, Some(result), span).taking(name!("it"), base.clone());
        let own = alias.condition.as_ref().map(|condition| {
            let holds = self.method(&method(name!("condition$"), HELPER, Type::BOOLEAN), |this, values, _| {
                this.null_tolerant(condition, &values[0])
            });
            (condition, holds)
        });
        let flags = Flags::PUBLIC | Flags::STATIC | Flags::SYNTHETIC;
        self.method(&method(name!("test$constraint"), flags, Type::BOOLEAN), |this, values, _| {
            let inherited = inherited.map(|constraint| this.satisfies(values[0].clone(), constraint));
            let own = own.iter().map(|(_, holds)| this.call_own(holds, values.clone(), span));
            Expr::new(Kind::All(inherited.into_iter().chain(own).collect()), Type::BOOLEAN, span)
        });
        self.method(&method(name!("check$constraint"), flags, base.clone()), |this, values, _| {
            let mut steps = vec![this.constrain(values[0].clone(), inherited)];
            steps.extend(own.iter().map(|(condition, holds)| {
                this.unless(this.call_own(holds, values.clone(), span), condition.span, values[0].clone())
            }));
            values[0].clone().after(steps)
        });
    }

    /// A condition that trips over a null value does not hold for it.
    fn null_tolerant(&mut self, condition: &'p tree::Expr, value: &Expr) -> Expr {
        let (test, span) = (self.condition_without_return(condition), condition.span);
        if value.ty.is_primitive() {
            return test;
        }
        let class = name!("java/lang/NullPointerException");
        let variable = self.temporary(Type::class(class), span);
        let body = Expr::choice(
            value.clone().equals_null(),
            Expr::boolean(false, span),
            Expr::throw(self.read(variable, span), span),
            Type::BOOLEAN,
        );
        Expr::new(
            Kind::Try {
                body: Box::new(test),
                catches: vec![Catch { classes: vec![class], variable, body }],
                finally: None,
            },
            Type::BOOLEAN,
            span,
        )
    }
}
