//! Spreads effects from callees to callers, and finds the shortest chain of calls to one.

use std::collections::VecDeque;

use rustc_hash::{FxHashMap, FxHashSet};
use xbase_common::{Effects, Purity};

use super::summary::{Action, Key, Receiver, Step, Summary, promised};
use crate::problems::Cause;

/// The part of the call graph that has been asked about.
pub(super) struct Graph<'s> {
    /// Gives nothing for a field that can change, and for a method with an error, which is reported elsewhere.
    summary_of: &'s dyn Fn(Key) -> Option<&'s Summary>,
    nodes: FxHashMap<Key, Option<Node<'s>>>,
}

struct Node<'s> {
    summary: &'s Summary,
    effects: Effects,
    callers: Vec<(Key, Receiver)>,
}

impl Node<'_> {
    /// What a function declares is checked there, so its callers rely on it.
    fn visible_effects(&self) -> Effects {
        self.summary.declared.map_or(self.effects, |purity| promised(purity, self.effects))
    }
}

/// The way from a step to an effect.
pub(super) struct Chain<'s> {
    pub(super) first: Step,
    /// Each callee, with its step that leads on.
    pub(super) links: Vec<(&'s Summary, Step)>,
    pub(super) cause: Cause,
}

impl<'s> Graph<'s> {
    pub(super) fn new(summary_of: &'s dyn Fn(Key) -> Option<&'s Summary>) -> Self {
        Graph { summary_of, nodes: FxHashMap::default() }
    }

    pub(super) fn effects_of(&mut self, steps: &[Step]) -> Effects {
        self.add_callees(steps);
        steps.iter().map(|step| self.effects_of_step(step)).collect()
    }

    /// The way to an effect that the steps must not have, if there is one.
    pub(super) fn violation(&mut self, steps: &[Step], purity: Purity) -> Option<Chain<'s>> {
        let effects = self.effects_of(steps);
        let mut forbidden = vec![Effects::WRITES, Effects::WRITES_RECEIVER];
        match purity {
            Purity::Pure => forbidden.extend([Effects::READS, Effects::READS_RECEIVER]),
            // Other functions come from the arguments, and their effects count where they are written.
            Purity::Readonly if effects.contains(Effects::READS_OBJECT) => forbidden.push(Effects::CALLS_HELD),
            Purity::Readonly => {}
        }
        let effect = forbidden.into_iter().find(|&effect| effects.contains(effect))?;
        self.chain(*steps.iter().find(|step| self.effects_of_step(step).contains(effect))?, effect)
    }

    fn node(&self, key: Key) -> Option<&Node<'s>> {
        self.nodes.get(&key)?.as_ref()
    }

    fn effects_of_step(&self, step: &Step) -> Effects {
        match (callee(step).and_then(|(key, receiver)| Some((self.node(key)?, receiver))), step.action) {
            (Some((node, receiver)), _) => receiver.translate(node.visible_effects()),
            (None, Action::Effect(effects, _) | Action::Load(_, effects, _)) => effects,
            (None, Action::Call(..)) => Effects::empty(),
        }
    }

    /// Adds all that the steps reach, with the least effects that fit their code, so recursion adds none.
    fn add_callees(&mut self, steps: &[Step]) {
        let (mut added, mut pending) = (Vec::new(), Vec::from_iter(steps.iter().filter_map(callee)));
        while let Some((key, _)) = pending.pop() {
            if !self.nodes.contains_key(&key) {
                let summary = (self.summary_of)(key);
                let node = summary.map(|summary| Node { summary, effects: Effects::empty(), callers: Vec::new() });
                self.nodes.insert(key, node);
                pending.extend(summary.iter().flat_map(|it| &it.steps).filter_map(callee));
                added.extend(summary.map(|summary| (key, summary)));
            }
        }
        let mut news = Vec::new();
        for (key, summary) in added {
            for (callee, receiver) in summary.steps.iter().filter_map(callee) {
                if let Some(Some(node)) = self.nodes.get_mut(&callee) {
                    node.callers.push((key, receiver));
                }
            }
            news.push((key, summary.steps.iter().map(|step| self.effects_of_step(step)).collect()));
        }
        while let Some((key, effects)) = news.pop() {
            if let Some(Some(node)) = self.nodes.get_mut(&key)
                && !node.effects.contains(effects)
            {
                node.effects |= effects;
                let visible = node.visible_effects();
                news.extend(node.callers.iter().map(|&(caller, receiver)| (caller, receiver.translate(visible))));
            }
        }
    }

    fn chain(&self, first: Step, effect: Effects) -> Option<Chain<'s>> {
        // Each link that was tried, with the position of the one before it.
        let mut tried: Vec<(Option<usize>, &Summary, Step)> = Vec::new();
        let (mut queue, mut seen) = (VecDeque::from([(None, first, effect)]), FxHashSet::default());
        let (last, cause) = loop {
            let (link, step, effect) = queue.pop_front()?;
            let (key, receiver, node) = match (callee(&step).and_then(|it| Some((it, self.node(it.0)?))), step.action) {
                (Some(((key, receiver), node)), _) => (key, receiver, node),
                (None, Action::Effect(_, cause) | Action::Load(_, _, cause)) => break (link, cause),
                (None, Action::Call(..)) => continue,
            };
            if node.summary.declared.is_some() && effect == Effects::READS {
                break (link, Cause::CallsReader(node.summary.shown));
            }
            let inner = node.visible_effects().iter().filter(|&inner| receiver.translate(inner).contains(effect));
            for inner in inner.filter(|&inner| seen.insert((key, inner))) {
                for &next in node.summary.steps.iter().filter(|next| self.effects_of_step(next).contains(inner)) {
                    queue.push_back((Some(tried.len()), next, inner));
                    tried.push((link, node.summary, next));
                }
            }
        };
        let path = std::iter::successors(last, |&position| tried[position].0);
        let mut links: Vec<_> = path.map(|position| (tried[position].1, tried[position].2)).collect();
        links.reverse();
        Some(Chain { first, links, cause })
    }
}

fn callee(step: &Step) -> Option<(Key, Receiver)> {
    match step.action {
        Action::Call(key, receiver) => Some((key, receiver)),
        Action::Load(key, ..) => Some((key, Receiver::THIS)),
        Action::Effect(..) => None,
    }
}
