//! Pairs brackets in linear time, for look-ahead and for recovery.

use crate::TokenKind::{self, *};

const NONE: u32 = u32::MAX;

/// Facts about each token, by its index.
pub(super) struct Brackets {
    partners: Vec<u32>,
    enclosing: Vec<u32>,
}

impl Brackets {
    /// `number_type` gives the length of the type of an exact number that starts at an index.
    pub(super) fn pair(kinds: &[TokenKind], number_type: impl Fn(usize) -> Option<usize>) -> Brackets {
        let mut brackets = Brackets { partners: vec![NONE; kinds.len()], enclosing: Vec::with_capacity(kinds.len()) };
        brackets.pair_brackets(kinds);
        brackets.pair_angles(kinds, number_type);
        brackets
    }

    /// The other bracket of a pair. A piece in the middle of a string gives the next piece, and a `<` gives its `>`
    /// if all between them could be type arguments.
    pub(super) fn partner(&self, index: usize) -> Option<usize> {
        entry(&self.partners, index)
    }

    /// The innermost bracket that is open before the token.
    pub(super) fn enclosing(&self, index: usize) -> Option<usize> {
        entry(&self.enclosing, index)
    }

    fn pair_brackets(&mut self, kinds: &[TokenKind]) {
        // How many more closers than openers each family has in the whole text.
        let mut surplus = [0i32; 4];
        for &kind in kinds {
            closed_family(kind).inspect(|&family| surplus[family] += 1);
            opened_family(kind).inspect(|&family| surplus[family] -= 1);
        }
        let mut open: Vec<(u32, usize)> = Vec::new();
        let mut open_counts = [0u32; 4];
        for (index, &kind) in (0..).zip(kinds) {
            self.enclosing.push(open.last().map_or(NONE, |&(opener, _)| opener));
            if let Some(family) = closed_family(kind) {
                let fits = open.last().is_some_and(|&(_, innermost)| innermost == family);
                if !fits && (surplus[family] > 0 || open_counts[family] == 0) {
                    surplus[family] -= 1;
                } else {
                    // The openers in between stay unclosed.
                    while let Some((opener, opened)) = open.pop() {
                        open_counts[opened] -= 1;
                        if opened == family {
                            self.partners[opener as usize] = index;
                            self.partners[index as usize] = if kind == TextMiddle { NONE } else { opener };
                            break;
                        }
                        surplus[opened] += 1;
                    }
                }
            }
            if let Some(family) = opened_family(kind) {
                open.push((index, family));
                open_counts[family] += 1;
            }
        }
    }

    fn pair_angles(&mut self, kinds: &[TokenKind], number_type: impl Fn(usize) -> Option<usize>) {
        let mut end_of_number = 0;
        let mut open: Vec<usize> = Vec::new();
        for (index, &kind) in kinds.iter().enumerate() {
            let is_sibling = |&mut other: &mut usize| self.enclosing[other] == self.enclosing[index];
            match kind {
                Less => open.push(index),
                _ if open.is_empty() || index < end_of_number => {}
                Greater => {
                    if let Some(opener) = open.pop_if(is_sibling) {
                        self.partners[opener] = index as u32;
                    }
                }
                CloseParenthesis => while open.pop_if(is_sibling).is_some() {},
                Identifier if !matches!(kinds[index - 1], Identifier | Greater | CloseBracket | CloseParenthesis) => {
                    end_of_number = index + number_type(index).unwrap_or(0);
                }
                OpenBracket if kinds.get(index + 1) == Some(&CloseBracket) => {}
                CloseBracket if kinds[index - 1] == OpenBracket => {}
                OpenParenthesis | FatArrow | Dot | ColonColon | Comma | Question | Extends | Super | Ampersand => {}
                _ => open.clear(),
            }
        }
    }
}

fn entry(table: &[u32], index: usize) -> Option<usize> {
    table.get(index).filter(|&&other| other != NONE).map(|&other| other as usize)
}

fn opened_family(kind: TokenKind) -> Option<usize> {
    closed_family(kind.closer()?)
}

fn closed_family(kind: TokenKind) -> Option<usize> {
    match kind {
        CloseParenthesis => Some(0),
        CloseBracket => Some(1),
        CloseBrace => Some(2),
        TextMiddle | TextEnd => Some(3),
        _ => None,
    }
}
