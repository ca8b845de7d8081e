//! The tree of a computation beside its source. `trace.js` draws both from the data here.

use serde_json::json;
use xbase_compiler::Source;

use super::{escape, page};
use crate::trace::{Step, Trace};

/// Each trace has a title, which becomes its outermost step.
pub(crate) fn traces(traces: &[(String, &Trace)], sources: &[Source]) -> String {
    let is_in = |step: &Step, source: &Source| step.file == source.path() || step.file == source.file_name();
    let all_steps = || traces.iter().flat_map(|(_, trace)| &trace.steps);
    let shown: Vec<&Source> = sources.iter().filter(|source| all_steps().any(|step| is_in(step, source))).collect();

    let mut steps = Vec::new();
    for (title, trace) in traces {
        let text = if trace.is_cut { format!("{title} (later steps are left out)") } else { title.clone() };
        steps.push(json!({ "kind": "title", "depth": 0, "text": text }));
        steps.extend(trace.steps.iter().map(|step| {
            json!({
                "kind": step.kind,
                "depth": step.depth + 1,
                "text": step.text,
                "outcome": step.outcome,
                "file": shown.iter().position(|source| is_in(step, source)),
                "line": step.line,
                "range": step.range,
            })
        }));
    }
    let files: Vec<_> = shown.iter().map(|source| json!({ "path": source.path(), "text": source.text() })).collect();
    // Within a script element, only a `<` can start anything but text.
    let data = json!({ "files": files, "steps": steps }).to_string().replace('<', "\\u003c");

    let title = match traces {
        [] => "No test failed".to_owned(),
        [(title, _)] => format!("Trace of {title}"),
        _ => format!("Traces of {} tests", traces.len()),
    };
    let body = format!(
        r#"<body class="trace">
<h1>{}</h1>
<div id="steps" role="tree" aria-label="Steps" tabindex="0"></div>
<div id="code"></div>
<script id="data" type="application/json">{data}</script>
<script>
{}</script>
</body>"#,
        escape(&title),
        include_str!("trace.js")
    );
    page(&title, &body)
}
