//! Chooses the small mistakes that tests ought to notice.
//!
//! Each is an edit of the source, and is compiled as such. A change of the typed tree would miss the constants that were
//! folded and the cells that became a decision tree, and might be one that the compiler's proofs rule out.

use std::collections::HashMap;

use xbase_common::{Edit, Source, Span};
use xbase_typed::build::code_of;
use xbase_typed::{Class, Expr, ExprKind, Mark, Operation};

use crate::sites::contains;
use crate::{Probe, Sites};

const OPERATORS: [(&str, &str); 27] = [
    ("+", "-"),
    ("-", "+"),
    ("*", "/"),
    ("/", "*"),
    ("%", "*"),
    ("mod", "*"),
    ("rem", "*"),
    ("+=", "-="),
    ("-=", "+="),
    ("*=", "/="),
    ("/=", "*="),
    ("++", "--"),
    ("--", "++"),
    ("<", "<="),
    ("<=", "<"),
    (">", ">="),
    (">=", ">"),
    ("==", "!="),
    ("!=", "=="),
    ("===", "!=="),
    ("!==", "==="),
    ("&&", "||"),
    ("||", "&&"),
    ("and", "or"),
    ("or", "and"),
    ("..", "..<"),
    ("..<", ".."),
];

/// Something in the source that could have been written otherwise.
pub enum Mutable {
    /// One with two operands, or after its operand. `whole` is its expression.
    Operator {
        symbol: Span,
        whole: Span,
    },
    /// `!`, `not` or `-`, up to its operand.
    Negation(Span),
    Number(Span),
    Boolean(Span),
    /// One that is not empty.
    String(Span),
    Condition(Span),
    LoopCondition(Span),
    /// The constants of one column of a table.
    Column(Vec<Boundary>),
}

/// A number at which a cell starts or ends.
pub struct Boundary {
    pub number: Span,
    /// The cut lies just above the number, as in `<= 5` and `> 5`.
    pub is_above: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Mutant {
    /// In the order of the text, and never empty.
    pub edits: Vec<Edit>,
    /// A test reaches it if one of these probes counts. Without any, each test may.
    pub probes: Vec<usize>,
}

/// In the order of the text. The classes have marks, and the probes are theirs.
pub fn mutants(classes: &mut [Class], source: &Source, sites: &Sites, probes: &[Probe]) -> Vec<Mutant> {
    let mut concatenations = Vec::new();
    for code in classes.iter_mut().flat_map(|class| &mut class.methods).flat_map(code_of) {
        find_concatenations(code, &mut concatenations);
    }
    let changes = sites.mutables.iter().flat_map(|mutable| changes(mutable, source, &concatenations));
    let mut mutants: Vec<Mutant> = changes
        .filter(|edits| sites.is_tested(edits[0].span))
        .map(|edits| Mutant { probes: probes_around(&edits, probes), edits })
        .collect();
    mutants.sort_by_key(|mutant| mutant.edits[0].span.start);
    mutants.dedup();
    mutants
}

/// The written operands of each concatenation, with its own span. A `+` outside those operands joins text.
fn find_concatenations(expr: &Expr, found: &mut Vec<(Span, Vec<Span>)>) {
    if let ExprKind::Apply(Operation::Concatenate, operands) = &expr.kind {
        let written = operands.iter().filter(|it| matches!(it.mark(), Some((Mark::Written, _))));
        found.push((expr.span, written.map(|operand| operand.span).collect()));
    }
    expr.for_each_child(|child| find_concatenations(child, found));
}

fn changes(mutable: &Mutable, source: &Source, concatenations: &[(Span, Vec<Span>)]) -> Vec<Vec<Edit>> {
    let replace = |span: Span, replacements: &[&str]| {
        let others = replacements.iter().filter(|&&it| it != source.slice(span));
        others.map(|&it| vec![Edit { span, replacement: it.to_owned() }]).collect()
    };
    match *mutable {
        Mutable::Operator { symbol, whole } => {
            let joins_text = |(joined, operands): &(Span, Vec<Span>)| {
                contains(*joined, symbol) && !operands.iter().any(|&operand| contains(operand, whole))
            };
            let other = OPERATORS.iter().find(|(written, _)| *written == source.slice(symbol));
            let other = other.filter(|_| !concatenations.iter().any(joins_text));
            other.map_or_else(Vec::new, |(_, other)| replace(symbol, &[other]))
        }
        Mutable::Negation(span) => replace(span, &[""]),
        Mutable::Number(span) => next_number(source.slice(span)).map_or_else(Vec::new, |next| replace(span, &[&next])),
        Mutable::Boolean(span) | Mutable::Condition(span) => replace(span, &["true", "false"]),
        Mutable::String(span) => replace(span, &["''"]),
        Mutable::LoopCondition(span) => replace(span, &["false"]),
        Mutable::Column(ref boundaries) => moved_boundaries(boundaries, source),
    }
}

/// A table may have neither gaps nor overlaps, so all the cells that meet at a cut move together.
fn moved_boundaries(boundaries: &[Boundary], source: &Source) -> Vec<Vec<Edit>> {
    let mut cuts: HashMap<String, Vec<Edit>> = HashMap::new();
    for &Boundary { number: span, is_above } in boundaries {
        let written = source.slice(span);
        let whole = written.replace('_', "").parse::<i64>().ok().and_then(|it| Some((it, it.checked_add(1)?)));
        let (cut, replacement) = match (whole, next_number(written)) {
            (Some((number, next)), _) => (if is_above { next } else { number }.to_string(), next.to_string()),
            (None, Some(next)) => (written.to_owned(), next),
            (None, None) => continue,
        };
        cuts.entry(cut).or_default().push(Edit { span, replacement });
    }
    cuts.into_values().collect()
}

/// One more in the last digit, for a number in plain decimal digits.
fn next_number(written: &str) -> Option<String> {
    let (digits, suffix) = written.split_at(written.find(char::is_alphabetic).unwrap_or(written.len()));
    if suffix.contains(|letter: char| letter.is_ascii_digit() || "xX".contains(letter)) {
        return None;
    }
    let mut next: Vec<char> = digits.chars().collect();
    for digit in next.iter_mut().rev().filter(|letter| letter.is_ascii_digit()) {
        *digit = char::from_digit((digit.to_digit(10)? + 1) % 10, 10)?;
        if *digit != '0' {
            return Some(String::from_iter(next) + suffix);
        }
    }
    let first = next.iter().position(char::is_ascii_digit)?;
    next.insert(first, '1');
    Some(String::from_iter(next) + suffix)
}

/// Those of the smallest counted code that holds all the edits.
fn probes_around(edits: &[Edit], probes: &[Probe]) -> Vec<usize> {
    let changed = edits.iter().fold(edits[0].span, |all, edit| all.to(edit.span));
    // An outcome does not count if its condition throws, which a mutant's might not.
    let around = || {
        let counts_on_entry = |probe: &Probe| !matches!(probe.counted, crate::Counted::Outcome(_));
        probes.iter().enumerate().filter(move |(_, probe)| counts_on_entry(probe) && contains(probe.code, changed))
    };
    let smallest = around().map(|(_, probe)| probe.code).min_by_key(|code| code.end - code.start);
    around().filter(|(_, probe)| Some(probe.code) == smallest).map(|(number, _)| number).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_number_grows_in_its_last_digit() {
        let cases = [("0", "1"), ("199", "200"), ("9.99bd", "10.00bd"), ("1_000L", "1_001L"), ("-0.5", "-0.6")];
        for (written, next) in cases {
            assert_eq!(next_number(written).as_deref(), Some(next));
        }
        assert_eq!([next_number("0xFF"), next_number("1e3")], [None, None]);
    }

    #[test]
    fn cells_that_meet_move_together() {
        let source = Source::new("Table.xbase", "24 25 25 60");
        let cell = |start, is_above| Boundary { number: Span::new(start, start + 2), is_above };
        let mut moved = moved_boundaries(&[cell(0, true), cell(3, false), cell(6, false), cell(9, true)], &source);
        moved.sort_by_key(|edits| edits[0].span);
        let texts: Vec<Vec<&str>> = moved.iter().map(|all| all.iter().map(|it| &*it.replacement).collect()).collect();
        assert_eq!(texts, [vec!["25", "26", "26"], vec!["61"]]);
    }
}
