//! A loop in the making, which grows inwards as an element passes from stage to stage.

use std::collections::VecDeque;

use xbase_typed::build::{At, Variable, take};
use xbase_typed::{Expr, ExprKind, LabelId, LocalId, Loop, Operation, Type};

pub(super) struct Pipeline {
    /// What runs once, before the first element is asked for.
    pub(super) setup: Vec<Expr>,
    /// Outermost first.
    pub(super) layers: Vec<Layer>,
    /// The current element: a reference, in a variable that is never assigned.
    pub(super) element: Variable,
    /// Ends the loop.
    pub(super) exit: Option<LabelId>,
    /// The condition under which the last stage is no view, but `Collections.emptyList()`.
    pub(super) is_shared_empty_list: Option<Expr>,
}

/// Code around the rest of the pipeline.
pub(super) enum Layer {
    Before(Expr),
    After(Expr),
    OnlyIf(Expr),
    Repeat { test_first: bool, condition: Expr },
    ForEach { variable: LocalId, source: Expr },
    Labeled(LabelId),
}

impl Pipeline {
    pub(super) fn new(setup: Vec<Expr>, layers: Vec<Layer>, element: Variable) -> Pipeline {
        Pipeline { setup, layers, element, exit: None, is_shared_empty_list: None }
    }

    /// Runs another pipeline for each element, and goes on with the elements of that.
    pub(super) fn nest(&mut self, inner: Pipeline) {
        self.layers.extend(inner.setup.into_iter().map(Layer::Before));
        self.layers.extend(inner.exit.map(Layer::Labeled));
        self.layers.extend(inner.layers);
        self.element = inner.element;
    }

    /// The element, for its only use, which comes next. One that has just been boxed needs no variable.
    pub(super) fn take_element(&mut self, at: At) -> Expr {
        if let Some(Layer::Before(Expr { kind: ExprKind::Declare(variable, value), .. })) = self.layers.last_mut()
            && *variable == self.element.id
            && matches!(value.kind, ExprKind::Apply(Operation::Box(_), _))
        {
            let value = take(value);
            self.layers.pop();
            return value;
        }
        at.read(self.element)
    }

    /// Does `statements` for each element, and then yields `result`.
    pub(super) fn finish(mut self, at: At, statements: Vec<Expr>, result: Expr) -> Expr {
        let mut inner = VecDeque::from(statements);
        for layer in self.exit.map(Layer::Labeled).into_iter().chain(self.layers).rev() {
            let mut rest = || at.block(inner.drain(..).collect(), Type::Void);
            let kind = match layer {
                Layer::Before(statement) => {
                    inner.push_front(statement);
                    continue;
                }
                Layer::After(statement) => {
                    inner.push_back(statement);
                    continue;
                }
                Layer::OnlyIf(condition) => at.when(condition, rest()).kind,
                Layer::Repeat { test_first, condition } => {
                    ExprKind::Loop(Box::new(Loop { test_first, condition, body: rest() }))
                }
                Layer::ForEach { variable, source } => {
                    ExprKind::ForEach { variable, source: Box::new(source), body: Box::new(rest()) }
                }
                Layer::Labeled(label) => ExprKind::Labeled(label, Box::new(rest())),
            };
            inner.push_back(at.expr(kind, Type::Void));
        }
        self.setup.extend(inner);
        at.after(self.setup, result)
    }
}
