//! Constrained types where they are used, and the run-time checks of any condition.

use xbase_classpath::{Class, Method};
use xbase_common::{Constant, Flags, Name, Refinement, Span, name};
use xbase_syntax::tree::{self, Identifier};
use xbase_typed::{Dispatch, LocalId, MethodRef, Type as Erased, method_ref};

use super::Checker;
use super::tables::Provenance;
use super::tree::{Expr, Kind};
use crate::declare::{Declared, check_method, guard_method, test_method};
use crate::problems::Warning;
use crate::references::Role;
use crate::types::Type;

impl<'p> Checker<'_, 'p> {
    pub(super) fn base_of(&self, constraint: Name) -> Type {
        let class = self.types.classes.find(constraint);
        class.and_then(|class| self.context.aliases.expand(&self.types, class)).map_or(Type::Error, |base| base.ty)
    }

    /// A constrained type and then, as far as the sources tell, those that it is defined by.
    pub(crate) fn constraint_chain(&self, constraint: Option<Name>) -> Vec<Name> {
        let inherited = |&constraint: &Name| {
            // A broken alias may inherit from itself.
            let (file, alias) =
                self.types.classes.program.alias(constraint).filter(|_| self.base_of(constraint) != Type::Error)?;
            Checker::new(self.context, file, constraint).type_resolver().declared_type(&alias.base).constraint
        };
        std::iter::successors(constraint, inherited).collect()
    }

    /// The value, checked on its way into a place of a constrained type.
    pub(crate) fn constrain(&mut self, value: Expr, constraint: Option<Name>) -> Expr {
        let Some(constraint) = constraint else { return value };
        self.warn_if_broken(&value, constraint);
        let base = self.base_of(constraint);
        if self.types.is_optional(&value.ty) && !self.types.is_optional(&base) {
            return self.map_present(value, |this, present| this.constrain(present, Some(constraint)));
        }
        self.call_constraint(constraint, check_method(), value, base)
    }

    /// Whether a value of the base type meets the constraint.
    pub(crate) fn satisfies(&self, value: Expr, constraint: Name) -> Expr {
        let (span, test) = (value.span, self.call_constraint(constraint, test_method(), value.clone(), Type::BOOLEAN));
        if self.types.is_optional(&value.ty) && !self.types.is_optional(&self.base_of(constraint)) {
            return Expr::new(Kind::Any(vec![value.equals_null(), test]), Type::BOOLEAN, span);
        }
        test
    }

    fn call_constraint(&self, owner: Name, name: Name, value: Expr, result: Type) -> Expr {
        let descriptor =
            Erased::method_descriptor([self.types.erase_open(&self.base_of(owner))], self.types.erase_open(&result));
        let span = value.span;
        Expr::call(MethodRef { owner, name, descriptor, dispatch: Dispatch::Static }, vec![value], result, span)
    }

    /// The check of a parameter that has just received its value. For varargs, of each element.
    pub(super) fn check_on_entry(&mut self, parameter: LocalId, constraint: Option<Name>) -> Option<Expr> {
        let mut base = self.base_of(constraint?);
        let value = self.read(parameter, self.local(parameter).span);
        if value.ty == Type::array_of(Type::refined(Refinement::Optional, base.clone())) {
            base = self.types.optional(base);
        }
        if value.ty != Type::array_of(base.clone()) {
            self.local_mut(parameter).provenance = constraint.map(Provenance::Checked);
            return Some(self.constrain(value, constraint));
        }
        let (span, variable) = (value.span, self.temporary(base.clone(), value.span));
        let body = Box::new(self.check_on_entry(variable, constraint)?);
        Some(Expr::new(Kind::ForEach { variable, element: base, source: Box::new(value), body }, Type::Void, span))
    }

    /// What is assigned to a field of a constrained type passes through a method beside that field.
    pub(super) fn guarded_for_field(&mut self, value: Expr, owner: &Class, field: Name) -> Expr {
        let mut hidden = owner.methods.iter().filter(|method| method.flags.contains(Flags::SYNTHETIC));
        let Some(guard) = hidden.find(|method| method.name == guard_method(field)) else { return value };
        self.warn_of_broken_arguments(owner.name, guard, std::slice::from_ref(&value));
        let (ty, span) = (self.types.erased_shape(guard.descriptor).result, value.span);
        let ty = if ty.is_primitive() { ty } else { value.ty.boxed() };
        let Method { name, descriptor, .. } = *guard;
        Expr::call(MethodRef { owner: owner.name, name, descriptor, dispatch: Dispatch::Static }, vec![value], ty, span)
    }

    pub(super) fn warn_of_broken_arguments(&mut self, owner: Name, method: &Method, arguments: &[Expr]) {
        let constraints = self.types.classes.program.parameter_constraints(owner, method);
        for (argument, constraint) in arguments.iter().rev().zip(constraints.iter().rev()) {
            if let Some(constraint) = *constraint {
                self.warn_if_broken(argument, constraint);
            }
        }
    }

    fn warn_if_broken(&mut self, value: &Expr, constraint: Name) {
        if let Some(condition) = self.constant(value).and_then(|constant| self.broken_condition(&constant, constraint))
        {
            let ty = self.types.simple_name(constraint);
            self.warn(value.span, Warning::BrokenConstraint { ty, condition });
        }
    }

    /// The text of the condition that a constant breaks. It is found by checking that condition with `it` as the
    /// constant, which folds it.
    fn broken_condition(&self, constant: &Constant, constraint: Name) -> Option<String> {
        if self.types.classes.program.alias(constraint).is_none() {
            return self.broken_bound(constant, constraint);
        }
        // A broken alias may inherit from itself.
        let (file, alias) =
            self.types.classes.program.alias(constraint).filter(|_| self.base_of(constraint) != Type::Error)?;
        let mut checker = Checker::new(self.context, file, constraint);
        let Declared { ty, constraint: inherited } = checker.type_resolver().declared_type(&alias.base);
        if let Some(broken) = inherited.and_then(|inherited| self.broken_condition(constant, inherited)) {
            return Some(broken);
        }
        // Anything else might need a type that is still being inferred.
        let condition = alias.condition.as_ref().filter(|condition| checker.is_foldable(condition))?;
        let ty = checker.types.unboxed(&ty).map_or(ty, Type::Primitive);
        let it = checker.declare(Identifier { name: name!("it"), span: condition.span }, ty, Role::Implicit);
        checker.local_mut(it).constant = Some(constant.clone());
        let test = checker.check_condition(condition);
        checker.is_constant_false(&test).then(|| checker.condition_text(condition.span))
    }

    /// Whether it is made of operators, literals, `it` and fields with literal values.
    fn is_foldable(&self, condition: &tree::Expr) -> bool {
        use tree::ExprKind::{Binary, Feature, Literal, Parenthesized, Unary};
        let mut is_foldable = true;
        condition.visit(&mut |inner| {
            is_foldable &= match (&inner.kind, super::syntax::plain_name(inner)) {
                (Feature(_), Some(name)) => name.name == name!("it") || self.file.is_literal_field(name.name),
                (kind, _) => matches!(kind, Binary { .. } | Unary { .. } | Literal(_) | Parenthesized(_)),
            }
        });
        is_foldable
    }

    fn is_constant_false(&self, test: &Expr) -> bool {
        match &test.kind {
            Kind::All(parts) => parts.iter().any(|part| self.is_constant_false(part)),
            Kind::Any(parts) => parts.iter().all(|part| self.is_constant_false(part)),
            _ => self.constant_truth(test) == Some(false),
        }
    }

    /// `value instanceof Constrained`, given the test for the base type.
    pub(super) fn constrained_test(
        &mut self,
        value: Expr,
        Declared { ty, constraint }: &Declared,
        type_span: Span,
        span: Span,
    ) -> Expr {
        let value = self.as_tested_number(value, ty);
        let Some(constraint) = *constraint else { return self.type_test(value, ty, type_span, span) };
        let mut statements = Vec::new();
        let value = self.evaluate_once(value, &mut statements);
        let is_base = match self.types.convert_as_java(&value.ty, ty) {
            Some(_) if value.ty.is_primitive() => None,
            Some(_) => Some(value.clone().equals_null().negated()),
            None => Some(self.type_test(value.clone(), &ty.boxed(), type_span, span)),
        };
        let tests = is_base.into_iter().chain([self.satisfies(value, constraint)]).collect();
        Expr::new(Kind::All(tests), Type::BOOLEAN, span).after(statements)
    }

    /// Throws a `ConstraintFailure` that shows `value`, unless the condition holds.
    pub(crate) fn require(&mut self, condition: &'p tree::Expr, value: Expr) -> Expr {
        let test = self.check_condition_without_return(condition);
        self.fail_unless(test, condition.span, value)
    }

    pub(crate) fn fail_unless(&self, test: Expr, condition: Span, value: Expr) -> Expr {
        Expr::when(test.negated(), self.constraint_failure(&self.condition_text(condition), condition, value))
    }

    /// Throws for a value that breaks the condition with this text.
    pub(super) fn constraint_failure(&self, text: &str, condition: Span, value: Expr) -> Expr {
        let source = self.file.source;
        let arguments = vec![
            Expr::string(text, condition),
            self.concealed(value),
            Expr::string(source.file_name(), condition),
            Expr::int(source.line(condition.start) as i32, condition),
        ];
        let constructor = method_ref!(
            Constructor "xbase/runtime/ConstraintFailure" "<init>"
            "(Ljava/lang/String;Ljava/lang/Object;Ljava/lang/String;I)V"
        );
        let failure = Expr::call(constructor, arguments, Type::throwable(), condition);
        Expr::throw(failure, condition)
    }

    /// The source of a condition, on one line.
    pub(crate) fn condition_text(&self, span: Span) -> String {
        self.file.source.slice(span).lines().map(str::trim).collect::<Vec<_>>().join(" ")
    }
}
