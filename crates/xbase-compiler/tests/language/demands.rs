//! A host demands that its rules be `pure` or `readonly`.

use std::sync::Arc;

use xbase_compiler::{Body, Compiler, Diagnostic, Host, Layout, Leniency, NameProvider, Restrictions, Source};

#[derive(Debug)]
struct Sensors;

impl NameProvider for Sensors {
    fn types_of(&self, names: &[&str]) -> Vec<Option<String>> {
        names.iter().map(|&name| (name == "Heat").then(|| "int".to_owned())).collect()
    }
}

/// The text of the first effect.
fn effect<'t>(text: &'t str, diagnostics: &[Diagnostic]) -> Option<&'t str> {
    let error = diagnostics.iter().find(|it| it.is_error())?;
    assert_eq!(error.code.id, "E0430", "{text}: {}", error.message);
    Some(&text[error.span.range()])
}

#[test]
fn an_expression_keeps_to_what_is_demanded() {
    let compiler = Compiler::builder().build().unwrap();
    let host = Host::new()
        .variable("all", "java.util.List<Integer>")
        .variable("day", "java.util.Date")
        .mutable_variable("total", "int")
        .names(Arc::new(Sensors));
    let sharing = host.clone().lenient(Leniency::new().capture_vars());
    let hosts =
        [host.clone(), host.clone().keep_variables(), host.implementing("java.util.concurrent.Callable<Object>")];
    for (text, for_pure, for_readonly) in [
        ("val own = newArrayList(1) own += all.sum own.size", None, None),
        ("def loud() { println(1) } all.size", None, None),
        ("def loud() { println(1) } loud", Some("loud"), Some("loud")),
        ("all.add(1)", Some("add(1)"), Some("add(1)")),
        ("day.time", Some("time"), None),
        ("Heat + 1", Some("Heat"), None),
        ("static val first = println(1); 2", Some("println(1)"), Some("println(1)")),
    ] {
        for host in &hosts {
            for (restrictions, expected) in
                [(Restrictions::new().pure().readonly(), for_pure), (Restrictions::new().readonly(), for_readonly)]
            {
                let rule =
                    compiler.compile_expression(&Source::new("rule", text), &host.clone().restrict(restrictions));
                assert_eq!(effect(text, &rule.diagnostics), expected, "{text}");
            }
        }
    }
    for (host, text) in [(&hosts[0], "total = 1"), (&sharing, "all.forEach[total = 1]")] {
        let host = host.clone().restrict(Restrictions::new().readonly());
        let rule = compiler.compile_expression(&Source::new("rule", text), &host);
        assert_eq!(effect(text, &rule.diagnostics), Some("total = 1"));
    }
}

#[test]
fn each_body_of_a_document_keeps_to_it() {
    let compiler = Compiler::builder().build().unwrap();
    let parts = ["var runs = 0 val most = #[9]", "most.head", "runs + 1", "runs = 1", "wrong"];
    let text = parts.join("\n");
    let range = |part: &str| text.rfind(part).map(|start| start..start + part.len()).unwrap();
    let body = |part| Body::new(part, range(part), "java.util.concurrent.Callable<Object>");
    let layout = parts[1..].iter().copied().map(body).fold(Layout::new().shared(range(parts[0])), Layout::body);
    for (restrictions, expected) in [
        (Restrictions::new().pure(), [true, false, false, false]),
        (Restrictions::new().readonly(), [true, true, false, false]),
    ] {
        let host = Host::new().restrict(restrictions);
        let document = compiler.compile_document(&Source::new("home.rules", &text), &layout, &host);
        let runnable: Vec<bool> = document.bodies.iter().map(|body| body.entry_point.is_some()).collect();
        assert_eq!(runnable, expected);
        assert_eq!(effect(&text, &document.bodies[2].diagnostics), Some("runs = 1"));
    }
}
