//! A script that an application embeds: one method, whose variables come from a map and may go back into it.

use xbase_classpath::{Method, TypeArgument, TypeSignature};
use xbase_common::{Flags, Name, Span, name};
use xbase_syntax::tree::{ExprKind, Identifier};
use xbase_typed::LocalId;

use super::methods::Signature;
use crate::check::Checker;
use crate::check::scope::Role;
use crate::checked::{Expr, Kind, known_method};
use crate::classes::dotted;
use crate::host::{Host, HostVariable, Kept};
use crate::program::Script;
use crate::types::Type;

impl<'p> Checker<'_, 'p> {
    pub(super) fn hosted_signature(&mut self, host: &Host) -> Signature {
        let result = host.result.as_ref().map(|result| self.value_type(result));
        Signature::new(Host::entry_point(), Flags::PUBLIC | Flags::STATIC, result, Span::default())
            .taking(name!("host variables"), Type::class(name!("java/util/Map")))
    }

    pub(super) fn hosted_script(&mut self, host: &Host) -> Method {
        self.is_script = true;
        let steps = &self.file.tree.script;
        let span = Span::new(0, self.file.source.text().len());
        let signature = self.hosted_signature(host);
        let mut kept = Vec::new();
        let entry = self.method(&signature, |this, arguments, expect| {
            let given: Vec<_> = host.variables.iter().map(|variable| this.declare_given(variable)).collect();
            let mut body = this.scoped(|this| this.sequence(steps, span, expect));
            this.resume_all(0);
            if host.keeps_variables {
                body = this.keeping_variables(body, &arguments[0], &mut kept);
            }
            given.into_iter().rfold(body, |body, local| {
                let is_replaced = kept.iter().any(|(name, ..)| Some(*name) == this.local(local).name);
                this.with_given(local, is_replaced, &arguments[0], body)
            })
        });

        let has_value = steps.last().is_some_and(|last| !matches!(last.kind, ExprKind::Variable(_)));
        let value = (has_value && entry.result != Type::Void).then(|| self.kept(&entry.found));
        let kept = kept.into_iter().map(|(name, is_var, ty)| (name, is_var, self.kept(&ty))).collect();
        self.output.script = Some(Script { class: self.host, type_name: self.types.show(&entry.found), value, kept });
        entry.symbol
    }

    fn declare_given(&mut self, variable: &HostVariable) -> LocalId {
        let mut types: Vec<Type> = variable.types.iter().map(|ty| self.value_type(ty)).collect();
        let ty = if types.len() == 1 { types.remove(0) } else { Type::Intersection(types.into()) };
        let local = self.declare(Identifier { name: variable.name, span: Span::default() }, ty, Role::Implicit);
        if variable.is_mutable {
            self.local_mut(local).role = Role::Var;
        }
        local
    }

    /// Only the variables that a script uses are fetched.
    fn with_given(&mut self, local: LocalId, is_replaced: bool, map: &Expr, body: Expr) -> Expr {
        let variable = self.local_mut(local);
        let was_read = std::mem::replace(&mut variable.is_read, true);
        if !was_read && variable.assignments == 0 {
            return body;
        }
        let (span, ty) = (Span::default(), variable.ty.boxed());
        let get = known_method!(Interface "java/util/Map" "get" "(Ljava/lang/Object;)Ljava/lang/Object;");
        let value = Expr::call(get, vec![map.clone(), self.key_of(local)], ty, span);
        let body = if is_replaced { body } else { self.storing_finally(local, map, body) };
        body.after(vec![Expr::declare(local, value)])
    }

    /// A variable is stored once it is declared, so that it is kept even if a later step fails.
    fn keeping_variables(&mut self, body: Expr, map: &Expr, kept: &mut Vec<(Name, bool, Type)>) -> Expr {
        let script = &self.file.tree.script;
        let declares = script.iter().any(|step| matches!(step.kind, ExprKind::Variable(_)));
        let Expr { kind: Kind::Block(steps), ty, span } = body else { return body };
        let mut rest = Vec::new();
        for step in steps.into_iter().rev() {
            if let Kind::Declare(local, _) = step.kind
                && let Some(name) = self.local(local).name.filter(|_| declares)
            {
                let variable = self.local_mut(local);
                variable.is_read = true;
                kept.insert(0, (name, variable.role == Role::Var, variable.ty.clone()));
                if !rest.is_empty() {
                    rest.reverse();
                    rest = vec![self.storing_finally(local, map, Expr::new(Kind::Block(rest), ty.clone(), span))];
                }
                rest.push(self.stored(local, map));
            }
            rest.push(step);
        }
        rest.reverse();
        Expr::new(Kind::Block(rest), ty, span)
    }

    fn storing_finally(&mut self, local: LocalId, map: &Expr, body: Expr) -> Expr {
        if self.local(local).assignments == 0 {
            return body;
        }
        let (ty, span, finally) = (body.ty.clone(), body.span, Some(Box::new(self.stored(local, map))));
        Expr::new(Kind::Try { body: Box::new(body), catches: Vec::new(), finally }, ty, span)
    }

    fn stored(&mut self, local: LocalId, map: &Expr) -> Expr {
        let span = self.local(local).span;
        let put =
            known_method!(Interface "java/util/Map" "put" "(Ljava/lang/Object;Ljava/lang/Object;)Ljava/lang/Object;");
        let call = Expr::call(put, vec![map.clone(), self.key_of(local), self.read(local, span)], Type::object(), span);
        Expr::nothing(span).after(vec![call])
    }

    fn key_of(&self, local: LocalId) -> Expr {
        let variable = self.local(local);
        Expr::string(variable.name.as_deref().unwrap_or_default(), variable.span)
    }

    fn kept(&mut self, ty: &Type) -> Kept {
        let declarable = self.declarable(ty);
        let spelling = self.spell(&self.types.to_signature(&declarable));
        Kept { type_name: self.types.show(ty), spelling: spelling.unwrap_or_else(|| "java.lang.Object".into()) }
    }

    /// Absent for a type that another package could not name.
    fn spell(&self, signature: &TypeSignature) -> Option<String> {
        let class = match signature {
            TypeSignature::Primitive(primitive) => return Some(primitive.keyword().into()),
            TypeSignature::Array(element) => return Some(self.spell(element)? + "[]"),
            TypeSignature::Class(class) if self.types.classes.has_flag(class.name, Flags::PUBLIC) => class,
            _ => return None,
        };
        let arguments = class.arguments.iter().map(|argument| match argument {
            TypeArgument::Exact(ty) => self.spell(ty),
            TypeArgument::Extends(bound) => Some(format!("? extends {}", self.spell(bound)?)),
            TypeArgument::Super(bound) => Some(format!("? super {}", self.spell(bound)?)),
            TypeArgument::Any => Some("?".into()),
        });
        let arguments: Vec<String> = arguments.map(|it| it.unwrap_or_else(|| "?".into())).collect();
        let name = format!("^{}", dotted(class.name));
        Some(if arguments.is_empty() { name } else { format!("{name}<{}>", arguments.join(", ")) })
    }
}
