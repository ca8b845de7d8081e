//! Tells an editor what is in scope at its cursor. Each name is looked up as the checker would look it up.

use xbase_classpath::Class;
use xbase_common::{Flags, Name, Span};
use xbase_syntax::tree::{self, Identifier};

use super::Checker;
use super::annotations::elements_of;
use super::calls::{Call, CallStyle, Candidate, Lookup, Qualifier};
use crate::model::{Callee, Member};
use crate::references::{CallAtCursor, MemberUse, VariableInScope, may_use};

impl<'p> Checker<'_, 'p> {
    pub(super) fn observe_variables_at(&mut self, written: Identifier) {
        if !self.references.is_at_cursor(written.span) {
            return;
        }
        for name in self.scope.names().collect::<Vec<_>>() {
            let Some((local, read)) = self.scope.find(name).zip(self.lookup_variable(name, written.span)) else {
                continue;
            };
            let variable = VariableInScope { name, role: self.local(local).role, type_name: self.types.show(&read.ty) };
            self.references.in_scope.variables.push(variable);
        }
    }

    pub(super) fn observe_members_at(&mut self, qualifier: &Qualifier, written: Identifier) {
        let Some(cursor) = self.references.cursor().filter(|it| written.span.touches(it.offset)) else { return };
        let mut call = self.new_call(qualifier.clone(), written, CallStyle::Property, written.span);
        if call.is_qualified && call.receivers.iter().any(|receiver| self.types.is_error(&receiver.ty)) {
            return;
        }
        // After a dot the list is whole, so that an editor need not ask again for each letter.
        let typed =
            if call.is_qualified { "" } else { self.file.source.slice(Span { end: cursor.offset, ..written.span }) };
        let mut names = self.known_names(&call);
        names.retain(|name| (cursor.wants_member)(typed, name));
        names.sort_unstable();
        names.dedup();
        for name in names {
            self.observe_members_named(&mut call, Name::new(&name), Lookup::Everything);
        }
    }

    /// The bare constants that a `case` may name.
    pub(super) fn observe_constants_at(&mut self, enumeration: Name, written: Identifier) {
        if !self.references.is_at_cursor(written.span) {
            return;
        }
        let fields = self.types.classes.find(enumeration).into_iter().flat_map(|class| &class.fields);
        let qualifier = Qualifier::Class(Some(enumeration), None);
        let mut call = self.new_call(qualifier, written, CallStyle::Property, written.span);
        for constant in fields.filter(|field| field.flags.contains(Flags::ENUM)) {
            self.observe_members_named(&mut call, constant.name, Lookup::Members);
        }
    }

    pub(super) fn observe_elements_at(&mut self, owner: &'p Class, written: Identifier) {
        if self.references.is_at_cursor(written.span) {
            elements_of(owner)
                .for_each(|symbol| self.observe_declared_method(Callee::Method(Member { owner, symbol })));
        }
    }

    /// `written` is the name after `override`.
    pub(super) fn observe_overridable_at(&mut self, class: Name, written: Identifier) {
        if !self.references.is_at_cursor(written.span) {
            return;
        }
        for &owner in self.types.classes.hierarchy(class).iter().skip(1) {
            for method in owner.methods.iter().map(|symbol| Member { owner, symbol }) {
                let is_fixed = method.symbol.flags.intersects(Flags::STATIC | Flags::FINAL);
                if !is_fixed && self.types.is_inherited_by(class, method) {
                    self.observe_declared_method(Callee::Method(method));
                }
            }
        }
    }

    fn observe_declared_method(&mut self, method: Callee<'p>) {
        let method = self.complete(method).unwrap_or(method);
        self.references.in_scope.declared_methods.push(MemberUse::new(method, false));
    }

    fn observe_members_named(&mut self, call: &mut Call<'p>, name: Name, lookup: Lookup) {
        call.name.name = name;
        for candidate in self.offered_candidates(call, lookup) {
            let is_hidden = Some(candidate.class.name) == self.file.host_names && self.scope.find(name).is_some();
            if !is_hidden && may_use(&self.types, candidate.class.name, candidate.callee) {
                let member = self.member_use(&candidate);
                self.references.in_scope.members.push((name, member));
            }
        }
    }

    /// Notes the overloads of a call, if the cursor is between its parentheses and in no call further in.
    pub(super) fn observe_call(&mut self, call: &mut Call<'p>, arguments: &tree::Arguments) {
        self.observe_call_among(call.name.name, arguments, |this| match call.constructed_class() {
            Some(class) => this.constructors(&crate::types::ClassType::new(class, [])),
            None => this.offered_candidates(call, Lookup::Everything),
        });
    }

    pub(super) fn observe_call_among(
        &mut self,
        name: Name,
        arguments: &tree::Arguments,
        find_candidates: impl FnOnce(&mut Self) -> Vec<Candidate<'p>>,
    ) {
        let Some((cursor, parentheses)) = self.references.cursor().zip(arguments.parentheses) else { return };
        let is_closed = self.file.source.slice(parentheses).ends_with(')');
        let is_inside = parentheses.start < cursor.offset && cursor.offset < parentheses.end + u32::from(!is_closed);
        let known = self.references.in_scope.call.as_ref();
        if !is_inside || known.is_some_and(|known| known.parentheses.start > parentheses.start) {
            return;
        }
        let overloads = find_candidates(self).iter().map(|candidate| self.member_use(candidate)).collect();
        let arguments = arguments.listed.iter().map(|argument| argument.span).collect();
        self.references.in_scope.call = Some(CallAtCursor { name, parentheses, arguments, overloads });
    }

    fn member_use(&mut self, candidate: &Candidate<'p>) -> MemberUse {
        let callee = self.complete(candidate.callee).unwrap_or(candidate.callee);
        MemberUse::new(callee, candidate.precedence.is_extension)
    }
}
