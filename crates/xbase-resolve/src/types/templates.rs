//! The types that a template can have where it is a concatenation.

use xbase_common::{Name, name};

use super::{Type, Types};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum TemplateType {
    CharSequence,
    String,
    Concatenation,
    /// It runs only when it is appended to a concatenation.
    Client,
}

impl TemplateType {
    pub(crate) fn class(self) -> Name {
        match self {
            TemplateType::CharSequence => name!("java/lang/CharSequence"),
            TemplateType::String => name!("java/lang/String"),
            TemplateType::Concatenation => name!("org/eclipse/xtend2/lib/StringConcatenation"),
            TemplateType::Client => name!("org/eclipse/xtend2/lib/StringConcatenationClient"),
        }
    }

    pub(crate) fn ty(self) -> Type {
        Type::class(self.class())
    }
}

impl Types<'_, '_> {
    /// What a template is as a value of this type, if it can be one. An open variable prefers a `String`.
    pub(crate) fn template_type_for(&mut self, expected: &Type) -> Option<TemplateType> {
        use TemplateType::{CharSequence, Client, Concatenation, String};
        let first = if self.is_open(expected) { [String, CharSequence] } else { [CharSequence, String] };
        let mut choices = first.into_iter().chain([Concatenation, Client]);
        choices.find(|choice| self.probe(|types| types.is_subtype(&choice.ty(), expected)))
    }
}
