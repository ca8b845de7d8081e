//! Line ends separate nothing, so a `;` stays wherever the next statement could continue the one before it.

use std::collections::HashSet;

use xbase_common::Span;
use xbase_syntax::Token;
use xbase_syntax::TokenKind::*;
use xbase_syntax::tree::{DeclarationKind, File};

/// Which `;` stay between statements.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Keep {
    /// Those that the tokens next to them call for.
    Needed,
    /// Every one that has a statement on either side.
    Separating,
}

/// The tokens to write. A `;` that stays between statements moves up to the first of them, before any comment.
pub(crate) fn without_needless(text: &str, tokens: &[Token], tree: &File, keep: Keep) -> Vec<Token> {
    let enum_members = first_members_of_enums(tree);
    let mut kept: Vec<Token> = Vec::with_capacity(tokens.len());
    let mut open = Vec::new();
    for (index, &token) in tokens.iter().enumerate() {
        if token.kind.is_closer() {
            open.pop();
        }
        if token.kind.closer().is_some() {
            open.push(token.kind);
        }
        let ends_constants = || tokens.get(index + 1).is_some_and(|next| enum_members.contains(&next.span.start));
        if token.kind != Semicolon || open.last() == Some(&OpenParenthesis) || ends_constants() {
            kept.push(token);
        } else if let (Some(last), Some(next)) = (kept.last(), tokens.get(index + 1))
            && could_continue(&kept, *next, text, keep)
        {
            kept.push(Token { kind: Semicolon, span: Span { start: last.span.end, ..last.span } });
        }
    }
    kept
}

/// Where they start.
fn first_members_of_enums(tree: &File) -> HashSet<u32> {
    let enums = tree.all_declarations().into_iter().filter(|it| matches!(it.kind, DeclarationKind::Enum(_)));
    enums.filter_map(|it| it.members().first()).map(|member| member.span.start).collect()
}

fn could_continue(before: &[Token], next: Token, text: &str, keep: Keep) -> bool {
    let kind_before = |distance| before.len().checked_sub(distance).map(|index| before[index].kind);
    match (kind_before(2), kind_before(1), next.kind) {
        (_, Some(OpenBrace | OpenBracket | Bar), _) => false,
        (_, _, Semicolon | CloseBrace | CloseBracket) => false,
        _ if keep == Keep::Separating => true,
        (_, _, Case | Default | Val | Var) => false,
        (_, _, OpenParenthesis | OpenBracket | Plus | Minus | Less | FatArrow | InstanceOf) => true,
        // `switch {} {` has a block as its subject, and `new T {` may be taken for an anonymous class.
        (_, _, OpenBrace) => true,
        (_, Some(Return), _) => true,
        // A variable's name would become its type, as in `var a; b` and `var a []; b`.
        (Some(Val | Var), Some(Identifier), Identifier) | (Some(OpenBracket), Some(CloseBracket), Identifier) => true,
        _ => &text[next.span.range()] == "where",
    }
}
