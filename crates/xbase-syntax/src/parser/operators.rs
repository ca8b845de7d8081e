//! Expressions, by precedence climbing.

use xbase_common::{Name, name};

use super::calls::member_chain;
use super::limits::{lengthen_chain, nested, subtree};
use super::place::{Place, here};
use super::recovery::skip_to;
use super::rules::{eat, expect};
use super::types::operand_type;
use super::{Input, Outcome, habits, literals};
use crate::TokenKind::*;
use crate::tree::{Arm, BinaryOperator as Binary, Expr, ExprKind, UnaryOperator};

pub(super) fn expression(input: &mut Input) -> Outcome<Expr> {
    nested(input, |input| binary(input, Level::Assignment))
}

/// An expression that a body in braces follows, as in `switch subject { … }`.
pub(super) fn header_expression(input: &mut Input) -> Outcome<Expr> {
    let start = here(input);
    let outer = start.context.header.replace(Some(start.index));
    let header = expression(input);
    start.context.header.set(outer);
    header
}

/// An expression that binds tighter than `..`.
pub(super) fn range_operand(input: &mut Input) -> Outcome<Expr> {
    nested(input, |input| binary(input, Level::Sum))
}

/// The operator that starts at `place`, if it is no assignment, and the place after it.
pub(super) fn binary_operator(place: Place) -> Option<(Binary, Place)> {
    let (Infix::Binary(operator), end) = infix(place)? else { return None };
    Some((operator, end))
}

/// An expression of the tokens from `start` to the next one.
pub(super) fn finish(input: &Input, start: Place, kind: ExprKind) -> Expr {
    Expr { kind, span: start.until(here(input)) }
}

/// From the loosest to the tightest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Level {
    Assignment,
    Or,
    And,
    Equality,
    Comparison,
    Other,
    Sum,
    Product,
    Prefix,
}

#[derive(Clone, Copy)]
enum Infix {
    Assign(Option<Binary>),
    Conditional,
    InstanceOf,
    Binary(Binary),
    /// `&`, `|` and `^`, which are errors.
    Bitwise,
}

impl Infix {
    /// The operator's own level, and that of its right operand.
    fn levels(self) -> (Level, Level) {
        use Binary::*;
        match self {
            Infix::Assign(_) | Infix::Conditional => (Level::Assignment, Level::Assignment),
            Infix::Binary(Or) => (Level::Or, Level::And),
            Infix::Binary(And) | Infix::Bitwise => (Level::And, Level::Equality),
            Infix::Binary(Equal | NotEqual | Same | NotSame) => (Level::Equality, Level::Comparison),
            Infix::Binary(Less | LessOrEqual | Greater | GreaterOrEqual) | Infix::InstanceOf => {
                (Level::Comparison, Level::Other)
            }
            Infix::Binary(Add | Subtract) => (Level::Sum, Level::Product),
            Infix::Binary(Multiply | Divide | Remainder | FloorModulo | TruncatedModulo | Power) => {
                (Level::Product, Level::Prefix)
            }
            Infix::Binary(_) => (Level::Other, Level::Sum),
        }
    }
}

fn binary(input: &mut Input, loosest: Level) -> Outcome<Expr> {
    let start = here(input);
    let mut left = prefixed(input)?;
    while let Some((infix, end)) = infix(here(input)).filter(|(infix, _)| infix.levels().0 >= loosest) {
        let place = here(input);
        let operator_span = place.until(end);
        skip_to(input, end);
        let right_operand = |input: &mut Input| subtree(input, |input| binary(input, infix.levels().1));
        let kind = match infix {
            Infix::Binary(operator) => ExprKind::Binary {
                operator,
                operator_span,
                left: Box::new(left),
                right: Box::new(right_operand(input)?),
            },
            Infix::Assign(operator) => ExprKind::Assign {
                operator,
                operator_span,
                target: Box::new(left),
                value: Box::new(expression(input)?),
            },
            Infix::Conditional => {
                // The `:` after an `instanceof` here is the conditional's, not a case's.
                let case_body = place.context.case_body.take();
                let outer = place.context.conditional.replace(Some(place.index));
                let arms = vec![Arm { condition: left, body: expression(input)? }];
                place.context.conditional.set(outer);
                place.context.case_body.set(case_body);
                input.parse(expect(Colon))?;
                ExprKind::If { arms, otherwise: Some(Box::new(expression(input)?)) }
            }
            Infix::InstanceOf => ExprKind::InstanceOf(Box::new(left), Box::new(operand_type(input)?)),
            Infix::Bitwise => {
                habits::bitwise_operator(place);
                right_operand(input).map(|_| ExprKind::Error)?
            }
        };
        left = finish(input, start, kind);
        lengthen_chain(input);
    }
    Ok(left)
}

/// The operator that starts at `place`, and the place after it.
fn infix(place: Place) -> Option<(Infix, Place)> {
    let binary = Infix::Binary;
    let assign = |operator| Infix::Assign(Some(operator));
    let infix = match place.kind() {
        Less if place.starts_line() && place.starts_generic_call() => return None,
        Less | Greater | DotDot => return Some(angle_operator(place)),
        Identifier => binary(word_operator(place)?),
        Equals => Infix::Assign(None),
        PlusEquals => assign(Binary::Add),
        MinusEquals => assign(Binary::Subtract),
        StarEquals => assign(Binary::Multiply),
        SlashEquals => assign(Binary::Divide),
        PercentEquals => assign(Binary::Remainder),
        Question => Infix::Conditional,
        BarBar => binary(Binary::Or),
        AmpersandAmpersand => binary(Binary::And),
        Ampersand | Bar | Caret if place.next().is(Equals) => return Some((Infix::Bitwise, place.next().next())),
        Ampersand | Bar | Caret => Infix::Bitwise,
        EqualsEquals => binary(Binary::Equal),
        BangEquals => binary(Binary::NotEqual),
        EqualsEqualsEquals => binary(Binary::Same),
        BangEqualsEquals => binary(Binary::NotSame),
        InstanceOf if starts_guard(place) => return None,
        InstanceOf => Infix::InstanceOf,
        Arrow => binary(Binary::MappedTo),
        FatArrow => binary(Binary::With),
        QuestionColon => binary(Binary::Elvis),
        Plus => binary(Binary::Add),
        Minus => binary(Binary::Subtract),
        Star => binary(Binary::Multiply),
        Slash => binary(Binary::Divide),
        Percent => binary(Binary::Remainder),
        StarStar => binary(Binary::Power),
        _ => return None,
    };
    Some((infix, place.next()))
}

/// In `def +=(…)`: the name of the method that defines the operator at `place`, and the `(` after it.
pub(super) fn operator_as_name(place: Place) -> Option<(Name, Place)> {
    let (name, end) = match place.kind() {
        Identifier => return None,
        Bang => (name!("operator_not"), place.next()),
        PlusPlus => (name!("operator_plusPlus"), place.next()),
        MinusMinus => (name!("operator_minusMinus"), place.next()),
        _ => match infix(place)? {
            (Infix::Binary(operator), end) => (operator.method_names().0, end),
            (Infix::Assign(operator), end) => (operator?.assignment_method_names().0, end),
            _ => return None,
        },
    };
    // `=>(A)=>B`, `<(A)=>B>` and `<(A, B)>` are parts of types.
    let is_type =
        end.after_pair(OpenParenthesis).is_some_and(|next| next.is(FatArrow)) || end.after_tuple_type().is_some();
    (end.is(OpenParenthesis) && !is_type).then_some((name, end))
}

/// Whether an `instanceof` starts the next case of a switch.
fn starts_guard(place: Place) -> bool {
    place.context.case_body.get().is_some_and(|cases| place.enclosing().is_some_and(|opener| opener.index == cases))
        && place.next().after_type().is_some_and(|end| match end.kind() {
            Colon | Comma => true,
            Case => place.starts_line() && !end.starts_line(),
            _ => false,
        })
}

/// Joins the tokens of an operator that holds `<` or `>`.
fn angle_operator(first: Place) -> (Infix, Place) {
    let mut kinds = [first.kind(), End, End, End];
    let mut place = first.next();
    for kind in &mut kinds[1..] {
        if !place.touches() {
            break;
        }
        *kind = place.kind();
        place = place.next();
    }
    let (infix, length) = match kinds {
        [Less, Less, Less, _] => (Infix::Binary(Binary::TripleLess), 3),
        [Less, Less, Equals, _] => (Infix::Assign(Some(Binary::ShiftLeft)), 3),
        [Less, Less, ..] => (Infix::Binary(Binary::ShiftLeft), 2),
        [Less, Equals, ..] => (Infix::Binary(Binary::LessOrEqual), 2),
        [Less, FatArrow, ..] => (Infix::Binary(Binary::Spaceship), 2),
        [Less, Greater, ..] => (Infix::Binary(Binary::Diamond), 2),
        [Less, ..] => (Infix::Binary(Binary::Less), 1),
        [Greater, Greater, Greater, Equals] => (Infix::Assign(Some(Binary::UnsignedShiftRight)), 4),
        [Greater, Greater, Greater, _] => (Infix::Binary(Binary::UnsignedShiftRight), 3),
        [Greater, Greater, Equals, _] => (Infix::Assign(Some(Binary::ShiftRight)), 3),
        [Greater, Greater, ..] => (Infix::Binary(Binary::ShiftRight), 2),
        [Greater, Equals, ..] => (Infix::Binary(Binary::GreaterOrEqual), 2),
        [Greater, DotDot, ..] => (Infix::Binary(Binary::DownToExclusive), 2),
        [Greater, ..] => (Infix::Binary(Binary::Greater), 1),
        [_, Less, ..] => (Infix::Binary(Binary::UpToExclusive), 2),
        _ => (Infix::Binary(Binary::UpTo), 1),
    };
    (infix, Place { index: first.index + length, ..first })
}

/// Outside parentheses the word could as well start the next statement.
fn word_operator(place: Place) -> Option<Binary> {
    let operator = match place.text() {
        "or" => Binary::Or,
        "and" => Binary::And,
        "mod" => Binary::FloorModulo,
        "rem" => Binary::TruncatedModulo,
        _ => return None,
    };
    (place.is_in_parentheses() || !place.starts_line() && place.next().starts_operand_of_word()).then_some(operator)
}

fn prefixed(input: &mut Input) -> Outcome<Expr> {
    let start = here(input);
    let (operator, level) = match start.kind() {
        Bang => (UnaryOperator::Not, Level::Prefix),
        Minus if literals::most_negative(start).is_none() => (UnaryOperator::Minus, Level::Prefix),
        Plus => (UnaryOperator::Plus, Level::Prefix),
        Tilde => (UnaryOperator::Complement, Level::Prefix),
        Identifier if start.is_prefix_word("not") => (UnaryOperator::Not, Level::Equality),
        _ => return suffixed(input),
    };
    input.skip();
    let operand = Box::new(nested(input, |input| binary(input, level))?);
    Ok(finish(input, start, ExprKind::Unary { operator, operand }))
}

/// `a++ as T as U`
fn suffixed(input: &mut Input) -> Outcome<Expr> {
    let start = here(input);
    let mut operand = member_chain(input)?;
    if let Some(kind @ (PlusPlus | MinusMinus)) = input.peek() {
        let operator = if kind == PlusPlus { Binary::Add } else { Binary::Subtract };
        let operator_span = here(input).span();
        input.skip();
        operand = finish(input, start, ExprKind::Postfix { operator, operator_span, target: Box::new(operand) });
    }
    while eat(input, As) {
        let cast = ExprKind::Cast(Box::new(operand), Box::new(operand_type(input)?));
        operand = finish(input, start, cast);
        lengthen_chain(input);
    }
    Ok(operand)
}
