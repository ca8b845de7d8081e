//! Keeps the parser's recursion and the tree's depth within [`MAX_NESTING`] and [`MAX_TREE_DEPTH`].

use std::cell::{Cell, OnceCell};

use xbase_common::Diagnostic;

use super::place::here;
use super::{Input, Outcome};
use crate::{MAX_NESTING, MAX_TREE_DEPTH, codes};

#[derive(Default)]
pub(super) struct Depth {
    /// The levels around the next token.
    nesting: Cell<u32>,
    /// The height of the tallest finished part of the innermost subtree.
    height: Cell<u32>,
    refusal: OnceCell<Diagnostic>,
}

impl Depth {
    pub(super) fn refusal(&self) -> Option<Diagnostic> {
        self.refusal.get().cloned()
    }
}

/// Runs a rule one level deeper. Every cycle in the grammar passes through here.
pub(super) fn nested<'a, T>(
    input: &mut Input<'a, '_>,
    rule: impl FnOnce(&mut Input<'a, '_>) -> Outcome<T>,
) -> Outcome<T> {
    let nesting = &here(input).context.depth.nesting;
    if nesting.get() > MAX_NESTING {
        refuse(input, format!("this code is nested more than {MAX_NESTING} levels deep"));
    }
    nesting.set(nesting.get() + 1);
    let outcome = subtree(input, rule);
    nesting.set(nesting.get() - 1);
    outcome
}

/// Runs a rule whose chains do not lengthen the one that it is a part of.
pub(super) fn subtree<'a, T>(
    input: &mut Input<'a, '_>,
    rule: impl FnOnce(&mut Input<'a, '_>) -> Outcome<T>,
) -> Outcome<T> {
    let height = &here(input).context.depth.height;
    let siblings = height.replace(0);
    let outcome = rule(input);
    height.set(siblings.max(height.get()));
    outcome
}

/// Counts a node that takes all that the subtree has so far as its left operand.
pub(super) fn lengthen_chain(input: &mut Input) {
    let height = &here(input).context.depth.height;
    height.set(height.get() + 1);
    if height.get() > MAX_TREE_DEPTH {
        refuse(input, format!("this chain has more than {MAX_TREE_DEPTH} links"));
    }
}

/// Skips the rest of the text, so that every open rule ends at once.
#[cold]
fn refuse(input: &mut Input, message: String) {
    let place = here(input);
    place.context.depth.refusal.get_or_init(|| {
        Diagnostic::new(codes::TOO_DEEP, place.span(), message).help("move parts of it into variables or functions")
    });
    while input.next().is_some() {}
}
