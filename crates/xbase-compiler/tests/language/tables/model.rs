//! Tables as plain data, which brute force can judge.

use std::cmp::Ordering;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Value {
    Null,
    /// In thousandths.
    Number(i128),
    Text(String),
}

/// A type of subjects.
pub(super) struct Kind {
    pub(super) ty: &'static str,
    /// What cells may hold, ascending.
    pub(super) constants: Vec<&'static str>,
    /// At least one of each class of values that the constants tell apart.
    pub(super) samples: Vec<&'static str>,
    /// Makes an argument of a sample, which takes the place of the `#`.
    argument: &'static str,
    /// The least and the greatest number, and the step between them.
    range: Option<[&'static str; 3]>,
}

pub(super) const DECLARATIONS: &str = "import java.math.* enum Size { XS, S, M, L } \
                                       enum Digit { D0, D1, D2, D3, D4, D5, D6, D7, D8, D9 } \
                                       type Few = int where 0 <= it < 4 \
                                       type Share = double where it > 0 && it <= 1 def int same(int n) { n }\n";

pub(super) fn kinds() -> Vec<Kind> {
    let kind = |ty, constants: &'static str, between: &'static str, argument, range| {
        let constants: Vec<_> = constants.split(' ').collect();
        let mut kind = Kind { ty, samples: constants.clone(), constants, argument, range };
        let all = kind.samples.iter().copied().chain(between.split_whitespace());
        kind.samples = all.filter(|sample| kind.has(&read(sample))).collect();
        kind
    };
    let int = Some(["-2147483648", "2147483647", "1"]);
    let long = Some(["-9223372036854775808L", "9223372036854775807L", "1"]);
    let (fractions, between) = ("-1 0 0.1 0.5 1 1.5", "-2 -0.5 0.05 0.3 0.7 1.2 2");
    vec![
        kind("int", "-2147483648 -1 0 1 3 2147483647", "-2 2 4", "#", int),
        kind("int?", "-1 0 2", "-2 1 3 null", "#", int),
        kind("byte", "-129 -128 0 1 126 127 128", "-1 2", "(#) as byte", Some(["-128", "127", "1"])),
        kind("short", "-32768 5 6 32767", "0 7", "(#) as short", Some(["-32768", "32767", "1"])),
        kind("long", "-9223372036854775808L 0 2 4294967296L 9223372036854775807L", "-1 1 3 4294967297L", "#", long),
        kind("BigInteger", "-1 0 2 99999999999999999999bi", "-2 1 3 100000000000000000000bi", "#", None),
        kind("Few", "-1 0 1 1.5 3 4", "2", "#", Some(["0", "3", "1"])),
        kind("uint8", "0 1 254 255 256", "2", "#", Some(["0", "255", "1"])),
        kind("char", "'b' 'c' 'e'", "'a' 'd' 'f'", "#.charAt(0)", None),
        kind("boolean", "false true", "", "#", None),
        kind("boolean?", "false true", "null", "#", None),
        kind("Size", "XS S M L", "", "Size.#", None),
        kind("Size?", "XS S M L", "null", "Size.#", None),
        kind("Digit?", "D0 D3 D4 D8", "D1 D6 D9 null", "Digit.#", None),
        kind("String", "'' 'a' 'ab' 'c'", "'A' 'aa' 'b' 'd'", "#", None),
        kind("String?", "'a' 'c'", "'' 'b' 'd' null", "#", None),
        kind("double", fractions, between, "#", None),
        kind("float", fractions, between, "#f", None),
        kind("Share", fractions, between, "#", Some(["0.001", "1", "0.001"])),
        kind("BigDecimal", fractions, between, "#bd", None),
        kind("number[0|0.5]{1}", "-1 0 0.1 0.25 0.3 0.5", "0.2 0.4", "#", Some(["0", "0.5", "0.1"])),
    ]
}

impl Kind {
    pub(super) fn is_optional(&self) -> bool {
        self.ty.ends_with('?')
    }

    pub(super) fn has(&self, value: &Value) -> bool {
        match (value, self.range.map(|range| range.map(read))) {
            (Value::Null, _) => self.is_optional(),
            (Value::Number(number), Some([least, greatest, Value::Number(step)])) => {
                (&least..=&greatest).contains(&value) && number % step == 0
            }
            _ => true,
        }
    }

    pub(super) fn argument(&self, sample: &str) -> String {
        if sample == "null" { sample.into() } else { self.argument.replace('#', sample) }
    }
}

/// Reads a constant as a cell or a message has it.
pub(super) fn read(text: &str) -> Value {
    let listed = |names: &str| names.split(' ').position(|name| name == text);
    if text == "null" {
        Value::Null
    } else if let Some(position) = listed("XS S M L").or(listed("false true")) {
        Value::Number(position as i128)
    } else if text.starts_with('\'') {
        Value::Text(text.trim_matches('\'').replace("\\u0000", "\0"))
    } else {
        let digits = text.trim_matches(char::is_alphabetic);
        let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
        assert!(fraction.len() <= 3, "{text}");
        Value::Number(format!("{whole}{fraction:0<3}").parse().unwrap_or_else(|_| panic!("no constant: {text}")))
    }
}

#[derive(Clone)]
pub(super) enum Formula {
    /// A column, an operator, and a constant with its value.
    Compare(usize, &'static str, &'static str, Value),
    Not(Box<Formula>),
    All(Vec<Formula>),
    Any(Vec<Formula>),
}

impl Formula {
    pub(super) fn holds(&self, values: &[&Value]) -> bool {
        match self {
            Formula::Compare(column, operator, _, constant) => match (*operator, values[*column].cmp(constant)) {
                ("!=", order) => order.is_ne(),
                (_, Ordering::Equal) => operator.ends_with('='),
                _ if *values[*column] == Value::Null => false,
                (_, Ordering::Less) => operator.starts_with('<'),
                (_, Ordering::Greater) => operator.starts_with('>'),
            },
            Formula::Not(inner) => !inner.holds(values),
            Formula::All(parts) => parts.iter().all(|part| part.holds(values)),
            Formula::Any(parts) => parts.iter().any(|part| part.holds(values)),
        }
    }

    /// A row is all of its cells, a cell any of its patterns, and a pattern all of no, one or two comparisons.
    pub(super) fn as_cells(&self, depth: usize) -> String {
        let spell = |parts: &[Formula]| parts.iter().map(|part| part.as_cells(depth + 1)).collect::<Vec<_>>();
        match self {
            Formula::All(cells) if depth == 0 => spell(cells).join(", "),
            Formula::Any(patterns) => spell(patterns).join(" | "),
            Formula::All(ends) => match &ends[..] {
                [Formula::Compare(_, _, low, _), Formula::Compare(_, operator, high, _)] => {
                    format!("{low}..{}{high}", if *operator == "<" { "<" } else { "" })
                }
                _ => "_".into(),
            },
            Formula::Compare(_, "==", constant, _) => constant.to_string(),
            Formula::Compare(_, operator, constant, _) => format!("{operator} {constant}"),
            Formula::Not(_) => unreachable!("no cell says that"),
        }
    }

    pub(super) fn as_condition(&self) -> String {
        let spell = |parts: &[Formula]| parts.iter().map(Formula::as_condition).collect::<Vec<_>>();
        match self {
            Formula::Compare(column, operator, constant, _) => format!("c{column} {operator} {constant}"),
            Formula::Not(inner) => format!("!({})", inner.as_condition()),
            Formula::All(parts) if parts.is_empty() => "true".into(),
            Formula::All(parts) => format!("({})", spell(parts).join(" && ")),
            Formula::Any(parts) => format!("({})", spell(parts).join(" || ")),
        }
    }
}
