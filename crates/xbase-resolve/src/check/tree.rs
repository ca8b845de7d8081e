//! The tree between checking and elaboration.
//!
//! Names are resolved and sugar is gone, but types are still generic and may hold open inference variables, and
//! boxing, widening and the casts that erasure needs are still implied by the places that values flow into.

use std::rc::Rc;

use xbase_common::{Constant, Name, Origin, Span};
use xbase_typed::{LabelId, LocalId, MethodRef, Operation, SwitchKey};

use super::tables::Provenance;
use crate::references::Role;
use crate::types::{ParameterInScope, Type};

#[derive(Clone)]
pub(crate) struct Expr {
    pub(crate) kind: Kind,
    pub(crate) ty: Type,
    pub(crate) span: Span,
    /// Only where marks are asked for. It is no node, so that it cannot change how anything is checked.
    pub(crate) written: Option<Rc<Written>>,
}

/// The expression in the source that a node is the code of.
pub(crate) struct Written {
    pub(crate) span: Span,
    /// One that has the same code, as `a` has within `(a)`.
    pub(crate) inner: Option<Rc<Written>>,
}

#[derive(Clone)]
pub(crate) enum Kind {
    Null,
    /// The branch that was not written: null, or zero where a primitive is needed.
    Missing,
    Constant(Constant),
    ClassLiteral(Type),
    /// Its type is narrower than the variable's after a type test.
    Read(LocalId),
    /// `super` in `class`. It only stands until a member is found through it.
    Super {
        instance: LocalId,
        class: Name,
    },
    Declare(LocalId, Box<Expr>),
    Assign(LocalId, Box<Expr>),
    /// The cell of a shared variable, in place of its value.
    Cell(LocalId),
    /// Moves a variable to a new cell, if it turns out to be shared.
    RenewCell(LocalId),
    Apply(Operation, Vec<Expr>),
    /// A call of `MethodHandle.invoke` or its like, whose descriptor is made of the types at the call.
    PolymorphicCall(MethodRef, Vec<Expr>),
    /// The operand as a value of this expression's type.
    As(Box<Expr>),
    Block(Vec<Expr>),
    /// Statements whose variables last to the end of the block around them.
    Declarations(Vec<Expr>),
    All(Vec<Expr>),
    Any(Vec<Expr>),
    If(Vec<(Expr, Expr)>, Box<Expr>),
    Switch {
        subject: Box<Expr>,
        cases: Vec<(Vec<SwitchKey>, Expr)>,
        otherwise: Box<Expr>,
    },
    Loop {
        test_first: bool,
        condition: Box<Expr>,
        body: Box<Expr>,
    },
    ForEach {
        variable: LocalId,
        element: Type,
        source: Box<Expr>,
        body: Box<Expr>,
    },
    Try {
        body: Box<Expr>,
        catches: Vec<Catch>,
        finally: Option<Box<Expr>>,
    },
    Synchronized {
        lock: Box<Expr>,
        body: Box<Expr>,
    },
    /// A loop that `break` leaves, or the body of one that `continue` leaves.
    Labeled(LabelId, Box<Expr>),
    Leave(LabelId),
    Return(Option<Box<Expr>>),
    Throw(Box<Expr>),
    /// An index into [`Body::closures`], since a closure may be checked after the tree around it is built.
    Closure(usize),
}

#[derive(Clone)]
pub(crate) struct Catch {
    pub(crate) classes: Vec<Name>,
    pub(crate) variable: LocalId,
    pub(crate) body: Expr,
}

#[derive(Clone)]
pub(crate) struct Closure {
    pub(crate) this: Option<LocalId>,
    pub(crate) parameters: Vec<LocalId>,
    pub(crate) result: Type,
    pub(crate) body: Expr,
}

#[derive(Clone)]
pub(crate) struct Local {
    /// Absent for a temporary.
    pub(crate) name: Option<Name>,
    pub(crate) ty: Type,
    pub(crate) role: Role,
    pub(crate) origin: Origin,
    pub(crate) span: Span,
    pub(crate) is_read: bool,
    /// It is an anonymous class's copy of a variable around it.
    pub(crate) is_captured: bool,
    /// It is a `var` that a closure or an anonymous class uses, so it lives in a cell.
    pub(crate) is_shared: bool,
    /// How often it has been assigned so far. A narrowed type holds until the next time.
    pub(crate) assignments: u32,
    pub(super) constant: Option<Constant>,
    /// That of its first value, where this says more than `ty`.
    pub(crate) initial_type: Option<Type>,
    /// The constrained type that it was declared with.
    pub(super) constraint: Option<Name>,
    /// That of all its values, if it may tell a constrained type.
    pub(super) provenance: Option<Provenance>,
    /// How many closures enclose its declaration.
    pub(super) depth: u32,
}

/// A method's body with all that its nodes refer to.
pub(crate) struct Body {
    pub(crate) type_parameters: Vec<ParameterInScope>,
    pub(crate) locals: Vec<Local>,
    pub(crate) closures: Vec<Option<Closure>>,
    pub(crate) this: Option<LocalId>,
    pub(crate) parameters: Vec<LocalId>,
    pub(crate) result: Type,
    /// A constructor's `super(…)` or `this(…)`, written as a `new`.
    pub(crate) super_call: Option<Expr>,
    pub(crate) expr: Expr,
}

impl Local {
    pub(crate) fn stored_type(&self) -> Type {
        if self.is_shared { self.cell_type() } else { self.ty.clone() }
    }

    pub(crate) fn cell_type(&self) -> Type {
        Type::Array(if self.ty.is_primitive() { self.ty.clone() } else { Type::object() }.into())
    }

    /// Where the user's text declares it, if it does.
    pub(super) fn declaration(&self) -> Option<Span> {
        (self.origin == Origin::Source).then_some(self.span)
    }
}

/// The one list of each kind's children, for a shared and for a mutable reference.
macro_rules! visit_children {
    ($kind:expr, $visit:ident) => {
        match $kind {
            Kind::Null | Kind::Missing | Kind::Constant(_) | Kind::ClassLiteral(_) | Kind::Read(_) => {}
            Kind::Super { .. } | Kind::Closure(_) | Kind::Leave(_) | Kind::Return(None) => {}
            Kind::Cell(_) | Kind::RenewCell(_) => {}
            Kind::Declare(_, value)
            | Kind::Assign(_, value)
            | Kind::As(value)
            | Kind::Labeled(_, value)
            | Kind::Return(Some(value))
            | Kind::Throw(value) => $visit(value),
            Kind::Apply(_, parts)
            | Kind::PolymorphicCall(_, parts)
            | Kind::Block(parts)
            | Kind::Declarations(parts)
            | Kind::All(parts)
            | Kind::Any(parts) => {
                for part in parts {
                    $visit(part);
                }
            }
            Kind::If(arms, otherwise) => {
                for (condition, body) in arms {
                    $visit(condition);
                    $visit(body);
                }
                $visit(otherwise);
            }
            Kind::Switch { subject, cases, otherwise } => {
                $visit(subject);
                for (_, body) in cases {
                    $visit(body);
                }
                $visit(otherwise);
            }
            Kind::Loop { condition: head, body, .. }
            | Kind::ForEach { source: head, body, .. }
            | Kind::Synchronized { lock: head, body } => {
                $visit(head);
                $visit(body);
            }
            Kind::Try { body, catches, finally } => {
                $visit(body);
                for Catch { body, .. } in catches {
                    $visit(body);
                }
                if let Some(finally) = finally {
                    $visit(finally);
                }
            }
        }
    };
}

impl Expr {
    pub(crate) fn new(kind: Kind, ty: Type, span: Span) -> Expr {
        Expr { kind, ty, span, written: None }
    }

    pub(crate) fn error(span: Span) -> Expr {
        Expr::new(Kind::Null, Type::Error, span)
    }

    /// An error that still holds this expression, so that the flow analyses see it.
    pub(crate) fn into_error(self, span: Span) -> Expr {
        Expr::new(Kind::Block(vec![self, Expr::error(span)]), Type::Error, span)
    }

    pub(crate) fn null(span: Span) -> Expr {
        Expr::new(Kind::Null, Type::Null, span)
    }

    pub(crate) fn missing(span: Span) -> Expr {
        Expr::new(Kind::Missing, Type::Null, span)
    }

    pub(crate) fn nothing(span: Span) -> Expr {
        Expr::new(Kind::Block(Vec::new()), Type::Void, span)
    }

    /// Zero or null.
    pub(super) fn default_value(ty: Type, span: Span) -> Expr {
        let kind = match ty {
            Type::Primitive(primitive) => Kind::Constant(super::zero(primitive)),
            _ => Kind::Null,
        };
        Expr::new(kind, ty, span)
    }

    pub(crate) fn int(value: i32, span: Span) -> Expr {
        Expr::new(Kind::Constant(Constant::Int(value)), Type::INT, span)
    }

    pub(crate) fn boolean(value: bool, span: Span) -> Expr {
        Expr::new(Kind::Constant(Constant::Int(value.into())), Type::BOOLEAN, span)
    }

    pub(crate) fn string(text: &str, span: Span) -> Expr {
        Expr::new(Kind::Constant(Constant::String(text.into())), Type::string(), span)
    }

    pub(crate) fn apply(operation: Operation, operands: Vec<Expr>, ty: Type, span: Span) -> Expr {
        Expr::new(Kind::Apply(operation, operands), ty, span)
    }

    pub(crate) fn call(method: MethodRef, operands: Vec<Expr>, ty: Type, span: Span) -> Expr {
        let is_constructor = method.dispatch == xbase_typed::Dispatch::Constructor;
        Expr::apply(if is_constructor { Operation::New(method) } else { Operation::Call(method) }, operands, ty, span)
    }

    pub(crate) fn declare(local: LocalId, value: Expr) -> Expr {
        let span = value.span;
        Expr::new(Kind::Declare(local, Box::new(value)), Type::Void, span)
    }

    pub(crate) fn assign(local: LocalId, value: Expr, span: Span) -> Expr {
        Expr::new(Kind::Assign(local, Box::new(value)), Type::Void, span)
    }

    pub(crate) fn throw(exception: Expr, span: Span) -> Expr {
        Expr::new(Kind::Throw(Box::new(exception)), Type::Never, span)
    }

    pub(crate) fn choice(condition: Expr, then: Expr, otherwise: Expr, ty: Type) -> Expr {
        let span = condition.span.to(then.span);
        Expr::new(Kind::If(vec![(condition, then)], Box::new(otherwise)), ty, span)
    }

    /// `if (condition) then`, for its effect.
    pub(crate) fn when(condition: Expr, then: Expr) -> Expr {
        let otherwise = Expr::nothing(condition.span);
        Expr::choice(condition, then, otherwise, Type::Void)
    }

    /// `{ statements; self }`
    pub(crate) fn after(self, mut statements: Vec<Expr>) -> Expr {
        let Some(first) = statements.first() else { return self };
        let (ty, span) = (self.ty.clone(), first.span.to(self.span));
        statements.push(self);
        Expr::new(Kind::Block(statements), ty, span)
    }

    /// The statements of a block, with those of each [`Kind::Declarations`] in its place.
    pub(crate) fn flatten(statements: Vec<Expr>) -> Vec<Expr> {
        let mut flat = Vec::with_capacity(statements.len());
        for statement in statements {
            match statement.kind {
                Kind::Declarations(declarations) => flat.extend(declarations),
                _ => flat.push(statement),
            }
        }
        flat
    }

    pub(crate) fn last_statement(&self) -> &Expr {
        match &self.kind {
            Kind::Block(statements) => statements.last().map_or(self, Expr::last_statement),
            _ => self,
        }
    }

    /// The same value as one of another type. Elaboration adds whatever conversion that takes.
    pub(crate) fn retyped(self, ty: Type) -> Expr {
        let span = self.span;
        if self.ty == ty { self } else { Expr::new(Kind::As(Box::new(self)), ty, span) }
    }

    /// An operand such as `{ return }` has no type of its own, so it takes the one that its operator wants.
    pub(crate) fn with_type_if_abrupt(self, ty: &Type) -> Expr {
        match &self.kind {
            Kind::As(inner) if inner.ty == Type::Never && self.ty == Type::Null => Expr { ty: ty.clone(), ..self },
            _ => self,
        }
    }

    /// Visits the direct subexpressions. A closure's body is not among them.
    pub(crate) fn for_each_child<'a>(&'a self, mut visit: impl FnMut(&'a Expr)) {
        visit_children!(&self.kind, visit)
    }

    pub(crate) fn for_each_child_mut(&mut self, mut visit: impl FnMut(&mut Expr)) {
        visit_children!(&mut self.kind, visit)
    }

    /// Visits the expressions in one of which this one ends.
    pub(crate) fn for_each_outcome(&mut self, visit: &mut impl FnMut(&mut Expr)) {
        let Some(branches) = self.branches_mut() else { return visit(self) };
        for branch in branches {
            branch.for_each_outcome(visit);
        }
    }

    /// The direct subexpressions in one of which this one ends, unless it makes its value itself.
    pub(crate) fn branches_mut(&mut self) -> Option<Vec<&mut Expr>> {
        Some(match &mut self.kind {
            Kind::Block(statements) => statements.last_mut().into_iter().collect(),
            Kind::If(arms, otherwise) => arms.iter_mut().map(|(_, body)| body).chain([&mut **otherwise]).collect(),
            Kind::Switch { cases, otherwise, .. } => {
                cases.iter_mut().map(|(_, body)| body).chain([&mut **otherwise]).collect()
            }
            Kind::Try { body, catches, .. } => catches.iter_mut().map(|it| &mut it.body).chain([&mut **body]).collect(),
            Kind::Synchronized { body, .. } => vec![body],
            _ => return None,
        })
    }

    pub(crate) fn negated(self) -> Expr {
        let span = self.span;
        Expr::apply(Operation::Not, vec![self], Type::BOOLEAN, span)
    }

    pub(crate) fn equals_null(self) -> Expr {
        let span = self.span;
        let operation = Operation::Compare(xbase_typed::Comparison::Equal);
        Expr::apply(operation, vec![self, Expr::null(span)], Type::BOOLEAN, span)
    }
}
