//! The parts of a template, appended to the runtime's builder as the tree documents, give the text that Xtend gives.

use std::fmt::Write;
use std::{env, fs};

use test_support::{javac, jdk, output_of, tool};
use xbase_syntax::parse;
use xbase_syntax::tree::{Expr, ExprKind, TemplatePart};

const BUILDER: &str = include_str!("../../../../runtime-java/runtime/src/main/java/xbase/runtime/Template.java");

/// What the templates name.
const VALUES: &str = r#"
    static String one = "1", two = ",", lines = "x\ny", ended = "x\n", blank = "  ", none = null, empty = "";
    static String indented = "\n  x\n\n y\n ", crlf = "x\r\ny\rz";
    static boolean yes = true, no = false;
    static int[] pair = {1, 2}, nothing = {};
"#;

/// `XBASE_TEMPLATES` may name another file of the same form.
#[test]
fn texts_equal_those_of_xtend() {
    let recorded = env::var("XBASE_TEMPLATES")
        .map_or(include_str!("template_texts.txt").to_owned(), |path| fs::read_to_string(path).unwrap());
    let unquote = |text: &str| text.strip_suffix('|').unwrap_or(text).replace('⏎', "\n").replace('→', "\t");
    let cases: Vec<_> = recorded.lines().filter_map(|line| line.strip_prefix('|')?.split_once("| gives |")).collect();
    assert!(cases.len() >= 300);

    let printed = run(cases.iter().map(|(template, _)| unquote(template)));
    let texts: Vec<_> = printed.split_terminator('\0').collect();
    assert_eq!(texts.len(), cases.len());
    let differences = cases.iter().zip(texts).filter(|((_, expected), text)| unquote(expected) != *text);
    let mut wrong: Vec<_> = differences
        .map(|((template, expected), text)| {
            format!("|{template}| gives |{expected}, not |{}|", text.replace('\n', "⏎"))
        })
        .collect();
    wrong.sort_by_key(String::len);
    assert!(
        wrong.is_empty(),
        "{} of {} differ, such as {:#?}",
        wrong.len(),
        cases.len(),
        &wrong[..wrong.len().min(10)]
    );
}

/// Prints each text with a NUL after it.
fn run(templates: impl Iterator<Item = String>) -> String {
    let (mut methods, mut calls) = (String::new(), String::new());
    for (index, template) in templates.enumerate() {
        let parsed = parse(&format!("'''{template}'''"));
        assert_eq!(parsed.diagnostics, [], "{template}");
        let ExprKind::Template(parts) = &parsed.file.script[0].kind else { panic!("{template}") };
        let start = "xbase.runtime.Template text = new xbase.runtime.Template();";
        writeln!(methods, "static void m{index}() {{ {start} {} System.out.print(text + \"\\0\"); }}", java(parts))
            .unwrap();
        writeln!(calls, "m{index}();").unwrap();
    }
    let main = format!("class Main {{ {VALUES} {methods} public static void main(String[] a) {{ {calls} }} }}");
    let folder = tempfile::tempdir().unwrap();
    let classes = folder.path().join("classes");
    javac(&classes, &[], &[("Main.java", &main), ("xbase/runtime/Template.java", BUILDER)]);
    output_of(tool(&jdk(), "java").args(["-Dline.separator=\n", "-cp"]).arg(classes).arg("Main"))
}

fn java(parts: &[TemplatePart]) -> String {
    parts.iter().map(statement).collect()
}

fn statement(part: &TemplatePart) -> String {
    match part {
        TemplatePart::Text(text) => format!("text.append({text:?});"),
        TemplatePart::LineBreak => "text.newLine();".into(),
        TemplatePart::LineBreakUnlessBlank => "text.newLineUnlessBlank();".into(),
        TemplatePart::Value { value, indentation } => format!("text.append({}, {indentation:?});", name(value)),
        TemplatePart::Variable(_) => String::new(),
        TemplatePart::If { arms, otherwise } => {
            let arms = arms.iter().map(|arm| format!("if ({}) {{ {} }} else ", name(&arm.condition), java(&arm.body)));
            format!("{}{{ {} }}", String::from_iter(arms), java(otherwise))
        }
        TemplatePart::For(repetition) => {
            let call = |method: &str, value: &Option<Expr>, indentation: &str| {
                format!("text.{method}({}, {indentation:?});", value.as_ref().map_or("null", name))
            };
            let (item, source) = (repetition.variable.name.name, name(&repetition.source));
            format!(
                "for (int {item} : {source}) {{ if ({item} > 1) {} else {} {} }} if ({source}.length > 0) {}",
                call("appendSeparator", &repetition.separator, &repetition.indentation),
                call("append", &repetition.before, &repetition.indentation),
                java(&repetition.body),
                call("append", &repetition.after, &repetition.after_indentation),
            )
        }
    }
}

fn name(value: &Expr) -> &str {
    let ExprKind::Feature(feature) = &value.kind else { panic!("{value:?}") };
    feature.name.name.as_str()
}
