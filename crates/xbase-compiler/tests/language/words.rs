//! Our additions take no word away from Xbase programs.

use crate::case::Case;
use crate::case_file;

const WORDS: &str = "and or not mod rem dispatch cached create record enum type where requires ensures result test \
                     assert pure readonly decide machine state event on entry exit union intersect without";

/// Each use stands at the start of a line and after another expression, where a keyword would be most likely.
const USES: &str = "
@@ WORD.variable
var WORD = 2
WORD = WORD + 1
WORD++
WORD *= WORD
val all = #[WORD, -WORD]
val sign = if (WORD > 0)
    WORD
else 0
WORD.toString + all + sign
@= \"16[16, -16]16\"

@@ WORD.property
record Box(int WORD)
val it = new Box(4)
val first = it.WORD
val second = {
    first.toString
    WORD
}
#[first, second, WORD + 1, it?.WORD]
@= List [4, 4, 5, 4]

@@ WORD.method
def WORD(int a, int b) { a * b }
def WORD(String text) { print(text) 7 }
def WORD(()=>int body) { body.apply }
WORD('a')
WORD[| print('b') 0]
#[WORD(2, 3), 4.WORD(5), 'c'.WORD, Case.WORD(1, 1)]
@> abc
@= List [6, 20, 7, 1]
";

pub(crate) fn cases() -> Vec<Case> {
    WORDS.split(' ').flat_map(|word| case_file::parse("words.rs", &USES.replace("WORD", word))).collect()
}
