//! Overloads and a call, and their notation in one line:
//!
//! ```text
//! member f(long); own <T> f(Receiver, T...) :: receiver.f(1)
//! ```

use std::fmt;
use std::str::FromStr;

/// Which of these overloads does the call mean?
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Question {
    pub(crate) overloads: Vec<Overload>,
    /// An expression, perhaps after `val it = …;`. It sees `receiver` and the fields of `Kit.java`.
    pub(crate) call: String,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Overload {
    pub(crate) origin: Origin,
    /// With their brackets and a space after them, or empty.
    pub(crate) type_parameters: String,
    pub(crate) name: String,
    /// As Java writes their types.
    pub(crate) parameters: Vec<String>,
}

/// Where an overload is declared, and how it is imported.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Origin {
    /// In the class `Receiver`.
    Member,
    /// In its superclass `Base`.
    Inherited,
    /// In `Receiver` too.
    Static,
    /// In the file of the call, or static in its class.
    Own,
    /// In the class of the call.
    This,
    /// In the type of an `extension` field of that class.
    Provider,
    Wildcard,
    SecondWildcard,
    Named,
    Extension,
    SecondExtension,
    NamedExtension,
}

const ORIGINS: [(Origin, &str); 12] = [
    (Origin::Member, "member"),
    (Origin::Inherited, "inherited"),
    (Origin::Static, "static"),
    (Origin::Own, "own"),
    (Origin::This, "this"),
    (Origin::Provider, "provider"),
    (Origin::Wildcard, "wildcard"),
    (Origin::SecondWildcard, "wildcard2"),
    (Origin::Named, "named"),
    (Origin::Extension, "extension"),
    (Origin::SecondExtension, "extension2"),
    (Origin::NamedExtension, "named-extension"),
];

impl Origin {
    pub(crate) fn is_member(self) -> bool {
        matches!(self, Origin::Member | Origin::Inherited | Origin::Static)
    }

    pub(crate) fn is_own(self) -> bool {
        matches!(self, Origin::Own | Origin::This)
    }

    pub(crate) fn is_extension(self) -> bool {
        self.is_own()
            || matches!(self, Origin::Provider | Origin::Extension | Origin::SecondExtension | Origin::NamedExtension)
    }
}

impl Question {
    /// Whether the call has that name or number.
    pub(crate) fn mentions(&self, word: &str) -> bool {
        self.call.split(|letter: char| !letter.is_alphanumeric()).any(|found| found == word)
    }

    /// A closure whose parameters depend on its place.
    pub(crate) fn has_untyped_closure(&self) -> bool {
        self.call.match_indices('[').any(|(start, _)| {
            let (before, body) = (&self.call[..start], &self.call[start + 1..]);
            !before.ends_with('#') && !body.starts_with('|') && !body.starts_with("String ")
        })
    }
}

impl fmt::Display for Question {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let overloads: Vec<String> = self.overloads.iter().map(Overload::to_string).collect();
        write!(f, "{} :: {}", overloads.join("; "), self.call)
    }
}

impl fmt::Display for Overload {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (_, origin) = ORIGINS.iter().find(|(origin, _)| *origin == self.origin).unwrap();
        write!(f, "{origin} {}{}({})", self.type_parameters, self.name, self.parameters.join(", "))
    }
}

impl FromStr for Question {
    type Err = String;

    fn from_str(line: &str) -> Result<Question, String> {
        let parsed = line.split_once(" :: ").and_then(|(overloads, call)| {
            let overloads = overloads.split("; ").map(parse_overload).collect::<Option<_>>()?;
            Some(Question { overloads, call: call.into() })
        });
        parsed.ok_or_else(|| format!("expected a line like `own f(int); member f(long) :: f(1)`, found `{line}`"))
    }
}

fn parse_overload(text: &str) -> Option<Overload> {
    let (word, signature) = text.split_once(' ')?;
    let &(origin, _) = ORIGINS.iter().find(|(_, known)| *known == word)?;
    let (head, list) = signature.strip_suffix(')')?.split_once('(')?;
    let (type_parameters, name) = head.split_at(head.rfind(' ').map_or(0, |space| space + 1));
    let mut depth = 0;
    let is_separator = |letter: char| {
        depth += i32::from(letter == '<') - i32::from(letter == '>');
        letter == ',' && depth == 0
    };
    let parameters = list.split_terminator(is_separator).map(|parameter| parameter.trim().to_owned()).collect();
    Some(Overload { origin, type_parameters: type_parameters.into(), name: name.into(), parameters })
}
