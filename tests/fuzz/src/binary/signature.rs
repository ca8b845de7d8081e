//! Mutations of the texts in a class file: names, descriptors and generic signatures.

use std::ops::Range;

use fastrand::Rng;

/// `@` stands for the old type.
const TYPES: &[&str] = &[
    "",
    "@@",
    "[@",
    "I",
    "J",
    "Z",
    "V",
    "*",
    "+@",
    "-@",
    "TT;",
    "TU;",
    "TMissing;",
    "Lmissing/Class;",
    "Ljava/lang/Object;",
    "Ljava/lang/String;",
    "Ljava/util/List;",
    "Ljava/util/List<@>;",
    "Ljava/util/List<@@>;",
    "Ljava/util/List<*>;",
    "Ljava/lang/Comparable<-@>;",
    "Ljava/lang/Iterable<+@>;",
    "Ljava/lang/String<@>;",
    "Ljava/lang/Runnable;",
    "Ljava/util/Map<@@>.Entry<@@>;",
    "Lorg/eclipse/xtext/xbase/lib/Functions$Function1<@>;",
];

const TYPE_PARAMETERS: &[&str] =
    &["<T:TT;>", "<T:TU;U:TT;>", "<T:[TT;>", "<T:I>", "<T:>", "<T::Ljava/lang/Comparable<TT;>;T:TT;>"];

const NAMES: &[&str] = &[
    "",
    "<init>",
    "<clinit>",
    "get",
    "apply",
    "[I",
    "[",
    "a;b",
    "java/lang/Object",
    "java/lang/String",
    "java/util/List",
];

/// `others` are the other texts of the same class.
pub(super) fn mutate(text: &str, others: &[&str], random: &mut Rng) -> String {
    let other = *random.choice(others).unwrap_or(&"");
    let Some(old) = random.choice(types_in(text)) else {
        return (if random.bool() { other } else { random.choice(NAMES).unwrap() }).to_owned();
    };
    let replace = |new: &str| [&text[..old.start], new, &text[old.end..]].concat();
    match random.u8(..20) {
        0 => replace(&text[old.clone()].repeat(300)),
        1 => replace(&("[".repeat(random.usize(250..260)) + &text[old.clone()])),
        2 => replace(random.choice(["<", ">", ";", ":", ".", "(", ")", "^", "é"]).unwrap()),
        3..5 => format!("{}{}", random.choice(TYPE_PARAMETERS).unwrap(), without_type_parameters(text)),
        5 => without_type_parameters(text).to_owned(),
        6..10 => replace(random.choice(types_in(other)).map_or("", |new| &other[new])),
        // A class that mentions itself makes for cycles, and for types that grow without end.
        10..12 => {
            let own = others.iter().find(|name| name.starts_with("fixtures/")).unwrap_or(&other);
            replace(&format!("L{own}<-L{own}<{}>;>;", &text[old.clone()]))
        }
        _ => replace(&random.choice(TYPES).unwrap().replace('@', &text[old.clone()])),
    }
}

fn without_type_parameters(text: &str) -> &str {
    if text.starts_with('<') { &text[end_outside_brackets(text, 0, b'>').unwrap_or(0)..] } else { text }
}

/// Roughly: a wrong guess is just another mutation.
fn types_in(text: &str) -> Vec<Range<usize>> {
    let bytes = text.as_bytes();
    let starts = (0..bytes.len()).filter(|&at| at == 0 || b"()<>;:[+-*IJZD".contains(&bytes[at - 1]));
    let type_at = |start: usize| match bytes[start] {
        b'L' | b'T' => Some(start..end_outside_brackets(text, start, b';')?),
        b'I' | b'J' | b'Z' | b'D' | b'V' | b'*' if start > 0 || bytes.len() == 1 => Some(start..start + 1),
        _ => None,
    };
    starts.filter_map(type_at).collect()
}

fn end_outside_brackets(text: &str, start: usize, last: u8) -> Option<usize> {
    let mut depth = 0;
    let length = text[start..].bytes().position(|byte| {
        depth += i32::from(byte == b'<') - i32::from(byte == b'>');
        depth == 0 && byte == last
    });
    Some(start + length? + 1)
}
