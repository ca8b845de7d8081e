//! What is written as in another language, and how Xbase says it.

use xbase_common::{Diagnostic, Name, Primitive, Span};

use super::{Jump, codes};

/// The strings are pieces of the source.
#[derive(Clone)]
pub(crate) enum Habit {
    /// `(String) x`
    Cast {
        operand: String,
        ty: String,
    },
    /// `String s = …`
    TypedDeclaration {
        ty: String,
        name: Name,
    },
    /// `let x = …`
    ForeignDeclaration {
        name: Name,
    },
    /// `x -> x + 1`
    Lambda {
        parameter: Name,
        body: String,
    },
    /// `String::trim`. With a holder, as in `System.out::println`, the closure's parameter is the argument.
    MethodReference {
        holder: Option<String>,
        method: Name,
    },
    /// `new String[3]`
    ArrayCreation {
        element: ArrayElement,
        size: String,
    },
    /// In a dialect without them.
    Jump(Jump),
    Final,
}

#[derive(Clone)]
pub(crate) enum ArrayElement {
    Primitive(Primitive),
    Written(String),
}

impl Habit {
    pub(super) fn word(self, span: Span) -> Diagnostic {
        let error = |message: &str| Diagnostic::new(codes::JAVA_HABIT, span, message);
        let rewrite = |message, title: &str, better: String| {
            error(message).help(format!("write `{better}`")).fix(title, span, better)
        };
        match self {
            Habit::Cast { operand, ty } => {
                rewrite("a cast is written with `as`", "Cast with `as`", format!("{operand} as {ty}"))
            }
            Habit::TypedDeclaration { ty, name } => error("a variable is declared with `val` or `var`")
                .help(format!("write `var {ty} {name}`"))
                .fix("Declare it with `var`", Span { end: span.start, ..span }, "var "),
            Habit::ForeignDeclaration { name } => error("a variable is declared with `val` or `var`")
                .help(format!("write `val {name}`, or `var` if it changes"))
                .fix("Declare it with `val`", span, "val"),
            Habit::Lambda { parameter, body } => {
                let message = "`->` makes a pair; a closure is written in brackets";
                rewrite(message, "Write a closure", format!("[{parameter} | {body}]"))
            }
            Habit::MethodReference { holder, method } => {
                let body = holder.map_or_else(|| format!("it.{method}"), |holder| format!("{holder}.{method}(it)"));
                error("Xbase has no method references").help(format!("write a closure, such as `[{body}]`"))
            }
            Habit::ArrayCreation { element, size } => {
                let better = match element {
                    ArrayElement::Primitive(primitive) => {
                        let (initial, rest) = primitive.keyword().split_at(1);
                        format!("new{}{rest}ArrayOfSize({size})", initial.to_uppercase())
                    }
                    ArrayElement::Written(ty) => format!("<{ty}>newArrayOfSize({size})"),
                };
                rewrite("`new` does not make arrays", "Call the library's function", better)
            }
            Habit::Jump(Jump::Break) => error("Xtend has no `break`").help(
                "leave a loop with `return` or through its condition, or use `findFirst` or `takeWhile`; \
                 a `case` needs none",
            ),
            Habit::Jump(Jump::Continue) => {
                error("Xtend has no `continue`").help("put the rest of the body in an `if`, or `filter` the elements")
            }
            Habit::Final => error("Xbase has no `final`").help("declare the variable with `val`"),
        }
    }
}
