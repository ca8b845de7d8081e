//! Static fields that are read too early by way of a function or another class of the file.
//!
//! It follows the JVM: a class is initialised when it is first used, and one that is under way is not waited for.

use rustc_hash::{FxHashMap, FxHashSet};
use xbase_common::{Name, Span, name};
use xbase_typed::{Class, Expr, ExprKind, FieldRef, Method, MethodRef, Operation, build};

use crate::problems::{Problems, Warning};

/// What running some code does, in order. A closure runs later, and is left out.
#[derive(Clone, Copy)]
enum Step {
    Initialize(Name),
    Call(MethodRef),
    Read(FieldRef, Span),
    Write(FieldRef),
}

/// `classes` are those of one file, any of which may be touched first.
pub(crate) fn check_class_initialization(classes: &[Class], problems: &mut Problems) {
    let initializers: FxHashMap<Name, Vec<Step>> =
        classes.iter().filter_map(|class| Some((class.name, steps_of(initializer(class)?)))).collect();
    if initializers.is_empty() {
        return;
    }
    let mut methods: FxHashMap<(Name, Name), Vec<&Method>> = FxHashMap::default();
    for class in classes {
        for method in &class.methods {
            methods.entry((class.name, method.name)).or_default().push(method);
        }
    }
    let mut reported = FxHashSet::default();
    for first in classes {
        for (field, span) in early_reads(first.name, &initializers, &methods) {
            let fields = classes.iter().filter(|class| class.name == field.owner).flat_map(|class| &class.fields);
            if let Some(declared) = fields.into_iter().find(|it| it.name == field.name)
                && reported.insert(span.start)
            {
                problems.report(span, Warning::EarlyFieldRead { name: field.name, declared: declared.span });
            }
        }
    }
}

fn early_reads(
    first: Name,
    initializers: &FxHashMap<Name, Vec<Step>>,
    methods: &FxHashMap<(Name, Name), Vec<&Method>>,
) -> Vec<(FieldRef, Span)> {
    let (mut started, mut called, mut unset) = (FxHashSet::default(), FxHashSet::default(), FxHashSet::default());
    let (mut pending, mut found) = (vec![Step::Initialize(first)], Vec::new());
    while let Some(step) = pending.pop() {
        match step {
            Step::Initialize(class) if started.insert(class) => {
                for &step in initializers.get(&class).into_iter().flatten().rev() {
                    if let Step::Write(field) = step
                        && field.owner == class
                    {
                        unset.insert(field);
                    }
                    pending.push(step);
                }
            }
            // A second call finds no field unset that the first did not.
            Step::Call(callee) if called.insert((callee.owner, callee.name, callee.descriptor)) => {
                let mut named = methods.get(&(callee.owner, callee.name)).into_iter().flatten();
                if let Some(method) = named.find(|method| build::descriptor(method) == callee.descriptor) {
                    pending.extend(steps_of(method).into_iter().rev());
                }
            }
            Step::Read(field, span) if unset.contains(&field) => found.push((field, span)),
            Step::Write(field) => _ = unset.remove(&field),
            _ => {}
        }
    }
    found
}

fn initializer(class: &Class) -> Option<&Method> {
    class.methods.iter().find(|method| method.name == name!("<clinit>"))
}

fn steps_of(method: &Method) -> Vec<Step> {
    let mut steps = Vec::new();
    collect_steps(&method.body, true, &mut steps);
    steps
}

fn collect_steps(expr: &Expr, is_used: bool, steps: &mut Vec<Step>) {
    match &expr.kind {
        ExprKind::Closure(_) => return,
        ExprKind::Block(statements) => {
            for (position, statement) in statements.iter().enumerate() {
                collect_steps(statement, position + 1 == statements.len(), steps);
            }
        }
        _ => expr.for_each_child(|child| collect_steps(child, true, steps)),
    }
    match expr.kind {
        ExprKind::Apply(Operation::Call(method) | Operation::New(method), _) => {
            steps.extend([Step::Initialize(method.owner), Step::Call(method)]);
        }
        ExprKind::Apply(Operation::GetField(field), _) if field.is_static => {
            steps.push(Step::Initialize(field.owner));
            steps.extend(is_used.then_some(Step::Read(field, expr.span)));
        }
        ExprKind::Apply(Operation::SetField(field), _) if field.is_static => {
            steps.extend([Step::Initialize(field.owner), Step::Write(field)]);
        }
        _ => {}
    }
}
