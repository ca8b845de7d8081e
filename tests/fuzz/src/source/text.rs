//! Mutations that know tokens at most, so that most results do not parse.

use fastrand::Rng;

use crate::binary::damage_bytes;
use crate::input::{File, Input};
use crate::mutator::Mutator;

const LARGEST_TEXT: usize = 50_000;

const ODDITIES: &[&str] = &[
    "\\",
    "\"",
    "'",
    "\"\"\"",
    "\"\"\"\n",
    "#",
    "#\"",
    "\"#",
    "\\{",
    "\\#{",
    "\\u{",
    "\\u",
    "\\uD800",
    "\\u{110000}",
    "\r",
    "\n",
    "\r\n",
    "\t",
    "\0",
    "\u{a0}",
    "\u{feff}",
    "é",
    "👽",
    "“",
    "’",
    "/*",
    "*/",
    "//",
    "^",
    "@",
    "&",
    "$",
    "_",
    "0x",
    "0b",
    "e",
    "e-",
    "bi",
    "bd",
    "#L",
    "99999999999999999999",
    "<",
    ">",
    "(",
    ")",
    "[",
    "]",
    "{",
    "}",
    "|",
    "=>",
    "...",
    "'''",
    "«",
    "»",
    "«««",
    "«IF a»",
    "«ELSE»",
    "«ENDIF»",
    "«FOR a : b SEPARATOR c»",
    "«ENDFOR»",
];

pub(crate) struct TextMutator {
    texts: Vec<String>,
}

impl TextMutator {
    pub(crate) fn new(corpus: &[Input]) -> TextMutator {
        let texts = corpus.iter().flat_map(|program| &program.files).filter_map(File::text);
        TextMutator { texts: texts.map(str::to_owned).collect() }
    }
}

impl Mutator for TextMutator {
    fn next(&mut self, random: &mut Rng) -> Input {
        let text = random.choice(&self.texts).unwrap().as_str();
        self.vary(Input { files: vec![File::new("Case.xbase", text)] }, random)
    }

    fn vary(&mut self, parent: Input, random: &mut Rng) -> Input {
        let mut text = String::from_utf8_lossy(&parent.files[0].bytes).into_owned();
        for _ in 0..random.usize(1..6) {
            let donor = random.choice(&self.texts).unwrap();
            mutate_tokens(&mut text, donor, random);
        }
        let mut bytes = match random.u8(..50) {
            0 => "\u{feff}".encode_utf16().chain(text.encode_utf16()).flat_map(u16::to_le_bytes).collect(),
            _ => text.into_bytes(),
        };
        if random.u8(..20) == 0 {
            damage_bytes(&mut bytes, random);
        }
        let mut input = Input { files: vec![File::new("Case.xbase", bytes)] };
        input.vary_dialects(random);
        input
    }
}

pub(super) fn mutate_tokens(text: &mut String, donor: &str, random: &mut Rng) {
    let run = run_of_tokens(text, random);
    let somewhere = random.choice(text.char_indices().map(|(at, _)| at).collect::<Vec<_>>()).unwrap_or(0);
    match random.u8(..100) {
        0..20 => text.replace_range(run, ""),
        20..45 => text.replace_range(run, &donor[run_of_tokens(donor, random)]),
        45..65 => text.insert_str(run.start, &format!("{} ", &donor[run_of_tokens(donor, random)])),
        65..90 => text.insert_str(somewhere, random.choice(ODDITIES).unwrap()),
        90..94 => text.truncate(somewhere),
        94..97 => text.replace_range(..run.start, ""),
        // Time that grows too fast with nesting or with length shows only in repetition.
        _ => {
            let most = if random.u8(..20) == 0 { 3000 } else { 60 };
            let count = random.usize(2..most).min(LARGEST_TEXT.saturating_sub(text.len()) / (run.len() + 1));
            let later = run.end + run_of_tokens(&text[run.end..], random).start;
            if let Some(closer) = text[later..].find([')', ']', '}', '>']).filter(|_| random.bool()) {
                text.insert_str(later + closer, &text[later + closer..][..1].repeat(count));
            }
            text.insert_str(run.start, &format!("{} ", &text[run.clone()]).repeat(count));
        }
    }
}

fn run_of_tokens(text: &str, random: &mut Rng) -> std::ops::Range<usize> {
    let tokens = xbase_syntax::lex(text).tokens;
    let Some(first) = random.choice(0..tokens.len()) else { return 0..0 };
    let length = if random.bool() { 0 } else { random.usize(..6) };
    tokens[first].span.to(tokens[(first + length).min(tokens.len() - 1)].span).range()
}
