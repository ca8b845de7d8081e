//! Calls, operators, `new` and closures that fit nothing.

use std::fmt;

use xbase_common::{Diagnostic, Name, Span};

use super::wording::count;
use super::{CalledName, ConversionHint, ShownMember, codes};

#[derive(Clone)]
pub(crate) enum CallProblem {
    /// `outer` is the class whose instance the constructor of an inner class takes first.
    NoOverload {
        name: CalledName,
        arguments: Vec<ShownArgument>,
        outer: Option<&'static str>,
        rejections: Rejections,
        /// With the position of the argument.
        hint: Option<(usize, ConversionHint)>,
    },
    NoOverloadForTypeArguments {
        name: CalledName,
        given: usize,
    },
    UnfitTypeArguments {
        member: ShownMember,
        rejection: Rejection,
    },
    Ambiguous {
        name: CalledName,
        overloads: Vec<ShownMember>,
    },

    /// `method` would define the operator.
    UndefinedOperator {
        symbol: String,
        operands: Vec<ShownArgument>,
        method: Name,
        rejections: Rejections,
        hint: Option<ConversionHint>,
    },
    PrimitiveComparedWithNull {
        ty: String,
    },
    NotIndexable {
        ty: String,
    },

    NotAClass {
        ty: String,
    },
    NoConstructor {
        class: &'static str,
    },
    NotInstantiable {
        class: &'static str,
        kind: Uninstantiable,
        is_functional: bool,
    },

    ClosureNotExpected {
        expected: String,
    },
    ClosureArity {
        target: String,
        expected: usize,
    },
    ClosureParameter {
        passed: String,
        declared: String,
    },
    TooManyFunctionParameters {
        limit: usize,
    },
}

#[derive(Clone, Copy)]
pub(crate) enum Uninstantiable {
    Interface,
    Enum,
    Abstract,
}

#[derive(Clone)]
pub(crate) enum ShownArgument {
    Value(String),
    Spread(String),
    Collection,
    /// It has no parameter list.
    Closure,
    UntypedClosure {
        parameters: usize,
    },
    TypedClosure {
        parameters: Vec<String>,
    },
}

/// Why an overload does not fit.
#[derive(Clone)]
pub(crate) enum Rejection {
    Arity { expected: usize },
    TooFewArguments { minimum: usize },
    TypeArgumentCount { expected: usize, given: usize },
    OutOfBounds { argument: String, bound: String },
    Receiver { expected: String },
    Argument { position: usize, found: ShownArgument, expected: String },
    ClosureResult,
}

/// The nearest overloads, each with its fault.
#[derive(Clone)]
pub(crate) struct Rejections {
    pub(crate) shown: Vec<(ShownMember, Rejection)>,
    pub(crate) omitted: usize,
}

impl CallProblem {
    pub(super) fn word(self, span: Span) -> Diagnostic {
        use CallProblem::*;
        let error = |code, message: String| Diagnostic::new(code, span, message);
        match self {
            NoOverload { name, arguments, outer, rejections, hint } => {
                let is_receiver_unfit = rejections.shown.iter().any(|(_, it)| matches!(it, Rejection::Receiver { .. }));
                let message = match &arguments[..] {
                    [] if is_receiver_unfit => format!("no `{name}` takes this receiver"),
                    [] => format!("`{name}` needs arguments"),
                    _ => format!("no `{name}` takes ({})", list(&arguments, ", ")),
                };
                let mut error = error(codes::NO_MATCHING_OVERLOAD, message);
                error.help = outer.map(|outer| {
                    format!("an inner class takes the `{outer}` that it belongs to as its first argument")
                });
                error.help =
                    error.help.or(hint.map(|(position, hint)| hint.word(&format!("argument {}", position + 1))));
                rejections.add_to(error)
            }
            NoOverloadForTypeArguments { name, given } => {
                error(codes::WRONG_TYPE_ARGUMENTS, format!("no `{name}` takes {}", count(given, "type argument")))
            }
            UnfitTypeArguments { member, rejection } => {
                error(codes::WRONG_TYPE_ARGUMENTS, format!("`{member}` does not fit: {rejection}"))
            }
            Ambiguous { name, overloads } => {
                let mut error = error(codes::AMBIGUOUS_CALL, format!("this use of `{name}` is ambiguous"));
                error.notes.extend(overloads.iter().map(|overload| format!("it could mean `{overload}`")));
                error.help("cast an argument with `as`, or give the parameters of a closure their types")
            }

            UndefinedOperator { symbol, operands, method, rejections, hint } => {
                let message = format!("`{symbol}` is not defined for {}", list(&operands, " and "));
                let help = match hint {
                    Some(hint) => hint.word("the operand that is no primitive"),
                    None => format!("convert an operand, or define `{symbol}` with a method `{method}`"),
                };
                rejections.add_to(error(codes::UNDEFINED_OPERATOR, message).help(help))
            }
            PrimitiveComparedWithNull { ty } => error(codes::UNDEFINED_OPERATOR, format!("`{ty}` is never null")),
            NotIndexable { ty } => error(codes::UNDEFINED_OPERATOR, format!("`{ty}` cannot be indexed"))
                .note("brackets index an array, a list or a map, and call a function"),

            NotAClass { ty } => error(codes::NOT_INSTANTIABLE, format!("`{ty}` is not a class")),
            NoConstructor { class } => {
                error(codes::NOT_INSTANTIABLE, format!("`{class}` has no constructor, so `new` cannot make one"))
                    .help(format!("use its static members without an instance: `{class}.…`"))
            }
            NotInstantiable { class, kind, is_functional } => {
                let kind = match kind {
                    Uninstantiable::Interface => "an interface",
                    Uninstantiable::Enum => "an enum",
                    Uninstantiable::Abstract => "abstract",
                };
                let error = error(codes::NOT_INSTANTIABLE, format!("`{class}` is {kind}, so `new` cannot make one"));
                if is_functional {
                    error.help(format!("a closure can implement it: `[…] as {class}`"))
                } else {
                    error
                }
            }

            ClosureNotExpected { expected } => {
                error(codes::CLOSURE_MISMATCH, format!("expected `{expected}`, found a closure"))
                    .note("a closure can only implement an interface or an abstract class with one abstract method")
            }
            ClosureArity { target, expected } => {
                let message = format!("a closure for `{target}` takes {}", count(expected, "parameter"));
                error(codes::CLOSURE_MISMATCH, message)
            }
            ClosureParameter { passed, declared } => {
                error(codes::CLOSURE_MISMATCH, format!("this parameter receives `{passed}`, not `{declared}`"))
            }
            TooManyFunctionParameters { limit } => {
                error(codes::CLOSURE_MISMATCH, format!("a function has at most {limit} parameters"))
                    .help("use an interface with one method, which a closure can implement")
            }
        }
    }
}

impl Rejections {
    fn add_to(self, mut error: Diagnostic) -> Diagnostic {
        error.notes.extend(self.shown.iter().map(|(member, rejection)| format!("`{member}`: {rejection}")));
        if self.omitted > 0 { error.note(format!("and {} more", self.omitted)) } else { error }
    }
}

impl fmt::Display for Rejection {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Rejection::Arity { expected } => write!(f, "it takes {}", count(*expected, "argument")),
            Rejection::TooFewArguments { minimum } => write!(f, "it takes at least {}", count(*minimum, "argument")),
            Rejection::TypeArgumentCount { expected, given } => {
                write!(f, "it takes {}, not {given}", count(*expected, "type argument"))
            }
            Rejection::OutOfBounds { argument, bound } => write!(f, "`{argument}` is not within the bound `{bound}`"),
            Rejection::Receiver { expected } => write!(f, "the receiver is not `{expected}`"),
            Rejection::Argument { position, found, expected } => {
                write!(f, "argument {} is {found}, not `{expected}`", position + 1)
            }
            Rejection::ClosureResult => f.write_str("the closure's result does not fit"),
        }
    }
}

impl fmt::Display for ShownArgument {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            ShownArgument::Value(ty) => write!(f, "`{ty}`"),
            ShownArgument::Spread(element) => write!(f, "`...{element}`"),
            ShownArgument::Collection => f.write_str("a collection"),
            ShownArgument::Closure => f.write_str("a closure"),
            ShownArgument::UntypedClosure { parameters } => {
                write!(f, "a closure with {}", count(*parameters, "parameter"))
            }
            ShownArgument::TypedClosure { parameters } => write!(f, "`[{} | …]`", parameters.join(", ")),
        }
    }
}

fn list(arguments: &[ShownArgument], separator: &str) -> String {
    arguments.iter().map(ShownArgument::to_string).collect::<Vec<_>>().join(separator)
}
