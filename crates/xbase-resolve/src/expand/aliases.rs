//! `type`: a class with a hidden field of the base type and, if it is constrained, hidden methods that check a value.

use xbase_common::{Flags, name};
use xbase_syntax::tree::{self, Alias};

use super::Expander;
use crate::check::Checker;
use crate::check::tree::{Catch, Expr, Kind};
use crate::declare::{Declared, HELPER, Signature, base_field, check_method, range_field, tagged, test_method};
use crate::problems::DeclarationProblem;
use crate::types::Type;

impl<'p> Expander<'_, '_, 'p> {
    pub(super) fn expand_alias(&mut self, alias: &'p Alias) {
        let span = alias.name.span;
        self.expand_type(alias.name);
        let Declared { ty: base, constraint: inherited } = self.checker.type_resolver().declared_type(&alias.base);
        if let Some(fault) = self.checker.context.aliases.fault_of(self.class) {
            self.checker.report(span, DeclarationProblem::BrokenAlias { name: alias.name.name, fault });
        }
        let named = tagged(&self.checker.types, self.class, alias, base.clone());
        self.add_field_of_type(base_field(), HELPER | Flags::FINAL, &named, span);
        if alias.condition.is_none() && inherited.is_none() {
            return;
        }

        if let Some(range) = self.checker.range_text(self.class) {
            self.add_hidden_text(range_field(), &range, span);
        }

        // A tag holds a box. Its condition sees through it.
        let base = self.checker.types.without_tags(&named);
        let signature = |name, flags, result| {
            Signature::synthetic(name, flags, Some(result), span).with_parameter(name!("it"), base.clone())
        };
        let own = alias.condition.as_ref().map(|condition| {
            let signature = signature(name!("condition"), HELPER, Type::BOOLEAN).as_helper("");
            let holds =
                self.add_checked_method(&signature, |checker, it, _| false_for_null(checker, condition, &it[0]));
            (condition.span, holds)
        });
        let flags = Flags::PUBLIC | Flags::STATIC | Flags::SYNTHETIC;
        self.add_checked_method(&signature(test_method(), flags, Type::BOOLEAN), |checker, it, _| {
            let inherited = inherited.map(|constraint| checker.satisfies(it[0].clone(), constraint));
            let own = own.iter().map(|(_, holds)| holds.call(it.clone(), span));
            Expr::new(Kind::All(inherited.into_iter().chain(own).collect()), Type::BOOLEAN, span)
        });
        self.add_checked_method(&signature(check_method(), flags, base.clone()), |checker, it, _| {
            let mut statements = vec![checker.constrain(it[0].clone(), inherited)];
            if let Some((condition, holds)) = &own {
                let shown = it[0].clone().retyped(named.clone());
                statements.push(checker.fail_unless(holds.call(it.clone(), span), *condition, shown));
            }
            it[0].clone().after(statements)
        });
    }
}

/// `try condition catch (NullPointerException e) if (it === null) false else throw e`
fn false_for_null<'p>(checker: &mut Checker<'_, 'p>, condition: &'p tree::Expr, value: &Expr) -> Expr {
    let (test, span) = (checker.check_condition_without_return(condition), condition.span);
    if value.ty.is_primitive() {
        return test;
    }
    let class = name!("java/lang/NullPointerException");
    let variable = checker.temporary(Type::class(class), span);
    let rethrow = Expr::throw(checker.read(variable, span), span);
    let body = Expr::choice(value.clone().equals_null(), Expr::boolean(false, span), rethrow, Type::BOOLEAN);
    let catches = vec![Catch { classes: vec![class], variable, body }];
    Expr::new(Kind::Try { body: Box::new(test), catches, finally: None }, Type::BOOLEAN, span)
}
