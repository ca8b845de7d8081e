//! The parameters of a function, those of a machine or a test, and the components of a record.

use chumsky::prelude::*;
use xbase_common::{Diagnostic, Span};

use super::annotations::annotations;
use super::place::{Place, here};
use super::rules::{enclosed_list, expect, items, name, spanned, token};
use super::types::required_type;
use super::{Input, Outcome, trailing_types};
use crate::TokenKind::*;
use crate::codes;
use crate::tree::{Modifier, Parameter};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum ParametersOf {
    Function,
    Record,
    Machine,
    Test,
}

/// The parameters, and whether the last is written `Type... name`.
pub(super) fn parameters(input: &mut Input, owner: ParametersOf) -> Outcome<(Vec<Parameter>, bool)> {
    if input.peek() != Some(OpenParenthesis) {
        return input.parse(expect(OpenParenthesis).to((Vec::new(), false)));
    }
    if let Some(parameters) = trailing_types::signature(input)? {
        return Ok((parameters, false));
    }
    let written = input.parse(enclosed_list(OpenParenthesis, items(custom(|input| parameter(input, owner)))))?;
    let varargs = owner == ParametersOf::Function && written.last().is_some_and(|(_, ellipsis)| ellipsis.is_some());
    for span in written[..written.len() - usize::from(varargs)].iter().filter_map(|(_, ellipsis)| *ellipsis) {
        let message = "only the last parameter of a function can take any number of arguments";
        here(input).report(Diagnostic::new(codes::MISPLACED_VARARGS, span, message));
    }
    Ok((written.into_iter().map(|(parameter, _)| parameter).collect(), varargs))
}

/// `@A extension final Type... name`, and the place of its `...`
fn parameter(input: &mut Input, owner: ParametersOf) -> Outcome<(Parameter, Option<Span>)> {
    let (mut all_annotations, mut extension) = (annotations(input)?, false);
    while let Some(modifier) = modifier(here(input)) {
        let word = here(input);
        if modifier == Modifier::Extension && owner == ParametersOf::Record {
            word.report(word.misused_modifier("a record's component cannot be `extension`"));
        }
        if modifier == Modifier::Extension && owner == ParametersOf::Machine {
            word.report(word.misused_modifier("a machine's parameter cannot be `extension`"));
        }
        extension |= modifier == Modifier::Extension;
        input.skip();
        all_annotations.extend(annotations(input)?);
    }
    let ellipsis = spanned(token(Ellipsis)).map(|((), span)| span).or_not();
    let (ty, ellipsis, name) = input.parse(group((required_type("String"), ellipsis, custom(name))))?;
    Ok((Parameter { annotations: all_annotations, extension, ..Parameter::new(Some(ty), name) }, ellipsis))
}

/// Right before the name, such a word is the type.
fn modifier(word: Place) -> Option<Modifier> {
    let modifier = word.modifier().filter(|modifier| matches!(modifier, Modifier::Extension | Modifier::Final))?;
    let next = word.next();
    let is_type = next.is(Less) || next.after(Identifier).is_some_and(|end| end.is(Comma) || end.ends_group());
    (!is_type).then_some(modifier)
}
