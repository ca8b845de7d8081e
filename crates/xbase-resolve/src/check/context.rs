//! What the checkers of one thread share, and the one way back from a body to another definition.

use std::cell::RefCell;

use super::Checker;
use super::calls::{Indexes, Library};
use crate::declare::Aliases;
use crate::model::{Callee, Classes, DefinitionId, Program, Symbol};

/// Checks a definition because a body needs its inferred type.
pub(crate) trait InferOnDemand<'p> {
    /// Absent if the type depends on the body that asks.
    fn infer(&'p self, context: &Context<'p>, definition: DefinitionId) -> Option<&'p Symbol>;

    /// Expands a definition of an anonymous class, with the checker of the body around it.
    fn expand_local(&'p self, checker: &mut Checker<'_, 'p>, definition: DefinitionId) -> Option<&'p Symbol>;
}

pub(crate) struct Context<'p> {
    pub(crate) classes: Classes<'p>,
    pub(crate) aliases: Aliases,
    pub(super) library: Library<'p>,
    pub(super) indexes: Indexes,
    /// The definitions that this thread is checking, outermost first.
    pub(crate) in_progress: RefCell<Vec<DefinitionId>>,
    pub(super) inference: &'p dyn InferOnDemand<'p>,
}

impl<'p> Context<'p> {
    pub(crate) fn new(program: &'p Program<'p>, inference: &'p dyn InferOnDemand<'p>) -> Self {
        Context {
            classes: Classes::new(program),
            aliases: Aliases::default(),
            library: Library::default(),
            indexes: Indexes::default(),
            in_progress: RefCell::default(),
            inference,
        }
    }

    /// Forgets whatever could make a file's diagnostics depend on which files this thread had before it.
    pub(crate) fn start_file(&mut self) {
        let has_panicked = !self.in_progress.get_mut().is_empty();
        if has_panicked || self.classes.has_met_fault() {
            *self = Context::new(self.classes.program, self.inference);
        }
        self.aliases = Aliases::default();
    }

    /// The member with its inferred type. Absent if that depends on this very use, which is reported elsewhere.
    ///
    /// Not for a member of an anonymous class: see [`Checker::complete`].
    pub(crate) fn complete(&self, callee: Callee<'p>) -> Option<Callee<'p>> {
        match self.classes.program.inferring_definition(callee) {
            Some(definition) => callee.with_symbol(self.inference.infer(self, definition)?),
            None => Some(callee),
        }
    }
}
