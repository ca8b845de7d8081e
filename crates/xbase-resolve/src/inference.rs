//! Infers the types of members on demand, on any thread and in any order, with one result.
//!
//! A type that depends on itself is an error, unless its dialect has recursive inference. There the use that closes the
//! cycle takes it to be `Object`. All that rests on this assumption is tentative until the cycle is left, and is then
//! settled together. Each of those bodies is checked again, against its settled type.

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError};

use xbase_common::{Name, Span};

use crate::check::{Checker, Context, InferOnDemand, Inferred};
use crate::expand;
use crate::model::{DefinitionId, DefinitionKind, File, Program, Symbol};
use crate::order::{self, Entry};
use crate::problems::{DeclarationProblem, Problems};
use crate::resolution::{Output, Resolution};

pub(crate) struct Inference {
    /// By file and definition.
    progress: Vec<Vec<Progress>>,
    /// For each file that has recursion, the order in which Eclipse would come to its definitions.
    entries: Vec<OnceLock<Vec<Entry>>>,
    /// Each forbidden cycle under its first member, so that it is reported once whoever finds it.
    cycles: Mutex<BTreeMap<DefinitionId, Vec<DefinitionId>>>,
    /// Keeps the symbols alive that only one thread uses.
    tentative: boxcar::Vec<Symbol>,
    /// Held while symbols are published, so that those of a cycle all come from one thread.
    publishing: Mutex<()>,
}

#[derive(Default)]
struct Progress {
    /// Once it is known: the member that the header left incomplete.
    symbol: OnceLock<Option<Symbol>>,
    /// The symbol came without an output, so the body has yet to be checked against it.
    is_settled: AtomicBool,
    /// Waits here if another body needed the symbol first.
    output: Mutex<Option<Output>>,
}

impl Inference {
    pub(crate) fn new(program: &Program) -> Inference {
        let progress_of = |file: &File| file.definitions.iter().map(|_| Progress::default()).collect();
        Inference {
            progress: program.files.iter().map(progress_of).collect(),
            entries: program.files.iter().map(|_| OnceLock::new()).collect(),
            cycles: Mutex::default(),
            tentative: boxcar::Vec::new(),
            publishing: Mutex::default(),
        }
    }

    /// The name and the descriptor of the method that a checked definition has become.
    pub(crate) fn method_of(&self, id: DefinitionId) -> Option<(Name, Name)> {
        match self.progress(id).symbol.get()? {
            Some(Symbol::Method(method)) => Some((method.name, method.descriptor)),
            _ => None,
        }
    }

    fn progress(&self, id: DefinitionId) -> &Progress {
        &self.progress[id.file][id.index]
    }

    fn keep(&self, symbol: Symbol) -> &Symbol {
        &self.tentative[self.tentative.push(symbol)]
    }

    /// Two threads may both get here. They have found the same, and waiting for each other could deadlock.
    fn publish(&self, found: impl IntoIterator<Item = (DefinitionId, Option<Symbol>, Option<Output>)>) {
        let _exclusive = lock(&self.publishing);
        for (id, symbol, output) in found {
            let progress = self.progress(id);
            progress.symbol.get_or_init(|| {
                progress.is_settled.store(output.is_none(), Ordering::Relaxed);
                *lock(&progress.output) = output;
                symbol
            });
        }
    }
}

impl<'p> InferOnDemand<'p> for Resolution<'p> {
    fn infer(&'p self, context: &Context<'p>, id: DefinitionId) -> Inferred<'p> {
        if let Some(symbol) = self.inference.progress(id).symbol.get() {
            return symbol.as_ref().map_or(Inferred::Cyclic, Inferred::Known);
        }
        let depth = context.in_progress.borrow().iter().position(|&other| other == id);
        if let Some(depth) = depth {
            return self.close_cycle(context, depth);
        }
        let tentative = context.assumptions.borrow().tentative.iter().find(|(other, ..)| *other == id).copied();
        if let Some((_, symbol, assumed)) = tentative {
            assume(context, assumed);
            return Inferred::Known(symbol);
        }
        self.infer_afresh(context, id);
        self.infer(context, id)
    }

    fn expand_local(&'p self, checker: &mut Checker<'_, 'p>, id: DefinitionId) -> Option<&'p Symbol> {
        let definition = self.program.definition(id);
        let expansion = expand::expand(checker, definition, None);
        checker.record_definition(definition, expansion.symbol.as_ref());
        checker.local_members.push((id, expansion.members));
        if checker.context.assumptions.borrow().outermost.is_some() {
            return expansion.symbol.map(|symbol| self.inference.keep(symbol));
        }
        self.inference.progress(id).symbol.get_or_init(|| expansion.symbol).as_ref()
    }
}

impl<'p> Resolution<'p> {
    pub(crate) fn take_output(&'p self, context: &Context<'p>, id: DefinitionId) -> Output {
        let progress = self.inference.progress(id);
        if self.is_inferred_first(id) {
            self.infer(context, id);
        }
        if let Some(output) = lock(&progress.output).take() {
            return output;
        }
        self.check_again(context, id)
    }

    /// Leaves any output that waits where it is.
    pub(crate) fn check_again(&'p self, context: &Context<'p>, id: DefinitionId) -> Output {
        let progress = self.inference.progress(id);
        if self.is_inferred_first(id) {
            self.infer(context, id);
        }
        let settled = progress.symbol.get().filter(|_| progress.is_settled.load(Ordering::Relaxed));
        let (symbol, output) = self.check(context, id, settled.and_then(Option::as_ref));
        progress.symbol.get_or_init(|| symbol);
        output
    }

    /// Whether its type is settled before its body is checked for good.
    fn is_inferred_first(&self, id: DefinitionId) -> bool {
        self.may_recur(id) || self.program.definition(id).creates_inferred_object()
    }

    fn may_recur(&self, id: DefinitionId) -> bool {
        self.program.files[id.file].dialect.recursive_inference
    }

    /// The definition in progress at `depth` is needed again.
    fn close_cycle(&self, context: &Context<'p>, depth: usize) -> Inferred<'p> {
        let mut cycle = context.in_progress.borrow()[depth..].to_vec();
        if cycle.iter().all(|&id| self.may_recur(id)) {
            assume(context, depth);
            return Inferred::Recursive;
        }
        let first = (0..cycle.len()).min_by_key(|&position| cycle[position]).unwrap_or(0);
        cycle.rotate_left(first);
        lock(&self.inference.cycles).entry(cycle[0]).or_insert(cycle);
        Inferred::Cyclic
    }

    /// Afterwards its symbol is published or tentative, or that of another member of its cycle is.
    fn infer_afresh(&'p self, context: &Context<'p>, id: DefinitionId) {
        let depth = context.in_progress.borrow().len();
        let outer = context.assumptions.borrow_mut().outermost.take();
        let earlier = context.assumptions.borrow().tentative.len();
        let without_body = self.is_inferred_first(id).then(|| self.infer_without_body(context, id)).flatten();
        let (symbol, has_errors, output) = match without_body {
            Some((symbol, has_errors)) => (Some(symbol), has_errors, None),
            None => {
                let (symbol, output) = self.check(context, id, None);
                (symbol, output.problems.has_errors(), Some(output))
            }
        };
        let assumed = std::mem::replace(&mut context.assumptions.borrow_mut().outermost, outer);
        let (assumed, symbol) = match (assumed, symbol) {
            (Some(assumed), Some(symbol)) => (assumed, symbol),
            (_, symbol) => return self.inference.publish([(id, symbol, output)]),
        };
        // The error may come from the assumption. The second check finds it again if it is real.
        let symbol = self.inference.keep(if has_errors { self.untyped(id, symbol) } else { symbol });
        let mut assumptions = context.assumptions.borrow_mut();
        let mut members = assumptions.tentative.split_off(earlier);
        members.push((id, symbol, assumed));
        if assumed < depth {
            assumptions.tentative.extend(members.into_iter().map(|(id, symbol, _)| (id, symbol, assumed)));
        } else {
            drop(assumptions);
            self.settle(context, id, members.into_iter().map(|(id, symbol, _)| (id, symbol)).collect());
        }
    }

    /// The types in a cycle depend on where it was entered, so it is inferred again unless `root` is its first member.
    fn settle(&'p self, context: &Context<'p>, root: DefinitionId, members: Vec<(DefinitionId, &Symbol)>) {
        let first = members.iter().map(|&(id, _)| id).min_by_key(|&id| (id.file, self.entry(id).rank)).unwrap_or(root);
        if first != root {
            return self.infer_afresh(context, first);
        }
        // Eclipse fixes the type at the first use. Where that is the recursive one, `Object` stays.
        let stays_object = |id| id == root && !self.entry(id).is_on_demand;
        self.inference.publish(members.into_iter().map(|(id, symbol)| {
            (id, Some(if stays_object(id) { self.untyped(id, symbol.clone()) } else { symbol.clone() }), None)
        }));
    }

    fn entry(&self, id: DefinitionId) -> Entry {
        let definitions = &self.program.files[id.file].definitions;
        self.inference.entries[id.file].get_or_init(|| order::entries(definitions))[id.index]
    }

    /// A field with a declared type waits only for its constant value.
    fn untyped(&self, id: DefinitionId, symbol: Symbol) -> Symbol {
        match self.program.definition(id).kind {
            DefinitionKind::Field(field) if field.ty.is_some() => symbol,
            _ => symbol.into_untyped(),
        }
    }

    pub(crate) fn report_cycles(&self, file: &File, problems: &mut Problems) {
        let name_of = |id: &DefinitionId| match self.program.definition(*id).kind.name() {
            Some(name) if id.file == file.index => name.name.to_string(),
            name => {
                let class = self.program.files[id.file].class.dotted();
                format!("{class}.{}", name.map_or("run", |it| it.name.as_str()))
            }
        };
        let cycles = lock(&self.inference.cycles);
        for (&first, cycle) in cycles.iter().filter(|(first, _)| first.file == file.index) {
            let span = self.program.definition(first).kind.name().map_or(Span::new(0, 0), |name| name.span);
            problems.report(span, DeclarationProblem::CyclicInference { cycle: cycle.iter().map(name_of).collect() });
        }
    }
}

/// Notes that the current definition rests on the type of the one in progress at `depth`.
fn assume(context: &Context, depth: usize) {
    let outermost = &mut context.assumptions.borrow_mut().outermost;
    *outermost = Some(outermost.map_or(depth, |known| known.min(depth)));
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
