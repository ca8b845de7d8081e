//! The expressions that operators combine.

use chumsky::prelude::*;
use xbase_common::Diagnostic;

use super::calls::{construction, feature, spreadable, super_feature};
use super::operators::{expression, finish};
use super::place::{Place, here};
use super::rules::{enclosed, enclosed_list, expect, items, separated, token, when, word};
use super::statements::statements;
use super::tuples::{self, parameter_or_pattern};
use super::types::ty;
use super::{Input, Outcome, Rule, control, habits, literals, switch, tables, templates};
use crate::TokenKind::{self, *};
use crate::codes;
use crate::tree::{Clause, Closure, CollectionKind, Comprehension, Expr, ExprKind, Literal, Parameter};

pub(super) fn primary(input: &mut Input) -> Outcome<Expr> {
    let start = here(input);
    let rule: fn(&mut Input) -> Outcome<ExprKind> = match start.kind() {
        Identifier if control::starts_assertion(start) => control::assertion,
        Identifier if tables::starts_table(start) => tables::table,
        Identifier if starts_array_type(start) => array_type,
        Identifier => |input| feature(input, None),
        Less if start.partner().is_some() || start.next().is(Identifier) && start.next().touches() => {
            |input| feature(input, None)
        }
        Super => super_feature,
        Number => literals::number,
        Minus => literals::negative_number,
        Text | TextStart if start.starts_template() => templates::template,
        Text | TextStart => literals::string,
        True | False | Null => constant,
        OpenParenthesis if habits::starts_lambda(start) => habits::lambda,
        OpenParenthesis => tuples::parenthesized,
        OpenBracket => closure,
        OpenBrace => block,
        OpenList => |input| collection(input, OpenList, CollectionKind::List),
        OpenSet => |input| collection(input, OpenSet, CollectionKind::Set),
        New => construction,
        TypeOf => type_literal,
        If => control::conditional,
        Switch => switch::switch,
        For => control::for_loop,
        While => control::while_loop,
        Do => control::do_loop,
        Try => control::attempt,
        Synchronized => control::synchronized,
        Return => control::returning,
        Throw => control::throwing,
        PlusPlus | MinusMinus => habits::prefix_increment,
        Invalid => |input| input.parse(any().to(ExprKind::Error)),
        _ => missing,
    };
    let kind = rule(input)?;
    Ok(finish(input, start, kind))
}

fn missing(input: &mut Input) -> Outcome<ExprKind> {
    let place = here(input);
    place.report_stuck(|| match place.kind() {
        Val | Var if !place.starts_line() || place.follows(CloseParenthesis) => {
            Diagnostic::new(codes::MISPLACED_DECLARATION, place.span(), "a variable cannot be declared here")
                .help("declare it directly in a block: `{ … }`")
        }
        Dot if place.next().is(Number) => {
            place.expectation("an expression").help("a number starts with a digit: `0.5`")
        }
        _ => place.expectation("an expression"),
    });
    if place.is(Dot) && place.next().is(Number) {
        input.parse(any().then(any()))?;
    }
    Ok(ExprKind::Error)
}

fn constant(input: &mut Input) -> Outcome<ExprKind> {
    let literal = select! { True => Literal::Boolean(true), False => Literal::Boolean(false), Null => Literal::Null };
    input.parse(literal.map(ExprKind::Literal))
}

pub(super) fn block(input: &mut Input) -> Outcome<ExprKind> {
    input.parse(enclosed(OpenBrace, custom(statements)).map(ExprKind::Block))
}

pub(super) fn closure(input: &mut Input) -> Outcome<ExprKind> {
    let (parameters, body) =
        input.parse(enclosed(OpenBracket, closure_parameters().or_not().then(custom(statements))))?;
    Ok(ExprKind::Closure(Box::new(Closure { parameters, body })))
}

/// `a, Type b |`
pub(super) fn closure_parameters<'a>() -> impl Rule<'a, Vec<Parameter>> {
    let some = when(Place::starts_closure_parameters).ignore_then(separated(custom(parameter_or_pattern), Comma));
    token(Bar).map(|()| Vec::new()).or(some.then_ignore(expect(Bar)))
}

fn collection(input: &mut Input, opener: TokenKind, kind: CollectionKind) -> Outcome<ExprKind> {
    let inside = custom(move |input| {
        let elements = input.parse(items(spreadable()))?;
        if input.peek() != Some(For) {
            return Ok(ExprKind::Collection(kind, elements));
        }
        Ok(match <[Expr; 1]>::try_from(elements) {
            Ok([element]) => {
                ExprKind::Comprehension(Box::new(Comprehension { kind, element, clauses: clauses(input)? }))
            }
            Err(elements) => ExprKind::Collection(kind, elements),
        })
    });
    input.parse(enclosed_list(opener, inside))
}

fn clauses(input: &mut Input) -> Outcome<Vec<Clause>> {
    let source =
        token(For).ignore_then(custom(parameter_or_pattern)).then_ignore(expect(Colon)).then(custom(expression));
    let filter = token(If).ignore_then(custom(expression));
    let clause = source.map(|(variable, source)| Clause::For(variable, source)).or(filter.map(Clause::If));
    input.parse(clause.repeated().collect())
}

fn type_literal(input: &mut Input) -> Outcome<ExprKind> {
    let ty = input.parse(token(TypeOf).ignore_then(enclosed(OpenParenthesis, custom(ty))))?;
    Ok(ExprKind::TypeLiteral(Box::new(ty)))
}

/// `int[]` or `String[].class`, but not `map[]`, which passes an empty closure.
fn starts_array_type(place: Place) -> bool {
    let Some(brackets) = place.after_path().filter(|end| end.after_dimension().is_some()) else { return false };
    let names_class = || brackets.after_dimensions().after(Dot).is_some_and(|member| member.is_word("class"));
    place.is_primitive() || brackets.previous().is_some_and(Place::looks_like_type_name) && names_class()
}

fn array_type(input: &mut Input) -> Outcome<ExprKind> {
    let ty = input.parse(custom(ty).then_ignore(token(Dot).then(word("class")).or_not()))?;
    Ok(ExprKind::TypeLiteral(Box::new(ty)))
}
