//! A machine as a state diagram, in Mermaid's notation.

use std::collections::HashMap;
use std::fmt::Write;
use std::iter::successors;

use xbase_common::Name;
use xbase_syntax::tree::{ChartState, DeclarationKind, File, Machine, Reaction};

/// Mermaid takes these for its own in any letter case.
const KEYWORDS: [&str; 14] = [
    "accdescr",
    "acctitle",
    "as",
    "class",
    "classdef",
    "click",
    "default",
    "direction",
    "end",
    "href",
    "note",
    "scale",
    "state",
    "style",
];

/// One for each machine of a file that has no errors, in the order of the text.
pub fn diagrams(text: &str, file: &File) -> Vec<String> {
    let mut machines = Vec::new();
    for declaration in file.all_declarations() {
        if let DeclarationKind::Machine(machine) = &declaration.kind {
            machines.push(&**machine);
        }
    }
    machines.sort_by_key(|machine| machine.name.span);
    machines.into_iter().map(|machine| diagram(text, machine)).collect()
}

/// What stands at the top, or within one state.
#[derive(Default)]
struct Level {
    states: Vec<usize>,
    arrows: Vec<String>,
}

fn diagram(text: &str, machine: &Machine) -> String {
    let chart = machine.chart();
    let positions: HashMap<Name, usize> = chart.iter().enumerate().map(|(at, it)| (it.state.name.name, at)).collect();
    let ancestors = |state: usize| successors(chart[state].parent, |&outer| chart[outer].parent);
    let mut levels: HashMap<Option<usize>, Level> = HashMap::new();
    for (source, ChartState { state, parent }) in chart.iter().enumerate() {
        levels.entry(*parent).or_default().states.push(source);
        for transition in state.reactions().filter(|it| it.is_transition()) {
            let target = transition.target.and_then(|it| positions.get(&it.name)).map_or(source, |&target| target);
            let around_both = ancestors(source).find(|&outer| ancestors(target).any(|other| other == outer));
            let arrow = format!("{} --> {} : {}", id(&chart, source), id(&chart, target), label(text, transition));
            levels.entry(around_both).or_default().arrows.push(arrow);
        }
    }
    let mut output = format!("stateDiagram-v2\n    %% {}\n", machine.name.name);
    write_level(&mut output, &chart, &levels, None, 1);
    output
}

fn write_level(
    output: &mut String,
    chart: &[ChartState],
    levels: &HashMap<Option<usize>, Level>,
    parent: Option<usize>,
    depth: usize,
) {
    let Some(Level { states, arrows }) = levels.get(&parent) else { return };
    let indent = "    ".repeat(depth);
    _ = writeln!(output, "{indent}[*] --> {}", id(chart, states[0]));
    for &state in states {
        let (name, id) = (chart[state].state.name.name, id(chart, state));
        let head = if id == name.as_str() { id.clone() } else { format!("\"{name}\" as {id}") };
        if levels.contains_key(&Some(state)) {
            _ = writeln!(output, "{indent}state {head} {{");
            write_level(output, chart, levels, Some(state), depth + 1);
            _ = writeln!(output, "{indent}}}");
        } else if head != id {
            _ = writeln!(output, "{indent}state {head}");
        } else if state != states[0] {
            _ = writeln!(output, "{indent}{id}");
        }
    }
    for arrow in arrows {
        _ = writeln!(output, "{indent}{arrow}");
    }
}

fn id(chart: &[ChartState], state: usize) -> String {
    let name = chart[state].state.name.name;
    let is_plain = name.chars().all(|letter| letter.is_alphanumeric() || letter == '_');
    if is_plain && !KEYWORDS.contains(&name.to_lowercase().as_str()) { name.to_string() } else { format!("_{state}_") }
}

/// `event [guard]`. An arrow that only seems to enter its state again says so.
fn label(text: &str, transition: &Reaction) -> String {
    let mut parts: Vec<String> = transition.event().iter().map(|event| event.name.to_string()).collect();
    if let Some(guard) = &transition.guard {
        let words: Vec<&str> = text[guard.span.range()].split_whitespace().collect();
        parts.push(format!("[{}]", escaped(&words.join(" "))));
    }
    if transition.target.is_none() {
        parts.push("(stays)".into());
    }
    parts.join(" ")
}

/// With entities for what would end a label, or be read as HTML or Markdown.
fn escaped(text: &str) -> String {
    let mut output = String::new();
    for letter in text.chars() {
        if ":;#%<\"`*{}\\".contains(letter) || letter.is_control() {
            _ = write!(output, "#{};", u32::from(letter));
        } else {
            output.push(letter);
        }
    }
    output
}
