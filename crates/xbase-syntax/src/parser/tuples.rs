//! Tuples, the patterns that take them apart, and how both are told from other parentheses.

use chumsky::prelude::*;
use xbase_common::{Diagnostic, name};

use super::limits::nested;
use super::operators::expression;
use super::place::{Place, here};
use super::rules::{enclosed, enclosed_list, separated, spanned};
use super::types::parameter;
use super::{Input, Outcome};
use crate::TokenKind::*;
use crate::tree::{self, Arguments, Expr, ExprKind, Parameter};
use crate::{Suspicion, additions, codes};

/// `(a)` or `(a, b)`
pub(super) fn parenthesized(input: &mut Input) -> Outcome<ExprKind> {
    let start = here(input);
    let parts = input.parse(enclosed(OpenParenthesis, separated(custom(expression), Comma)))?;
    Ok(match <[Expr; 1]>::try_from(parts) {
        Ok([inner]) => ExprKind::Parenthesized(Box::new(inner)),
        Err(parts) => {
            refuse_in_xtend(start, here(input), "tuples");
            ExprKind::Tuple(parts)
        }
    })
}

/// A parameter, or a pattern such as `(a, Type b, (c, _))`.
pub(super) fn parameter_or_pattern(input: &mut Input) -> Outcome<Parameter> {
    let start = here(input);
    if start.after_pattern().is_none() {
        return parameter(input);
    }
    let parts = separated(custom(|input| nested(input, parameter_or_pattern)), Comma);
    let (pattern, span) = input.parse(spanned(enclosed_list(OpenParenthesis, parts)))?;
    refuse_in_xtend(start, here(input), "destructuring");
    Ok(Parameter { pattern, ..Parameter::new(None, tree::Identifier { name: name!(""), span }) })
}

/// A tuple that ends a block on a line of its own is the arguments of a name that ends the line before.
pub(super) fn suspect_arguments(name: tree::Identifier, opener: Place, arguments: &Arguments) {
    let is_last = || opener.after_pair(OpenParenthesis).is_some_and(Place::ends_group) && !opener.is_in_parentheses();
    if arguments.listed.len() < 2 || !opener.starts_line() || !is_last() || !opener.context.dialect.additions {
        return;
    }
    let message = format!("`{}` does not take the arguments on the next line", name.name);
    let error = Diagnostic::new(codes::TUPLE_AS_ARGUMENTS, name.span, message)
        .help("if they are a tuple, end this line with `;`")
        .fix("End the line with `;`", opener.gap(), ";");
    let extent = name.span.to(arguments.parentheses.unwrap_or(name.span));
    opener.context.suspicions.borrow_mut().push(Suspicion { word: error.span, error, extent });
}

/// Types and patterns are no expressions, so no later walk would find them.
pub(super) fn refuse_in_xtend(start: Place, end: Place, forms: &'static str) {
    if !start.context.dialect.additions {
        start.report(additions::refusal((start.until(end), forms)));
    }
}

impl<'a> Place<'a> {
    /// After parentheses that stand in place of a name. A name or an arrow would follow those of a type.
    pub(super) fn after_pattern(self) -> Option<Place<'a>> {
        let ends_name = |end: &Place| matches!(end.kind(), Equals | Colon | Comma | Bar) || end.ends_group();
        self.after_pair(OpenParenthesis).filter(ends_name)
    }

    pub(super) fn after_parameter_or_pattern(self) -> Option<Place<'a>> {
        self.after_pattern().or_else(|| self.after_parameter())
    }

    /// After `(A, B)`, or the parentheses of an optional function. It does not enter the parentheses within, so that
    /// all scans together stay linear.
    pub(super) fn after_tuple_type(self) -> Option<Place<'a>> {
        if let Some(end) = self.after_optional_function() {
            return Some(end);
        }
        let end = self.after_pair(OpenParenthesis)?;
        let after_part = |part: Place<'a>| part.after_type_with(|inner| inner.after_pair(OpenParenthesis));
        let mut next = after_part(after_part(self.next())?.after(Comma)?)?;
        while let Some(part) = next.after(Comma) {
            next = after_part(part)?;
        }
        (next.index + 1 == end.index).then_some(end)
    }

    /// After `(A, B) name`, all on one line. After a word, any other parentheses are its arguments.
    pub(super) fn after_tuple_typed_name(self) -> Option<Place<'a>> {
        let name = self.after_tuple_type()?.after_type_suffixes();
        name.after(Identifier).filter(|_| !name.starts_line())
    }
}
