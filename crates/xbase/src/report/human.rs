use std::io;

use ariadne::{Color, Config, Fmt, Label, Report, ReportKind};
use xbase_compiler::{Code, Diagnostic, Severity, Source};

use super::excerpt::Excerpt;
use super::position::{Position, Positions};
use super::{printable, severity_name};

/// `error[E0101]: text`, on one line.
pub(super) fn headline(severity: Severity, code: Option<Code>, message: &str, coloured: bool) -> String {
    let kind = format!("{}{}", severity_name(severity), code.map_or(String::new(), |code| format!("[{code}]")));
    format!("{}: {}", kind.fg(coloured.then_some(colour(severity))), printable(message))
}

pub(super) fn report(source: &Source, diagnostic: &Diagnostic, coloured: bool) -> io::Result<String> {
    let severity = diagnostic.severity();
    let mut marks: Vec<_> = diagnostic.labels.iter().map(|label| (label.span, &*label.message, Color::Cyan)).collect();
    match marks.iter_mut().find(|(span, ..)| *span == diagnostic.span) {
        Some((_, _, mark_colour)) => *mark_colour = colour(severity),
        None => marks.push((diagnostic.span, diagnostic.code.title, colour(severity))),
    }
    // ariadne opens a new frame whenever a label ends above the one before it.
    marks.sort_by_key(|(span, ..)| span.end);

    let excerpt = Excerpt::new(source, marks.iter().map(|(span, ..)| *span));
    let path = printable(source.path());
    let place = |span| (path.as_str(), excerpt.range(span));
    let paragraph = |text: &String| text.lines().map(printable).collect::<Vec<_>>().join("\n");
    let mut report = Report::build(ReportKind::Error, place(diagnostic.span))
        .with_config(Config::new().with_color(coloured))
        .with_labels(marks.iter().map(|&(span, message, colour)| {
            Label::new(place(span)).with_message(printable(message)).with_color(colour)
        }));
    report.with_notes(diagnostic.notes.iter().map(paragraph));
    report.with_helps(diagnostic.help.iter().map(paragraph));

    let shown = ariadne::Source::from(excerpt.text.as_str());
    let shown_column = shown.get_offset_line(place(diagnostic.span).1.start).map_or(0, |(_, _, column)| column + 1);
    let mut drawn = Vec::new();
    report.finish().write((path.as_str(), shown), &mut drawn)?;

    // Our headline replaces ariadne's, and the true column the one in a line that was cut down.
    let Position { line, column } = Positions::new(source).at(diagnostic.span.start);
    let drawn = String::from_utf8_lossy(&drawn).replacen(
        &format!("{path}:{line}:{shown_column}"),
        &format!("{path}:{line}:{column}"),
        1,
    );
    let mut text = headline(severity, Some(diagnostic.code), &diagnostic.message, coloured) + "\n";
    text.extend(drawn.lines().skip(1).flat_map(|line| [line.trim_end(), "\n"]));
    Ok(text)
}

fn colour(severity: Severity) -> Color {
    match severity {
        Severity::Error => Color::Red,
        Severity::Warning => Color::Yellow,
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use xbase_compiler::{ClassProvider, Compiler, Span};

    use super::*;

    const CODE: Code = Code { id: "E9999", title: "here" };

    fn rendered(text: &str, diagnostic: &Diagnostic) -> String {
        report(&Source::new("a.xbase", text), diagnostic, false).unwrap()
    }

    #[test]
    fn a_report_shows_the_marked_lines() {
        let diagnostic = Diagnostic::new(CODE, Span::new(19, 20), "it is final")
            .label(Span::new(5, 6), "declared")
            .note("a note")
            .help("a hint");
        insta::assert_snapshot!(rendered("\nval x = 'é'\r\nf()\rx = 'b'", &diagnostic), @r"
        error[E9999]: it is final
           ╭─[ a.xbase:4:1 ]
           │
         2 │ val x = 'é'
           │     ┬
           │     ╰── declared
           │
         4 │ x = 'b'
           │ ┬
           │ ╰── here
           │
           │ Help: a hint
           │
           │ Note: a note
        ───╯
        ");
    }

    #[test]
    fn a_huge_line_is_cut_down_and_keeps_its_column() {
        let text = format!("{}bad{}", "é".repeat(500_000), "z".repeat(500_000));
        let report = rendered(&text, &Diagnostic::new(CODE, Span::new(1_000_000, 1_000_003), "long"));
        assert!(report.len() < 1000 && report.contains("a.xbase:1:500001") && report.contains("ébadz"), "{report}");
    }

    #[test]
    fn any_span_of_any_text_is_marked_without_control_characters() {
        let long = format!("{0}\n{0}", "é\u{1B}".repeat(80));
        for (text, step) in [("", 1), ("\n", 1), ("a\r\n\r\n\u{1B}[2J\u{9B}\u{202E}\u{C}\t€\rb\n", 1), (&long, 37)] {
            for start in (0..text.len() + 2).step_by(step) {
                for end in (start..text.len() + 3).step_by(step) {
                    let diagnostic = Diagnostic::new(CODE, Span::new(start, end), text).note(text);
                    let report = rendered(text, &diagnostic.label(Span::new(end / 2, end + 1), text));
                    assert!(report.contains("here"), "{start}..{end}: {report}");
                    assert!(!report.contains(['\u{1B}', '\u{9B}', '\u{202E}', '\u{C}', '\r']), "{report:?}");
                }
            }
        }
    }

    #[test]
    fn an_internal_error_says_whose_bug_it_is_and_where_it_arose() {
        struct Faulty;
        impl ClassProvider for Faulty {
            fn class_bytes(&self, class: &str) -> io::Result<Option<Vec<u8>>> {
                assert_ne!(class, "Trap");
                Ok(None)
            }
        }
        let text = "println(1)\nprintln(new Trap)";
        let compiler = Compiler::builder().class_provider(Arc::new(Faulty)).build().unwrap();
        let mut bug = compiler.compile(&[Source::new("a.xbase", text)]).units.remove(0).diagnostics.remove(0);
        assert!(std::mem::take(&mut bug.notes)[0].contains("human.rs"));
        insta::assert_snapshot!("E0801", rendered(text, &bug).replace(env!("CARGO_PKG_VERSION"), "VERSION"));
    }

    #[test]
    fn colour_is_used_where_wanted() {
        let diagnostic = Diagnostic::new(CODE, Span::new(0, 1), "red");
        assert!(report(&Source::new("a.xbase", "a"), &diagnostic, true).unwrap().starts_with("\u{1B}[31merror[E9999]"));
    }
}
