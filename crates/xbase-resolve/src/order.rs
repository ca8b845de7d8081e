//! The order in which to check the definitions of a file.
//!
//! Any order gives the same result, since a body that needs an inferred type checks that definition on the spot. But a
//! long chain of those fills the stack, so in a large file the definitions that a body names go before it.

use rustc_hash::FxHashMap;
use xbase_common::Name;
use xbase_syntax::tree::{Expr, ExprKind};

use crate::model::{Definition, DefinitionKind};

/// With fewer definitions, the longest chain costs less than looking for it.
const FEWEST_WORTH_ORDERING: usize = 500;

/// Each index once.
pub(crate) fn callees_first(definitions: &[Definition]) -> Vec<usize> {
    if definitions.len() < FEWEST_WORTH_ORDERING {
        return (0..definitions.len()).collect();
    }
    let mut unvisited: FxHashMap<Name, Vec<usize>> = FxHashMap::default();
    for (index, definition) in definitions.iter().enumerate() {
        if let Some(name) = definition.kind.name().filter(|_| inferring_body(definition).is_some()) {
            unvisited.entry(name.name).or_default().push(index);
        }
    }
    let mut is_entered = vec![false; definitions.len()];
    let mut order = Vec::with_capacity(definitions.len());
    let mut steps: Vec<Step> = (0..definitions.len()).rev().map(Step::Enter).collect();
    while let Some(step) = steps.pop() {
        match step {
            Step::Leave(index) => order.push(index),
            Step::Follow(name) => steps.extend(unvisited.remove(&name).into_iter().flatten().map(Step::Enter)),
            Step::Enter(index) if std::mem::replace(&mut is_entered[index], true) => {}
            Step::Enter(index) => {
                steps.push(Step::Leave(index));
                let Some(body) = inferring_body(&definitions[index]) else { continue };
                body.visit(&mut |inner| {
                    if let ExprKind::Feature(feature) = &inner.kind {
                        steps.push(Step::Follow(feature.name.name));
                    }
                });
            }
        }
    }
    order
}

enum Step {
    Follow(Name),
    Enter(usize),
    Leave(usize),
}

/// The expression from which the definition's type is inferred.
fn inferring_body<'a>(definition: &Definition<'a>) -> Option<&'a Expr> {
    match definition.kind {
        DefinitionKind::Function(function) if function.result.is_none() => function.body.as_ref(),
        DefinitionKind::Field(field) if field.ty.is_none() => field.value.as_ref(),
        _ => None,
    }
}
