//! The tree of choices behind a program. Each node has a seed of its own, so an edit leaves the others as they were.

use std::collections::HashMap;
use std::mem;

use fastrand::Rng;

use super::{Generator, Goal, Type};
use crate::Program;

/// By the seed of a node, how to generate it instead.
pub(crate) type Edits = HashMap<u64, Recipe>;

pub(crate) struct Draft {
    pub(crate) program: Program,
    /// Parents come before their children.
    pub(super) nodes: Vec<Node>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Recipe {
    seed: u64,
    size: u32,
    role: Role,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Role {
    Expression(Goal),
    /// A chain of calls that gives such elements.
    Chain(&'static Type),
    /// A part that its parent can do without.
    Optional,
    Omitted,
}

pub(super) struct Node {
    id: u64,
    recipe: Recipe,
    descendants: usize,
}

impl Draft {
    /// Edits that may make the program smaller: a node is left out, becomes a leaf, or gives way to a descendant.
    pub(crate) fn simplifications(&self) -> impl Iterator<Item = (u64, Recipe)> {
        let prunable = self.nodes.iter().filter(|node| node.recipe.size > 0 || node.recipe.role == Role::Optional);
        let prunings = prunable.map(|Node { id, recipe, .. }| match recipe.role {
            Role::Optional => (*id, Recipe { role: Role::Omitted, ..*recipe }),
            _ => (*id, Recipe { size: 0, ..*recipe }),
        });
        let hoistings = self.nodes.iter().enumerate().flat_map(|(index, node)| {
            let descendants = self.nodes[index + 1..][..node.descendants].iter().map(|descendant| descendant.recipe);
            descendants.filter(|recipe| node.recipe.role.admits(recipe.role)).map(|recipe| (node.id, recipe))
        });
        prunings.chain(hoistings)
    }
}

impl Role {
    fn admits(self, other: Role) -> bool {
        match (self, other) {
            (Role::Optional | Role::Omitted, _) => false,
            (Role::Expression(Goal::Statement), Role::Expression(Goal::Exact(_))) => true,
            (Role::Expression(Goal::Fitting(ty)), Role::Expression(goal)) => goal.ty() == Some(ty),
            _ => self == other,
        }
    }
}

impl Generator<'_> {
    /// Builds a child of the current node. `build` gets the role that it has after the edits.
    pub(super) fn node<T>(&mut self, role: Role, size: u32, build: impl FnOnce(&mut Self, Role) -> T) -> T {
        let id = self.random.u64(..);
        let recipe = self.edits.get(&id).copied().unwrap_or(Recipe { seed: id, size, role });
        // An edit elsewhere may have changed what this place asks for.
        let is_valid = role.admits(recipe.role) || (role, recipe.role) == (Role::Optional, Role::Omitted);
        let recipe = if is_valid { recipe } else { Recipe { role, ..recipe } };
        let index = self.nodes.len();
        self.nodes.push(Node { id, recipe, descendants: 0 });
        let random = mem::replace(&mut self.random, Rng::with_seed(recipe.seed));
        let size = mem::replace(&mut self.size, recipe.size);
        let built = build(self, recipe.role);
        (self.random, self.size) = (random, size);
        self.nodes[index].descendants = self.nodes.len() - index - 1;
        built
    }

    /// Builds a part with this chance, unless shrinking has left it out.
    pub(super) fn maybe<T>(&mut self, percent: u32, build: impl FnOnce(&mut Self) -> T) -> Option<T> {
        if !self.chance(percent) {
            return None;
        }
        self.node(Role::Optional, self.size, |this, role| (role == Role::Optional).then(|| build(this)))
    }

    /// Builds up to `most` parts.
    pub(super) fn several<T>(&mut self, most: u32, mut build: impl FnMut(&mut Self) -> T) -> Vec<T> {
        (0..most).filter_map(|_| self.maybe(55, &mut build)).collect()
    }

    pub(super) fn operand_size(&mut self) -> u32 {
        self.size * self.random.u32(10..75) / 100
    }
}
