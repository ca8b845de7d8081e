//! Checks one body: resolves its names, infers its types and reports what is wrong with it.
//!
//! Checking is bidirectional. [`Checker::check`] passes down what the context expects, and coerces what comes back.

mod annotations;
mod anonymous;
mod arithmetic;
mod assertions;
mod assignments;
mod blocks;
mod bodies;
mod calls;
mod case_coverage;
mod casts;
mod checked_conversions;
mod closures;
mod coercion;
mod collections;
mod conditionals;
mod constants;
mod constraints;
mod context;
mod cursor;
mod declared_names;
mod destructuring;
mod discarded;
mod domains;
mod eclipse_signatures;
mod equality;
mod exceptions;
mod exhaustiveness;
mod failing_calls;
mod features;
mod field_narrowing;
mod habits;
mod hints;
mod host_equality;
mod indexing;
mod initial_values;
mod instances;
mod jumps;
mod latent_narrowing;
mod likely_mistakes;
mod literals;
mod loops;
mod machines;
mod members;
mod missing_values;
mod money;
mod numbers;
mod operators;
mod optionals;
mod parts;
mod rehearsal;
mod scope;
mod shared_variables;
mod sources;
mod switches;
mod syntax;
mod tables;
mod tags;
mod templates;
pub(crate) mod tree;
mod tuples;
mod unknown_names;

use std::cell::Cell;
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};
use xbase_common::{Name, Origin, Span};
use xbase_syntax::tree::{self as written, ExprKind};
use xbase_typed::LocalId;

pub(crate) use self::annotations::Annotations;
pub(crate) use self::bodies::CheckedBody;
pub(crate) use self::constants::{constant_text, zero};
pub(crate) use self::context::{Context, InferOnDemand, Inferred};
pub(crate) use self::domains::Domains;
pub(crate) use self::failing_calls::FailingCalls;
pub(crate) use self::members::{CheckedMethod, Member};
pub(crate) use self::numbers::NumberCheck;
use self::operators::OperatorUse;
pub(crate) use self::syntax::leading_name;
pub(crate) use self::tags::CONCEALED;
use self::tree::{Closure, Expr, Local, Written};
use crate::declare::TypeResolver;
use crate::model::{DefinitionId, File, Host, Leniency};
use crate::problems::{AnnotationProblem, MismatchCause, Problem, Problems, Warning};
use crate::references::{Reference, References};
use crate::types::{Type, Types};

thread_local! {
    static POSITION: Cell<Span> = Cell::default();
}

/// The expression that this thread began to check last: where to point if the compiler itself fails.
pub fn last_position() -> Span {
    POSITION.get()
}

/// Checks the bodies of one definition, one after the other.
pub(crate) struct Checker<'c, 'p> {
    pub(crate) context: &'c Context<'p>,
    pub(crate) types: Types<'c, 'p>,
    pub(crate) file: &'p File<'p>,
    /// The class that the code goes into.
    pub(crate) current_class: Name,
    pub(crate) problems: Problems,
    pub(crate) references: References,
    pub(crate) is_script: bool,
    /// The result type was inferred beforehand, so the body may end without a value, as it might then.
    pub(crate) has_settled_result: bool,
    /// What the definitions of the anonymous classes in this definition have come to.
    pub(crate) local_members: Vec<(DefinitionId, Vec<Member>)>,
    pub(crate) failing_calls: FailingCalls,
    anonymous: anonymous::AnonymousClasses<'p>,
    body: bodies::BodyState,
    locals: Vec<Local>,
    scope: scope::Scope,
    /// The fields that are operands of type tests, with their types, by where their names start.
    tested_fields: FxHashMap<u32, (field_narrowing::StableField, Type)>,
    /// The calls of `isNullOrEmpty` on optionals, by where their names start.
    null_tests: FxHashSet<u32>,
    frame: Frame,
    closures: Vec<Option<Closure>>,
    postponed: Vec<closures::PostponedClosure<'p>>,
    assertion: Option<assertions::AssertionCapture<'p>>,
    /// This is a copy, whose results are thrown away.
    is_rehearsal: bool,
}

/// The method or closure whose body is being checked.
#[derive(Clone, Default)]
struct Frame {
    /// How many closures enclose the code.
    depth: u32,
    /// Absent while it is being inferred.
    result: Option<Type>,
    /// The types of its `return`s so far.
    returned: Vec<Type>,
    /// Outermost first.
    loops: Vec<jumps::EnclosingLoop>,
    /// The `self` of a closure.
    closure: Option<LocalId>,
    /// The code stands between `«` and `»`.
    is_in_hole: bool,
    /// A lambda of Java's that has been reported, of which the parser has made several operations.
    java_lambda: Option<Span>,
}

/// What the context of an expression expects of it.
#[derive(Clone, PartialEq)]
pub(crate) enum Expect {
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
    pub(crate) fn ty(&self) -> Option<&Type> {
        match self {
            Expect::Type(ty) | Expect::Result(ty) => Some(ty),
            _ => None,
        }
    }
}

impl<'c, 'p> Checker<'c, 'p> {
    pub(crate) fn new(context: &'c Context<'p>, file: &'p File<'p>, current_class: Name) -> Self {
        Checker {
            context,
            types: Types::new(&context.classes, current_class),
            file,
            current_class,
            problems: Problems::default(),
            references: References::new(&context.classes.program.options, file),
            is_script: false,
            has_settled_result: false,
            local_members: Vec::new(),
            failing_calls: FailingCalls::default(),
            anonymous: anonymous::AnonymousClasses::default(),
            body: bodies::BodyState::default(),
            locals: Vec::new(),
            scope: scope::Scope::default(),
            tested_fields: FxHashMap::default(),
            null_tests: FxHashSet::default(),
            frame: Frame::default(),
            closures: Vec::new(),
            postponed: Vec::new(),
            assertion: None,
            is_rehearsal: false,
        }
    }

    /// The expression, coerced to what is expected of it.
    pub(crate) fn check(&mut self, expr: &'p written::Expr, expect: &Expect) -> Expr {
        POSITION.set(expr.span);
        let base = self.expected_base(expr, expect);
        let mut found = self.check_kind(expr, base.as_ref().unwrap_or(expect));
        if self.frame.java_lambda == Some(expr.span) {
            found = found.into_error(expr.span);
        }
        self.report_faults(expr.span);
        self.problems.is_tainted |= found.ty == Type::Error;
        if *expect == Expect::Nothing {
            self.warn_if_without_effect(expr, &found);
        }
        let found = self.capture_for_assertion(expr, found);
        let coerced = self.coerce(found, expr.span, expect);
        self.written_at(expr.span, coerced)
    }

    fn written_at(&self, span: Span, mut code: Expr) -> Expr {
        if self.types.classes.program.options.marks {
            code.written = Some(Rc::new(Written { span, inner: code.written.take() }));
        }
        code
    }

    fn check_kind(&mut self, expr: &'p written::Expr, expect: &Expect) -> Expr {
        let span = expr.span;
        let used = |operator: &_, symbol: &Span| OperatorUse { operator: *operator, symbol: *symbol, span };
        match &expr.kind {
            ExprKind::Literal(literal) => self.check_literal(literal, span),
            ExprKind::Interpolation(parts) => self.check_interpolation(parts, span),
            ExprKind::TypeLiteral(ty) => self.check_type_literal(ty, span),
            ExprKind::Collection(kind, elements) => self.check_collection(*kind, elements, span, expect),
            ExprKind::Comprehension(comprehension) => self.check_comprehension(comprehension, span, expect),
            ExprKind::Closure(closure) => self.check_closure(closure, span, expect.ty()),
            ExprKind::Parenthesized(inner) => self.check(inner, expect),
            ExprKind::Tuple(parts) => self.check_tuple(parts, span, expect),
            ExprKind::Feature(feature) => self.check_feature(feature, span, expect),
            ExprKind::Template(parts) => self.check_template(expr, parts, expect),
            ExprKind::Annotation(annotation) => {
                self.report(annotation.ty.span, AnnotationProblem::UnexpectedAnnotation)
            }
            ExprKind::New(new) if new.body.is_some() => self.check_anonymous_class(new, span),
            ExprKind::New(new) => self.check_new(new, span, expect),
            ExprKind::Index { target, index } => {
                let target = self.check_value(target);
                let index = self.check_argument(index);
                self.check_index(target, index, span)
            }
            ExprKind::Spread(_) => self.misplaced_spread(span),
            ExprKind::Unary { operator, operand } => self.check_unary(*operator, operand, span),
            ExprKind::Binary { operator, operator_span, left, right } => {
                self.check_binary(used(operator, operator_span), left, right, expect)
            }
            ExprKind::Assign { operator: None, target, value, .. } => {
                self.check_assignment(target, value, span, expect)
            }
            ExprKind::Assign { operator: Some(operator), operator_span, target, value } => {
                self.check_compound_assignment(used(operator, operator_span), target, value, expect)
            }
            ExprKind::Postfix { operator, operator_span, target } => {
                self.check_postfix(used(operator, operator_span), target, expect)
            }
            ExprKind::Cast(operand, ty) => self.check_cast(operand, ty, span),
            ExprKind::InstanceOf(operand, ty) => self.check_instance_of(operand, ty, span),
            ExprKind::Block(statements) => self.scoped(|this| this.check_block(statements, span, expect)),
            ExprKind::Variable(variable) if !variable.pattern.is_empty() => self.check_destructuring(variable),
            ExprKind::Variable(variable) => self.check_variable(variable),
            ExprKind::If { arms, otherwise } => self.check_if(arms, otherwise.as_deref(), span, expect),
            ExprKind::Switch(switch) => self.scoped(|this| this.check_switch(switch, span, expect)),
            ExprKind::Table(table) => self.check_table(table, span, expect),
            ExprKind::ForEach { variable, source, body } => self.check_for_each(variable, source, span, |this| {
                this.forget_narrowing_in([&**body]);
                this.check(body, &Expect::Nothing)
            }),
            ExprKind::For(basic) => self.scoped(|this| this.check_for(basic, span)),
            ExprKind::While { condition, body } => self.check_while(condition, body, span),
            ExprKind::DoWhile { body, condition } => self.check_do_while(body, condition, span),
            ExprKind::Try(written) => self.check_try(written, span, expect),
            ExprKind::Synchronized { lock, body } => self.check_synchronized(lock, body, span, expect),
            ExprKind::Return(value) => self.check_return(value.as_deref(), span),
            ExprKind::Throw(exception) => self.check_throw(exception, span),
            ExprKind::Assert(assertion) => self.check_assertion(assertion, span),
            ExprKind::Error => Expr::error(span),
        }
    }

    /// An operand of any type.
    pub(crate) fn check_value(&mut self, expr: &'p written::Expr) -> Expr {
        self.check_operand(expr, &Expect::Value)
    }

    /// An operand of the given type.
    pub(crate) fn check_against(&mut self, expr: &'p written::Expr, ty: Type) -> Expr {
        self.check_operand(expr, &Expect::Type(ty))
    }

    /// An expression whose value something needs. One that never completes gets the type that is expected.
    fn check_operand(&mut self, expr: &'p written::Expr, expect: &Expect) -> Expr {
        let checked = self.check(expr, expect);
        if checked.ty != Type::Never {
            return checked;
        }
        self.warn(expr.span, Warning::AbruptOperand);
        checked.retyped(expect.ty().cloned().unwrap_or(Type::Null))
    }

    fn check_condition(&mut self, expr: &'p written::Expr) -> Expr {
        let condition = self.check_against(expr, Type::BOOLEAN);
        if let ExprKind::Assign { operator: None, operator_span, .. } = expr.kind {
            self.explain_mismatch(expr, MismatchCause::Assignment(operator_span));
        }
        condition
    }

    pub(crate) fn type_resolver(&mut self) -> TypeResolver<'_, 'c, 'p> {
        TypeResolver::new(&mut self.types, &mut self.problems, &mut self.references, &self.context.aliases, self.file)
    }

    pub(crate) fn record(&mut self, reference: Reference<'p>, ty: Option<&Type>) {
        self.references.record(&self.types, &mut self.problems, reference, ty);
    }

    /// Gives an expression of the error type, to stand in for the one that is wrong.
    pub(crate) fn report(&mut self, span: Span, problem: impl Into<Problem>) -> Expr {
        self.types.report(&mut self.problems, Origin::Source, span, problem.into());
        Expr::error(span)
    }

    fn warn(&mut self, span: Span, warning: Warning) {
        self.problems.report(span, warning);
    }

    fn report_faults(&mut self, span: Span) {
        self.types.report_faults(&mut self.problems, span);
    }

    /// Drops the problems of something that is checked, and reported, elsewhere as well.
    fn silently<T>(&mut self, check: impl FnOnce(&mut Self) -> T) -> T {
        let checkpoint = self.problems.checkpoint();
        let result = check(self);
        self.problems.roll_back(checkpoint);
        result
    }

    /// Whether a supertype of the class has been reported, so that a member that seems to be missing may be there.
    pub(crate) fn may_lack_members(&self, class: Name) -> bool {
        let classes = self.types.classes;
        let lacks_supertype = |name| classes.program.source_classes.get(&name).is_some_and(|it| it.lacks_supertype);
        classes.hierarchy(class).iter().any(|ancestor| lacks_supertype(ancestor.name))
    }

    pub(crate) fn host(&self) -> Option<&'p Host> {
        self.types.classes.program.options.host.as_ref()
    }

    fn leniency(&self) -> Leniency {
        self.host().map(|host| host.leniency).unwrap_or_default()
    }
}
