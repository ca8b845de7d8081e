//! Recognises the closures that open their arguments and box their result, and the calls that do the reverse.

use xbase_common::{Constant, Name, Primitive, name};
use xbase_typed::{Arithmetic, Class, Expr, ExprKind, LocalId, Method, Operation, Type};

/// A function type as it would be without boxes.
#[derive(Clone, PartialEq)]
pub(super) struct Shape {
    interface: Name,
    /// Each is a primitive or `Object`.
    pub(super) parameters: Vec<Type>,
    pub(super) result: Primitive,
}

/// A lowered closure starts with `val boxed = argument as Integer`, and this variable is only ever unboxed.
#[derive(Clone, Copy)]
pub(super) struct Opening {
    pub(super) boxed: LocalId,
    pub(super) primitive: Primitive,
}

impl Shape {
    /// Of `function.apply(…)` whose result is unboxed at once.
    pub(super) fn of_call(expr: &Expr) -> Option<Shape> {
        let ExprKind::Apply(Operation::Unbox(result), cast) = &expr.kind else { return None };
        let ExprKind::Apply(Operation::Cast, call) = &cast[0].kind else { return None };
        let ExprKind::Apply(Operation::Call(method), operands) = &call[0].kind else { return None };
        if method.name != name!("apply") || !is_function(method.owner) {
            return None;
        }
        // What never completes may have any type, which no variable could hold.
        let parameter = |argument: &Expr| match (&argument.kind, argument.ty) {
            (ExprKind::Apply(Operation::Box(primitive), value), _) => {
                Some(value[0].ty).filter(|&ty| ty == Type::Primitive(*primitive))
            }
            (_, Type::Reference(_)) => Some(Type::object()),
            _ => None,
        };
        let parameters = operands[1..].iter().map(parameter).collect::<Option<_>>()?;
        matches!(operands[0].ty, Type::Reference(_)).then_some(Shape {
            interface: method.owner,
            parameters,
            result: *result,
        })
    }

    /// Of a class that lowering has made of a closure.
    pub(super) fn of_closure(class: &Class) -> Option<Shape> {
        let (&[interface], Some(method)) = (&class.interfaces[..], class.methods.first()) else { return None };
        if !is_function(interface) || method.name != name!("apply") {
            return None;
        }
        let mut results = Vec::new();
        add_results(&method.body, &mut results);
        add_returned_results(&method.body, &mut results);
        let result = (*results.first()?).filter(|_| results.iter().all(|other| *other == results[0]))?;
        let parameter = |opening: Option<Opening>| opening.map_or(Type::object(), |it| Type::Primitive(it.primitive));
        Some(Shape { interface, parameters: openings(method).into_iter().map(parameter).collect(), result })
    }

    /// The two boxes of `boolean` are never allocated.
    pub(super) fn saves_a_box(&self) -> bool {
        self.result != Primitive::Boolean
            || self.parameters.iter().any(|&ty| ty != Type::object() && ty != Type::BOOLEAN)
    }
}

fn is_function(class: Name) -> bool {
    class.starts_with("org/eclipse/xtext/xbase/lib/Functions$Function")
}

/// Adds the primitive of each box that the expression may yield, and `None` for any other value.
fn add_results(expr: &Expr, results: &mut Vec<Option<Primitive>>) {
    let branches: Vec<&Expr> = match &expr.kind {
        ExprKind::Return(_) | ExprKind::Throw(_) => return,
        ExprKind::Apply(Operation::Box(primitive), _) => return results.push(Some(*primitive)),
        ExprKind::Block(statements) if !statements.is_empty() => vec![&statements[statements.len() - 1]],
        ExprKind::If { arms, otherwise } => arms.iter().map(|arm| &arm.body).chain([&**otherwise]).collect(),
        ExprKind::Switch(switch) => switch.cases.iter().map(|case| &case.body).chain([&switch.otherwise]).collect(),
        ExprKind::Try(attempt) => attempt.catches.iter().map(|catch| &catch.body).chain([&attempt.body]).collect(),
        _ => return results.push(None),
    };
    let known = results.len();
    branches.into_iter().for_each(|branch| add_results(branch, results));
    // It drops their values, and so yields null.
    if expr.ty == Type::Void {
        results[known..].fill(None);
    }
}

fn add_returned_results(expr: &Expr, results: &mut Vec<Option<Primitive>>) {
    match &expr.kind {
        ExprKind::Return(Some(value)) => add_results(value, results),
        ExprKind::Return(None) => results.push(None),
        _ => {}
    }
    expr.for_each_child(|child| add_returned_results(child, results));
}

/// One for each parameter. It is unboxed before anything can have an effect, so a null may as well fail on entry.
pub(super) fn openings(method: &Method) -> Vec<Option<Opening>> {
    let mut start = Vec::new();
    add_harmless_start(&method.body, method, &mut start);
    let opening = |&argument: &LocalId| {
        let boxed = start.iter().find_map(|step| match &step.kind {
            ExprKind::Declare(boxed, value) if is_cast_of(value, argument) => Some(*boxed),
            _ => None,
        })?;
        let primitive = start.iter().find_map(|step| unboxing(step, boxed))?;
        (uses(&method.body, argument) == 1 && uses(&method.body, boxed) == 0).then_some(Opening { boxed, primitive })
    };
    method.parameters.iter().map(opening).collect()
}

/// Adds the nodes that surely run, up to the first that may have an effect or fail other than by unboxing null.
/// Returns whether that is all of them.
fn add_harmless_start<'a>(expr: &'a Expr, method: &Method, start: &mut Vec<&'a Expr>) -> bool {
    let mut add = |part: &'a Expr| add_harmless_start(part, method, start);
    let is_harmless = match &expr.kind {
        ExprKind::Null | ExprKind::Constant(_) | ExprKind::Read(_) => true,
        ExprKind::Block(statements) => statements.iter().all(add),
        ExprKind::Declare(_, value) => add(value),
        // These run code before they have all their operands.
        ExprKind::Apply(Operation::New(_) | Operation::Concatenate | Operation::ArrayOf | Operation::Outline, _) => {
            false
        }
        ExprKind::Apply(operation, operands) => {
            operands.iter().all(add)
                && match operation {
                    Operation::Arithmetic(Arithmetic::Divide | Arithmetic::Remainder) => {
                        matches!(operands[1].kind, ExprKind::Constant(Constant::Int(1..) | Constant::Long(1..)))
                    }
                    Operation::Arithmetic(_) | Operation::Negate | Operation::Convert | Operation::Compare(_) => true,
                    Operation::Box(_) | Operation::Unbox(_) | Operation::Not => true,
                    Operation::Cast => method.parameters.iter().any(|&argument| reads(&operands[0], argument)),
                    Operation::GetField(_) => {
                        operands.first().zip(method.this).is_some_and(|(it, this)| reads(it, this))
                    }
                    _ => false,
                }
        }
        _ => {
            first_part(expr).map(add);
            false
        }
    };
    start.extend(is_harmless.then_some(expr));
    is_harmless
}

/// What a branch or a jump evaluates in any case.
fn first_part(expr: &Expr) -> Option<&Expr> {
    match &expr.kind {
        ExprKind::If { arms, .. } => arms.first().map(|arm| &arm.condition),
        ExprKind::Switch(switch) => Some(&switch.subject),
        ExprKind::All(parts) | ExprKind::Any(parts) => parts.first(),
        ExprKind::Return(value) => value.as_deref(),
        _ => None,
    }
}

fn is_cast_of(expr: &Expr, variable: LocalId) -> bool {
    matches!(&expr.kind, ExprKind::Apply(Operation::Cast, operands) if reads(&operands[0], variable))
}

pub(super) fn unboxing(expr: &Expr, variable: LocalId) -> Option<Primitive> {
    match &expr.kind {
        ExprKind::Apply(Operation::Unbox(primitive), operands) if reads(&operands[0], variable) => Some(*primitive),
        _ => None,
    }
}

fn reads(expr: &Expr, variable: LocalId) -> bool {
    matches!(expr.kind, ExprKind::Read(read) if read == variable)
}

/// Other than to unbox it.
fn uses(expr: &Expr, variable: LocalId) -> usize {
    let mut count = usize::from(matches!(expr.kind, ExprKind::Read(id) | ExprKind::Assign(id, _) if id == variable));
    if unboxing(expr, variable).is_none() {
        expr.for_each_child(|child| count += uses(child, variable));
    }
    count
}
