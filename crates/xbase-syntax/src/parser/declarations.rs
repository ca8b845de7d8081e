//! Functions, records, enums, type aliases and tests. Each rule starts on its word.

use chumsky::prelude::*;
use xbase_common::{Diagnostic, JavaString};

use super::calls::construction;
use super::limits::nested;
use super::operators::{expression, finish};
use super::place::{Place, here};
use super::primary::block;
use super::rules::{eat, enclosed_list, expect, items, name, separated, spanned, token, when, word};
use super::types::{required_type, ty, type_parameters};
use super::{Input, Outcome, Rule, java_members, literals, misplaced_words, trailing_types};
use crate::TokenKind::*;
use crate::codes;
use crate::tree::{
    Alias, DeclarationKind, Enum, EnumConstant, Expr, ExprKind, Function, FunctionMode, Literal, Parameter, Record,
    Test, TypeKind,
};

/// `def mode <T> Result name(parameters) throws E requires a ensures b { … }`
pub(super) fn function(input: &mut Input) -> Outcome<DeclarationKind> {
    input.skip();
    java_members::skip_modifiers_after_def(input);
    function_after_keyword(input)
}

pub(super) fn function_after_keyword(input: &mut Input) -> Outcome<DeclarationKind> {
    let early_mode = mode(input)?;
    let type_parameters = type_parameters(input)?;
    let mode = if let FunctionMode::Plain = early_mode { mode(input)? } else { early_mode };
    if !matches!(mode, FunctionMode::Plain) && misplaced_words::second_mode(here(input)) {
        input.skip();
    }
    let (result, name, (parameters, varargs), throws) = input.parse(group((
        when(starts_result_type).ignore_then(custom(ty)).or_not(),
        custom(name),
        custom(|input| parameters(input, true)),
        word("throws").ignore_then(separated(custom(ty), Comma)).or_not().map(Option::unwrap_or_default),
    )))?;
    let (mut requires, mut ensures) = (Vec::new(), Vec::new());
    loop {
        let conditions = match here(input).text() {
            "requires" => &mut requires,
            "ensures" => &mut ensures,
            _ => break,
        };
        conditions.push(input.parse(any().ignore_then(custom(expression)))?);
    }
    let body = body(input)?;
    let function =
        Function { mode, type_parameters, result, name, parameters, varargs, throws, requires, ensures, body };
    Ok(DeclarationKind::Function(Box::new(function)))
}

/// Before its parameters, each of these words is the function's name.
fn mode(input: &mut Input) -> Outcome<FunctionMode> {
    let modifier = |text| {
        let starts_signature =
            |next: Place| matches!(next.kind(), Identifier | Less) || next.after_function_arrow().is_some();
        when(move |place| starts_signature(place.next())).ignore_then(word(text))
    };
    let created = when(|place| place.is(New)).ignore_then(spanned(custom(|input| nested(input, construction))));
    input.parse(choice((
        modifier("dispatch").to(FunctionMode::Dispatch),
        modifier("cached").to(FunctionMode::Cached),
        word("create").ignore_then(created).map(|(kind, span)| FunctionMode::Create(Expr { kind, span })),
        empty().to(FunctionMode::Plain),
    )))
}

fn starts_result_type(place: Place) -> bool {
    match place.after(Identifier) {
        Some(next) => matches!(next.kind(), Identifier | Dot | ColonColon | Less | OpenBracket),
        None => place.after_function_arrow().is_some(),
    }
}

/// The parameters, and whether the last is written `Type... name`.
fn parameters(input: &mut Input, may_vary: bool) -> Outcome<(Vec<Parameter>, bool)> {
    if input.peek() != Some(OpenParenthesis) {
        return input.parse(expect(OpenParenthesis).to((Vec::new(), false)));
    }
    if let Some(parameters) = trailing_types::signature(input)? {
        return Ok((parameters, false));
    }
    let parameter = group((required_type("String"), spanned(token(Ellipsis)).or_not(), custom(name)));
    let written = input.parse(enclosed_list(OpenParenthesis, items(parameter)))?;
    let varargs = may_vary && written.last().is_some_and(|(_, ellipsis, _)| ellipsis.is_some());
    for ((), span) in written[..written.len() - usize::from(varargs)].iter().filter_map(|(_, ellipsis, _)| *ellipsis) {
        let message = "only the last parameter of a function can take any number of arguments";
        here(input).report(Diagnostic::new(codes::MISPLACED_VARARGS, span, message));
    }
    Ok((written.into_iter().map(|(ty, _, name)| Parameter { ty: Some(ty), name }).collect(), varargs))
}

fn body(input: &mut Input) -> Outcome<Expr> {
    let start = here(input);
    if start.is(OpenBrace) {
        let kind = block(input)?;
        return Ok(finish(input, start, kind));
    }
    start.report_stuck(|| start.expectation("`{`").help("the body of a function is a block: `{ … }`"));
    if eat(input, Equals) || start.starts_expression() && !start.starts_line() {
        return expression(input);
    }
    Ok(finish(input, start, ExprKind::Error))
}

/// `record Name<T>(components) where condition`
pub(super) fn record(input: &mut Input) -> Outcome<DeclarationKind> {
    let components = custom(|input| parameters(input, false));
    let (name, type_parameters, (components, _), condition) =
        input.parse(any().ignore_then(group((custom(name), custom(type_parameters), components, constraint()))))?;
    Ok(DeclarationKind::Record(Record { name, type_parameters, components, condition }))
}

/// `enum Name<Type> { A -> value, B -> value }`
pub(super) fn enumeration(input: &mut Input) -> Outcome<DeclarationKind> {
    let value_type = custom(ty).delimited_by(token(Less), expect(Greater)).or_not();
    let constant = when(|place| !place.ends_group())
        .ignore_then(custom(name))
        .then(token(Arrow).ignore_then(custom(expression)).or_not())
        .map(|(name, value)| EnumConstant { name, value });
    let constants = enclosed_list(OpenBrace, constant.separated_by(token(Comma)).allow_trailing().collect());
    let (name, value_type, constants) = input.parse(any().ignore_then(group((custom(name), value_type, constants))))?;
    Ok(DeclarationKind::Enum(Enum { name, value_type, constants }))
}

/// `type Name = Base where condition`
pub(super) fn alias(input: &mut Input) -> Outcome<DeclarationKind> {
    let name = input.parse(any().ignore_then(custom(name)))?;
    let (parameters, span) = input.parse(spanned(custom(type_parameters)))?;
    let (mut base, condition) = input.parse(expect(Equals).ignore_then(custom(ty)).then(constraint()))?;
    if !parameters.is_empty() {
        let error = Diagnostic::new(codes::UNEXPECTED_TOKEN, span, "a `type` takes no type parameters");
        here(input)
            .report(error.help("name each use by itself, as in `type Names = List<String>`, or write a `record`"));
        base.kind = TypeKind::Error;
    }
    Ok(DeclarationKind::Alias(Alias { name, base, condition }))
}

/// On a later line, `where` may also be a name that starts the next statement.
fn constraint<'a>() -> impl Rule<'a, Option<Expr>> {
    let is_keyword = when(|place| !place.starts_line() || place.next().starts_operand_of_word());
    let condition = custom(|input| {
        let condition = expression(input)?;
        misplaced_words::second_where(here(input));
        Ok(condition)
    });
    is_keyword.ignore_then(word("where")).ignore_then(condition).or_not()
}

/// `test 'name' { … }`
pub(super) fn test(input: &mut Input) -> Outcome<DeclarationKind> {
    let ((name, name_span), body) =
        input.parse(any().ignore_then(spanned(custom(literals::string))).then(custom(body)))?;
    let name = if let ExprKind::Literal(Literal::String(name)) = name { name } else { JavaString::default() };
    Ok(DeclarationKind::Test(Test { name, name_span, body }))
}
