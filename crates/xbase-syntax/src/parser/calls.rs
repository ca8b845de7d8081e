//! Names, calls, member access and indexing.

use chumsky::prelude::*;
use xbase_common::name;

use super::limits::lengthen_chain;
use super::members::anonymous_body;
use super::operators::{expression, finish};
use super::place::{Place, here};
use super::primary::{closure, closure_parameters, primary};
use super::rules::{enclosed, enclosed_list, items, name, spanned, token};
use super::types::{constructed_type, type_arguments};
use super::{Input, Outcome, Rule, habits, tuples};
use crate::TokenKind::*;
use crate::tree::{self, Access, Arguments, Closure, Expr, ExprKind, Feature};

/// `a.b(c)?.d[e]::f`
pub(super) fn member_chain(input: &mut Input) -> Outcome<Expr> {
    let start = here(input);
    let mut chain = primary(input)?;
    loop {
        let place = here(input);
        let kind = match place.kind() {
            Dot => member(input, chain, Access::Plain)?,
            QuestionDot => member(input, chain, Access::NullSafe)?,
            ColonColon => member(input, chain, Access::Static)?,
            OpenBracket if starts_index(place) => {
                let index = input.parse(enclosed(OpenBracket, custom(expression)))?;
                ExprKind::Index { target: Box::new(chain), index: Box::new(index) }
            }
            // A member takes its assignment before any operator takes the member: `a && b.c = d`.
            Equals if matches!(&chain.kind, ExprKind::Feature(feature) if feature.receiver.is_some()) => {
                input.skip();
                let (target, value) = (Box::new(chain), Box::new(expression(input)?));
                ExprKind::Assign { operator: None, operator_span: place.span(), target, value }
            }
            _ => return Ok(chain),
        };
        chain = finish(input, start, kind);
        lengthen_chain(input);
    }
}

/// Brackets that can only be a closure start the next statement, even where they touch.
fn starts_index(bracket: Place) -> bool {
    bracket.touches() && !bracket.next().is(CloseBracket) && !bracket.next().starts_closure_parameters()
}

fn member(input: &mut Input, receiver: Expr, access: Access) -> Outcome<ExprKind> {
    input.skip();
    feature(input, Some((receiver, access)))
}

/// `<T>name(arguments)[closure]`
pub(super) fn feature(input: &mut Input, receiver: Option<(Expr, Access)>) -> Outcome<ExprKind> {
    let (type_arguments, name, opener) = (type_arguments(input)?, name(input)?, here(input));
    let arguments = arguments(input)?;
    tuples::suspect_arguments(name, opener, &arguments);
    Ok(ExprKind::Feature(Box::new(Feature { receiver, type_arguments, name, arguments })))
}

/// `super` or `super(arguments)`
pub(super) fn super_feature(input: &mut Input) -> Outcome<ExprKind> {
    let name = tree::Identifier { name: name!("super"), span: here(input).span() };
    let arguments = input.parse(token(Super).ignore_then(custom(arguments)))?;
    Ok(ExprKind::Feature(Box::new(Feature { receiver: None, type_arguments: Vec::new(), name, arguments })))
}

/// `new Type<T>(arguments)[closure] { members }`
pub(super) fn construction(input: &mut Input) -> Outcome<ExprKind> {
    let start = here(input);
    let ty = input.parse(token(New).ignore_then(constructed_type()))?;
    if habits::array_creation(input, start) {
        return Ok(ExprKind::Error);
    }
    let arguments = arguments(input)?;
    let body = anonymous_body(input)?;
    Ok(ExprKind::New(Box::new(tree::New { ty, arguments, body })))
}

fn arguments(input: &mut Input) -> Outcome<Arguments> {
    let mut arguments = Arguments::default();
    if input.peek() == Some(OpenParenthesis) {
        let list = short_closure().map(|closure| vec![closure]).or(items(spreadable()));
        let (listed, span) = input.parse(spanned(enclosed_list(OpenParenthesis, list)))?;
        arguments = Arguments { parentheses: Some(span), listed, trailing: None };
    }
    if input.peek() == Some(OpenBracket) {
        let (kind, span) = input.parse(spanned(custom(closure)))?;
        arguments.trailing = Some(Expr { kind, span });
    }
    Ok(arguments)
}

/// An expression, or `...rest`
pub(super) fn spreadable<'a>() -> impl Rule<'a, Expr> {
    let spread = spanned(token(Ellipsis).ignore_then(custom(expression)));
    spread.map(|(rest, span)| Expr { kind: ExprKind::Spread(Box::new(rest)), span }).or(custom(expression))
}

/// The `a, b | a + b` of `f(a, b | a + b)`
fn short_closure<'a>() -> impl Rule<'a, Expr> {
    spanned(closure_parameters().then(custom(expression))).map(|((parameters, body), span)| Expr {
        kind: ExprKind::Closure(Box::new(Closure { parameters: Some(parameters), body: vec![body] })),
        span,
    })
}
