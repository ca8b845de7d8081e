//! Classes, methods and variables that are declared with Java's modifiers. Each gets one error.

use std::iter::successors;

use xbase_common::{Diagnostic, Span};

use super::place::{Place, here};
use super::recovery::{skip_to, skip_tree};
use super::{Input, Outcome, declarations, habits};
use crate::TokenKind::*;
use crate::tree::{Declaration, File};
use crate::{FOREIGN_DEFS, codes};

const MODIFIERS: [&str; 6] = ["public", "protected", "private", "static", "final", "abstract"];

/// Modifiers are mere names, unless something follows on their line.
fn after_modifiers(start: Place) -> Place {
    let is_modifier = |place: &Place| MODIFIERS.contains(&place.text()) && !place.next().starts_line();
    let places = successors(Some(start), |place| is_modifier(place).then(|| place.next()));
    places.take(MODIFIERS.len()).last().unwrap_or(start)
}

/// Reports and reads a class or a method at the top level, and says whether there is one.
pub(super) fn class_or_method(input: &mut Input, file: &mut File) -> Outcome<bool> {
    let start = here(input);
    let rest = after_modifiers(start);
    if let Some(body) = class_body(rest) {
        let message = format!("Xbase has no `{}` declarations", rest.text());
        let help = "the file is the class: write its methods with `def` and the body of `main` at the top level, \
                    and a class of data as a `record`";
        start.report(Diagnostic::new(codes::JAVA_MEMBER, start.until(rest.next()), message).help(help));
        skip_to(input, body);
        skip_tree(input);
        return Ok(true);
    }
    let has_def = rest.index > start.index && rest.is_word("def") && rest.next().is(Identifier) || is_foreign_def(rest);
    let signature = if has_def { after_modifiers(rest.next()) } else { rest };
    let Some(name) = has_def.then_some(signature).or_else(|| method_name(signature)) else { return Ok(false) };
    let keyword = if start.is_word("private") { "private def" } else { "def" };
    let error =
        Diagnostic::new(codes::JAVA_MEMBER, start.until(name.next()), format!("a function starts with `{keyword}`"));
    let before = Span { end: signature.span().start, ..start.span() };
    let error = error.help(format!("write `{keyword} {}`", signature.text_until(name.next())));
    start.report(error.fix(format!("Start with `{keyword}`"), before, format!("{keyword} ")));
    skip_to(input, signature);
    let kind = declarations::function_after_keyword(input)?;
    file.declarations.push(Declaration { kind, private: false, span: start.until(here(input)) });
    Ok(true)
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

/// The `{` of `class Name … {`
fn class_body(word: Place) -> Option<Place> {
    let name = word.after(Identifier).filter(|_| matches!(word.text(), "class" | "interface"))?;
    let mut end = name.after_type().filter(|_| name.looks_like_type_name() && !name.starts_line())?;
    while matches!(end.kind(), Extends | Comma) || end.is_word("implements") {
        end = end.next().after_type()?;
    }
    end.after_pair(OpenBrace).map(|_| end)
}

/// The name in `<T> Type name(…) {`
fn method_name(start: Place) -> Option<Place> {
    let ty = start.after_pair(Less).unwrap_or(start);
    let name = ty.after_type().filter(|name| name.is(Identifier) && !name.starts_line())?;
    let end = name.next().after_pair(OpenParenthesis)?;
    let is_type = ty.is_word("void") || ty.after_path()?.previous()?.looks_like_type_name();
    let takes_no_arguments = name.next().next().is(CloseParenthesis) || has_typed_parameter(name.next());
    (is_type && (end.is(OpenBrace) && takes_no_arguments || end.is_word("throws"))).then_some(name)
}

/// Reports and skips the modifiers in `def static f()`. Before its parameters, such a word is the function's name.
pub(super) fn skip_modifiers_after_def(input: &mut Input) {
    let start = here(input);
    let mut end = after_modifiers(start);
    if end.index > start.index && end.is(OpenParenthesis) && end.after_function_arrow().is_none() {
        end = end.previous().unwrap_or(start);
    }
    if end.index > start.index && matches!(end.kind(), Identifier | Less | OpenParenthesis) {
        let error = Diagnostic::new(codes::JAVA_MEMBER, start.until(end), "no modifier follows `def`");
        let error = error.help("a function is always static, and public unless it starts with `private def`");
        start.report(error.fix("Remove the modifiers", Span { end: end.span().start, ..start.span() }, ""));
        skip_to(input, end);
    }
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
