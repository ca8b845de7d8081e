//! `decide`, its rows and their cells.

use chumsky::prelude::*;

use super::operators::{binary_operator, expression, header_expression, range_operand};
use super::place::{Place, here};
use super::recovery::{skip_to, skip_tree};
use super::rules::{eat, enclosed, expect, separated, spanned};
use super::{Input, Outcome};
use crate::TokenKind::*;
use crate::tree::{BinaryOperator, Cell, CellPattern, ExprKind, Row, RowTest, Table};

/// Whether it is `decide` before a `{` with rows that belongs to no `switch`. Anywhere else the word is a name.
pub(super) fn starts_table(place: Place) -> bool {
    if !place.is_word("decide") || is_in_header(place) {
        return false;
    }
    let mut ahead = place.next();
    while !ahead.is(OpenBrace) {
        let is_next_table = ahead.is_word("decide") && !ahead.follows(Dot);
        if is_next_table || ahead.ends_group() || matches!(ahead.kind(), Switch | Case | Val | Var | Semicolon) {
            return false;
        }
        ahead = ahead.after_tree();
    }
    matches!(ahead.next().kind(), Case | Default)
}

/// As in `switch decide { case … }`. The braces after a contract hold no cases, so a table may stand in one.
fn is_in_header(place: Place) -> bool {
    let Some(start) = place.context.header.get().map(|index| Place { index, ..place }) else { return false };
    let is_contract = start.previous().is_some_and(|word| matches!(word.text(), "requires" | "ensures" | "where"));
    !is_contract && place.enclosing().is_none_or(|opener| opener.index < start.index)
}

pub(super) fn table(input: &mut Input) -> Outcome<ExprKind> {
    let start = here(input);
    input.skip();
    let has_subjects = !here(input).is(OpenBrace);
    let subjects = if has_subjects { input.parse(separated(custom(header_expression), Comma))? } else { Vec::new() };
    let head = start.until(here(input));
    let rows = input.parse(enclosed(OpenBrace, custom(move |input| rows(input, has_subjects))))?;
    Ok(ExprKind::Table(Box::new(Table { head, subjects, rows })))
}

fn rows(input: &mut Input, has_subjects: bool) -> Outcome<Vec<Row>> {
    let is_closed = here(input).enclosing().is_some_and(|brace| brace.partner().is_some());
    let starts_row = |place: Place| matches!(place.kind(), Case | Default);
    let mut rows = Vec::new();
    while !here(input).ends_group() {
        if starts_row(here(input)) {
            rows.push(row(input, has_subjects)?);
            continue;
        }
        if !is_closed {
            break;
        }
        let place = here(input);
        place.report_stuck(|| place.expectation("`case` or `default`").help("the body of a row is one expression"));
        while !here(input).ends_group() && !starts_row(here(input)) {
            skip_tree(input);
        }
    }
    Ok(rows)
}

fn row(input: &mut Input, has_subjects: bool) -> Outcome<Row> {
    let start = here(input);
    input.skip();
    let test = if start.is(Default) {
        RowTest::Default
    } else if has_subjects {
        let cell = spanned(separated(custom(pattern), Bar)).map(|(patterns, span)| Cell { patterns, span });
        RowTest::Cells(input.parse(separated(cell, Comma))?)
    } else {
        RowTest::Condition(expression(input)?)
    };
    let head = start.until(here(input));
    input.parse(expect(Colon))?;
    let body = expression(input)?;
    eat(input, Semicolon);
    Ok(Row { head, test, body })
}

fn pattern(input: &mut Input) -> Outcome<CellPattern> {
    use BinaryOperator as Operator;
    if here(input).is_word("_") {
        input.skip();
        return Ok(CellPattern::Any);
    }
    let is_comparison = |operator| {
        matches!(operator, Operator::Equal | Operator::NotEqual)
            || matches!(operator, Operator::Less | Operator::LessOrEqual | Operator::Greater | Operator::GreaterOrEqual)
    };
    if let Some((operator, end)) = binary_operator(here(input)).filter(|&(operator, _)| is_comparison(operator)) {
        skip_to(input, end);
        return Ok(CellPattern::Comparison(operator, range_operand(input)?));
    }
    let low = range_operand(input)?;
    let Some((operator @ (Operator::UpTo | Operator::UpToExclusive), end)) = binary_operator(here(input)) else {
        return Ok(CellPattern::Comparison(Operator::Equal, low));
    };
    skip_to(input, end);
    Ok(CellPattern::Range { low, high: range_operand(input)?, is_exclusive: operator == Operator::UpToExclusive })
}
