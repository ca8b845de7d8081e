//! A part of a larger text, whose format an application defines.

use xbase_common::{Diagnostic, Dialect, Span};

use crate::parser::{self, Excerpt};
use crate::tree::{Expr, ExprKind, File};
use crate::{Lexed, Parsed, TokenKind, codes, lex};

/// Parses a part as if it were a file, with positions in the whole text.
///
/// Each of the `splices` lies in the part, in order, and is one expression. It binds as tightly as a literal does.
pub fn parse_part(text: &str, part: Span, splices: &[Span]) -> Parsed {
    let mut diagnostics = Vec::new();
    let spliced = splices.iter().map(|&span| parse_splice(text, span, &mut diagnostics)).collect();
    let excerpt = Excerpt { span: part, lexed: lex_part(text, part, splices), splices: spliced };
    let (file, found) = parser::parse_excerpt(text, excerpt, &Dialect::XBASE);
    diagnostics.extend(found);
    diagnostics.sort_by_key(|diagnostic| diagnostic.span.start);
    Parsed { file: file.unwrap_or_default(), diagnostics }
}

/// Those of the ranges that start a token, rather than lie in a string, a comment or a name.
pub fn ranges_in_code(text: &str, part: Span, ranges: &[Span]) -> Vec<Span> {
    if ranges.is_empty() {
        return Vec::new();
    }
    let tokens = lex_part(text, part, ranges).tokens;
    let starts_token = |range: &Span| {
        let position = tokens.binary_search_by_key(&range.start, |token| token.span.start);
        position.is_ok_and(|position| tokens[position].kind == TokenKind::Number)
    };
    ranges.iter().copied().filter(starts_token).collect()
}

fn parse_splice(text: &str, span: Span, diagnostics: &mut Vec<Diagnostic>) -> Expr {
    let Parsed { file: File { package, imports, declarations, mut script, .. }, diagnostics: found } =
        parse_part(text, span, &[]);
    let is_alone = package.is_none() && imports.is_empty() && declarations.is_empty() && script.len() == 1;
    let expr = script.pop().filter(|expr| is_alone && !matches!(expr.kind, ExprKind::Variable(_)));
    if expr.is_none() && !found.iter().any(Diagnostic::is_error) {
        diagnostics.push(Diagnostic::new(codes::UNEXPECTED_TOKEN, span, "expected one expression"));
    }
    diagnostics.extend(found);
    Expr { kind: expr.map_or(ExprKind::Error, |expr| ExprKind::Parenthesized(Box::new(expr))), span }
}

/// Each of the `masked` ranges is read as a number, so that the grammar takes it wherever a value may stand.
fn lex_part(text: &str, part: Span, masked: &[Span]) -> Lexed {
    let mut copy = text[part.range()].to_owned();
    for range in masked {
        let within = Span { start: range.start - part.start, end: range.end - part.start }.range();
        copy.replace_range(within.clone(), &"0".repeat(within.len()));
    }
    let mut lexed = lex(&copy);
    let shift = |span: Span| Span { start: span.start + part.start, end: span.end + part.start };
    for span in lexed.tokens.iter_mut().map(|token| &mut token.span).chain(&mut lexed.comments) {
        *span = shift(*span);
    }
    for diagnostic in &mut lexed.diagnostics {
        diagnostic.map_spans(shift);
    }
    lexed
}
