//! Aliases and constrained types where they are used, and the conditions of records and contracts.

use std::cell::RefCell;

use rustc_hash::FxHashMap;
use xbase_classpath::Class;
use xbase_common::{Constant, Diagnostic, Name, Span, name};
use xbase_syntax::tree::{self, Identifier};
use xbase_typed::{Dispatch, LocalId, MethodRef, Operation, Type as Erased};

use super::Checker;
use super::scope::Role;
use super::type_names::Declared;
use crate::checked::{Expr, Kind, known_method};
use crate::codes;
use crate::types::{Bindings, Type};

/// The field that marks the class of an alias. It has the base type.
pub(crate) fn base_field() -> Name {
    name!("alias$base")
}

pub(super) fn guard_of_field(field: Name) -> Name {
    Name::new(&format!("{field}$check"))
}

/// What the aliases in the sources stand for, found as they are first needed.
#[derive(Default)]
pub(crate) struct Aliases {
    known: RefCell<FxHashMap<Name, Declared>>,
    expanding: RefCell<Vec<Name>>,
    problems: RefCell<FxHashMap<Name, &'static str>>,
}

impl Aliases {
    pub(super) fn problem_of(&self, alias: Name) -> Option<&'static str> {
        self.problems.borrow().get(&alias).copied()
    }
}

const DEEPEST_ALIAS: usize = 200;

impl<'p> Checker<'_, 'p> {
    /// What a class stands for, if it is that of an alias.
    pub(super) fn expand_alias(&self, class: &Class) -> Option<Declared> {
        let marker = class.fields.first().filter(|field| field.name == base_field())?;
        let classes = self.types.classes;
        let Some((file, alias)) = classes.program.alias(class.name) else {
            let constraint =
                class.methods.iter().any(|method| method.name == name!("check$constraint")).then_some(class.name);
            return Some(Declared { ty: self.types.instantiate(&marker.signature, &Bindings::new()), constraint });
        };
        let aliases = &classes.aliases;
        if let Some(known) = aliases.known.borrow().get(&class.name) {
            return Some(known.clone());
        }
        let expanding = aliases.expanding.borrow().clone();
        if let Some(start) = expanding.iter().position(|&other| other == class.name) {
            aliases
                .problems
                .borrow_mut()
                .extend(expanding[start..].iter().map(|&alias| (alias, "is defined by itself")));
            return Some(Type::Error.into());
        } else if expanding.len() > DEEPEST_ALIAS {
            aliases
                .problems
                .borrow_mut()
                .extend(expanding.iter().map(|&alias| (alias, "is defined through too many others")));
            return Some(Type::Error.into());
        }
        aliases.expanding.borrow_mut().push(class.name);
        let Declared { mut ty, constraint } = Checker::new(classes, file, class.name).declared_type(&alias.base);
        aliases.expanding.borrow_mut().pop();
        if self.types.is_oversized(&ty) {
            aliases.problems.borrow_mut().insert(class.name, "is too large");
            ty = Type::Error;
        }
        let declared =
            Declared { ty, constraint: (alias.condition.is_some() || constraint.is_some()).then_some(class.name) };
        aliases.known.borrow_mut().insert(class.name, declared.clone());
        Some(declared)
    }

    fn base_of(&self, constraint: Name) -> Type {
        self.types
            .classes
            .find(constraint)
            .and_then(|class| self.expand_alias(class))
            .map_or(Type::Error, |base| base.ty)
    }

    /// The value, checked on its way into a place of a constrained type.
    pub(super) fn constrain(&mut self, value: Expr, constraint: Option<Name>) -> Expr {
        let Some(constraint) = constraint else { return value };
        self.warn_if_broken(&value, constraint);
        let base = self.base_of(constraint);
        self.call_constraint(constraint, name!("check$constraint"), value, base)
    }

    /// Whether a value of the base type meets the constraint.
    pub(super) fn satisfies(&self, value: Expr, constraint: Name) -> Expr {
        self.call_constraint(constraint, name!("test$constraint"), value, Type::BOOLEAN)
    }

    fn call_constraint(&self, owner: Name, name: Name, value: Expr, result: Type) -> Expr {
        let descriptor =
            Erased::method_descriptor([self.types.erase_open(&self.base_of(owner))], self.types.erase_open(&result));
        let span = value.span;
        Expr::call(MethodRef { owner, name, descriptor, dispatch: Dispatch::Static }, vec![value], result, span)
    }

    /// The check of a parameter that has just received its value. For varargs, of each element.
    pub(super) fn check_on_entry(&mut self, parameter: LocalId, constraint: Option<Name>) -> Option<Expr> {
        let base = self.base_of(constraint?);
        let value = self.read(parameter, self.local(parameter).span);
        if value.ty != Type::array_of(base.clone()) {
            return Some(self.constrain(value, constraint));
        }
        let (span, variable) = (value.span, self.temporary(base.clone(), value.span));
        let body = Box::new(self.check_on_entry(variable, constraint)?);
        Some(Expr::new(Kind::ForEach { variable, element: base, source: Box::new(value), body }, Type::Void, span))
    }

    /// What is assigned to a field of a constrained type passes through a method beside that field.
    pub(super) fn guarded_for_field(&mut self, value: Expr, owner: &Class, field: Name) -> Expr {
        let guards = |name: Name| name.strip_suffix("$check") == Some(&field);
        let Some(guard) = owner
            .methods
            .iter()
            .find(|method| method.flags.contains(xbase_common::Flags::SYNTHETIC) && guards(method.name))
        else {
            return value;
        };
        self.warn_of_broken_arguments(owner.name, guard, std::slice::from_ref(&value));
        let (ty, span) = (self.types.erased_shape(guard.descriptor).result, value.span);
        let ty = if ty.is_primitive() { ty } else { value.ty.boxed() };
        Expr::call(
            MethodRef { owner: owner.name, name: guard.name, descriptor: guard.descriptor, dispatch: Dispatch::Static },
            vec![value],
            ty,
            span,
        )
    }

    pub(super) fn warn_of_broken_arguments(
        &mut self,
        owner: Name,
        method: &xbase_classpath::Method,
        arguments: &[Expr],
    ) {
        let constraints = self.types.classes.program.parameter_constraints(owner, method);
        for (argument, constraint) in arguments.iter().rev().zip(constraints.iter().rev()) {
            constraint.iter().for_each(|&constraint| self.warn_if_broken(argument, constraint));
        }
    }

    fn warn_if_broken(&mut self, value: &Expr, constraint: Name) {
        if let Some(condition) = self.constant(value).and_then(|constant| self.broken_condition(&constant, constraint))
        {
            let message =
                format!("this is not a valid `{}`, so it fails at run time", self.types.simple_name(constraint));
            self.diagnostics.push(
                Diagnostic::new(codes::BROKEN_CONSTRAINT, value.span, message)
                    .note(format!("`{condition}` does not hold")),
            );
        }
    }

    /// Checks the condition with a constant `it`, which folds it as far as it is plain.
    fn broken_condition(&self, constant: &Constant, constraint: Name) -> Option<String> {
        // A broken alias may inherit from itself.
        let (file, alias) =
            self.types.classes.program.alias(constraint).filter(|_| self.base_of(constraint) != Type::Error)?;
        let mut checker = Checker::new(self.types.classes, file, constraint);
        let Declared { ty, constraint: inherited } = checker.declared_type(&alias.base);
        inherited.and_then(|inherited| self.broken_condition(constant, inherited)).or_else(|| {
            // Anything else might need a type that is still being inferred.
            let condition = alias.condition.as_ref().filter(|condition| checker.is_plain(condition))?;
            let ty = checker.types.unboxed(&ty).map_or(ty, Type::Primitive);
            let it = checker.declare(Identifier { name: name!("it"), span: condition.span }, ty, Role::Implicit);
            checker.local_mut(it).constant = Some(constant.clone());
            let test = checker.condition(condition);
            checker.is_plainly_false(&test).then(|| checker.condition_text(condition.span))
        })
    }

    /// Whether it is made of operators, literals, `it` and fields with literal values.
    fn is_plain(&self, condition: &tree::Expr) -> bool {
        use tree::ExprKind::{Binary, Feature, Literal, Parenthesized, Unary};
        let mut is_plain = true;
        condition.visit(&mut |inner| {
            is_plain &= match (&inner.kind, super::walk::plain_name(inner)) {
                (Feature(_), Some(name)) => name.name == name!("it") || self.file.is_literal_field(name.name),
                (kind, _) => matches!(kind, Binary { .. } | Unary { .. } | Literal(_) | Parenthesized(_)),
            }
        });
        is_plain
    }

    fn is_plainly_false(&self, test: &Expr) -> bool {
        match &test.kind {
            Kind::All(parts) => parts.iter().any(|part| self.is_plainly_false(part)),
            Kind::Any(parts) => parts.iter().all(|part| self.is_plainly_false(part)),
            _ => self.truth(test) == Some(false),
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
        let Some(constraint) = *constraint else { return self.type_test(value, ty, type_span, span) };
        let mut steps = Vec::new();
        let value = self.hold(value, &mut steps);
        let is_base = match self.types.convert_as_java(&value.ty, ty) {
            Some(_) if value.ty.is_primitive() => None,
            Some(_) => Some(value.clone().equals_null().negated()),
            None => Some(self.type_test(value.clone(), &ty.boxed(), type_span, span)),
        };
        let tests = is_base.into_iter().chain([self.satisfies(value, constraint)]).collect();
        Expr::new(Kind::All(tests), Type::BOOLEAN, span).after(steps)
    }

    /// Throws a `ConstraintFailure` that shows `value`, unless the condition holds.
    pub(super) fn demand(&mut self, condition: &'p tree::Expr, value: Expr) -> Expr {
        let test = self.condition_without_return(condition);
        self.unless(test, condition.span, value)
    }

    pub(super) fn condition_without_return(&mut self, condition: &'p tree::Expr) -> Expr {
        let returns = self.frame.returned.len();
        let test = self.condition(condition);
        if self.frame.returned.len() > returns {
            self.error(codes::WRONG_RETURN, condition.span, "a condition cannot `return`");
        }
        test
    }

    pub(super) fn unless(&self, test: Expr, condition: Span, value: Expr) -> Expr {
        let source = self.file.source;
        let arguments = vec![
            Expr::string(&self.condition_text(condition), condition),
            value,
            Expr::string(source.file_name(), condition),
            Expr::int(source.line(condition.start) as i32, condition),
        ];
        let failure = known_method!(Constructor "xbase/runtime/ConstraintFailure" "<init>" "(Ljava/lang/String;Ljava/lang/Object;Ljava/lang/String;I)V");
        Expr::when(
            test.negated(),
            Expr::throw(Expr::apply(Operation::New(failure), arguments, Type::throwable(), condition), condition),
        )
    }

    /// On one line.
    pub(super) fn condition_text(&self, span: Span) -> String {
        self.file.source.slice(span).lines().map(str::trim).collect::<Vec<_>>().join(" ")
    }
}
