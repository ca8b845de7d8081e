//! The rules between a method and those that it overrides (JLS 8.4.8).

use xbase_classpath::{Class, Method};
use xbase_common::{Flags, Origin, Span, name};
use xbase_syntax::tree::{Declaration, Identifier, Modifier};

use super::Expander;
use crate::model::{Callee, DefinitionKind, Member, object, parameter_part};
use crate::problems::{ClassProblem, OverrideFault};
use crate::references::{Reference, Target, check_allow_list};
use crate::types::Type;

impl<'p> Expander<'_, '_, 'p> {
    /// `symbol` is that of the current definition, with its result. Its type parameters are in scope.
    pub(super) fn check_override(&mut self, symbol: &Method, span: Span) {
        let Some(owner) = self.checker.types.classes.find(self.class) else { return };
        let method = Member { owner, symbol };
        let overridden = self.checker.types.overridden_methods(owner, symbol);
        for inherited in self.checker.types.inherited_methods(self.class, symbol.name) {
            let fault = if overridden.iter().any(|it| std::ptr::eq(it.symbol, inherited.symbol)) {
                self.override_fault(method, inherited)
            } else {
                (parameter_part(inherited.symbol) == parameter_part(symbol)).then_some(OverrideFault::SameErasure)
            };
            if let Some(fault) = fault {
                return self.report_override(method, inherited, fault, span);
            }
        }
        self.check_keyword(owner, symbol, overridden.first().copied(), span);
        if let Some(&replaced) = overridden.iter().find(|it| !it.symbol.flags.contains(Flags::ABSTRACT)) {
            self.check_may_replace(replaced, span);
        }
    }

    /// A script may replace only code that its host lets it call. That also keeps `finalize` from it.
    fn check_may_replace(&mut self, method: Member<'p, Method>, span: Span) {
        let target = Target::Member { class: self.class, callee: Callee::Method(method), is_extension: false };
        let reference = Reference::used(Identifier { name: method.symbol.name, span }, Origin::Synthetic, target);
        check_allow_list(&self.checker.types, &mut self.checker.problems, &reference);
    }

    /// `override` and `def` must tell the truth.
    fn check_keyword(&mut self, owner: &Class, symbol: &Method, overridden: Option<Member<'p, Method>>, span: Span) {
        let Some(&declaration) = self.definition.declarations.first() else { return };
        let annotation =
            self.checker.type_resolver().find_annotation(&declaration.annotations, name!("java/lang/Override"));
        let types = &self.checker.types;
        let problem = match overridden {
            None if self.definition.is_override() || annotation.is_some() => {
                // A case may say `override` for its dispatcher.
                let is_case = matches!(self.definition.kind, DefinitionKind::OverridableCase(..));
                if is_case || self.checker.may_lack_members(owner.name) {
                    return;
                }
                let similar = types.inherited_methods(self.class, symbol.name).into_iter().take(4);
                let similar = similar.map(|method| types.show_member(Callee::Method(method), false)).collect();
                ClassProblem::OverridesNothing { name: symbol.name, similar }
            }
            // A static method only hides, and a dispatcher may add to an inherited one without overriding any case.
            Some(_) if symbol.flags.contains(Flags::STATIC) || declaration.modifiers.has(Modifier::Dispatch) => return,
            Some(overridden) if !self.definition.is_override() => ClassProblem::MissingOverride {
                overridden: types.show_member(Callee::Method(overridden), false),
                keyword: self.def_keyword(declaration, span),
            },
            _ => return,
        };
        self.checker.report(span, problem);
    }

    fn def_keyword(&self, declaration: &Declaration, name: Span) -> Option<Span> {
        let start = declaration.annotations.last().map_or(declaration.span.start, |last| last.span.end);
        let text = self.checker.file.source.slice(Span { start, end: name.start });
        let keyword = text.split_whitespace().find(|&word| word == "def")?;
        let offset = start as usize + (keyword.as_ptr().addr() - text.as_ptr().addr());
        Some(Span::new(offset, offset + keyword.len()))
    }

    /// Why `method` cannot stand in for `inherited` in the current class, though it takes the same arguments.
    pub(super) fn override_fault(
        &mut self,
        method: Member<Method>,
        inherited: Member<'p, Method>,
    ) -> Option<OverrideFault> {
        let (own_flags, inherited_flags) = (method.symbol.flags, inherited.symbol.flags);
        let is_static = own_flags.contains(Flags::STATIC);
        if is_static != inherited_flags.contains(Flags::STATIC) {
            return Some(OverrideFault::StaticMismatch { is_static });
        }
        if inherited_flags.contains(Flags::FINAL) {
            return Some(OverrideFault::Final);
        }
        let is_default = method.owner.flags.contains(Flags::INTERFACE) && !own_flags.contains(Flags::ABSTRACT);
        if is_default && inherited.owner.name == object() {
            return Some(OverrideFault::DefaultForObject);
        }
        if own_flags.visibility_rank() < inherited_flags.visibility_rank() {
            return Some(OverrideFault::LessVisible);
        }
        let Callee::Method(inherited) = self.checker.complete(Callee::Method(inherited))? else { return None };
        if let Some(failure) = self.added_failure(method.symbol, inherited) {
            return Some(OverrideFault::AddedFailure(self.checker.types.simple_name(failure)));
        }
        let types = &mut self.checker.types;
        // Only the current definition has its type parameters in scope. Any other's are erased.
        let type_parameters = method.symbol.signature.type_parameters.iter().map(|parameter| parameter.name);
        let type_arguments: Vec<Type> =
            type_parameters.filter(|_| method.owner.name == self.class).map(Type::Parameter).collect();
        let mut own = types.shape_in(self.class, method, &type_arguments);
        let mut expected = types.shape_in(self.class, inherited, &type_arguments);
        // A parameter may take more than the inherited one, but not less.
        for (own, expected) in own.parameters.iter_mut().zip(&mut expected.parameters) {
            let is_from_java = !types.classes.program.declared.contains_key(&method.owner.name);
            if types.optional_base(expected).is_some() && !types.is_optional(own) && !own.is_object() && !is_from_java {
                return Some(OverrideFault::RefusesNull(types.show(expected)));
            }
            for ty in [own, expected] {
                *ty = types.optional_base(ty).unwrap_or_else(|| ty.clone());
            }
        }

        let is_erased = own.parameters.iter().all(|ty| *ty == types.unerase(types.erase_open(ty)));
        let mut pairs = own.parameters.iter().zip(&expected.parameters);
        if !is_erased && !types.probe(|types| pairs.all(|(own, expected)| types.is_same(own, expected))) {
            return Some(OverrideFault::SameErasure);
        }
        if types.is_result_substitutable(&own.result, &expected.result) {
            return None;
        }
        Some(OverrideFault::Result { expected: types.show(&expected.result), found: types.show(&own.result) })
    }

    pub(super) fn report_override(
        &mut self,
        method: Member<Method>,
        inherited: Member<Method>,
        fault: OverrideFault,
        span: Span,
    ) {
        let method = self.checker.types.show_member(Callee::Method(method), false);
        let overridden = self.checker.types.show_member(Callee::Method(inherited), false);
        self.checker.report(span, ClassProblem::InvalidOverride { method, overridden, fault });
    }
}
