//! Optional values that are used without being unpacked.

use xbase_common::{Diagnostic, Name, Span};

use super::codes;

#[derive(Clone)]
pub(crate) enum OptionalProblem {
    NotUnpacked {
        ty: String,
        usage: OptionalUse,
        /// It is a variable or a final field, which a test would narrow.
        can_be_tested: bool,
    },
}

/// What is done with the value.
#[derive(Clone)]
pub(crate) enum OptionalUse {
    Receiver {
        member: Name,
        dot: Option<Span>,
        is_implicit: bool,
    },
    /// It stands in a place of this type.
    As(String),
    Operand(String),
    Indexed,
    Iterated,
    Destructured,
    Locked,
    Subject,
}

impl OptionalProblem {
    pub(super) fn word(self, span: Span) -> Diagnostic {
        let OptionalProblem::NotUnpacked { ty, usage, can_be_tested } = self;
        let test = if can_be_tested { "test it with `!== null` first" } else { "put it into a `val` and test that" };
        let error = |code, what: &str| Diagnostic::new(code, span, format!("this `{ty}` may be null, so {what}"));
        let unpack = format!("{test}, give a default with `?:`, or insist with `as`, which fails on null");
        let unusable = |what| error(codes::OPTIONAL_RECEIVER, what).help(&unpack);
        match usage {
            OptionalUse::Receiver { member, dot, is_implicit } => {
                let holder = if is_implicit { "the implicit receiver" } else { "the receiver" };
                let message = format!("{holder} of `{member}` may be null: its type is `{ty}`");
                let error = Diagnostic::new(codes::OPTIONAL_RECEIVER, span, message);
                let error = match (dot, is_implicit) {
                    (Some(dot), _) => error.fix("Use `?.`", dot, "?."),
                    (None, true) => error,
                    (None, false) => return error.help(unpack),
                };
                error.help(format!(
                    "write `{}?.`, which gives null for null; or {unpack}",
                    if is_implicit { "it" } else { "" }
                ))
            }
            OptionalUse::As(expected) => {
                let message = format!("expected `{expected}`, found `{ty}`, which may be null");
                Diagnostic::new(codes::OPTIONAL_AS_BASE, span, message).help(unpack)
            }
            OptionalUse::Operand(symbol) => {
                error(codes::OPTIONAL_AS_BASE, &format!("`{symbol}` cannot take it")).help(unpack)
            }
            OptionalUse::Indexed => unusable("it cannot be indexed"),
            OptionalUse::Iterated => unusable("its elements cannot be taken"),
            OptionalUse::Destructured => unusable("it cannot be destructured"),
            OptionalUse::Locked => unusable("it cannot be a lock"),
            OptionalUse::Subject => error(codes::OPTIONAL_RECEIVER, "the switch must have a case for that")
                .help("add `case null : …` or `default : …`"),
        }
    }
}
