//! Where a declaration starts. None of its words is reserved: each counts only before what it introduces.

use std::iter::successors;

use super::operators::operator_as_name;
use super::place::Place;
use crate::TokenKind::*;
use crate::tree::{ClassKind, Modifier};

/// No look-ahead passes more modifiers than this, so that a file full of them takes linear time.
const MOST_MODIFIERS: usize = 12;

/// What a declaration declares.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Form {
    Function,
    Constructor,
    Field,
    Class(ClassKind),
    Record,
    Enum,
    Alias,
    Test,
    Machine,
    Event,
    State,
    Reaction,
}

impl<'a> Place<'a> {
    /// The modifier that this word is, if more of a declaration follows it. In `def static()` it is a name.
    pub(super) fn modifier(self) -> Option<Modifier> {
        self.any_modifier().filter(|modifier| modifier.purity().is_none())
    }

    /// `pure` or `readonly`, where a function's `def` or `override` has gone before.
    pub(super) fn purity_modifier(self) -> Option<Modifier> {
        let modifier = self.any_modifier().filter(|modifier| modifier.purity().is_some())?;
        // To Xtend, `def pure f()` has a result type.
        let is_type = !self.context.dialect.additions && self.next().after_typed_name().is_none();
        (!is_type && !self.names_a_type()).then_some(modifier)
    }

    fn any_modifier(self) -> Option<Modifier> {
        let modifier = Modifier::of(self.text())?;
        let next = self.next();
        let goes_on = matches!(next.kind(), Identifier | Val | Var | New | Less | At | Synchronized);
        let starts_type = || next.after_function_arrow().or_else(|| next.after_tuple_typed_name()).is_some();
        (goes_on || starts_type() || operator_as_name(next).is_some()).then_some(modifier)
    }

    /// After any annotations and modifiers.
    pub(super) fn after_modifiers(self) -> Place<'a> {
        let next = |place: &Place<'a>| place.modifier().map(|_| place.next().after_annotations());
        successors(Some(self.after_annotations()), next).take(MOST_MODIFIERS).last().unwrap_or(self)
    }

    /// Whether a declaration starts here, where a statement could as well.
    pub(super) fn starts_declaration(self) -> bool {
        if !self.is(At) && !self.is_word_with_sequel() {
            return false;
        }
        let keyword = self.after_modifiers();
        let is_marked = keyword.index > self.index;
        match keyword.form() {
            Some(Form::Field) => self.places_until(keyword).any(|word| word.is_word("static")),
            Some(Form::Class(_)) => is_marked || keyword.starts_plain_class() || self.is_outside_any_code(),
            Some(Form::Constructor) => false,
            // It is a mistake, but one that the rule for declarations knows best.
            None => self.is(At) && (keyword.follows_unclosed_parenthesis() || keyword.starts_method_without_def()),
            Some(_) => true,
        }
    }

    /// Whether no statement can stand here, as it is the top level of a dialect without scripts.
    fn is_outside_any_code(self) -> bool {
        !self.context.dialect.additions && self.enclosing().is_none()
    }

    fn follows_unclosed_parenthesis(self) -> bool {
        self.previous().is_some_and(|opener| opener.is(OpenParenthesis) && opener.partner().is_none())
    }

    fn is_word_with_sequel(self) -> bool {
        let next = self.next();
        matches!(self.kind(), Identifier | Synchronized)
            && (matches!(
                next.kind(),
                Identifier | Val | Var | Text | Less | OpenParenthesis | FatArrow | Synchronized | At
            ) || matches!(self.text(), "def" | "override") && operator_as_name(next).is_some())
            && (!next.starts_line() || self.is_outside_any_code())
    }

    /// The form that this word starts.
    pub(super) fn form(self) -> Option<Form> {
        let next = self.next();
        let after_name = || next.after(Identifier);
        let name_is_before = |kinds: &[_]| after_name().is_some_and(|end| kinds.contains(&end.kind()));
        Some(match self.text() {
            "def" if next.starts_signature() || next.starts_operator_signature() => Form::Function,
            "val" | "var" if !self.is(Identifier) => Form::Field,
            "new" if matches!(next.kind(), OpenParenthesis | Less) => Form::Constructor,
            "class" if next.is(Identifier) => Form::Class(ClassKind::Class),
            "interface" if next.is(Identifier) => Form::Class(ClassKind::Interface),
            "annotation" if next.is(Identifier) => Form::Class(ClassKind::Annotation),
            "record" if name_is_before(&[OpenParenthesis, Less]) => Form::Record,
            "failure" if self.starts_failure() => Form::Record,
            "machine" if self.starts_machine() => Form::Machine,
            "enum" if name_is_before(&[OpenBrace, Less]) || after_name()?.starts_implements() => Form::Enum,
            "type" if name_is_before(&[Equals, Extends]) || after_name()?.continues_alias() => Form::Alias,
            "test" if next.is(Text) && !next.starts_template() && next.next().continues_test() => Form::Test,
            _ => return None,
        })
    }

    /// After the name of a test. `test 'a' (b) { … }` is four expressions.
    fn continues_test(self) -> bool {
        let has_parameters = || {
            let list = self.next();
            (list.is(CloseParenthesis) && !self.starts_line() || list.after_annotations().after_typed_name().is_some())
                && self.after_tree().is(OpenBrace)
        };
        self.is(OpenBrace) || self.is(OpenParenthesis) && has_parameters()
    }

    /// Only at the top level. `failure Log.write(…)` and `failure LIMIT + 1` are a name and an expression.
    fn starts_failure(self) -> bool {
        let (name, end) = (self.next(), self.next().next());
        let has_components =
            |list: Place| list.is(CloseParenthesis) || list.after_annotations().after_typed_name().is_some();
        let is_whole = match end.kind() {
            OpenParenthesis if !end.starts_line() => has_components(end.next()),
            Less => end.after_pair(Less).is_some_and(|next| next.is(OpenParenthesis)) && end.touches(),
            Minus | Plus | OpenBracket | OpenParenthesis => end.starts_line(),
            End | Semicolon | At | Val | Var => true,
            _ => end.starts_expression(),
        };
        if !is_whole || !name.is(Identifier) || name.starts_line() || self.enclosing().is_some() {
            return false;
        }
        let has_typed_component = end.after(OpenParenthesis).and_then(Place::after_typed_name).is_some();
        match (name.looks_like_type_name(), has_typed_component) {
            (true, true) => true,
            (false, false) => false,
            _ => !self.has_value_named_failure(),
        }
    }

    /// Beside such a variable or function, `failure LIMIT` is two expressions.
    fn has_value_named_failure(self) -> bool {
        *self.context.has_value_named_failure.get_or_init(|| {
            let top_level = successors(Some(Place { index: 0, ..self }), |place| Some(place.after_tree()));
            top_level.take_while(|place| !place.is(End)).any(|place| {
                place.is_word("failure")
                    && !place.follows(Dot)
                    && matches!(place.next().kind(), Equals | OpenParenthesis)
            })
        })
    }

    fn starts_signature(self) -> bool {
        if self.after_pair(OpenParenthesis).is_some() && self.after_function_arrow().is_none() {
            return self.after_tuple_typed_name().is_some_and(|opener| opener.is(OpenParenthesis));
        }
        self.is(Identifier)
            || self.is(Synchronized) && self.modifier().is_some()
            || self.after_pair(Less).is_some_and(|name| name.is(Identifier))
            || self.after_pair(Less).unwrap_or(self).after_typed_name().is_some()
    }

    /// `+(A a) {` or `Result +(A a) {`. Without the typed parameter, `def + (a)` is a sum.
    fn starts_operator_signature(self) -> bool {
        let start = self.after_pair(Less).unwrap_or(self);
        let opener =
            operator_as_name(start).or_else(|| operator_as_name(start.after_type()?)).map(|(_, opener)| opener);
        opener.is_some_and(|opener| opener.next().after_typed_name().is_some())
    }

    /// `super Base`, or `<T> =`. Where the `=` touches, that is two comparisons.
    fn continues_alias(self) -> bool {
        self.is(Super) && self.next().is(Identifier)
            || self.after_pair(Less).is_some_and(|end| end.is(Equals) && !end.touches())
    }

    pub(super) fn starts_implements(self) -> bool {
        self.is_word("implements") && self.next().is(Identifier) && !self.next().starts_line()
    }

    /// `class a {}` is also two names and a block.
    fn starts_plain_class(self) -> bool {
        let (name, next) = (self.next(), self.next().next());
        let end = next.after_pair(Less).unwrap_or(next);
        end.is(Extends)
            || end.starts_implements()
            || name.looks_like_type_name() && matches!(next.kind(), OpenBrace | Less)
            || end.holds_members()
    }

    /// Whether these braces hold what no block can. A `val` or a `var` could stand in either.
    pub(super) fn holds_members(self) -> bool {
        let Some(first) = self.after(OpenBrace) else { return false };
        let Some(closer) = self.partner() else { return first.is_surely_member() };
        first.places_until(closer).any(Place::is_surely_member)
    }

    pub(super) fn is_surely_member(self) -> bool {
        if !self.is_word_with_sequel() || self.follows(Dot) || self.follows(QuestionDot) || self.follows(ColonColon) {
            return self.is(At) || self.is(New) && self.next().is(OpenParenthesis);
        }
        let keyword = self.after_modifiers();
        let is_marked = keyword.index > self.index;
        match keyword.form() {
            Some(Form::Field) => self.places_until(keyword).any(|word| !word.is_word("extension")),
            Some(Form::Class(_)) => is_marked || keyword.next().looks_like_type_name(),
            Some(_) => true,
            None => (is_marked || self.is_word("void")) && keyword.starts_method_without_def(),
        }
    }

    /// `<T> Type name(…) {`, where only the name and its parentheses are needed, or any other end of a signature.
    fn starts_method_without_def(self) -> bool {
        let after_name = self.after_pair(Less).unwrap_or(self).after_parameter();
        after_name.and_then(|opener| opener.after_pair(OpenParenthesis)).is_some_and(|end| {
            end.is(OpenBrace) || end.starts_template() || matches!(end.text(), "throws" | "requires" | "ensures")
        })
    }

    /// The tokens from this one up to `end`, without what is in brackets.
    pub(super) fn places_until(self, end: Place<'a>) -> impl Iterator<Item = Place<'a>> {
        successors(Some(self), |place| Some(place.after_tree())).take_while(move |place| place.index < end.index)
    }

    /// Whether the file declares or imports a type of this name, which a modifier must then not hide.
    pub(super) fn names_a_type(self) -> bool {
        let types = self.context.types_named_like_modifiers.get_or_init(|| {
            let places = (0..self.context.tokens.len()).map(|index| Place { index, ..self });
            let names = places.filter_map(|place| match place.text() {
                "record" | "enum" | "type" => place.form().map(|_| place.next()),
                "class" | "interface" => Modifier::of(place.next().text())?.purity().map(|_| place.next()),
                "import" if !place.follows(Dot) && !place.next().is_word("static") => {
                    place.next().after_path()?.previous()
                }
                _ => None,
            });
            names.filter_map(|name| Modifier::of(name.text())).collect()
        });
        Modifier::of(self.text()).is_some_and(|word| types.contains(&word))
    }
}
