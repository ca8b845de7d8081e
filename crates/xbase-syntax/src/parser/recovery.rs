//! Reports syntax errors, one for each mistake, and finds the place to go on from.

use std::iter::successors;

use chumsky::error::EmptyErr;
use xbase_common::{Diagnostic, Span};

use super::place::{Place, here};
use super::{Input, Outcome, habits};
use crate::TokenKind::{self, *};
use crate::codes;

impl Place<'_> {
    /// Reports a mistake that leaves no doubt about how to go on.
    pub(super) fn report(self, diagnostic: Diagnostic) {
        self.context.diagnostics.borrow_mut().push(diagnostic);
    }

    /// Reports that the parser is stuck here, unless it has passed no landmark since the last such error.
    #[cold]
    pub(super) fn report_stuck(self, diagnostic: impl FnOnce() -> Diagnostic) {
        if self.index < self.context.recovered_at.get() {
            return;
        }
        if !self.is(Invalid) && !self.follows(Invalid) {
            self.report(diagnostic());
        }
        let mut place = self;
        while !place.is_landmark() {
            place = place.next();
        }
        place.silence();
    }

    /// Whether the parser finds its way again after this token, whatever came before.
    fn is_landmark(self) -> bool {
        matches!(self.kind(), Semicolon | Comma | OpenBrace | Val | Var | Case | Default)
            || self.ends_group()
            || self.starts_line()
    }

    /// Reports that `what` should stand here.
    pub(super) fn expected(self, what: &str) {
        self.report_stuck(|| self.expectation(what));
    }

    pub(super) fn expectation(self, what: &str) -> Diagnostic {
        let message = format!("expected {what}, found {}", self.description());
        let mut error = Diagnostic::new(codes::UNEXPECTED_TOKEN, self.blame(), message);
        error.help = habits::advice(self).map(str::to_owned);
        match self.enclosing() {
            Some(opener) if opener.partner().is_none() && self.ends_group() => label_unclosed(error, opener),
            _ => error,
        }
    }

    /// No syntax error up to this token is news.
    fn silence(self) {
        self.context.recovered_at.set(self.context.recovered_at.get().max(self.index + 1));
    }

    /// What is missing at the end of a line is shown there, not on the next line.
    fn blame(self) -> Span {
        if self.index > 0 && (self.is(End) || self.starts_line()) { self.gap() } else { self.span() }
    }

    fn description(self) -> String {
        match self.kind() {
            End => "the end of the text".into(),
            _ if self.starts_template() => "a template".into(),
            Text | TextStart => "a string".into(),
            TextMiddle | TextEnd if self.text().starts_with('»') => "`»`".into(),
            TextMiddle | TextEnd => "`}`".into(),
            _ => format!("`{}`", self.text()),
        }
    }
}

pub(super) fn quoted(kind: TokenKind) -> String {
    format!("`{}`", kind.spelling().unwrap_or("}"))
}

/// Moves to the bracket that closes `opener`, and says whether there is one. A `,` could go on with a `list`.
pub(super) fn reach_closer(input: &mut Input, opener: Place, list: bool) -> bool {
    let place = here(input);
    match opener.partner() {
        Some(closer) if closer.index == place.index => true,
        Some(closer) if !place.follows_unclosed_member() => {
            report_leftover(place, opener, list);
            skip_to(input, closer);
            here(input).index == closer.index
        }
        _ => {
            place.report_stuck(|| {
                let message = format!("expected {}, found {}", continuation(opener, list), place.description());
                label_unclosed(Diagnostic::new(codes::UNCLOSED_BRACKET, place.blame(), message), opener)
            });
            skip_stray_closer(input);
            false
        }
    }
}

/// Where something is left over after an item of a list, skips it and the next comma. It fails if no comma comes.
pub(super) fn resume_list(input: &mut Input) -> Outcome<()> {
    let place = here(input);
    let is_stop = |next: &Place| next.ends_group() || matches!(next.kind(), Comma | Semicolon | For);
    if !is_stop(&place)
        && let Some(opener) = place.enclosing().filter(|opener| opener.partner().is_some())
        && let Some(comma) = successors(Some(place), |next| Some(next.after_tree())).find(is_stop)
        && comma.is(Comma)
    {
        report_leftover(place, opener, true);
        skip_to(input, comma.next());
        return Ok(());
    }
    Err(EmptyErr::default())
}

fn report_leftover(place: Place, opener: Place, list: bool) {
    place.report_stuck(|| habits::cast(place).unwrap_or_else(|| place.expectation(&continuation(opener, list))));
}

fn continuation(opener: Place, list: bool) -> String {
    if opener.text().ends_with('«') {
        return "`»`".into();
    }
    let closer = quoted(opener.kind().closer().unwrap_or(End));
    if list { format!("`,` or {closer}") } else { closer }
}

fn label_unclosed(error: Diagnostic, opener: Place) -> Diagnostic {
    match opener.kind().spelling() {
        Some(bracket) => error.label(opener.span(), format!("this `{bracket}` is never closed")),
        None if opener.text().ends_with('«') => {
            let guillemet = Span { start: opener.span().end - '«'.len_utf8() as u32, ..opener.span() };
            error.label(guillemet, "this `«` is never closed")
        }
        None => {
            let brace = Span { start: opener.span().end - 1, ..opener.span() };
            error.label(brace, "this interpolation is never closed")
        }
    }
}

pub(super) fn skip_to(input: &mut Input, target: Place) {
    (here(input).index..target.index).for_each(|_| input.skip());
}

/// A stray closer right after an error was meant for the construct that has it.
pub(super) fn skip_stray_closer(input: &mut Input) {
    let place = here(input);
    if place.kind().is_closer() && !place.ends_group() {
        skip_tree(input);
    }
}

/// Skips a token, or all of a pair of brackets, as a part of the last mistake.
pub(super) fn skip_tree(input: &mut Input) {
    let end = here(input).after_tree();
    skip_to(input, end);
    end.silence();
}

/// Reports and skips a token that cannot start a statement.
pub(super) fn skip_unexpected(input: &mut Input) {
    let place = here(input);
    if place.is(Comma)
        && let Some(closer) = place.enclosing().and_then(Place::partner)
    {
        let help = if closer.is(CloseBracket) {
            "a list is written `#[a, b]`, and a closure with parameters `[a, b | … ]`"
        } else {
            "a list or an array is written `#[a, b]`, and a set `#{a, b}`"
        };
        place.report_stuck(|| place.expectation(&quoted(closer.kind())).help(help));
        return skip_to(input, closer);
    }
    place.report_stuck(|| {
        if place.kind().is_closer() {
            let message = format!("this {} closes nothing", place.description());
            return Diagnostic::new(codes::UNOPENED_BRACKET, place.span(), message);
        }
        let mut error = place.expectation("an expression");
        error.span = place.span();
        match place.kind() {
            Else if place.follows(Semicolon) => error.help("remove the `;` before `else`"),
            At => error.help("an annotation stands before a type, a member, a function or a function's parameter"),
            _ => error,
        }
    });
    skip_tree(input);
    skip_to(input, place.after_annotations());
}
