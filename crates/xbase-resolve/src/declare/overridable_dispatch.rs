//! The signatures of Xtend's `dispatch`: a method `_name` for each case, and `name` for their dispatcher.

use std::cmp::Reverse;

use xbase_classpath::Method;
use xbase_common::{Flags, Name, Origin};
use xbase_syntax::tree::{Function, Identifier};

use super::{Parameter, Signature, TypeResolver};
use crate::model::{Callee, Member, object, parameter_part};
use crate::types::{Bindings, Type, Types};

pub(crate) struct DispatcherHeader<'p> {
    pub(crate) signature: Signature,
    /// The class's own and those that it inherits, in the order in which they are tried.
    pub(crate) cases: Vec<OverridableCase<'p>>,
}

pub(crate) struct OverridableCase<'p> {
    pub(crate) parameters: Vec<Type>,
    throws: Vec<Type>,
    /// Absent until the members of the class are entered.
    pub(crate) method: Option<Member<'p, Method>>,
}

impl<'p> TypeResolver<'_, '_, 'p> {
    pub(crate) fn case_signature(&mut self, function: &Function, flags: Flags) -> Signature {
        let name = Identifier { name: Name::new(&format!("_{}", function.name.name)), ..function.name };
        Signature { name, ..self.function_signature(function, flags) }
    }

    /// The dispatcher takes what all its cases take. Without `class`, the members of no class are known yet.
    ///
    /// Its result is that of the method that it overrides. Else it is known here only if every case declares one.
    pub(crate) fn dispatcher_over(
        &mut self,
        functions: &[&Function],
        flags: Flags,
        class: Option<Name>,
        complete: impl Fn(Callee<'p>) -> Option<Callee<'p>>,
    ) -> DispatcherHeader<'p> {
        let own: Vec<Signature> =
            functions.iter().map(|function| self.case_without_generics(function, flags)).collect();
        let mut cases: Vec<_> = own.iter().map(|signature| self.own_case(signature, class)).collect();
        if let Some(class) = class {
            self.add_inherited_cases(&mut cases, class, &own[0]);
        }

        let Identifier { name, span } = functions[0].name;
        let mut signature = Signature { origin: Origin::Source, ..Signature::synthetic(name, flags, None, span) };
        for (position, first) in own[0].parameters.iter().enumerate() {
            let ty = self.dispatched_parameter(cases.iter().map(|case| case.parameters[position].clone()).collect());
            signature.parameters.push(Parameter::new(first.name, ty.into()));
        }
        cases.sort_by_cached_key(|case| rank(self.types, case));
        for thrown in cases.iter().flat_map(|case| &case.throws) {
            if !signature.throws.contains(thrown) {
                signature.throws.push(thrown.clone());
            }
        }

        let owner = class.and_then(|class| self.types.classes.find(class));
        let symbol = signature.to_symbol(self.types, &Type::object());
        match owner.filter(|owner| !self.types.overridden_methods(owner, &symbol).is_empty()) {
            Some(owner) => self.inherit_result(owner.name, &mut signature, complete),
            None => {
                let declared: Option<Vec<Type>> = own.into_iter().map(|case| case.result).collect();
                signature.result = declared.map(|results| self.common_result(results));
            }
        }
        DispatcherHeader { signature, cases }
    }

    /// The case reports its own problems.
    fn case_without_generics(&mut self, function: &Function, flags: Flags) -> Signature {
        let outer = self.types.parameters().to_vec();
        let mut signature = self.silently(|this| this.case_signature(function, flags));
        if !signature.type_parameters.is_empty() {
            let parameters = signature.parameters.iter_mut().map(|parameter| &mut parameter.ty);
            for ty in parameters.chain(&mut signature.result).chain(&mut signature.throws) {
                *ty = self.types.without_parameters(ty);
            }
        }
        self.types.set_parameters(outer);
        signature
    }

    fn own_case(&self, signature: &Signature, class: Option<Name>) -> OverridableCase<'p> {
        let wanted = signature.to_symbol(self.types, &Type::object());
        let method = class.and_then(|class| self.types.classes.find(class)).and_then(|owner| {
            let is_wanted = |it: &&Method| it.name == wanted.name && parameter_part(it) == parameter_part(&wanted);
            Some(Member { owner, symbol: owner.methods.iter().find(is_wanted)? })
        });
        OverridableCase {
            parameters: signature.parameters.iter().map(|it| it.ty.clone()).collect(),
            throws: signature.throws.clone(),
            method,
        }
    }

    /// A class file does not say what was a case, so any method of that name counts, also one written in Java.
    fn add_inherited_cases(&mut self, cases: &mut Vec<OverridableCase<'p>>, class: Name, like: &Signature) {
        for method in self.types.inherited_methods(class, like.name.name) {
            let parameters = self.types.shape_in(class, method, &[]).parameters;
            let erased = |types: &[Type]| types.iter().map(|ty| self.types.erase_open(ty)).collect::<Vec<_>>();
            if parameters.len() == like.parameters.len()
                && method.symbol.flags & Flags::STATIC == like.flags & Flags::STATIC
                && cases.iter().all(|case| erased(&case.parameters) != erased(&parameters))
            {
                let throws =
                    method.symbol.exceptions.iter().map(|ty| self.types.instantiate(ty, &Bindings::new())).collect();
                cases.push(OverridableCase { parameters, throws, method: Some(method) });
            }
        }
    }

    fn dispatched_parameter(&mut self, mut types: Vec<Type>) -> Type {
        types.retain(|ty| *ty != Type::Void.boxed());
        types.dedup();
        if let [only] = &types[..] {
            return only.clone();
        }
        let joined = self.types.join_all(&types.iter().map(Type::boxed).collect::<Vec<_>>());
        self.declarable(&joined)
    }
}

/// Cases whose types lie deeper below `Object` come first, parameter by parameter. Their names break a tie.
fn rank(types: &mut Types, case: &OverridableCase) -> (Vec<Reverse<usize>>, Vec<String>) {
    let depths = case.parameters.iter().map(|ty: &Type| match ty.boxed() {
        Type::Array(_) => 1,
        other => types.unerase(types.erase_open(&other)).class_name().map_or(0, |class| depth(types, class)),
    });
    let depths = depths.map(Reverse).collect();
    let name_of = |ty: &Type| {
        let erased = types.unerase(types.erase_open(ty));
        let mut innermost = &erased;
        while let Type::Array(element) = innermost {
            innermost = element;
        }
        innermost.class_name().map_or_else(|| types.show(&erased), |class| class.replace('/', "."))
    };
    (depths, case.parameters.iter().map(name_of).collect())
}

/// The length of the longest way up to `Object`.
fn depth(types: &Types, class: Name) -> usize {
    let hierarchy = types.classes.hierarchy(class);
    let (mut level, mut depth) = (vec![class], 0);
    // The bound stops a cycle on the class path, which is reported elsewhere.
    while level.iter().any(|&class| class != object()) && depth < hierarchy.len() {
        let parents = level.iter().filter_map(|&class| types.classes.find(class));
        level = parents.flat_map(|class| class.superclass.iter().chain(&class.interfaces)).map(|it| it.name).collect();
        level.sort();
        level.dedup();
        depth += 1;
    }
    depth
}
