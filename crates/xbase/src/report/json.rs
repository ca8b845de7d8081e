use serde_json::{Value, json};
use xbase_compiler::{Diagnostic, Severity, Span};

use super::position::Positions;
use super::{is_unprintable, severity_name};

pub(super) fn diagnostic(file: &str, diagnostic: &Diagnostic, positions: &mut Positions<'_>) -> String {
    let mut at = |span: Span, mut object: Value| {
        let (start, end) = (positions.at(span.start), positions.at(span.end));
        let range =
            [("line", start.line), ("column", start.column), ("end_line", end.line), ("end_column", end.column)];
        for (key, number) in range {
            object[key] = number.into();
        }
        object
    };
    let Diagnostic { code, span, message, labels, notes, help, fixes, .. } = diagnostic;
    let labels: Vec<_> = labels.iter().map(|label| at(label.span, json!({ "message": label.message }))).collect();
    let fixes: Vec<_> = fixes
        .iter()
        .map(|fix| at(fix.edit.span, json!({ "title": fix.title, "replacement": fix.edit.replacement })))
        .collect();
    let object = json!({
        "severity": severity_name(diagnostic.severity()),
        "code": code.id,
        "message": message,
        "file": file,
        "labels": labels,
        "notes": notes,
        "help": help,
        "fixes": fixes,
    });
    line(&at(*span, object))
}

pub(super) fn message(severity: Severity, message: &str) -> String {
    line(&json!({ "severity": severity_name(severity), "message": message }))
}

/// serde_json escapes only what JSON demands.
fn line(value: &Value) -> String {
    let mut line = String::new();
    for character in value.to_string().chars() {
        if is_unprintable(character) {
            line += &format!("\\u{:04x}", u32::from(character));
        } else {
            line.push(character);
        }
    }
    line
}
