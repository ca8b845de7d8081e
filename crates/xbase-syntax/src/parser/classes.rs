//! Classes, interfaces, annotation types, records and enums. Each rule starts on its word.

use chumsky::prelude::*;
use xbase_common::Diagnostic;

use super::annotations::annotations;
use super::members::{class_body, members};
use super::modifiers::Owner;
use super::operators::{expression, header_expression};
use super::parameters::{ParametersOf, parameters};
use super::place::here;
use super::rules::{enclosed_list, expect, name, separated, token, when, word};
use super::types::{ty, type_parameters};
use super::{Input, Outcome, Rule, misplaced_words};
use crate::TokenKind::*;
use crate::codes;
use crate::tree::{Class, ClassKind, Enum, EnumConstant, Expr, Record, Type};

/// `class Name<T> extends Base implements A, B { members }`
pub(super) fn class(input: &mut Input, kind: ClassKind) -> Outcome<Class> {
    let (name, mut type_parameters) = input.parse(any().ignore_then(custom(name)).then(custom(type_parameters)))?;
    let extended = token(Extends).ignore_then(separated(custom(ty), Comma)).or_not().map(Option::unwrap_or_default);
    let (mut extended, mut interfaces) = input.parse(extended.then(implemented()))?;
    let place = here(input);
    let refuse = |span, message| place.report(Diagnostic::new(codes::UNEXPECTED_TOKEN, span, message));
    let mut superclass = None;
    match kind {
        ClassKind::Class => {
            if let Some(second) = extended.get(1) {
                refuse(second.span, "a class extends only one class, and names its interfaces after `implements`");
            }
            superclass = extended.into_iter().next();
        }
        ClassKind::Interface => {
            if let Some(first) = interfaces.first() {
                refuse(first.span, "an interface names its supertypes after `extends`");
            }
            extended.append(&mut interfaces);
            interfaces = extended;
        }
        ClassKind::Annotation => {
            let supertypes = extended.iter().chain(&interfaces).map(|supertype| supertype.span);
            if let Some(span) = type_parameters.iter().map(|it| it.name.span).chain(supertypes).next() {
                refuse(span, "an annotation type has no type parameters and no supertypes");
            }
            (type_parameters, interfaces) = (Vec::new(), Vec::new());
        }
    }
    let members = class_body(input, Owner::Class(kind))?;
    Ok(Class { kind, name, type_parameters, superclass, interfaces, members })
}

fn implemented<'a>() -> impl Rule<'a, Vec<Type>> {
    word("implements").ignore_then(separated(custom(ty), Comma)).or_not().map(Option::unwrap_or_default)
}

/// `record Name<T>(components) implements A where condition { members }`, or `failure` in its place
pub(super) fn record(input: &mut Input, owner: Owner) -> Outcome<Record> {
    let is_failure = here(input).is_word("failure");
    let components = move |input: &mut Input| match here(input) {
        next if is_failure && (!next.is(OpenParenthesis) || next.starts_line()) => Ok(Vec::new()),
        _ => parameters(input, ParametersOf::Record).map(|(components, _)| components),
    };
    let (name, type_parameters, components, interfaces, condition) = input.parse(group((
        any().ignore_then(custom(name)),
        custom(type_parameters),
        custom(components),
        when(|place| place.starts_implements()).ignore_then(implemented()).or_not().map(Option::unwrap_or_default),
        constraint(),
    )))?;
    if let Some(first) = type_parameters.first().filter(|_| is_failure) {
        let message = "a `failure` takes no type parameters, since `catch` could not tell them apart";
        here(input).report(Diagnostic::new(codes::UNEXPECTED_TOKEN, first.name.span, message));
    }
    // Among statements, braces may as well be a block.
    let brace = here(input);
    let is_never_block = owner != Owner::File || !interfaces.is_empty() && !brace.starts_line();
    let has_body = brace.is(OpenBrace) && is_never_block || brace.holds_members();
    let members = if has_body { class_body(input, Owner::Record)? } else { Vec::new() };
    Ok(Record { is_failure, name, type_parameters, components, interfaces, condition, members })
}

/// `enum Name<Type> implements I { A -> value, B -> value; members }`
pub(super) fn enumeration(input: &mut Input) -> Outcome<Enum> {
    let value_type = custom(ty).delimited_by(token(Less), expect(Greater)).or_not();
    let constant = when(|place| !place.ends_group() && !place.is(Semicolon)).ignore_then(custom(constant));
    let constants = constant.separated_by(token(Comma)).allow_trailing().collect();
    let members = custom(semicolon).ignore_then(custom(|input| members(input, Owner::Enum))).or_not();
    let body = enclosed_list(OpenBrace, constants.then(members.map(Option::unwrap_or_default)));
    let (name, value_type, interfaces, (constants, members)) =
        input.parse(any().ignore_then(group((custom(name), value_type, implemented(), body))))?;
    Ok(Enum { name, value_type, interfaces, constants, members })
}

fn constant(input: &mut Input) -> Outcome<EnumConstant> {
    let documentation = here(input).documentation();
    let value = token(Arrow).ignore_then(custom(expression)).or_not();
    let (annotations, name, value) = input.parse(group((custom(annotations), custom(name), value)))?;
    Ok(EnumConstant { documentation, annotations, name, value })
}

/// The one between an enum's constants and its members.
fn semicolon(input: &mut Input) -> Outcome<()> {
    let place = here(input);
    if !place.is_surely_member() {
        return input.parse(token(Semicolon));
    }
    place.report_stuck(|| place.expectation("`;`").fix("End the constants with `;`", place.gap(), ";"));
    Ok(())
}

/// On a later line, `where` may also be a name that starts the next statement.
pub(super) fn constraint<'a>() -> impl Rule<'a, Option<Expr>> {
    let is_keyword = when(|place| !place.starts_line() || place.next().starts_operand_of_word());
    let condition = custom(|input| {
        let condition = header_expression(input)?;
        misplaced_words::second_where(here(input));
        Ok(condition)
    });
    is_keyword.ignore_then(word("where")).ignore_then(condition).or_not()
}
