//! Questions about syntax alone, asked before an expression is checked.

use xbase_common::{Name, name};
use xbase_syntax::tree::{Access, BinaryOperator, CollectionKind, Expr, ExprKind, Feature, Identifier};

pub(super) fn without_parentheses(mut expr: &Expr) -> &Expr {
    while let ExprKind::Parenthesized(inner) = &expr.kind {
        expr = inner;
    }
    expr
}

/// The name of a feature without a receiver.
pub(crate) fn leading_name(expr: &Expr) -> Option<Name> {
    match &expr.kind {
        ExprKind::Feature(feature) if feature.receiver.is_none() => Some(feature.name.name),
        _ => None,
    }
}

/// The name, if the expression is nothing else.
pub(super) fn plain_name(expr: &Expr) -> Option<Identifier> {
    match &without_parentheses(expr).kind {
        ExprKind::Feature(feature) if feature.receiver.is_none() && is_bare(feature) => Some(feature.name),
        _ => None,
    }
}

pub(super) fn is_bare(feature: &Feature) -> bool {
    feature.type_arguments.is_empty() && feature.arguments.parentheses.is_none() && feature.arguments.trailing.is_none()
}

pub(super) fn assigned_name(expr: &Expr) -> Option<Name> {
    match &expr.kind {
        ExprKind::Assign { target, .. } | ExprKind::Postfix { target, .. } => Some(plain_name(target)?.name),
        _ => None,
    }
}

/// What stands in brackets, if they could be an index.
pub(super) fn as_index(trailing: &Expr) -> Option<&Expr> {
    match &trailing.kind {
        ExprKind::Closure(closure) if closure.parameters.is_none() => match &closure.body[..] {
            [index] if !matches!(index.kind, ExprKind::Variable(_)) => Some(index),
            _ => None,
        },
        _ => None,
    }
}

/// Whether the expression can only be checked against an expected type, as Java's poly expressions are.
pub(super) fn needs_target_type(expr: &Expr) -> bool {
    target_typed_part(expr).is_some()
}

/// The closure, pair or collection literal that makes the expression need a target type.
pub(super) fn target_typed_part(expr: &Expr) -> Option<&Expr> {
    match &expr.kind {
        ExprKind::Closure(_) => Some(expr),
        ExprKind::Collection(CollectionKind::Set, elements) if elements.is_empty() => Some(expr),
        ExprKind::Collection(_, elements) => target_typed_part(elements.first()?).and(Some(expr)),
        ExprKind::Binary { operator: BinaryOperator::MappedTo, right, .. } => target_typed_part(right).and(Some(expr)),
        ExprKind::Parenthesized(inner) => target_typed_part(inner),
        ExprKind::Block(statements) => target_typed_part(statements.last()?),
        ExprKind::If { arms, otherwise } => {
            arms.iter().map(|arm| &arm.body).chain(otherwise.as_deref()).find_map(target_typed_part)
        }
        ExprKind::Table(table) => table.rows.iter().find_map(|row| target_typed_part(&row.body)),
        ExprKind::Switch(switch) => switch.cases.iter().find_map(|case| target_typed_part(&case.body)),
        _ => None,
    }
}

/// Whether it is a call with a closure among its arguments, or among theirs.
pub(super) fn passes_closure(expr: &Expr) -> bool {
    let ExprKind::Feature(feature) = &expr.kind else { return false };
    feature.arguments.trailing.is_some()
        || feature.arguments.listed.iter().any(|it| needs_target_type(it) || passes_closure(it))
}

/// How many parameters a closure without a parameter list refers to as `$0`, `$1`, ….
pub(super) fn numbered_parameters(body: &[Expr]) -> usize {
    fn count(expr: &Expr, most: &mut usize) {
        let number = leading_name(expr).and_then(|name| name.strip_prefix('$')?.parse::<u8>().ok());
        *most = number.map_or(*most, |number| (usize::from(number) + 1).max(*most));
        if !matches!(&expr.kind, ExprKind::Closure(inner) if inner.parameters.is_none()) {
            expr.for_each_child(&mut |child| count(child, most));
        }
    }
    let mut most = 0;
    for expr in body {
        count(expr, &mut most);
    }
    most
}

/// Whether a closure's body refers to the closure, or an inner one to itself.
pub(super) fn mentions_self(body: &[Expr]) -> bool {
    body.iter().any(|expr| contains(expr, &|inner| leading_name(inner) == Some(name!("self"))))
}

/// Whether a body ends in a plain value, whose type does not depend on what is expected of it.
pub(super) fn has_result_of_its_own(body: &[Expr]) -> bool {
    let Some(last) = body.last().map(without_parentheses) else { return false };
    let is_plain = match &last.kind {
        ExprKind::Feature(feature) => !matches!(feature.receiver, Some((_, Access::NullSafe))) && !passes_closure(last),
        ExprKind::Binary { operator, .. } => *operator != BinaryOperator::Elvis && !needs_target_type(last),
        ExprKind::Literal(_) | ExprKind::Unary { .. } | ExprKind::Cast { .. } | ExprKind::New(_) => true,
        _ => false,
    };
    is_plain && !body.iter().any(|expr| contains(expr, &|inner| matches!(inner.kind, ExprKind::Return(_))))
}

/// Whether that can be seen without checking the body.
pub(super) fn surely_has_value(body: &[Expr]) -> bool {
    body.last().map(without_parentheses).is_some_and(|last| {
        matches!(last.kind, ExprKind::Literal(_) | ExprKind::Collection(..) | ExprKind::Cast { .. } | ExprKind::New(_))
    })
}

fn contains(expr: &Expr, is_wanted: &impl Fn(&Expr) -> bool) -> bool {
    let mut found = is_wanted(expr);
    expr.for_each_child(&mut |child| found = found || contains(child, is_wanted));
    found
}
