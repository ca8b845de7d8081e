//! Everything that a name could mean at a call.

use std::rc::Rc;

use smallvec::SmallVec;
use xbase_classpath::Method;
use xbase_common::{Flags, Name, Refinement, name};
use xbase_typed::Type as Erased;

use super::candidates::{Candidate, Lookup, Precedence, Provenance};
use super::indexes::FEW_OVERLOADS;
use super::search::{Breadth, Search};
use super::{Call, CallStyle, library};
use crate::check::Checker;
use crate::model::{Callee, Classes, Member, StaticImport, object};
use crate::types::{ClassType, Type};

impl<'p> Checker<'_, 'p> {
    pub(in crate::check) fn candidates(&mut self, call: &mut Call<'p>, lookup: Lookup) -> Vec<Candidate<'p>> {
        self.search(call, lookup, Breadth::All).found
    }

    pub(super) fn search(&mut self, call: &mut Call<'p>, lookup: Lookup, breadth: Breadth) -> Search<'p> {
        let mut search = self.new_search(call, breadth);
        if let Some(class) = call.class {
            self.find_statics(&mut search, class, Provenance::Member, None);
        }
        for (index, receiver) in call.receivers.iter_mut().enumerate() {
            search.reaches_protected = self.is_own_supertype(receiver);
            // Looking a member up solves the type, which an `it` that has no such member should be spared.
            if !call.is_qualified && self.types.is_open(&receiver.ty) {
                let before = search.found.len();
                self.find_through(&mut search, &receiver.ty, index, lookup);
                if search.found.drain(before..).count() == 0 && !search.is_partial {
                    continue;
                }
                receiver.ty = self.resolve_type(&receiver.ty);
            }
            self.find_through(&mut search, &receiver.ty, index, lookup);
        }
        search.reaches_protected = false;
        if !call.is_qualified {
            self.find_unqualified(&mut search, call);
        }
        search
    }

    pub(super) fn method_names(&self, call: &Call) -> SmallVec<[Name; 3]> {
        let name = call.name.name;
        match (call.style, self.types.classes.accessors(name).filter(|_| call.style != CallStyle::Method)) {
            (CallStyle::Property, Some(accessors)) => SmallVec::from([name, accessors.get, accessors.is]),
            (CallStyle::Assignment, Some(accessors)) => SmallVec::from_slice(&[accessors.set, name]),
            _ => SmallVec::from_slice(&[name]),
        }
    }

    fn find_unqualified(&mut self, search: &mut Search<'p>, call: &Call<'p>) {
        self.find_provided(search, None);
        for class in self.own_classes() {
            self.find_statics(search, class, Provenance::File, None);
        }
        for import in self.static_imports(search) {
            let before = search.found.len();
            self.find_statics(search, import.class, Provenance::of(import), Some(import.index));
            search.keep_named(before, import.member);
        }
        // No two of these share a name, so the later ones need not be read once one has it.
        let before = search.found.len();
        for class in library::function_classes() {
            // A host may have put another runtime on the class path, without all of these.
            if search.found.len() == before && self.types.classes.find(class).is_some() {
                self.find_statics(search, class, Provenance::Library, None);
            }
        }
        self.find_statics_of_receivers(search, call);
        if let Some(class) = self.file.host_names.filter(|_| call.overloads(&search.found).is_empty()) {
            self.find_statics(search, class, Provenance::File, None);
        }
    }

    /// What a name after a value means if it is none of its members or extensions.
    pub(super) fn statics_of_receiver(&self, call: &Call<'p>) -> Vec<Candidate<'p>> {
        let mut search = self.new_search(call, Breadth::All);
        self.find_statics_of_receivers(&mut search, call);
        search.found
    }

    fn find_statics_of_receivers(&self, search: &mut Search<'p>, call: &Call<'p>) {
        for class in call.receivers.iter().filter_map(|it| self.types.shallow(&it.ty).class_name()) {
            self.find_statics(search, class, Provenance::ReceiverClass, None);
        }
    }

    fn new_search(&self, call: &Call, breadth: Breadth) -> Search<'p> {
        let (call_name, names) = (call.name.name, self.method_names(call));
        Search {
            call_name,
            style: call.style,
            names,
            breadth,
            reaches_protected: false,
            is_partial: false,
            found: Vec::new(),
        }
    }

    fn static_imports(&self, search: &Search) -> SmallVec<[&'p StaticImport; 4]> {
        self.context.indexes.imports(self.types.classes, self.file, search.names.iter().copied())
    }

    fn find_statics(&self, search: &mut Search<'p>, class: Name, provenance: Provenance, import: Option<usize>) {
        let mut callees = self.callees(search, class, false);
        callees.retain(|(_, callee)| {
            let is_own_script = provenance == Provenance::File
                && class == self.file.class
                && self.file.is_script_method(callee.name(), callee.descriptor());
            callee.flags().contains(Flags::STATIC) && !is_own_script
        });
        search.add(callees.into_iter().map(|(spelling, callee)| {
            let precedence = Precedence {
                is_extension: false,
                provenance,
                receiver: None,
                distance: self.distance_of(class),
                spelling,
            };
            Candidate { callee, precedence, class: ClassType::new(class, []), import, provider: None }
        }));
    }

    /// The members and extensions of one receiver.
    fn find_through(&mut self, search: &mut Search<'p>, ty: &Type, index: usize, lookup: Lookup) {
        for class in self.member_classes(ty) {
            let mut callees = self.callees(search, class.name, false);
            callees.retain(|&mut (_, callee)| {
                !callee.flags().contains(Flags::STATIC)
                    && (search.reaches_protected || self.can_use_through(callee, ty))
            });
            search.add(callees.into_iter().map(|(spelling, callee)| {
                let precedence = Precedence {
                    is_extension: false,
                    provenance: Provenance::Member,
                    receiver: Some(index),
                    distance: 0,
                    spelling,
                };
                Candidate { callee, precedence, class: self.types.capture(&class), import: None, provider: None }
            }));
        }
        if lookup != Lookup::Members {
            search.reaches_protected = false;
            self.find_provided(search, Some((index, ty)));
            self.find_extensions(search, ty, index, lookup);
        }
    }

    fn find_extensions(&self, search: &mut Search<'p>, ty: &Type, index: usize, lookup: Lookup) {
        let erasures = self.erasures(ty);
        let own = self.own_classes().map(|class| (class, Provenance::File, None, None));
        let imports = self.static_imports(search);
        let imports = imports.iter().filter(|import| import.is_extension);
        let imported = imports.map(|import| (import.class, Provenance::of(import), Some(import.index), import.member));
        for (spelling, name) in search.names.clone().into_iter().enumerate() {
            let candidate = |method, class, provenance, import| {
                let precedence = Precedence {
                    is_extension: true,
                    provenance,
                    receiver: Some(index),
                    distance: self.distance_of(class),
                    spelling,
                };
                Candidate {
                    callee: Callee::Method(method),
                    precedence,
                    class: ClassType::new(class, []),
                    import,
                    provider: None,
                }
            };
            for (class, provenance, import, member) in own.clone().chain(imported.clone()) {
                if member.is_some_and(|member| member != name) {
                    continue;
                }
                let methods = self.methods(search, class, name, true);
                let usable = methods.iter().filter(|&&method| {
                    erasures.iter().any(|&erased| library::extends(&self.types, method.symbol, erased))
                        && self.can_use(Callee::Method(method))
                });
                search.add(usable.map(|&method| candidate(method, class, provenance, import)));
            }
            for &erased in erasures.iter().filter(|_| lookup == Lookup::Everything) {
                let methods = self.context.library.extensions(&self.types, erased, name);
                let known =
                    methods.iter().filter(|it| self.file.dialect.additions || library::is_eclipses(it.owner.name));
                search.add(known.map(|&method| candidate(method, method.owner.name, Provenance::Library, None)));
            }
        }
    }

    /// The classes whose static members are in scope, nearest first.
    pub(super) fn own_classes(&self) -> impl Iterator<Item = Name> + Clone {
        let file = self.file.class;
        self.types.enclosing_classes().iter().copied().filter(move |&class| class != file).chain([file])
    }

    /// Static members come after all providers.
    fn distance_of(&self, class: Name) -> usize {
        self.scope.providers.len() + self.own_classes().position(|own| own == class).unwrap_or(0)
    }

    fn methods(&self, search: &mut Search, class: Name, name: Name, as_extensions: bool) -> Rc<[Member<'p, Method>]> {
        let classes = self.types.classes;
        let all = classes.methods(class, name);
        let first = match search.breadth {
            _ if all.len() <= FEW_OVERLOADS => return all,
            Breadth::All => return all,
            Breadth::Nothing => {
                search.is_partial = true;
                return Rc::new([]);
            }
            Breadth::Matching { receiver, .. } if as_extensions => receiver,
            Breadth::Matching { argument, .. } => argument,
        };
        first.map_or(all, |first| self.context.indexes.overloads(classes, class, name, first))
    }

    /// What a value is known to be. `None` stands for a value that could be anything.
    pub(super) fn erasures(&self, ty: &Type) -> SmallVec<[Option<Erased>; 2]> {
        if self.types.is_unconstrained(ty) || *self.types.shallow(ty) == Type::Null {
            return smallvec::smallvec![None];
        }
        let parts = self.types.likely_types(ty).into_iter().flat_map(|prospect| self.types.components(&prospect));
        parts.map(|part| Some(self.types.erase_open(&part))).collect()
    }

    /// The accessible classes whose instance members a value has.
    pub(super) fn member_classes(&mut self, ty: &Type) -> SmallVec<[ClassType; 2]> {
        let mut found = SmallVec::new();
        let parts: SmallVec<[Type; 2]> =
            self.types.likely_types(ty).iter().flat_map(|it| self.types.components(it)).collect();
        for part in parts {
            match part.boxed() {
                Type::Class(class)
                    if self.types.classes.find(class.name).is_some_and(|it| !self.types.can_access(it)) =>
                {
                    let class = self.types.capture(&class);
                    for ancestor in self.types.classes.hierarchy(class.name).iter() {
                        let view = self.types.as_ancestor(&class, ancestor.name);
                        found.extend(view.filter(|_| self.types.can_access(ancestor)));
                    }
                }
                Type::Class(class) => found.push(class),
                Type::Refined(Refinement::Optional, base) => found.extend(self.member_classes(&base)),
                Type::Array(element) => {
                    found.extend([
                        ClassType::new(object(), []),
                        ClassType::new(name!("java/util/List"), [element.boxed()]),
                    ]);
                }
                _ => {}
            }
        }
        if found.is_empty() {
            found.push(ClassType::new(object(), []));
        }
        found
    }

    pub(super) fn callees(
        &self,
        search: &mut Search,
        class: Name,
        as_extensions: bool,
    ) -> SmallVec<[(usize, Callee<'p>); 4]> {
        let mut found = declared_callees(self.types.classes, class, search.call_name, search.style, &[]);
        for position in 0..search.names.len() {
            let methods = self.methods(search, class, search.names[position], as_extensions);
            found.extend(methods.iter().map(|&method| (position + 1, Callee::Method(method))));
        }
        let is_reached = |callee: Callee| {
            search.reaches_protected && callee.flags() & (Flags::PROTECTED | Flags::STATIC) == Flags::PROTECTED
        };
        found.retain(|&mut (_, callee)| self.can_use(callee) || is_reached(callee) && !self.is_forbidden_store(callee));
        found
    }
}

/// The members that the name could mean, accessible or not, each with its [`Precedence::spelling`].
pub(super) fn declared_callees<'p>(
    classes: &Classes<'p>,
    class: Name,
    name: Name,
    style: CallStyle,
    method_names: &[Name],
) -> SmallVec<[(usize, Callee<'p>); 4]> {
    let mut found = SmallVec::new();
    match style {
        CallStyle::Method => {}
        CallStyle::Property => found.extend(classes.field(class, name).map(|field| (0, Callee::Load(field)))),
        CallStyle::Assignment => found.extend(classes.field(class, name).map(|field| (0, Callee::Store(field)))),
    }
    for (position, &name) in method_names.iter().enumerate() {
        found.extend(classes.methods(class, name).iter().map(|&method| (position + 1, Callee::Method(method))));
    }
    found
}
