//! The tables that describe a machine to the runtime, and the method through which that runs its fragments of code.

use rustc_hash::FxHashMap;
use xbase_common::{Flags, Name, name};
use xbase_syntax::tree::{self, Trigger};
use xbase_typed::build::{At, Variable};
use xbase_typed::{
    Dispatch, Expr, ExprKind, FieldRef, MethodRef, Operation, Switch, SwitchCase, SwitchKey, Type as Erased, method_ref,
};

use super::NONE;
use crate::declare::{HELPER, Signature};
use crate::expand::Expander;
use crate::model::{DefinitionKind, interpreter_field, state_enum_of};
use crate::types::Type;

/// As the constructor of `Statechart` takes them.
struct Tables {
    /// The parent, the entry and the exit.
    states: Vec<[i32; 3]>,
    /// The state, the event, the guard, the action and the target.
    transitions: Vec<[i32; 5]>,
    /// The guards and the actions, by their numbers.
    fragments: Vec<MethodRef>,
}

/// `boolean $run(int fragment, Object[] arguments)`
pub(super) fn dispatcher_of(machine: Name) -> MethodRef {
    let descriptor = name!("(I[Ljava/lang/Object;)Z");
    MethodRef { owner: machine, name: name!("$run"), descriptor, dispatch: Dispatch::Virtual }
}

impl<'p> Expander<'_, '_, 'p> {
    /// Adds `$chart`, `$machine` and `$run`.
    pub(super) fn add_interpreter(&mut self, machine: &'p tree::Machine) {
        let (at, class) = (At(machine.name.span), self.class);
        let Tables { states, transitions, fragments } = self.tables(machine);
        let table = |cells: &[i32]| {
            at.apply(
                Operation::ArrayOf,
                cells.iter().map(|&cell| at.int(cell)).collect(),
                Erased::array_of(Erased::INT),
            )
        };
        let constants = Erased::array_of(Erased::Reference(state_enum_of(class)));
        let descriptor = Erased::method_descriptor([], constants);
        let values =
            MethodRef { owner: state_enum_of(class), name: name!("values"), descriptor, dispatch: Dispatch::Static };
        let new_chart = method_ref!(Constructor "xbase/runtime/Statechart" "<init>" "([Ljava/lang/Enum;[I[I)V");
        let chart =
            FieldRef { owner: class, name: name!("$chart"), ty: Erased::Reference(new_chart.owner), is_static: true };
        let operands = vec![
            at.call(values, Vec::new(), constants),
            table(states.as_flattened()),
            table(transitions.as_flattened()),
        ];
        self.add_hidden_field(chart, HELPER | Flags::FINAL, at.apply(Operation::New(new_chart), operands, chart.ty));

        let variables = self.checker.file.machine_variables(class).count();
        let new_interpreter =
            method_ref!(Constructor "xbase/runtime/StateMachine" "<init>" "(Lxbase/runtime/Statechart;I)V");
        let (field, operands) = (interpreter_field(class), vec![at.get(chart, None), at.int(variables as i32)]);
        let interpreter = at.apply(Operation::New(new_interpreter), operands, field.ty);
        self.add_hidden_field(field, (HELPER - Flags::STATIC) | Flags::FINAL, interpreter);

        let signature =
            Signature::synthetic(dispatcher_of(class).name, HELPER - Flags::STATIC, Some(Type::BOOLEAN), at.0)
                .with_parameter(name!("fragment"), Type::INT)
                .with_parameter(name!("arguments"), Type::array_of(Type::object()));
        self.add_synthetic_method(&signature, |at, variables| dispatch(at, &fragments, variables));
    }

    fn tables(&mut self, machine: &'p tree::Machine) -> Tables {
        let (chart, program) = (machine.chart(), self.checker.types.classes.program);
        let number_or_none = |number: Option<usize>| number.map_or(NONE, |number| number as i32);
        let numbers: FxHashMap<Name, usize> =
            chart.iter().enumerate().map(|(at, it)| (it.state.name.name, at)).collect();
        let states = chart.iter().map(|state| [number_or_none(state.parent), NONE, NONE]).collect();
        let mut tables = Tables { states, transitions: Vec::new(), fragments: Vec::new() };
        for member in program.members_of(self.class) {
            let DefinitionKind::Reaction(placed) = &program.definition(member).kind else { continue };
            let (reaction, state) = (placed.reaction, placed.state.number);
            let [guard, action] = self.checker.type_resolver().reaction_signatures(placed);
            let guard = self.add_fragment(&mut tables, reaction.guard.is_some().then_some(guard));
            let action = self.add_fragment(&mut tables, reaction.action.is_some().then_some(action));
            let event = number_or_none(placed.event.map(|event| event.number));
            let target = number_or_none(reaction.target.and_then(|target| numbers.get(&target.name).copied()));
            match reaction.trigger {
                Trigger::Entry => tables.states[state][1] = action,
                Trigger::Exit => tables.states[state][2] = action,
                Trigger::Event(_) | Trigger::Automatic => {
                    tables.transitions.push([state as i32, event, guard, action, target])
                }
            }
        }
        tables
    }

    fn add_fragment(&self, tables: &mut Tables, signature: Option<Signature>) -> i32 {
        let Some(signature) = signature else { return NONE };
        let symbol = signature.to_symbol(&self.checker.types, signature.result.as_ref().unwrap_or(&Type::Void));
        tables.fragments.push(self.reference_to(&symbol));
        tables.fragments.len() as i32 - 1
    }
}

/// `switch fragment { case 0 : guard(arguments[0] as int)  case 1 : { action()  true } }`
fn dispatch(at: At, fragments: &[MethodRef], variables: &[Variable]) -> Expr {
    let [this, fragment, arguments] = [0, 1, 2].map(|position| at.read(variables[position]));
    let argument = |(position, ty): (usize, Erased)| {
        let element =
            at.apply(Operation::GetElement, vec![arguments.clone(), at.int(position as i32)], Erased::object());
        match ty {
            Erased::Primitive(primitive) => at.unboxed(element, primitive),
            _ => at.cast(element, ty),
        }
    };
    let case = |(number, &method): (usize, &MethodRef)| {
        let (parameters, result) = Erased::from_method_descriptor(&method.descriptor);
        let operands = [this.clone()].into_iter().chain(parameters.into_iter().enumerate().map(argument));
        let call = at.call(method, operands.collect(), result);
        let body = if result == Erased::Void { at.after(vec![call], at.boolean(true)) } else { call };
        SwitchCase { keys: vec![SwitchKey::Int(number as i32)], body }
    };
    if fragments.is_empty() {
        return at.boolean(false);
    }
    let cases = fragments.iter().enumerate().map(case).collect();
    at.expr(
        ExprKind::Switch(Box::new(Switch { subject: fragment, cases, otherwise: at.boolean(false) })),
        Erased::BOOLEAN,
    )
}
