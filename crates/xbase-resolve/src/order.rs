//! The order in which to check the definitions of a file, and that in which Eclipse would.
//!
//! Any order gives the same result, since a body that needs an inferred type checks that definition on the spot. But a
//! long chain of those fills the stack, so in a large file the definitions that a body names go before it.

use rustc_hash::FxHashMap;
use xbase_common::Name;
use xbase_syntax::tree::{Expr, ExprKind};

use crate::model::{Definition, DefinitionKind, property_of};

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

/// When Eclipse first comes to a definition.
#[derive(Clone, Copy)]
pub(crate) struct Entry {
    pub(crate) rank: usize,
    /// An earlier body needs its type before its own turn comes.
    pub(crate) is_on_demand: bool,
}

/// Eclipse checks members in the order of the text, and an inferred one as soon as a body uses it. That decides the
/// types in a recursion. Names stand in for the uses here, so that no body has to be checked for it.
pub(crate) fn entries(definitions: &[Definition]) -> Vec<Entry> {
    let mut unvisited: FxHashMap<Name, Vec<usize>> = FxHashMap::default();
    for (index, definition) in definitions.iter().enumerate() {
        let is_inferred =
            inferring_body(definition).is_some() || matches!(definition.kind, DefinitionKind::Dispatcher(_));
        if let Some(name) = definition.kind.name().filter(|_| is_inferred) {
            for name in [name.name].into_iter().chain(property_of(name.name).as_deref().map(Name::new)) {
                unvisited.entry(name).or_default().push(index);
            }
        }
    }
    let mut entries: Vec<Option<Entry>> = vec![None; definitions.len()];
    // Dispatchers come after all that is written.
    let (dispatchers, written): (Vec<_>, Vec<_>) =
        (0..definitions.len()).partition(|&index| matches!(definitions[index].kind, DefinitionKind::Dispatcher(_)));
    let in_turn = written.into_iter().map(|index| (index, false)).chain(dispatchers.into_iter().map(|it| (it, true)));
    let mut visits: Vec<Visit> =
        in_turn.rev().map(|(index, is_on_demand)| Visit::Definition { index, is_on_demand }).collect();
    let mut rank = 0;
    while let Some(visit) = visits.pop() {
        match visit {
            Visit::Name(name) => {
                let named = unvisited.remove(&name).into_iter().flatten().rev();
                visits.extend(named.map(|index| Visit::Definition { index, is_on_demand: true }));
            }
            Visit::Definition { index, is_on_demand } if entries[index].is_none() => {
                entries[index] = Some(Entry { rank, is_on_demand });
                rank += 1;
                visits.extend(used_names(&definitions[index]).into_iter().rev().map(Visit::Name));
            }
            Visit::Definition { .. } => {}
        }
    }
    entries.into_iter().flatten().collect()
}

enum Visit {
    Name(Name),
    Definition { index: usize, is_on_demand: bool },
}

/// In the order of the text.
fn used_names(definition: &Definition) -> Vec<Name> {
    let mut names = Vec::new();
    let mut add = |body: &Expr| {
        body.visit(&mut |inner| {
            if let ExprKind::Feature(feature) = &inner.kind {
                names.push(feature.name);
            }
        })
    };
    match &definition.kind {
        DefinitionKind::Dispatcher(cases) => {
            cases.iter().filter(|case| case.result.is_none()).flat_map(|case| &case.body).for_each(add)
        }
        kind if kind.is_type() => {}
        _ => definition.declarations.iter().for_each(|declaration| declaration.for_each_expression(&mut add)),
    }
    names.sort_by_key(|name| name.span.start);
    names.into_iter().map(|name| name.name).collect()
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
