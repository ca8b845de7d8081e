//! Faults of the class path rather than of the source.

use std::fmt;

use xbase_common::{Diagnostic, Name, Span};

use super::codes;

#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) enum ClassPathProblem {
    /// With the class reader's own message.
    Unreadable(String),
    Missing(Name),
    MissingSupertype {
        class: LocatedClass,
        supertype: Name,
    },
    /// Each class extends the next, and the last the first.
    CyclicHierarchy(Vec<LocatedClass>),
    MissingClosureType(String),
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct LocatedClass {
    pub(crate) name: Name,
    /// The jar or folder that holds it.
    pub(crate) container: Option<String>,
}

impl ClassPathProblem {
    pub(super) fn word(self, span: Span) -> Diagnostic {
        let missing = |message: String| Diagnostic::new(codes::MISSING_CLASS, span, message);
        match self {
            ClassPathProblem::Unreadable(message) => Diagnostic::new(codes::UNREADABLE_CLASS, span, message),
            ClassPathProblem::Missing(class) => {
                missing(format!("the class `{}` is needed here, but is not on the class path", class.dotted()))
            }
            ClassPathProblem::MissingSupertype { class, supertype } => {
                missing(format!("{class} extends `{}`, which is not on the class path", supertype.dotted()))
            }
            ClassPathProblem::CyclicHierarchy(cycle) => {
                let chain: String = cycle.iter().map(|class| format!("{class} extends ")).collect();
                let message = format!("a class inherits from itself: {chain}`{}`", cycle[0].name.dotted());
                Diagnostic::new(codes::CYCLIC_HIERARCHY, span, message)
            }
            ClassPathProblem::MissingClosureType(ty) => {
                missing(format!("the class path has no usable `{ty}` for this closure"))
            }
        }
    }
}

impl fmt::Display for LocatedClass {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "`{}`", self.name.dotted())?;
        match &self.container {
            Some(container) => write!(f, " ({container})"),
            None => Ok(()),
        }
    }
}
