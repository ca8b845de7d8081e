//! Passes that make a method quicker and leave its meaning alone. `docs/performance.md` lists what they do.
//!
//! `library` recognises the calls whose meaning is known. `source`, `stage` and `terminal` spell out what the runtime
//! library would do, in one `pipeline`, with closures put in place by `inline`. They box just where the library does,
//! and `unbox` then removes the boxes that nothing can tell apart from their values.
//!
//! Before that, `hoist` shares the constant collections that `literals` recognises, where their `exposure` allows it.
//! After lowering, `specialize` takes the boxes out of the calls of closures that have one `shape`.

mod accumulate;
mod arrange;
mod boxes;
mod collect;
mod exposure;
mod hoist;
mod inline;
mod library;
mod literals;
mod pipeline;
mod range;
mod room;
mod shape;
mod source;
mod specialize;
mod stage;
mod sums;
mod terminal;
mod unbox;

use xbase_typed::build::{At, Variable, rewrite};
use xbase_typed::{Expr, ExprKind, LabelId, Local, Method, Type};

pub(crate) use self::hoist::hoist_literals;
use self::library::{Source, Terminal};
use self::room::has_room;
pub(crate) use self::specialize::specialize_closures;

pub(crate) fn optimize(method: &mut Method) {
    let may_inline = has_room(&method.body);
    let labels = highest_label(&method.body);
    let mut fuser = Fuser { locals: &mut method.locals, labels, may_inline, has_fused: false };
    fuser.visit(&mut method.body);
    if fuser.has_fused {
        unbox::unbox(method);
    }
}

fn highest_label(expr: &Expr) -> u32 {
    let mut highest = if let ExprKind::Labeled(LabelId(label), _) = expr.kind { label } else { 0 };
    expr.for_each_child(|child| highest = highest.max(highest_label(child)));
    highest
}

struct Fuser<'a> {
    locals: &'a mut Vec<Local>,
    /// The highest label in use.
    labels: u32,
    /// Whether the current method or closure has room for all the closures inside it.
    may_inline: bool,
    has_fused: bool,
}

impl Fuser<'_> {
    /// From the root down, so that the longest chain is found first.
    fn visit(&mut self, expr: &mut Expr) {
        if let Some(terminal) = self.fusable(expr) {
            rewrite(expr, |expr| self.fuse(terminal, expr));
            self.has_fused = true;
        }
        match &mut expr.kind {
            ExprKind::Closure(closure) if !self.may_inline => {
                self.may_inline = has_room(&closure.body);
                self.visit(&mut closure.body);
                self.may_inline = false;
            }
            _ => expr.for_each_child_mut(|child| self.visit(child)),
        }
    }

    fn fusable(&self, expr: &Expr) -> Option<Terminal> {
        match &expr.kind {
            ExprKind::ForEach { source, .. } => match Source::of(source) {
                Source::Range => Some(Terminal::For),
                Source::Stage(_) if self.may_inline => Some(Terminal::For),
                _ => None,
            },
            _ if self.may_inline => Terminal::of(expr),
            _ => None,
        }
    }

    fn label(&mut self) -> LabelId {
        self.labels += 1;
        LabelId(self.labels)
    }

    fn temporary(&mut self, ty: Type) -> Variable {
        Variable::temporary(self.locals, ty)
    }

    /// Adds the declaration of a variable that starts with the value.
    fn hold(&mut self, at: At, value: Expr, statements: &mut Vec<Expr>) -> Variable {
        let variable = self.temporary(value.ty);
        statements.push(at.declare(variable.id, value));
        variable
    }
}
