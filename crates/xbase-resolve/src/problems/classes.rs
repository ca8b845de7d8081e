//! Classes that break a rule of inheritance or of construction.

use xbase_common::{Diagnostic, Name, Span};

use super::wording::quoted_list;
use super::{ShownMember, codes};

const MOST_METHODS_LISTED: usize = 12;

#[derive(Clone)]
pub(crate) enum ClassProblem {
    InvalidSupertype {
        ty: String,
        fault: SupertypeFault,
    },
    /// `supertype` leads back to `class`.
    CyclicInheritance {
        class: Name,
        supertype: Name,
    },
    InheritedTwice {
        interface: &'static str,
        one: String,
        other: String,
    },
    GenericException,
    /// An interface or an annotation type is named like its file.
    CannotHoldFileMembers {
        class: Name,
    },

    OverridesNothing {
        name: Name,
        similar: Vec<ShownMember>,
    },
    /// `keyword` is the place of the `def`.
    MissingOverride {
        overridden: ShownMember,
        keyword: Option<Span>,
    },
    InvalidOverride {
        method: ShownMember,
        overridden: ShownMember,
        fault: OverrideFault,
    },
    Unimplemented {
        class: String,
        methods: Vec<ShownMember>,
        can_be_abstract: bool,
    },
    ConflictingDefaults {
        one: ShownMember,
        other: ShownMember,
    },

    MissingBody {
        name: Name,
    },
    NativeWithBody {
        name: Name,
    },

    MisplacedConstructorCall {
        keyword: Name,
    },
    RecursiveConstructor,
    NoImplicitSuperConstructor {
        superclass: &'static str,
    },
    ReturnFromConstructor,
    NoInstance {
        keyword: Name,
    },
    NotEnclosing {
        class: &'static str,
    },
    NotDirectSuperinterface {
        class: &'static str,
    },
    BareSuper,
    AbstractSuperCall {
        method: ShownMember,
    },

    FinalFieldUnset {
        name: Name,
        declared: Span,
    },
    FinalFieldSetTwice {
        name: Name,
    },
    FinalFieldOfOtherObject {
        name: Name,
    },
}

#[derive(Clone, Copy)]
pub(crate) enum SupertypeFault {
    NotAClass,
    ExtendsInterface,
    ImplementsClass,
    Final,
    Sealed,
    /// `Enum` or `Record`
    Reserved,
    Wildcard,
    Repeated,
}

#[derive(Clone)]
pub(crate) enum OverrideFault {
    Final,
    StaticMismatch {
        is_static: bool,
    },
    LessVisible,
    /// The inherited method has a parameter of this optional type.
    RefusesNull(String),
    AddedFailure(&'static str),
    /// An interface has a body for a method of `Object`.
    DefaultForObject,
    Result {
        expected: String,
        found: String,
    },
    /// The two are one method to the JVM, but not to the language.
    SameErasure,
}

impl ClassProblem {
    pub(super) fn word(self, span: Span) -> Diagnostic {
        use ClassProblem::*;
        let error = |code, message: &str| Diagnostic::new(code, span, message);
        match self {
            InvalidSupertype { ty, fault } => fault.word(&ty, span),
            CyclicInheritance { class, supertype } => {
                let message = format!("`{}` inherits from itself, through `{}`", class.dotted(), supertype.dotted());
                error(codes::CYCLIC_HIERARCHY, &message)
            }
            InheritedTwice { interface, one, other } => {
                let message = format!("`{interface}` is inherited both as `{one}` and as `{other}`");
                error(codes::INVALID_SUPERTYPE, &message)
            }
            GenericException => error(codes::INVALID_SUPERTYPE, "a generic class cannot be an exception")
                .note("`catch` could not tell its type arguments, which are erased"),
            CannotHoldFileMembers { class } => {
                let message = format!("`{class}` is named like its file, but cannot hold the file's script and fields");
                error(codes::WRONG_DECLARATION, &message).help("rename it, or move them to another file")
            }

            OverridesNothing { name, similar } => {
                let mut error = error(codes::WRONG_OVERRIDE, &format!("`{name}` overrides no inherited method"));
                error.notes.extend(similar.iter().map(|method| format!("`{method}` has other parameters")));
                error.help("declare a new method with `def`")
            }
            MissingOverride { overridden, keyword } => {
                let error = error(codes::WRONG_OVERRIDE, &format!("this overrides `{overridden}`, and must say so"))
                    .help("write `override` in place of `def`");
                match keyword {
                    Some(keyword) => error.fix("Change to override", keyword, "override"),
                    None => error,
                }
            }
            InvalidOverride { method, overridden, fault } => {
                let error = |reason: &str| {
                    error(codes::WRONG_OVERRIDE, &format!("`{method}` cannot override `{overridden}`: {reason}"))
                };
                match fault {
                    OverrideFault::Final => error("that is final"),
                    OverrideFault::StaticMismatch { is_static: true } => error("only this one is static"),
                    OverrideFault::StaticMismatch { is_static: false } => error("only that one is static"),
                    OverrideFault::DefaultForObject => {
                        error("the method of a class always wins over that of an interface")
                    }
                    OverrideFault::AddedFailure(failure) => error(&format!("its callers do not expect `{failure}`"))
                        .help("catch the failure here, or list it after `throws` in the overridden method too"),
                    OverrideFault::RefusesNull(ty) => error("one of its parameters is not optional")
                        .help(format!("callers may pass null, so declare it as `{ty}` here too")),
                    OverrideFault::LessVisible => error("it is less visible"),
                    OverrideFault::Result { expected, found } => {
                        error(&format!("its result is `{found}`, not `{expected}`"))
                    }
                    OverrideFault::SameErasure => error("their parameters differ, but are the same once erased")
                        .help("give it the same parameter types, or another name"),
                }
            }
            Unimplemented { class, methods, can_be_abstract } => {
                let mut missing = quoted_list(methods.iter().take(MOST_METHODS_LISTED), ", ");
                if methods.len() > MOST_METHODS_LISTED {
                    missing += &format!(" and {} more", methods.len() - MOST_METHODS_LISTED);
                }
                let alternative = if can_be_abstract { ", or make the class `abstract`" } else { "" };
                error(codes::UNIMPLEMENTED, &format!("`{class}` does not implement {missing}"))
                    .help(format!("add an `override` for each{alternative}"))
            }
            ConflictingDefaults { one, other } => {
                error(codes::UNIMPLEMENTED, &format!("`{one}` and `{other}` are both inherited"))
                    .help(format!("override it; `{}.super.{}` calls the first", one.class, one.name))
            }

            MissingBody { name } => error(codes::UNIMPLEMENTED, &format!("`{name}` needs a body")).note(
                "only an interface or an abstract class has methods without one, and those are neither static, \
                 private, final, nor dispatched, cached or under contract",
            ),
            NativeWithBody { name } => {
                error(codes::WRONG_DECLARATION, &format!("`{name}` is `native`, so it cannot have a body"))
            }

            MisplacedConstructorCall { keyword } => {
                let message = format!("`{keyword}(…)` can only be the first statement of a constructor");
                error(codes::WRONG_CONSTRUCTION, &message)
            }
            RecursiveConstructor => error(codes::WRONG_CONSTRUCTION, "this constructor calls itself"),
            NoImplicitSuperConstructor { superclass } => {
                error(codes::WRONG_CONSTRUCTION, &format!("the constructors of `{superclass}` all need arguments"))
                    .help("write a constructor that starts with `super(…)`")
            }
            ReturnFromConstructor => error(
                codes::WRONG_RETURN,
                "a constructor cannot `return` before its `super(…)` or `this(…)`, or past its `ensures`",
            ),
            NoInstance { keyword } => error(codes::STATIC_MISMATCH, &format!("there is no `{keyword}` here")).note(
                "only instance methods, instance fields and constructors have one, after `super(…)` or `this(…)`",
            ),
            NotEnclosing { class } => {
                error(codes::STATIC_MISMATCH, &format!("this code is not inside an instance of `{class}`"))
            }
            NotDirectSuperinterface { class } => {
                error(codes::STATIC_MISMATCH, &format!("this class does not itself implement `{class}`"))
            }
            BareSuper => error(codes::STATIC_MISMATCH, "`super` only stands before an inherited member")
                .help("for the object itself, write `this`"),
            AbstractSuperCall { method } => {
                error(codes::UNIMPLEMENTED, &format!("`{method}` is abstract, so `super` cannot call it"))
            }

            FinalFieldUnset { name, declared } => {
                error(codes::UNSET_FINAL_FIELD, &format!("an object can be constructed here without its `{name}` set"))
                    .label(declared, "declared here")
                    .help("assign it in the constructor on every path, or give it a value where it is declared")
            }
            FinalFieldSetTwice { name } => {
                error(codes::NOT_ASSIGNABLE, &format!("`{name}` is final, and may already be set here"))
            }
            FinalFieldOfOtherObject { name } => {
                error(codes::NOT_ASSIGNABLE, &format!("`{name}` is final, so a constructor can set only its own"))
            }
        }
    }
}

impl SupertypeFault {
    fn word(self, ty: &str, span: Span) -> Diagnostic {
        let error = |fault: &str| Diagnostic::new(codes::INVALID_SUPERTYPE, span, format!("`{ty}` {fault}"));
        match self {
            SupertypeFault::NotAClass => error("is neither a class nor an interface"),
            SupertypeFault::ExtendsInterface => error("is an interface").help("name it after `implements`"),
            SupertypeFault::ImplementsClass => error("is not an interface"),
            SupertypeFault::Final => error("is final, so nothing can extend it"),
            SupertypeFault::Sealed => error("is sealed").note("only the named types of its own file can implement it"),
            SupertypeFault::Reserved => error("is extended only by declaring an `enum` or a `record`"),
            SupertypeFault::Wildcard => error("has a wildcard, so it cannot be inherited"),
            SupertypeFault::Repeated => error("is named twice"),
        }
    }
}
