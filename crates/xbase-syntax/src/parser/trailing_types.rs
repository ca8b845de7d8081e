//! `name: Type`, as Kotlin, Scala and TypeScript have it. A variable or a whole signature gets one error.

use xbase_common::{Diagnostic, Span};

use super::place::{Place, here};
use super::recovery::skip_to;
use super::rules::name;
use super::types::{parameter, ty};
use super::{Input, Outcome};
use crate::TokenKind::*;
use crate::codes;
use crate::tree::Parameter;

/// Reports and reads the `name: Type` of a variable, if it is written so.
pub(super) fn variable(input: &mut Input) -> Outcome<Option<Parameter>> {
    let start = here(input);
    let is_type = |end: &Place| end.is(Equals) || start.next().next().looks_like_type_name();
    let Some(end) = after_name_and_type(start).filter(is_type) else { return Ok(None) };
    report(start, start.until(end), type_first(start, end));
    either_way(input).map(Some)
}

/// Reports and reads `(a: A, b: B): Result`, if any of those types comes last.
pub(super) fn signature(input: &mut Input) -> Outcome<Option<Vec<Parameter>>> {
    let opener = here(input);
    let after_either = |start| after_name_and_type(start).or_else(|| start.after_typed_name());
    let (mut closer, mut written) = (opener.next(), Vec::new());
    while let Some(end) = after_either(closer).filter(|end| matches!(end.kind(), Comma | CloseParenthesis)) {
        written.push((closer, end));
        closer = end.after(Comma).unwrap_or(end);
    }
    let result = closer.next().after(Colon).and_then(|start| Some((start, start.after_type()?)));
    if !closer.is(CloseParenthesis) || result.is_none() && !written.iter().any(|(start, _)| start.next().is(Colon)) {
        return Ok(None);
    }

    let listed = written.iter().map(|&(start, end)| type_first(start, end)).collect::<Vec<_>>().join(", ");
    let end = result.map_or(closer.next(), |(_, end)| end);
    match result.zip(opener.previous()) {
        Some(((result, _), name)) => {
            report(opener, name.until(end), format!("{} {}({listed})", result.text_until(end), name.text()));
        }
        None => report(opener, opener.until(end), format!("({listed})")),
    }
    let mut parameters = Vec::new();
    for (start, _) in written {
        skip_to(input, start);
        parameters.push(either_way(input)?);
    }
    skip_to(input, end);
    Ok(Some(parameters))
}

fn after_name_and_type(start: Place) -> Option<Place> {
    start.after(Identifier)?.after(Colon)?.after_type()
}

fn type_first(start: Place, end: Place) -> String {
    match start.next().after(Colon) {
        Some(ty) => format!("{} {}", ty.text_until(end), start.text()),
        None => start.text_until(end).into(),
    }
}

fn either_way(input: &mut Input) -> Outcome<Parameter> {
    if !here(input).next().is(Colon) {
        return parameter(input);
    }
    let name = name(input)?;
    input.skip();
    Ok(Parameter::new(Some(ty(input)?), name))
}

fn report(place: Place, span: Span, better: String) {
    let error = Diagnostic::new(codes::TRAILING_TYPE, span, "a type stands before the name");
    place.report(error.help(format!("write `{better}`")).fix("Put the type first", span, better));
}
