//! Wrong uses of `break` and `continue`.

use std::fmt;

use xbase_common::{Diagnostic, Name, Span};

use super::codes;

#[derive(Clone, Copy)]
pub(crate) enum Jump {
    Break,
    Continue,
}

#[derive(Clone)]
pub(crate) enum JumpProblem {
    OutsideLoop(Jump),
    OutOfClosure(Jump),
    InLoopHeader(Jump),
    /// What follows it was read as its arguments, or as an operator.
    Unterminated(Jump),
}

impl Jump {
    pub(crate) fn named(name: Name) -> Option<Jump> {
        match name.as_str() {
            "break" => Some(Jump::Break),
            "continue" => Some(Jump::Continue),
            _ => None,
        }
    }
}

impl fmt::Display for Jump {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(match self {
            Jump::Break => "break",
            Jump::Continue => "continue",
        })
    }
}

impl JumpProblem {
    pub(super) fn word(self, span: Span) -> Diagnostic {
        let misplaced = |message: String| Diagnostic::new(codes::MISPLACED_JUMP, span, message);
        match self {
            JumpProblem::OutsideLoop(jump) => misplaced(format!("`{jump}` is not inside a loop of this function"))
                .help(match jump {
                    Jump::Break => "leave a function with `return`; a `case` needs no `break`",
                    Jump::Continue => "leave a function with `return`",
                }),
            JumpProblem::OutOfClosure(jump) => misplaced(format!("`{jump}` cannot leave a closure")).help(match jump {
                Jump::Break => "write a `for` loop in place of the closure, or use `findFirst` or `takeWhile`",
                Jump::Continue => "end this call of the closure with `return;`, or write a `for` loop in its place",
            }),
            JumpProblem::InLoopHeader(jump) => {
                misplaced(format!("`{jump}` cannot stand in the condition or the step of a loop"))
                    .help("move it into the body")
            }
            JumpProblem::Unterminated(jump) => {
                Diagnostic::new(codes::UNTERMINATED_JUMP, span, format!("what follows `{jump}` is read as part of it"))
                    .help(format!("write `{jump};`, since the end of a line separates nothing"))
                    .fix("Insert `;`", Span { start: span.end, ..span }, ";")
            }
        }
    }
}
