//! Holds decision tables to brute force. `XBASE_PROPERTY_CASES` sets the count of tables.

mod hosts;
mod large;
mod model;
mod random;

use std::env;

use fastrand::Rng;
use xbase_compiler::{Compilation, Compiler, Diagnostic, Source};

use self::model::{DECLARATIONS, Value, kinds, read};
use self::random::Table;
use crate::jvm::Jvm;

const BATCH: usize = 500;
/// How many of the accepted tables of a batch run, and on how many values each.
const RUN: (usize, usize) = (60, 12);
const GAP: &str = "E0440";
const OVERLAP: &str = "E0441";
/// A message offers no more rows.
const MOST_GAPS: usize = 5;

#[test]
fn random_tables_get_the_verdict_and_the_rows_of_brute_force() {
    let count: usize = env::var("XBASE_PROPERTY_CASES").map_or(BATCH, |count| count.parse().unwrap());
    let (kinds, compiler, mut jvm) = (kinds(), Compiler::builder().build().unwrap(), Jvm::start(&[]));
    let (mut accepted, mut gaps, mut overlaps) = (0, 0, 0);
    for seed in 0..count.div_ceil(BATCH) {
        let random = &mut Rng::with_seed(seed as u64);
        let tables: Vec<Table> = (0..BATCH).map(|_| Table::random(random, &kinds)).collect();
        let source = program(tables.iter().enumerate().map(|(name, table)| table.function(name)));
        let mut errors = vec![Vec::new(); BATCH];
        for error in errors_of(&compiler.compile(std::slice::from_ref(&source))) {
            errors[source.line(error.span.start) as usize - 2].push(error);
        }
        let (mut right, mut repaired) = (Vec::new(), Vec::new());
        for (name, (table, errors)) in tables.iter().zip(&errors).enumerate() {
            let verdict = verdict(table);
            let found = errors.iter().map(|error| error.code.id);
            let is_same = found.clone().next() == verdict && found.clone().all(|code| Some(code) == verdict);
            assert!(is_same, "expected {verdict:?} for {}{errors:#?}", table.function(name));
            errors.iter().for_each(|error| check_examples(table, error, &source));
            match verdict {
                None => right.push((name, table)),
                Some(GAP) => repaired.push((with_fix(&errors[0], &source), errors[0].notes.len() + 1 < MOST_GAPS)),
                Some(_) => overlaps += 1,
            }
        }
        (accepted, gaps) = (accepted + right.len(), gaps + repaired.len());
        check_repairs(&compiler, &repaired);
        check_code(&compiler, &mut jvm, random, &right[..right.len().min(RUN.0)]);
    }
    println!("{accepted} accepted, {gaps} with a gap, {overlaps} with an overlap");
    assert!([accepted, gaps, overlaps].iter().all(|&each| each > count / 10));
}

fn program(lines: impl Iterator<Item = String>) -> Source {
    Source::new("Case.xbase", DECLARATIONS.to_owned() + &lines.collect::<String>())
}

fn errors_of(compilation: &Compilation) -> impl Iterator<Item = Diagnostic> + use<> {
    compilation.units[0].diagnostics.clone().into_iter().filter(Diagnostic::is_error)
}

fn matching_rows(table: &Table, values: &[&Value]) -> Vec<usize> {
    (0..table.rows.len()).filter(|&row| table.rows[row].holds(values)).collect()
}

fn verdict(table: &Table) -> Option<&'static str> {
    let samples: Vec<Vec<Value>> =
        table.columns.iter().map(|kind| kind.samples.iter().copied().map(read).collect()).collect();
    let mut verdict = None;
    for mut number in 0..samples.iter().map(Vec::len).product() {
        let mut values = Vec::new();
        for column in &samples {
            values.push(&column[number % column.len()]);
            number /= column.len();
        }
        match matching_rows(table, &values).len() {
            0 if !table.has_default => verdict = Some(GAP),
            0 | 1 => {}
            _ => return Some(OVERLAP),
        }
    }
    verdict
}

/// Each is made of values of the subjects' types, and matches no row, or the two that the message shows.
fn check_examples(table: &Table, error: &Diagnostic, source: &Source) {
    let context = || format!("{}{error:#?}", table.function(0));
    for text in [&error.message].into_iter().chain(&error.notes) {
        // A variable that no condition mentions has no place in the example.
        let mut values: Vec<Value> = table.columns.iter().map(|kind| read(kind.samples[0])).collect();
        for pair in text.split('`').nth(1).into_iter().flat_map(|example| example.split(", ")) {
            let (name, value) = pair.split_once(" = ").unwrap();
            let column: usize = name[1..].parse().unwrap();
            values[column] = read(value);
            assert!(table.columns[column].has(&values[column]), "{}", context());
        }
        let rows = matching_rows(table, &Vec::from_iter(&values));
        if error.code.id == GAP {
            assert!(rows.is_empty(), "{}", context());
        } else {
            let is_shown = |span| rows.iter().any(|&row| table.head_of(row) == source.slice(span));
            let other = error.labels[0].span;
            assert!(rows.len() > 1 && other != error.span && is_shown(error.span) && is_shown(other), "{}", context());
        }
    }
}

/// The line of the error, with its fix applied.
fn with_fix(error: &Diagnostic, source: &Source) -> String {
    let edit = &error.fixes[0].edit;
    let (before, after) = source.text().split_at(edit.span.start as usize);
    format!("{}{}{}\n", before.rsplit('\n').next().unwrap(), edit.replacement, after.lines().next().unwrap())
}

/// The added rows overlap nothing, and leave a gap only where the message had no room for all.
fn check_repairs(compiler: &Compiler, repaired: &[(String, bool)]) {
    let source = program(repaired.iter().map(|(line, _)| line.clone()));
    for error in errors_of(&compiler.compile(std::slice::from_ref(&source))) {
        let (line, is_complete) = &repaired[source.line(error.span.start) as usize - 2];
        assert!(error.code.id == GAP && !is_complete, "{line}{error:#?}");
    }
}

fn check_code(compiler: &Compiler, jvm: &mut Jvm, random: &mut Rng, tables: &[(usize, &Table)]) {
    let (mut calls, mut expected) = (Vec::new(), Vec::new());
    for &(name, table) in tables.iter().flat_map(|table| [table; RUN.1]) {
        let samples: Vec<&str> = table.columns.iter().map(|kind| *random.choice(&kind.samples).unwrap()).collect();
        let arguments = Vec::from_iter(table.columns.iter().zip(&samples).map(|(kind, sample)| kind.argument(sample)));
        calls.push(format!("println(t{name}({}))\n", arguments.join(", ")));
        let values: Vec<Value> = samples.into_iter().map(read).collect();
        let row = matching_rows(table, &Vec::from_iter(&values)).pop();
        expected.push((row.map_or("-1".into(), |row| row.to_string()), name, table));
    }
    let functions = tables.iter().map(|(name, table)| table.function(*name));
    let source = program(functions.chain(calls.iter().cloned()));
    let compilation = compiler.compile(std::slice::from_ref(&source));
    let errors = errors_of(&compilation).map(|error| format!("{}: {}", source.slice(error.span), error.message));
    assert_eq!(Vec::from_iter(errors), [""; 0]);
    let observed = jvm.run(&compilation, Some("Case")).unwrap();
    assert_eq!(observed.printed.lines().count(), calls.len(), "{}", observed.value);
    for ((found, call), (row, name, table)) in observed.printed.lines().zip(&calls).zip(expected) {
        assert_eq!(found, row, "{}{call}", table.function(name));
    }
}
