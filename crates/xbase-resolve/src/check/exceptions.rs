//! `throw`, and `try` with its handlers and resources.

use xbase_common::{Name, Origin, Span, name};
use xbase_syntax::tree::{self, ExprKind, Identifier};
use xbase_typed::method_ref;

use super::tree::{Catch, Expr, Kind};
use super::{Checker, Expect, syntax};
use crate::declare::Declared;
use crate::model::Callee;
use crate::problems::{TypeProblem, Warning};
use crate::references::{Reference, Role, Target};
use crate::types::{Conversion, Type};

impl<'p> Checker<'_, 'p> {
    pub(super) fn check_try(&mut self, written: &'p tree::Try, span: Span, expect: &Expect) -> Expr {
        let expect = &self.for_branches(expect);
        let mut body = self.scoped(|this| this.check_with_resources(&written.resources, &written.body, expect));
        let mut caught = Vec::new();
        let mut catches: Vec<Catch> =
            written.catches.iter().map(|catch| self.check_catch(catch, &mut caught, expect)).collect();
        let branches = [&mut body].into_iter().chain(catches.iter_mut().map(|catch| &mut catch.body));
        let mut ty = self.join_branches(branches.collect(), expect);
        let finally = written.finally.as_ref().map(|finally| Box::new(self.check(finally, &Expect::Nothing)));
        if ty == Type::Void && finally.as_ref().is_some_and(|finally| finally.ty == Type::Never) {
            ty = Type::Never;
        }
        if catches.is_empty() && finally.is_none() {
            return body;
        }
        Expr::new(Kind::Try { body: Box::new(body), catches, finally }, ty, span)
    }

    pub(super) fn check_throw(&mut self, exception: &'p tree::Expr, span: Span) -> Expr {
        self.failing_calls.has_throw = true;
        Expr::throw(self.check_against(exception, Type::throwable()), span)
    }

    fn check_catch(&mut self, written: &'p tree::Catch, caught: &mut Vec<(Name, Span)>, expect: &Expect) -> Catch {
        let types: Vec<Type> = written.types.iter().map(|ty| self.type_resolver().exception_type(ty)).collect();
        let classes = self.types.classes;
        let named = types.iter().zip(&written.types).filter_map(|(ty, written)| Some((ty.class_name()?, written.span)));
        for (class, span) in named.clone() {
            if let Some(&(_, earlier)) = caught.iter().find(|(earlier, _)| classes.is_subclass(class, *earlier)) {
                self.warn(span, Warning::UnreachableCatch { earlier });
            } else if let Some((_, wider)) =
                named.clone().find(|&(it, _)| it != class && classes.is_subclass(class, it))
            {
                self.warn(span, Warning::RedundantCatchAlternative { wider });
            }
            caught.push((class, span));
        }
        let ty = self.types.join_all(&types);
        self.scoped(|this| Catch {
            classes: types.iter().filter_map(Type::class_name).collect(),
            variable: this.declare(written.name, ty, Role::Parameter),
            body: this.check(&written.body, expect),
        })
    }

    fn check_with_resources(&mut self, resources: &'p [tree::Variable], body: &'p tree::Expr, expect: &Expect) -> Expr {
        let Some((resource, rest)) = resources.split_first() else { return self.check(body, expect) };
        let ((ty, value), span) = (self.check_resource(resource), resource.name.span);
        let closed = self.types.present_type(&ty);
        if ty != Type::Error && !self.types.is_instance(&closed, name!("java/lang/AutoCloseable")) {
            let ty = self.types.show(&ty);
            self.report(span, TypeProblem::NotCloseable { ty });
        }
        self.record_close(&closed, span);
        let local = self.declare(resource.name, ty, Role::Parameter);
        let body = self.check_with_resources(rest, body, expect);
        let resource = self.read(local, span);
        self.close_after(resource, body, expect).after(vec![Expr::declare(local, value)])
    }

    /// A function serves as the `close` of a resource.
    fn check_resource(&mut self, resource: &'p tree::Variable) -> (Type, Expr) {
        let closeable = Type::class(name!("java/lang/AutoCloseable"));
        if let (None, Some(value)) = (&resource.ty, &resource.value)
            && matches!(syntax::without_parentheses(value).kind, ExprKind::Closure(_))
        {
            return (closeable.clone(), self.check_against(value, closeable));
        }
        let (Declared { ty, .. }, value) = self.check_initializer(resource);
        let ty = self.types.solve(&ty);
        if resource.ty.is_none()
            && let Some(conversion @ Conversion::Function) = self.conversion(&value, &closeable)
        {
            return (closeable.clone(), self.apply_conversion(value, conversion, &closeable));
        }
        (ty, value)
    }

    fn record_close(&mut self, resource: &Type, span: Span) {
        let name = Identifier { name: name!("close"), span };
        if let Some(&close) = self.types.classes.methods(name!("java/lang/AutoCloseable"), name.name).first() {
            let class = resource.class_name().unwrap_or(close.owner.name);
            let target = Target::Member { class, callee: Callee::Method(close), is_extension: false };
            self.record(Reference::used(name, Origin::Synthetic, target), None);
        }
    }

    /// Runs `body` and closes the resource, as Java does (JLS 14.20.3.1):
    ///
    /// ```text
    /// var Throwable failure = null
    /// try body catch (Throwable thrown) { failure = thrown; throw thrown }
    /// finally if (resource !== null) {
    ///     if (failure === null) resource.close
    ///     else try resource.close catch (Throwable suppressed) failure.addSuppressed(suppressed)
    /// }
    /// ```
    fn close_after(&mut self, resource: Expr, body: Expr, expect: &Expect) -> Expr {
        let span = resource.span;
        let [failure, thrown, suppressed] = [(); 3].map(|()| self.temporary(Type::throwable(), span));
        self.local_mut(failure).assignments = 1;
        let [failure_value, thrown_value, suppressed_value] =
            [failure, thrown, suppressed].map(|it| self.read(it, span));
        let catch_all = |variable, body| vec![Catch { classes: vec![name!("java/lang/Throwable")], variable, body }];

        let close = method_ref!(Interface "java/lang/AutoCloseable" "close" "()V");
        self.note_close(&resource.ty, close, span);
        let close = Expr::call(close, vec![resource.clone()], Type::Void, span);
        let suppress = method_ref!(Virtual "java/lang/Throwable" "addSuppressed" "(Ljava/lang/Throwable;)V");
        let suppress = Expr::call(suppress, vec![failure_value.clone(), suppressed_value], Type::Void, span);
        let close_quietly =
            Kind::Try { body: Box::new(close.clone()), catches: catch_all(suppressed, suppress), finally: None };
        let close =
            Expr::choice(failure_value.equals_null(), close, Expr::new(close_quietly, Type::Void, span), Type::Void);
        let finally = Some(Box::new(Expr::when(resource.equals_null().negated(), close)));

        let rethrow = Expr::throw(thrown_value.clone(), span).after(vec![Expr::assign(failure, thrown_value, span)]);
        let ty = self.join_branch_types([&body].into_iter(), expect);
        let guarded =
            Expr::new(Kind::Try { body: Box::new(body), catches: catch_all(thrown, rethrow), finally }, ty, span);
        guarded.after(vec![Expr::declare(failure, Expr::null(span))])
    }
}
