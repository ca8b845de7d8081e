//! Compares what a case expects with what happens.

use xbase_compiler::{Compilation, Diagnostic, Script};

use crate::case::{Case, Outcome};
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
    let units = compilation.units.iter().zip(&case.sources);
    let found: Vec<_> = units.flat_map(|(unit, source)| unit.diagnostics.iter().map(move |it| (it, source))).collect();
    let expected = &case.expected.diagnostics;
    if found.len() == expected.len() && found.iter().zip(expected).all(|((found, _), expected)| is(found, expected)) {
        return None;
    }
    let found: Vec<String> =
        found.iter().map(|(it, source)| format!("{} at `{}`: {}", it.code, source.slice(it.span), text(it))).collect();
    Some(mismatch(&format!("{expected:?}"), &format!("{found:?}")))
}

fn is(diagnostic: &Diagnostic, expected: &str) -> bool {
    let (code, part) = expected.split_once(' ').unwrap_or((expected, ""));
    diagnostic.code.id == code && text(diagnostic).contains(part)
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
