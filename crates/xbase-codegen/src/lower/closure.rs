//! A closure becomes a class, with a field for each variable that it captures.
//!
//! `invokedynamic` would cost tens of milliseconds at start-up, and cannot extend an abstract class.

use std::array;
use std::sync::LazyLock;

use xbase_common::{Flags, Name, name};
use xbase_typed::build::{self, At, Variable, add_field, add_parameter, add_this};
use xbase_typed::{Class, Closure, Dispatch, Expr, FieldRef, Local, Method, Nesting, Operation, Type};

use super::Extraction;
use crate::limit::{MAX_COUNT, MAX_PARAMETER_SLOTS};
use crate::tree;

/// Fills an empty class, and returns the expression that yields its instance.
pub(super) fn convert(closure: Closure, ty: Type, locals: &mut Vec<Local>, class: &mut Class) -> Expr {
    let Type::Reference(supertype) = ty else { unreachable!("a closure is an object") };
    let is_interface = closure.is_interface;
    if is_interface {
        class.interfaces.push(supertype);
    } else {
        class.superclass = supertype;
    }
    // Only a nested class sees the type variables that its signature may mention.
    if class.nesting != Nesting::TopLevel {
        class.signature = class_signature(&closure);
    }
    let captures = implement(closure, locals, class);
    let at = At(class.span);
    let (passed, assigned) = captures.split_at(captures.iter().take_while(|capture| capture.is_passed).count());

    let constructor = build::constructor(class, passed.iter().map(|capture| capture.field));
    let new = Operation::New(build::reference(class.name, &constructor, Dispatch::Constructor));
    class.methods.push(synthetic(constructor));
    let own_type = Type::Reference(class.name);
    let instance = at.apply(new, passed.iter().map(|capture| at.read(capture.variable)).collect(), own_type);

    // An abstract class may have state, or a constructor with effects.
    if captures.is_empty() && is_interface {
        let shared = add_field(class, name!("INSTANCE"), Flags::STATIC | Flags::FINAL, ty);
        class.methods.push(synthetic(build::static_initializer(At::NOWHERE.set(shared, vec![instance]))));
        return at.get(shared, None);
    }
    if assigned.is_empty() {
        return instance;
    }
    let object = Variable::temporary(locals, own_type);
    let mut statements = vec![at.declare(object.id, instance)];
    statements.extend(assigned.iter().map(|it| at.set(it.field, vec![at.read(object), at.read(it.variable)])));
    at.after(statements, at.read(object))
}

/// Coverage tools then count only the body.
fn synthetic(method: Method) -> Method {
    Method { flags: method.flags | Flags::SYNTHETIC, ..method }
}

/// Absent where it would not fit a constant.
fn class_signature(closure: &Closure) -> Option<String> {
    let superclass = if closure.is_interface { "Ljava/lang/Object;" } else { "" };
    let signature = format!("{superclass}{}", closure.generic_supertype.as_ref()?);
    (signature.len() <= MAX_COUNT / 2).then_some(signature)
}

struct Capture {
    variable: Variable,
    field: FieldRef,
    /// False for those that the constructor has no room for.
    is_passed: bool,
}

/// Adds the method that holds the body, its bridges, and the fields that it reads.
fn implement(mut closure: Closure, outer: &[Local], class: &mut Class) -> Vec<Capture> {
    let at = At(class.span);
    let mut extraction = Extraction::new(outer);
    let this = closure.this.map(|this| extraction.declare(this));
    closure.parameters.iter_mut().for_each(|parameter| *parameter = extraction.declare(*parameter));
    extraction.renumber(&mut closure.body);

    let (parameter_types, result) = Type::from_method_descriptor(&closure.descriptors[0]);
    let mut method = build::method(closure.method, Flags::PUBLIC, at.nothing(), result);
    method.locals = extraction.locals;
    let this =
        Variable { ty: Type::Reference(class.name), id: this.unwrap_or_else(|| add_this(&mut method, class).id) };
    method.locals[this.id.0 as usize].ty = this.ty;
    method.this = Some(this.id);

    // Captured values are copied into variables before the first line starts, so that a debugger shows them.
    let mut prologue = Vec::with_capacity(extraction.captures.len() + closure.parameters.len() + 1);
    let mut captures = Vec::with_capacity(extraction.captures.len());
    let mut slots = 1;
    for (index, capture) in extraction.captures.into_iter().enumerate() {
        let variable = Variable::of(outer, capture.outer);
        // No value ever reaches a variable without a type.
        if variable.ty == Type::Void {
            continue;
        }
        slots += tree::slots(variable.ty);
        // The constructor of an abstract class may run the body, so there too many captures are an error.
        let is_passed = slots <= MAX_PARAMETER_SLOTS || !closure.is_interface;
        let flags = if is_passed { Flags::FINAL } else { Flags::empty() };
        let field = add_field(class, field_name(index), flags, variable.ty);
        prologue.push(At::NOWHERE.declare(capture.inner, At::NOWHERE.get(field, Some(At::NOWHERE.read(this)))));
        captures.push(Capture { variable, field, is_passed });
    }
    for (parameter, erased) in closure.parameters.into_iter().zip(parameter_types) {
        let Local { name, ty } = method.locals[parameter.0 as usize];
        if ty == erased {
            method.parameters.push(parameter);
        } else {
            let argument = add_parameter(&mut method, erased);
            method.locals[argument.id.0 as usize].name = name;
            prologue.push(at.declare(parameter, at.cast(at.read(argument), ty)));
        }
    }
    method.body = At::NOWHERE.after(prologue, closure.body);

    let target = build::reference(class.name, &method, Dispatch::Virtual);
    let bridges: Vec<_> = closure.descriptors[1..]
        .iter()
        .map(|&other| build::bridge(class, other, target, |own, needed| own == needed))
        .collect();
    class.methods.push(method);
    class.methods.extend(bridges);
    captures
}

/// Two captured variables may have one name, or none, so the fields are numbered.
fn field_name(index: usize) -> Name {
    static FIRST: LazyLock<[Name; 8]> = LazyLock::new(|| array::from_fn(spell));
    fn spell(index: usize) -> Name {
        Name::new(&format!("captured${index}"))
    }
    FIRST.get(index).copied().unwrap_or_else(|| spell(index))
}
