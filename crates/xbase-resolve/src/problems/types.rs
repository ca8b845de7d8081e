//! Values that do not fit their places, and types that cannot stand where they are written.

use xbase_common::{Diagnostic, Name, Primitive, Span};

use super::codes;
use super::wording::count;

#[derive(Clone)]
pub(crate) enum TypeProblem {
    Mismatch {
        expected: String,
        found: String,
        hint: Option<ConversionHint>,
        cause: Option<MismatchCause>,
    },
    NoValue {
        expected: Option<String>,
        cause: Option<MismatchCause>,
    },
    NotLockable {
        ty: String,
    },
    NotCloseable {
        ty: String,
    },
    NotIterable {
        ty: String,
        is_string: bool,
    },
    MisplacedSpread,
    Oversized,

    /// `wrapper` is the box of a primitive target, if a cast to that could succeed.
    ImpossibleCast {
        from: String,
        to: String,
        wrapper: Option<String>,
    },
    ImpossibleTest {
        value: String,
        tested: String,
    },
    PrimitiveTest {
        primitive: String,
        wrapper: String,
    },
    UnreifiableTest {
        ty: String,
    },
    UnreifiableClassLiteral {
        ty: String,
    },
    GenericArray {
        element: Name,
    },
    GuardWithoutSubject,

    TypeArgumentCount {
        class: String,
        expected: usize,
        given: usize,
    },
    OutOfBounds {
        argument: String,
        bound: String,
    },
    PrimitiveTypeArgument {
        primitive: String,
        wrapper: String,
    },
    MisplacedWildcard,
    WildcardWithSeveralBounds,
    WildcardInNew,
    InvalidBound(BoundFault),
    MisplacedVoid,
    TooManyDimensions {
        limit: usize,
    },
    NotAnException {
        ty: String,
    },
}

/// How the user could make a value fit.
#[derive(Clone)]
pub(crate) enum ConversionHint {
    Numeric(Primitive),
    /// `longValue` and its like.
    ValueMethod(Primitive),
    ToString,
    Downcast(String),
    /// Into a subtag, or out of a supertag, to this type.
    Tag(String),
    /// The other operand is a primitive, and this is the simple name of the big number's class.
    OtherToBigNumber(&'static str),
    /// A big number does the job with this call.
    BigNumberMethod(&'static str),
    /// A closure destructures one parameter where several are passed.
    SeparateParameters,
    /// The elements are optional.
    FilterNull,
}

impl ConversionHint {
    /// `value` is how the help speaks of what is to be converted.
    pub(super) fn word(self, value: &str) -> String {
        match self {
            ConversionHint::Numeric(primitive) => format!("convert {value} with `as {}`", primitive.keyword()),
            ConversionHint::ValueMethod(primitive) => format!("convert {value} with `.{}Value`", primitive.keyword()),
            ConversionHint::ToString => format!("convert {value} with `.toString`"),
            ConversionHint::Downcast(ty) => format!("if you know that {value} is one, cast it with `as {ty}`"),
            ConversionHint::Tag(ty) => format!("only `as` crosses a tag: where {value} deserves it, write `as {ty}`"),
            ConversionHint::OtherToBigNumber(class) => format!("convert the primitive with `{class}.valueOf(…)`"),
            ConversionHint::BigNumberMethod(call) => format!("a big number has a method for this: `{call}`"),
            ConversionHint::FilterNull => "the elements may be null; drop those with `filterNull`".into(),
            ConversionHint::SeparateParameters => {
                "`(a, b)` is one parameter, which is taken apart; for two, write `[a, b | …]`".into()
            }
        }
    }
}

/// Why a value does not fit, where the code around it tells.
#[derive(Clone, Copy)]
pub(crate) enum MismatchCause {
    /// The type that asks for the value is written there.
    DeclaredType(Span),
    /// A condition is an assignment, whose `=` stands there.
    Assignment(Span),
}

#[derive(Clone, Copy)]
pub(crate) enum BoundFault {
    Array,
    ClassAfterFirst,
    Cyclic,
}

impl TypeProblem {
    pub(super) fn word(self, span: Span) -> Diagnostic {
        use TypeProblem::*;
        let error = |code, message: &str| Diagnostic::new(code, span, message);
        match self {
            Mismatch { expected, found, hint, cause } => {
                let mut error = error(codes::TYPE_MISMATCH, &format!("expected `{expected}`, found `{found}`"));
                error.help = hint.map(|hint| hint.word("it"));
                with_cause(error, cause)
            }
            NoValue { expected, cause } => {
                let needed = expected.map_or("one".into(), |ty| format!("`{ty}`"));
                with_cause(error(codes::NO_VALUE, &format!("this has no value, but {needed} is needed")), cause)
            }
            NotLockable { ty } => error(codes::TYPE_MISMATCH, &format!("only an object can be locked, not `{ty}`")),
            NotCloseable { ty } => {
                error(codes::TYPE_MISMATCH, &format!("a resource must be an `AutoCloseable`, and `{ty}` is not"))
            }
            NotIterable { ty, is_string } => {
                let error = error(codes::NOT_ITERABLE, &format!("`{ty}` is neither an `Iterable` nor an array"));
                if is_string { error.help("use `.toCharArray`") } else { error }
            }
            MisplacedSpread => error(codes::TYPE_MISMATCH, "`...` only spreads into varargs, a list or a set"),
            Oversized => error(codes::OVERSIZED_TYPE, "a type that is inferred here is too large")
                .help("give a variable a simpler type, such as `Object`"),

            ImpossibleCast { from, to, wrapper } => {
                let mut error = error(codes::IMPOSSIBLE_CAST, &format!("`{from}` cannot be cast to `{to}`"));
                error.help = wrapper.map(|wrapper| format!("cast it to `{wrapper}`"));
                error
            }
            ImpossibleTest { value, tested } => {
                error(codes::IMPOSSIBLE_CAST, &format!("`{value}` is never `{tested}`"))
            }
            PrimitiveTest { primitive, wrapper } => {
                error(codes::MISPLACED_TYPE, &format!("no object is of the primitive type `{primitive}`"))
                    .help(format!("test for `{wrapper}`"))
            }
            UnreifiableTest { ty } => {
                let message = format!("`{ty}` cannot be tested for, because type arguments are erased");
                error(codes::UNTESTABLE_TYPE, &message).help("use `?` for each type argument")
            }
            UnreifiableClassLiteral { ty } => {
                let message = format!("there is no class object for `{ty}`, because type arguments are erased");
                error(codes::UNTESTABLE_TYPE, &message)
            }
            GenericArray { element } => {
                let message =
                    format!("an array of `{element}` cannot be made, because `{element}` is not known at run time");
                error(codes::UNTESTABLE_TYPE, &message).help("use a list")
            }
            GuardWithoutSubject => error(codes::MISPLACED_TYPE, "a type guard needs a `switch` with a subject"),

            TypeArgumentCount { class, expected, given } => {
                let message = format!("`{class}` takes {}, not {given}", count(expected, "type argument"));
                error(codes::WRONG_TYPE_ARGUMENTS, &message)
            }
            OutOfBounds { argument, bound } => {
                error(codes::WRONG_TYPE_ARGUMENTS, &format!("`{argument}` is not within the bound `{bound}`"))
            }
            PrimitiveTypeArgument { primitive, wrapper } => {
                error(codes::WRONG_TYPE_ARGUMENTS, &format!("`{primitive}` cannot be a type argument"))
                    .help(format!("use `{wrapper}`"))
                    .fix(format!("Use {wrapper}"), span, wrapper)
            }
            MisplacedWildcard => error(codes::WRONG_TYPE_ARGUMENTS, "a wildcard cannot stand here: name one type"),
            WildcardWithSeveralBounds => error(codes::WRONG_TYPE_ARGUMENTS, "a wildcard has at most one bound"),
            WildcardInNew => error(codes::WRONG_TYPE_ARGUMENTS, "`new` cannot take a wildcard: name one type"),
            InvalidBound(BoundFault::Array) => error(codes::MISPLACED_TYPE, "an array cannot be a bound"),
            InvalidBound(BoundFault::ClassAfterFirst) => {
                error(codes::MISPLACED_TYPE, "only the first bound can be other than an interface")
            }
            InvalidBound(BoundFault::Cyclic) => {
                error(codes::MISPLACED_TYPE, "a type parameter cannot be its own bound")
            }
            MisplacedVoid => error(codes::MISPLACED_TYPE, "`void` has no values, so it cannot stand here"),
            TooManyDimensions { limit } => {
                error(codes::MISPLACED_TYPE, &format!("the JVM allows an array at most {limit} dimensions"))
            }
            NotAnException { ty } => error(codes::MISPLACED_TYPE, &format!("`{ty}` is not a class of exceptions")),
        }
    }
}

fn with_cause(error: Diagnostic, cause: Option<MismatchCause>) -> Diagnostic {
    match cause {
        Some(MismatchCause::DeclaredType(ty)) => error.label(ty, "expected because of this"),
        Some(MismatchCause::Assignment(operator)) => {
            error.help("`=` assigns; to compare, write `==`").fix("Compare with `==`", operator, "==")
        }
        None => error,
    }
}
