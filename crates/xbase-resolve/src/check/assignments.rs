//! `=`, `+=` and its kin, `++` and `--`.

use xbase_common::{Name, Span, name};
use xbase_syntax::tree::{self, BinaryOperator, ExprKind, Identifier};
use xbase_typed::{Access, Arithmetic, LocalId};

use super::calls::{Argument, Call, CallStyle, Lookup, Qualifier, return_if_resolved};
use super::indexing::Brackets;
use super::operators::OperatorUse;
use super::tree::{Expr, Kind};
use super::{Checker, Expect, syntax};
use crate::problems::{BodyProblem, OptionalUse};
use crate::references::Role;
use crate::types::{Type, promote};

/// What stands left of an assignment, with its parts checked.
#[derive(Clone)]
enum Place {
    Variable(LocalId, Identifier),
    Property(Qualifier, Identifier),
    Element {
        target: Expr,
        index: Expr,
    },
    /// `+=` can still add to it.
    Value(Expr),
}

impl<'p> Checker<'_, 'p> {
    pub(super) fn check_assignment(
        &mut self,
        target: &'p tree::Expr,
        value: &'p tree::Expr,
        span: Span,
        expect: &Expect,
    ) -> Expr {
        self.with_place(target, span, expect, |this, place, expect| {
            this.write_place(place, Argument::Written(value), span, expect)
        })
    }

    /// The first that applies: `operator_add`, assigning the sum, `add`, and `addP` on the holder of the property `p`.
    pub(super) fn check_compound_assignment(
        &mut self,
        used: OperatorUse,
        target: &'p tree::Expr,
        value: &'p tree::Expr,
        expect: &Expect,
    ) -> Expr {
        self.with_place(target, used.span, expect, |this, place, expect| {
            let mut statements = Vec::new();
            let place = this.evaluate_place_once(place, &mut statements);
            let outcome = match this.adder_call(&place, used) {
                Some(adder) if !this.is_readable(&place) => this.resolve_call(adder.with_arguments([value]), expect),
                _ => this.update_place(place, used, value, expect),
            };
            outcome.after(statements)
        })
    }

    fn update_place(&mut self, place: Place, used: OperatorUse, value: &'p tree::Expr, expect: &Expect) -> Expr {
        let current = self.read_place(place.clone(), used.span);
        let right = self.check_argument(value);
        let (name, plain_name) = used.operator.assignment_method_names();
        let is_primitive = current.ty.is_primitive();
        let mut call =
            Box::new(self.implied_call(current, Identifier { name, span: used.symbol }, vec![right], used.span));
        if !is_primitive {
            call = return_if_resolved!(self.try_resolve_call(call, Lookup::Everything, expect));
        }
        // Anything plus a string is a string, which must not hide the `add` of something that cannot hold one.
        let adds_string = matches!(&call.arguments[0], Argument::Checked(right, _) if right.ty == Type::string());
        if adds_string && !self.holds_string(&call.receivers[0].ty) {
            call = return_if_resolved!(self.try_adding(call, plain_name, &place, used, expect));
        }
        call = match self.try_apply_operator(used, call.receivers.remove(0), call.arguments.remove(0), &Expect::Value) {
            Ok(result) => return self.write_place(place, Argument::Checked(result, used.span), used.span, expect),
            Err(call) => call,
        };
        call = return_if_resolved!(self.try_adding(call, plain_name, &place, used, expect));
        call.name.name = name;
        self.undefined_operator(*call, used.symbol)
    }

    fn holds_string(&mut self, ty: &Type) -> bool {
        self.types.probe(|types| types.is_subtype(&Type::string(), ty))
    }

    fn try_adding(
        &mut self,
        call: Box<Call<'p>>,
        plain_name: Option<Name>,
        place: &Place,
        used: OperatorUse,
        expect: &Expect,
    ) -> Result<Expr, Box<Call<'p>>> {
        let Some(plain_name) = plain_name else { return Err(call) };
        let mut call = match self.try_plain_name(call, plain_name, expect) {
            Ok(resolved) => return Ok(resolved),
            Err(call) => call,
        };
        let Some(mut adder) = self.adder_call(place, used) else { return Err(call) };
        adder.arguments = std::mem::take(&mut call.arguments);
        self.try_resolve_call(Box::new(adder), Lookup::WithoutLibrary, expect).map_err(|adder| {
            call.arguments = adder.arguments;
            call
        })
    }

    /// The call of `addP` for `p +=`, still without its argument, if there is such a method.
    fn adder_call(&mut self, place: &Place, used: OperatorUse) -> Option<Call<'p>> {
        let (Place::Property(qualifier, property), BinaryOperator::Add) = (place, used.operator) else { return None };
        let name = Identifier { name: self.types.classes.accessors(property.name)?.add, ..*property };
        let mut call = self.new_call(qualifier.clone(), name, CallStyle::Method, used.span);
        call.arguments.push(Argument::checked(Expr::error(used.span)));
        let exists = self.has_overload(&mut call, Lookup::WithoutLibrary);
        call.arguments.clear();
        exists.then_some(call)
    }

    pub(super) fn check_postfix(&mut self, used: OperatorUse, target: &'p tree::Expr, expect: &Expect) -> Expr {
        let span = used.span;
        self.with_place(target, span, expect, |this, place, expect| {
            let mut statements = Vec::new();
            let place = this.evaluate_place_once(place, &mut statements);
            let old = this.read_place(place.clone(), span);
            let (old, result) = match expect {
                Expect::Nothing => (old, Expr::nothing(span)),
                _ => {
                    let old = this.evaluate_once(old, &mut statements);
                    (old.clone(), old)
                }
            };
            let new = if this.types.is_optional(&old.ty) {
                this.map_present(old, |this, old| this.step(used, old))
            } else {
                this.step(used, old)
            };
            if new.ty == Type::Error {
                return new;
            }
            statements.push(this.write_place(place, Argument::checked(new), span, &Expect::Nothing));
            result.after(statements)
        })
    }

    /// The value after `++` or `--`.
    fn step(&mut self, used: OperatorUse, old: Expr) -> Expr {
        if self.types.is_likely_number(&old.ty) {
            return self.apply_operator(used, old, Argument::checked(Expr::int(1, used.span)), &Expect::Value);
        }
        let span = used.span;
        let (name, step) = match used.operator {
            BinaryOperator::Add => (name!("operator_plusPlus"), Arithmetic::Add),
            _ => (name!("operator_minusMinus"), Arithmetic::Subtract),
        };
        match self.as_number(&old.ty) {
            Some(primitive) => {
                let sum = self.calculate(step, old, Expr::int(1, span), promote(primitive, primitive), span);
                self.convert_to_primitive(sum, Type::Primitive(primitive))
            }
            None => {
                let call = self.implied_call(old, Identifier { name, span: used.symbol }, Vec::new(), span);
                let outcome = self.try_resolve_call(Box::new(call), Lookup::WithoutLibrary, &Expect::Value);
                outcome.unwrap_or_else(|call| self.undefined_operator(*call, used.symbol))
            }
        }
    }

    /// Checks the target of an assignment, and hands it to `act`. After `?.`, that code runs only for a receiver.
    fn with_place(
        &mut self,
        target: &'p tree::Expr,
        span: Span,
        expect: &Expect,
        act: impl FnOnce(&mut Self, Place, &Expect) -> Expr,
    ) -> Expr {
        let place = match &syntax::without_parentheses(target).kind {
            ExprKind::Feature(feature) if syntax::is_bare(feature) => {
                return self.with_qualifier(feature, span, expect, |this, qualifier, expect| {
                    let place = match this.scope.find(feature.name.name) {
                        Some(local) if feature.receiver.is_none() => {
                            this.observe_variable(local, feature.name.span);
                            Place::Variable(local, feature.name)
                        }
                        _ => Place::Property(qualifier, feature.name),
                    };
                    act(this, place, expect)
                });
            }
            ExprKind::Feature(feature) if feature.arguments.trailing.is_some() => {
                return self.with_qualifier(feature, span, expect, |this, qualifier, expect| {
                    let place = match this.classify_brackets(qualifier, feature, target.span, &Expect::Value) {
                        Brackets::Index(target, index) => Place::Element { target, index: this.check_value(index) },
                        Brackets::Closure(call) => Place::Value(this.coerce(call, target.span, &Expect::Value)),
                    };
                    act(this, place, expect)
                });
            }
            ExprKind::Index { target, index } => {
                Place::Element { target: self.check_value(target), index: self.check_value(index) }
            }
            _ => Place::Value(self.check_value(target)),
        };
        act(self, place, expect)
    }

    /// The place, made so that it can be both read and written with its parts evaluated once.
    fn evaluate_place_once(&mut self, place: Place, statements: &mut Vec<Expr>) -> Place {
        match place {
            Place::Property(Qualifier::Value(receiver), name) => {
                Place::Property(Qualifier::Value(self.evaluate_once(receiver, statements)), name)
            }
            Place::Element { target, index } => Place::Element {
                target: self.evaluate_once(target, statements),
                index: self.evaluate_operand_once(index, statements),
            },
            Place::Value(value) => Place::Value(self.evaluate_once(value, statements)),
            other => other,
        }
    }

    fn is_readable(&mut self, place: &Place) -> bool {
        let Place::Property(qualifier, name) = place else { return true };
        let mut call = self.new_call(qualifier.clone(), *name, CallStyle::Property, name.span);
        self.has_overload(&mut call, Lookup::Everything)
    }

    fn read_place(&mut self, place: Place, span: Span) -> Expr {
        let value = match place {
            Place::Variable(_, name) => self.variable_named(name).unwrap_or_else(|| Expr::error(span)),
            Place::Property(qualifier, name) => {
                let call =
                    self.new_call(qualifier, name, CallStyle::Property, Span { start: span.start, end: name.span.end });
                self.resolve_call(call, &Expect::Value)
            }
            Place::Element { target, index } => self.check_index(target, Argument::checked(index), span),
            Place::Value(value) => value,
        };
        self.coerce(value, span, &Expect::Value)
    }

    fn write_place(&mut self, place: Place, value: Argument<'p>, span: Span, expect: &Expect) -> Expr {
        let (call, is_element) = match place {
            Place::Variable(local, name) => return self.assign_variable(local, name, value, span, expect),
            Place::Property(qualifier, name) => {
                (self.new_call(qualifier, name, CallStyle::Assignment, span).with_argument(value), false)
            }
            Place::Element { target, index } => {
                let target = self.require_present(target, OptionalUse::Indexed);
                let ty = self.resolve_type(&target.ty);
                let name = self.store_method(&ty);
                if name.is_none() && ty != Type::Error {
                    self.not_indexable(&ty, span);
                }
                // The empty name fails without a further error, as one that the parser missed does.
                let name = Identifier { name: name.unwrap_or(name!("")), span };
                // An array has several `set`s, so none of them would tell the value what is expected.
                let value = match self.types.array_element(&ty) {
                    Some(element) => Argument::checked(self.check_argument_against(value, &element)),
                    None => value,
                };
                (self.implied_call(target, name, vec![Argument::checked(index), value], span), true)
            }
            Place::Value(target) => {
                self.check_argument_against(value, &Type::Error);
                return if target.ty == Type::Error { target } else { self.report(span, BodyProblem::AssignedValue) };
            }
        };
        let stored = self.resolve_call(call, &Expect::Anything);
        let is_setter = matches!(stored.kind, Kind::Apply(operation, _) if matches!(operation.access(), Some(Access::Call(_))))
            && !is_element;
        match expect {
            Expect::Nothing => stored,
            _ if is_setter && (stored.ty != Type::Void || *expect == Expect::Anything) => stored,
            _ => self.yield_stored_value(stored),
        }
    }

    /// Gives an operation the value of its last operand.
    pub(super) fn yield_stored_value(&mut self, store: Expr) -> Expr {
        let Expr { kind: Kind::Apply(operation, operands), ty, span, .. } = store else { return store };
        let mut statements = Vec::new();
        let operands: Vec<Expr> =
            operands.into_iter().map(|operand| self.evaluate_once(operand, &mut statements)).collect();
        let value = operands.last().cloned().unwrap_or_else(|| Expr::error(span));
        statements.push(Expr::apply(operation, operands, ty, span));
        value.after(statements)
    }

    fn assign_variable(
        &mut self,
        local: LocalId,
        name: Identifier,
        value: Argument<'p>,
        span: Span,
        expect: &Expect,
    ) -> Expr {
        let variable = self.local(local);
        let (ty, declared, constraint) = (variable.ty.clone(), variable.span, variable.constraint);
        match variable.role {
            Role::Var => self.check_capture(local, name.span),
            Role::Val => _ = self.report(name.span, BodyProblem::AssignedVal { name: name.name, declared }),
            Role::Parameter | Role::Implicit => {
                self.report(name.span, BodyProblem::AssignedParameter { name: name.name });
            }
        }
        let value = self.check_argument_against(value, &ty);
        let value = self.constrain(value, constraint);
        let variable = self.local_mut(local);
        variable.assignments += 1;
        variable.is_read |= variable.role != Role::Var;
        let assignment = Expr::assign(local, value, span);
        if *expect == Expect::Nothing { assignment } else { self.read(local, span).after(vec![assignment]) }
    }
}
