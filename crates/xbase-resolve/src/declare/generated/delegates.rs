//! `@Delegate`: which interfaces a field or a method serves, and which of their methods the class still lacks.

use xbase_classpath::{Class, Method};
use xbase_common::{Flags, Name};
use xbase_syntax::tree::Identifier;
use xbase_typed::Type as Erased;

use super::annotated::Mark;
use super::plan::Planner;
use crate::model::{
    BuiltIn, Callee, DefinitionKind, Delegate, Generated, GeneratedKind, Member, object, parameter_part,
};
use crate::problems::GenerationProblem;
use crate::types::{Type, Types};

/// What a delegate method may take: nothing, the name of the method that is called, or that and all of the call.
const PARAMETER_FORMS: [&str; 3] =
    ["(", "(Ljava/lang/String;", "(Ljava/lang/String;[Ljava/lang/Class;[Ljava/lang/Object;"];

impl<'p> Planner<'_, 'p> {
    pub(super) fn plan_forwarders(&mut self) {
        let mut taken: Vec<(Name, Name)> = Vec::new();
        for &mark in self.class.marks.iter().filter(|mark| mark.annotation == BuiltIn::Delegate) {
            let Some(name) = self.program.definition(mark.target).kind.name() else { continue };
            if let Err(problem) = self.plan_delegate(mark, name, &mut taken) {
                self.report(name.span, problem);
            }
        }
    }

    /// `taken` has each interface that is delegated so far, with its delegate.
    fn plan_delegate(
        &mut self,
        mark: Mark,
        name: Identifier,
        taken: &mut Vec<(Name, Name)>,
    ) -> Result<(), GenerationProblem> {
        let Some((delegate, ty)) = self.delegate_of(mark)? else { return Ok(()) };
        let interfaces = self.delegated_interfaces(mark, &ty)?;
        for method in self.resolve(|resolver| self.missing_methods(resolver.types, &interfaces)) {
            let Method { descriptor, flags, .. } = *method.symbol;
            let kind = GeneratedKind::Forwarder { delegate, interface: method.owner.name, descriptor };
            let forwarder = Generated::new(Identifier { name: method.symbol.name, ..name }, kind);
            self.add(forwarder, Flags::PUBLIC | (flags & Flags::VARARGS));
        }
        let is_served = |interface| interfaces.iter().any(|it| it.name == interface);
        if let Some(&(interface, other)) = taken.iter().find(|(interface, _)| is_served(*interface)) {
            let what = self.resolve(|resolver| resolver.types.simple_name(interface)).to_owned();
            return Err(GenerationProblem::DelegatedTwice { what, other });
        }
        taken.extend(interfaces.iter().map(|interface| (interface.name, name.name)));
        Ok(())
    }

    /// With its type. Absent where another error says what is wrong.
    fn delegate_of(&self, mark: Mark) -> Result<Option<(Delegate, Type)>, GenerationProblem> {
        let definition = self.program.definition(mark.target);
        let (delegate, ty) = match definition.kind {
            DefinitionKind::Field(field) => {
                let written = field.ty.as_ref().ok_or(GenerationProblem::InferredDelegate)?;
                (Delegate::Field(field.name.name), self.resolve(|resolver| resolver.declared_type(written).ty))
            }
            DefinitionKind::Function(function) => {
                let (symbol, result) = self.resolve(|resolver| {
                    let signature = resolver.function_signature(function, definition.flags);
                    let result = signature.result.clone().ok_or(GenerationProblem::InferredDelegate)?;
                    Ok((signature.to_symbol(resolver.types, &result), result))
                })?;
                if !PARAMETER_FORMS.contains(&parameter_part(&symbol)) {
                    return Err(GenerationProblem::DelegateParameters);
                }
                (Delegate::Method { name: symbol.name, descriptor: symbol.descriptor }, result)
            }
            DefinitionKind::Dispatch(_) => return Err(GenerationProblem::DelegateParameters),
            _ => return Ok(None),
        };
        Ok((ty != Type::Error).then_some((delegate, ty)))
    }

    /// Those that the class shares with its delegate, or else the listed ones. Each comes before those that it extends.
    fn delegated_interfaces(&self, mark: Mark, delegate: &Type) -> Result<Vec<&'p Class>, GenerationProblem> {
        self.resolve(|resolver| {
            let values = mark.values(self.program, "value").unwrap_or_default();
            let listed: Vec<Name> = values.iter().filter_map(|value| resolver.class_in(value)).collect();
            let types = &mut *resolver.types;
            let this = types.self_type(self.class.name);
            let mut shared = self.classes.hierarchy(self.class.name).to_vec();
            shared.retain(|ancestor| {
                let view = types.view_as(&this, ancestor.name).filter(|_| ancestor.flags.contains(Flags::INTERFACE));
                view.is_some_and(|view| types.probe(|types| types.is_subtype(delegate, &Type::Class(view))))
            });
            if let Some(&missing) = listed.iter().find(|&&name| shared.iter().all(|it| it.name != name)) {
                let lacking = if self.classes.is_subclass(self.class.name, missing) { delegate } else { &this };
                let (ty, interface) = (types.show(lacking), types.simple_name(missing));
                return Err(GenerationProblem::NotImplemented { ty, interface });
            }
            if shared.is_empty() {
                let (delegate, class) = (types.show(delegate), types.simple_name(self.class.name));
                return Err(GenerationProblem::NoCommonInterface { delegate, class });
            }
            if !listed.is_empty() {
                shared.retain(|interface| listed.iter().any(|&name| self.classes.is_subclass(name, interface.name)));
            }
            Ok(shared)
        })
    }

    /// Of those that the class would implement as one, the one with the narrowest result.
    fn missing_methods(&self, types: &mut Types<'_, 'p>, interfaces: &[&'p Class]) -> Vec<Member<'p, Method>> {
        let class = self.class.name;
        let mut missing: Vec<(Member<Method>, Vec<Erased>)> = Vec::new();
        for method in
            interfaces.iter().flat_map(|&owner| owner.methods.iter().map(move |symbol| Member { owner, symbol }))
        {
            if !types.is_inherited_by(class, method) || self.is_object_method(method.symbol) {
                continue;
            }
            let parameters = types.erased_parameters_in(class, method);
            let same =
                missing.iter_mut().find(|(it, others)| it.symbol.name == method.symbol.name && *others == parameters);
            match same {
                Some((known, _)) if self.has_narrower_result(types, method, *known) => *known = method,
                Some(_) => {}
                None => missing.push((method, parameters)),
            }
        }
        missing.into_iter().map(|(method, _)| method).filter(|&method| !self.implements(types, method)).collect()
    }

    fn has_narrower_result(&self, types: &mut Types, method: Member<Method>, other: Member<Method>) -> bool {
        let is_inferred = self.program.inferring_definition(Callee::Method(other)).is_some();
        let [result, others] = [method, other].map(|it| types.shape_in(self.class.name, it, &[]).result);
        !is_inferred && !types.is_result_substitutable(&others, &result)
    }

    fn implements(&self, types: &mut Types<'_, 'p>, method: Member<'p, Method>) -> bool {
        types.implementations(self.symbol, method).first().is_some_and(|it| it.owner.name == self.class.name)
    }

    fn is_object_method(&self, method: &Method) -> bool {
        let inherited = self.classes.methods(object(), method.name);
        inherited.iter().any(|it| parameter_part(it.symbol) == parameter_part(method))
    }
}
