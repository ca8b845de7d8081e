//! A member that a call could mean, and the way in which the call reaches it.

use xbase_typed::Type as Erased;

use super::Call;
use crate::check::instances::Provider;
use crate::model::{Callee, Classes, StaticImport};
use crate::references::Target;
use crate::types::ClassType;

#[derive(Clone)]
pub(in crate::check) struct Candidate<'p> {
    pub(in crate::check) callee: Callee<'p>,
    pub(in crate::check) precedence: Precedence,
    /// The class in which it was found. For an instance member, with the receiver's type arguments.
    pub(in crate::check) class: ClassType,
    pub(super) import: Option<usize>,
    /// The object on which it is called, if that is none of the call's receivers.
    pub(super) provider: Option<Provider>,
}

/// How a call reaches a candidate.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(in crate::check) struct Precedence {
    /// The call's receiver becomes its first argument.
    pub(in crate::check) is_extension: bool,
    pub(super) provenance: Provenance,
    /// Which of the call's receivers it takes.
    pub(super) receiver: Option<usize>,
    /// How many enclosing classes and extension providers are nearer to the call.
    pub(super) distance: usize,
    /// Its place among field, method and accessors.
    pub(super) spelling: usize,
}

/// Where a candidate comes from. Of two that are equally specific, the earlier wins.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Provenance {
    Member,
    File,
    NamedImport,
    WildcardImport,
    NamedExtensionImport,
    WildcardExtensionImport,
    Library,
    /// A static member of the class of `it` or `this`.
    ReceiverClass,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::check) enum Lookup {
    Everything,
    WithoutLibrary,
    Members,
}

/// A candidate, and whether the last arguments are gathered into its varargs.
#[derive(Clone, Copy)]
pub(super) struct Overload<'c, 'p> {
    pub(super) candidate: &'c Candidate<'p>,
    pub(super) is_expanded: bool,
}

impl Provenance {
    pub(super) fn of(import: &StaticImport) -> Provenance {
        match (import.is_extension, import.member) {
            (false, Some(_)) => Provenance::NamedImport,
            (false, None) => Provenance::WildcardImport,
            (true, Some(_)) => Provenance::NamedExtensionImport,
            (true, None) => Provenance::WildcardExtensionImport,
        }
    }
}

impl<'p> Candidate<'p> {
    /// A constructor, or a member that is reached without a receiver of the call.
    pub(super) fn of_class(callee: Callee<'p>, class: ClassType) -> Candidate<'p> {
        let precedence = Precedence {
            is_extension: false,
            provenance: Provenance::Member,
            receiver: None,
            distance: 0,
            spelling: 0,
        };
        Candidate { callee, precedence, class, import: None, provider: None }
    }

    /// How many of its parameters the written arguments must fill.
    pub(super) fn arity(&self) -> usize {
        self.callee.arity(self.precedence.is_extension)
    }

    pub(super) fn is_varargs(&self) -> bool {
        self.callee.is_varargs(self.precedence.is_extension)
    }

    /// `callee` is its own, completed where that was possible.
    pub(super) fn target(&self, callee: Callee<'p>) -> Target<'p> {
        Target::Member { class: self.class.name, callee, is_extension: self.precedence.is_extension }
    }
}

impl<'p> Call<'p> {
    /// The ways in which the candidates take this number of arguments.
    pub(super) fn overloads<'c>(&self, candidates: &'c [Candidate<'p>]) -> Vec<Overload<'c, 'p>> {
        let count = self.arguments.len();
        let has_spread = self.arguments.iter().any(super::Argument::is_spread);
        let mut overloads = Vec::new();
        for candidate in candidates {
            if count == candidate.arity() && !(has_spread && candidate.is_varargs()) {
                overloads.push(Overload { candidate, is_expanded: false });
            }
            if candidate.is_varargs() && count + 1 >= candidate.arity() {
                overloads.push(Overload { candidate, is_expanded: true });
            }
        }
        overloads
    }
}

impl Overload<'_, '_> {
    /// One for each argument, an extension's receiver first. Varargs count once even if they take nothing.
    pub(super) fn erased_parameters(&self, classes: &Classes, call: &Call) -> Vec<Erased> {
        let mut parameters = match self.candidate.callee {
            Callee::Method(method) => classes.descriptor(method.symbol.descriptor).0.clone(),
            Callee::Load(_) => Vec::new(),
            Callee::Store(field) => Erased::from_descriptor(&field.symbol.descriptor).into_iter().collect(),
        };
        if let Some(element) = parameters.pop_if(|_| self.is_expanded).and_then(Erased::element) {
            let count = call.arguments.len() + usize::from(self.candidate.precedence.is_extension);
            parameters.resize(count.max(parameters.len() + 1), element);
        }
        parameters
    }
}
