//! The summaries of each file, made once and only if some call leads there.

use std::sync::OnceLock;

use rustc_hash::FxHashMap;
use xbase_common::{Flags, Name};
use xbase_typed::{self as typed, Class, Expr, ExprKind, FieldRef, Method, Operation, build};

use super::callees::Callees;
use super::immutability::Constant;
use super::summary::{FileSummary, Key, Step, Summary};
use super::walk::Walker;
use crate::check::Context;
use crate::model::{File, Program};

pub(crate) struct Summaries(Vec<OnceLock<FileSummary>>);

impl Summaries {
    pub(crate) fn new(program: &Program) -> Summaries {
        Summaries(program.files.iter().map(|_| OnceLock::new()).collect())
    }

    /// Making one needs no other, so threads that wait here cannot deadlock.
    pub(super) fn of_file(&self, file: usize, summarise: impl FnOnce() -> FileSummary) -> &FileSummary {
        self.0[file].get_or_init(summarise)
    }
}

pub(super) fn summarise<'p>(context: &Context<'p>, file: &'p File<'p>, classes: &[Class]) -> FileSummary {
    let (mut callees, mut summaries) = (Callees::new(context, file), FileSummary::default());
    for class in classes.iter().filter(|class| Some(class.name) != file.host_names) {
        for method in methods_with_code(class) {
            let reference = build::reference(class.name, method, typed::Dispatch::Virtual);
            let symbol = callees.find(class.name, reference).filter(|it| it.owner.name == class.name);
            let summary = Summary {
                file: file.index,
                shown: callees.show(class.name, method.shown_as.unwrap_or(method.name)),
                is_helper: method.shown_as.is_some(),
                declared: symbol.and_then(|it| it.symbol.effects.declared()),
                steps: Walker::new(&mut callees, method).steps_of_method(),
            };
            summaries.insert(key_of(class, method), summary);
        }
        for (name, steps) in constant_fields(&mut callees, class) {
            let summary = Summary { file: file.index, shown: name, is_helper: false, declared: None, steps };
            summaries.insert(Key::field(class.name, name), summary);
        }
    }
    summaries
}

pub(super) fn methods_with_code(class: &Class) -> impl Iterator<Item = &Method> {
    class.methods.iter().filter(|method| !method.flags.intersects(Flags::ABSTRACT | Flags::NATIVE | Flags::BRIDGE))
}

pub(super) fn key_of(class: &Class, method: &Method) -> Key {
    Key::method(class.name, method.name, build::descriptor(method))
}

/// The final fields that hold a constant, or like a record's components what a constructor was given.
fn constant_fields(callees: &mut Callees, class: &Class) -> Vec<(Name, Vec<Step>)> {
    let is_enum = class.flags.contains(Flags::ENUM);
    let finals = class.fields.iter().filter(|it| it.flags.contains(Flags::FINAL));
    let mut constants: FxHashMap<Name, Vec<Step>> = finals.map(|it| (it.name, Vec::new())).collect();
    for method in class.methods.iter().filter(|method| method.name == "<init>" || method.name == "<clinit>") {
        for (field, value) in stores(&method.body) {
            let Some(steps) = constants.get_mut(&field.name).filter(|_| field.owner == class.name) else { continue };
            let mut constant = Constant { callees, class, method, steps: Vec::new() };
            if !is_enum && uses_parameter(method, value) || constant.is_frozen(value) {
                steps.extend(constant.steps);
            } else {
                constants.remove(&field.name);
            }
        }
    }
    constants.into_iter().collect()
}

/// The assignments to fields in some code, each with its value.
fn stores(code: &Expr) -> Vec<(FieldRef, &Expr)> {
    let mut found = Vec::new();
    visit(code, &mut |expr| {
        if let ExprKind::Apply(Operation::SetField(field), operands) = &expr.kind {
            found.extend(operands.last().map(|value| (*field, value)));
        }
    });
    found
}

fn uses_parameter(method: &Method, value: &Expr) -> bool {
    let mut found = false;
    visit(value, &mut |expr| found |= matches!(&expr.kind, ExprKind::Read(local) if method.parameters.contains(local)));
    found
}

pub(super) fn visit<'e>(expr: &'e Expr, action: &mut impl FnMut(&'e Expr)) {
    action(expr);
    expr.for_each_child(|child| visit(child, action));
}
