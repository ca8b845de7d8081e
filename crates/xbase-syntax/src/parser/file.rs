//! The top level of a file. None of its words is reserved: each counts only before what it introduces.

use chumsky::prelude::*;
use xbase_common::Diagnostic;

use super::declarations::declaration;
use super::forms::Form;
use super::modifiers::Owner;
use super::place::{Place, here};
use super::rules::{path, spanned, token, when, word};
use super::statements::next_statement;
use super::{Input, Outcome, Rule, java_members};
use crate::TokenKind::*;
use crate::codes;
use crate::tree::{File, Import, ImportKind};

pub(super) fn file(input: &mut Input) -> Outcome<File> {
    let mut file = File::default();
    while input.peek().is_some() {
        match item_at(here(input)) {
            Some(item) => add_item(input, item, &mut file)?,
            None if java_members::method(input, &mut file)? => {}
            None => file.script.extend(next_statement(input)?),
        }
    }
    file.suspicions = here(input).context.suspicions.take();
    Ok(file)
}

/// What only the top level may hold.
#[derive(Clone, Copy)]
pub(super) enum Item {
    Package,
    Import,
    Declaration,
}

pub(super) fn item_at(place: Place) -> Option<Item> {
    let names_path = || place.next().is(Identifier) && !place.next().starts_line();
    match place.text() {
        "package" if names_path() && !is_visibility(place) => Some(Item::Package),
        "import" if names_path() => Some(Item::Import),
        _ => place.starts_declaration().then_some(Item::Declaration),
    }
}

/// As the first word of a file, `package` may be followed by any name, as in `package annotation`.
fn is_visibility(package: Place) -> bool {
    let keyword = package.after_modifiers();
    let starts_class = || matches!(keyword.form(), Some(Form::Class(_))) && keyword.next().looks_like_type_name();
    let is_on_one_line = || package.next().places_until(keyword.next().next()).all(|word| !word.starts_line());
    package.starts_declaration() && (package.index > 0 || starts_class() && is_on_one_line())
}

pub(super) fn add_item(input: &mut Input, item: Item, file: &mut File) -> Outcome<()> {
    let start = here(input);
    // A line with a stray character, such as `# a comment`, was hardly meant as code.
    let is_earlier_stray =
        |error: &Diagnostic| error.code == codes::STRAY_CHARACTER && error.span.start < start.span().start;
    let has_script = || !file.script.is_empty() && !start.context.diagnostics.borrow().iter().any(is_earlier_stray);
    let has_code = || !file.declarations.is_empty() || has_script();
    let misplaced = |message| start.report(Diagnostic::new(codes::MISPLACED_DECLARATION, start.span(), message));
    match item {
        Item::Package => {
            if has_code() || file.package.is_some() || !file.imports.is_empty() {
                misplaced("`package` must come first in a file");
            }
            file.package = Some(input.parse(any().ignore_then(custom(path)))?);
        }
        Item::Import => {
            if has_code() {
                misplaced("imports must come before declarations and expressions");
            }
            file.imports.push(input.parse(import())?);
        }
        Item::Declaration => file.declarations.extend(declaration(input, Owner::File)?),
    }
    Ok(())
}

fn import<'a>() -> impl Rule<'a, Import> {
    let modifier = |text| when(|place| !place.next().is(Dot)).ignore_then(word(text));
    let kind = modifier("static").ignore_then(modifier("extension").or_not()).or_not().map(|words| match words {
        None => ImportKind::Type,
        Some(None) => ImportKind::Static,
        Some(Some(())) => ImportKind::Extension,
    });
    let wildcard = one_of([Dot, ColonColon]).then(token(Star)).or_not().map(|star| star.is_some());
    spanned(any().ignore_then(group((kind, custom(path), wildcard)))).map(|((kind, path, wildcard), span)| Import {
        kind,
        path,
        wildcard,
        span,
    })
}
