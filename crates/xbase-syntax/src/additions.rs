//! Refuses the forms that Eclipse lacks, in a dialect without them.
//!
//! They give meaning only to text that Eclipse rejects. So the parser reads them everywhere, and a message can name them.

use xbase_common::{Diagnostic, Span};

use crate::codes;
use crate::tree::{
    BinaryOperator, Declaration, DeclarationKind, Expr, ExprKind, File, FunctionMode, Literal, Modifier, UnaryOperator,
};

/// Where a form stands, and its name in the plural.
type Addition = (Span, &'static str);

pub(crate) fn refuse(file: &File, text: &str) -> Vec<Diagnostic> {
    let mut found: Vec<Addition> = Vec::new();
    found.extend(file.script.first().map(|first| (first.span, "expressions outside a class")));
    found.extend(file.declarations.iter().filter_map(outside_class));
    found.extend(file.all_declarations().into_iter().filter_map(in_declaration));
    for outermost in file.expressions() {
        outermost.visit(&mut |expr| found.extend(in_expression(expr, text)));
    }
    found.sort();
    found.into_iter().map(refusal).collect()
}

pub(crate) fn refusal((span, forms): Addition) -> Diagnostic {
    Diagnostic::new(codes::NOT_XTEND, span, format!("Xtend has no {forms}"))
        .help("move this into a `.xbase` file, whose classes work together with those of `.xtend` files")
}

fn outside_class(declaration: &Declaration) -> Option<Addition> {
    match &declaration.kind {
        DeclarationKind::Function(function) => Some((function.name.span, "functions outside a class")),
        DeclarationKind::Field(field) => Some((field.name.span, "fields outside a class")),
        _ => None,
    }
}

fn in_declaration(declaration: &Declaration) -> Option<Addition> {
    let forms = match &declaration.kind {
        DeclarationKind::Test(test) => return Some((test.name_span, "`test` blocks")),
        DeclarationKind::Record(it) if it.is_failure => "failures",
        DeclarationKind::Record(_) => "records",
        DeclarationKind::Machine(_) => "machines",
        DeclarationKind::Alias(_) => "`type` declarations",
        DeclarationKind::Class(_) if declaration.modifiers.has(Modifier::Sealed) => "sealed interfaces",
        DeclarationKind::Enum(it) if it.value_type.is_some() => "enums with values",
        DeclarationKind::Enum(it) if !it.members.is_empty() || !it.interfaces.is_empty() => "enums with members",
        DeclarationKind::Function(_) if declaration.modifiers.iter().any(|it| it.purity().is_some()) => {
            "`pure` or `readonly` functions"
        }
        DeclarationKind::Function(it) if matches!(it.mode, FunctionMode::Cached) => "`cached` functions",
        DeclarationKind::Function(it) | DeclarationKind::Constructor(it) => {
            return it.requires.iter().chain(&it.ensures).next().map(|condition| (condition.span, "contracts"));
        }
        _ => return None,
    };
    Some((declaration.name()?.span, forms))
}

fn in_expression(expr: &Expr, text: &str) -> Option<Addition> {
    let starts_with = |prefixes: &[&str]| prefixes.iter().any(|it| text[expr.span.start as usize..].starts_with(it));
    let forms = match &expr.kind {
        ExprKind::Interpolation(_) => "interpolation",
        ExprKind::Literal(Literal::String(_)) if starts_with(&["#", "\"\"\""]) => "text blocks or raw strings",
        ExprKind::Literal(_) if starts_with(&["0b0", "0b1", "0B0", "0B1"]) => "binary literals",
        ExprKind::Comprehension(_) => "comprehensions",
        ExprKind::Index { .. } => "indexing",
        ExprKind::Spread(_) => "spreading",
        ExprKind::Table(table) => return Some((table.head, "decision tables")),
        ExprKind::Assert(_) => "`assert`",
        ExprKind::Switch(switch) if switch.subject.is_none() => "`switch` without a subject",
        ExprKind::Unary { operator: UnaryOperator::Complement, .. } => "operator `~`",
        ExprKind::Unary { .. } if starts_with(&["not"]) => "words as operators",
        ExprKind::Binary { operator_span, .. } if text[operator_span.range()].starts_with(char::is_alphabetic) => {
            return Some((*operator_span, "words as operators"));
        }
        ExprKind::Binary { left, operator_span, .. } if is_comparison(expr) && is_comparison(left) => {
            return Some((*operator_span, "chains of comparisons"));
        }
        _ => return None,
    };
    Some((expr.span, forms))
}

fn is_comparison(expr: &Expr) -> bool {
    use BinaryOperator::{Greater, GreaterOrEqual, Less, LessOrEqual};
    matches!(expr.kind, ExprKind::Binary { operator: Less | LessOrEqual | Greater | GreaterOrEqual, .. })
}
