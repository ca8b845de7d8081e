//! Templates, with their white space already processed.

use super::{Expr, Parameter};

/// A step in building the text, in an `xbase.runtime.Template` that is called `text` here.
///
/// A template is `new Template()`, its parts in order, and `text.toString()`. Eclipse's `StringConcatenation` takes
/// the same calls, with `newLineIfNotEmpty` for `newLineUnlessBlank` and `appendImmediate` for `appendSeparator`.
#[derive(Clone, Debug)]
pub enum TemplatePart {
    /// `text.append("…")`. It holds no line end.
    Text(String),
    /// `text.newLine()`
    LineBreak,
    /// `text.newLineUnlessBlank()`
    LineBreakUnlessBlank,
    /// `«value»` is `text.append(value, "indentation")`. An expression without a value is only evaluated.
    Value {
        value: Expr,
        indentation: String,
    },
    /// `«val a = b»`, which is a [variable](super::ExprKind::Variable) in scope for the rest of its list of parts.
    Variable(Expr),
    /// `«IF a»…«ELSEIF b»…«ELSE»…«ENDIF»`
    If {
        arms: Vec<TemplateArm>,
        otherwise: Vec<TemplatePart>,
    },
    For(Box<TemplateLoop>),
}

#[derive(Clone, Debug)]
pub struct TemplateArm {
    pub condition: Expr,
    pub body: Vec<TemplatePart>,
}

/// `«FOR variable : source BEFORE before SEPARATOR separator AFTER after»body«ENDFOR»`
///
/// ```text
/// var any = false
/// for (variable : source) {
///     if (any) text.appendSeparator(separator, "indentation") else text.append(before, "indentation")
///     any = true
///     body
/// }
/// if (any) text.append(after, "after_indentation")
/// ```
#[derive(Clone, Debug)]
pub struct TemplateLoop {
    pub variable: Parameter,
    pub source: Expr,
    pub before: Option<Expr>,
    pub separator: Option<Expr>,
    pub after: Option<Expr>,
    pub indentation: String,
    pub after_indentation: String,
    pub body: Vec<TemplatePart>,
}
