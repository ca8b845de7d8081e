//! `=`, `+=` and its kin, `++` and `--`.

use xbase_common::{Diagnostic, Name, Span, name};
use xbase_syntax::tree::{self, BinaryOperator, ExprKind, Identifier};
use xbase_typed::{Arithmetic, LocalId, Operation};

use super::calls::{Argument, Call, Qualifier, Reach, Style};
use super::features::Brackets;
use super::operators::Use;
use super::scope::Role;
use super::{Checker, Expect, walk};
use crate::checked::{Expr, Kind};
use crate::codes;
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
    pub(super) fn assignment(
        &mut self,
        target: &'p tree::Expr,
        value: &'p tree::Expr,
        span: Span,
        expect: &Expect,
    ) -> Expr {
        self.at_place(target, span, expect, |this, place, expect| {
            this.store(place, Argument::Written(value), span, expect)
        })
    }

    /// The first that applies: `operator_add`, assigning the sum, `add`, and `addP` on the holder of the property `p`.
    pub(super) fn compound_assignment(
        &mut self,
        used: Use,
        target: &'p tree::Expr,
        value: &'p tree::Expr,
        expect: &Expect,
    ) -> Expr {
        self.at_place(target, used.span, expect, |this, place, expect| {
            let mut steps = Vec::new();
            let place = this.held(place, &mut steps);
            let outcome = match this.adder(&place, used) {
                Some(adder) if !this.is_readable(&place) => this.resolve(adder.with_arguments([value]), expect),
                _ => this.update(place, used, value, expect),
            };
            outcome.after(steps)
        })
    }

    fn update(&mut self, place: Place, used: Use, value: &'p tree::Expr, expect: &Expect) -> Expr {
        let current = self.current(place.clone(), used.span);
        let right = self.argument(value);
        let (name, plain_name) = compound_names(used.operator);
        let is_primitive = current.ty.is_primitive();
        let mut outcome =
            Err(Box::new(self.implied_call(current, Identifier { name, span: used.symbol }, vec![right], used.span)));
        if !is_primitive {
            outcome = outcome.or_else(|call| self.try_resolve(call, Reach::Everything, expect));
        }
        // Anything plus a string is a string, which must not hide the `add` of something that cannot hold one.
        let outcome = outcome.or_else(|call| match &call.arguments[0] {
            Argument::Checked(right, _) if right.ty == Type::string() && !self.holds_string(&call.receivers[0].ty) => {
                self.try_adding(call, plain_name, &place, used, expect)
            }
            _ => Err(call),
        });
        let outcome = outcome.or_else(|mut call| {
            let result = self.try_operate(used, call.receivers.remove(0), call.arguments.remove(0), &Expect::Value)?;
            Ok(self.store(place.clone(), Argument::Checked(result, used.span), used.span, expect))
        });
        outcome.or_else(|call| self.try_adding(call, plain_name, &place, used, expect)).unwrap_or_else(|mut call| {
            call.name.name = name;
            self.undefined_operator(*call, used.symbol)
        })
    }

    fn holds_string(&mut self, ty: &Type) -> bool {
        self.types.probe(|types| types.is_subtype(&Type::string(), ty))
    }

    fn try_adding(
        &mut self,
        call: Box<Call<'p>>,
        plain_name: Option<Name>,
        place: &Place,
        used: Use,
        expect: &Expect,
    ) -> Result<Expr, Box<Call<'p>>> {
        let Some(plain_name) = plain_name else { return Err(call) };
        self.try_plain_name(call, plain_name, expect).or_else(|mut call| {
            let Some(mut adder) = self.adder(place, used) else { return Err(call) };
            adder.arguments = std::mem::take(&mut call.arguments);
            self.try_resolve(Box::new(adder), Reach::WithoutLibrary, expect).map_err(|adder| {
                call.arguments = adder.arguments;
                call
            })
        })
    }

    /// The call of `addP` for `p +=`, still without its argument, if there is such a method.
    fn adder(&mut self, place: &Place, used: Use) -> Option<Call<'p>> {
        let (Place::Property(qualifier, property), BinaryOperator::Add) = (place, used.operator) else { return None };
        let name = Identifier { name: self.types.classes.accessors(property.name)?.add, ..*property };
        let mut call = self.call(qualifier.clone(), name, Style::Method, used.span);
        call.arguments.push(Argument::checked(Expr::error(used.span)));
        let exists = self.has_meaning(&mut call, Reach::WithoutLibrary);
        call.arguments.clear();
        exists.then_some(call)
    }

    pub(super) fn postfix(&mut self, used: Use, target: &'p tree::Expr, expect: &Expect) -> Expr {
        let span = used.span;
        let (name, step) = match used.operator {
            BinaryOperator::Add => (name!("operator_plusPlus"), Arithmetic::Add),
            _ => (name!("operator_minusMinus"), Arithmetic::Subtract),
        };
        self.at_place(target, span, expect, |this, place, expect| {
            let mut steps = Vec::new();
            let place = this.held(place, &mut steps);
            let old = this.current(place.clone(), span);
            let (old, result) = match expect {
                Expect::Nothing => (old, Expr::nothing(span)),
                _ => {
                    let old = this.hold(old, &mut steps);
                    (old.clone(), old)
                }
            };
            let new = match this.number(&old.ty) {
                Some(primitive) => {
                    let sum = this.calculate(step, old, Expr::int(1, span), promote(primitive, primitive), span);
                    this.in_primitive(sum, Type::Primitive(primitive))
                }
                None => {
                    let call = this.implied_call(old, Identifier { name, span: used.symbol }, Vec::new(), span);
                    let outcome = this.try_resolve(Box::new(call), Reach::WithoutLibrary, &Expect::Value);
                    outcome.unwrap_or_else(|call| this.undefined_operator(*call, used.symbol))
                }
            };
            if new.ty == Type::Error {
                return new;
            }
            steps.push(this.store(place, Argument::checked(new), span, &Expect::Nothing));
            result.after(steps)
        })
    }

    fn at_place(
        &mut self,
        target: &'p tree::Expr,
        span: Span,
        expect: &Expect,
        act: impl FnOnce(&mut Self, Place, &Expect) -> Expr,
    ) -> Expr {
        let place = match &walk::without_parentheses(target).kind {
            ExprKind::Feature(feature) if walk::is_bare(feature) => {
                return self.through_receiver(feature, span, expect, |this, qualifier, expect| {
                    let local = this.scope.find(feature.name.name).filter(|_| feature.receiver.is_none());
                    local.into_iter().for_each(|local| this.observe_variable(local, feature.name.span));
                    act(
                        this,
                        local.map_or(Place::Property(qualifier, feature.name), |it| Place::Variable(it, feature.name)),
                        expect,
                    )
                });
            }
            ExprKind::Feature(feature) if feature.arguments.trailing.is_some() => {
                return self.through_receiver(feature, span, expect, |this, qualifier, expect| {
                    let place = match this.before_brackets(qualifier, feature, target.span, &Expect::Value) {
                        Brackets::Index(target, index) => Place::Element { target, index: this.operand(index) },
                        Brackets::Closure(call) => Place::Value(this.fulfil(call, target.span, &Expect::Value)),
                    };
                    act(this, place, expect)
                });
            }
            ExprKind::Index { target, index } => {
                Place::Element { target: self.operand(target), index: self.operand(index) }
            }
            _ => Place::Value(self.operand(target)),
        };
        act(self, place, expect)
    }

    /// The place, made so that it can be both read and written with its parts evaluated once.
    fn held(&mut self, place: Place, steps: &mut Vec<Expr>) -> Place {
        match place {
            Place::Property(Qualifier::Value(receiver), name) => {
                Place::Property(Qualifier::Value(self.hold(receiver, steps)), name)
            }
            Place::Element { target, index } => {
                Place::Element { target: self.hold(target, steps), index: self.hold(index, steps) }
            }
            Place::Value(value) => Place::Value(self.hold(value, steps)),
            other => other,
        }
    }

    fn is_readable(&mut self, place: &Place) -> bool {
        let Place::Property(qualifier, name) = place else { return true };
        let mut call = self.call(qualifier.clone(), *name, Style::Property, name.span);
        self.has_meaning(&mut call, Reach::Everything)
    }

    fn current(&mut self, place: Place, span: Span) -> Expr {
        let value = match place {
            Place::Variable(_, name) => self.variable_named(name).unwrap_or_else(|| Expr::error(span)),
            Place::Property(qualifier, name) => {
                let call = self.call(qualifier, name, Style::Property, Span { start: span.start, end: name.span.end });
                self.resolve(call, &Expect::Value)
            }
            Place::Element { target, index } => self.element(target, Argument::checked(index), span),
            Place::Value(value) => value,
        };
        self.fulfil(value, span, &Expect::Value)
    }

    fn store(&mut self, place: Place, value: Argument<'p>, span: Span, expect: &Expect) -> Expr {
        let (call, is_element) = match place {
            Place::Variable(local, name) => return self.assign_variable(local, name, value, span, expect),
            Place::Property(qualifier, name) => {
                (self.call(qualifier, name, Style::Assignment, span).with_argument(value), false)
            }
            Place::Element { target, index } => {
                let ty = self.reveal(&target.ty);
                let name = self.store_method(&ty).unwrap_or_else(|| {
                    if ty != Type::Error {
                        self.not_indexable(&ty, span);
                    }
                    name!("")
                });
                // An array has several `set`s, so none of them would tell the value what is expected.
                let value = match self.types.array_element(&ty) {
                    Some(element) => Argument::checked(self.argument_as(value, &element)),
                    None => value,
                };
                (
                    self.implied_call(target, Identifier { name, span }, vec![Argument::checked(index), value], span),
                    true,
                )
            }
            Place::Value(target) => {
                self.argument_as(value, &Type::Error);
                let message = "only a variable, a property or an element can be assigned";
                return if target.ty == Type::Error {
                    target
                } else {
                    self.error(codes::NOT_ASSIGNABLE, span, message)
                };
            }
        };
        let stored = self.resolve(call, &Expect::Anything);
        let is_setter = matches!(stored.kind, Kind::Apply(Operation::Call(_), _)) && !is_element;
        match expect {
            Expect::Nothing => stored,
            _ if is_setter && (stored.ty != Type::Void || *expect == Expect::Anything) => stored,
            _ => self.yield_stored(stored),
        }
    }

    /// Gives an operation the value of its last operand.
    pub(super) fn yield_stored(&mut self, store: Expr) -> Expr {
        let Expr { kind: Kind::Apply(operation, operands), ty, span } = store else { return store };
        let mut steps = Vec::new();
        let operands: Vec<Expr> = operands.into_iter().map(|operand| self.hold(operand, &mut steps)).collect();
        let value = operands.last().cloned().unwrap_or_else(|| Expr::error(span));
        steps.push(Expr::apply(operation, operands, ty, span));
        value.after(steps)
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
        let error = |what: &str| {
            Diagnostic::new(
                codes::NOT_ASSIGNABLE,
                name.span,
                format!("`{}` is {what}, so it cannot be assigned", name.name),
            )
        };
        match variable.role {
            Role::Var => self.check_capture(local, name.span),
            Role::Val => {
                drop(self.report(error("a `val`").label(declared, "declared here").help("declare it with `var`")))
            }
            Role::Parameter | Role::Implicit => drop(self.report(error("a parameter").help("copy it into a `var`"))),
        }
        let value = self.argument_as(value, &ty);
        let value = self.constrain(value, constraint);
        let variable = self.local_mut(local);
        variable.assignments += 1;
        variable.is_read |= variable.role != Role::Var;
        let assignment = Expr::assign(local, value, span);
        if *expect == Expect::Nothing { assignment } else { self.read(local, span).after(vec![assignment]) }
    }
}

/// The method that defines the operator by itself, and the plain name that serves last.
fn compound_names(operator: BinaryOperator) -> (Name, Option<Name>) {
    match operator {
        BinaryOperator::Add => (name!("operator_add"), Some(name!("add"))),
        BinaryOperator::Subtract => (name!("operator_remove"), Some(name!("remove"))),
        BinaryOperator::Multiply => (name!("operator_multiplyAssign"), None),
        BinaryOperator::Divide => (name!("operator_divideAssign"), None),
        BinaryOperator::ShiftLeft => (name!("operator_doubleLessThanAssign"), None),
        BinaryOperator::ShiftRight => (name!("operator_doubleGreaterThanAssign"), None),
        BinaryOperator::UnsignedShiftRight => (name!("operator_tripleGreaterThanAssign"), None),
        _ => (name!("operator_moduloAssign"), None),
    }
}
