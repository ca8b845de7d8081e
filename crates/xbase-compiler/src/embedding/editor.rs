//! Completion and hover at an offset in a document, whose code may be broken anywhere.
//!
//! Only the shared declarations and the body at the offset are looked at, with all of the parser's guesses.

use std::collections::HashSet;
use std::ops::Range;

use xbase_common::{Source, Span};
use xbase_ide::SymbolKind;
use xbase_syntax::{Parsed, tree};

use super::lowering::Result;
use super::parts::{assemble, parse_body, parse_shared};
use super::splicing::Spliced;
use super::{Host, Layout, names};
use crate::Compiler;
use crate::analysis::{self, Document, PLACEHOLDER};
use crate::guard::guarded;

/// A name that could stand at an offset.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Proposal {
    /// The text to put in. That of a class which is not imported has its package.
    pub name: String,
    /// What it names.
    pub kind: ProposalKind,
    /// As a declaration would say it: `val int limit`, `char String.charAt(int)`. It tells overloads apart.
    pub detail: String,
    /// The bytes that it replaces: the whole name around the offset, which may be empty.
    pub range: Range<usize>,
}

/// What a [`Proposal`] names.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ProposalKind {
    /// Also a parameter, a shared variable or a name of the host's.
    Variable,
    /// Also a constant of an enum.
    Field,
    /// A getter, without its `get` or `is`.
    Property,
    /// Also a function or an extension.
    Method,
    /// A class, an interface, an enum or a type parameter.
    Type,
    /// One part of a package's name.
    Package,
}

/// What a name, an operator or a replaced range means.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Hover {
    /// As [`Proposal::detail`]. For a replaced range, the host's expression.
    pub detail: String,
    /// The bytes that it describes.
    pub range: Range<usize>,
}

pub(crate) fn complete(
    compiler: &Compiler,
    source: &Source,
    layout: &Layout,
    host: &Host,
    offset: usize,
) -> Result<Vec<Proposal>> {
    let Some((part, offset)) = part_at(source, layout, offset)? else { return Ok(Vec::new()) };
    let propose = || {
        if Spliced::new(source, layout).replacement_at(offset).is_some() {
            return Ok(Vec::new());
        }
        let word = word_at(source, part, offset);
        let typed = source.slice(Span { end: offset, ..word }).trim_start_matches('^');
        // The host's types have their place at the start of the part, and must not be taken for what is being typed.
        let margin = if offset == part.start { " " } else { "" };
        let (before, after) = source.text().split_at(offset as usize);
        let edited = Source::new(source.path(), [before, margin, PLACEHOLDER, after].concat());
        let layout = layout.with_insertion(part, offset, (margin.len() + PLACEHOLDER.len()) as u32);
        let text = Spliced::new(&edited, &layout);
        let (file, mut lowered) = excerpt(&text, &layout, host, offset)?;
        if !follows_receiver(source.slice(Span { end: word.start, ..part })) {
            names::add_listed(&mut lowered.names, typed, host);
        }
        let cursor = xbase_ide::cursor(0, text.locate_offset(offset + margin.len() as u32));
        let found = analysis::observe_cursor(compiler, &[&document(&text, file)], cursor, Some(lowered))?;
        let fitting = found.proposals.into_iter().filter(|it| !it.name.contains(PLACEHOLDER) && starts_like(it, typed));
        // A function is also found as an extension of `it`.
        let mut seen = HashSet::new();
        let distinct = fitting.filter(|it| seen.insert((it.name.clone(), it.description.clone())));
        Ok(distinct.map(|found| proposal(found, word)).collect())
    };
    guarded("completing this code", propose, Span::default).flatten()
}

pub(crate) fn hover(
    compiler: &Compiler,
    source: &Source,
    layout: &Layout,
    host: &Host,
    offset: usize,
) -> Result<Option<Hover>> {
    let Some((_, offset)) = part_at(source, layout, offset)? else { return Ok(None) };
    let describe = || {
        let text = Spliced::new(source, layout);
        if let Some((range, expression)) = text.replacement_at(offset) {
            return Ok(Some(Hover { detail: expression.to_owned(), range: range.range() }));
        }
        let (file, lowered) = excerpt(&text, layout, host, offset)?;
        let place = text.locate_offset(offset);
        let meanings = analysis::meanings_for(compiler, &[&document(&text, file)], &[0], Some(lowered))?;
        let here = meanings.into_iter().flat_map(|it| it.occurrences).filter(|it| it.span.touches(place));
        // Between two tokens, the offset is the second's.
        let best = here.min_by_key(|it| it.span.end == place);
        Ok(best.map(|it| Hover { detail: it.description, range: text.original(it.span).range() }))
    };
    guarded("describing this code", describe, Span::default).flatten()
}

/// Absent outside the code. Where two parts touch, the offset is the second's.
fn part_at(source: &Source, layout: &Layout, offset: usize) -> Result<Option<(Span, u32)>> {
    layout.validate(source.text())?;
    let offset = source.text().is_char_boundary(offset).then_some(offset as u32);
    Ok(offset.and_then(|offset| Some((layout.part_at(offset)?, offset))))
}

/// The shared declarations, with the body at the offset if there is one.
fn excerpt(text: &Spliced, layout: &Layout, host: &Host, offset: u32) -> Result<(tree::File, xbase_resolve::Host)> {
    let shared = tree::File { package: None, ..parse_shared(text, layout, host).file };
    let part = layout.part_at(offset);
    let body = layout.bodies.iter().find(|body| Some(body.span) == part).map(|body| parse_body(text, body, host));
    assemble(text, &shared, body.iter(), host)
}

fn document(text: &Spliced, file: tree::File) -> Document {
    let source = Source::new(text.source.path(), text.source.text());
    Document { source, parsed: Parsed { file, diagnostics: Vec::new() } }
}

fn word_at(source: &Source, part: Span, offset: u32) -> Span {
    let is_letter = |letter: char| letter.is_alphanumeric() || "_$".contains(letter);
    let before = source.slice(Span { end: offset, ..part }).trim_end_matches(is_letter);
    let after = source.slice(Span { start: offset, ..part }).trim_start_matches(is_letter);
    Span { start: part.start + before.len() as u32, end: part.end - after.len() as u32 }
}

fn follows_receiver(before: &str) -> bool {
    before.ends_with("::") || before.ends_with('.') && !before.ends_with("..")
}

fn starts_like(proposal: &xbase_ide::Proposal, typed: &str) -> bool {
    let simple_name = proposal.name.rsplit('.').next().unwrap_or_default();
    simple_name.to_lowercase().starts_with(&typed.to_lowercase())
}

fn proposal(found: xbase_ide::Proposal, word: Span) -> Proposal {
    let kind = match found.kind {
        SymbolKind::Val | SymbolKind::Var | SymbolKind::Parameter => ProposalKind::Variable,
        SymbolKind::EnumConstant | SymbolKind::Field => ProposalKind::Field,
        SymbolKind::Property => ProposalKind::Property,
        SymbolKind::Method | SymbolKind::Extension | SymbolKind::Function => ProposalKind::Method,
        SymbolKind::Package => ProposalKind::Package,
        SymbolKind::Constructor
        | SymbolKind::TypeParameter
        | SymbolKind::Class
        | SymbolKind::Interface
        | SymbolKind::Enum => ProposalKind::Type,
    };
    Proposal { name: found.imported.unwrap_or(found.name), kind, detail: found.description, range: word.range() }
}
