//! Functions, methods and constructors, from after their modifiers.

use chumsky::prelude::*;
use xbase_common::name;

use super::calls::construction;
use super::limits::nested;
use super::modifiers::Owner;
use super::operators::{expression, finish, header_expression, operator_as_name};
use super::parameters::{ParametersOf, parameters};
use super::place::{Place, here};
use super::primary::block;
use super::recovery::skip_to;
use super::rules::{eat, name, separated, spanned, token, when, word};
use super::templates::template;
use super::types::{ty, type_parameters};
use super::{Input, Outcome, misplaced_words};
use crate::TokenKind::*;
use crate::tree::{self, Expr, ExprKind, Function, FunctionMode, Modifier, Modifiers, Type, TypeParameter};

/// `<T> Result name(parameters) throws E requires a ensures b { … }`, with a mode on either side of `<T>`
pub(super) fn function(input: &mut Input, modifiers: &Modifiers, owner: Owner) -> Outcome<Box<Function>> {
    let mut mode = modifiers.iter().find_map(mode_of).unwrap_or(FunctionMode::Plain);
    read_mode(input, &mut mode)?;
    let type_parameters = if operator_as_name(here(input)).is_some() { Vec::new() } else { type_parameters(input)? };
    if !type_parameters.is_empty() {
        read_mode(input, &mut mode)?;
    }
    let result = input.parse(when(starts_result_type).ignore_then(custom(ty)).or_not())?;
    if starts_creation(here(input)) {
        read_mode(input, &mut mode)?;
    }
    let name = function_name(input)?;
    let mut function = signature(input, type_parameters, result, name)?;
    function.mode = mode;
    let next = here(input);
    if owner == Owner::File || matches!(next.kind(), OpenBrace | Equals) || next.starts_template() {
        function.body = Some(body(input)?);
    }
    Ok(function)
}

/// A name, or an operator that stands for the name of its method.
fn function_name(input: &mut Input) -> Outcome<tree::Identifier> {
    let start = here(input);
    let Some((name, end)) = operator_as_name(start) else { return name(input) };
    skip_to(input, end);
    Ok(tree::Identifier { name, span: start.until(end) })
}

/// `new <T>(parameters) throws E requires a { … }`
pub(super) fn constructor(input: &mut Input) -> Outcome<Box<Function>> {
    let name = tree::Identifier { name: name!("new"), span: here(input).span() };
    let type_parameters = input.parse(any().ignore_then(custom(type_parameters)))?;
    let mut constructor = signature(input, type_parameters, None, name)?;
    if here(input).starts_template() {
        here(input).expected("`{`");
    }
    constructor.body = Some(body(input)?);
    Ok(constructor)
}

/// All from the parameters up to the body.
fn signature(
    input: &mut Input,
    type_parameters: Vec<TypeParameter>,
    result: Option<Type>,
    name: tree::Identifier,
) -> Outcome<Box<Function>> {
    let parameters = parameters(input, ParametersOf::Function)?;
    let mut function = after_parameters(input, name, parameters)?;
    (function.type_parameters, function.result) = (type_parameters, result);
    Ok(function)
}

/// `throws E requires a ensures b`
pub(super) fn after_parameters(
    input: &mut Input,
    name: tree::Identifier,
    (parameters, varargs): (Vec<tree::Parameter>, bool),
) -> Outcome<Box<Function>> {
    let throws = word("throws").ignore_then(separated(custom(ty), Comma));
    let throws = input.parse(throws.or_not().map(Option::unwrap_or_default))?;
    let (mut requires, mut ensures) = (Vec::new(), Vec::new());
    loop {
        let conditions = match here(input).text() {
            "requires" => &mut requires,
            "ensures" => &mut ensures,
            _ => break,
        };
        conditions.push(input.parse(any().ignore_then(custom(header_expression)))?);
    }
    let (mode, type_parameters, result, body) = (FunctionMode::Plain, Vec::new(), None, None);
    Ok(Box::new(Function { mode, type_parameters, result, name, parameters, varargs, throws, requires, ensures, body }))
}

pub(super) fn has_mode(modifiers: &Modifiers) -> bool {
    modifiers.iter().any(|modifier| mode_of(modifier).is_some())
}

fn mode_of(modifier: Modifier) -> Option<FunctionMode> {
    match modifier {
        Modifier::Dispatch => Some(FunctionMode::Dispatch),
        Modifier::Cached => Some(FunctionMode::Cached),
        _ => None,
    }
}

fn read_mode(input: &mut Input, mode: &mut FunctionMode) -> Outcome<()> {
    loop {
        let word = here(input);
        let is_first = matches!(mode, FunctionMode::Plain);
        if starts_creation(word) {
            if !is_first {
                word.report(misplaced_words::one_mode(word));
            }
            *mode = creation(input)?;
        } else if let Some(written) = word.modifier().and_then(mode_of)
            && (is_first || misplaced_words::second_mode(word))
        {
            *mode = written;
            input.skip();
        } else {
            return Ok(());
        }
    }
}

/// In `create f()` the word is a type, and in `create()` a name.
fn starts_creation(word: Place) -> bool {
    if !word.is_word("create") {
        return false;
    }
    if word.context.dialect.unguarded_create {
        return !word.next().is(OpenParenthesis);
    }
    let Some(next) = word.next().after(Identifier) else { return word.next().is(New) };
    let starts_name = |name: Place| {
        let is_clause = matches!(name.text(), "requires" | "ensures" | "throws");
        !is_clause && !name.starts_line() && name.after(Identifier).is_some_and(|next| next.is(OpenParenthesis))
    };
    let end = next.after_pair(OpenParenthesis).unwrap_or(next);
    next.is(Colon) || matches!(end.kind(), Dot | ColonColon) || starts_name(end)
}

/// `create name : object`
fn creation(input: &mut Input) -> Outcome<FunctionMode> {
    let binding = when(|place| place.next().is(Colon)).ignore_then(custom(name)).then_ignore(token(Colon));
    let construction = when(is_plain_construction).ignore_then(spanned(custom(|input| nested(input, construction))));
    let object = construction.map(|(kind, span)| Expr { kind, span }).or(custom(expression));
    let (name, object) = input.parse(any().ignore_then(binding.or_not()).then(object))?;
    Ok(FunctionMode::Create { name, object })
}

/// After `new T(…)`, a `<` or a `=>` starts the signature and is no operator, unless it is that of `=> [ … ]`.
fn is_plain_construction(start: Place) -> bool {
    let Some(mut end) = start.after(New).and_then(Place::after_path) else { return false };
    for opener in [Less, OpenParenthesis, OpenBracket] {
        end = end.after_pair(opener).unwrap_or(end);
    }
    !matches!(end.kind(), Dot | As) && !end.after(FatArrow).is_some_and(|next| next.is(OpenBracket))
}

fn starts_result_type(place: Place) -> bool {
    match place.after(Identifier) {
        Some(_) if starts_creation(place) => false,
        Some(_) if place.after_number_type().is_some() => true,
        Some(next) => {
            matches!(next.kind(), Identifier | Dot | ColonColon | Less | OpenBracket | Question)
                || operator_as_name(next).is_some()
        }
        None => {
            place.after_function_arrow().or_else(|| place.after_tuple_type()).is_some()
                && operator_as_name(place).is_none()
        }
    }
}

pub(super) fn body(input: &mut Input) -> Outcome<Expr> {
    let start = here(input);
    if start.is(OpenBrace) || start.starts_template() {
        let kind = if start.is(OpenBrace) { block(input)? } else { template(input)? };
        return Ok(finish(input, start, kind));
    }
    start.report_stuck(|| start.expectation("`{`").help("the body of a function is a block: `{ … }`"));
    if eat(input, Equals) || start.starts_expression() && !start.starts_line() {
        return expression(input);
    }
    Ok(finish(input, start, ExprKind::Error))
}
