//! Which declarations may stand where, and which modifiers they take.

use xbase_common::{Diagnostic, Span};

use super::forms::Form;
use super::place::Place;
use crate::codes;
use crate::tree::Modifier::{self, *};
use crate::tree::{ClassKind, Declaration, DeclarationKind, Modifiers};

/// What a declaration stands in.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Owner {
    File,
    Class(ClassKind),
    Anonymous,
    Record,
    Enum,
    Machine,
    State,
}

impl Owner {
    pub(super) fn is_of_machine(self) -> bool {
        matches!(self, Owner::Machine | Owner::State)
    }

    pub(super) fn expected_member(self) -> &'static str {
        match self {
            Owner::Machine => "an event, a state, a field or a method",
            Owner::State => "`on`, `if`, `entry`, `exit` or `state`",
            _ => "a field, a method or a type",
        }
    }
}

/// Adds the modifier at `word`, unless it is repeated or contradicts an earlier one.
pub(super) fn add(modifiers: &mut Modifiers, modifier: Modifier, word: Place) {
    let clash = modifiers.iter().find(|&earlier| earlier == modifier || conflict(earlier, modifier));
    let message = match clash {
        None => return modifiers.0.push((modifier, word.span())),
        Some(earlier) if earlier == modifier => format!("`{}` is repeated", word.text()),
        Some(earlier) => format!("`{}` and `{}` exclude each other", earlier.word(), word.text()),
    };
    word.report(word.misused_modifier(message));
}

fn conflict(first: Modifier, second: Modifier) -> bool {
    let excludes = |one, other| {
        matches!(
            (one, other),
            (Abstract, Final | Native | Synchronized)
                | (Final, Volatile)
                | (Dispatch, Cached)
                | (Pure, Readonly | Native)
                | (Readonly, Native)
        )
    };
    first.is_visibility() && second.is_visibility() || excludes(first, second) || excludes(second, first)
}

impl Place<'_> {
    pub(super) fn misused_modifier(self, message: impl Into<String>) -> Diagnostic {
        let with_blanks = Span { end: self.next().span().start, ..self.span() };
        let error = Diagnostic::new(codes::MISUSED_MODIFIER, self.span(), message);
        error.fix(format!("Remove `{}`", self.text()), with_blanks, "")
    }

    fn starting_at(self, span: Span) -> Self {
        Place { index: self.context.tokens.partition_point(|token| token.span.start < span.start), ..self }
    }
}

/// Reports and removes the modifiers that do not fit. Says whether the declaration may stand in `owner` at all.
pub(super) fn check(declaration: &mut Declaration, form: Form, owner: Owner, keyword: Place) -> bool {
    if !admits(owner, form) {
        let code = if owner == Owner::Anonymous { codes::ANONYMOUS_CLASS } else { codes::MISPLACED_DECLARATION };
        let message = format!("{} cannot stand in {}", noun(form, owner), owner_noun(owner));
        let mut error = Diagnostic::new(code, keyword.span(), message);
        error.help = match (owner, form) {
            (Owner::Machine, Form::Reaction) => {
                Some("put it in a state; one around all others applies everywhere".into())
            }
            (Owner::State, _) => Some("declare it in the machine".into()),
            _ => None,
        };
        keyword.report(error);
        return false;
    }
    let written = std::mem::take(&mut declaration.modifiers);
    for &(modifier, span) in &written.0 {
        let subject = if takes(form, owner, modifier) {
            contradiction(declaration, &written, owner, modifier).map(str::to_owned)
        } else {
            Some(description(form, owner))
        };
        if let Some(subject) = subject {
            let word = keyword.starting_at(span);
            word.report(word.misused_modifier(format!("{subject} cannot be `{}`", word.text())));
        } else {
            declaration.modifiers.0.push((modifier, span));
        }
    }
    if needs_static(form, owner) && !written.has(Static) {
        let message = format!("{} must be `static`", description(form, owner));
        let before = Span { end: keyword.span().start, ..keyword.span() };
        let error = Diagnostic::new(codes::MISUSED_MODIFIER, keyword.span(), message);
        keyword.report(error.fix("Add `static`", before, "static "));
    }
    if let (Form::Alias | Form::Test | Form::State | Form::Reaction, Some(annotation)) =
        (form, declaration.annotations.first())
    {
        let message = format!("{} takes no annotations", noun(form, owner));
        keyword.report(Diagnostic::new(codes::MISPLACED_DECLARATION, annotation.span, message));
    }
    true
}

fn admits(owner: Owner, form: Form) -> bool {
    match form {
        Form::State => owner.is_of_machine(),
        Form::Reaction => owner == Owner::State,
        _ if owner == Owner::State => false,
        Form::Event => owner == Owner::Machine,
        Form::Alias | Form::Test => owner == Owner::File,
        Form::Constructor => owner == Owner::Class(ClassKind::Class),
        Form::Function => owner != Owner::Class(ClassKind::Annotation),
        Form::Class(_) | Form::Record | Form::Enum | Form::Machine => owner != Owner::Anonymous,
        Form::Field => true,
    }
}

fn takes(form: Form, owner: Owner, modifier: Modifier) -> bool {
    let is_interface = matches!(owner, Owner::Class(ClassKind::Interface | ClassKind::Annotation));
    let is_member = owner != Owner::File;
    let is_type = matches!(form, Form::Class(_) | Form::Record | Form::Enum | Form::Machine);
    match (modifier, form) {
        (Private, Form::Alias | Form::Test) | (Public, Form::Alias) => true,
        (_, Form::Alias | Form::Test | Form::State | Form::Reaction) => false,
        (Public, _) => true,
        (Private | Package, _) => !is_interface,
        (Protected, _) => !is_interface && is_member,
        (Static, Form::Field) => true,
        (Static, Form::Function) => owner != Owner::Anonymous,
        (Static, _) => is_type && is_member,
        (Abstract, Form::Function) => matches!(owner, Owner::Class(_)),
        (Abstract, Form::Class(_)) | (Final, Form::Class(ClassKind::Class) | Form::Field) => true,
        (Sealed, Form::Class(ClassKind::Interface)) | (Strictfp, Form::Class(_) | Form::Function) => true,
        (Pure | Readonly, Form::Function) => true,
        (Override, Form::Function) => is_member,
        (Final | Native, Form::Function) => is_member && !is_interface,
        (Synchronized | Dispatch | Cached, Form::Function) | (Volatile | Transient, Form::Field) => !is_interface,
        (Extension, Form::Field) => !is_interface,
        _ => false,
    }
}

/// What the declaration is, if that rules out a modifier that others of its form may have.
fn contradiction(
    declaration: &Declaration,
    written: &Modifiers,
    owner: Owner,
    modifier: Modifier,
) -> Option<&'static str> {
    let is_of_machine = owner == Owner::Machine && !written.has(Static);
    Some(match (&declaration.kind, modifier) {
        // Transactions would not know of what is written to it from outside.
        (DeclarationKind::Field(field), Public | Protected | Package | Volatile | Transient)
            if is_of_machine && field.mutable =>
        {
            "a machine's variable"
        }
        (DeclarationKind::Function(function), Abstract | Native) if function.body.is_some() => "a method with a body",
        (DeclarationKind::Function(_), Static | Private) if written.has(Abstract) => "an abstract method",
        (DeclarationKind::Field(field), Final) if field.mutable => "a `var`",
        (DeclarationKind::Field(field), Volatile) if !field.mutable => "a `val`",
        _ => return None,
    })
}

fn needs_static(form: Form, owner: Owner) -> bool {
    match form {
        Form::Class(ClassKind::Class) => {
            matches!(owner, Owner::Class(ClassKind::Class) | Owner::Record | Owner::Enum | Owner::Machine)
        }
        Form::Field => matches!(owner, Owner::Record | Owner::Enum),
        _ => false,
    }
}

fn description(form: Form, owner: Owner) -> String {
    match (form, owner) {
        (Form::Class(ClassKind::Class), Owner::Class(ClassKind::Class)) => "a nested class".into(),
        (_, Owner::File) => format!("{} at the top level", noun(form, owner)),
        (_, Owner::Class(ClassKind::Class)) => noun(form, owner).into(),
        _ => format!("{} in {}", noun(form, owner), owner_noun(owner)),
    }
}

fn noun(form: Form, owner: Owner) -> &'static str {
    match form {
        Form::Function if owner == Owner::File => "a function",
        Form::Function => "a method",
        Form::Constructor => "a constructor",
        Form::Field => "a field",
        Form::Class(kind) => owner_noun(Owner::Class(kind)),
        Form::Record => owner_noun(Owner::Record),
        Form::Enum => owner_noun(Owner::Enum),
        Form::Alias => "a `type`",
        Form::Test => "a test",
        Form::Machine => owner_noun(Owner::Machine),
        Form::Event => "an event",
        Form::State => owner_noun(Owner::State),
        Form::Reaction => "a transition, an `entry` or an `exit`",
    }
}

fn owner_noun(owner: Owner) -> &'static str {
    match owner {
        Owner::File => "a file",
        Owner::Class(ClassKind::Class) => "a class",
        Owner::Class(ClassKind::Interface) => "an interface",
        Owner::Class(ClassKind::Annotation) => "an annotation type",
        Owner::Anonymous => "an anonymous class",
        Owner::Record => "a record",
        Owner::Enum => "an enum",
        Owner::Machine => "a machine",
        Owner::State => "a state",
    }
}
