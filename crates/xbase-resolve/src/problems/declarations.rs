//! Declarations that clash, depend on themselves, or break a rule of their form.

use xbase_common::{Diagnostic, Name, Span};

use super::codes;
use super::wording::quoted_list;

#[derive(Clone)]
pub(crate) enum DeclarationProblem {
    /// `other_file` is absent if both are in this one.
    DuplicateClass {
        class: Name,
        other_file: Option<String>,
    },
    DeclaredInJavaToo {
        class: Name,
        /// Its file and line.
        java_place: String,
    },
    DuplicateMember {
        name: Name,
        is_method: bool,
        first: Span,
    },
    ClashesWithScript {
        method: Name,
    },
    ClashesWithCaches {
        method: Name,
    },
    DuplicateTypeParameter {
        name: Name,
    },
    DuplicateDispatchCase {
        case: String,
        first: Span,
    },
    DuplicateTest {
        first: Span,
    },
    NoGeneratedValues {
        ty: String,
    },

    /// Each definition needs the type of the next, and the last that of the first.
    CyclicInference {
        cycle: Vec<String>,
    },
    EarlyFieldRead {
        name: Name,
        declared: Span,
    },

    EarlyFinalFieldRead {
        name: Name,
    },
    NamedLikeOuterClass {
        name: Name,
    },
    ReservedPackage,
    NamedLikePrimitive {
        name: Name,
    },
    BrokenAlias {
        name: Name,
        fault: AliasFault,
    },
    NothingToCache {
        function: Name,
    },
    DispatchWithoutFixedArity,
    ConstantWithoutValue {
        constant: Name,
    },
    ValueWithoutType {
        enumeration: Name,
    },
    ComponentNamedLikeObjectMethod {
        component: Name,
        method: Name,
    },
}

#[derive(Clone, Copy)]
pub(crate) enum AliasFault {
    Cyclic,
    TooDeep,
    TooLarge,
}

impl DeclarationProblem {
    pub(super) fn word(self, span: Span) -> Diagnostic {
        use DeclarationProblem::*;
        let duplicate = |message: String| Diagnostic::new(codes::DUPLICATE_DECLARATION, span, message);
        let invalid = |message: String| Diagnostic::new(codes::WRONG_DECLARATION, span, message);
        match self {
            DuplicateClass { class, other_file } => {
                let place = other_file.as_deref().unwrap_or("this file");
                duplicate(format!("the class `{}` is also made from {place}", class.dotted()))
                    .help("rename one of them, or give them different packages")
            }
            DeclaredInJavaToo { class, java_place } => {
                let message = format!("the class `{}` is also declared in {java_place}", class.dotted());
                Diagnostic::new(codes::DECLARED_IN_JAVA_TOO, span, message).help("remove or rename one of them")
            }
            DuplicateMember { name, is_method, first } => {
                let likeness = if is_method { " with the same erased parameter types" } else { "" };
                let subject = if name == "<init>" { "a constructor".into() } else { format!("`{name}`") };
                duplicate(format!("{subject} is already declared{likeness}")).label(first, "declared here")
            }
            ClashesWithScript { method } => {
                duplicate(format!("the top-level expressions of this file already make the method `{method}`"))
            }
            ClashesWithCaches { method } => {
                duplicate(format!("the cached functions of this file already make the method `{method}`"))
            }
            DuplicateTypeParameter { name } => duplicate(format!("there is already a type parameter `{name}`")),
            DuplicateDispatchCase { case, first } => {
                duplicate(format!("there is already a case `{case}`")).label(first, "declared here")
            }
            DuplicateTest { first } => {
                duplicate("there is already a test of this name".into()).label(first, "declared here")
            }
            NoGeneratedValues { ty } => {
                Diagnostic::new(codes::NO_GENERATED_VALUES, span, format!("no values of `{ty}` can be generated"))
                    .note("a test can take numbers, strings, dates, enums, records, tuples, collections and optionals")
                    .help("take its parts as parameters, and build it in the test")
            }

            CyclicInference { cycle } => {
                let message = format!("the type of `{}` depends on itself", cycle[0]);
                Diagnostic::new(codes::CIRCULAR_INFERENCE, span, message)
                    .note(quoted_list(cycle.iter().chain(cycle.first()), " needs "))
                    .help("write the type before the name")
            }
            EarlyFieldRead { name, declared } => {
                Diagnostic::new(codes::EARLY_FIELD_READ, span, format!("`{name}` is read before it is set"))
                    .label(declared, "it is set here")
                    .help("fields are set in the order of the file")
            }

            EarlyFinalFieldRead { name } => {
                Diagnostic::new(codes::EARLY_FIELD_READ, span, format!("`{name}` may be read here before it is set"))
            }
            NamedLikeOuterClass { name } => duplicate(format!("a class around this one is also named `{name}`")),
            ReservedPackage => invalid("the JVM keeps the packages under `java` for itself".into()),
            NamedLikePrimitive { name } => invalid(format!("`{name}` is the name of a primitive type")),
            BrokenAlias { name, fault } => {
                let fault = match fault {
                    AliasFault::Cyclic => "is defined by itself",
                    AliasFault::TooDeep => "is defined through too many others",
                    AliasFault::TooLarge => "is too large",
                };
                invalid(format!("the type `{name}` {fault}"))
            }
            NothingToCache { function } => invalid(format!("`{function}` has no result that could be cached")),
            DispatchWithoutFixedArity => {
                invalid("a `dispatch` function needs a fixed number of parameters, at least one".into())
            }
            ConstantWithoutValue { constant } => {
                invalid(format!("`{constant}` needs a value, as in `{constant} -> …`"))
            }
            ValueWithoutType { enumeration } => invalid(format!("values need a type, as in `enum {enumeration}<int>`")),
            ComponentNamedLikeObjectMethod { component, method } => {
                invalid(format!("every object has a method `{method}`, so a component cannot be named `{component}`"))
            }
        }
    }
}
