//! Definite assignment (JLS 16): a constructor sets each final field without a value exactly once, before it reads it.

use xbase_common::{Name, Span};
use xbase_syntax::tree::Identifier;
use xbase_typed::{FieldRef, LocalId, Operation};

use crate::check::tree::{Body, Catch, Expr, Kind};
use crate::model::File;
use crate::problems::{ClassProblem, DeclarationProblem, Problems};
use crate::types::Type;

/// What is known of each field at one point of the code.
#[derive(Clone)]
struct State {
    surely_set: Vec<bool>,
    maybe_set: Vec<bool>,
    is_reachable: bool,
}

struct Analysis<'a> {
    class: Name,
    this: LocalId,
    fields: &'a [Identifier],
    problems: &'a mut Problems,
    /// How many assignments of each field have been met.
    stores: Vec<u32>,
    loops: u32,
}

/// `body` is that of any method of `class`, whose name stands at `span`. Only a constructor's is looked at.
pub(crate) fn check_final_fields(file: &File, class: Name, body: &Body, span: Span, problems: &mut Problems) {
    let (Some(call), Some(this)) = (&body.super_call, body.this) else { return };
    let fields: Vec<Identifier> = file.blank_final_fields(class).collect();
    if fields.is_empty() || !problems.is_sound() {
        return;
    }
    // After `this(…)`, the fields are set.
    let at_start = vec![call.ty.class_name() == Some(class); fields.len()];
    let mut state = State { surely_set: at_start.clone(), maybe_set: at_start, is_reachable: true };
    let mut analysis = Analysis { class, this, fields: &fields, problems, stores: vec![0; fields.len()], loops: 0 };
    analysis.walk(&body.expr, &mut state);
    analysis.check_exit(&state, span);
}

impl State {
    fn join_all(&mut self, others: Vec<State>) {
        for other in others {
            self.join(other);
        }
    }

    fn join(&mut self, other: State) {
        if !self.is_reachable {
            *self = other;
        } else if other.is_reachable {
            for field in 0..self.surely_set.len() {
                self.surely_set[field] &= other.surely_set[field];
                self.maybe_set[field] |= other.maybe_set[field];
            }
        }
    }
}

impl Analysis<'_> {
    fn walk(&mut self, expr: &Expr, state: &mut State) {
        match &expr.kind {
            Kind::If(arms, otherwise) => {
                let mut ends = Vec::new();
                for (condition, body) in arms {
                    self.walk(condition, state);
                    ends.push(self.branch(body, state.clone()));
                }
                self.walk(otherwise, state);
                state.join_all(ends);
            }
            Kind::Switch { subject, cases, otherwise } => {
                self.walk(subject, state);
                let ends: Vec<State> = cases.iter().map(|(_, body)| self.branch(body, state.clone())).collect();
                self.walk(otherwise, state);
                state.join_all(ends);
            }
            Kind::All(conditions) | Kind::Any(conditions) => {
                for (position, condition) in conditions.iter().enumerate() {
                    let skipped = state.clone();
                    self.walk(condition, state);
                    if position > 0 {
                        state.join(skipped);
                    }
                }
            }
            Kind::Loop { .. } | Kind::ForEach { .. } => {
                self.loops += 1;
                expr.for_each_child(|child| _ = self.branch(child, state.clone()));
                self.loops -= 1;
                state.is_reachable &= expr.ty != Type::Never;
            }
            // It is a loop or a part of one, so it may set no field.
            Kind::Labeled(_, body) => _ = self.branch(body, state.clone()),
            Kind::Try { body, catches, finally } => self.walk_try(body, catches, finally.as_deref(), state),
            _ => {
                expr.for_each_child(|child| self.walk(child, state));
                self.apply(expr, state);
            }
        }
    }

    fn branch(&mut self, expr: &Expr, mut state: State) -> State {
        self.walk(expr, &mut state);
        state
    }

    fn walk_try(&mut self, body: &Expr, catches: &[Catch], finally: Option<&Expr>, state: &mut State) {
        let (start, stores) = (state.clone(), self.stores.clone());
        // An exception may come before or after any assignment that has been met since the start.
        let interrupted = |now: &[u32]| {
            let maybe_set = (0..stores.len()).map(|field| start.maybe_set[field] || now[field] > stores[field]);
            State { maybe_set: maybe_set.collect(), ..start.clone() }
        };
        self.walk(body, state);
        let at_catch = interrupted(&self.stores);
        for catch in catches {
            state.join(self.branch(&catch.body, at_catch.clone()));
        }
        let Some(finally) = finally else { return };
        let end = self.branch(finally, interrupted(&self.stores));
        for field in 0..stores.len() {
            state.surely_set[field] |= end.surely_set[field];
            state.maybe_set[field] |= end.surely_set[field];
        }
        state.is_reachable &= end.is_reachable;
    }

    /// The effect of a node itself, after its operands.
    fn apply(&mut self, expr: &Expr, state: &mut State) {
        match &expr.kind {
            Kind::Return(_) => {
                self.check_exit(state, expr.span);
                state.is_reachable = false;
            }
            Kind::Throw(_) | Kind::Leave(_) => state.is_reachable = false,
            Kind::Apply(Operation::SetField(field), operands) => {
                let Some(position) = self.position_of(field) else { return };
                if !self.is_this(&operands[0]) {
                    self.problems.report(expr.span, ClassProblem::FinalFieldOfOtherObject { name: field.name });
                } else if state.is_reachable && state.maybe_set[position] || self.loops > 0 {
                    self.problems.report(expr.span, ClassProblem::FinalFieldSetTwice { name: field.name });
                }
                state.surely_set[position] = true;
                state.maybe_set[position] = true;
                self.stores[position] += 1;
            }
            Kind::Apply(Operation::GetField(field), operands) => {
                if let Some(position) = self.position_of(field)
                    && self.is_this(&operands[0])
                    && state.is_reachable
                    && !state.surely_set[position]
                {
                    self.problems.report(expr.span, DeclarationProblem::EarlyFinalFieldRead { name: field.name });
                }
            }
            _ => {}
        }
    }

    fn check_exit(&mut self, state: &State, span: Span) {
        // A field that is set in a loop has its error already.
        let is_unset = |&position: &usize| !state.surely_set[position] && !self.problems.has_errors();
        if let Some(position) = (0..self.fields.len()).find(is_unset).filter(|_| state.is_reachable) {
            let Identifier { name, span: declared } = self.fields[position];
            self.problems.report(span, ClassProblem::FinalFieldUnset { name, declared });
        }
    }

    fn position_of(&self, field: &FieldRef) -> Option<usize> {
        let is_own = field.owner == self.class && !field.is_static;
        self.fields.iter().position(|other| is_own && other.name == field.name)
    }

    fn is_this(&self, receiver: &Expr) -> bool {
        matches!(receiver.kind, Kind::Read(local) if local == self.this)
    }
}
