//! Methods, constructors and variables that are declared as in Java. Each gets one error.

use std::iter::successors;

use xbase_common::{Diagnostic, Span};

use super::forms::Form;
use super::modifiers::Owner;
use super::place::{Place, here};
use super::recovery::skip_to;
use super::{Input, Outcome, functions, habits};
use crate::TokenKind::*;
use crate::tree::{Declaration, DeclarationKind, File, Modifiers};
use crate::{FOREIGN_DEFS, codes};

const MODIFIERS: [&str; 6] = ["public", "protected", "private", "static", "final", "abstract"];

/// Modifiers are mere names, unless something follows on their line.
fn after_modifiers(start: Place) -> Place {
    let is_modifier = |place: &Place| MODIFIERS.contains(&place.text()) && !place.next().starts_line();
    let places = successors(Some(start), |place| is_modifier(place).then(|| place.next()));
    places.take(MODIFIERS.len()).last().unwrap_or(start)
}

/// Reports and reads a method at the top level, and says whether there is one.
pub(super) fn method(input: &mut Input, file: &mut File) -> Outcome<bool> {
    let start = here(input);
    let rest = after_modifiers(start);
    let has_def = is_foreign_def(rest);
    let signature = if has_def { rest.next() } else { rest };
    let Some(name) = has_def.then_some(signature).or_else(|| method_name(signature)) else { return Ok(false) };
    let keyword = if start.is_word("private") { "private def" } else { "def" };
    let error =
        Diagnostic::new(codes::JAVA_MEMBER, start.until(name.next()), format!("a function starts with `{keyword}`"));
    let before = Span { end: signature.span().start, ..start.span() };
    let error = error.help(format!("write `{keyword} {}`", signature.text_until(name.next())));
    start.report(error.fix(format!("Start with `{keyword}`"), before, format!("{keyword} ")));
    skip_to(input, signature);
    let modifiers = Modifiers::default();
    let kind = DeclarationKind::Function(functions::function(input, &modifiers, Owner::File)?);
    let span = start.until(here(input));
    file.declarations.push(Declaration { documentation: None, annotations: Vec::new(), modifiers, kind, span });
    Ok(true)
}

/// Reports a method without `def` or a constructor with its class's name, from after the modifiers of a member.
pub(super) fn member(start: Place) -> Option<Form> {
    let opener = start.after_pair(Less).unwrap_or(start).after_parameter()?;
    let name = opener.previous().filter(|_| opener.is(OpenParenthesis) && !opener.starts_line())?;
    if opener.after_function_arrow().is_some() {
        return None;
    }
    if name.index == start.index && name.looks_like_type_name() {
        let error = Diagnostic::new(codes::JAVA_MEMBER, name.span(), "a constructor is named `new`");
        start.report(error.help("write `new(…)`").fix("Name it `new`", name.span(), "new"));
        return Some(Form::Constructor);
    }
    let error = Diagnostic::new(codes::JAVA_MEMBER, start.until(opener), "a method starts with `def` or `override`");
    let error = error.help(format!("write `def {}`", start.text_until(opener)));
    start.report(error.fix("Start with `def`", Span { end: start.span().start, ..start.span() }, "def "));
    Some(Form::Function)
}

/// The first word of `fun name(Type a) {`. Without a type in it, that is also a name, a call and a block.
fn is_foreign_def(word: Place) -> bool {
    if !FOREIGN_DEFS.contains(&word.text()) || word.next().starts_line() {
        return false;
    }
    let Some(opener) = word.next().after(Identifier) else { return false };
    opener
        .after_pair(OpenParenthesis)
        .is_some_and(|end| end.is(Colon) || end.is(OpenBrace) && has_typed_parameter(opener))
}

/// Whether these parentheses start with what no argument looks like.
fn has_typed_parameter(opener: Place) -> bool {
    let first = habits::after_final(opener.next()).unwrap_or(opener.next());
    let is_typed_name = first.after_typed_name().is_some_and(|end| matches!(end.kind(), Comma | CloseParenthesis));
    is_typed_name && !first.is_word("not")
        || first.after_type().is_some_and(|end| matches!(end.kind(), Ellipsis | Colon))
}

/// The name in `<T> Type name(…) {`
fn method_name(start: Place) -> Option<Place> {
    let ty = start.after_pair(Less).unwrap_or(start);
    let name = ty.after_type().filter(|name| name.is(Identifier) && !name.starts_line())?;
    let end = name.next().after_pair(OpenParenthesis)?;
    let after_path = ty.after_path().filter(|next| !next.is_spaced_less())?;
    let is_type = ty.is_word("void") || after_path.previous()?.looks_like_type_name();
    let takes_no_arguments = name.next().next().is(CloseParenthesis) || has_typed_parameter(name.next());
    (is_type && (end.is(OpenBrace) && takes_no_arguments || end.is_word("throws"))).then_some(name)
}

/// Reports and skips the modifiers in `static final Type name =`. If there are any, says whether the variable may change.
pub(super) fn skip_modifiers_of_variable(input: &mut Input) -> Option<bool> {
    let start = here(input);
    let ty = Some(after_modifiers(start)).filter(|ty| ty.index > start.index)?;
    let end = ty.after_parameter().filter(|end| end.is(Equals))?;
    let has = |modifier| start.text_until(ty).split_whitespace().any(|word| word == modifier);
    let keyword = if has("final") { "val" } else { "var" };
    let words: Vec<_> =
        ["private", "static"].into_iter().filter(|word| has(word) && has("static")).chain([keyword]).collect();
    let words = words.join(" ");
    let error =
        Diagnostic::new(codes::JAVA_DECLARATION, start.until(end), "a variable is declared with `val` or `var`");
    let error = error.help(format!("write `{words} {}`", ty.text_until(end)));
    start.report(error.fix(format!("Declare it with `{keyword}`"), start.until(ty), words));
    skip_to(input, ty);
    Some(!has("final"))
}
