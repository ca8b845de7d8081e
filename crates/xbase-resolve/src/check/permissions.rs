//! A host's allow-list. Every way to name a class, to use a member or to implement a method passes through here.

use xbase_classpath::Class;
use xbase_common::{Diagnostic, Flags, Name, Span, name};

use super::Checker;
use super::calls::Callee;
use crate::classes::{dotted, object, parameter_part};
use crate::codes;
use crate::host::AllowList;
use crate::types::Type;

impl<'p> Checker<'_, 'p> {
    pub(super) fn permit_class(&mut self, class: Name, span: Span) {
        let Some(list) = self.allow_list(span) else { return };
        if !self.is_own(class) && class != object() && !list.of(class).any(|access| access.may_be_named) {
            self.refuse(format!("the type `{}`", dotted(class)), span);
        }
    }

    /// A closure becomes a subclass, whose constructor and other methods are the class's own code.
    pub(super) fn permit_closure(&mut self, class: Option<Name>, span: Span) {
        let is_the_hosts =
            self.is_script && self.frame.depth == 0 && self.embedding().is_some_and(|it| it.result.is_some());
        if let Some(class) = class.filter(|_| !is_the_hosts) {
            self.permit_class(class, span);
        }
    }

    /// `class` is the one in which the member was looked up.
    pub(super) fn permit_member(&mut self, class: Name, callee: Callee<'p>, span: Span) {
        let Some(list) = self.allow_list(span) else { return };
        let (name, hierarchy) = (callee.name(), self.types.classes.hierarchy(class));
        let is_denied = |ancestor: &&Class| list.of(ancestor.name).any(|access| access.denied.contains(&name));
        let is_allowed = |ancestor: &&Class| {
            let has_all = |whole: bool| whole && callee.owner().name != object();
            list.of(ancestor.name).any(|access| has_all(access.has_all_members) || access.allowed.contains(&name))
                && self.has_member(ancestor, callee)
        };
        let is_free = self.is_own(callee.owner().name) || self.is_implicit(callee);
        if !is_free && (hierarchy.iter().any(is_denied) || !hierarchy.iter().any(is_allowed)) {
            let class = self.types.simple_name(class);
            let member = if name == name!("<init>") { format!("`new {class}`") } else { format!("`{class}.{name}`") };
            self.refuse(member, span);
        }
    }

    /// `try` closes its resources.
    pub(super) fn permit_closing(&mut self, resource: &Type, span: Span) {
        let methods = self.types.classes.methods(name!("java/lang/AutoCloseable"), name!("close"));
        if let Some(&close) = methods.first() {
            self.permit_member(resource.class_name().unwrap_or(close.owner.name), Callee::Method(close), span);
        }
    }

    /// Whether it is a member of the class, or overrides one.
    fn has_member(&self, class: &Class, callee: Callee) -> bool {
        let classes = self.types.classes;
        let Callee::Method(used) = callee else {
            return classes.field(class.name, callee.name()).is_some_and(|it| it.owner.name == callee.owner().name);
        };
        let can_override = !used.symbol.flags.contains(Flags::STATIC) && used.symbol.name != name!("<init>");
        classes.methods(class.name, used.symbol.name).iter().any(|method| {
            let is_overridden = can_override && method.symbol.flags.contains(Flags::PUBLIC);
            parameter_part(method.symbol) == parameter_part(used.symbol)
                && (is_overridden || method.owner.name == used.owner.name)
        })
    }

    /// The language calls these on any value by itself, so refusing them by name would guard nothing.
    fn is_implicit(&self, callee: Callee) -> bool {
        [name!("equals"), name!("hashCode"), name!("toString")].contains(&callee.name())
            && self.types.classes.find(object()).is_some_and(|object| self.has_member(object, callee))
    }

    /// What the script declares, and the types of its closures.
    fn is_own(&self, class: Name) -> bool {
        self.types.classes.program.declared.contains_key(&class) || self.types.is_function_type(&Type::class(class))
    }

    fn allow_list(&self, span: Span) -> Option<&'p AllowList> {
        self.embedding()?.allow_list.as_deref().filter(|_| span != Span::default())
    }

    fn refuse(&mut self, what: String, span: Span) {
        if !self.diagnostics.iter().any(|known| known.code == codes::NOT_ALLOWED && known.span == span) {
            let error = Diagnostic::new(codes::NOT_ALLOWED, span, format!("{what} is not allowed here"));
            self.diagnostics.push(error.note("this application allows only the types and members that it lists"));
        }
    }
}
