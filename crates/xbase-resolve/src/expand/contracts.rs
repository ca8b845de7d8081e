//! `requires` and `ensures`.
//!
//! ```text
//! def f(int n) requires n > 0 ensures result > n { … }
//!
//! def f(int n) {
//!     if (!(n > 0)) throw new ConstraintFailure(…)
//!     val result = f$body(n)
//!     if (!(result > n)) throw new ConstraintFailure(…)
//!     result
//! }
//! ```

use xbase_common::name;
use xbase_syntax::tree::{self, Identifier};
use xbase_typed::{Operation, method_ref};

use crate::check::tree::Expr;
use crate::check::{Checker, leading_name};
use crate::declare::Signature;
use crate::references::Role;
use crate::types::Type;

pub(super) fn preconditions<'p>(checker: &mut Checker<'_, 'p>, function: &'p tree::Function) -> Vec<Expr> {
    let check = |condition| {
        let shown = mentioned_parameters(checker, function, condition);
        let check = checker.require(condition, shown);
        checker.assume(condition, true);
        check
    };
    function.requires.iter().map(check).collect()
}

/// The outcome of the body, once it has met the result's constraint and the postconditions.
pub(super) fn ensure<'p>(
    checker: &mut Checker<'_, 'p>,
    function: &'p tree::Function,
    signature: &Signature,
    outcome: Expr,
) -> Expr {
    let span = outcome.span;
    let outcome = checker.constrain(outcome, signature.result_constraint);
    checker.scoped(|checker| {
        let (mut statements, result) = if outcome.ty == Type::Void {
            (vec![outcome], None)
        } else {
            let name = Identifier { name: name!("result"), span };
            let result = checker.declare(name, outcome.ty.clone(), Role::Implicit);
            (vec![Expr::declare(result, outcome)], Some(checker.read(result, span)))
        };
        for condition in &function.ensures {
            let shown = result.clone().unwrap_or_else(|| mentioned_parameters(checker, function, condition));
            statements.push(checker.require(condition, shown));
        }
        result.unwrap_or_else(|| Expr::nothing(span)).after(statements)
    })
}

/// The value to show for a broken condition: the one parameter that it mentions, or else a list.
fn mentioned_parameters(checker: &Checker, function: &tree::Function, condition: &tree::Expr) -> Expr {
    let (span, mut mentioned) = (condition.span, Vec::new());
    condition.visit(&mut |inner| mentioned.extend(leading_name(inner)));
    let mut names: Vec<_> = function.parameters.iter().map(|parameter| parameter.name.name).collect();
    if names.iter().any(|name| mentioned.contains(name)) {
        names.retain(|name| mentioned.contains(name));
    }
    let mut values: Vec<Expr> = names
        .into_iter()
        .filter_map(|name| checker.lookup_variable(name, span))
        .map(|it| checker.concealed(it))
        .collect();
    if values.len() == 1 {
        return values.remove(0);
    }
    let array = Expr::apply(Operation::ArrayOf, values, Type::array_of(Type::object()), span);
    let as_list = method_ref!(Static "java/util/Arrays" "asList" "([Ljava/lang/Object;)Ljava/util/List;");
    Expr::call(as_list, vec![array], Type::object(), span)
}
