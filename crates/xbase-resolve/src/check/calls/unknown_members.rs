//! Says why a name finds no member: it is hidden, static, from a later Java, or misspelt.

use xbase_classpath::Class;
use xbase_common::{Flags, Name};

use super::lookup::declared_callees;
use super::{Call, CallStyle, Candidate, Lookup, library};
use crate::check::Checker;
use crate::declare::similar_name;
use crate::model::{Callee, property_of};
use crate::problems::{BodyProblem, NameProblem, Problem};
use crate::types::ClassType;

impl<'p> Checker<'_, 'p> {
    /// A member that would take these arguments, if only it could be used from here and in this way.
    pub(super) fn unusable_member(&mut self, call: &Call<'p>, found: &[Candidate<'p>]) -> Option<Problem> {
        let names = self.method_names(call);
        for class in self.searched_classes(call) {
            for (_, callee) in declared_callees(self.types.classes, class, call.name.name, call.style, &names) {
                let candidate = [Candidate::of_class(callee, ClassType::new(class, []))];
                let is_found = found.iter().any(|it| it.callee.is_same_member(callee));
                if !is_found
                    && !call.overloads(&candidate).is_empty()
                    && let Some(problem) = self.why_unusable(call, class, callee)
                {
                    return Some(problem);
                }
            }
            if let Some(problem) = self.member_beyond_release(call, class, &names) {
                return Some(problem.into());
            }
        }
        None
    }

    fn why_unusable(&self, call: &Call<'p>, class: Name, callee: Callee<'p>) -> Option<Problem> {
        let (member, flags) = (self.types.show_member(callee, false), callee.flags());
        if self.is_forbidden_store(callee) {
            return Some(BodyProblem::AssignedFinalField { field: member }.into());
        }
        let lacks_instance = !call.is_qualified && !flags.contains(Flags::STATIC) && self.can_use(callee);
        if lacks_instance && self.types.enclosing_classes().contains(&class) {
            return Some(NameProblem::NeedsInstance { member }.into());
        }
        if !self.can_use(callee) || self.types.is_protected_elsewhere(callee.owner(), flags) {
            return Some(NameProblem::InaccessibleMember { member, flags }.into());
        }
        if callee.is_constructor() || !call.is_qualified {
            return None;
        }
        let is_through_class = call.class == Some(class);
        match (flags.contains(Flags::STATIC), is_through_class) {
            (false, true) => Some(NameProblem::NeedsInstance { member }.into()),
            (true, false) => Some(NameProblem::StaticThroughInstance { member, written: call.name.name }.into()),
            _ => None,
        }
    }

    fn member_beyond_release(&self, call: &Call<'p>, class: Name, names: &[Name]) -> Option<NameProblem> {
        let class_path = self.types.classes.program.class_path;
        let release = class_path.release()?;
        let count_members = |class: &Class| {
            let methods = class.methods.iter().filter(|it| names.contains(&it.name)).map(|it| it.flags);
            let fields = class.fields.iter().filter(|it| it.name == call.name.name).map(|it| it.flags);
            methods.chain(fields).filter(|flags| flags.contains(Flags::PUBLIC)).count()
        };
        let has_grown = |old: &Class| {
            class_path.class_beyond_release(old.name).is_some_and(|new| count_members(new) > count_members(old))
        };
        let hierarchy = self.types.classes.hierarchy(class);
        let owner = self.types.simple_name(hierarchy.iter().find(|old| has_grown(old))?.name);
        let has_older_overloads = hierarchy.iter().any(|old| count_members(old) > 0);
        Some(NameProblem::MemberBeyondRelease { owner, name: self.called_name(call), release, has_older_overloads })
    }

    pub(super) fn unknown_member(&mut self, call: &Call<'p>) -> Problem {
        let name = call.name.name;
        let holder = match (call.class, &call.receivers[..]) {
            (Some(class), _) => self.types.simple_name(class).to_owned(),
            (None, [receiver]) if call.is_qualified => self.types.show(&receiver.ty),
            _ => {
                let known = self.names_to_suggest(call);
                return self.unknown_name(call.name, call.style, known);
            }
        };
        match call.style {
            CallStyle::Assignment if self.is_readable_property(call) => {
                BodyProblem::AssignedReadOnlyProperty { holder, name }.into()
            }
            CallStyle::Method if self.is_readable_property(call) => NameProblem::PropertyCalled { holder, name }.into(),
            _ if call.receivers.iter().any(|it| self.types.is_unconstrained(&it.ty)) => {
                NameProblem::MemberOfUnknownType { name }.into()
            }
            _ => {
                let suggestion = similar_name(name, self.names_to_suggest(call));
                let receiver = call.receivers.first().filter(|_| call.class.is_none());
                let hint = receiver.and_then(|receiver| self.receiver_hint(&receiver.ty, &self.method_names(call)));
                NameProblem::UnknownMember { holder, name, suggestion, hint }.into()
            }
        }
    }

    fn is_readable_property(&mut self, call: &Call<'p>) -> bool {
        let mut read = Call {
            style: CallStyle::Property,
            type_arguments: Vec::new(),
            arguments: Vec::new(),
            receivers: call.receivers.clone(),
            ..*call
        };
        self.has_overload(&mut read, Lookup::Everything) || self.has_fallback(&read)
    }

    fn names_to_suggest(&mut self, call: &Call<'p>) -> Vec<String> {
        if self.wants_suggestions() { self.known_names(call) } else { Vec::new() }
    }

    /// Every member's name that would have had a meaning in this place.
    pub(in crate::check) fn known_names(&mut self, call: &Call<'p>) -> Vec<String> {
        let mut classes = self.searched_classes(call);
        for erased in call.receivers.iter().flat_map(|it| self.erasures(&it.ty)) {
            classes.extend(self.context.library.extension_classes(&self.types, erased).iter());
        }
        if !call.is_qualified {
            classes.extend(library::function_classes());
        }
        classes.extend(self.own_classes());
        for provider in self.scope.providers.clone() {
            classes.extend(self.provider_type(provider).and_then(|ty| ty.class_name()));
        }
        classes.extend(self.file.imports.statics.iter().map(|import| import.class));
        let mut names = self.fallback_names(call);
        for owner in classes.into_iter().flat_map(|class| self.types.classes.hierarchy(class).to_vec()) {
            let methods = owner.methods.iter().map(|it| (it.name, it.flags));
            for (name, flags) in methods.chain(owner.fields.iter().map(|it| (it.name, it.flags))) {
                if self.types.can_access_member(owner, flags) {
                    names.extend(property_of(name).filter(|_| call.style != CallStyle::Method));
                    names.push(name.to_string());
                }
            }
        }
        names
    }

    fn searched_classes(&mut self, call: &Call<'p>) -> Vec<Name> {
        let mut classes: Vec<Name> = call.class.into_iter().collect();
        if !call.is_qualified {
            classes.extend(self.own_classes().chain(self.file.host_names));
        }
        for receiver in &call.receivers {
            classes.extend(self.member_classes(&receiver.ty).iter().map(|class| class.name));
        }
        classes
    }
}
