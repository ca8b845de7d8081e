//! Types, and the parameters that have them.

use chumsky::prelude::*;
use xbase_common::Diagnostic;

use super::limits::{lengthen_chain, nested};
use super::operators::operator_as_name;
use super::place::{Place, here};
use super::recovery::skip_to;
use super::rules::{eat, enclosed_list, expect, items, name, path, separated, spanned, token, when};
use super::{Input, Outcome, Rule, habits, numbers, optionals, tuples};
use crate::TokenKind::{self, *};
use crate::codes;
use crate::tree::{Parameter, Type, TypeKind, TypeParameter};

pub(super) fn ty(input: &mut Input) -> Outcome<Type> {
    nested(input, |input| type_before(input, false))
}

/// The type after `as` or `instanceof`, which a `<` may follow as an operator.
pub(super) fn operand_type(input: &mut Input) -> Outcome<Type> {
    nested(input, |input| type_before(input, true))
}

/// A type that is the whole text.
pub(super) fn lone_type(input: &mut Input) -> Outcome<Type> {
    let ty = ty(input)?;
    if input.peek().is_some() {
        here(input).expected("the end of the type");
    }
    input.parse(any().repeated().to(ty))
}

fn type_before(input: &mut Input, operator_may_follow: bool) -> Outcome<Type> {
    let start = here(input);
    let kind = match start.kind() {
        Identifier => match numbers::number_type(input) {
            Some(number) => TypeKind::Number(number),
            None => named(input, operator_may_follow)?,
        },
        OpenParenthesis | FatArrow => {
            let listed = when(|place| place.is(OpenParenthesis)).ignore_then(listed_types()).or_not();
            let mut listed = input.parse(listed)?.unwrap_or_default();
            if listed.len() == 1 && !operator_may_follow && start.after_optional_function().is_some() {
                listed.remove(0).kind
            } else if listed.len() > 1 && !here(input).is(FatArrow) {
                tuples::refuse_in_xtend(start, here(input), "tuples");
                TypeKind::Tuple(listed)
            } else {
                let result = custom(if operator_may_follow { operand_type } else { ty });
                let result = Box::new(input.parse(expect(FatArrow).ignore_then(result))?);
                TypeKind::Function { parameters: listed, result }
            }
        }
        _ => {
            start.expected("a type");
            TypeKind::Error
        }
    };
    let mut ty = Type { kind, span: start.until(here(input)) };
    loop {
        let place = here(input);
        let (end, kind) = match (place.after_dimension(), place.after_optional_mark()) {
            (Some(end), _) => (end, TypeKind::Array(Box::new(ty))),
            (_, Some(end)) if !operator_may_follow => {
                tuples::refuse_in_xtend(start, end, "optional types");
                (end, TypeKind::Optional(Box::new(ty)))
            }
            _ => break,
        };
        skip_to(input, end);
        ty = Type { kind, span: start.until(end) };
        lengthen_chain(input);
    }
    optionals::refuse_mark(input);
    Ok(ty)
}

fn listed_types<'a>() -> impl Rule<'a, Vec<Type>> {
    enclosed_list(OpenParenthesis, items(custom(ty)))
}

fn named(input: &mut Input, operator_may_follow: bool) -> Outcome<TypeKind> {
    let is_primitive = here(input).is_primitive();
    let takes = |angle: Place| {
        let may_be_arguments = || !is_primitive && angle.partner().is_some() && !angle.next().is(Greater);
        angle.is(Less) && operator_as_name(angle).is_none() && (!operator_may_follow || may_be_arguments())
    };
    let (mut names, mut arguments) = (path(input)?, Vec::new());
    while takes(here(input)) {
        arguments.extend(type_arguments(input)?);
        if eat(input, Dot) {
            names.extend(path(input)?);
        } else {
            break;
        }
    }
    Ok(TypeKind::Named { path: names, arguments })
}

/// The class after `new`, where a `[` starts a closure and a `.` after the arguments a member.
pub(super) fn constructed_type<'a>() -> impl Rule<'a, Type> {
    let named = custom(path).then(custom(type_arguments));
    spanned(named).map(|((path, arguments), span)| Type { kind: TypeKind::Named { path, arguments }, span })
}

/// `<A, ? extends B>`, or nothing.
pub(super) fn type_arguments(input: &mut Input) -> Outcome<Vec<Type>> {
    if input.peek() != Some(Less) || habits::diamond(input) {
        return Ok(Vec::new());
    }
    let wildcard = token(Question).ignore_then(bounds(Extends)).then(bounds(Super));
    let wildcard =
        spanned(wildcard).map(|((upper, lower), span)| Type { kind: TypeKind::Wildcard { upper, lower }, span });
    input.parse(angled(wildcard.or(custom(ty))))
}

/// `<T extends A & B, U>`, or nothing.
pub(super) fn type_parameters(input: &mut Input) -> Outcome<Vec<TypeParameter>> {
    let parameter = custom(name).then(bounds(Extends)).map(|(name, bounds)| TypeParameter { name, bounds });
    input.parse(angled(parameter).or_not().map(Option::unwrap_or_default))
}

fn angled<'a, T>(item: impl Rule<'a, T>) -> impl Rule<'a, Vec<T>> {
    separated(item, Comma).delimited_by(token(Less), expect(Greater))
}

fn bounds<'a>(keyword: TokenKind) -> impl Rule<'a, Vec<Type>> {
    token(keyword).ignore_then(separated(custom(ty), Ampersand)).or_not().map(Option::unwrap_or_default)
}

/// `Type name` or `name`, either after `extension`
pub(super) fn parameter(input: &mut Input) -> Outcome<Parameter> {
    habits::skip_final(input);
    let extension = here(input).after_extension().is_some();
    if extension {
        input.skip();
    }
    let place = here(input);
    let has_type = match place.kind() {
        Identifier if place.after_number_type().is_some() => true,
        Identifier => match place.next().kind() {
            Identifier | Dot | ColonColon => true,
            Question => place.next().touches(),
            Less | OpenBracket => place.next().touches() || place.after_typed_name().is_some(),
            next => next.is_keyword() && place.next().next().is(Equals),
        },
        kind => matches!(kind, OpenParenthesis | FatArrow),
    };
    let ty = if has_type { Some(ty(input)?) } else { None };
    Ok(Parameter { extension, ..Parameter::new(ty, name(input)?) })
}

/// The type of a parameter that must have one. Where a name stands alone, it is an error that shows `example`.
pub(super) fn required_type<'a>(example: &'static str) -> impl Rule<'a, Type> {
    custom(move |input| {
        habits::skip_final(input);
        let place = here(input);
        if !place.after(Identifier).is_some_and(|next| matches!(next.kind(), Comma | CloseParenthesis)) {
            return ty(input);
        }
        let text = place.text();
        if place.looks_like_type_name() {
            place.next().expected("a name");
        } else {
            let error =
                Diagnostic::new(codes::MISSING_TYPE, place.span(), format!("the parameter `{text}` needs a type"));
            place.report(error.help(format!("write the type before the name, as in `{example} {text}`")));
        }
        Ok(Type { kind: TypeKind::Error, span: place.span() })
    })
}
