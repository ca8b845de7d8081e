//! Finds the parts of a file with syntax errors that can still be checked.
//!
//! A false error is worse than a late one. So what the parser had to guess is cut out of the tree, and stands there as
//! an error, about which the resolver says nothing. Where the outline of the file is in doubt, nothing is reported.

use std::collections::HashSet;

use xbase_common::{Diagnostic, Source, Span};
use xbase_resolve::codes::{UNKNOWN_MEMBER, UNKNOWN_NAME, UNKNOWN_TYPE};
use xbase_syntax::codes::{TOO_DEEP, UNOPENED_BRACKET, UNTERMINATED_COMMENT, UNTERMINATED_STRING};
use xbase_syntax::tree::{Class, Declaration, DeclarationKind, Enum, Expr, ExprKind, File, Record, State};

/// How far the resolver's findings in a file hold.
pub(crate) enum Trust<'a> {
    Whole,
    /// With the words of what was cut out. Any of them may have been meant as the name of a declaration.
    Remainder(HashSet<&'a str>),
    Nothing,
}

impl Trust<'_> {
    /// A warning about the remainder, such as of an unused variable, might not hold for the whole.
    pub(crate) fn admits(&self, diagnostic: &Diagnostic, source: &Source) -> bool {
        match self {
            Trust::Whole => true,
            Trust::Remainder(lost) => {
                let is_unknown = [UNKNOWN_NAME, UNKNOWN_MEMBER, UNKNOWN_TYPE].contains(&diagnostic.code);
                diagnostic.is_error() && !(is_unknown && lost.contains(source.slice(diagnostic.span)))
            }
            Trust::Nothing => false,
        }
    }
}

/// Cuts out each body that has a syntax error, and the script from its first one on.
pub(crate) fn salvage<'a>(tree: &mut File, diagnostics: &[Diagnostic], source: &'a Source) -> Trust<'a> {
    let errors = || diagnostics.iter().filter(|diagnostic| diagnostic.is_error());
    if errors().next().is_none() {
        return Trust::Whole;
    }
    let mut is_sound = !errors().any(|error| upsets_outline(error, source));
    let package = tree.package.iter().flatten().map(|part| part.span);
    let header = package.chain(tree.imports.iter().map(|import| import.span));
    let header_end = header.map(|span| source.line(span.end)).max();
    let (mut lost, mut script_end) = (Vec::new(), None);
    for at in errors().map(|error| error.span.start) {
        let line = source.line(at);
        let later = tree.declarations.partition_point(|declaration| declaration.span.start < at);
        let (before, after) = tree.declarations.split_at_mut(later);
        if let Some(body) = before
            .last_mut()
            .and_then(|declaration| body(declaration, at))
            .filter(|body| body.span.start < at && at <= body.span.end)
        {
            if !matches!(std::mem::replace(&mut body.kind, ExprKind::Error), ExprKind::Error) {
                lost.push(body.span);
            }
        } else {
            is_sound &= header_end.is_none_or(|end| end < line)
                && before.last().is_none_or(|previous| source.line(previous.span.end) < line)
                && after.first().is_none_or(|next| line < source.line(next.span.start));
            script_end.get_or_insert(line);
        }
    }
    if let Some(line) = script_end {
        lost.extend(cut_script(&mut tree.script, line, source));
    }
    let words = |span| source.slice(span).split(|letter: char| !letter.is_alphanumeric() && !"_$".contains(letter));
    if is_sound { Trust::Remainder(lost.into_iter().flat_map(words).collect()) } else { Trust::Nothing }
}

/// After these, it is unknown where one declaration ends and the next starts.
fn upsets_outline(error: &Diagnostic, source: &Source) -> bool {
    [UNTERMINATED_STRING, UNTERMINATED_COMMENT, TOO_DEEP].contains(&error.code)
        || error.code == UNOPENED_BRACKET && source.slice(error.span) == "}"
}

/// The part of a declaration that its signature does not need. Of a type, that of the last member before `at`.
fn body(declaration: &mut Declaration, at: u32) -> Option<&mut Expr> {
    match &mut declaration.kind {
        DeclarationKind::Function(function) | DeclarationKind::Constructor(function) => function.body.as_mut(),
        DeclarationKind::Test(test) => Some(&mut test.body),
        DeclarationKind::Field(field) => field.value.as_mut(),
        DeclarationKind::Class(Class { members, .. })
        | DeclarationKind::Record(Record { members, .. })
        | DeclarationKind::State(State { members, .. })
        | DeclarationKind::Enum(Enum { members, .. }) => body_among(members, at),
        DeclarationKind::Machine(machine) => body_among(&mut machine.members, at),
        DeclarationKind::Reaction(reaction) => reaction.action.as_mut(),
        DeclarationKind::Alias(_) | DeclarationKind::Event(_) => None,
    }
}

fn body_among(members: &mut [Declaration], at: u32) -> Option<&mut Expr> {
    let later = members.partition_point(|member| member.span.start < at);
    body(members[..later].last_mut()?, at)
}

/// Removes the statements that reach `line` or come after it, and gives their places.
fn cut_script(script: &mut Vec<Expr>, line: u32, source: &Source) -> Vec<Span> {
    let intact = script.partition_point(|statement| source.line(statement.span.end) < line);
    let lost: Vec<Span> = script.drain(intact..).map(|statement| statement.span).collect();
    if let Some(&span) = lost.first().filter(|_| intact > 0) {
        script.push(Expr { kind: ExprKind::Error, span });
    }
    lost
}
