//! The JVM's limits (JVMS 4.11), and what to tell a user who exceeds one.

use xbase_common::{Diagnostic, Span};

use crate::codes;

/// The receiver counts, and a `long` or a `double` counts twice.
pub(crate) const MAX_PARAMETER_SLOTS: usize = 255;
pub(crate) const MAX_DIMENSIONS: usize = 255;
/// The most that a two-byte count can say: of bytes of code or text, of constants, of members.
pub(crate) const MAX_COUNT: usize = u16::MAX as usize;

#[derive(Debug)]
pub(crate) struct Excess {
    pub(crate) limit: Limit,
    pub(crate) span: Span,
}

#[derive(Debug)]
pub(crate) enum Limit {
    /// The methods at these indices are too long, or jump too far.
    Code {
        methods: Vec<usize>,
    },
    Constants,
    Members,
    Parameters,
    Dimensions,
    NameLength,
}

impl From<Excess> for Diagnostic {
    fn from(Excess { limit, span }: Excess) -> Diagnostic {
        let divide = "move some of the declarations to another file";
        let (code, message, help) = match limit {
            Limit::Code { .. } => (
                codes::METHOD_TOO_LARGE,
                "this code exceeds the JVM's 64 KB for one method and cannot be split",
                "move part of it to another function or file",
            ),
            Limit::Constants => {
                (codes::CLASS_TOO_LARGE, "this class needs more than the JVM's 65,534 constants", divide)
            }
            Limit::Members => (codes::CLASS_TOO_LARGE, "this class has more than the JVM's 65,535 members", divide),
            Limit::Parameters => (
                codes::TOO_MANY_PARAMETERS,
                "the JVM allows 255 parameters, where a `long` or a `double` counts twice",
                "pass the values in a list or an object",
            ),
            Limit::Dimensions => {
                (codes::TOO_MANY_DIMENSIONS, "the JVM allows an array 255 dimensions", "use fewer dimensions")
            }
            Limit::NameLength => {
                (codes::NAME_TOO_LONG, "a name or a signature here exceeds the JVM's 65,535 bytes", "shorten it")
            }
        };
        Diagnostic::new(code, span, message).help(help)
    }
}
