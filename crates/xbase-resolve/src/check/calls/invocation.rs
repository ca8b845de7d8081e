//! Applies the chosen overload to its arguments.

use xbase_classpath::{Field, Method};
use xbase_common::{Flags, Name, Span, name};
use xbase_syntax::tree::ExprKind;
use xbase_typed::{Dispatch, FieldRef, MethodRef, Operation, Type as Erased, method_ref};

use super::applicability::{self, is_array_as_list};
use super::candidates::{Candidate, Overload};
use super::dispatchers::bound_result_by_case;
use super::{Argument, Call};
use crate::check::tree::{Expr, Kind};
use crate::check::{Checker, Expect, collections, syntax};
use crate::model::{Callee, Member, object};
use crate::references::Reference;
use crate::types::{FunctionShape, Type};

/// The order in which arguments are checked: those that bound the type arguments most firmly go first.
#[derive(Clone, Copy, PartialEq)]
enum Phase {
    Values,
    /// These, and calls with closures, adapt to the type that is expected of the whole call.
    Literals,
    Closures,
}

impl<'p> Checker<'_, 'p> {
    pub(super) fn apply_overload(&mut self, mut call: Call<'p>, overload: Overload<'_, 'p>, expect: &Expect) -> Expr {
        let candidate = overload.candidate;
        let Some(callee) = self.complete(candidate.callee) else {
            self.record(Reference::named(call.name, candidate.target(candidate.callee)), None);
            return self.recover_from_call(call);
        };
        let mut signature = match applicability::signature(&mut self.types, candidate, callee, &call) {
            Ok(signature) => signature,
            Err(mismatch) => return self.reject_type_arguments(call, candidate, &mismatch),
        };
        // An erroneous receiver fits every extension, so the result of this one says nothing.
        if candidate.precedence.receiver.is_some_and(|index| self.types.is_error(&call.receivers[index].ty)) {
            signature.result = Type::Error;
        }
        if let Some(place) = expect.ty() {
            signature.result = self.types.capture_for(signature.result, place);
        }
        // The values for a `List<Money>` need to know their scale before they bound its type argument.
        if expect.ty().is_some_and(|place| self.types.has_number_argument(place))
            && signature.result.class_name().is_some()
        {
            self.apply_expected_result(&signature.result, expect);
        }
        let target = candidate.target(callee);
        self.record(Reference::used(call.name, call.origin, target), Some(&signature.result));
        if let Some(import) = candidate.import {
            self.file.imports.mark_used(import);
        }
        let checkpoint = self.closure_checkpoint();
        let provider = candidate.provider.map(|provider| self.read_provider(provider, call.name.span));
        let provider = provider.map(|provider| self.unpack_receiver(provider, &call, candidate, None));
        let mut operands: Vec<Expr> =
            provider.into_iter().chain(self.receiver(&mut call, candidate, &signature)).collect();
        // A stack trace gives the line of the name, not that of the receiver.
        let span = Span { start: call.name.span.start.min(call.span.end), end: call.span.end };
        if let Callee::Method(method) = callee
            && is_polymorphic(method)
        {
            operands.extend(call.arguments.into_iter().map(|argument| self.check_argument_alone(argument)));
            return Expr::new(
                Kind::PolymorphicCall(self.method_ref(method, candidate), operands),
                signature.result,
                span,
            );
        }
        operands.extend(self.check_arguments(call.arguments, overload, &signature, expect, span));
        self.check_ready_postponed(checkpoint);
        match callee {
            Callee::Method(method) if !overload.is_expanded => {
                bound_result_by_case(&mut self.types, method, &operands, &signature.result);
                self.warn_of_broken_arguments(method.owner.name, method.symbol, &operands)
            }
            Callee::Store(field) => {
                let value = operands.pop().map(|value| self.guarded_for_field(value, field.owner, field.symbol.name));
                operands.extend(value);
            }
            _ => {}
        }
        let is_restricted = callee.flags().contains(Flags::PROTECTED)
            || operands.first().is_some_and(|first| matches!(first.kind, Kind::Super { .. }));
        let access = match callee {
            Callee::Method(method) => {
                let reference = self.method_ref(method, candidate);
                self.note_call(reference, span, method.owner.name, method.symbol, &signature.parameters);
                self.as_intrinsic(Expr::call(reference, operands, signature.result, span))
            }
            Callee::Load(field) => load_field(field, candidate.class.name, operands, signature.result, span),
            Callee::Store(field) => {
                self.forget_narrowing_of(field.symbol.name);
                Expr::apply(Operation::SetField(field_ref(field, candidate.class.name)), operands, Type::Void, span)
            }
        };
        let access = self.unpack_filtered(callee, access);
        if is_restricted { self.restrict(access, callee) } else { access }
    }

    fn receiver(&mut self, call: &mut Call<'p>, candidate: &Candidate, signature: &FunctionShape) -> Option<Expr> {
        let receiver = call.receivers.swap_remove(candidate.precedence.receiver?);
        if let (Kind::Read(local), false) = (&receiver.kind, call.is_qualified) {
            self.mark_read(*local, call.name.span);
        }
        let parameter = signature.parameters.first().filter(|_| candidate.precedence.is_extension);
        let receiver = self.unpack_receiver(receiver, call, candidate, parameter);
        Some(if candidate.precedence.is_extension {
            let written = if call.is_qualified { call.span.to(receiver.span) } else { call.name.span };
            self.convert_to(
                receiver,
                &signature.parameters[0],
                Span { start: written.start, end: written.end.min(call.name.span.end) },
            )
        } else if is_array_as_list(&self.types, &receiver.ty, candidate) {
            self.array_as_list(receiver)
        } else {
            // The member may come from the bound of another variable, which must then hold for this one too.
            if self.types.is_unconstrained(&receiver.ty) && candidate.callee.owner().name != object() {
                self.types
                    .commit_if_ok(|types| types.add_declared_bound(&receiver.ty, Type::class(candidate.class.name)));
            }
            receiver
        })
    }

    fn check_arguments(
        &mut self,
        arguments: Vec<Argument<'p>>,
        overload: Overload,
        signature: &FunctionShape,
        expect: &Expect,
        span: Span,
    ) -> Vec<Expr> {
        self.forget_presence_in_arguments(&arguments);
        let phases: Vec<Phase> = arguments.iter().map(|argument| self.phase_of(argument)).collect();
        let mut waiting: Vec<Option<Argument>> = arguments.into_iter().map(Some).collect();
        let mut passed: Vec<Option<Passed>> = waiting.iter().map(|_| None).collect();
        for phase in [Phase::Values, Phase::Literals, Phase::Closures] {
            if phase == Phase::Literals && phases.iter().any(|&other| other != Phase::Values) {
                self.apply_expected_result(&signature.result, expect);
            }
            for position in (0..phases.len()).filter(|&position| phases[position] == phase) {
                let (expected, is_gathered) = overload.parameter(signature, position);
                passed[position] =
                    waiting[position].take().map(|argument| self.check_one_argument(argument, &expected, is_gathered));
            }
        }
        let mut passed: Vec<Passed> = passed.into_iter().flatten().collect();
        let gathered = signature.parameters.last().filter(|_| overload.is_expanded).map(|array| {
            let elements = passed.split_off(overload.candidate.arity() - 1);
            self.gather_varargs(elements, array.clone(), span)
        });
        passed.into_iter().map(Passed::into_value).chain(gathered).collect()
    }

    fn phase_of(&self, argument: &Argument) -> Phase {
        match argument {
            Argument::Written(written) if syntax::needs_target_type(written) => Phase::Closures,
            Argument::Written(written) if matches!(written.kind, ExprKind::Literal(_) | ExprKind::Collection(..)) => {
                Phase::Literals
            }
            Argument::Written(written) if syntax::passes_closure(written) => Phase::Literals,
            Argument::Checked(Expr { kind: Kind::Constant(_), .. }, _) => Phase::Literals,
            _ => Phase::Values,
        }
    }

    /// Bounds the type arguments by the type that is expected of the call, if that succeeds.
    fn apply_expected_result(&mut self, result: &Type, expect: &Expect) {
        let Some(expected) = expect.ty() else { return };
        let is_proper = !expected.is_primitive() && !self.types.is_open(expected) && !self.types.is_error(expected);
        if is_proper && self.types.has_open_variable(result) {
            self.types.commit_if_ok(|types| types.is_subtype(result, expected));
        }
    }

    fn check_one_argument(&mut self, argument: Argument<'p>, expected: &Type, is_gathered: bool) -> Passed {
        let argument = match argument {
            Argument::Written(written) if argument.is_spread() => self.check_argument(written),
            other => other,
        };
        match argument {
            Argument::Spread(values, element) if is_gathered => {
                let variable = self.temporary(element.clone(), values.span);
                let each = self.read(variable, values.span);
                let each = self.convert_to(each, expected, values.span);
                Passed::Spread { values, variable, element, each }
            }
            other => Passed::Value(self.check_argument_against(other, expected)),
        }
    }

    /// The array for a varargs parameter.
    fn gather_varargs(&mut self, elements: Vec<Passed>, array: Type, span: Span) -> Expr {
        if elements.iter().all(|element| matches!(element, Passed::Value(_))) {
            return Expr::apply(
                Operation::ArrayOf,
                elements.into_iter().map(Passed::into_value).collect(),
                array,
                span,
            );
        }
        let empty = Expr::call(
            method_ref!(Constructor "java/util/ArrayList" "<init>" "()V"),
            Vec::new(),
            Type::list_of(Type::object()),
            span,
        );
        let mut statements = Vec::new();
        let list = self.evaluate_once(empty, &mut statements);
        statements.extend(elements.into_iter().map(|passed| match passed {
            Passed::Value(value) => collections::add(list.clone(), value),
            Passed::Spread { values, variable, element, each } => {
                let body = Box::new(collections::add(list.clone(), each));
                Expr::new(Kind::ForEach { variable, element, source: Box::new(values), body }, Type::Void, span)
            }
        }));
        self.iterable_as_array(list, array).after(statements)
    }

    fn method_ref(&self, method: Member<Method>, candidate: &Candidate) -> MethodRef {
        let Method { name, descriptor, flags, .. } = *method.symbol;
        let is_named_by_owner = method.owner.name == object() || flags.contains(Flags::PRIVATE);
        let owner = if is_named_by_owner { method.owner.name } else { candidate.class.name };
        let dispatch = match (flags.contains(Flags::STATIC), self.types.classes.has_flag(owner, Flags::INTERFACE)) {
            _ if name == name!("<init>") => Dispatch::Constructor,
            (true, true) => Dispatch::InterfaceStatic,
            (true, false) => Dispatch::Static,
            (false, true) => Dispatch::Interface,
            (false, false) => Dispatch::Virtual,
        };
        MethodRef { owner, name, descriptor, dispatch }
    }
}

enum Passed {
    Value(Expr),
    /// `each` is the element in `variable`, converted.
    Spread {
        values: Expr,
        variable: xbase_typed::LocalId,
        element: Type,
        each: Expr,
    },
}

impl Passed {
    fn into_value(self) -> Expr {
        match self {
            Passed::Value(value) | Passed::Spread { values: value, .. } => value,
        }
    }
}

/// A constant is folded, as javac does.
fn load_field(field: Member<Field>, class: Name, operands: Vec<Expr>, ty: Type, span: Span) -> Expr {
    match &field.symbol.constant {
        Some(constant) if field.symbol.flags.contains(Flags::STATIC | Flags::FINAL) => {
            Expr::new(Kind::Constant(constant.clone()), ty, span)
        }
        _ => Expr::apply(Operation::GetField(field_ref(field, class)), operands, ty, span),
    }
}

fn field_ref(field: Member<Field>, class: Name) -> FieldRef {
    let is_named_by_owner = field.symbol.flags.contains(Flags::PRIVATE);
    let owner = if is_named_by_owner { field.owner.name } else { class };
    let ty = Erased::from_descriptor(&field.symbol.descriptor).unwrap_or_else(Erased::object);
    FieldRef { owner, name: field.symbol.name, ty, is_static: field.symbol.flags.contains(Flags::STATIC) }
}

/// Whether it is signature polymorphic (JVMS 2.9.3).
fn is_polymorphic(method: Member<Method>) -> bool {
    method.symbol.flags.contains(Flags::NATIVE | Flags::VARARGS)
        && [name!("java/lang/invoke/MethodHandle"), name!("java/lang/invoke/VarHandle")].contains(&method.owner.name)
}
