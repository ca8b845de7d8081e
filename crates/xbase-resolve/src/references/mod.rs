//! The one record of every use of a class or a member.
//!
//! The allow-list, deprecation and the editor all read what [`References::record`] is given, so a new form that records
//! its references cannot forget any of them.

mod allow_list;
mod deprecation;
mod observations;
mod preview;

use xbase_classpath::{Class, Method};
use xbase_common::{Name, Origin, Span};
use xbase_syntax::tree::Identifier;

pub(crate) use self::allow_list::{check as check_allow_list, may_name, may_use};
use self::observations::Observer;
pub use self::observations::{
    CallAtCursor, InScope, Meaning, MemberUse, Observations, ObservedName, Role, TypePathAtCursor, VariableInScope,
};
use crate::model::{Callee, Cursor, File, Observe, Options, Symbol};
use crate::problems::Problems;
use crate::types::{Type, Types};

pub(crate) struct Reference<'p> {
    /// The name as it is written, or as its form implies it.
    pub(crate) name: Identifier,
    /// For a class, its whole path. Otherwise the name.
    pub(crate) span: Span,
    pub(crate) origin: Origin,
    pub(crate) target: Target<'p>,
    /// False where the target is only named: in an import, before a nested class, or in a call that fails.
    pub(crate) is_use: bool,
}

#[derive(Clone, Copy)]
pub(crate) enum Target<'p> {
    Class(&'p Class),
    /// `class` is the one in which the member was looked up.
    Member {
        class: Name,
        callee: Callee<'p>,
        is_extension: bool,
    },
}

impl<'p> Reference<'p> {
    pub(crate) fn used(name: Identifier, origin: Origin, target: Target<'p>) -> Reference<'p> {
        Reference { name, span: name.span, origin, target, is_use: true }
    }

    pub(crate) fn named(name: Identifier, target: Target<'p>) -> Reference<'p> {
        Reference { name, span: name.span, origin: Origin::Source, target, is_use: false }
    }
}

/// What is kept of the references of one definition.
#[derive(Default)]
pub(crate) struct References {
    /// Present while an editor asks what each name means.
    observer: Option<Observer>,
    /// Present while an editor asks about a place in this file.
    cursor: Option<Cursor>,
    overrides: Vec<[MemberUse; 2]>,
    pub(crate) in_scope: InScope,
}

impl References {
    pub(crate) fn new(options: &Options, file: &File) -> References {
        match options.observe {
            Some(Observe::References) => References { observer: Some(Observer::default()), ..References::default() },
            Some(Observe::Cursor(cursor)) if cursor.file == file.index => {
                References { cursor: Some(cursor), ..References::default() }
            }
            _ => References::default(),
        }
    }

    /// `ty` is that of the value that the reference gives.
    pub(crate) fn record<'p>(
        &mut self,
        types: &Types<'_, 'p>,
        problems: &mut Problems,
        reference: Reference<'p>,
        ty: Option<&Type>,
    ) {
        if reference.is_use {
            allow_list::check(types, problems, &reference);
            deprecation::check(types, problems, &reference);
            preview::check(types, problems, &reference);
        }
        if reference.origin == Origin::Source && self.is_observing() {
            self.observe(reference.name, reference.target.into(), ty);
        }
    }

    pub(crate) fn is_observing(&self) -> bool {
        self.observer.is_some()
    }

    /// Notes for an editor a name that no check is concerned with: a variable, a type parameter or a declaration.
    pub(crate) fn observe(&mut self, name: Identifier, meaning: Meaning, ty: Option<&Type>) {
        if let Some(observer) = &mut self.observer {
            observer.add(name, meaning, ty.cloned());
        }
    }

    pub(crate) fn observe_override(&mut self, method: Callee, overridden: Callee) {
        if self.is_observing() {
            self.overrides.push([method, overridden].map(|callee| MemberUse::new(callee, false)));
        }
    }

    /// A dispatcher's name makes that of each case, so an editor keeps them together like methods that override.
    pub(crate) fn observe_case(&mut self, owner: Name, dispatcher: &Method, case: Callee) {
        if self.is_observing() {
            let dispatcher = MemberUse { owner, symbol: Symbol::Method(dispatcher.clone()), is_extension: false };
            self.overrides.push([dispatcher, MemberUse::new(case, false)]);
        }
    }

    pub(crate) fn cursor(&self) -> Option<Cursor> {
        self.cursor
    }

    pub(crate) fn is_at_cursor(&self, span: Span) -> bool {
        self.cursor.is_some_and(|cursor| span.touches(cursor.offset))
    }

    /// Types are shown only now, because inference goes on until the definition ends.
    pub(crate) fn into_observations(self, types: &mut Types) -> Observations {
        let names = self.observer.map(|observer| observer.finish(types)).unwrap_or_default();
        Observations { names, overrides: self.overrides, in_scope: self.in_scope }
    }
}
