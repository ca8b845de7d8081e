//! The state of one search for candidates.

use smallvec::SmallVec;
use xbase_common::{Flags, Name};

use super::CallStyle;
use super::candidates::{Candidate, Provenance};
use crate::model::{Callee, parameter_part};

pub(super) struct Search<'p> {
    pub(super) call_name: Name,
    pub(super) style: CallStyle,
    /// Of the methods that the call could mean.
    pub(super) names: SmallVec<[Name; 3]>,
    pub(super) breadth: Breadth,
    /// The current receiver may use its protected members.
    pub(super) reaches_protected: bool,
    /// Some class has so many overloads that `breadth` applied.
    pub(super) is_partial: bool,
    pub(super) found: Vec<Candidate<'p>>,
}

/// What is taken from a class that has hundreds of overloads.
#[derive(Clone, Copy)]
pub(super) enum Breadth {
    All,
    Nothing,
    /// Those that may take the receiver or the first argument, of these classes where they are known.
    Matching {
        receiver: Option<Name>,
        argument: Option<Name>,
    },
}

impl<'p> Search<'p> {
    /// Takes those of one class. A member can be met again: through two bounds of a type, or through two imports.
    pub(super) fn add(&mut self, candidates: impl Iterator<Item = Candidate<'p>>) {
        let earlier = self.found.len();
        for candidate in candidates {
            if !self.found[..earlier].iter().any(|known| is_same(known, &candidate) || hides(known, &candidate)) {
                self.found.push(candidate);
            }
        }
    }

    /// Drops those found since `start` that an import of one member does not name.
    pub(super) fn keep_named(&mut self, start: usize, member: Option<Name>) {
        let is_unnamed = |candidate: &mut Candidate| member.is_some_and(|member| candidate.callee.name() != member);
        self.found.extract_if(start.., is_unnamed).for_each(drop);
    }
}

/// A static member of an enclosing class is met again through `this`, and through each class that inherits it.
fn hides(known: &Candidate, later: &Candidate) -> bool {
    let (own, others) = (known.precedence, later.precedence);
    own.provenance == Provenance::File
        && matches!(others.provenance, Provenance::File | Provenance::ReceiverClass)
        && own.receiver == others.receiver
        && known.callee.flags().contains(Flags::STATIC)
        && known.callee.is_same_member(later.callee)
}

fn is_same(one: &Candidate, other: &Candidate) -> bool {
    one.precedence == other.precedence
        && match (one.callee, other.callee) {
            (Callee::Method(a), Callee::Method(b)) if std::ptr::eq(a.owner, b.owner) => {
                std::ptr::eq(a.symbol, b.symbol)
            }
            (Callee::Method(a), Callee::Method(b)) if one.precedence.provenance == Provenance::Member => {
                parameter_part(a.symbol) == parameter_part(b.symbol)
            }
            (a, b) => a.owner().name == b.owner().name && a.descriptor() == b.descriptor(),
        }
}
