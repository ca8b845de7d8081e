//! Java that is not Xbase. Each habit gets one error that shows the Xbase form.

use std::iter::successors;

use chumsky::prelude::*;
use xbase_common::{Diagnostic, Span};

use super::operators::expression;
use super::place::{Place, here};
use super::recovery::{skip_to, skip_tree};
use super::rules::name;
use super::{Input, Outcome};
use crate::TokenKind::*;
use crate::tree::{ExprKind, Parameter};
use crate::{Suspicion, codes};

/// The error for `(Type) operand`, if that is why the parser is stuck at `operand`.
pub(super) fn cast(operand: Place) -> Option<Diagnostic> {
    let closer = operand.previous().filter(|closer| closer.is(CloseParenthesis) && operand.starts_expression())?;
    let opener = closer.partner()?;
    let is_call = opener.follows(Identifier);
    opener.next().after_type().filter(|end| end.index == closer.index && !is_call)?;
    let error = Diagnostic::new(codes::JAVA_CAST, opener.until(operand), "a cast is written with `as`");
    let ty = opener.next().text_until(closer);
    let Some(end) = after_plain_operand(operand) else { return Some(error.help(format!("write `value as {ty}`"))) };
    let better = format!("{} as {ty}", operand.text_until(end));
    Some(error.help(format!("write `{better}`")).fix("Cast with `as`", opener.until(end), better))
}

/// After `a.b(c)[d]`
fn after_plain_operand(start: Place) -> Option<Place> {
    let mut end = matches!(start.kind(), Identifier | Number | Text | OpenParenthesis).then(|| start.after_tree())?;
    loop {
        end = match end.kind() {
            OpenParenthesis | OpenBracket => end.partner()?.next(),
            _ if matches!(end.text(), "." | "?." | "::") => end.next().after(Identifier)?,
            _ => return Some(end),
        };
    }
}

/// What Xbase says where other languages have this token.
pub(super) fn advice(place: Place) -> Option<&'static str> {
    let before = |count| successors(Some(place), |later| later.previous()).nth(count).map(Place::kind);
    let enclosing = place.enclosing().map(Place::kind);
    Some(match (before(2), before(1), place.kind()) {
        (Some(Val | Var), Some(Identifier), Colon) => "a type stands before the name: `val String name`",
        (Some(InstanceOf), Some(Identifier), Identifier) => {
            "leave out the name: after the test, the tested variable itself has that type"
        }
        (_, Some(Identifier), OpenParenthesis | Equals) if is_in_enum(place) => {
            "a constant has one value, whose type follows the enum's name: `enum Coin<int> { PENNY -> 1 }`"
        }
        (_, _, Colon) if enclosing == Some(OpenSet) => "a map is written `#{key -> value}`",
        _ => return None,
    })
}

/// Whether the word before the place is one of the constants of an enum without supertypes.
fn is_in_enum(place: Place) -> bool {
    let Some(opener) = place.enclosing().filter(|opener| opener.is(OpenBrace)) else { return false };
    let is_in_header = |word: &Place| matches!(word.kind(), Identifier | Less | Greater | Dot);
    let mut header = successors(opener.previous(), |later| later.previous()).take_while(is_in_header);
    place.previous().is_some_and(|name| name.follows(OpenBrace) || name.follows(Comma))
        && header.any(|word| word.is_word("enum"))
}

/// `List<String> names =` or `int[] numbers =`. A plain `String name =` is two valid expressions.
pub(super) fn starts_unparsable_declaration(place: Place) -> bool {
    let Some(after_path) = place.after_path() else { return false };
    matches!(after_path.kind(), Less | OpenBracket)
        && !after_path.is_spaced_less()
        && after_path.previous().is_some_and(Place::looks_like_type_name)
        && place.after_type().is_some_and(|name| name.is(Identifier) && !name.starts_line() && name.next().is(Equals))
        && !place.after_typed_name().is_some_and(Place::ends_conditional_start)
}

pub(super) fn declaration(start: Place) {
    let written = start.after_typed_name().unwrap_or(start);
    let error =
        Diagnostic::new(codes::JAVA_DECLARATION, start.until(written), "a variable is declared with `val` or `var`");
    let before = Span { end: start.span().start, ..start.span() };
    let is_resource = start.enclosing().is_some_and(|opener| opener.is(OpenParenthesis) && opener.follows(Try));
    let (keyword, otherwise) = if is_resource { ("val", "") } else { ("var", ", or `val` if it never changes") };
    let help = format!("write `{keyword} {}`{otherwise}", start.text_until(written));
    start.report(error.help(help).fix(format!("Declare it with `{keyword}`"), before, format!("{keyword} ")));
}

/// After the `final` of `final Type name`, in the header of a function, a loop or a `catch`.
pub(super) fn after_final(place: Place) -> Option<Place> {
    let is_modifier = place.is_word("final") && place.is_in_parentheses() && place.next().after_typed_name().is_some();
    is_modifier.then(|| place.next())
}

pub(super) fn skip_final(input: &mut Input) {
    let place = here(input);
    if let Some(ty) = after_final(place) {
        let error = Diagnostic::new(codes::JAVA_DECLARATION, place.span(), "this variable takes no `final`");
        let error = error.help("leave it out: it never changes anyway");
        place.report(error.fix("Remove `final`", Span { end: ty.span().start, ..place.span() }, ""));
        input.skip();
    }
}

/// `(a, b) ->`, `(Type a) ->` or `() ->`. With one name, `(a) -> b` is a pair.
pub(super) fn starts_lambda(opener: Place) -> bool {
    opener.partner().is_some_and(|closer| {
        closer.next().is(Arrow)
            && closer.index != opener.index + 2
            && opener.next().after_parameters().is_some_and(|end| end.index == closer.index)
    })
}

pub(super) fn lambda(input: &mut Input) -> Outcome<ExprKind> {
    let opener = here(input);
    let closer = opener.partner().unwrap_or(opener);
    let body = closer.next().next();
    let help = format!("write `[{} | … ]`", opener.next().text_until(closer));
    let error = Diagnostic::new(codes::JAVA_LAMBDA, opener.until(body), "a closure is written in brackets").help(help);
    // With names that are known, it is a pair whose key is a tuple.
    if opener.after_tuple_type().is_some() && opener.context.dialect.additions {
        let extent = opener.until(end_of_lambda(body));
        let names = opener.next().places_until(closer).filter(|place| place.is(Identifier));
        let suspicions = names.map(|name| Suspicion { word: name.span(), error: error.clone(), extent });
        opener.context.suspicions.borrow_mut().extend(suspicions);
        return super::tuples::parenthesized(input);
    }
    opener.report(error);
    skip_to(input, body);
    expression(input).map(|_| ExprKind::Error)
}

fn end_of_lambda(body: Place) -> Place {
    let mut end = body.after_tree();
    while !(end.ends_group() || end.starts_line() || matches!(end.kind(), Comma | Semicolon | End)) {
        end = end.after_tree();
    }
    end
}

/// Reports and skips the rest of `new int[3]` or `new String[] { … }`. `new String[3]` passes a closure.
pub(super) fn array_creation(input: &mut Input, new: Place) -> bool {
    let (element, brackets) = (new.next(), here(input));
    let has_initializer = brackets.after_dimension().is_some() && brackets.after_dimensions().is(OpenBrace);
    if !brackets.is(OpenBracket) || !element.is_primitive() && !has_initializer {
        return false;
    }
    while input.peek() == Some(OpenBracket) {
        skip_tree(input);
    }
    let help = if has_initializer {
        skip_tree(input);
        "write the elements as a list, `#[a, b]`, which becomes an array where one is expected".to_string()
    } else {
        let (initial, rest) = element.text().split_at(1);
        format!("call `new{}{rest}ArrayOfSize(length)`", initial.to_uppercase())
    };
    new.report(
        Diagnostic::new(codes::JAVA_ARRAY_CREATION, new.until(here(input)), "`new` cannot make an array").help(help),
    );
    true
}

/// Reports and skips `<>`.
pub(super) fn diamond(input: &mut Input) -> bool {
    let start = here(input);
    let Some(end) = start.next().after(Greater) else { return false };
    let error = Diagnostic::new(codes::JAVA_DIAMOND, start.until(end), "type arguments cannot be empty");
    start.report(error.help("leave out `<>`: they are inferred without it").fix("Remove `<>`", start.until(end), ""));
    skip_to(input, end);
    true
}

pub(super) fn bitwise_operator(operator: Place) {
    let help = match operator.kind() {
        Ampersand => "write `a.bitwiseAnd(b)` for numbers, or `a && b` for booleans",
        Bar => "write `a.bitwiseOr(b)` for numbers, or `a || b` for booleans",
        _ => "write `a.bitwiseXor(b)` for numbers, or `a != b` for booleans",
    };
    let message = format!("Xbase has no operator `{}`", operator.text());
    operator.report_stuck(|| Diagnostic::new(codes::JAVA_OPERATOR, operator.span(), message).help(help));
}

pub(super) fn prefix_increment(input: &mut Input) -> Outcome<ExprKind> {
    let operator = here(input);
    let text = operator.text();
    let error = Diagnostic::new(codes::JAVA_OPERATOR, operator.span(), format!("`{text}` can only follow a variable"));
    operator.report_stuck(|| {
        error.help(format!("write `n{text}` for the old value, or `n {}= 1` for the new one", &text[1..]))
    });
    input.skip();
    expression(input).map(|_| ExprKind::Error)
}

/// After labels that lack their `:`. Reports `case value -> body`, which read as a pair, and skips the other cases.
pub(super) fn arrow_cases(input: &mut Input, label: Place) -> bool {
    let stuck = here(input);
    let mut read = successors(Some(label), |place| Some(place.after_tree())).take_while(|it| it.index <= stuck.index);
    let Some((arrow, closer)) = read.find(|it| it.is(Arrow)).zip(label.enclosing().and_then(Place::partner)) else {
        return false;
    };
    let error = Diagnostic::new(codes::JAVA_ARROW_CASE, arrow.span(), "the label of a case ends with `:`");
    arrow.report_stuck(|| error.help("write `:` for the `->` of each case: none runs on into the next"));
    skip_to(input, closer);
    true
}

/// After the `val` or `var` of `for (var name : source)`, which is not the start of `for (var name: Type = …`.
pub(super) fn after_loop_keyword(place: Place) -> Option<Place> {
    let source = place.after(Val).or_else(|| place.after(Var))?.after_parameter_or_pattern()?.after(Colon)?;
    let is_type = source.after_type().is_some_and(|end| matches!(end.kind(), Equals | Semicolon));
    (!is_type).then(|| place.next())
}

pub(super) fn skip_loop_keyword(input: &mut Input) -> Outcome<()> {
    let place = here(input);
    if let Some(variable) = after_loop_keyword(place) {
        let keyword = place.text();
        let message = format!("the variable of this loop takes no `{keyword}`");
        let error = Diagnostic::new(codes::JAVA_DECLARATION, place.span(), message).help("leave it out");
        place.report(error.fix(format!("Remove `{keyword}`"), Span { end: variable.span().start, ..place.span() }, ""));
        input.skip();
    }
    Ok(())
}

/// The `name in` of `for (name in source)`
pub(super) fn for_in(input: &mut Input) -> Outcome<Parameter> {
    let word = here(input).next();
    if !word.is_word("in") || word.next().is(Colon) {
        return Err(EmptyErr::default());
    }
    word.report(word.expectation("`:`").fix("Replace `in` with `:`", word.span(), ":"));
    input.parse(custom(name).then_ignore(any()).map(|name| Parameter::new(None, name)))
}
