//! The top level of a file. None of its words is reserved: each counts only before what it introduces.

use chumsky::prelude::*;
use xbase_common::Diagnostic;

use super::place::{Place, here};
use super::rules::{path, spanned, token, when, word};
use super::statements::{next_statement, variable};
use super::{Input, Outcome, Rule, declarations, java_members};
use crate::TokenKind::*;
use crate::codes;
use crate::tree::{Declaration, DeclarationKind, File, Import, ImportKind};

pub(super) fn file(input: &mut Input) -> Outcome<File> {
    let mut file = File::default();
    while input.peek().is_some() {
        match item_at(here(input)) {
            Some(item) => add_item(input, item, &mut file)?,
            None if java_members::class_or_method(input, &mut file)? => {}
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
    Declaration(fn(&mut Input) -> Outcome<DeclarationKind>),
}

pub(super) fn item_at(place: Place) -> Option<Item> {
    let next = place.after(Identifier)?;
    if !matches!(next.kind(), Identifier | Val | Var | Text | Less | OpenParenthesis | FatArrow) || next.starts_line() {
        return None;
    }
    match place.text() {
        "package" if next.is(Identifier) => Some(Item::Package),
        "import" if next.is(Identifier) => Some(Item::Import),
        "private" => declaration_at(next),
        _ => declaration_at(place),
    }
}

fn declaration_at(place: Place) -> Option<Item> {
    let next = place.next();
    let after_name = next.after(Identifier).map(Place::kind);
    let starts_signature = || {
        let has_type_first = || next.after_pair(Less).unwrap_or(next).after_typed_name().is_some();
        next.is(Identifier) || next.after_pair(Less).is_some_and(|name| name.is(Identifier)) || has_type_first()
    };
    Some(Item::Declaration(match place.text() {
        "def" if starts_signature() => declarations::function,
        "static" if matches!(next.kind(), Val | Var) => field,
        "record" if matches!(after_name, Some(OpenParenthesis | Less)) => declarations::record,
        "enum" if matches!(after_name, Some(OpenBrace | Less)) => declarations::enumeration,
        "type" if after_name == Some(Equals) => declarations::alias,
        "type" if has_type_parameters(next) => declarations::alias,
        "test" if next.is(Text) && next.next().is(OpenBrace) => declarations::test,
        _ => return None,
    }))
}

/// `Name<T> =`. Where the `=` touches, that is two comparisons.
fn has_type_parameters(name: Place) -> bool {
    name.after(Identifier).and_then(|angle| angle.after_pair(Less)).is_some_and(|end| end.is(Equals) && !end.touches())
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
        Item::Declaration(rule) => {
            let ((private, kind), span) = input.parse(spanned(word("private").or_not().then(custom(rule))))?;
            file.declarations.push(Declaration { kind, private: private.is_some(), span });
        }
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

fn field(input: &mut Input) -> Outcome<DeclarationKind> {
    input.parse(word("static").ignore_then(custom(variable)).map(DeclarationKind::Field))
}
