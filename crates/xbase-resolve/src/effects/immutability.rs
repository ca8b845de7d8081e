//! The types and the fields whose values cannot change, however deep one looks.

use xbase_classpath::Class;
use xbase_common::{Flags, Name};
use xbase_typed::{self as typed, Expr, ExprKind, FieldRef, Method, MethodRef, Operation, Type};

use super::callees::{Callees, Target};
use super::library::{self, Verb};
use super::summary::Step;
use super::walk::Walker;
use crate::check::Context;
use crate::model::{Callee, Member, object};

pub(super) fn is_immutable(context: &Context, ty: Type) -> bool {
    is_immutable_assuming(context, ty, &mut Vec::new())
}

fn is_immutable_assuming(context: &Context, ty: Type, assumed: &mut Vec<Name>) -> bool {
    let Type::Reference(name) = ty else { return true };
    if library::is_immutable(name) || assumed.contains(&name) {
        return true;
    }
    let Some(class) = context.classes.find(name).filter(|_| ty.element().is_none()) else { return false };
    assumed.push(name);
    if class.flags.contains(Flags::ENUM) {
        true
    } else if class.sealed && class.flags.contains(Flags::INTERFACE) {
        class.permitted_subclasses.iter().all(|&it| is_immutable_assuming(context, Type::Reference(it), assumed))
    } else {
        class.flags.contains(Flags::FINAL) && has_immutable_fields(context, name, assumed)
    }
}

fn has_immutable_fields<'p>(context: &Context<'p>, class: Name, assumed: &mut Vec<Name>) -> bool {
    let mut is_sound = |owner: &'p Class| {
        // The symbols of a Java release lack the private fields.
        if owner.name.starts_with("java/") || owner.name.starts_with("javax/") {
            return owner.flags.contains(Flags::INTERFACE)
                || owner.name == object()
                || owner.name == "java/lang/Record";
        }
        owner.fields.iter().filter(|field| !field.flags.contains(Flags::STATIC)).all(|symbol| {
            let field = context.complete(Callee::Load(Member { owner, symbol }));
            let ty = field.and_then(|field| Type::from_descriptor(&field.descriptor()));
            symbol.flags.contains(Flags::FINAL) && ty.is_some_and(|ty| is_immutable_assuming(context, ty, assumed))
        })
    };
    let is_anonymous = context.classes.program.is_anonymous(class);
    !is_anonymous && context.classes.hierarchy(class).iter().all(|owner| is_sound(owner))
}

/// Finds out whether an initial value is a constant, though its type would allow changes: `#[1, 2]`, or a closure.
pub(super) struct Constant<'w, 'c, 'p> {
    pub(super) callees: &'w mut Callees<'c, 'p>,
    pub(super) class: &'w typed::Class,
    pub(super) method: &'w Method,
    /// Those of its closures, and of the other fields that it holds.
    pub(super) steps: Vec<Step>,
}

impl Constant<'_, '_, '_> {
    pub(super) fn is_frozen(&mut self, value: &Expr) -> bool {
        if is_immutable(self.callees.context, value.ty) {
            return true;
        }
        match &value.kind {
            ExprKind::Null => true,
            ExprKind::Closure(_) | ExprKind::Apply(Operation::GetField(FieldRef { is_static: true, .. }), _) => {
                self.steps.extend(Walker::new(self.callees, self.method).steps_of(value));
                true
            }
            ExprKind::Block(only) | ExprKind::Apply(Operation::Cast, only) if only.len() == 1 => {
                self.is_frozen(&only[0])
            }
            ExprKind::Apply(Operation::Call(method) | Operation::New(method), operands) => {
                self.yields_frozen(*method, operands)
            }
            _ => false,
        }
    }

    fn yields_frozen(&mut self, method: MethodRef, operands: &[Expr]) -> bool {
        if self.verb_of(method) == Some(Verb::Freezes) {
            return self.are_frozen(method, operands);
        }
        if method.name == "<init>" {
            let has_frozen_components = self.callees.is_record(method.owner) && self.are_all_frozen(operands);
            return has_frozen_components || has_immutable_fields(self.callees.context, method.owner, &mut Vec::new());
        }
        // A value that needs variables is computed by a method of its own.
        let is_helper = |it: &&Method| it.name == method.name && it.flags.contains(Flags::SYNTHETIC);
        let helper = self.class.methods.iter().find(is_helper).filter(|it| !std::ptr::eq(*it, self.method));
        let Some(helper) = helper.filter(|it| method.owner == self.class.name && it.parameters.is_empty()) else {
            return false;
        };
        self.method = helper;
        self.is_frozen(&helper.body)
    }

    fn are_all_frozen(&mut self, values: &[Expr]) -> bool {
        values.iter().all(|value| self.is_frozen(value))
    }

    /// A parameter of a type variable takes an element. Any other may take a container of them.
    fn are_frozen(&mut self, method: MethodRef, operands: &[Expr]) -> bool {
        let parameters = Type::from_method_descriptor(&method.descriptor).0;
        operands.iter().zip(parameters).all(|(operand, parameter)| {
            parameter != Type::object() && self.is_private_container(operand) || self.is_frozen(operand)
        })
    }

    /// Whether it makes a container of frozen elements, which no variable holds.
    fn is_private_container(&mut self, value: &Expr) -> bool {
        match &value.kind {
            ExprKind::Apply(Operation::ArrayOf, elements) => self.are_all_frozen(elements),
            ExprKind::Apply(Operation::Call(method) | Operation::New(method), operands) => {
                matches!(self.verb_of(*method), Some(Verb::Copies | Verb::Views))
                    && !method.dispatch.has_receiver()
                    && self.are_frozen(*method, operands)
            }
            _ => false,
        }
    }

    fn verb_of(&mut self, method: MethodRef) -> Option<Verb> {
        self.callees.targets(method, None).first().and_then(Target::verb)
    }
}
