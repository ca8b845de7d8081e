//! `break` and `continue`. Their twins name labels, since a twin has loops and labeled blocks of its own.

use super::types::{DOUBLE, INT, LONG};
use super::{Code, Generator, Goal, Level};

/// The labels of the twin's statements that each of them ends.
#[derive(Clone)]
pub(super) struct Labels {
    whole: String,
    round: String,
}

impl Generator<'_> {
    /// Opens the twin's loop with this head. There are no jumps until [`Self::open_round`].
    pub(super) fn open_loop(&mut self, head: &str) -> Labels {
        let labels = Labels { whole: self.name("loop"), round: self.name("round") };
        self.emit(format!("{}: {head} {{", labels.whole));
        (self.scope.innermost_loop, self.scope.repeats) = (None, true);
        labels
    }

    /// Opens the block of the twin that `continue` ends.
    pub(super) fn open_round(&mut self, labels: &Labels) {
        self.emit(format!("{}: {{", labels.round));
        self.scope.innermost_loop = Some(labels.clone());
    }

    pub(super) fn loop_body(&mut self, labels: &Labels) -> Code {
        self.scoped(|this| {
            this.open_round(labels);
            let mut statements: Vec<_> = this.jumps_in_ballast().into_iter().collect();
            statements.extend(this.maybe(20, |this| this.guarded(Self::jump).xbase));
            statements.extend(this.maybe(25, |this| this.jump_under_operand().xbase));
            for guard in [Self::attempt, Self::attempt, Self::synchronized, Self::early_exit] {
                statements.extend(this.maybe(15, |this| guard(this, Goal::Statement)).flatten().map(|it| it.xbase));
            }
            let mut body = this.statement();
            // It shows whether a jump has cut the round short.
            if let Some(end) = this.maybe(40, Self::marker) {
                statements.push(std::mem::replace(&mut body, end).xbase);
            }
            this.emit("}");
            if statements.is_empty() { body } else { Code::block(statements, body) }
        })
    }

    /// Only where there is an innermost loop.
    pub(super) fn loop_jump(&mut self) -> Code {
        if self.chance(50) { self.loop_break() } else { self.loop_continue() }
    }

    fn loop_break(&mut self) -> Code {
        let java = format!("if (true) break {}", self.labels().whole);
        self.effect(Level::Primary, "break".to_owned(), java)
    }

    fn loop_continue(&mut self) -> Code {
        let java = format!("if (true) break {}", self.labels().round);
        self.effect(Level::Primary, "continue".to_owned(), java)
    }

    fn labels(&self) -> &Labels {
        self.scope.innermost_loop.as_ref().expect("a jump is in a loop")
    }

    /// `log(a + (if (c) break else b))`
    fn jump_under_operand(&mut self) -> Code {
        let ty = self.pick(&[INT, LONG, DOUBLE]);
        let (left, jump, right) = (self.exact(ty), self.guarded(Self::loop_jump), self.exact(ty));
        let xbase = format!("{} + ({} else {})", left.at(Level::Sum), jump.xbase, right.xbase);
        let sum = self.value(ty, Level::Sum, xbase, format!("{} + {}", left.java, right.java));
        self.log_statement(&sum)
    }

    /// Both jumps, from inside a call so large that the method is split there.
    fn jumps_in_ballast(&mut self) -> Option<String> {
        self.maybe(if self.is_bulky { 70 } else { 0 }, |this| {
            let halves = [Self::loop_continue, Self::loop_break]
                .map(|jump| format!("{}({} else 7)", "7,".repeat(2500), this.guarded(jump).xbase));
            format!("ignore({})", halves.join(","))
        })
    }
}
