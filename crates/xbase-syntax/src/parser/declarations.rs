//! A declaration of any kind, at the top level or in a type: its annotations and modifiers, and then its form.

use chumsky::prelude::*;
use xbase_common::{Diagnostic, JavaString, Span};

use super::annotations::annotations;
use super::forms::Form;
use super::modifiers::{self, Owner};
use super::parameters::{ParametersOf, parameters};
use super::place::{Place, here};
use super::rules::{expect, name, spanned, token};
use super::types::{ty, type_parameters};
use super::{Input, Outcome, classes, fields, functions, java_members, literals, machines};
use crate::TokenKind::*;
use crate::codes;
use crate::tree::{
    Alias, Annotation, Declaration, DeclarationKind, ExprKind, Literal, Modifier, Modifiers, Tag, Test, TypeKind,
};

/// All that precedes the type or the name of a function or a field, or the keyword of another form.
#[derive(Default)]
pub(super) struct Head<'a> {
    annotations: Vec<Annotation>,
    pub(super) modifiers: Modifiers,
    /// `def`, `val` or `var`. Modifiers stand on either side of it.
    pub(super) keyword: Option<Place<'a>>,
}

impl Head<'_> {
    fn starts_function(&self) -> bool {
        self.keyword.map_or(self.modifiers.has(Modifier::Override), |keyword| keyword.is_word("def"))
    }
}

/// Gives nothing for one that `owner` cannot have.
pub(super) fn declaration(input: &mut Input, owner: Owner) -> Outcome<Option<Declaration>> {
    let start = here(input);
    let head = head(input, owner)?;
    let place = here(input);
    let Some(form) = form(&head, place, owner) else {
        place.expected(owner.expected_member());
        return Ok(None);
    };
    let kind = match form {
        Form::Function => DeclarationKind::Function(functions::function(input, &head.modifiers, owner)?),
        Form::Constructor => DeclarationKind::Constructor(functions::constructor(input)?),
        Form::Field => DeclarationKind::Field(fields::field(input, &head, owner)?),
        Form::Class(kind) => DeclarationKind::Class(classes::class(input, kind)?),
        Form::Record => DeclarationKind::Record(classes::record(input, owner)?),
        Form::Enum => DeclarationKind::Enum(classes::enumeration(input)?),
        Form::Alias => DeclarationKind::Alias(alias(input)?),
        Form::Test => DeclarationKind::Test(test(input)?),
        Form::Machine => DeclarationKind::Machine(Box::new(machines::machine(input)?)),
        Form::Event => DeclarationKind::Event(machines::event(input)?),
        Form::State => DeclarationKind::State(machines::state(input)?),
        Form::Reaction => DeclarationKind::Reaction(machines::reaction(input)?),
    };
    let Head { annotations, modifiers, keyword } = head;
    let span = start.until(here(input));
    let mut declaration = Declaration { documentation: start.documentation(), annotations, modifiers, kind, span };
    Ok(modifiers::check(&mut declaration, form, owner, keyword.unwrap_or(place)).then_some(declaration))
}

fn head<'a>(input: &mut Input<'a, '_>, owner: Owner) -> Outcome<Head<'a>> {
    let mut head = Head::default();
    loop {
        head.annotations.extend(annotations(input)?);
        let place = here(input);
        if let Some(modifier) = place.modifier().filter(|&modifier| !is_type_or_name(place, modifier, &head, owner)) {
            modifiers::add(&mut head.modifiers, modifier, place);
        } else if let Some(modifier) = place.purity_modifier().filter(|_| head.starts_function()) {
            modifiers::add(&mut head.modifiers, modifier, place);
        } else if head.keyword.is_none() && (matches!(place.kind(), Val | Var) || place.is_word("def")) {
            head.keyword = Some(place);
        } else {
            return Ok(head);
        }
        input.skip();
    }
}

/// After `def`, `val` or `var`, a word may be what the declaration is about.
fn is_type_or_name(word: Place, modifier: Modifier, head: &Head, owner: Owner) -> bool {
    let Some(keyword) = head.keyword else { return false };
    if !keyword.is_word("def") {
        return !word.modifies_variable();
    }
    match modifier {
        Modifier::Dispatch | Modifier::Cached => functions::has_mode(&head.modifiers),
        _ => owner == Owner::File && word.names_a_type(),
    }
}

fn form(head: &Head, place: Place, owner: Owner) -> Option<Form> {
    match head.keyword {
        Some(keyword) if !keyword.is_word("def") => Some(Form::Field),
        Some(_) => Some(Form::Function),
        None if head.modifiers.has(Modifier::Override) => Some(Form::Function),
        None if owner.is_of_machine() && place.machine_form().is_some() => place.machine_form(),
        // There it could only be a mistake.
        None if owner == Owner::State => place.form(),
        None => {
            let bare_field = || (owner != Owner::File && place.after_type().is_some()).then_some(Form::Field);
            place.form().or_else(|| java_members::member(place)).or_else(bare_field)
        }
    }
}

impl Place<'_> {
    /// The last comment before this token, if it starts with `/**`.
    pub(super) fn documentation(self) -> Option<Span> {
        let comments = self.context.comments;
        let last = *comments[..comments.partition_point(|comment| comment.start < self.span().start)].last()?;
        let text = &self.context.text[last.range()];
        (last.start >= self.gap().end && text.starts_with("/**") && text != "/**/").then_some(last)
    }
}

/// `type Name = Base where condition`, or with `extends` or `super` for the `=`
fn alias(input: &mut Input) -> Outcome<Alias> {
    let name = input.parse(any().ignore_then(custom(name)))?;
    let (parameters, span) = input.parse(spanned(custom(type_parameters)))?;
    let tag =
        choice((token(Extends).to(Some(Tag::Extends)), token(Super).to(Some(Tag::Super)), expect(Equals).to(None)));
    let (tag, mut base, condition) = input.parse(group((tag, custom(ty), classes::constraint())))?;
    if !parameters.is_empty() {
        let error = Diagnostic::new(codes::UNEXPECTED_TOKEN, span, "a `type` takes no type parameters");
        let help = "name each use by itself, as in `type Names = List<String>`, or write a `record`";
        here(input).report(error.help(help));
        base.kind = TypeKind::Error;
    }
    Ok(Alias { name, tag, base, condition })
}

/// `test 'name' (parameters) { … }`, where the parameters are optional
fn test(input: &mut Input) -> Outcome<Test> {
    let name = spanned(custom(literals::string));
    let (name, name_span) = input.parse(any().ignore_then(name))?;
    let has_parameters = input.peek() == Some(OpenParenthesis);
    let parameters = if has_parameters { parameters(input, ParametersOf::Test)?.0 } else { Vec::new() };
    let body = input.parse(custom(functions::body))?;
    let name = if let ExprKind::Literal(Literal::String(name)) = name { name } else { JavaString::default() };
    Ok(Test { name, name_span, parameters, body })
}
