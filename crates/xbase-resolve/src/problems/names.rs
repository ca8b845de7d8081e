//! Names that mean nothing, mean two things, or mean something that is out of reach.

use xbase_common::{Diagnostic, Edit, Flags, Name, Span};

use super::{CalledName, ConversionHint, ShownMember, codes};

#[derive(Clone)]
pub(crate) enum NameProblem {
    UnknownName {
        name: Name,
        advice: Option<NameAdvice>,
        suggestion: Suggestion,
    },
    VariableCalled {
        name: Name,
    },
    TypeCalled {
        name: Name,
    },
    /// A declaration uses a variable of the script.
    ScriptVariable {
        name: Name,
        declared: Span,
    },
    DuplicateVariable {
        name: Name,
        first: Option<Span>,
    },

    UnknownMember {
        holder: String,
        name: Name,
        suggestion: Suggestion,
        hint: Option<ConversionHint>,
    },
    PropertyCalled {
        holder: String,
        name: Name,
    },
    MemberOfUnknownType {
        name: Name,
    },
    NeedsInstance {
        member: ShownMember,
    },
    StaticThroughInstance {
        member: ShownMember,
        written: Name,
    },
    ValueBeforeDoubleColon,

    UnknownType {
        path: String,
        suggestion: Suggestion,
    },
    AmbiguousType {
        name: Name,
        one: Name,
        other: Name,
    },
    UnknownImport {
        path: String,
        is_package: bool,
        suggestion: Suggestion,
    },
    UnknownImportedMember {
        class: Name,
        member: Name,
    },
    ConflictingImport {
        name: Name,
        first: Name,
    },

    InaccessibleClass {
        class: Name,
        is_exported: bool,
    },
    InaccessibleMember {
        member: ShownMember,
        flags: Flags,
    },
    CastToInaccessibleClass {
        class: Name,
    },
    ArrayOfInaccessibleClass {
        class: Name,
    },
    ClassBeyondRelease {
        path: String,
        release: u32,
    },
    MemberBeyondRelease {
        owner: &'static str,
        name: CalledName,
        release: u32,
        has_older_overloads: bool,
    },
    ClassNotAllowed {
        class: Name,
    },
    MemberNotAllowed {
        member: ShownMember,
    },
}

#[derive(Clone, Copy)]
pub(crate) enum NameAdvice {
    /// The name is assigned.
    DeclareVariable,
    /// The name is another language's word for `def`.
    StartWithDef,
}

/// What the user may have meant.
#[derive(Clone)]
pub(crate) enum Suggestion {
    None,
    Similar(String),
    /// Qualified names with the edits that import them, the likeliest first. Never empty.
    Imports(Vec<(String, Edit)>),
}

impl Suggestion {
    pub(super) fn add_to(self, error: Diagnostic) -> Diagnostic {
        match self {
            Suggestion::None => error,
            Suggestion::Similar(better) => {
                let span = error.span;
                error.help(format!("did you mean `{better}`?")).fix(format!("Change to {better}"), span, better)
            }
            Suggestion::Imports(imports) => {
                let mut error = error.help(format!("add `import {}`", imports[0].0));
                for (class, edit) in imports {
                    error = error.fix(format!("Import {class}"), edit.span, edit.replacement);
                }
                error
            }
        }
    }
}

impl NameProblem {
    pub(super) fn word(self, span: Span) -> Diagnostic {
        use NameProblem::*;
        let error = |code, message: String| Diagnostic::new(code, span, message);
        let beyond_release = |message, release| {
            error(codes::BEYOND_RELEASE, message)
                .help(format!("a later Java has it, and `--release {release}` keeps to the API of that release"))
        };
        let not_allowed = |what: String| {
            error(codes::NOT_ALLOWED, format!("{what} is not allowed here"))
                .note("this application allows only the types and members that it lists")
        };
        let not_accessible = |need: &str, class: Name| {
            error(codes::INACCESSIBLE, format!("{need} `{}`, which is not accessible", class.dotted()))
        };
        match self {
            UnknownName { name, advice, suggestion } => {
                let error = error(codes::UNKNOWN_NAME, format!("`{name}` is not known here"));
                suggestion.add_to(match advice {
                    Some(NameAdvice::DeclareVariable) => error.help(format!("to declare it, write `var {name} = …`")),
                    Some(NameAdvice::StartWithDef) => error.note("a function starts with `def`"),
                    None => error,
                })
            }
            VariableCalled { name } => error(codes::UNKNOWN_NAME, format!("`{name}` is a variable, not a method"))
                .help(format!("if it holds a closure, write `{name}.apply(…)`")),
            TypeCalled { name } => error(codes::UNKNOWN_NAME, format!("`{name}` is a type, not a method"))
                .help(format!("write `new {name}(…)`"))
                .fix("Add `new`", Span { end: span.start, ..span }, "new "),
            ScriptVariable { name, declared } => {
                error(codes::UNKNOWN_NAME, format!("`{name}` belongs to the script, and a declaration does not see it"))
                    .label(declared, "declared here")
                    .help("pass it as an argument, or declare it with `static val`")
            }
            DuplicateVariable { name, first } => {
                error(codes::DUPLICATE_VARIABLE, format!("there is already a variable `{name}` here"))
                    .label_if(first, "declared here")
            }

            UnknownMember { holder, name, suggestion, hint } => {
                let mut error = error(codes::UNKNOWN_MEMBER, format!("`{holder}` has no `{name}`"));
                error.help = hint.map(|hint| hint.word("it"));
                suggestion.add_to(error)
            }
            PropertyCalled { holder, name } => {
                error(codes::UNKNOWN_MEMBER, format!("`{name}` of `{holder}` is not a method"))
                    .help("leave out the parentheses")
            }
            MemberOfUnknownType { name } => {
                error(codes::UNKNOWN_MEMBER, format!("the type of this value is not known, so it has no `{name}`"))
                    .help("declare the type of the variable or parameter")
            }
            NeedsInstance { member } => {
                error(codes::STATIC_MISMATCH, format!("`{member}` needs an instance of `{}`", member.class))
            }
            StaticThroughInstance { member, written } => error(codes::STATIC_MISMATCH, format!("`{member}` is static"))
                .help(format!("write `{}.{written}`", member.class)),
            ValueBeforeDoubleColon => {
                error(codes::STATIC_MISMATCH, "only a type can stand before `::`".into()).help("write `.`")
            }

            UnknownType { path, suggestion } => {
                suggestion.add_to(error(codes::UNKNOWN_TYPE, format!("there is no type `{path}`")))
            }
            AmbiguousType { name, one, other } => {
                error(codes::AMBIGUOUS_TYPE, format!("`{name}` could be `{}` or `{}`", one.dotted(), other.dotted()))
                    .help("import the one you mean by name")
            }
            UnknownImport { path, is_package, suggestion } => {
                let kind = if is_package { "package" } else { "class" };
                suggestion.add_to(error(codes::UNKNOWN_IMPORT, format!("there is no {kind} `{path}`")))
            }
            UnknownImportedMember { class, member } => {
                error(codes::UNKNOWN_IMPORT, format!("`{}` has no static member `{member}`", class.dotted()))
            }
            ConflictingImport { name, first } => {
                error(codes::AMBIGUOUS_TYPE, format!("`{name}` is already imported as `{}`", first.dotted()))
            }

            InaccessibleClass { class, is_exported } => {
                let reason =
                    if is_exported { "is not public" } else { "is in a package that its module does not export" };
                error(codes::INACCESSIBLE, format!("`{}` {reason}", class.dotted()))
            }
            InaccessibleMember { member, flags } => {
                let reason = if flags.contains(Flags::PRIVATE) {
                    "is private"
                } else if flags.contains(Flags::PROTECTED) {
                    "is protected"
                } else {
                    "can only be used in its own package"
                };
                error(codes::INACCESSIBLE, format!("`{member}` {reason}"))
            }
            CastToInaccessibleClass { class } => not_accessible("this value would have to be cast to", class),
            ArrayOfInaccessibleClass { class } => not_accessible("this would have to make an array of", class),
            ClassBeyondRelease { path, release } => {
                beyond_release(format!("`{path}` is not in Java {release}"), release)
            }
            MemberBeyondRelease { owner, name, release, has_older_overloads: true } => {
                beyond_release(format!("in Java {release}, no `{name}` of `{owner}` takes these arguments"), release)
            }
            MemberBeyondRelease { owner, name, release, .. } => {
                beyond_release(format!("`{owner}.{name}` is not in Java {release}"), release)
            }
            ClassNotAllowed { class } => not_allowed(format!("the type `{}`", class.dotted())),
            MemberNotAllowed { member } => not_allowed(format!("`{member}`")),
        }
    }
}
