//! Checks one body: resolves its names, infers its types and reports what is wrong with it.

mod arithmetic;
mod assertions;
mod assignments;
mod blocks;
mod branches;
mod calls;
mod casts;
mod closures;
mod coercion;
mod collections;
mod constants;
mod constraints;
mod definitions;
mod exceptions;
mod features;
mod habits;
mod literals;
mod loops;
mod occurrences;
mod operators;
mod permissions;
mod proposals;
mod scope;
mod suggestions;
mod switches;
mod type_names;
mod walk;

use std::cell::Cell;

use xbase_common::{Code, Diagnostic, Name, Span};
use xbase_syntax::tree::{self, ExprKind};

pub(crate) use self::constants::zero;
pub(crate) use self::constraints::{Aliases, base_field};
pub(crate) use self::definitions::{Header, definition, header};
pub(crate) use self::occurrences::observe_imports;
use self::operators::Use;
pub(crate) use self::suggestions::suggest_import;
use crate::checked::{self, Expr};
use crate::classes::Classes;
use crate::codes;
use crate::file::{File, Output};
use crate::types::{Type, Types};

thread_local! {
    static POSITION: Cell<Span> = Cell::default();
}

/// The expression that this thread began to check last: where to point if the compiler itself fails.
pub fn last_position() -> Span {
    POSITION.get()
}

struct Checker<'c, 'p> {
    types: Types<'c, 'p>,
    file: &'p File<'p>,
    /// The class that the code goes into.
    host: Name,
    output: Output,
    diagnostics: Vec<Diagnostic>,
    locals: Vec<scope::Variable>,
    scope: scope::Scope,
    frame: Frame,
    closures: Vec<Option<checked::Closure>>,
    postponed: Vec<closures::Postponed<'p>>,
    /// While checking a static field's value: the position of its name. It and the fields after it are still unset.
    unset_fields_from: Option<u32>,
    watch: Option<assertions::Watch<'p>>,
    observer: Option<occurrences::Observer>,
    is_script: bool,
    /// Some expression is wrong, though perhaps for a mistake that is reported elsewhere.
    met_error: bool,
}

/// The method or closure whose body is being checked.
#[derive(Default)]
struct Frame {
    /// How many closures enclose the code.
    depth: u32,
    /// Absent while it is being inferred.
    result: Option<Type>,
    /// The types of its `return`s so far.
    returned: Vec<Type>,
}

/// What the place of an expression asks of it.
#[derive(Clone, PartialEq)]
enum Expect {
    /// Only its effect.
    Nothing,
    /// A value if it has one: the end of a body whose result is inferred.
    Anything,
    Value,
    Type(Type),
    /// The end of a body of this type. A loop may stand there if the body returns from inside it.
    Result(Type),
}

impl Expect {
    fn ty(&self) -> Option<&Type> {
        match self {
            Expect::Type(ty) | Expect::Result(ty) => Some(ty),
            _ => None,
        }
    }
}

impl<'c, 'p> Checker<'c, 'p> {
    fn new(classes: &'c Classes<'p>, file: &'p File<'p>, host: Name) -> Self {
        Checker {
            types: Types::new(classes, file.class),
            file,
            host,
            output: Output::default(),
            watch: None,
            diagnostics: Vec::new(),
            locals: Vec::new(),
            scope: scope::Scope::default(),
            frame: Frame::default(),
            closures: Vec::new(),
            postponed: Vec::new(),
            unset_fields_from: None,
            observer: classes.program.options.observe.map(|_| occurrences::Observer::default()),
            is_script: false,
            met_error: false,
        }
    }

    /// The expression, converted to what is expected of it.
    fn check(&mut self, expr: &'p tree::Expr, expect: &Expect) -> Expr {
        POSITION.set(expr.span);
        let found = self.check_kind(expr, expect);
        self.report_faults(expr.span);
        self.met_error |= found.ty == Type::Error;
        if *expect == Expect::Nothing {
            self.warn_if_pointless(expr, &found);
        }
        let found = self.watched(expr, found);
        self.fulfil(found, expr.span, expect)
    }

    fn check_kind(&mut self, expr: &'p tree::Expr, expect: &Expect) -> Expr {
        let span = expr.span;
        match &expr.kind {
            ExprKind::Literal(literal) => self.literal(literal, span),
            ExprKind::Interpolation(parts) => self.interpolation(parts, span),
            ExprKind::TypeLiteral(ty) => self.type_literal(ty, span),
            ExprKind::Collection(kind, elements) => self.collection(*kind, elements, span, expect),
            ExprKind::Comprehension(comprehension) => self.comprehension(comprehension, span, expect),
            ExprKind::Closure(closure) => self.closure(closure, span, expect.ty()),
            ExprKind::Parenthesized(inner) => self.check(inner, expect),
            ExprKind::Feature(feature) => self.feature(feature, span, expect),
            ExprKind::New(new) => self.construction(new, span, expect),
            ExprKind::Index { target, index } => {
                let target = self.operand(target);
                let index = self.argument(index);
                self.element(target, index, span)
            }
            ExprKind::Spread(_) => self.misplaced_spread(span),
            ExprKind::Unary { operator, operand } => self.unary(*operator, operand, span),
            ExprKind::Binary { operator, operator_span, left, right } => {
                self.binary(Use { operator: *operator, symbol: *operator_span, span }, left, right, expect)
            }
            ExprKind::Assign { operator: None, target, value, .. } => self.assignment(target, value, span, expect),
            ExprKind::Assign { operator: Some(operator), operator_span, target, value } => self.compound_assignment(
                Use { operator: *operator, symbol: *operator_span, span },
                target,
                value,
                expect,
            ),
            ExprKind::Postfix { operator, operator_span, target } => {
                self.postfix(Use { operator: *operator, symbol: *operator_span, span }, target, expect)
            }
            ExprKind::Cast(operand, ty) => self.cast(operand, ty, span),
            ExprKind::InstanceOf(operand, ty) => self.instance_of(operand, ty, span),
            ExprKind::Block(steps) => self.scoped(|this| this.sequence(steps, span, expect)),
            ExprKind::Variable(variable) => self.variable(variable),
            ExprKind::If { arms, otherwise } => self.conditional(arms, otherwise.as_deref(), span, expect),
            ExprKind::Switch(switch) => self.scoped(|this| this.switch(switch, span, expect)),
            ExprKind::ForEach { variable, source, body } => self.for_each(variable, source, span, |this| {
                this.forget_narrowing_in([&**body]);
                this.check(body, &Expect::Nothing)
            }),
            ExprKind::For(basic) => self.scoped(|this| this.basic_for(basic, span)),
            ExprKind::While { condition, body } => self.while_loop(condition, body, span),
            ExprKind::DoWhile { body, condition } => self.do_while(body, condition, span),
            ExprKind::Try(attempt) => self.attempt(attempt, span, expect),
            ExprKind::Synchronized { lock, body } => self.synchronized(lock, body, span, expect),
            ExprKind::Return(value) => self.leave(value.as_deref(), span),
            ExprKind::Throw(exception) => Expr::throw(self.operand_of(exception, Type::throwable()), span),
            ExprKind::Assert(condition) => self.assertion(condition, span),
            ExprKind::Error => Expr::error(span),
        }
    }

    /// A value that something is about to be done with.
    fn operand(&mut self, expr: &'p tree::Expr) -> Expr {
        self.operand_for(expr, &Expect::Value)
    }

    fn operand_of(&mut self, expr: &'p tree::Expr, ty: Type) -> Expr {
        self.operand_for(expr, &Expect::Type(ty))
    }

    fn operand_for(&mut self, expr: &'p tree::Expr, expect: &Expect) -> Expr {
        let checked = self.check(expr, expect);
        if checked.ty != Type::Never {
            return checked;
        }
        self.warn(codes::UNREACHABLE_CODE, expr.span, "this never completes, so what needs its value never runs");
        let ty = expect.ty().cloned().unwrap_or(Type::Null);
        checked.viewed_as(ty)
    }

    fn condition(&mut self, expr: &'p tree::Expr) -> Expr {
        let condition = self.operand_of(expr, Type::BOOLEAN);
        if let ExprKind::Assign { operator: None, operator_span, .. } = expr.kind {
            self.amend_mismatch(expr, |error| {
                error.help("`=` assigns; to compare, write `==`").fix("Compare with `==`", operator_span, "==")
            });
        }
        condition
    }

    fn report(&mut self, diagnostic: Diagnostic) -> Expr {
        let span = diagnostic.span;
        // A broken class path is the cause, and what follows from it would only mislead.
        if !self.report_faults(span) {
            self.diagnostics.push(diagnostic);
        }
        Expr::error(span)
    }

    fn error(&mut self, code: Code, span: Span, message: impl Into<String>) -> Expr {
        self.report(Diagnostic::new(code, span, message))
    }

    fn warn(&mut self, code: Code, span: Span, message: impl Into<String>) {
        self.diagnostics.push(Diagnostic::new(code, span, message));
    }

    /// Reports what went wrong beneath the checker, where there was no position to report it at.
    fn report_faults(&mut self, span: Span) -> bool {
        let before = self.diagnostics.len();
        while let Some((code, message)) = self.types.classes.take_fault() {
            if !self.diagnostics.iter().any(|known| known.message == message) {
                self.diagnostics.push(Diagnostic::new(code, span, message));
            }
        }
        if self.types.take_oversized_type() && !self.diagnostics.iter().any(|known| known.code == codes::OVERSIZED_TYPE)
        {
            let error = Diagnostic::new(codes::OVERSIZED_TYPE, span, "a type that is inferred here is too large");
            self.diagnostics.push(error.help("give a variable a simpler type, such as `Object`"));
        }
        self.diagnostics.len() > before
    }

    /// For a look at something that is checked in earnest elsewhere.
    fn silently<T>(&mut self, look: impl FnOnce(&mut Self) -> T) -> T {
        let reported = self.diagnostics.len();
        let result = look(self);
        self.diagnostics.truncate(reported);
        result
    }

    fn embedding(&self) -> Option<&'p crate::host::Host> {
        self.types.classes.program.options.host.as_ref()
    }

    fn is_error(&self, ty: &Type) -> bool {
        *self.types.shallow(ty) == Type::Error
    }
}
