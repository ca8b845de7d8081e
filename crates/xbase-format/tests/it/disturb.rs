//! Puts comments and odd white space between tokens.

use fastrand::Rng;
use xbase_syntax::TokenKind::*;
use xbase_syntax::{Token, lex};

const FILLERS: [&str; 16] = [
    "",
    " ",
    "\t  ",
    "\n",
    "\r\n",
    "\n\n\n    ",
    " /* a */ ",
    " /**/",
    " // b \n",
    "\n// c\n",
    "\n\n  // d\n\n",
    "\n/* e */ ",
    " /* f */\n",
    " /**\n\t * g\n */ ",
    " /* h\n\n  i */ /* j */ // k\n",
    " /* a comment that is long enough to push what follows it towards the end of the line */ ",
];

/// The words whose meaning depends on the white space around them.
const CONTEXTUAL: &str = "package import private def static record enum type test where not assert and or mod rem \
    class interface annotation implements extension public protected abstract final sealed";

/// Refills one gap in `rarity`. Gaps that may carry meaning are among them only if `is_reckless`.
pub(crate) fn disturb(text: &str, random: &mut Rng, rarity: u32, is_reckless: bool) -> String {
    let tokens = lex(text).tokens;
    let mut result = text[..tokens.first().map_or(0, |first| first.span.end as usize)].to_string();
    for pair in tokens.windows(2) {
        let (left, right) = (pair[0], pair[1]);
        let gap = &text[left.span.end as usize..right.span.start as usize];
        let is_refilled = random.u32(..rarity) == 0 && (is_reckless || !may_carry_meaning(text, left, right));
        result += match FILLERS[random.usize(..FILLERS.len())] {
            filler if is_refilled && (is_reckless || !filler.is_empty()) => filler,
            _ => gap,
        };
        result += &text[right.span.range()];
    }
    result + FILLERS[random.usize(..FILLERS.len())]
}

fn may_carry_meaning(text: &str, left: Token, right: Token) -> bool {
    let is_contextual = |token: Token| CONTEXTUAL.split(' ').any(|word| word == &text[token.span.range()]);
    let touch = left.span.end == right.span.start;
    is_contextual(left)
        || is_contextual(right)
        || touch && (right.kind == OpenBracket || matches!(left.kind, Less | Greater | DotDot | Minus | Plus))
        || right.kind == Identifier && xbase_syntax::TokenKind::keyword(&text[right.span.range()]).is_some()
}
