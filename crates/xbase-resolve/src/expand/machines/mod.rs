//! `machine`: a final class around the runtime's `StateMachine`, which interprets a table of its states.
//!
//! ```text
//! machine Door { event open(int n)  state Shut { on open if (n > 0) -> Shut { … } } }
//!
//! final class Door {
//!     enum State { Shut }
//!     static val $chart = new Statechart(State.values, #[…], #[…])
//!     val $machine = new StateMachine($chart, 0)
//!     new(Clock clock) { $machine.start(clock)[fragment, arguments | $run(fragment, arguments)] }
//!     def open(int n) { $machine.send(0, #[n]) }
//!     private def Shut$open$0$guard(int n) { n > 0 }
//!     private def void Shut$open$0(int n) { … }
//! }
//! ```
//!
//! Its variables are checked as the fields that they seem to be, and `elaborate` then moves them into `$machine`.

mod chart;
mod constructors;
mod reactions;

use xbase_common::{Flags, Name, Primitive, name};
use xbase_syntax::tree::{self, Identifier};
use xbase_typed::build::{At, Variable};
use xbase_typed::{self as typed, FieldRef, MethodRef, Type as Erased, method_ref};

use super::Expander;
use crate::declare::{MachineSignatures, getter_signature};
use crate::flow;
use crate::model::{Symbol, interpreter_field, state_enum_of};
use crate::types::Type;

/// In the tables of a `Statechart`, and as the event that `tick` sends.
const NONE: i32 = -1;

impl<'p> Expander<'_, '_, 'p> {
    pub(super) fn expand_machine(&mut self, machine: &'p tree::Machine) {
        self.expand_type(machine.name);
        flow::check_statechart(machine, &mut self.checker.problems);
        let parameters = self.checker.type_resolver().parameters(&machine.parameters);
        let signatures = MachineSignatures::new(machine, self.class, &parameters);
        let mut fields: Vec<FieldRef> = Vec::new();
        for parameter in &parameters {
            let Identifier { name, span } = parameter.name;
            fields.push(self.add_field_of_type(name, Flags::PRIVATE | Flags::FINAL, &parameter.ty, span));
        }
        self.add_interpreter(machine);
        self.add_machine_constructors(machine, &signatures, &fields);
        self.add_queries(&signatures);
        for (parameter, getter) in &signatures.getters {
            if let Some(&field) = fields.iter().find(|field| field.name == *parameter) {
                self.add_synthetic_method(getter, |at, this| at.get(field, Some(at.read(this[0]))));
            }
        }
    }

    /// Of a variable, whose type may be inferred.
    pub(super) fn expand_getter(&mut self, name: Identifier, field: &tree::Variable) {
        let context = self.checker.context;
        let ty = self.checker.type_resolver().field_type(self.class, field.name.name, |it| context.complete(it));
        let signature = getter_signature(name, self.settled_type().or(ty));
        let result = signature.result.clone().unwrap_or(Type::Error);
        self.add_getter(&signature, field.name.name);
        self.expansion.symbol = Some(Symbol::Method(signature.to_symbol(&self.checker.types, &result)));
    }

    fn add_queries(&mut self, signatures: &MachineSignatures) {
        let (class, enumeration) = (self.class, Erased::Reference(name!("java/lang/Enum")));
        self.add_synthetic_method(&signatures.get_state, |at, this| {
            let state = method_ref!(Virtual "xbase/runtime/StateMachine" "state" "()Ljava/lang/Enum;");
            at.cast(
                at.call(state, vec![interpreter(at, class, this[0])], enumeration),
                Erased::Reference(state_enum_of(class)),
            )
        });
        self.add_synthetic_method(&signatures.is_in, |at, variables| {
            let is_in = method_ref!(Virtual "xbase/runtime/StateMachine" "isIn" "(Ljava/lang/Enum;)Z");
            at.call(is_in, vec![interpreter(at, class, variables[0]), at.read(variables[1])], Erased::BOOLEAN)
        });
        self.add_synthetic_method(&signatures.tick, |at, this| {
            at.call(send(), vec![interpreter(at, class, this[0]), at.int(NONE), at.null()], Erased::BOOLEAN)
        });
        self.add_synthetic_method(&signatures.get_time_in_state, |at, this| {
            let time = method_ref!(Virtual "xbase/runtime/StateMachine" "timeInState" "()J");
            at.call(time, vec![interpreter(at, class, this[0])], Erased::Primitive(Primitive::Long))
        });
    }
}

fn interpreter(at: At, machine: Name, this: Variable) -> typed::Expr {
    at.get(interpreter_field(machine), Some(at.read(this)))
}

fn send() -> MethodRef {
    method_ref!(Virtual "xbase/runtime/StateMachine" "send" "(I[Ljava/lang/Object;)Z")
}
