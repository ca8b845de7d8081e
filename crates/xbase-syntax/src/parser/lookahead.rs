//! What the next tokens are the start of. No scan enters a bracket twice, so all of them together are linear.

use xbase_common::Primitive;

use super::place::Place;
use crate::TokenKind::*;

impl<'a> Place<'a> {
    pub(super) fn starts_expression(self) -> bool {
        let kind = self.kind();
        matches!(kind, Identifier | Number | Text | TextStart | True | False | Null | Super | Invalid)
            || matches!(kind, OpenParenthesis | OpenBracket | OpenBrace | OpenList | OpenSet)
            || matches!(kind, Bang | Minus | Plus | Tilde | Less)
            || matches!(kind, New | TypeOf | If | Switch | For | While | Do | Try | Synchronized | Return | Throw)
    }

    /// Whether the word before this token reads better as an operator on it than as a name.
    pub(super) fn starts_operand_of_word(self) -> bool {
        match self.kind() {
            OpenBracket => false,
            OpenParenthesis => !self.touches(),
            Minus | Plus => !self.touches() && self.next().touches(),
            Less => !self.touches() && self.starts_generic_call(),
            _ => self.starts_expression(),
        }
    }

    /// Whether it is `not` or `assert` before an operand. In `switch not { … }` it is a name.
    pub(super) fn is_prefix_word(self, word: &str) -> bool {
        let operand = self.next();
        self.is_word(word) && !operand.starts_line() && !operand.is(OpenBrace) && operand.starts_operand_of_word()
    }

    /// `<T>name`
    pub(super) fn starts_generic_call(self) -> bool {
        !self.next().is(Greater) && self.after_pair(Less).is_some_and(|name| name.is(Identifier) && name.touches())
    }

    /// Whether the innermost bracket holds single expressions, so that no statement can start here.
    pub(super) fn is_in_parentheses(self) -> bool {
        self.enclosing()
            .is_some_and(|opener| !matches!(opener.kind(), OpenBrace | OpenBracket) && opener.partner().is_some())
    }

    /// Whether it ends the brackets around it, or the text. A stray closer ends nothing.
    pub(super) fn ends_group(self) -> bool {
        matches!(self.kind(), End | TextMiddle) || self.kind().is_closer() && self.partner().is_some()
    }

    pub(super) fn is_primitive(self) -> bool {
        self.is(Identifier) && Primitive::from_keyword(self.text()).is_some()
    }

    /// By convention only, so it may only decide between readings of which one makes no sense.
    pub(super) fn looks_like_type_name(self) -> bool {
        self.is_primitive() || self.is(Identifier) && self.text().starts_with(char::is_uppercase)
    }

    /// After `a.b.C`
    pub(super) fn after_path(self) -> Option<Place<'a>> {
        let mut end = self.after(Identifier)?;
        while matches!(end.kind(), Dot | ColonColon) && end.next().is(Identifier) {
            end = end.next().next();
        }
        Some(end)
    }

    /// After one `[]`
    pub(super) fn after_dimension(self) -> Option<Place<'a>> {
        self.after(OpenBracket)?.after(CloseBracket)
    }

    /// After any number of `[]`
    pub(super) fn after_dimensions(self) -> Place<'a> {
        std::iter::successors(Some(self), |place| place.after_dimension()).last().unwrap_or(self)
    }

    /// After `(A, B)=>` or `=>`
    pub(super) fn after_function_arrow(self) -> Option<Place<'a>> {
        self.after_pair(OpenParenthesis).unwrap_or(self).after(FatArrow)
    }

    pub(super) fn after_type(self) -> Option<Place<'a>> {
        self.after_type_with(Place::after_tuple_type)
    }

    pub(super) fn after_type_with(self, after_tuple: fn(Place<'a>) -> Option<Place<'a>>) -> Option<Place<'a>> {
        let result = std::iter::successors(Some(self), |place| place.after_function_arrow()).last()?;
        let mut end = result.after_number_type().or_else(|| result.after_path()).or_else(|| after_tuple(result))?;
        while let Some(after_arguments) = end.after_pair(Less) {
            match after_arguments.after(Dot).and_then(Place::after_path) {
                Some(after_inner) => end = after_inner,
                None => return Some(after_arguments.after_type_suffixes()),
            }
        }
        Some(end.after_type_suffixes())
    }

    /// After `A` or `A | B`
    pub(super) fn after_union(self) -> Option<Place<'a>> {
        let mut end = self.after_type()?;
        while let Some(next) = end.after(Bar) {
            end = next.after_type()?;
        }
        Some(end)
    }

    /// After `Type name`
    pub(super) fn after_typed_name(self) -> Option<Place<'a>> {
        self.after_type()?.after(Identifier)
    }

    /// After `Type name` or `name`, either after `extension`
    pub(super) fn after_parameter(self) -> Option<Place<'a>> {
        let start = self.after_extension().unwrap_or(self);
        start.after_typed_name().or_else(|| start.after(Identifier))
    }

    /// After the `extension` of `extension Type name` or `extension name`
    pub(super) fn after_extension(self) -> Option<Place<'a>> {
        let next = self.is_word("extension").then(|| self.next())?;
        self.modifies_variable().then_some(next)
    }

    /// Whether this word is neither the type nor the name of a variable, but stands before them.
    pub(super) fn modifies_variable(self) -> bool {
        let next = self.next();
        (next.is(Identifier) || next.after_function_arrow().is_some() && !next.starts_line()) && !self.names_a_type()
    }

    /// Whether it is a `<` with white space on both sides, which nobody writes in a type.
    pub(super) fn is_spaced_less(self) -> bool {
        self.is(Less) && !self.touches() && !self.next().touches()
    }

    /// `val` or `var`, with or without `extension` before it
    pub(super) fn starts_keyword_variable(self) -> bool {
        let is_keyword = |place: Place| matches!(place.kind(), Val | Var);
        is_keyword(self) || is_keyword(self.next()) && self.is_word("extension") && !self.next().starts_line()
    }

    /// After any number of parameters with commas between them.
    pub(super) fn after_parameters(self) -> Option<Place<'a>> {
        self.after_list(Place::after_parameter)
    }

    fn after_list(self, after_item: fn(Place<'a>) -> Option<Place<'a>>) -> Option<Place<'a>> {
        let Some(mut end) = after_item(self) else { return Some(self) };
        while let Some(next) = end.after(Comma) {
            end = after_item(next)?;
        }
        Some(end)
    }

    /// `a, Type b |`
    pub(super) fn starts_closure_parameters(self) -> bool {
        self.after_list(Place::after_parameter_or_pattern).is_some_and(|end| end.is(Bar))
    }

    /// `name :` or `Type name :`
    pub(super) fn starts_binding(self) -> bool {
        self.after_parameter().is_some_and(|end| end.is(Colon) && !end.ends_conditional_start())
    }
}
