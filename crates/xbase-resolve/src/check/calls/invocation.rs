//! Applies the chosen form to its arguments.

use xbase_classpath::{Field, Method};
use xbase_common::{Diagnostic, Flags, Name, Span, name};
use xbase_syntax::tree::ExprKind;
use xbase_typed::{Dispatch, FieldRef, MethodRef, Operation, Type as Erased};

use super::candidates::{Callee, Candidate, Form};
use super::trials::{self, is_array_as_list};
use super::{Argument, Call};
use crate::check::{Checker, Expect, collections, walk};
use crate::checked::{Expr, Kind, known_method};
use crate::classes::{Member, object};
use crate::codes;
use crate::types::{FunctionShape, Type};

/// The order in which arguments are fitted: those that can best tell the type arguments go first.
#[derive(Clone, Copy, PartialEq)]
enum Turn {
    Values,
    /// These, and calls with closures, can bend to what the place of the call expects.
    Literals,
    Closures,
}

impl<'p> Checker<'_, 'p> {
    pub(super) fn invoke(&mut self, mut call: Call<'p>, form: Form<'_, 'p>, expect: &Expect) -> Expr {
        let candidate = form.candidate;
        let Some(callee) = self.completed(candidate.callee) else {
            self.observe_member(candidate.callee, candidate.precedence.is_extension, call.name, None);
            return self.abandon(call);
        };
        let mut signature = match trials::signature(&mut self.types, candidate, callee, &call) {
            Ok(signature) => signature,
            Err(mismatch) => return self.reject_type_arguments(call, candidate, &mismatch),
        };
        if let Some(place) = expect.ty() {
            signature.result = self.types.captured_for(signature.result, place);
        }
        self.note_use(candidate, call.name.span);
        self.observe_member(callee, candidate.precedence.is_extension, call.name, Some(&signature.result));
        let mark = self.closure_mark();
        let mut operands: Vec<Expr> = self.receiver(&mut call, candidate, &signature).into_iter().collect();
        // A stack trace gives the line of the name, not that of the receiver.
        let span = Span { start: call.name.span.start.min(call.span.end), end: call.span.end };
        if let Callee::Method(method) = callee
            && is_polymorphic(method)
        {
            operands.extend(call.arguments.into_iter().map(|argument| self.argument_value(argument)));
            return Expr::new(
                Kind::PolymorphicCall(self.method_ref(method, candidate), operands),
                signature.result,
                span,
            );
        }
        operands.extend(self.pass(call.arguments, form, &signature, expect, span));
        self.resume_ready(mark);
        match callee {
            Callee::Method(method) if !form.is_expanded => {
                self.warn_of_broken_arguments(method.owner.name, method.symbol, &operands)
            }
            Callee::Store(field) => {
                let value = operands.pop().map(|value| self.guarded_for_field(value, field.owner, field.symbol.name));
                operands.extend(value);
            }
            _ => {}
        }
        match callee {
            Callee::Method(method) => {
                self.intrinsic(Expr::call(self.method_ref(method, candidate), operands, signature.result, span))
            }
            Callee::Load(field) => self.load(field, candidate.class.name, operands, signature.result, span),
            Callee::Store(field) => {
                Expr::apply(Operation::SetField(field_ref(field, candidate.class.name)), operands, Type::Void, span)
            }
        }
    }

    /// With its inferred type. Absent if that depends on this very use, which the program reports.
    pub(in crate::check) fn completed(&self, callee: Callee<'p>) -> Option<Callee<'p>> {
        let classes = self.types.classes;
        Some(match callee {
            Callee::Method(method) => Callee::Method(Member { symbol: classes.complete_method(method)?, ..method }),
            Callee::Load(field) => Callee::Load(Member { symbol: classes.complete_field(field)?, ..field }),
            Callee::Store(field) => Callee::Store(Member { symbol: classes.complete_field(field)?, ..field }),
        })
    }

    fn note_use(&mut self, candidate: &Candidate<'p>, span: Span) {
        self.permit_member(candidate.class.name, candidate.callee, span);
        candidate.import.into_iter().for_each(|index| self.file.imports.mark_used(index));
        if self.host != self.file.class && candidate.callee.flags().contains(Flags::PRIVATE) {
            self.output.borrowed.push(candidate.callee.name());
        }
        if candidate.callee.is_deprecated() {
            let message = format!("`{}` is deprecated", self.describe(candidate));
            self.warn(codes::DEPRECATED, span, message);
        }
    }

    fn receiver(&mut self, call: &mut Call<'p>, candidate: &Candidate, signature: &FunctionShape) -> Option<Expr> {
        let receiver = call.receivers.swap_remove(candidate.precedence.receiver?);
        if let (Kind::Read(local), false) = (&receiver.kind, call.is_qualified) {
            self.note_read(*local, call.name.span);
        }
        Some(if candidate.precedence.is_extension {
            let written = if call.is_qualified { call.span.to(receiver.span) } else { call.name.span };
            self.coerce(
                receiver,
                &signature.parameters[0],
                Span { start: written.start, end: written.end.min(call.name.span.end) },
            )
        } else if is_array_as_list(&self.types, &receiver.ty, candidate) {
            self.array_as_list(receiver)
        } else {
            receiver
        })
    }

    fn pass(
        &mut self,
        arguments: Vec<Argument<'p>>,
        form: Form,
        signature: &FunctionShape,
        expect: &Expect,
        span: Span,
    ) -> Vec<Expr> {
        let turns: Vec<Turn> = arguments.iter().map(|argument| self.turn(argument)).collect();
        let mut waiting: Vec<Option<Argument>> = arguments.into_iter().map(Some).collect();
        let mut passed: Vec<Option<Passed>> = waiting.iter().map(|_| None).collect();
        for turn in [Turn::Values, Turn::Literals, Turn::Closures] {
            if turn == Turn::Literals && turns.iter().any(|&other| other != Turn::Values) {
                self.heed_place(&signature.result, expect);
            }
            for position in (0..turns.len()).filter(|&position| turns[position] == turn) {
                let (wanted, is_gathered) = form.parameter(signature, position);
                passed[position] =
                    waiting[position].take().map(|argument| self.pass_one(argument, &wanted, is_gathered));
            }
        }
        let mut passed: Vec<Passed> = passed.into_iter().flatten().collect();
        let gathered = signature.parameters.last().filter(|_| form.is_expanded).map(|array| {
            let elements = passed.split_off(form.candidate.arity() - 1);
            self.gather(elements, array.clone(), span)
        });
        passed.into_iter().map(Passed::into_value).chain(gathered).collect()
    }

    fn turn(&self, argument: &Argument) -> Turn {
        match argument {
            Argument::Written(written) if walk::awaits_target(written) => Turn::Closures,
            Argument::Written(written) if matches!(written.kind, ExprKind::Literal(_) | ExprKind::Collection(..)) => {
                Turn::Literals
            }
            Argument::Written(written) if walk::passes_closure(written) => Turn::Literals,
            Argument::Checked(Expr { kind: Kind::Constant(_), .. }, _) => Turn::Literals,
            _ => Turn::Values,
        }
    }

    fn heed_place(&mut self, result: &Type, expect: &Expect) {
        if let Some(place) =
            expect.ty().filter(|place| !place.is_primitive() && !self.types.is_open(place) && !self.is_error(place))
            && self.types.has_open_variable(result)
        {
            self.types.attempt(|types| types.is_subtype(result, place));
        }
    }

    fn pass_one(&mut self, argument: Argument<'p>, wanted: &Type, is_gathered: bool) -> Passed {
        let argument = match argument {
            Argument::Written(written) if argument.is_spread() => self.argument(written),
            other => other,
        };
        match argument {
            Argument::Spread(values, element) if is_gathered => {
                let variable = self.temporary(element.clone(), values.span);
                let each = self.read(variable, values.span);
                let each = self.coerce(each, wanted, values.span);
                Passed::Spread { values, variable, element, each }
            }
            other => Passed::Value(self.argument_as(other, wanted)),
        }
    }

    /// The array for a varargs parameter.
    fn gather(&mut self, elements: Vec<Passed>, array: Type, span: Span) -> Expr {
        if elements.iter().all(|element| matches!(element, Passed::Value(_))) {
            return Expr::apply(
                Operation::ArrayOf,
                elements.into_iter().map(Passed::into_value).collect(),
                array,
                span,
            );
        }
        let empty = Expr::call(
            known_method!(Constructor "java/util/ArrayList" "<init>" "()V"),
            Vec::new(),
            Type::list_of(Type::object()),
            span,
        );
        let mut steps = Vec::new();
        let list = self.hold(empty, &mut steps);
        steps.extend(elements.into_iter().map(|passed| match passed {
            Passed::Value(value) => collections::add(list.clone(), value),
            Passed::Spread { values, variable, element, each } => {
                let body = Box::new(collections::add(list.clone(), each));
                Expr::new(Kind::ForEach { variable, element, source: Box::new(values), body }, Type::Void, span)
            }
        }));
        self.iterable_as_array(list, array).after(steps)
    }

    fn method_ref(&self, method: Member<Method>, candidate: &Candidate) -> MethodRef {
        let Method { name, descriptor, flags, .. } = *method.symbol;
        let owner = if method.owner.name == object() { object() } else { candidate.class.name };
        let dispatch = match (flags.contains(Flags::STATIC), self.types.classes.has_flag(owner, Flags::INTERFACE)) {
            _ if name == name!("<init>") => Dispatch::Constructor,
            (true, true) => Dispatch::InterfaceStatic,
            (true, false) => Dispatch::Static,
            (false, true) => Dispatch::Interface,
            (false, false) => Dispatch::Virtual,
        };
        MethodRef { owner, name, descriptor, dispatch }
    }

    fn load(&mut self, field: Member<Field>, class: Name, operands: Vec<Expr>, ty: Type, span: Span) -> Expr {
        if let Some(constant) =
            field.symbol.constant.clone().filter(|_| field.symbol.flags.contains(Flags::STATIC | Flags::FINAL))
        {
            return Expr::new(Kind::Constant(constant), ty, span);
        }
        if let Some(current) = self.unset_fields_from.filter(|_| self.frame.depth == 0 && field.owner.name == self.host)
            && let Some(declared) = self
                .file
                .fields_of(self.host)
                .skip_while(|it| it.span.start != current)
                .find(|it| it.name == field.symbol.name)
                .map(|it| it.span)
        {
            let error = Diagnostic::new(
                codes::EARLY_FIELD_READ,
                span,
                format!("`{}` is read before it is set", field.symbol.name),
            );
            self.diagnostics
                .push(error.label(declared, "it is set here").help("fields are set in the order of the file"));
        }
        Expr::apply(Operation::GetField(field_ref(field, class)), operands, ty, span)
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

fn field_ref(field: Member<Field>, owner: Name) -> FieldRef {
    let ty = Erased::from_descriptor(&field.symbol.descriptor).unwrap_or_else(Erased::object);
    FieldRef { owner, name: field.symbol.name, ty, is_static: field.symbol.flags.contains(Flags::STATIC) }
}

/// JVMS 2.9.3
fn is_polymorphic(method: Member<Method>) -> bool {
    method.symbol.flags.contains(Flags::NATIVE | Flags::VARARGS)
        && [name!("java/lang/invoke/MethodHandle"), name!("java/lang/invoke/VarHandle")].contains(&method.owner.name)
}
