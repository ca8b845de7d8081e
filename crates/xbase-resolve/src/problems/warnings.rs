//! Code that compiles, but is probably not what its author meant.

use xbase_common::{Diagnostic, Name, Primitive, Span};

use super::wording::quoted_list;
use super::{ShownMember, codes};

#[derive(Clone)]
pub(crate) enum Warning {
    UnusedVariable { name: Name },
    UnusedImport,
    ShadowedVariable { name: Name, outer: Span },
    DeprecatedClass { class: &'static str },
    DeprecatedMember { member: ShownMember },
    PreviewClass { class: &'static str },
    PreviewMember { member: ShownMember },

    MissingBranchYieldsZero(Primitive),
    MissingBranchYieldsNullTruth,
    NeverEqual { left: String, right: String, is_negated: bool, involves_char: bool, has_big_number: bool },
    NeverFound { sought: String, held: String },
    NeedlessNullSafeAccess { ty: String },
    NeedlessElvis { ty: String },
    BrokenConstraint { ty: &'static str, condition: String },
    UncheckedConstraint { ty: &'static str, base: String },
    EarlyFieldRead { name: Name, declared: Span },
    MemberOfNull,
    ReturnYieldsNull { value: Span },
    IndexTakenAsClosure { method: Name },
    NeedlessTypeTest { value: String, tested: String },
    DollarInterpolation,
    IterableCompared,
    DecimalCompared { is_negated: bool },
    DecimalBecomesDouble,

    UnreachableStatement { exit: Span },
    UnreachableLoopBody { condition: Span },
    UnreachableLoopStep,
    AbruptOperand,
    AbruptFinally,
    UnreachableTypeTest { earlier: Span },
    UnreachableCatch { earlier: Span },
    RedundantCatchAlternative { wider: Span },
    UnreachableCase { earlier: Span },
    MissingSealedCases { classes: Vec<&'static str> },
    MissingEnumCases { constants: Vec<Name> },
    NoEffect(Discarded),
}

/// The kind of expression whose value is dropped.
#[derive(Clone, Copy)]
pub(crate) enum Discarded {
    Equality,
    Closure,
    LazyResult,
    Copy,
    Other,
}

impl Warning {
    pub(super) fn word(self, span: Span) -> Diagnostic {
        use Warning::*;
        let warning = |code, message: &str| Diagnostic::new(code, span, message);
        let preview = |name: &str| {
            warning(codes::PREVIEW, &format!("`{name}` is a preview API"))
                .note("it is in no release yet, and a later JDK may change or drop it")
        };
        match self {
            UnusedVariable { name } => warning(codes::UNUSED_VARIABLE, &format!("`{name}` is never read"))
                .help("remove it, or start its name with `_`"),
            UnusedImport => {
                warning(codes::UNUSED_IMPORT, "this import is never used").fix("Remove the import", span, "")
            }
            ShadowedVariable { name, outer } => {
                warning(codes::SHADOWED_VARIABLE, &format!("this hides the outer variable `{name}`"))
                    .label(outer, "declared here")
            }
            DeprecatedClass { class } => warning(codes::DEPRECATED, &format!("`{class}` is deprecated")),
            DeprecatedMember { member } => warning(codes::DEPRECATED, &format!("`{member}` is deprecated")),
            PreviewClass { class } => preview(class),
            PreviewMember { member } => preview(&member.to_string()),

            MissingBranchYieldsZero(primitive) => {
                let zero = if primitive == Primitive::Boolean { "`false`" } else { "zero" };
                let message =
                    format!("where this has no value it yields {zero}, because `{}` is needed", primitive.keyword());
                warning(codes::DEFAULT_VALUE, &message).help("say what it should be, with `else`, `default` or `?:`")
            }
            MissingBranchYieldsNullTruth => {
                warning(codes::NULL_TRUTH, "where this has no value it yields null, which is neither true nor false")
                    .help("say what it should be, with `else` or `?: false`")
            }
            NeverEqual { left, right, is_negated, involves_char, has_big_number } => {
                let message = format!("`{left}` and `{right}` are never equal, so this is always {is_negated}");
                let warning = warning(codes::NEVER_EQUAL, &message);
                let symbol = if is_negated { "!=" } else { "==" };
                match (involves_char, has_big_number) {
                    (true, _) => warning.help("make a character of a literal with `as char`"),
                    (_, true) => warning.help(format!("compare the values with `(a <=> b) {symbol} 0`")),
                    _ => warning,
                }
            }
            NeverFound { sought, held } => {
                warning(codes::NEVER_EQUAL, &format!("`{sought}` and `{held}` are never equal, so this is never found"))
            }
            NeedlessNullSafeAccess { ty } => {
                warning(codes::NEEDLESS_NULL_CHECK, &format!("`{ty}` is never null, so `?.` is needless"))
            }
            NeedlessElvis { ty } => {
                warning(codes::NEEDLESS_NULL_CHECK, &format!("`{ty}` is never null, so the right side is never used"))
            }
            BrokenConstraint { ty, condition } => {
                warning(codes::BROKEN_CONSTRAINT, &format!("this is not a valid `{ty}`, so it fails at run time"))
                    .note(format!("`{condition}` does not hold"))
            }
            UncheckedConstraint { ty, base } => {
                let note = "a constraint is checked for a variable, a parameter, a result or a cast, \
                            but not inside another type";
                warning(codes::UNCHECKED_CONSTRAINT, &format!("here `{ty}` means any `{base}`")).note(note)
            }
            EarlyFieldRead { name, declared } => {
                warning(codes::POSSIBLE_EARLY_READ, &format!("`{name}` can be read here before it is set"))
                    .label(declared, "it is set here")
                    .help("fields are set in the order of the file, and an earlier one leads to this code")
            }
            MemberOfNull => warning(codes::MEMBER_OF_NULL, "this is always null, so the call throws"),
            ReturnYieldsNull { value } => warning(codes::BARE_RETURN, "this `return` has no value, so it yields null")
                .label(value, "here the result is a value")
                .help("give it a value, or write `return null`"),
            IndexTakenAsClosure { method } => warning(
                codes::INDEX_AS_CLOSURE,
                &format!("`{method}` takes these brackets as a closure, not as an index"),
            )
            .help(format!("to index the result, write `.{method}.get(…)`")),
            NeedlessTypeTest { value, tested } => warning(
                codes::NEEDLESS_NULL_CHECK,
                &format!("`{value}` is always `{tested}`, so this test is needless"),
            ),
            DollarInterpolation => warning(codes::DOLLAR_INTERPOLATION, "`${…}` is plain text, and inserts nothing")
                .help("write `\\{…}` to insert the value, or a raw string `#\"…\"#` to keep the text")
                .fix("Write `\\{`", Span { end: span.start + 1, ..span }, "\\"),
            IterableCompared => {
                warning(codes::ITERABLE_COMPARED, "a lazy `Iterable` equals only itself, whatever its elements are")
                    .help("compare lists, with `.toList`, or use `elementsEqual`")
            }
            DecimalBecomesDouble => warning(
                codes::DECIMAL_BECOMES_DOUBLE,
                "with a `double` on its left, a `BigDecimal` is rounded to a `double`",
            )
            .help("write the literal with `bd`, as in `1.19bd`, or say `.doubleValue` if that is meant"),
            DecimalCompared { is_negated } => {
                let symbol = if is_negated { "!=" } else { "==" };
                warning(
                    codes::DECIMAL_COMPARED,
                    &format!("`{symbol}` on decimals also compares the scale: 1.0 is not 1.00"),
                )
                .help(format!("compare the values with `(a <=> b) {symbol} 0`, or the scale too with `equals`"))
            }

            UnreachableStatement { exit } => {
                warning(codes::UNREACHABLE_CODE, "this is never reached").label(exit, "this never completes")
            }
            UnreachableLoopBody { condition } => {
                warning(codes::UNREACHABLE_CODE, "this is never reached").label(condition, "this is always false")
            }
            UnreachableLoopStep => {
                warning(codes::UNREACHABLE_CODE, "this is never reached, because the body never completes")
            }
            AbruptOperand => {
                warning(codes::UNREACHABLE_CODE, "this never completes, so what needs its value never runs")
            }
            AbruptFinally => {
                warning(codes::ABRUPT_FINALLY, "this `finally` never completes, so it discards any result or exception")
            }
            UnreachableTypeTest { earlier } => warning(codes::UNREACHABLE_CASE, "this test is never true here")
                .label(earlier, "this one has taken all such values"),
            UnreachableCatch { earlier } => warning(codes::UNREACHABLE_CASE, "this exception never arrives here")
                .label(earlier, "it is caught here first"),
            RedundantCatchAlternative { wider } => {
                warning(codes::UNREACHABLE_CASE, "this alternative is needless").label(wider, "this one includes it")
            }
            UnreachableCase { earlier } => {
                warning(codes::UNREACHABLE_CASE, "this case never matches").label(earlier, "this one matches first")
            }
            MissingSealedCases { classes } => {
                let message = format!("this `switch` has no value for {}", quoted_list(classes, ", "));
                warning(codes::MISSING_ENUM_CASE, &message).help("add the missing cases, or a `default`")
            }
            MissingEnumCases { constants } => {
                let message = format!("this `switch` has no value for {}", quoted_list(constants, ", "));
                warning(codes::MISSING_ENUM_CASE, &message).help("add the missing cases, or a `default`")
            }
            NoEffect(discarded) => {
                let warning = warning(codes::NO_EFFECT, "the value of this expression is not used");
                match discarded {
                    Discarded::Equality => warning.help("to assign, write `=`"),
                    Discarded::Closure => warning.help("a closure runs when it is called, with `.apply`"),
                    Discarded::LazyResult => {
                        warning.help("the closure runs only when the result is read; to run it now, use `forEach`")
                    }
                    Discarded::Copy => warning.help("this gives a new value, and leaves its receiver as it is"),
                    Discarded::Other => warning,
                }
            }
        }
    }
}
