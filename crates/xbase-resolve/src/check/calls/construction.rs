//! `new`

use xbase_common::{Diagnostic, Flags, Span, name};
use xbase_syntax::tree::{self, Identifier};

use super::candidates::{Callee, Candidate, Origin, Precedence};
use super::{Qualifier, Style};
use crate::check::{Checker, Expect, habits};
use crate::checked::Expr;
use crate::codes;
use crate::types::{ClassType, Type};

impl<'p> Checker<'_, 'p> {
    pub(in crate::check) fn construction(&mut self, new: &'p tree::New, span: Span, expect: &Expect) -> Expr {
        let ty = self.result_type(&new.ty);
        let name = Identifier { name: name!("<init>"), span: new.ty.span };
        let call = self.call(Qualifier::Class(ty.class_name(), None), name, Style::Method, span);
        let mut call = call.with_arguments(new.arguments.listed.iter().chain(&new.arguments.trailing));
        self.observe_call(&mut call, &new.arguments);
        let obstacle = match &ty {
            Type::Error => return self.abandon(call),
            Type::Class(class) => {
                let candidates = self.constructors(class);
                let is_sized = habits::array_size(new).is_some() && !self.any_takes_closure(&call, &candidates);
                match self.obstacle(class, new.ty.span) {
                    _ if is_sized => None,
                    None => return self.resolve_among(call, &candidates, expect),
                    obstacle => obstacle,
                }
            }
            _ if habits::array_size(new).is_some() => None,
            _ => Some(Diagnostic::new(
                codes::NOT_INSTANTIABLE,
                new.ty.span,
                format!("`{}` is not a class", self.types.show(&ty)),
            )),
        };
        let error = obstacle.unwrap_or_else(|| self.java_array_creation(new, &ty, span));
        self.report(error);
        self.abandon(call)
    }

    pub(super) fn constructors(&self, class: &ClassType) -> Vec<Candidate<'p>> {
        let precedence = Precedence { is_extension: false, origin: Origin::Member, receiver: None, spelling: 0 };
        let constructors = self.types.classes.methods(class.name, name!("<init>"));
        let usable = constructors.iter().map(|&method| Callee::Method(method)).filter(|&callee| self.can_use(callee));
        usable.map(|callee| Candidate { callee, precedence, class: class.clone(), import: None }).collect()
    }

    fn obstacle(&mut self, class: &ClassType, span: Span) -> Option<Diagnostic> {
        let (classes, name) = (self.types.classes, self.types.simple_name(class.name));
        if class.arguments().iter().any(Type::is_wildcard) {
            return Some(Diagnostic::new(
                codes::WRONG_TYPE_ARGUMENTS,
                span,
                "`new` cannot take a wildcard: name one type",
            ));
        }
        let kinds = [(Flags::INTERFACE, "an interface"), (Flags::ENUM, "an enum"), (Flags::ABSTRACT, "abstract")];
        let Some((_, kind)) = kinds.into_iter().find(|(flag, _)| classes.has_flag(class.name, *flag)) else {
            return classes.methods(class.name, name!("<init>")).is_empty().then(|| {
                let message = format!("`{name}` has no constructor, so `new` cannot make one");
                let help = format!("use its static members without an instance: `{name}.…`");
                Diagnostic::new(codes::NOT_INSTANTIABLE, span, message).help(help)
            });
        };
        let error =
            Diagnostic::new(codes::NOT_INSTANTIABLE, span, format!("`{name}` is {kind}, so `new` cannot make one"));
        Some(match classes.functional(class.name) {
            Some(_) => error.help(format!("a closure can implement it: `[…] as {name}`")),
            None => error,
        })
    }
}
