//! Where the programs hold `break` and `continue`.

use std::collections::HashSet;

use test_twins::Program;
use xbase_syntax::tree::{BinaryOperator, Expr, ExprKind};

/// What lies between a jump and its loop.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Obstacle {
    Operands,
    Finally,
    Lock,
    FusedLoop,
    SplitMethod,
}

/// So many arguments take more than the 32 KB that a jump can span.
const SPLITTING_ARGUMENTS: usize = 5000;

#[test]
fn the_programs_of_the_short_run_jump_past_every_obstacle() {
    use Obstacle::*;
    let mut found = HashSet::new();
    for seed in 0..500 {
        let file = xbase_syntax::parse(&Program::of_seed(seed).xbase).file;
        for expr in file.expressions() {
            collect(expr, &[], &mut found);
        }
    }
    let obstacles = [Operands, Finally, Lock, FusedLoop, SplitMethod];
    let wanted = obstacles.into_iter().flat_map(|obstacle| [("break", obstacle), ("continue", obstacle)]);
    let missing: Vec<_> = wanted.filter(|it| !found.contains(it)).collect();
    assert!(missing.is_empty(), "{missing:?}");
}

fn collect(expr: &Expr, passed: &[Obstacle], found: &mut HashSet<(&str, Obstacle)>) {
    if let ExprKind::Feature(feature) = &expr.kind
        && let Some(word) = ["break", "continue"].into_iter().find(|word| feature.name.name == *word)
    {
        found.extend(passed.iter().map(|&obstacle| (word, obstacle)));
    }
    let mut passed = if is_loop(expr) { Vec::new() } else { passed.to_vec() };
    let outer = passed.len();
    expr.for_each_child(&mut |child| {
        passed.truncate(outer);
        passed.extend(obstacle(expr, child));
        collect(child, &passed, found);
    });
}

fn is_loop(expr: &Expr) -> bool {
    use ExprKind::{Comprehension, DoWhile, For, ForEach, While};
    matches!(expr.kind, Comprehension(_) | DoWhile { .. } | For(_) | ForEach { .. } | While { .. })
}

fn obstacle(parent: &Expr, child: &Expr) -> Option<Obstacle> {
    let is_child = |other: &Expr| std::ptr::eq(other, child);
    Some(match &parent.kind {
        ExprKind::Feature(call) if call.arguments.listed.len() >= SPLITTING_ARGUMENTS => Obstacle::SplitMethod,
        ExprKind::Feature(call) if call.arguments.listed.iter().skip(1).any(is_child) => Obstacle::Operands,
        ExprKind::Binary { operator: BinaryOperator::Add, right, .. } if is_child(right) => Obstacle::Operands,
        ExprKind::Try(attempt) if is_child(&attempt.body) && attempt.finally.as_ref().is_some_and(has_code) => {
            Obstacle::Finally
        }
        ExprKind::Synchronized { body, .. } if is_child(body) => Obstacle::Lock,
        ExprKind::ForEach { source, body, .. } if is_child(body) && is_fusable(source) => Obstacle::FusedLoop,
        _ => return None,
    })
}

fn has_code(block: &Expr) -> bool {
    !matches!(&block.kind, ExprKind::Block(statements) if statements.is_empty())
}

fn is_fusable(source: &Expr) -> bool {
    let ExprKind::Feature(stage) = &source.kind else { return false };
    matches!(stage.name.name.as_str(), "filter" | "map" | "takeWhile") && stage.arguments.trailing.is_some()
}
