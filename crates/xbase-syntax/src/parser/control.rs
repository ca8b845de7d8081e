//! Branches, loops, exceptions and jumps. The last part of each takes as much as it can.

use chumsky::prelude::*;

use super::file::item_at;
use super::operators::expression;
use super::place::{Place, here};
use super::rules::{enclosed, expect, items, name, separated, token, when};
use super::statements::{variable, variable_statement};
use super::tuples::parameter_or_pattern;
use super::types::{required_type, ty};
use super::{Input, Outcome, Rule, habits};
use crate::TokenKind::{self, *};
use crate::tree::{self, Arm, Expr, ExprKind};

pub(super) fn conditional(input: &mut Input) -> Outcome<ExprKind> {
    let arm = header(If).then(custom(expression)).map(|(condition, body)| Arm { condition, body });
    let arms = arm.separated_by(token(Else)).collect();
    let otherwise = token(Else).ignore_then(body()).or_not();
    input.parse(arms.then(otherwise).map(|(arms, otherwise)| ExprKind::If { arms, otherwise }))
}

pub(super) fn while_loop(input: &mut Input) -> Outcome<ExprKind> {
    let (condition, body) = input.parse(header(While).map(Box::new).then(body()))?;
    Ok(ExprKind::While { condition, body })
}

pub(super) fn do_loop(input: &mut Input) -> Outcome<ExprKind> {
    let condition = expect(While).ignore_then(enclosed(OpenParenthesis, body()));
    let (body, condition) = input.parse(token(Do).ignore_then(body()).then(condition))?;
    Ok(ExprKind::DoWhile { body, condition })
}

pub(super) fn for_loop(input: &mut Input) -> Outcome<ExprKind> {
    input.skip();
    let first = here(input).after(OpenParenthesis).unwrap_or(here(input));
    let first = habits::after_final(first).or_else(|| habits::after_loop_keyword(first)).unwrap_or(first);
    // `in` is a mistake for `:`, and the end of the group means that the rest is still to be written.
    let is_for_each =
        |end: Place| end.is(Colon) && !continues_conditional(end) || end.ends_group() || first.next().is_word("in");
    if first.after_parameter_or_pattern().is_some_and(is_for_each) { for_each(input) } else { counting_loop(input) }
}

/// The `:` of `for (c? a : b; …; …)`
fn continues_conditional(colon: Place) -> bool {
    let closer = colon.enclosing().and_then(Place::partner).filter(|_| colon.ends_conditional_start());
    closer.is_some_and(|closer| colon.places_until(closer).any(|place| place.is(Semicolon)))
}

fn for_each(input: &mut Input) -> Outcome<ExprKind> {
    let variable = custom(habits::for_in).or(custom(parameter_or_pattern).then_ignore(expect(Colon)));
    let variable = custom(habits::skip_loop_keyword).ignore_then(variable);
    let header = enclosed(OpenParenthesis, variable.map(Box::new).then(body()));
    let ((variable, source), body) = input.parse(header.then(body()))?;
    Ok(ExprKind::ForEach { variable, source, body })
}

fn counting_loop(input: &mut Input) -> Outcome<ExprKind> {
    let start = when(starts_variable).ignore_then(custom(variable_statement)).or(custom(expression));
    let condition = when(|place| !place.is(Semicolon)).ignore_then(custom(expression)).or_not();
    let parts = group((
        items(start).then_ignore(expect(Semicolon)),
        condition.then_ignore(expect(Semicolon)),
        items(custom(expression)),
    ));
    let ((start, condition, step), body) = input.parse(enclosed(OpenParenthesis, parts).then(custom(expression)))?;
    Ok(ExprKind::For(Box::new(tree::For { start, condition, step, body })))
}

/// With `val` or `var`, or as in Java.
fn starts_variable(place: Place) -> bool {
    place.starts_keyword_variable()
        || place.after_typed_name().is_some_and(|end| end.is(Equals) && !end.ends_conditional_start())
}

pub(super) fn attempt(input: &mut Input) -> Outcome<ExprKind> {
    let resource = when(starts_variable).ignore_then(custom(variable));
    let resources = when(|place| place.after(OpenParenthesis).is_some_and(starts_variable))
        .ignore_then(enclosed(OpenParenthesis, resource.separated_by(token(Semicolon)).allow_trailing().collect()));
    let (resources, body, catches, finally): (Vec<_>, _, Vec<_>, _) = input.parse(group((
        token(Try).ignore_then(resources.or_not().map(Option::unwrap_or_default)),
        custom(expression),
        custom(catch).repeated().collect(),
        token(Finally).ignore_then(custom(expression)).or_not(),
    )))?;
    if resources.is_empty() && catches.is_empty() && finally.is_none() {
        here(input).expected("`catch` or `finally`");
    }
    Ok(ExprKind::Try(Box::new(tree::Try { resources, body, catches, finally })))
}

fn catch(input: &mut Input) -> Outcome<tree::Catch> {
    let caught = enclosed(OpenParenthesis, separated(required_type("Exception"), Bar).then(custom(name)));
    let ((types, name), body) = input.parse(token(Catch).ignore_then(caught).then(custom(expression)))?;
    Ok(tree::Catch { types, name, body })
}

pub(super) fn synchronized(input: &mut Input) -> Outcome<ExprKind> {
    let (lock, body) = input.parse(header(Synchronized).map(Box::new).then(body()))?;
    Ok(ExprKind::Synchronized { lock, body })
}

pub(super) fn returning(input: &mut Input) -> Outcome<ExprKind> {
    let is_guard = |place: Place| place.starts_line() && place.after_union().is_some_and(|end| end.is(Colon));
    let value = when(|place| place.starts_expression() && !is_guard(place) && item_at(place).is_none());
    input.parse(token(Return).ignore_then(value.ignore_then(body()).or_not()).map(ExprKind::Return))
}

pub(super) fn throwing(input: &mut Input) -> Outcome<ExprKind> {
    input.parse(token(Throw).ignore_then(body()).map(ExprKind::Throw))
}

pub(super) fn assertion(input: &mut Input) -> Outcome<ExprKind> {
    let thrown = when(starts_thrown_type).then(any()).ignore_then(custom(ty)).or_not();
    let message = when(starts_message).then(any()).ignore_then(custom(expression)).or_not();
    let (subject, thrown, message) = input.parse(any().ignore_then(group((custom(expression), thrown, message))))?;
    Ok(ExprKind::Assert(Box::new(tree::Assertion { subject, thrown, message })))
}

/// `assert(x)` may be a call, unless it is a statement that goes on as only an assertion can.
pub(super) fn starts_assertion(word: Place) -> bool {
    let is_statement = || word.index == 0 || word.starts_line() || word.follows(OpenBrace) || word.follows(Semicolon);
    let goes_on = |end: Place| starts_thrown_type(end) || starts_message(end) && !word.follows(Case);
    word.is_prefix_word("assert")
        || word.is_word("assert") && word.next().after_pair(OpenParenthesis).is_some_and(goes_on) && is_statement()
}

fn starts_thrown_type(place: Place) -> bool {
    place.is_word("throws") && !place.starts_line() && place.next().is(Identifier) && !place.next().starts_line()
}

/// In `c ? assert a : b` the colon is the conditional's.
fn starts_message(place: Place) -> bool {
    let level = |index| place.context.brackets.enclosing(index);
    place.is(Colon) && place.context.conditional.get().is_none_or(|question| level(question) != level(place.index))
}

/// `keyword (expression)`
fn header<'a>(keyword: TokenKind) -> impl Rule<'a, Expr> {
    token(keyword).ignore_then(enclosed(OpenParenthesis, custom(expression)))
}

fn body<'a>() -> impl Rule<'a, Box<Expr>> {
    custom(expression).map(Box::new)
}
