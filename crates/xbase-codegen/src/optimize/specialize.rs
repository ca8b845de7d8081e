//! Lets a class call its own closures without boxes.
//!
//! Those of one [`Shape`] get a common superclass, with an `apply` on primitives, and a call tests for it:
//! `if (f instanceof Base) f.apply(1) else f.apply(Integer.valueOf(1)).intValue`. Each class has its own, since a
//! program may run on Eclipse's library, which has no such types.

use xbase_common::{Flags, Name, name};
use xbase_typed::build::{self, At, Variable, add_parameter, add_this, rewrite, take};
use xbase_typed::{Class, Dispatch, Expr, ExprKind, Local, Method, MethodRef, Operation, Type};

use super::room::has_room;
use super::shape::{Opening, Shape, openings, unboxing};
use super::unbox::open;
use crate::tree::{SyntheticNames, rewrite_returns};

/// HotSpot inlines a call that meets up to two classes, and then does without most boxes by itself.
const MIN_CLOSURES: usize = 3;

/// Takes a lowered class and those that were made of its code, and adds the superclasses to the latter.
pub(crate) fn specialize_closures(owner: &mut Class, synthetic: &mut Vec<Class>, names: &mut SyntheticNames) {
    let span = owner.span;
    let shapes: Vec<Option<Shape>> = synthetic.iter().map(Shape::of_closure).collect();
    let mut candidates: Vec<&Shape> = Vec::new();
    for shape in shapes.iter().flatten().filter(|shape| shape.saves_a_box()) {
        if !candidates.contains(&shape) {
            candidates.push(shape);
        }
    }
    for shape in candidates {
        let members: Vec<usize> = (0..shapes.len()).filter(|&index| shapes[index].as_ref() == Some(shape)).collect();
        if members.len() < MIN_CLOSURES {
            continue;
        }
        let methods = synthetic.iter_mut().chain([&mut *owner]).flat_map(|class| &mut class.methods);
        let callers: Vec<_> = methods.filter(|method| calls(&method.body, shape) && has_room(&method.body)).collect();
        if callers.is_empty() {
            continue;
        }
        let (base, target) = base_class(shape, names.class(span));
        for method in callers {
            redirect_calls(&mut method.body, &mut method.locals, shape, target);
        }
        members.into_iter().for_each(|index| extend(&mut synthetic[index], shape, base.name));
        synthetic.push(base);
    }
}

fn calls(expr: &Expr, shape: &Shape) -> bool {
    let mut found = Shape::of_call(expr).as_ref() == Some(shape);
    expr.for_each_child(|child| found = found || calls(child, shape));
    found
}

/// The class and its abstract method.
fn base_class(shape: &Shape, mut class: Class) -> (Class, MethodRef) {
    class.flags = Flags::ABSTRACT | Flags::SYNTHETIC;
    let result = Type::Primitive(shape.result);
    let mut method = build::method(name!("apply"), Flags::ABSTRACT, At::NOWHERE.nothing(), result);
    add_this(&mut method, &class);
    for &parameter in &shape.parameters {
        add_parameter(&mut method, parameter);
    }
    let target = build::reference(class.name, &method, Dispatch::Virtual);
    class.methods = vec![method, build::constructor(&class, [])];
    (class, target)
}

fn redirect_calls(expr: &mut Expr, locals: &mut Vec<Local>, shape: &Shape, target: MethodRef) {
    expr.for_each_child_mut(|child| redirect_calls(child, locals, shape, target));
    if Shape::of_call(expr).as_ref() != Some(shape) {
        return;
    }
    let call = &mut operands(&mut operands(expr)[0])[0];
    let at = At(call.span);
    let (mut declarations, mut values) = (Vec::new(), Vec::new());
    for (index, operand) in operands(call).iter_mut().enumerate() {
        let is_boxed = index > 0 && shape.parameters[index - 1] != Type::object();
        let value = if is_boxed { &mut operands(operand)[0] } else { operand };
        let variable = Variable::temporary(locals, value.ty);
        declarations.push(at.declare(variable.id, std::mem::replace(value, at.read(variable))));
        values.push(at.read(variable));
    }
    let is_own = at.apply(Operation::InstanceOf(target.owner), vec![values[0].clone()], Type::BOOLEAN);
    rewrite(&mut values[0], |function| at.cast(function, Type::Reference(target.owner)));
    let direct = at.call(target, values, expr.ty);
    rewrite(expr, |general| at.after(declarations, at.choose(is_own, direct, general)));
}

fn operands(expr: &mut Expr) -> &mut [Expr] {
    let ExprKind::Apply(_, operands) = &mut expr.kind else { unreachable!("it was recognised") };
    operands
}

/// Makes a closure a subclass of `base`. Its body moves to the method on primitives, which the interface's calls.
fn extend(class: &mut Class, shape: &Shape, base: Name) {
    class.superclass = base;
    if let Some(signature) = &mut class.signature {
        *signature = signature.replacen("java/lang/Object", &base, 1);
    }
    for call in class.methods.iter_mut().filter_map(|method| method.super_call.as_mut()) {
        call.constructor.owner = base;
    }
    remove_boxes(&mut class.methods[0], shape);
    let target = build::reference(class.name, &class.methods[0], Dispatch::Virtual);
    class.methods.push(bridge(class, shape, target));
}

fn remove_boxes(method: &mut Method, shape: &Shape) {
    for (index, opening) in openings(method).into_iter().enumerate() {
        if let Some(opening) = opening {
            remove_opening(&mut method.body, opening);
            method.parameters[index] = opening.boxed;
            method.locals[opening.boxed.0 as usize].ty = Type::Primitive(opening.primitive);
        }
    }
    let unboxed = |mut value: Expr| {
        let at = At(value.span);
        open(&mut value, shape.result, at);
        value
    };
    rewrite_returns(&mut method.body, &|value| value.map(unboxed));
    method.body = unboxed(take(&mut method.body));
    method.result = Type::Primitive(shape.result);
    method.flags -= Flags::PUBLIC;
}

fn remove_opening(expr: &mut Expr, opening: Opening) {
    if unboxing(expr, opening.boxed).is_some() {
        expr.kind = ExprKind::Read(opening.boxed);
    } else if let ExprKind::Block(statements) = &mut expr.kind {
        statements.retain(|statement| !matches!(statement.kind, ExprKind::Declare(id, _) if id == opening.boxed));
    }
    expr.for_each_child_mut(|child| remove_opening(child, opening));
}

fn bridge(class: &Class, shape: &Shape, target: MethodRef) -> Method {
    let at = At(class.span);
    let flags = Flags::PUBLIC | Flags::BRIDGE | Flags::SYNTHETIC;
    let mut bridge = build::method(target.name, flags, at.nothing(), Type::object());
    let mut arguments = vec![at.read(add_this(&mut bridge, class))];
    for &parameter in &shape.parameters {
        let argument = at.read(add_parameter(&mut bridge, Type::object()));
        arguments.push(if let Type::Primitive(primitive) = parameter {
            at.unboxed(argument, primitive)
        } else {
            argument
        });
    }
    bridge.body = at.boxed(at.call(target, arguments, Type::Primitive(shape.result)));
    bridge
}
