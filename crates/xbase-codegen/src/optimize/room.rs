//! HotSpot only interprets a method of more than 8,000 bytes. One that might outgrow that keeps its closures, which are
//! compiled by themselves.

use xbase_common::name;
use xbase_typed::{Expr, ExprKind, Operation};

use super::library::iterable_extension;
use crate::split::weight_with;

/// Most code has two or three bytes for each unit of weight, and a run of interface calls has four.
const MAX_WEIGHT: usize = 2000;

/// About what each adds when it is spelled out.
const STAGE: usize = 8;
const LOOP: usize = 24;
const LONG_LOOP: usize = 48;

/// Whether a method or a closure could take all the closures inside it.
pub(super) fn has_room(body: &Expr) -> bool {
    weight_with(body, &growth) <= MAX_WEIGHT
}

fn growth(expr: &Expr) -> usize {
    match &expr.kind {
        ExprKind::ForEach { .. } => LOOP,
        ExprKind::Apply(Operation::Call(method), _) if method.name == name!("forEach") => LOOP,
        ExprKind::Apply(Operation::Call(method), _) if method.name == name!("map") => STAGE,
        ExprKind::Apply(Operation::Call(method), _) => iterable_extension(method).map_or(0, |name| match name {
            "filter" | "reject" | "filterNull" | "take" | "takeWhile" | "drop" | "dropWhile" | "tail" => STAGE,
            "reduce" | "min" | "max" | "groupBy" | "join" => LONG_LOOP,
            _ => LOOP,
        }),
        _ => 0,
    }
}
