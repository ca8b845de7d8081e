//! The smallest expression of each type.

use super::types::Primitive::{self, Boolean, Byte, Char, Double, Float, Int, Long, Short};
use super::{Code, Generator, Level, Type};

// Both languages spell these alike. They lie at the edges of the JVM's instructions and types.
#[rustfmt::skip]
const INTS: &[&str] = &[
    "0", "-1", "5", "6", "31", "32", "127", "128", "-128", "-129", "32767", "32768", "-32769", "65536", "16777217",
    "2147483647", "-2147483648", "0x1F", "1_000", "0b1011", "Integer.MAX_VALUE",
];
#[rustfmt::skip]
const LONGS: &[&str] = &[
    "0L", "1L", "2L", "-3L", "7L", "64L", "4294967297L", "9007199254740993L", "9223372036854775807L",
    "-9223372036854775808L",
];
const FLOATS: &[&str] = &["0f", "1f", "2f", "-0f", "0.1f", "-2.5f", "3e38f", "Float.NaN"];
const DOUBLES: &[&str] = &["0.0", "1.0", "2d", "-0.0", "0.1", "-7.5", "1e3", "1e300", "3e9", "Double.NaN"];
/// `Aa` and `BB` have one hash code.
const STRINGS: &[&str] = &["", "a", "b", "Aa", "BB", "pear", "é€", "x\\ty", "\\u0001"];
/// In Xbase and in Java. Indenting every line of a text block alike keeps its value.
const ADDED_STRINGS: &[(&str, &str)] = &[
    (r#""\u{1F47D}\a\v""#, r#""\uD83D\uDC7D\007\013""#),
    (r##"#"\n"\{1}"#"##, r#""\\n\"\\{1}""#),
    (r###"##"A\##u{61}"##"###, r#""Aa""#),
    ("\"\"\"\n  pe\\\n  ar\n  \"\"\"", r#""pear""#),
    ("\"\"\"\n  \"a\"\n    b\n  \"\"\"", r#""\"a\"\n  b""#),
    ("#\"\"\"\n\\t\\#t\n\"\"\"#", r#""\\t\t""#),
];
pub(super) const COLORS: &[&str] = &["RED", "GREEN", "BLUE", "BLACK"];

impl Generator<'_> {
    pub(super) fn literal(&mut self, ty: Type) -> Code {
        if ty.is_reference() && self.chance(if ty.is_scalar() { 5 } else { 1 }) {
            return Code::new(Level::Open, format!("null as {}", ty.xbase()), ty.zero());
        }
        let compound = match ty {
            Type::Plain(primitive) => return self.primitive_literal(primitive),
            Type::String => return self.string_literal(),
            Type::Color => return alike(format!("Color.{}", self.pick(COLORS))),
            Type::Boxed(_) | Type::Number | Type::Object => self.cast(ty),
            Type::Cell => self.construction(ty),
            Type::Array(_) | Type::List(_) | Type::Iterable(_) => self.collection(ty),
            Type::Set(_) | Type::Map(_) => self.set_or_map(ty),
            Type::Function(..) => self.function(ty),
        };
        compound.expect("the form is for this type")
    }

    pub(super) fn primitive_literal(&mut self, primitive: Primitive) -> Code {
        match primitive {
            Boolean => match self.pick(&["true", "false", "every(2)", "every(3)"]) {
                call if call.ends_with(')') => self.value(Type::Plain(Boolean), Level::Primary, call.to_owned(), call),
                constant => alike(constant),
            },
            Byte | Short | Char => {
                let (number, name) = (self.primitive_literal(Int), Type::Plain(primitive).java());
                let xbase = format!("{} as {name}", number.receiver());
                Code::new(Level::Open, xbase, format!("(({name}) {})", number.java))
            }
            Int if self.chance(65) => alike(self.random.u32(1..10).to_string()),
            Int => alike(self.pick(INTS)),
            Long => alike(self.pick(LONGS)),
            Float => alike(self.pick(FLOATS)),
            Double => alike(self.pick(DOUBLES)),
        }
    }

    pub(super) fn string_literal(&mut self) -> Code {
        if self.chance(12) {
            let (xbase, java) = self.pick(ADDED_STRINGS);
            return Code::new(Level::Primary, xbase, java);
        }
        let (text, quote) = (self.pick(STRINGS), self.pick(&['\'', '"']));
        Code::new(Level::Primary, format!("{quote}{text}{quote}"), format!("\"{text}\""))
    }
}

/// A constant that both languages spell alike.
pub(super) fn alike(text: impl Into<String>) -> Code {
    let text = text.into();
    if text.starts_with('-') {
        Code::new(Level::Prefix, &text, format!("({text})"))
    } else {
        Code::new(Level::Primary, &text, &text)
    }
}
