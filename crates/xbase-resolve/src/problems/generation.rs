//! Annotations that generate members, where they cannot or need not.

use xbase_common::{Diagnostic, Name, Span};

use super::codes;

#[derive(Clone)]
pub(crate) enum GenerationProblem {
    NotBuiltIn { annotation: &'static str },

    NotOnClass { annotation: &'static str },
    SetterOfInferredType { field: Name },
    VariableDataField { field: Name },
    ConstructorExists,
    ConstructorNotEmpty,
    InferredDelegate,
    DelegateParameters,
    NoCommonInterface { delegate: String, class: &'static str },
    NotImplemented { ty: String, interface: &'static str },
    DelegatedTwice { what: String, other: Name },
}

#[derive(Clone)]
pub(crate) enum GenerationWarning {
    InactiveHere { annotation: &'static str },
    InAnonymousClass { annotation: &'static str },
    MethodExists { annotation: &'static str, method: Name },
    NoFinalFields,
}

impl GenerationProblem {
    pub(super) fn word(self, span: Span) -> Diagnostic {
        use GenerationProblem::*;
        let error = |message: &str| Diagnostic::new(codes::CANNOT_GENERATE, span, message);
        match self {
            NotBuiltIn { annotation } => {
                let message = format!("`@{annotation}` is an active annotation, whose processor cannot be run");
                Diagnostic::new(codes::ACTIVE_ANNOTATION, span, message)
                    .note("only those of `org.eclipse.xtend.lib.annotations` are built in")
            }

            NotOnClass { annotation } => error(&format!("`@{annotation}` generates members only in a class")),
            SetterOfInferredType { field } => error(&format!("`{field}` must state its type to get a setter")),
            VariableDataField { field } => error(&format!("`{field}` cannot be a `var`"))
                .note("`@Data` makes each field final that is neither static nor transient"),
            ConstructorExists => error("the class already has the constructor that this would generate"),
            ConstructorNotEmpty => error("this constructor must have no parameters and an empty body")
                .note("`@FinalFieldsConstructor` generates both"),
            InferredDelegate => error("a delegate must state its type"),
            DelegateParameters => error("a delegate method cannot take these parameters").note(
                "it takes nothing, `(String name)`, or `(String name, Class<?>[] parameterTypes, Object[] arguments)`",
            ),
            NoCommonInterface { delegate, class } => {
                error(&format!("`{delegate}` and `{class}` have no interface in common"))
            }
            NotImplemented { ty, interface } => error(&format!("`{ty}` does not implement `{interface}`")),
            DelegatedTwice { what, other } => error(&format!("`{what}` is already delegated to `{other}`"))
                .note("`@Delegate(A, B)` chooses the interfaces of a delegate"),
        }
    }
}

impl GenerationWarning {
    pub(super) fn word(self, span: Span) -> Diagnostic {
        use GenerationWarning::*;
        let idle = |annotation: &str, reason: &str| {
            Diagnostic::new(codes::GENERATES_NOTHING, span, format!("`@{annotation}` generates nothing {reason}"))
        };
        match self {
            InactiveHere { annotation } => idle(annotation, "outside `.xtend` files"),
            InAnonymousClass { annotation } => idle(annotation, "in an anonymous class"),
            MethodExists { annotation, method } => idle(annotation, &format!("since the class declares `{method}`")),
            NoFinalFields => idle("FinalFieldsConstructor", "since no final field lacks a value"),
        }
    }
}
