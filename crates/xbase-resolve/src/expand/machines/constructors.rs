//! A machine's constructors. Its variables may start from its parameters, so those are checked and stored first.
//!
//! ```text
//! new(Age age) { this(age, Clock.systemUTC) }
//! new(Age age, Clock clock) { $check(age)  this(age, clock, null) }
//! private new(Age age, Clock clock, Void unused) { this.age = age  super()  …the variables…  $machine.start(…) }
//! ```

use xbase_classpath::Targets;
use xbase_common::{Flags, Name, name};
use xbase_syntax::tree;
use xbase_typed::build::{self, At, Variable};
use xbase_typed::{self as typed, Closure, ExprKind, FieldRef, Method, MethodRef, Type as Erased, method_ref};

use super::chart::dispatcher_of;
use super::interpreter;
use crate::check::tree::Expr;
use crate::declare::{HELPER, MachineSignatures, Signature};
use crate::expand::Expander;
use crate::expand::generated::read_checked;
use crate::types::Type;

impl<'p> Expander<'_, '_, 'p> {
    /// `fields` are those of the parameters.
    pub(super) fn add_machine_constructors(
        &mut self,
        machine: &'p tree::Machine,
        signatures: &MachineSignatures,
        fields: &[FieldRef],
    ) {
        let (at, with_clock) = (At(machine.name.span), &signatures.constructor_with_clock);
        let starter = self.add_starting_constructor(with_clock, fields);
        let check = self.add_constraint_check(&signatures.constructor);
        let number_checks = self.parameter_checks(with_clock);
        let with_clock = self.add_delegating_constructor(with_clock, |parameters| {
            let mut call = build::super_call(starter, read_checked(at, parameters, &number_checks));
            call.arguments.push(at.null());
            let given = parameters[..fields.len()].iter().map(|&parameter| at.read(parameter));
            call.prologue.extend(check.map(|check| at.call(check, given.collect(), Erased::Void)));
            call
        });
        self.annotate_last_method(&[], &machine.parameters, Targets::CONSTRUCTOR);
        self.add_delegating_constructor(&signatures.constructor, |parameters| {
            let system_clock = method_ref!(Static "java/time/Clock" "systemUTC" "()Ljava/time/Clock;");
            let clock = at.call(system_clock, Vec::new(), Erased::Reference(system_clock.owner));
            build::super_call(with_clock, parameters.iter().map(|&it| at.read(it)).chain([clock]).collect())
        });
        self.annotate_last_method(&[], &machine.parameters, Targets::CONSTRUCTOR);
    }

    fn add_starting_constructor(&mut self, with_clock: &Signature, fields: &[FieldRef]) -> MethodRef {
        let signature = Signature { flags: Flags::PRIVATE | Flags::SYNTHETIC, ..with_clock.clone() }
            .with_parameter(name!("unused$"), Type::class(name!("java/lang/Void")));
        let (class, reference) = (self.class, self.add_synthetic_method(&signature, |at, _| at.nothing()));
        if let Some(constructor) = self.last_method() {
            if let Some(call) = &mut constructor.super_call {
                call.early_fields = fields.iter().copied().zip(constructor.parameters.iter().copied()).collect();
            }
            constructor.body = start(class, constructor, fields.len());
        }
        reference
    }

    /// The constraints of its parameters do the checking.
    fn add_constraint_check(&mut self, constructor: &Signature) -> Option<MethodRef> {
        constructor.parameters.iter().find(|parameter| parameter.constraint.is_some())?;
        let name = tree::Identifier { name: name!("$check"), ..constructor.name };
        let signature = Signature { name, flags: HELPER, ..constructor.clone() };
        // As parameters they would be further variables, at the places where the fields are declared.
        let references = std::mem::take(&mut self.checker.references);
        let check = self.add_checked_method(&signature, |_, _, _| Expr::nothing(name.span));
        self.checker.references = references;
        Some(check.reference)
    }

    fn add_delegating_constructor(
        &mut self,
        signature: &Signature,
        call: impl FnOnce(&[Variable]) -> typed::SuperCall,
    ) -> MethodRef {
        let mut super_call = None;
        let reference = self.add_synthetic_method(signature, |at, variables| {
            super_call = Some(call(&variables[1..]));
            at.nothing()
        });
        if let Some(constructor) = self.last_method() {
            constructor.super_call = super_call;
        }
        reference
    }
}

/// `$machine.start(clock)[fragment, arguments | $run(fragment, arguments)]`
fn start(class: Name, constructor: &mut Method, clock_position: usize) -> typed::Expr {
    let (at, dispatcher) = (At(constructor.span), dispatcher_of(class));
    let this = Variable::of(&constructor.locals, typed::LocalId(0));
    let clock = Variable::of(&constructor.locals, constructor.parameters[clock_position]);
    let parameters =
        [Erased::INT, Erased::array_of(Erased::object())].map(|ty| Variable::temporary(&mut constructor.locals, ty));
    let operands = [this].into_iter().chain(parameters).map(|variable| at.read(variable)).collect();
    let code = Closure {
        is_interface: true,
        generic_supertype: None,
        method: name!("run"),
        descriptors: vec![dispatcher.descriptor],
        this: None,
        parameters: parameters.iter().map(|parameter| parameter.id).collect(),
        result: Erased::BOOLEAN,
        body: at.call(dispatcher, operands, Erased::BOOLEAN),
    };
    let code = at.expr(ExprKind::Closure(Box::new(code)), Erased::Reference(name!("xbase/runtime/StateMachine$Code")));
    let start = method_ref!(Virtual "xbase/runtime/StateMachine" "start" "(Ljava/time/Clock;Lxbase/runtime/StateMachine$Code;)V");
    at.call(start, vec![interpreter(at, class, this), at.read(clock), code], Erased::Void)
}
