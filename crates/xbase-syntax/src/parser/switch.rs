//! `switch`, its subject and its cases.

use chumsky::prelude::*;
use xbase_common::Diagnostic;

use super::operators::{expression, header_expression};
use super::place::{Place, here};
use super::recovery::skip_tree;
use super::rules::{eat, enclosed, expect, separated, spanned, token, when};
use super::types::{parameter, ty};
use super::{Input, Outcome, Rule, habits};
use crate::TokenKind::*;
use crate::codes;
use crate::tree::{self, CaseLabel, Expr, ExprKind, Literal, Parameter};

pub(super) fn switch(input: &mut Input) -> Outcome<ExprKind> {
    let parenthesized = when(|place| place.after(OpenParenthesis).is_some_and(Place::starts_binding));
    let subject = choice((
        when(starts_cases).map(|()| (None, None)),
        parenthesized.ignore_then(enclosed(OpenParenthesis, subject())),
        subject(),
    ));
    let (binding, subject) = input.parse(token(Switch).ignore_then(subject))?;
    let cases = if input.peek() == Some(OpenBrace) {
        input.parse(enclosed(OpenBrace, custom(cases)))?
    } else {
        input.parse(expect(OpenBrace).to(Vec::new()))?
    };
    Ok(ExprKind::Switch(Box::new(tree::Switch { binding, subject, cases })))
}

/// Any other brace after `switch` opens a block that is the subject.
fn starts_cases(place: Place) -> bool {
    place.after(OpenBrace).is_some_and(|first| {
        matches!(first.kind(), Case | Default | End) || first.is(CloseBrace) && !first.next().is(OpenBrace)
    })
}

fn subject<'a>() -> impl Rule<'a, (Option<Parameter>, Option<Expr>)> {
    let binding = when(Place::starts_binding).ignore_then(custom(parameter)).then_ignore(expect(Colon));
    binding.or_not().then(custom(header_expression).map(Some))
}

fn cases(input: &mut Input) -> Outcome<Vec<tree::Case>> {
    let start = here(input);
    let mut cases: Vec<tree::Case> = Vec::new();
    while !here(input).ends_group() {
        if starts_label(here(input)) {
            let first = here(input);
            let labels = input.parse(separated(label(), Comma))?;
            if !here(input).is(Colon) && habits::arrow_cases(input, first) {
                break;
            }
            input.parse(expect(Colon))?;
            let outer = start.context.case_body.replace(start.previous().map(|brace| brace.index));
            cases.push(tree::Case { labels, body: expression(input)? });
            start.context.case_body.set(outer);
            eat(input, Semicolon);
        } else if start.enclosing().is_some_and(|brace| brace.partner().is_some()) {
            skip_to_next_case(input, cases.is_empty());
        } else {
            break;
        }
    }
    refuse_early_defaults(start, &mut cases);
    Ok(cases)
}

fn starts_label(place: Place) -> bool {
    matches!(place.kind(), Case | Default | InstanceOf)
        || is_empty_label(place)
        || !place.is_word("break") && place.after_union().is_some_and(|end| matches!(end.kind(), Colon | Comma | Case))
}

/// Eclipse takes a stray comma among the cases for a label that matches anything.
fn is_empty_label(place: Place) -> bool {
    place.is(Comma) && place.context.dialect.boolean_case_is_condition
}

fn empty_label(input: &mut Input) -> Outcome<Expr> {
    input.parse(when(is_empty_label))?;
    Ok(Expr { kind: ExprKind::Literal(Literal::Boolean(true)), span: here(input).gap() })
}

/// `default`, `case value`, `A | B` or `A | B case value`
fn label<'a>() -> impl Rule<'a, CaseLabel> {
    let value = || token(Case).ignore_then(custom(expression)).map(Some);
    let guard =
        token(InstanceOf).or(when(|place| place.after_type().is_some())).ignore_then(separated(custom(ty), Bar));
    let label = choice((
        token(Default).map(|()| (Vec::new(), None)),
        value().map(|value| (Vec::new(), value)),
        guard.then(value().or_not().map(Option::flatten)),
        custom(empty_label).or(custom(value_without_keyword)).map(|value| (Vec::new(), Some(value))),
    ));
    spanned(label).map(|((guards, value), span)| CaseLabel { guards, value, span })
}

fn value_without_keyword(input: &mut Input) -> Outcome<Expr> {
    let place = here(input);
    place.report_stuck(|| {
        let help = "cases share a body like this: `case 1, case 2 : …`";
        place.expectation("`case`, `default` or a type").help(help)
    });
    expression(input)
}

fn skip_to_next_case(input: &mut Input, is_first: bool) {
    let place = here(input);
    place.report_stuck(|| {
        if is_first || !place.starts_expression() && !matches!(place.kind(), Val | Var) {
            return place.expectation("`case`, `default` or a type");
        }
        let error = Diagnostic::new(codes::MALFORMED_CASE, place.span(), "the body of a case is one expression");
        error.help(if place.is_word("break") {
            "remove `break`: a case never runs on into the next; to end a loop, put the body into a block"
        } else {
            "put several into a block: `{ … }`"
        })
    });
    while !here(input).ends_group() && !matches!(here(input).kind(), Case | Default) {
        skip_tree(input);
    }
}

fn refuse_early_defaults(place: Place, cases: &mut [tree::Case]) {
    let labels = cases.iter_mut().flat_map(|case| &mut case.labels);
    for label in labels.rev().skip(1).filter(|label| label.is_default()) {
        place.report(Diagnostic::new(codes::MALFORMED_CASE, label.span, "`default` must be the last case"));
        label.value = Some(Expr { kind: ExprKind::Error, span: label.span });
    }
}
