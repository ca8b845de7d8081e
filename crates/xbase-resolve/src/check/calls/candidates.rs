//! Everything that a name could mean at a call.

use smallvec::SmallVec;
use xbase_classpath::{Field, Method};
use xbase_common::{Flags, Name, name};
use xbase_typed::Type as Erased;

use super::{Call, Style, library};
use crate::check::Checker;
use crate::classes::{Classes, Member, object, parameter_part};
use crate::types::{ClassType, Type};

#[derive(Clone)]
pub(super) struct Candidate<'p> {
    pub(super) callee: Callee<'p>,
    pub(super) precedence: Precedence,
    /// The class in which it was found. For an instance member, with the receiver's type arguments.
    pub(super) class: ClassType,
    pub(super) import: Option<usize>,
}

#[derive(Clone, Copy)]
pub(in crate::check) enum Callee<'p> {
    Method(Member<'p, Method>),
    Load(Member<'p, Field>),
    Store(Member<'p, Field>),
}

/// Of two candidates that fit equally well, the lesser wins.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Precedence {
    /// The call's receiver becomes its first argument.
    pub(super) is_extension: bool,
    pub(super) origin: Origin,
    /// Which of the call's receivers it takes.
    pub(super) receiver: Option<usize>,
    /// Its place among field, method and accessors.
    pub(super) spelling: usize,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Origin {
    Member,
    File,
    Import,
    Library,
    /// A static member of the class of `it` or `this`.
    ReceiverClass,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::check) enum Reach {
    Everything,
    WithoutLibrary,
    Members,
}

/// A candidate, and whether the last arguments are gathered into its varargs.
#[derive(Clone, Copy)]
pub(super) struct Form<'c, 'p> {
    pub(super) candidate: &'c Candidate<'p>,
    pub(super) is_expanded: bool,
}

impl<'p> Checker<'_, 'p> {
    pub(super) fn candidates(&mut self, call: &mut Call<'p>, reach: Reach) -> Vec<Candidate<'p>> {
        let mut search =
            Search { call_name: call.name.name, style: call.style, names: self.method_names(call), found: Vec::new() };
        if let Some(class) = call.class {
            self.find_statics(&mut search, class, Origin::Member, None);
        }
        for (index, receiver) in call.receivers.iter_mut().enumerate() {
            // Looking a member up solves the type, which an `it` that has no such member should be spared.
            if !call.is_qualified && self.types.is_open(&receiver.ty) {
                let before = search.found.len();
                self.find_through(&mut search, &receiver.ty, index, reach);
                if search.found.drain(before..).count() == 0 {
                    continue;
                }
                receiver.ty = self.reveal(&receiver.ty);
            }
            self.find_through(&mut search, &receiver.ty, index, reach);
        }
        if !call.is_qualified {
            self.find_unqualified(&mut search, call);
        }
        search.found
    }

    pub(super) fn method_names(&self, call: &Call) -> SmallVec<[Name; 3]> {
        let name = call.name.name;
        match (call.style, self.types.classes.accessors(name).filter(|_| call.style != Style::Method)) {
            (Style::Property, Some(accessors)) => SmallVec::from([name, accessors.get, accessors.is]),
            (Style::Assignment, Some(accessors)) => SmallVec::from_slice(&[accessors.set, name]),
            _ => SmallVec::from_slice(&[name]),
        }
    }

    fn find_unqualified(&mut self, search: &mut Search<'p>, call: &Call<'p>) {
        self.find_statics(search, self.file.class, Origin::File, None);
        for import in &self.file.imports.statics {
            let before = search.found.len();
            self.find_statics(search, import.class, Origin::Import, Some(import.index));
            search.keep_named(before, import.member);
        }
        if let Some(class) = library::home_of_function(search.call_name) {
            self.find_statics(search, class, Origin::Library, None);
        }
        if search.found.is_empty() {
            for class in call.receivers.iter().filter_map(|it| self.types.shallow(&it.ty).class_name()) {
                self.find_statics(search, class, Origin::ReceiverClass, None);
            }
        }
    }

    fn find_statics(&self, search: &mut Search<'p>, class: Name, origin: Origin, import: Option<usize>) {
        for (spelling, callee) in self.callees(search, class) {
            let is_own_script = origin == Origin::File && self.file.is_script(callee.name(), callee.descriptor());
            if callee.flags().contains(Flags::STATIC) && !is_own_script {
                let precedence = Precedence { is_extension: false, origin, receiver: None, spelling };
                search.add(Candidate { callee, precedence, class: ClassType::new(class, []), import });
            }
        }
    }

    /// The members and extensions of one receiver.
    fn find_through(&mut self, search: &mut Search<'p>, ty: &Type, index: usize, reach: Reach) {
        for class in self.member_classes(ty) {
            for (spelling, callee) in self.callees(search, class.name) {
                if !callee.flags().contains(Flags::STATIC) {
                    let precedence =
                        Precedence { is_extension: false, origin: Origin::Member, receiver: Some(index), spelling };
                    search.add(Candidate { callee, precedence, class: self.types.capture(&class), import: None });
                }
            }
        }
        if reach != Reach::Members {
            self.find_extensions(search, ty, index, reach);
        }
    }

    fn find_extensions(&self, search: &mut Search<'p>, ty: &Type, index: usize, reach: Reach) {
        let (classes, erasures) = (self.types.classes, self.erasures(ty));
        let imports = self.file.imports.statics.iter().filter(|import| import.is_extension);
        let imported = imports.map(|import| (import.class, Origin::Import, Some(import.index), import.member));
        for (spelling, name) in search.names.clone().into_iter().enumerate() {
            let mut add = |method, class, origin, import| {
                let precedence = Precedence { is_extension: true, origin, receiver: Some(index), spelling };
                search.add(Candidate {
                    callee: Callee::Method(method),
                    precedence,
                    class: ClassType::new(class, []),
                    import,
                });
            };
            for (class, origin, import, member) in
                [(self.file.class, Origin::File, None, None)].into_iter().chain(imported.clone())
            {
                for &method in
                    classes.methods(class, name).iter().filter(|_| member.is_none_or(|member| member == name))
                {
                    let applies = erasures.iter().any(|&erased| library::extends(&self.types, method.symbol, erased));
                    if applies && self.can_use(Callee::Method(method)) {
                        add(method, class, origin, import);
                    }
                }
            }
            for &erased in erasures.iter().filter(|_| reach == Reach::Everything) {
                for &method in library::extensions(&self.types, erased, name).iter() {
                    add(method, method.owner.name, Origin::Library, None);
                }
            }
        }
    }

    /// What a value is known to be. `None` stands for a value that could be anything.
    pub(super) fn erasures(&self, ty: &Type) -> SmallVec<[Option<Erased>; 2]> {
        if self.types.is_unknown(ty) || *self.types.shallow(ty) == Type::Null {
            return smallvec::smallvec![None];
        }
        let parts = self.types.prospects(ty).into_iter().flat_map(|prospect| self.types.components(&prospect));
        parts.map(|part| Some(self.types.erase_open(&part))).collect()
    }

    /// The accessible classes whose instance members a value has.
    pub(super) fn member_classes(&mut self, ty: &Type) -> SmallVec<[ClassType; 2]> {
        let mut found = SmallVec::new();
        let parts: SmallVec<[Type; 2]> =
            self.types.prospects(ty).iter().flat_map(|it| self.types.components(it)).collect();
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

    fn callees(&self, search: &Search, class: Name) -> SmallVec<[(usize, Callee<'p>); 4]> {
        let mut found = declared_callees(self.types.classes, class, search.call_name, search.style, &search.names);
        found.retain(|(_, callee)| self.can_use(*callee));
        found
    }

    pub(super) fn can_use(&self, callee: Callee) -> bool {
        let is_fixed = matches!(callee, Callee::Store(_)) && callee.flags().contains(Flags::FINAL);
        !is_fixed
            && (callee.owner().name == self.file.class || self.types.can_access_member(callee.owner(), callee.flags()))
    }
}

/// The members that the name could mean, accessible or not, each with its [`Precedence::spelling`].
pub(super) fn declared_callees<'p>(
    classes: &Classes<'p>,
    class: Name,
    name: Name,
    style: Style,
    method_names: &[Name],
) -> SmallVec<[(usize, Callee<'p>); 4]> {
    let mut found = SmallVec::new();
    match style {
        Style::Method => {}
        Style::Property => found.extend(classes.field(class, name).map(|field| (0, Callee::Load(field)))),
        Style::Assignment => found.extend(classes.field(class, name).map(|field| (0, Callee::Store(field)))),
    }
    for (position, &name) in method_names.iter().enumerate() {
        found.extend(classes.methods(class, name).iter().map(|&method| (position + 1, Callee::Method(method))));
    }
    found
}

struct Search<'p> {
    call_name: Name,
    style: Style,
    names: SmallVec<[Name; 3]>,
    found: Vec<Candidate<'p>>,
}

impl<'p> Search<'p> {
    /// One member can be met along several ways: through two bounds of a type, or through two imports.
    fn add(&mut self, candidate: Candidate<'p>) {
        let is_same = |known: &Candidate| match (known.callee, candidate.callee) {
            (Callee::Method(a), Callee::Method(b)) if std::ptr::eq(a.owner, b.owner) => {
                std::ptr::eq(a.symbol, b.symbol)
            }
            (Callee::Method(a), Callee::Method(b)) if candidate.precedence.origin == Origin::Member => {
                parameter_part(a.symbol) == parameter_part(b.symbol)
            }
            (a, b) => a.owner().name == b.owner().name && a.descriptor() == b.descriptor(),
        };
        if !self.found.iter().any(|known| known.precedence == candidate.precedence && is_same(known)) {
            self.found.push(candidate);
        }
    }

    /// Drops those found since `start` that an import of one member does not name.
    fn keep_named(&mut self, start: usize, member: Option<Name>) {
        let is_unnamed = |candidate: &mut Candidate| member.is_some_and(|member| candidate.callee.name() != member);
        self.found.extract_if(start.., is_unnamed).for_each(drop);
    }
}

impl<'p> Callee<'p> {
    pub(in crate::check) fn owner(self) -> &'p xbase_classpath::Class {
        match self {
            Callee::Method(method) => method.owner,
            Callee::Load(field) | Callee::Store(field) => field.owner,
        }
    }

    pub(in crate::check) fn name(self) -> Name {
        self.header().0
    }

    pub(in crate::check) fn flags(self) -> Flags {
        self.header().1
    }

    pub(super) fn descriptor(self) -> Name {
        self.header().2
    }

    pub(in crate::check) fn is_deprecated(self) -> bool {
        self.header().3
    }

    fn header(self) -> (Name, Flags, Name, bool) {
        match self {
            Callee::Method(Member { symbol, .. }) => (symbol.name, symbol.flags, symbol.descriptor, symbol.deprecated),
            Callee::Load(Member { symbol, .. }) | Callee::Store(Member { symbol, .. }) => {
                (symbol.name, symbol.flags, symbol.descriptor, symbol.deprecated)
            }
        }
    }
}

impl Candidate<'_> {
    /// How many of its parameters the written arguments must fill.
    pub(super) fn arity(&self) -> usize {
        match self.callee {
            Callee::Method(method) => {
                method.symbol.signature.parameters.len() - usize::from(self.precedence.is_extension)
            }
            Callee::Load(_) => 0,
            Callee::Store(_) => 1,
        }
    }

    pub(super) fn is_varargs(&self) -> bool {
        let Callee::Method(Member { symbol, .. }) = self.callee else { return false };
        let ends_in_array =
            matches!(symbol.signature.parameters.last(), Some(xbase_classpath::TypeSignature::Array(_)));
        symbol.flags.contains(Flags::VARARGS) && ends_in_array && self.arity() > 0
    }
}

impl<'p> Call<'p> {
    /// The ways in which the candidates take this number of arguments.
    pub(super) fn forms<'c>(&self, candidates: &'c [Candidate<'p>]) -> Vec<Form<'c, 'p>> {
        let count = self.arguments.len();
        let has_spread = self.arguments.iter().any(super::Argument::is_spread);
        let mut forms = Vec::new();
        for candidate in candidates {
            if count == candidate.arity() && !(has_spread && candidate.is_varargs()) {
                forms.push(Form { candidate, is_expanded: false });
            }
            if candidate.is_varargs() && count + 1 >= candidate.arity() {
                forms.push(Form { candidate, is_expanded: true });
            }
        }
        forms
    }
}

impl Form<'_, '_> {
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
