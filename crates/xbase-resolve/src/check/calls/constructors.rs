//! `new`, `super(…)` and `this(…)`.

use xbase_common::{Flags, Name, Origin, Span, name};
use xbase_syntax::tree::{self, ExprKind, Identifier};

use super::{Argument, Call, CallStyle, Candidate, Qualifier};
use crate::check::tree::Expr;
use crate::check::{Checker, Expect, habits};
use crate::model::Callee;
use crate::problems::{CallProblem, ClassProblem, Problem, TypeProblem, Uninstantiable};
use crate::types::{ClassType, Type};

impl<'p> Checker<'_, 'p> {
    pub(in crate::check) fn check_new(&mut self, new: &'p tree::New, span: Span, expect: &Expect) -> Expr {
        let ty = self.type_resolver().result_type(&new.ty);
        let call = self.constructor_call(ty.class_name(), new.ty.span, Some(&new.arguments), span);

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

    /// The start of a constructor: `written`, or else `super()`. The instance is in scope from then on.
    pub(crate) fn check_constructor_call(&mut self, written: Option<&'p tree::Expr>, span: Span) {
        let class = self.current_class;
        let call = match written.map(|statement| (&statement.kind, statement.span)) {
            Some((ExprKind::Feature(feature), span)) if feature.name.name == name!("this") => {
                let call = self.constructor_call(Some(class), feature.name.span, Some(&feature.arguments), span);
                let Type::Class(own) = self.types.self_type(class) else { return };
                self.resolve_among(call, &self.constructors(&own), &Expect::Nothing)
            }
            Some((ExprKind::Feature(feature), span)) => {
                self.check_super_constructor_call(class, feature.name.span, Some(&feature.arguments), span)
            }
            _ => self.check_super_constructor_call(class, span, None, span),
        };
        self.check_all_postponed(0);
        if self.has_returned() {
            self.report(call.span, ClassProblem::ReturnFromConstructor);
        }
        self.problems.is_tainted |= call.ty == Type::Error;
        self.body.super_call = Some(call);
        self.enter_instance();
    }

    /// Gives the call as a `new` of the superclass of `class`.
    pub(in crate::check) fn check_super_constructor_call(
        &mut self,
        class: Name,
        keyword: Span,
        arguments: Option<&'p tree::Arguments>,
        span: Span,
    ) -> Expr {
        let superclass = self.types.classes.find(class).and_then(|class| class.superclass.as_ref()).map(|it| it.name);
        let call = self.constructor_call(superclass, keyword, arguments, span);
        let view = superclass.and_then(|superclass| self.types.view_as(&self.types.self_type(class), superclass));
        let Some(view) = view.filter(|_| !self.may_lack_members(class)) else { return self.recover_from_call(call) };
        let candidates =
            self.constructors_where(&view, |callee| callee.flags().contains(Flags::PROTECTED) || self.can_use(callee));
        if let Some(arguments) = arguments {
            self.observe_call_among(call.name.name, arguments, |_| candidates.clone());
        }
        if arguments.is_none() && !candidates.is_empty() && call.overloads(&candidates).is_empty() {
            let superclass = self.types.simple_name(view.name);
            return self.report(span, ClassProblem::NoImplicitSuperConstructor { superclass });
        }
        self.resolve_among(call, &candidates, &Expect::Nothing)
    }

    /// Without `arguments`, the source does not write the call.
    fn constructor_call(
        &mut self,
        class: Option<Name>,
        name: Span,
        arguments: Option<&'p tree::Arguments>,
        span: Span,
    ) -> Call<'p> {
        let name = Identifier { name: name!("<init>"), span: name };
        let call = self.new_call(Qualifier::Class(class, None), name, CallStyle::Method, span);
        let Some(arguments) = arguments else { return Call { origin: Origin::Synthetic, ..call } };
        let mut call = call.with_arguments(arguments.listed.iter().chain(&arguments.trailing));
        self.observe_call(&mut call, arguments);
        if let Some(outer) = class.and_then(|class| self.implicit_outer_instance(class, &call)) {
            call.arguments.insert(0, Argument::checked(outer));
        }
        call
    }

    /// The `this` that an inner class of Java belongs to. Outside Xtend, a call may pass that instance first itself.
    fn implicit_outer_instance(&mut self, class: Name, call: &Call<'p>) -> Option<Expr> {
        let class = ClassType::new(class, []);
        let symbol =
            self.types.classes.find(class.name).filter(|it| !it.flags.intersects(Flags::STATIC | Flags::INTERFACE))?;
        let outer = symbol.nesting?.outer;
        let instance = self.scope.instances.iter().rfind(|it| self.types.classes.is_subclass(it.class, outer))?.local;
        let takes_all = |it: &Candidate| it.callee.arity(false) == call.arguments.len();
        if self.file.dialect.additions && self.constructors_where(&class, |_| true).iter().any(takes_all) {
            return None;
        }
        Some(self.read_implicitly(instance, call.name.span))
    }

    /// A class literal is raw, so `new Token(Set)` can only be a `Token<Set<String>>` as the raw `Token` that is written.
    fn is_only_raw_fit(&mut self, inferred: &Type, written: &Type, expect: &Expect) -> bool {
        let (Type::Class(class), Some(expected)) = (inferred, expect.ty()) else { return false };
        self.types.is_raw(written)
            && class.arguments().iter().any(|argument| self.types.is_raw(argument))
            && !self.types.probe(|types| types.is_subtype(inferred, expected))
    }

    /// Those that `new` may call. A protected one serves only subclasses, outside its package.
    pub(in crate::check) fn constructors(&self, class: &ClassType) -> Vec<Candidate<'p>> {
        self.constructors_where(class, |callee| {
            self.can_use(callee) && !self.types.is_protected_elsewhere(callee.owner(), callee.flags())
        })
    }

    fn constructors_where(&self, class: &ClassType, is_usable: impl Fn(Callee<'p>) -> bool) -> Vec<Candidate<'p>> {
        let constructors = self.types.classes.methods(class.name, name!("<init>"));
        let usable = constructors.iter().map(|&method| Callee::Method(method)).filter(|&callee| is_usable(callee));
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
