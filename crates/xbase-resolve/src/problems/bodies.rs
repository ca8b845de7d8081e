//! Wrong uses of variables, of assignment and of `return`.

use xbase_common::{Diagnostic, Name, Span};

use super::{ShownMember, codes};

#[derive(Clone)]
pub(crate) enum BodyProblem {
    AssignedVal {
        name: Name,
        declared: Span,
    },
    AssignedParameter {
        name: Name,
    },
    AssignedFinalField {
        field: ShownMember,
    },
    AssignedReadOnlyProperty {
        holder: String,
        name: Name,
    },
    AssignedValue,
    /// `declared` is absent for a host's variable.
    CapturedVar {
        name: Name,
        declared: Option<Span>,
    },
    IncompleteVariable {
        name: Name,
        is_mutable: bool,
    },

    ReturnWithValue,
    ReturnWithoutValue {
        expected: String,
    },
    ReturnInCondition,
    ReturnInInitializer,
}

impl BodyProblem {
    pub(super) fn word(self, span: Span) -> Diagnostic {
        use BodyProblem::*;
        let error = |code, message: &str| Diagnostic::new(code, span, message);
        let not_assignable = |subject: String| {
            Diagnostic::new(codes::NOT_ASSIGNABLE, span, format!("{subject}, so it cannot be assigned"))
        };
        match self {
            AssignedVal { name, declared } => not_assignable(format!("`{name}` is a `val`"))
                .label(declared, "declared here")
                .help("declare it with `var`"),
            AssignedParameter { name } => {
                not_assignable(format!("`{name}` is a parameter")).help("copy it into a `var`")
            }
            AssignedFinalField { field } => not_assignable(format!("`{field}` is final")),
            AssignedReadOnlyProperty { holder, name } => {
                error(codes::NOT_ASSIGNABLE, &format!("`{name}` of `{holder}` can only be read"))
            }
            AssignedValue => error(codes::NOT_ASSIGNABLE, "only a variable, a property or an element can be assigned"),
            CapturedVar { name, declared } => {
                let help = "copy it into a `val` first; to change it from the closure, use a `for` loop or an \
                            `AtomicReference`";
                error(codes::CAPTURED_VARIABLE, &format!("a closure cannot capture the `var` `{name}`"))
                    .label_if(declared, "declared here")
                    .help(help)
            }
            IncompleteVariable { name, is_mutable } => {
                let needed = if is_mutable { "a type or a value" } else { "a value" };
                error(codes::INCOMPLETE_VARIABLE, &format!("`{name}` needs {needed}"))
            }

            ReturnWithValue => error(codes::WRONG_RETURN, "this returns a value, but there is no result here"),
            ReturnWithoutValue { expected } => error(codes::WRONG_RETURN, &format!("this must return `{expected}`")),
            ReturnInCondition => error(codes::WRONG_RETURN, "a condition cannot `return`"),
            ReturnInInitializer => error(codes::WRONG_RETURN, "there is no function here to `return` from"),
        }
    }
}
