//! Numbers and strings.

use chumsky::prelude::*;

use super::operators::expression;
use super::place::{Place, here};
use super::recovery::reach_closer;
use super::{Input, Outcome};
use crate::TokenKind::*;
use crate::literal::{self, StringReader};
use crate::tree::{Expr, ExprKind, Literal};

pub(super) fn number(input: &mut Input) -> Outcome<ExprKind> {
    let place = here(input);
    input.skip();
    let splices = place.context.splices;
    if let Ok(position) = splices.binary_search_by_key(&place.span().start, |splice| splice.span.start) {
        return Ok(splices[position].kind.clone());
    }
    Ok(literal::number(place.text(), place.span()).map(ExprKind::Literal).unwrap_or_else(|error| {
        place.report(*error);
        ExprKind::Error
    }))
}

/// The literal that a minus is part of.
pub(super) fn most_negative(minus: Place) -> Option<Literal> {
    Some(minus.next()).filter(|number| number.is(Number)).and_then(|number| literal::most_negative(number.text()))
}

pub(super) fn negative_number(input: &mut Input) -> Outcome<ExprKind> {
    let value = most_negative(here(input)).map_or(ExprKind::Error, ExprKind::Literal);
    input.parse(any().then(any()).to(value))
}

/// A string, with or without interpolations. Of those, empty pieces are left out.
pub(super) fn string(input: &mut Input) -> Outcome<ExprKind> {
    let first = here(input);
    let last =
        std::iter::successors(Some(first), |piece| piece.partner()).find(|piece| piece.kind().closer().is_none());
    let mut reader =
        StringReader::new(first.context.text, first.token(), last.map(Place::token)).ok_or_else(EmptyErr::default)?;
    let kind = if first.is(Text) {
        input.skip();
        ExprKind::Literal(Literal::String(reader.read(first.token())))
    } else {
        ExprKind::Interpolation(interpolation(input, &mut reader)?)
    };
    reader.errors.into_iter().for_each(|error| first.report(error));
    Ok(kind)
}

fn interpolation(input: &mut Input, reader: &mut StringReader) -> Outcome<Vec<Expr>> {
    let mut parts = Vec::new();
    loop {
        let piece = here(input);
        input.skip();
        let text = reader.read(piece.token());
        if !text.0.is_empty() {
            parts.push(Expr { kind: ExprKind::Literal(Literal::String(text)), span: piece.span() });
        }
        if piece.is(TextEnd) {
            return Ok(parts);
        }
        parts.push(expression(input)?);
        if !reach_closer(input, piece, false) {
            return Ok(parts);
        }
    }
}
