//! What stands in a block, a closure or a script: expressions and variables, with or without `;`.

use chumsky::prelude::*;
use xbase_common::Diagnostic;

use super::file::{Item, item_at};
use super::limits::nested;
use super::operators::{expression, finish};
use super::place::here;
use super::recovery::skip_unexpected;
use super::rules::{exact, expect, token};
use super::tuples::parameter_or_pattern;
use super::types::parameter;
use super::{Input, Outcome, file, habits, java_members, misplaced_words, trailing_types};
use crate::TokenKind::*;
use crate::codes;
use crate::tree::{Expr, ExprKind, File, Parameter, Variable};

/// The statements up to the end of the group.
pub(super) fn statements(input: &mut Input) -> Outcome<Vec<Expr>> {
    let mut statements = Vec::new();
    loop {
        let place = here(input);
        let is_unclosed = || place.enclosing().is_none_or(|opener| opener.partner().is_none());
        if place.ends_group() || place.kind().is_closer() && is_unclosed() {
            return Ok(exact(statements));
        }
        if place.follows_unclosed_member() {
            return Ok(exact(statements));
        }
        match item_at(place) {
            // The closing bracket was forgotten before this declaration.
            Some(_) if is_unclosed() => return Ok(exact(statements)),
            Some(item) => misplaced(input, item)?,
            None => statements.extend(next_statement(input)?),
        }
    }
}

fn misplaced(input: &mut Input, item: Item) -> Outcome<()> {
    let place = here(input);
    let keyword = if matches!(item, Item::Declaration) { place.after_modifiers() } else { place };
    let word = if matches!(keyword.kind(), Val | Var) { "static" } else { keyword.text() };
    let message = format!("`{word}` is only allowed at the top level of a file");
    let is_member = matches!(item, Item::Declaration) && !matches!(word, "type" | "test");
    let message = if is_member { format!("{message} or of a type") } else { message };
    place.report(Diagnostic::new(codes::MISPLACED_DECLARATION, place.span(), message));
    nested(input, |input| file::add_item(input, item, &mut File::default()))
}

/// Consumes a statement, a `;` or something that should not be there.
pub(super) fn next_statement(input: &mut Input) -> Outcome<Option<Expr>> {
    let place = here(input);
    if place.starts_expression() || matches!(place.kind(), Val | Var | PlusPlus | MinusMinus) {
        let statement = statement(input)?;
        if here(input).index > place.index {
            return Ok(Some(statement));
        }
    }
    if place.is(Semicolon) {
        input.skip()
    } else {
        skip_unexpected(input)
    }
    Ok(None)
}

fn statement(input: &mut Input) -> Outcome<Expr> {
    let start = here(input);
    if start.starts_keyword_variable() || habits::starts_unparsable_declaration(start) {
        variable_statement(input)
    } else if let Some(mutable) = java_members::skip_modifiers_of_variable(input) {
        let variable = variable_after_keyword(input, mutable)?;
        Ok(finish(input, start, ExprKind::Variable(Box::new(variable))))
    } else {
        misplaced_words::leading_operator(start);
        expression(input)
    }
}

pub(super) fn variable_statement(input: &mut Input) -> Outcome<Expr> {
    let start = here(input);
    let has_pattern = matches!(start.kind(), Val | Var) && start.next().after_pattern().is_some();
    let variable = if has_pattern { destructuring(input)? } else { variable(input)? };
    Ok(finish(input, start, ExprKind::Variable(Box::new(variable))))
}

/// `val (a, b) = value`
fn destructuring(input: &mut Input) -> Outcome<Variable> {
    let mutable = input.next() == Some(Var);
    let Parameter { name, pattern, .. } = parameter_or_pattern(input)?;
    let value = Some(input.parse(expect(Equals).ignore_then(custom(expression)))?);
    Ok(Variable { mutable, extension: false, ty: None, name, pattern, value })
}

/// `val Type name = value`. Without `val` or `var`, it is an error.
pub(super) fn variable(input: &mut Input) -> Outcome<Variable> {
    let start = here(input);
    let extension = start.is(Identifier) && start.starts_keyword_variable();
    if extension {
        input.skip();
    }
    let mutable = if start.starts_keyword_variable() {
        input.next() == Some(Var)
    } else {
        habits::declaration(start);
        true
    };
    let variable = variable_after_keyword(input, mutable)?;
    Ok(Variable { extension: extension || variable.extension, ..variable })
}

pub(super) fn variable_after_keyword(input: &mut Input, mutable: bool) -> Outcome<Variable> {
    let Parameter { extension, ty, name, .. } =
        trailing_types::variable(input)?.map_or_else(|| parameter(input), Ok)?;
    Ok(Variable { mutable, extension, ty, name, pattern: Vec::new(), value: initial_value(input)? })
}

pub(super) fn initial_value(input: &mut Input) -> Outcome<Option<Expr>> {
    input.parse(token(Equals).ignore_then(custom(expression)).or_not())
}
