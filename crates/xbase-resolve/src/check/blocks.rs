//! Sequences of expressions, variables, and the ways out of a body.

use xbase_common::Span;
use xbase_syntax::tree::{self, ExprKind};

use super::tables::Provenance;
use super::tree::{Expr, Kind};
use super::{Checker, Expect};
use crate::declare::Declared;
use crate::problems::{BodyProblem, Warning};
use crate::references::Role;
use crate::types::Type;

impl<'p> Checker<'_, 'p> {
    pub(crate) fn check_block(&mut self, written: &'p [tree::Expr], span: Span, expect: &Expect) -> Expr {
        let Some(last) = written.len().checked_sub(1) else { return self.coerce(Expr::null(span), span, expect) };
        let mut statements: Vec<Expr> = Vec::with_capacity(written.len());
        let mut is_reachable = true;
        let mut position = 0;
        while let Some(statement) = written.get(position) {
            if is_reachable && let Some(exit) = statements.last().filter(|previous| previous.ty == Type::Never) {
                self.warn(statement.span, Warning::UnreachableStatement { exit: exit.span });
                is_reachable = false;
            }
            if let Some(mistake) = written.get(position + 1).and_then(|next| self.java_habit_across(statement, next)) {
                statements.push(mistake);
                position += 2;
                continue;
            }
            let checkpoint = self.closure_checkpoint();
            let checked = self.check(statement, if position == last { expect } else { &Expect::Nothing });
            if position < last {
                self.assume_after(statement, &checked);
            }
            statements.push(checked);
            // Only a variable carries a type on to later statements, which could still tell a closure its parameters.
            if position < last && !matches!(statement.kind, ExprKind::Variable(_)) {
                self.check_all_postponed(checkpoint);
            }
            position += 1;
        }
        if statements.len() == 1 && !matches!(statements[0].kind, Kind::Declare(..) | Kind::Declarations(_)) {
            return statements.remove(0);
        }
        let ty = match &statements[statements.len() - 1].ty {
            // Only the end of a body is asked for a value, and code that is never reached need not have one.
            Type::Void if !is_reachable => Type::Never,
            ty => ty.clone(),
        };
        Expr::new(Kind::Block(statements), ty, span)
    }

    pub(super) fn check_variable(&mut self, variable: &'p tree::Variable) -> Expr {
        let (Declared { ty, constraint }, mut value) = self.check_initializer(variable);
        let initial_type = if variable.ty.is_none() { self.initial_type(&mut value, variable.mutable) } else { None };
        let constant = self.constant(&value).filter(|_| !variable.mutable && value.ty == ty);
        let local = self.declare(variable.name, ty, if variable.mutable { Role::Var } else { Role::Val });
        self.provide_extensions_if(variable.extension, local);
        if let (None, &Kind::Read(source)) = (&variable.ty, &value.kind)
            && let Some(latent) = self.latent_type_of_variable(source).cloned()
        {
            self.narrow_latently(variable.name.name, &latent);
        }
        let provenance = if variable.mutable { constraint.map(Provenance::Checked) } else { self.provenance(&value) };
        let declared = self.local_mut(local);
        declared.provenance = provenance;
        (declared.constant, declared.constraint, declared.initial_type) = (constant, constraint, initial_type);
        Expr { span: variable.name.span, ..Expr::declare(local, value) }
    }

    /// The type of a variable or field, and the value that it starts with.
    pub(crate) fn check_initializer(&mut self, variable: &'p tree::Variable) -> (Declared, Expr) {
        let declared = variable.ty.as_ref().map(|ty| self.type_resolver().declared_type(ty));
        let constraint = declared.as_ref().and_then(|declared| declared.constraint);
        let (ty, value) = self.unconstrained_value(variable, declared.map(|declared| declared.ty));
        (Declared { ty, constraint }, self.constrain(value, constraint))
    }

    fn unconstrained_value(&mut self, variable: &'p tree::Variable, declared: Option<Type>) -> (Type, Expr) {
        let tree::Identifier { name, span } = variable.name;
        match (declared, &variable.value) {
            (Some(ty), Some(written)) => {
                let value = self.check_against(written, ty.clone());
                self.blame_declared_type(written, variable.ty.as_ref());
                (ty, value)
            }
            (None, Some(value)) => {
                let value = self.check_value(value);
                (self.type_of_variable(&value, variable.mutable), value)
            }
            (Some(ty), None) if variable.mutable => (ty.clone(), Expr::default_value(ty, span)),
            (declared, None) => {
                let problem = BodyProblem::IncompleteVariable { name, is_mutable: variable.mutable };
                (declared.unwrap_or(Type::Error), self.report(span, problem))
            }
        }
    }

    pub(super) fn check_return(&mut self, value: Option<&'p tree::Expr>, span: Span) -> Expr {
        let value = match (self.frame.result.clone(), value) {
            (Some(Type::Void), Some(value)) => {
                let value = self.check(value, &Expect::Anything);
                if !matches!(value.ty, Type::Void | Type::Error | Type::Never) {
                    self.report(span, BodyProblem::ReturnWithValue);
                }
                Some(value)
            }
            (Some(result), Some(value)) => Some(self.check_operand(value, &Expect::Result(result))),
            (None, Some(value)) => Some(self.check_value(value)),
            (Some(result), None) if !matches!(result, Type::Void | Type::Error) && result != Type::Void.boxed() => {
                let expected = self.types.show(&result);
                Some(self.report(span, BodyProblem::ReturnWithoutValue { expected }))
            }
            (_, None) => None,
        };
        self.frame.returned.push(value.as_ref().map_or(Type::Void, |value| value.ty.clone()));
        Expr::new(Kind::Return(value.map(Box::new)), Type::Never, span)
    }
}
