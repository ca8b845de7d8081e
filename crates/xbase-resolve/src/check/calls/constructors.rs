//! `new`

use xbase_common::{Flags, Span, name};
use xbase_syntax::tree::{self, Identifier};

use super::{CallStyle, Candidate, Qualifier};
use crate::check::tree::Expr;
use crate::check::{Checker, Expect, habits};
use crate::model::Callee;
use crate::problems::{CallProblem, Problem, TypeProblem, Uninstantiable};
use crate::types::{ClassType, Type};

impl<'p> Checker<'_, 'p> {
    pub(in crate::check) fn check_new(&mut self, new: &'p tree::New, span: Span, expect: &Expect) -> Expr {
        let ty = self.type_resolver().result_type(&new.ty);
        let name = Identifier { name: name!("<init>"), span: new.ty.span };
        let call = self.new_call(Qualifier::Class(ty.class_name(), None), name, CallStyle::Method, span);
        let mut call = call.with_arguments(new.arguments.listed.iter().chain(&new.arguments.trailing));
        self.observe_call(&mut call, &new.arguments);

        let candidates = match &ty {
            Type::Error => return self.recover_from_call(call),
            Type::Class(class) => {
                let class = self.types.with_outer_arguments(class);
                self.constructors(&class)
            }
            _ => Vec::new(),
        };
        if habits::array_size(new).is_some() && !self.any_takes_closure(&call, &candidates) {
            self.report(span, self.java_array_creation(new, &ty));
        } else if let Some(problem) = self.instantiation_problem(&ty) {
            self.report(new.ty.span, problem);
        } else {
            let created = self.resolve_among(call, &candidates, expect);
            return if self.is_only_raw_fit(&created.ty, &ty, expect) { Expr { ty, ..created } } else { created };
        }
        self.recover_from_call(call)
    }

    /// A class literal is raw, so `new Token(Set)` can only be a `Token<Set<String>>` as the raw `Token` that is written.
    fn is_only_raw_fit(&mut self, inferred: &Type, written: &Type, expect: &Expect) -> bool {
        let (Type::Class(class), Some(expected)) = (inferred, expect.ty()) else { return false };
        self.types.is_raw(written)
            && class.arguments().iter().any(|argument| self.types.is_raw(argument))
            && !self.types.probe(|types| types.is_subtype(inferred, expected))
    }

    pub(in crate::check) fn constructors(&self, class: &ClassType) -> Vec<Candidate<'p>> {
        let constructors = self.types.classes.methods(class.name, name!("<init>"));
        let usable = constructors.iter().map(|&method| Callee::Method(method)).filter(|&callee| self.can_use(callee));
        usable.map(|callee| Candidate::of_class(callee, class.clone())).collect()
    }

    fn instantiation_problem(&mut self, ty: &Type) -> Option<Problem> {
        let Type::Class(class) = ty else { return Some(CallProblem::NotAClass { ty: self.types.show(ty) }.into()) };
        if class.arguments().iter().any(Type::is_wildcard) {
            return Some(TypeProblem::WildcardInNew.into());
        }
        let (classes, name) = (self.types.classes, self.types.simple_name(class.name));
        let kinds = [
            (Flags::INTERFACE, Uninstantiable::Interface),
            (Flags::ENUM, Uninstantiable::Enum),
            (Flags::ABSTRACT, Uninstantiable::Abstract),
        ];
        if let Some((_, kind)) = kinds.into_iter().find(|(flag, _)| classes.has_flag(class.name, *flag)) {
            let is_functional = classes.functional(class.name).is_some();
            return Some(CallProblem::NotInstantiable { class: name, kind, is_functional }.into());
        }
        let has_constructor = !classes.methods(class.name, name!("<init>")).is_empty();
        (!has_constructor).then(|| CallProblem::NoConstructor { class: name }.into())
    }
}
