//! What a class owes its supertypes: an implementation of each abstract method, under each of its descriptors.

use std::ptr;

use rustc_hash::FxHashSet;
use xbase_classpath::{Class, Method};
use xbase_common::{Flags, Name, Origin, Span, name};
use xbase_syntax::tree::Identifier;
use xbase_typed::{Dispatch, MethodRef, Operation, Type as Erased};

use super::Expander;
use crate::model::{Callee, Member};
use crate::problems::{ClassProblem, OverrideFault};
use crate::references::{Reference, Target};
use crate::types::Type;

impl<'p> Expander<'_, '_, 'p> {
    /// `span` is where the class's problems are reported.
    pub(super) fn check_inheritance(&mut self, span: Span) {
        let hierarchy = self.checker.types.classes.hierarchy(self.class);
        let Some((&class, ancestors)) = hierarchy.split_first() else { return };
        self.check_supertypes(class, ancestors, span);

        let mut unimplemented: Vec<Member<Method>> = Vec::new();
        let (mut bridged, mut seen) = (FxHashSet::default(), FxHashSet::default());
        for inherited in
            ancestors.iter().flat_map(|&owner| owner.methods.iter().map(move |symbol| Member { owner, symbol }))
        {
            if seen.contains(&ptr::from_ref(inherited.symbol)) || !self.needs_implementation_check(class, inherited) {
                continue;
            }
            let implementations = self.checker.types.implementations(class, inherited);
            seen.extend(implementations.iter().map(|method| ptr::from_ref(method.symbol)));
            let Some((&implementation, overridden)) = implementations.split_first() else { continue };
            if implementation.owner.name != class.name {
                if self.has_conflicting_defaults(&implementations, span)
                    || self.has_conflicting_results(&implementations, span)
                {
                    return;
                }
                if implementation.symbol.flags.contains(Flags::ABSTRACT)
                    && !is_implemented_by_bridge(ancestors, implementation)
                {
                    unimplemented.push(implementation);
                }
            }
            if !overridden.iter().all(|&other| self.connect(implementation, other, &mut bridged, span)) {
                return;
            }
        }
        if !unimplemented.is_empty() && !class.flags.contains(Flags::ABSTRACT) {
            self.report_unimplemented(class, &unimplemented, span);
        }
    }

    /// A concrete method of a superclass needs none, unless the class declares something of its name.
    fn needs_implementation_check(&self, class: &'p Class, inherited: Member<Method>) -> bool {
        let (types, flags) = (&self.checker.types, inherited.symbol.flags);
        let is_concrete = !flags.contains(Flags::ABSTRACT) && !inherited.owner.flags.contains(Flags::INTERFACE);
        !flags.contains(Flags::STATIC)
            && types.is_inherited_by(class.name, inherited)
            && !(is_concrete && types.classes.declared_methods(class, inherited.symbol.name).is_empty())
    }

    fn check_supertypes(&mut self, class: &Class, ancestors: &[&Class], span: Span) {
        let types = &mut self.checker.types;
        let is_generic = !class.type_parameters.is_empty();
        if is_generic && types.classes.is_subclass(class.name, name!("java/lang/Throwable")) {
            self.checker.report(span, ClassProblem::GenericException);
            return;
        }
        let Type::Class(this) = types.self_type(class.name) else { return };
        let bindings = types.bindings_of(&this).unwrap_or_default();
        let direct = class.superclass.iter().chain(&class.interfaces);
        let direct: Vec<_> = direct.map(|supertype| types.instantiate_class(supertype, &bindings)).collect();
        for interface in ancestors.iter().filter(|ancestor| !ancestor.type_parameters.is_empty()) {
            let views = direct.iter().filter_map(|supertype| types.as_ancestor(supertype, interface.name));
            let mut views: Vec<Type> = views.filter(|view| !view.arguments().is_empty()).map(Type::Class).collect();
            views.dedup();
            if let [one, other, ..] = &views[..] {
                let (interface, one, other) = (types.simple_name(interface.name), types.show(one), types.show(other));
                self.checker.report(span, ClassProblem::InheritedTwice { interface, one, other });
                return;
            }
        }
    }

    /// Two interfaces have the method, neither overrides the other's, and at least one has a body for it.
    fn has_conflicting_defaults(&mut self, implementations: &[Member<'p, Method>], span: Span) -> bool {
        let types = &self.checker.types;
        let overrides = |one: &Member<Method>, other: &Member<Method>| {
            one.owner.name != other.owner.name && types.classes.is_subclass(one.owner.name, other.owner.name)
        };
        let is_most_specific = |it: &&Member<Method>| !implementations.iter().any(|other| overrides(other, it));
        let mut rivals: Vec<_> = implementations.iter().filter(is_most_specific).collect();
        rivals.sort_by_key(|method| method.symbol.flags.contains(Flags::ABSTRACT));
        let is_from_interface = implementations[0].owner.flags.contains(Flags::INTERFACE);
        let [one, other, ..] = rivals[..] else { return false };
        if !is_from_interface || one.symbol.flags.contains(Flags::ABSTRACT) {
            return false;
        }
        let [one, other] = [one, other].map(|method| types.show_member(Callee::Method(*method), false));
        self.checker.report(span, ClassProblem::ConflictingDefaults { one, other });
        true
    }

    /// Of several abstract methods that are inherited as one, some must have a result that serves for all.
    fn has_conflicting_results(&mut self, methods: &[Member<'p, Method>], span: Span) -> bool {
        if methods.len() < 2 || !methods[0].symbol.flags.contains(Flags::ABSTRACT) {
            return false;
        }
        let mut results = Vec::new();
        for &method in methods {
            let Some(Callee::Method(method)) = self.checker.complete(Callee::Method(method)) else { return false };
            results.push(self.checker.types.shape_in(self.class, method, &[]).result);
        }
        let types = &mut self.checker.types;
        let mut first_unserved =
            |result| results.iter().position(|other| !types.is_result_substitutable(result, other));
        let unserved: Option<Vec<usize>> = results.iter().map(&mut first_unserved).collect();
        let Some(&[other, ..]) = unserved.as_deref() else { return false };
        let fault = OverrideFault::Result { expected: types.show(&results[other]), found: types.show(&results[0]) };
        self.report_override(methods[0], methods[other], fault, span);
        true
    }

    /// Lets calls of `inherited` reach its implementation, and tells whether they can.
    fn connect(
        &mut self,
        implementation: Member<'p, Method>,
        inherited: Member<'p, Method>,
        bridged: &mut FxHashSet<(Name, Name)>,
        span: Span,
    ) -> bool {
        self.checker.references.observe_override(Callee::Method(implementation), Callee::Method(inherited));
        let is_own = implementation.owner.name == self.class;
        let classes = self.checker.types.classes;
        let is_settled = classes.is_subclass(implementation.owner.name, inherited.owner.name)
            || implementation.symbol.flags.contains(Flags::ABSTRACT);
        if !is_own && is_settled {
            return true;
        }
        let completed = [implementation, inherited].map(|method| self.checker.complete(Callee::Method(method)));
        let [Some(callee @ Callee::Method(implementation)), Some(Callee::Method(inherited))] = completed else {
            return true;
        };
        // The class's own functions check themselves. Any other method meets the inherited one only here.
        if !is_own || !self.is_declared_function(implementation.symbol) {
            if let Some(fault) = self.override_fault(implementation, inherited) {
                self.report_override(implementation, inherited, fault, span);
                return false;
            }
            // Whoever may call the interface's method can now call this one.
            let target = Target::Member { class: self.class, callee, is_extension: false };
            let name = Identifier { name: callee.name(), span };
            self.checker.record(Reference::used(name, Origin::Synthetic, target), None);
        }
        let Method { name, descriptor, .. } = *implementation.symbol;
        let needs_bridge = descriptor != inherited.symbol.descriptor
            && differ_only_in_references(descriptor, inherited.symbol.descriptor)
            && bridged.insert((name, inherited.symbol.descriptor));
        if needs_bridge {
            self.add_bridge(inherited.symbol.descriptor, self.reference_to(implementation.symbol), span);
        }
        true
    }

    /// `super.m(…)`, for a method that the class inherits.
    pub(super) fn super_call(&self, method: Member<Method>) -> Operation {
        let classes = self.checker.types.classes;
        let supertypes = classes.find(self.class).into_iter().flat_map(|it| it.superclass.iter().chain(&it.interfaces));
        let mut names = supertypes.map(|supertype| supertype.name);
        let owner = names.find(|&name| classes.is_subclass(name, method.owner.name)).unwrap_or(method.owner.name);
        let dispatch =
            if classes.has_flag(owner, Flags::INTERFACE) { Dispatch::InterfaceSpecial } else { Dispatch::Special };
        let Method { name, descriptor, .. } = *method.symbol;
        Operation::Call(MethodRef { owner, name, descriptor, dispatch }).restricted_to(self.class)
    }

    fn is_declared_function(&self, symbol: &Method) -> bool {
        let program = self.checker.types.classes.program;
        let mut definitions = program.members_of(self.class).map(|id| program.definition(id));
        definitions
            .any(|it| it.is_member && it.kind.is_function() && it.kind.name().is_some_and(|it| it.name == symbol.name))
    }

    fn report_unimplemented(&mut self, class: &Class, methods: &[Member<Method>], span: Span) {
        let types = &mut self.checker.types;
        let methods = methods.iter().map(|&method| types.show_member(Callee::Method(method), false)).collect();
        let can_be_abstract = !class.flags.contains(Flags::FINAL);
        let class = if types.classes.program.is_anonymous(class.name) {
            format!("new {}", types.show(&types.self_type(class.name)))
        } else {
            types.simple_name(class.name).to_owned()
        };
        self.checker.report(span, ClassProblem::Unimplemented { class, methods, can_be_abstract });
    }
}

/// Compilers of other languages implement a method by a synthetic one alone.
fn is_implemented_by_bridge(ancestors: &[&Class], method: Member<Method>) -> bool {
    let nearer = ancestors.iter().take_while(|ancestor| ancestor.name != method.owner.name);
    nearer.flat_map(|ancestor| &ancestor.methods).any(|other| {
        other.name == method.symbol.name
            && other.descriptor == method.symbol.descriptor
            && other.flags & (Flags::SYNTHETIC | Flags::ABSTRACT) == Flags::SYNTHETIC
    })
}

/// Otherwise the override has an error.
pub(super) fn differ_only_in_references(one: Name, other: Name) -> bool {
    let [one, other] = [one, other].map(|descriptor| {
        let (parameters, result) = Erased::from_method_descriptor(&descriptor);
        let kind = |ty| if let Erased::Reference(_) = ty { Erased::object() } else { ty };
        parameters.into_iter().chain([result]).map(kind).collect::<Vec<_>>()
    });
    one == other
}
