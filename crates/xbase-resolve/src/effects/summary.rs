//! A method as its own effects and the calls that it makes. A closure counts where it is written.

use rustc_hash::FxHashMap;
use xbase_common::{Effects, Name, Purity, Span};

use crate::problems::Cause;

/// A method or a field of the sources.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Key {
    pub(super) owner: Name,
    pub(super) name: Name,
    /// A descriptor without its result, which a symbol may not know yet. Absent for a field.
    parameters: Option<&'static str>,
}

impl Key {
    pub(super) fn method(owner: Name, name: Name, descriptor: Name) -> Key {
        Key { owner, name, parameters: descriptor.as_str().rsplit_once(')').map(|(parameters, _)| parameters) }
    }

    pub(super) fn field(owner: Name, name: Name) -> Key {
        Key { owner, name, parameters: None }
    }
}

/// Those of a file's methods, and of its fields whose values cannot change. A field's steps are those of its closures.
pub(super) type FileSummary = FxHashMap<Key, Summary>;

pub(super) struct Summary {
    pub(super) file: usize,
    /// The declaration that the code comes from, as a message names it.
    pub(super) shown: Name,
    /// It holds a part of a declaration's code, for another method of the same name.
    pub(super) is_helper: bool,
    pub(super) declared: Option<Purity>,
    pub(super) steps: Vec<Step>,
}

#[derive(Clone, Copy)]
pub(super) struct Step {
    pub(super) span: Span,
    pub(super) action: Action,
}

#[derive(Clone, Copy)]
pub(super) enum Action {
    Effect(Effects, Cause),
    Call(Key, Receiver),
    /// The read of a final field, which has the effect only if the field has no summary.
    Load(Key, Effects, Cause),
}

/// What an object may be, if not one that the method made.
#[derive(Clone, Copy, Default)]
pub(super) struct Receiver {
    pub(super) may_be_this: bool,
    pub(super) may_be_foreign: bool,
}

impl Receiver {
    pub(super) const THIS: Receiver = Receiver { may_be_this: true, may_be_foreign: false };

    /// What the effects of a method come to for a caller with this receiver. Reading an argument is none.
    pub(super) fn translate(self, callee: Effects) -> Effects {
        let on_receiver = Effects::READS_RECEIVER | Effects::WRITES_RECEIVER;
        let mut effects = if self.may_be_this { callee } else { callee - on_receiver };
        if self.may_be_foreign && callee.contains(Effects::WRITES_RECEIVER) {
            effects |= Effects::WRITES;
        }
        effects
    }
}

/// What a caller must expect of a method that is declared so, and whose code has the effects `found`.
pub(super) fn promised(purity: Purity, found: Effects) -> Effects {
    match purity {
        Purity::Pure => found & Effects::CALLS_HELD,
        Purity::Readonly => found & (Effects::CALLS_HELD | Effects::READS_OBJECT) | Effects::READS,
    }
}
