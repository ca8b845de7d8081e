//! What a type guarantees beyond its base type. The JVM never sees it.

use std::borrow::Cow;
use std::fmt;

use crate::Name;

/// In a generic signature it is a mark in braces before the base type: `{?}Ljava/lang/String;`. Class files keep such
/// signatures in the attribute [`Refinement::ATTRIBUTE`], so the marks never change.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Refinement {
    /// `T?`
    Optional,
    /// `type Clean extends String`, by the class of that declaration.
    Subtag(Name),
    /// `type Secret super String`
    Supertag(Name),
    /// An exact number, with its bounds and its decimals as text without braces.
    Number(Name),
}

impl Refinement {
    /// Follows `Signature`, and has its layout.
    pub const ATTRIBUTE: &str = "XbaseSignature";

    /// The mark that a signature starts with, and the rest.
    pub fn split_off(signature: &str) -> Option<(Refinement, &str)> {
        let (mark, rest) = signature.strip_prefix('{')?.split_once('}')?;
        let refinement = match mark.split_once(' ') {
            None if mark == "?" => Refinement::Optional,
            Some(("extends", tag)) => Refinement::Subtag(Name::new(tag)),
            Some(("super", tag)) => Refinement::Supertag(Name::new(tag)),
            Some(("number", bounds)) => Refinement::Number(Name::new(bounds)),
            _ => return None,
        };
        Some((refinement, rest))
    }

    /// The signature as Java has it.
    pub fn strip_all(signature: &str) -> Cow<'_, str> {
        let (mut plain, mut rest) = (String::new(), signature);
        while let Some(start) = rest.find('{')
            && let Some((_, after)) = Refinement::split_off(&rest[start..])
        {
            plain.push_str(&rest[..start]);
            rest = after;
        }
        if rest.len() == signature.len() { signature.into() } else { (plain + rest).into() }
    }
}

/// Its mark.
impl fmt::Display for Refinement {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Refinement::Optional => f.write_str("{?}"),
            Refinement::Subtag(tag) => write!(f, "{{extends {tag}}}"),
            Refinement::Supertag(tag) => write!(f, "{{super {tag}}}"),
            Refinement::Number(bounds) => write!(f, "{{number {bounds}}}"),
        }
    }
}
