//! Analyses that read a finished body. They change nothing, and only report.
//!
//! Code after an expression of the bottom type is reported by the checker, which needs that fact for its types.

mod class_initialization;
mod constructor_calls;
mod failures;
mod final_fields;
mod initialization;
mod lookups;
mod optionals;
mod reachability;
mod returns;
mod secrets;
mod statecharts;
mod unused;

pub(crate) use self::class_initialization::check_class_initialization;
pub(crate) use self::constructor_calls::check_constructor_calls;
pub(crate) use self::failures::{Escape, escaping_failures};
pub(crate) use self::final_fields::check_final_fields;
pub(crate) use self::initialization::{check_field_reads, check_instance_field_reads};
pub(crate) use self::statecharts::check_statechart;
use crate::check::tree::{Body, Expr, Kind};
use crate::problems::{ClassProblem, Problems};
use crate::types::Types;

pub(crate) fn analyse(types: &mut Types, body: &Body, problems: &mut Problems) {
    visit_body(body, &mut |expr| {
        if let Kind::Super { .. } = expr.kind {
            problems.report(expr.span, ClassProblem::BareSuper);
        }
        reachability::check(types, expr, problems);
        lookups::check(types, expr, problems);
        if types.classes.has_met_optional.get() {
            optionals::check(types, expr, problems);
        }
        if types.classes.has_met_secret.get() {
            secrets::check(types, expr, problems);
        }
    });
    // A read may have been lost with an expression that has an error.
    if problems.is_sound() {
        unused::check(body, problems);
        returns::check(&body.expr, &body.result, problems);
        for closure in body.closures.iter().flatten() {
            returns::check(&closure.body, &closure.result, problems);
        }
    }
}

/// Visits every node, those of the closures too.
pub(crate) fn visit_body<'a>(body: &'a Body, visitor: &mut impl FnMut(&'a Expr)) {
    let closures = body.closures.iter().flatten().map(|closure| &closure.body);
    for root in closures.chain(&body.super_call).chain([&body.expr]) {
        visit(root, visitor);
    }
}

/// Visits every node, children first, without entering closures.
fn visit<'a>(expr: &'a Expr, visitor: &mut impl FnMut(&'a Expr)) {
    expr.for_each_child(|child| visit(child, visitor));
    visitor(expr);
}
