//! `machine`, with its events, its states and their reactions. Each rule starts on its word.

use chumsky::prelude::*;
use xbase_common::{Diagnostic, Span, name};

use super::forms::Form;
use super::members::class_body;
use super::modifiers::Owner;
use super::operators::expression;
use super::parameters::{ParametersOf, parameters};
use super::place::{Place, here};
use super::recovery::skip_tree;
use super::rules::{enclosed, name, token, when};
use super::{Input, Outcome, functions};
use crate::TokenKind::*;
use crate::codes;
use crate::tree::{self, Enum, EnumConstant, Function, Machine, Reaction, State, Trigger};

impl Place<'_> {
    /// `machine door { }` is also two names and a block.
    pub(super) fn starts_machine(self) -> bool {
        let name = self.next();
        let Some(end) = name.after(Identifier).filter(|_| !name.starts_line()) else { return false };
        let brace = end.after_pair(OpenParenthesis).unwrap_or(end);
        let holds_state =
            || brace.partner().is_some_and(|closer| brace.next().places_until(closer).any(Place::starts_state));
        brace.is(OpenBrace) && (name.looks_like_type_name() || holds_state())
    }

    /// The forms that only a machine and its states have. Elsewhere their words are names.
    pub(super) fn machine_form(self) -> Option<Form> {
        let next = self.next();
        Some(match self.text() {
            "state" if next.is(Identifier) => Form::State,
            "event" if next.is(Identifier) || next.kind().is_keyword() && !next.starts_line() => Form::Event,
            "entry" | "exit" if next.is(OpenBrace) => Form::Reaction,
            "on" if !next.is(Less) && !next.is(Dot) => Form::Reaction,
            "if" if self.is(If) => Form::Reaction,
            _ => return None,
        })
    }

    fn starts_state(self) -> bool {
        self.is_word("state") && self.next().is(Identifier) && !self.next().starts_line()
    }
}

/// `machine Name(parameters) { members }`
pub(super) fn machine(input: &mut Input) -> Outcome<Machine> {
    let name = input.parse(any().ignore_then(custom(name)))?;
    let has_parameters = here(input).is(OpenParenthesis);
    let parameters = if has_parameters { parameters(input, ParametersOf::Machine)?.0 } else { Vec::new() };
    let members = class_body(input, Owner::Machine)?;

    let constant = |name| EnumConstant { documentation: None, annotations: Vec::new(), name, value: None };
    let state_enum = Enum {
        name: tree::Identifier { name: name!("State"), span: Span { end: name.span.start, ..name.span } },
        value_type: None,
        interfaces: Vec::new(),
        constants: tree::chart_of(&members).iter().map(|it| constant(it.state.name)).collect(),
        members: Vec::new(),
    };
    Ok(Machine { name, parameters, members, state_enum })
}

/// `event name(parameters) throws F requires condition`, where all after the name is optional
pub(super) fn event(input: &mut Input) -> Outcome<Box<Function>> {
    input.skip();
    let keyword = here(input);
    if keyword.kind().is_keyword() {
        let (word, escaped) = (keyword.text(), format!("^{}", keyword.text()));
        let error = Diagnostic::new(codes::RESERVED_WORD, keyword.span(), format!("`{word}` is a keyword"));
        let advice = format!("write `{escaped}` to use it as a name");
        keyword.report(error.help(&advice).fix(advice, keyword.span(), escaped));
    }
    let name = if keyword.kind().is_keyword() { skip_name(input) } else { name(input)? };
    let has_parameters = here(input).is(OpenParenthesis);
    let parameters = if has_parameters { parameters(input, ParametersOf::Function)? } else { (Vec::new(), false) };
    let event = functions::after_parameters(input, name, parameters)?;
    if let Some(condition) = event.ensures.first() {
        let error = Diagnostic::new(codes::MALFORMED_MACHINE, condition.span, "an event has no `ensures`");
        here(input).report(error.help("an `assert` in an action undoes the whole event if it fails"));
    }
    Ok(event)
}

fn skip_name(input: &mut Input) -> tree::Identifier {
    let place = here(input);
    input.skip();
    tree::Identifier { name: xbase_common::Name::new(place.text()), span: place.span() }
}

/// `state Name { reactions and states }`
pub(super) fn state(input: &mut Input) -> Outcome<State> {
    let name = input.parse(any().ignore_then(custom(name)))?;
    let members = if here(input).is(OpenBrace) { class_body(input, Owner::State)? } else { Vec::new() };
    Ok(State { name, members })
}

/// `entry { … }`, `exit { … }`, or `on event if (guard) -> Target { action }` with some of its parts
pub(super) fn reaction(input: &mut Input) -> Outcome<Box<Reaction>> {
    let start = here(input);
    let trigger = trigger(input)?;
    let head = if start.is(If) { start.span() } else { start.until(here(input)) };
    refuse_parameters(input);
    let guard = token(If).ignore_then(enclosed(OpenParenthesis, custom(expression)));
    let target = token(Arrow).ignore_then(custom(name));
    let action = when(|place| place.is(OpenBrace)).ignore_then(custom(functions::body));
    let (guard, target, action) = input.parse(group((guard.or_not(), target.or_not(), action.or_not())))?;
    if target.is_none() && action.is_none() {
        let place = here(input);
        place.report_stuck(|| place.expectation("`->` or `{`").help("a transition has a target, an action or both"));
    }
    Ok(Box::new(Reaction { trigger, head, guard, target, action }))
}

fn trigger(input: &mut Input) -> Outcome<Trigger> {
    let word = here(input);
    if word.is(If) {
        return Ok(Trigger::Automatic);
    }
    input.skip();
    Ok(match word.text() {
        "entry" => Trigger::Entry,
        "exit" => Trigger::Exit,
        _ => Trigger::Event(name(input)?),
    })
}

/// `on coin(cents)`
fn refuse_parameters(input: &mut Input) {
    let opener = here(input);
    if opener.is(OpenParenthesis) {
        let span = opener.until(opener.after_tree());
        let error = Diagnostic::new(codes::MALFORMED_MACHINE, span, "a transition names no parameters");
        opener.report(error.help("those of its event are in scope").fix("Remove them", span, ""));
        skip_tree(input);
    }
}
