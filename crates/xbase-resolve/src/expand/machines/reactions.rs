//! The members of a machine that hold the user's code: events, guards and actions.

use xbase_classpath::Targets;
use xbase_syntax::tree::Function;
use xbase_typed::Operation;

use super::send;
use crate::check::tree::Expr;
use crate::declare::Signature;
use crate::expand::Expander;
use crate::expand::contracts::preconditions;
use crate::model::{Numbered, PlacedReaction, Symbol, interpreter_field};
use crate::problems::MachineProblem;
use crate::types::Type;

impl<'p> Expander<'_, '_, 'p> {
    pub(in crate::expand) fn expand_event(&mut self, Numbered { number, item: event }: Numbered<&'p Function>) {
        let signature = self.checker.type_resolver().event_signature(event, self.definition.flags);
        let (field, span) = (interpreter_field(self.class), event.name.span);
        let method = self.add_checked_method(&signature, |checker, mut arguments, _| {
            let checks = preconditions(checker, event);
            let this = arguments.remove(0);
            let interpreter =
                Expr::apply(Operation::GetField(field), vec![this], checker.types.unerase(field.ty), span);
            let arguments = Expr::apply(Operation::ArrayOf, arguments, Type::array_of(Type::object()), span);
            let operands = vec![interpreter, Expr::int(number as i32, span), arguments];
            Expr::call(send(), operands, Type::BOOLEAN, span).after(checks)
        });
        self.annotate_last_method(self.definition.annotations(), &event.parameters, Targets::METHOD);
        if self.checker.type_resolver().is_object_method(&signature) {
            self.checker.report(span, MachineProblem::NamedLikeObjectMethod { event: event.name.name });
        }
        self.expansion.symbol = Some(Symbol::Method(method.symbol));
    }

    pub(in crate::expand) fn expand_reaction(&mut self, placed: &PlacedReaction<'p>) {
        let reaction = placed.reaction;
        let Some(machine) = self.checker.types.classes.program.machine(self.class) else { return };
        if let Some(target) = reaction.target {
            self.checker.check_target(machine, target);
        }
        if let Some(event) = reaction.event() {
            self.checker.check_event_name(machine, event);
            // Its code would be full of unknown parameters.
            if placed.event.is_none() {
                return;
            }
        }
        let signatures = self.checker.type_resolver().reaction_signatures(placed);
        let requirements = placed.event.map_or(&[][..], |event| &event.item.requires);
        for (code, signature) in [&reaction.guard, &reaction.action].into_iter().zip(signatures) {
            let Some(code) = code else { continue };
            self.add_checked_method(&without_constraints(&signature), |checker, arguments, expect| {
                checker.assume_constraints(&arguments, &signature);
                requirements.iter().for_each(|condition| checker.assume(condition, true));
                checker.check(code, expect)
            });
        }
    }
}

/// The event has checked them.
fn without_constraints(signature: &Signature) -> Signature {
    let mut signature = signature.clone();
    for parameter in &mut signature.parameters {
        parameter.constraint = None;
    }
    signature
}
