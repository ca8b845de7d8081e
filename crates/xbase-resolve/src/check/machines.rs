//! The names in a machine's transition: its event and its target.

use xbase_common::{Flags, Name};
use xbase_syntax::tree::{self, Identifier};

use super::Checker;
use crate::declare::similar_name;
use crate::model::{Callee, state_enum_of};
use crate::problems::MachineProblem;
use crate::references::{MemberUse, Reference, Target};

impl<'p> Checker<'_, 'p> {
    pub(crate) fn check_event_name(&mut self, machine: &tree::Machine, written: Identifier) {
        let class = self.current_class;
        let events: Vec<Callee<'p>> = machine.events().filter_map(|event| self.method_of_event(event)).collect();
        if self.references.is_at_cursor(written.span) {
            self.references.in_scope.members.extend(events.iter().map(|&it| (it.name(), MemberUse::new(it, false))));
        }
        if let Some(&callee) = events.iter().find(|event| event.name() == written.name) {
            self.record(Reference::named(written, Target::Member { class, callee, is_extension: false }), None);
        } else if !written.name.is_empty() && machine.events().all(|event| event.name.name != written.name) {
            let suggestion = similar_name(written.name, events.iter().map(|it| it.name().to_string()).collect());
            let problem = MachineProblem::UnknownEvent { machine: machine.name.name, name: written.name, suggestion };
            self.report(written.span, problem);
        }
    }

    pub(crate) fn check_target(&mut self, machine: &tree::Machine, written: Identifier) {
        let class: Name = state_enum_of(self.current_class);
        self.observe_constants_at(class, written);
        let constant = self.types.classes.field(class, written.name).filter(|it| it.symbol.flags.contains(Flags::ENUM));
        if let Some(constant) = constant {
            let target = Target::Member { class, callee: Callee::Load(constant), is_extension: false };
            self.record(Reference::named(written, target), None);
        } else if !written.name.is_empty() {
            let known = machine.state_enum.constants.iter().map(|it| it.name.name.to_string()).collect();
            let suggestion = similar_name(written.name, known);
            let problem = MachineProblem::UnknownState { machine: machine.name.name, name: written.name, suggestion };
            self.report(written.span, problem);
        }
    }

    /// Events come before the machine's own methods of their names.
    fn method_of_event(&self, event: &tree::Function) -> Option<Callee<'p>> {
        let methods = self.types.classes.methods(self.current_class, event.name.name);
        let method = methods.iter().find(|it| it.symbol.signature.parameters.len() == event.parameters.len())?;
        Some(Callee::Method(*method))
    }
}
