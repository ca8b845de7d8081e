//! What the checkers of one thread share, and the one way back from a body to another definition.

use std::cell::RefCell;
use std::rc::Rc;

use rustc_hash::FxHashMap;
use xbase_common::Name;

use super::Checker;
use super::calls::{Indexes, Library};
use crate::declare::Aliases;
use crate::model::{Callee, Classes, DefinitionId, Program, Symbol};

/// Checks a definition because a body needs its inferred type.
pub(crate) trait InferOnDemand<'p> {
    fn infer(&'p self, context: &Context<'p>, definition: DefinitionId) -> Inferred<'p>;

    /// Expands a definition of an anonymous class, with the checker of the body around it.
    fn expand_local(&'p self, checker: &mut Checker<'_, 'p>, definition: DefinitionId) -> Option<&'p Symbol>;
}

pub(crate) enum Inferred<'p> {
    Known(&'p Symbol),
    /// The type depends on the body that asks, which takes it to be `Object` for now.
    Recursive,
    /// The same, in a dialect where that is an error. It is reported elsewhere.
    Cyclic,
}

/// What a thread has inferred from types that it took to be `Object` for now.
#[derive(Default)]
pub(crate) struct Assumptions<'p> {
    /// The outermost definition in progress whose type the current one has assumed, by its depth.
    pub(crate) outermost: Option<usize>,
    /// The symbols that rest on assumptions, each with the outermost of those.
    pub(crate) tentative: Vec<(DefinitionId, &'p Symbol, usize)>,
}

pub(crate) struct Context<'p> {
    pub(crate) classes: Classes<'p>,
    pub(crate) aliases: Aliases,
    pub(super) library: Library<'p>,
    pub(super) indexes: Indexes,
    /// The definitions that this thread is checking, outermost first.
    pub(crate) in_progress: RefCell<Vec<DefinitionId>>,
    pub(crate) assumptions: RefCell<Assumptions<'p>>,
    extension_fields: RefCell<FxHashMap<Name, Rc<[Name]>>>,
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
            assumptions: RefCell::default(),
            extension_fields: RefCell::default(),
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
        let Some(definition) = self.classes.program.inferring_definition(callee) else { return Some(callee) };
        match self.inference.infer(self, definition) {
            Inferred::Known(symbol) => callee.with_symbol(symbol),
            Inferred::Recursive => Some(callee),
            Inferred::Cyclic => None,
        }
    }

    /// Absent while it is being inferred.
    pub(crate) fn symbol_of(&self, definition: DefinitionId) -> Option<&'p Symbol> {
        match self.inference.infer(self, definition) {
            Inferred::Known(symbol) => Some(symbol),
            Inferred::Recursive | Inferred::Cyclic => None,
        }
    }

    /// Those of a class and its ancestors. The nearest class comes last, and its first field last of all.
    pub(super) fn extension_fields(&self, class: Name) -> Rc<[Name]> {
        let list = || {
            let hierarchy = self.classes.hierarchy(class);
            let fields = hierarchy.iter().flat_map(|owner| &owner.fields).filter(|field| field.extension);
            fields.map(|field| field.name).rev().collect()
        };
        self.extension_fields.borrow_mut().entry(class).or_insert_with(list).clone()
    }
}
