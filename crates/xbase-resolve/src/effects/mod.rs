//! Proves that code is `pure` or `readonly`, and records the effects of methods for their class files.
//!
//! Each typed method becomes a summary of its own effects and its calls. Changing an object is no effect if the method
//! made it, which `heap` tracks. An obligation holds if the graph of summaries leads from it to no forbidden effect.

mod callbacks;
mod callees;
mod calls;
mod fields;
mod files;
mod graph;
mod heap;
mod immutability;
mod knowledge;
mod library;
mod obligations;
mod summary;
mod walk;

use std::sync::atomic::Ordering;

use rustc_hash::FxHashSet;
use xbase_common::{Constant, Effects, Flags, Name, Primitive, Span, name};
use xbase_typed::{Annotation, Class, Dispatch, ElementValue, build};

use self::callees::Callees;
pub(crate) use self::files::Summaries;
use self::files::{key_of, summarise};
use self::graph::{Chain, Graph};
use self::obligations::{Obligation, Obligations};
use self::summary::{FileSummary, Key};
use crate::check::Context;
use crate::model::{File, Program};
use crate::problems::{EffectProblem, Link, Problems};

/// `classes` are those of `file`, and `classes_of` gives those of any other.
/// Gives whether the file has anything to prove.
pub(crate) fn check<'p>(
    context: &Context<'p>,
    summaries: &Summaries,
    classes_of: &dyn Fn(usize) -> Vec<Class>,
    file: &'p File<'p>,
    classes: &mut [Class],
    problems: &mut Problems,
) -> bool {
    let program = context.classes.program;
    let declares_purity = file.definitions.iter().any(|definition| definition.purity().is_some());
    let is_demanded = program.options.host.as_ref().is_some_and(|host| host.purity.is_some());
    if !declares_purity && !is_demanded && !program.has_met_purity.load(Ordering::Relaxed) {
        return false;
    }
    let own = || summaries.of_file(file.index, || summarise(context, file, classes));
    let summary_of = |key: Key| {
        let index = program.source_classes.get(&key.owner)?.file;
        let other = || summarise(context, &program.files[index], &classes_of(index));
        if index == file.index { own().get(&key) } else { summaries.of_file(index, other).get(&key) }
    };
    let mut graph = Graph::new(&summary_of);
    let mut obligations =
        Obligations { callees: Callees::new(context, file), file, summaries: &own, found: Vec::new() };
    for class in classes.iter() {
        obligations.add_class(class);
    }
    let has_proofs = declares_purity || !obligations.found.is_empty();
    let mut reported = FxHashSet::default();
    for obligation in obligations.found {
        if let Some(chain) = graph.violation(&obligation.steps, obligation.purity) {
            let (span, problem) = explain(program, file, obligation, chain);
            if reported.insert(span) {
                problems.report(span, problem);
            }
        }
    }
    if declares_purity {
        let recorded = recorded_effects(&obligations.callees, &mut graph, own(), classes);
        for (method, effects) in classes.iter_mut().flat_map(|class| &mut class.methods).zip(recorded) {
            method.annotations.extend((!effects.is_empty()).then(|| annotation(effects)));
        }
    }
    has_proofs
}

/// To its author, a function and its helpers are one.
fn explain(program: &Program, file: &File, obligation: Obligation, chain: Chain) -> (Span, EffectProblem) {
    let (mut span, mut links) = (chain.first.span, Vec::<Link>::new());
    for (summary, step) in chain.links {
        let source = program.files[summary.file].source;
        let link = Link {
            function: summary.shown,
            file: source.file_name().to_owned(),
            line: source.line(step.span.start),
            span: (summary.file == file.index).then_some(step.span),
        };
        match links.last_mut() {
            None if summary.is_helper && link.span.is_some() && obligation.function == Some(summary.shown) => {
                span = step.span
            }
            Some(last) if summary.is_helper && last.function == summary.shown => *last = link,
            _ => links.push(link),
        }
    }
    (span, EffectProblem { purity: obligation.purity, demand: obligation.demand, chain: links, cause: chain.cause })
}

/// One for each method of the classes, in order.
fn recorded_effects(callees: &Callees, graph: &mut Graph, summaries: &FileSummary, classes: &[Class]) -> Vec<Effects> {
    let mut recorded = Vec::new();
    for class in classes {
        for method in &class.methods {
            let mut effects = Effects::empty();
            if !method.flags.intersects(Flags::PRIVATE | Flags::BRIDGE) && method.name != "<clinit>" {
                let symbol = callees.find(class.name, build::reference(class.name, method, Dispatch::Virtual));
                effects.extend(symbol.and_then(|it| it.symbol.effects.declared()).map(Effects::from));
                let summary = summaries.get(&key_of(class, method));
                effects.extend(summary.map(|summary| graph.effects_of(&summary.steps) | Effects::INFERRED));
            }
            recorded.push(effects);
        }
    }
    recorded
}

fn annotation(effects: Effects) -> Annotation {
    let value = ElementValue::Primitive(Primitive::Int, Constant::Int(effects.bits().into()));
    Annotation { class: Name::new(Effects::ANNOTATION), is_visible: false, elements: vec![(name!("value"), value)] }
}
