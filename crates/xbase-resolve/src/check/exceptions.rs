//! `try`, with its handlers and resources.

use xbase_common::{Diagnostic, Name, Span, name};
use xbase_syntax::tree;

use super::scope::Role;
use super::type_names::Declared;
use super::{Checker, Expect};
use crate::checked::{Catch, Expr, Kind, known_method};
use crate::codes;
use crate::types::Type;

impl<'p> Checker<'_, 'p> {
    pub(super) fn attempt(&mut self, written: &'p tree::Try, span: Span, expect: &Expect) -> Expr {
        let expect = &self.for_branches(expect);
        let body = self.scoped(|this| this.with_resources(&written.resources, &written.body, expect));
        let mut caught = Vec::new();
        let catches: Vec<Catch> = written.catches.iter().map(|catch| self.catch(catch, &mut caught, expect)).collect();
        let mut ty = self.meeting_type([&body].into_iter().chain(catches.iter().map(|catch| &catch.body)), expect);
        let finally = written.finally.as_ref().map(|finally| Box::new(self.check(finally, &Expect::Nothing)));
        if let Some(finally) = finally.as_ref().filter(|finally| finally.ty == Type::Never) {
            let message = "this `finally` never completes, so it discards any result or exception";
            self.warn(codes::ABRUPT_FINALLY, finally.span, message);
            ty = if ty == Type::Void { Type::Never } else { ty };
        }
        if catches.is_empty() && finally.is_none() {
            return body;
        }
        Expr::new(Kind::Try { body: Box::new(body), catches, finally }, ty, span)
    }

    fn catch(&mut self, written: &'p tree::Catch, caught: &mut Vec<(Name, Span)>, expect: &Expect) -> Catch {
        let types: Vec<Type> = written.types.iter().map(|ty| self.exception_type(ty)).collect();
        for (ty, written) in types.iter().zip(&written.types) {
            let Some(class) = ty.class_name() else { continue };
            if let Some(&(_, earlier)) =
                caught.iter().find(|(earlier, _)| self.types.classes.is_subclass(class, *earlier))
            {
                let warning =
                    Diagnostic::new(codes::UNREACHABLE_CASE, written.span, "this exception never arrives here");
                self.diagnostics.push(warning.label(earlier, "it is caught here first"));
            }
            caught.push((class, written.span));
        }
        let ty = self.types.join_all(&types);
        self.scoped(|this| Catch {
            classes: types.iter().filter_map(Type::class_name).collect(),
            variable: this.declare(written.name, ty, Role::Parameter),
            body: this.check(&written.body, expect),
        })
    }

    /// What `throws` names, which unlike what is caught may be a type parameter.
    pub(super) fn thrown_type(&mut self, written: &tree::Type) -> Type {
        match self.silently(|this| this.value_type(written)) {
            ty @ Type::Parameter(_) if self.types.is_subtype(&ty, &Type::throwable()) => ty,
            _ => self.exception_type(written),
        }
    }

    fn exception_type(&mut self, written: &tree::Type) -> Type {
        let ty = self.value_type(written);
        if ty == Type::Error || ty.class_name().is_some() && self.types.is_subtype(&ty, &Type::throwable()) {
            return ty;
        }
        let message = format!("`{}` is not a class of exceptions", self.types.show(&ty));
        self.error(codes::MISPLACED_TYPE, written.span, message).ty
    }

    fn with_resources(&mut self, resources: &'p [tree::Variable], body: &'p tree::Expr, expect: &Expect) -> Expr {
        let Some((resource, rest)) = resources.split_first() else { return self.check(body, expect) };
        let (Declared { ty, .. }, value) = self.initial_value(resource);
        let (ty, span) = (self.types.solve(&ty), resource.name.span);
        if ty != Type::Error && !self.types.is_instance(&ty, name!("java/lang/AutoCloseable")) {
            let message = format!("a resource must be an `AutoCloseable`, and `{}` is not", self.types.show(&ty));
            self.error(codes::TYPE_MISMATCH, span, message);
        }
        self.permit_closing(&ty, span);
        let local = self.declare(resource.name, ty, Role::Parameter);
        let body = self.with_resources(rest, body, expect);
        let resource = self.read(local, span);
        self.closing(resource, body, expect).after(vec![Expr::declare(local, value)])
    }

    /// Runs `body` and closes the resource. If both fail, the body's exception goes on and carries the other.
    fn closing(&mut self, resource: Expr, body: Expr, expect: &Expect) -> Expr {
        let span = resource.span;
        let [failure, thrown, suppressed] = [(); 3].map(|()| self.temporary(Type::throwable(), span));
        self.local_mut(failure).assignments = 1;
        let [failure_value, thrown_value, suppressed_value] =
            [failure, thrown, suppressed].map(|it| self.read(it, span));
        let catch_all = |variable, body| vec![Catch { classes: vec![name!("java/lang/Throwable")], variable, body }];

        let close = known_method!(Interface "java/lang/AutoCloseable" "close" "()V");
        let close = Expr::call(close, vec![resource.clone()], Type::Void, span);
        let suppress = known_method!(Virtual "java/lang/Throwable" "addSuppressed" "(Ljava/lang/Throwable;)V");
        let suppress = Expr::call(suppress, vec![failure_value.clone(), suppressed_value], Type::Void, span);
        let close_quietly =
            Kind::Try { body: Box::new(close.clone()), catches: catch_all(suppressed, suppress), finally: None };
        let close =
            Expr::choice(failure_value.equals_null(), close, Expr::new(close_quietly, Type::Void, span), Type::Void);
        let finally = Some(Box::new(Expr::when(resource.equals_null().negated(), close)));

        let rethrow = Expr::throw(thrown_value.clone(), span).after(vec![Expr::assign(failure, thrown_value, span)]);
        let ty = self.meeting_type([&body].into_iter(), expect);
        let guarded =
            Expr::new(Kind::Try { body: Box::new(body), catches: catch_all(thrown, rethrow), finally }, ty, span);
        guarded.after(vec![Expr::declare(failure, Expr::null(span))])
    }
}
