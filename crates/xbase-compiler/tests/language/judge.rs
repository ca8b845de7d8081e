//! Compares what a case expects with what happens.

use xbase_compiler::{Compilation, Diagnostic, Script};

use crate::carets::Range;
use crate::case::{Case, ExpectedDiagnostic, LISTED_COLUMNS, Outcome};
use crate::jvm::{Jvm, Observed};

/// Empty if the case holds.
pub(crate) fn faults(case: &Case, compilation: &Compilation, jvm: &mut Jvm) -> Vec<String> {
    let mut faults = Vec::from_iter(diagnostics_fault(case, compilation));
    let (expected, script) = (&case.expected, compilation.units[0].script.as_ref());
    if compilation.has_errors() {
        if faults.is_empty() && (expected.outcome.is_some() || expected.type_name.is_some()) {
            faults.push("a case with an error has neither a value nor a type".into());
        }
        return faults;
    }
    let type_name = script.map_or("no script", |script| &script.type_name);
    faults.extend(expected.type_name.iter().filter(|name| *name != type_name).map(|name| mismatch(name, type_name)));
    let classes: Vec<_> = compilation.classes().map(|class| class.name.as_str()).collect();
    let wrong_count = expected.class_count.filter(|&count| count != classes.len());
    faults.extend(wrong_count.map(|count| mismatch(&format!("{count} classes"), &classes.join(", "))));
    faults.extend(run_fault(case, compilation, script, jvm));
    faults
}

fn diagnostics_fault(case: &Case, compilation: &Compilation) -> Option<String> {
    let mut found = Vec::new();
    for (file, (unit, source)) in compilation.units.iter().zip(&case.sources).enumerate() {
        for diagnostic in &unit.diagnostics {
            let range = Some(Range::of(diagnostic.span, file, source));
            found.push(ExpectedDiagnostic { code: diagnostic.code.id.into(), text: text(diagnostic), range });
        }
    }
    let expected = &case.expected.diagnostics;
    if found.len() == expected.len() && found.iter().zip(expected).all(|(found, expected)| matches(found, expected)) {
        return None;
    }
    Some(mismatch(&listing(expected, case), &listing(&found, case)))
}

fn matches(found: &ExpectedDiagnostic, expected: &ExpectedDiagnostic) -> bool {
    let is_in_place = expected.range.is_none() || expected.range == found.range;
    found.code == expected.code && found.text.contains(&expected.text) && is_in_place
}

/// As a case would state them, so that they can be copied into it.
fn listing(diagnostics: &[ExpectedDiagnostic], case: &Case) -> String {
    let mut listing = format!("{} diagnostics", diagnostics.len());
    for ExpectedDiagnostic { code, text, range } in diagnostics {
        let mut mark = "@!".to_owned();
        if let Some(range) = range {
            let line = case.sources[range.file].text().lines().nth(range.line.saturating_sub(1) as usize);
            listing += &format!("\n{:.LISTED_COLUMNS$}", line.unwrap_or(""));
            mark = range.mark();
        }
        listing += &format!("\n{mark:.LISTED_COLUMNS$} {code} {text:.LISTED_COLUMNS$}");
    }
    listing
}

fn text(diagnostic: &Diagnostic) -> String {
    let parts = [&diagnostic.message].into_iter().chain(&diagnostic.notes).chain(&diagnostic.help);
    parts.map(String::as_str).collect::<Vec<_>>().join("; ")
}

fn run_fault(case: &Case, compilation: &Compilation, script: Option<&Script>, jvm: &mut Jvm) -> Option<String> {
    let expected = &case.expected;
    let entry = script.filter(|_| expected.outcome.is_some()).map(|script| script.class.as_str());
    let Observed { value, text, printed } = match jvm.run(compilation, entry) {
        Ok(observed) => observed,
        Err(trouble) => return Some(trouble),
    };
    let is_exception = value.starts_with("throws ");
    match expected.outcome.as_ref()? {
        Outcome::Exactly(wanted) if is_exception && value.starts_with(&format!("{wanted}: ")) => {}
        Outcome::Exactly(wanted) if *wanted != value => return Some(mismatch(wanted, &value)),
        Outcome::Text(wanted) if *wanted != text => return Some(mismatch(wanted, &text)),
        Outcome::AnyValue if is_exception => return Some(mismatch("no exception", &value)),
        _ => {}
    }
    let is_misprinted = !expected.printed.is_empty() && !printed.lines().eq(&expected.printed);
    is_misprinted.then(|| mismatch(&expected.printed.join("\n"), &printed))
}

fn mismatch(expected: &str, found: &str) -> String {
    format!("  expected {expected}\n     found {found}")
}

#[test]
fn carets_must_match_both_ends_of_the_range() {
    let compiler = xbase_compiler::Compiler::builder().build().unwrap();
    let holds = |source: &str| {
        let case = &crate::case_file::parse("judge.rs", &format!("@@ case\n{source}"))[0];
        diagnostics_fault(case, &compiler.compile(&case.sources)).is_none()
    };
    assert!(holds("'é' + abc\n      ^^^ E0101"));
    assert!(holds("1\n@file Lib.xbase\nabc\n^^^ E0101"));
    assert!(!holds("abc\n@file Lib.xbase\n123\n^^^ E0101"));
    assert!(!holds("123\n^^^ E0101\nabc"));
    for wrong in ["^^", "^^^^", " ^^^", "|", "^..."] {
        assert!(!holds(&format!("abc\n{wrong} E0101")), "{wrong}");
    }
}
