//! Branches, exceptions and jumps.
//!
//! Every statement of a twin can complete normally as javac sees it, so none is ever unreachable.

use super::scope::Kind;
use super::types::{BOOLEAN, INT};
use super::{Code, Generator, Goal, Level, Type};

/// Subclasses come first.
const CAUGHT: &[&str] = &[
    "Checked",
    "Unchecked",
    "ArithmeticException | ClassCastException",
    "NullPointerException",
    "RuntimeException",
    "Throwable",
];

impl Generator<'_> {
    pub(super) fn conditional(&mut self, goal: Goal) -> Option<Code> {
        if let Some(arm) = self.goal_beside_missing_branch(goal) {
            return Some(self.one_armed(goal, arm));
        }
        let (condition, result) = (self.fitting(BOOLEAN), self.result(goal));
        let [first, second] = self.either(&condition, &result, [goal; 2]);
        let xbase = if goal != Goal::Statement && self.chance(25) {
            format!("{} ? {} : {}", condition.at(Level::Or), first.at(Level::Or), second.at(Level::Or))
        } else {
            format!("if ({}) {} else {}", condition.xbase, first.closed(), second.xbase)
        };
        Some(Code::new(Level::Open, xbase, result))
    }

    pub(super) fn either(&mut self, condition: &Code, result: &str, goals: [Goal; 2]) -> [Code; 2] {
        let jumper = (goals[0] == goals[1]).then(|| self.random.bool());
        self.emit(format!("if ({}) {{", condition.java));
        let first = self.branch(goals[0], result, jumper == Some(true));
        self.emit("} else {");
        let second = self.branch(goals[1], result, jumper == Some(false));
        self.emit("}");
        [first, second]
    }

    pub(super) fn one_armed(&mut self, goal: Goal, arm: Goal) -> Code {
        let (condition, result) = (self.fitting(BOOLEAN), self.result(goal));
        self.emit(format!("if ({}) {{", condition.java));
        let body = self.branch(arm, &result, false);
        self.emit("}");
        Code::new(Level::Open, format!("if ({}) {}", condition.xbase, body.xbase), result)
    }

    /// Sometimes decides to leave a branch out, and then tells what the others must give.
    pub(super) fn goal_beside_missing_branch(&mut self, goal: Goal) -> Option<Goal> {
        match goal {
            Goal::Statement => self.chance(50).then_some(goal),
            Goal::Exact(Type::Plain(_)) => None,
            Goal::Exact(ty @ Type::Boxed(_)) => self.chance(25).then_some(Goal::Exact(ty.unboxed())),
            Goal::Exact(ty) | Goal::Fitting(ty) => self.chance(if ty.is_scalar() { 20 } else { 4 }).then_some(goal),
        }
    }

    /// Declares the twin's variable for the value of the branches. It starts as the value of a missing one.
    pub(super) fn result(&mut self, goal: Goal) -> String {
        goal.ty().map_or(String::new(), |ty| self.hold(ty, ty.zero()))
    }

    /// At least one branch of an expression must not jump, or it would have no type.
    pub(super) fn branch(&mut self, goal: Goal, result: &str, may_jump: bool) -> Code {
        let percent = if self.scope.innermost_loop.is_some() { 35 } else { 15 };
        if let Some(jump) = self.maybe(if may_jump { percent } else { 0 }, Self::jump) {
            return jump;
        }
        let code = self.expression(goal);
        if goal != Goal::Statement {
            self.emit(format!("{result} = {};", code.java));
        }
        code
    }

    pub(super) fn narrowing(&mut self, goal: Goal) -> Option<Code> {
        let variable = self.local(|variable| variable.ty == Type::Object && variable.kind != Kind::Tested)?;
        let (class, result) = (self.tested_type(), self.result(goal));
        let mut test = format!("{} instanceof {}", variable.xbase, class.xbase());
        let holds = self.hold(BOOLEAN, format!("{} instanceof {}", variable.java, class.java()));
        let first = self.scoped(|this| {
            this.narrow(&variable, class);
            this.emit(format!("if ({holds}) {{"));
            if let Some(also) = this.maybe(30, |this| this.exact(BOOLEAN)) {
                this.emit(format!("{holds} = {};\n}}\nif ({holds}) {{", also.java));
                test = format!("{test} && {}", also.above(Level::And));
            }
            this.branch(goal, &result, false)
        });
        self.emit("} else {");
        let second = self.branch(goal, &result, true);
        self.emit("}");
        Some(Code::new(Level::Open, format!("if ({test}) {} else {}", first.closed(), second.xbase), result))
    }

    pub(super) fn tested_type(&mut self) -> Type {
        Some(self.object_type()).filter(|class| *class != Type::Object).unwrap_or(Type::Number)
    }

    pub(super) fn elvis(&mut self, ty: Type) -> Option<Code> {
        ty.is_reference().then(|| self.alternative(ty, ty))
    }

    pub(super) fn alternative(&mut self, left: Type, right: Type) -> Code {
        let first = self.exact(left);
        let result = self.hold(left, &first.java);
        self.emit(format!("if ({result} == null) {{"));
        let second = self.branch(Goal::Exact(right), &result, true);
        self.emit("}");
        Code::new(Level::Other, first.infix(Level::Other, "?:", &second), result)
    }

    pub(super) fn attempt(&mut self, goal: Goal) -> Option<Code> {
        let result = self.result(goal);
        self.emit("try {");
        // javac refuses to catch a checked exception that it has not seen thrown.
        let catches_checked = self.maybe(25, |this| this.emit("if (false) throw new Checked(0);")).is_some();
        // Java opens resources in a head that holds no statements, so each gets a `try` of its own.
        let most_resources = if self.chance(25) { 3 } else { 0 };
        let resources = self.several(most_resources, |this| {
            let (id, name) = (this.fitting(INT), this.name("r"));
            this.emit(format!("try (Resource {name} = new Resource({})) {{", id.java));
            format!("val {name} = new Resource({})", id.xbase)
        });
        let head = if resources.is_empty() { String::new() } else { format!("({}) ", resources.join("; ")) };
        let exit = if self.scope.innermost_loop.is_some() { Self::jump } else { Self::throw };
        let failure = self.maybe(40, |this| this.guarded(exit).xbase);
        let body = self.branch(goal, &result, false);
        let body = if failure.is_some() { Code::block(failure.into_iter().collect(), body) } else { body };
        resources.iter().for_each(|_| self.emit("}"));

        let mut xbase = format!("try {head}{}", body.braced());
        let mut handlers = if catches_checked { self.handler(CAUGHT[0], goal, &result) } else { String::new() };
        handlers.extend(CAUGHT[1..].iter().filter_map(|class| self.maybe(20, |it| it.handler(class, goal, &result))));
        self.emit("} finally {");
        let is_bare = handlers.is_empty() && resources.is_empty();
        xbase += &handlers;
        match self.maybe(40, Self::statement) {
            Some(cleanup) => xbase += &format!(" finally {}", cleanup.braced()),
            None if is_bare => xbase += " finally {}",
            None => {}
        }
        self.emit("}");
        Some(Code::new(Level::Open, xbase, result))
    }

    fn handler(&mut self, class: &str, goal: Goal, result: &str) -> String {
        let name = self.name("e");
        self.emit(format!("}} catch ({class} {name}) {{\nnote({name});"));
        let body = Code::block(vec![format!("log({name})")], self.branch(goal, result, true));
        format!(" catch ({class} {name}) {}", body.xbase)
    }

    pub(super) fn synchronized(&mut self, goal: Goal) -> Option<Code> {
        let (lock, result) = (self.exact(Type::Cell), self.result(goal));
        self.emit(format!("synchronized ({}) {{", lock.java));
        let percent = if self.scope.innermost_loop.is_some() { 60 } else { 0 };
        let exit = self.maybe(percent, |this| this.guarded(Self::jump).xbase);
        let body = self.branch(goal, &result, false);
        let body = if let Some(exit) = exit { Code::block(vec![exit], body) } else { body };
        self.emit("}");
        Some(Code::new(Level::Open, format!("synchronized ({}) {}", lock.xbase, body.xbase), result))
    }

    pub(super) fn guarded_jump(&mut self, (): ()) -> Option<Code> {
        Some(self.guarded(Self::jump))
    }

    pub(super) fn guarded(&mut self, jump: fn(&mut Self) -> Code) -> Code {
        let seldom = format!("every({})", self.random.u32(2..6));
        let condition = self.maybe(30, |this| this.fitting(BOOLEAN)).unwrap_or_else(|| super::literals::alike(seldom));
        self.emit(format!("if ({}) {{", condition.java));
        let jump = jump(self);
        self.emit("}");
        Code::new(Level::Open, format!("if ({}) {}", condition.xbase, jump.xbase), "")
    }

    pub(super) fn jump(&mut self) -> Code {
        if self.scope.innermost_loop.is_some() && self.chance(75) {
            return self.loop_jump();
        }
        let is_return = self.chance(65);
        match self.scope.returns.filter(|_| is_return) {
            None => self.throw(),
            Some(Goal::Statement) => self.effect(Level::Open, "return".to_owned(), "if (true) return"),
            Some(goal) => {
                let value = self.expression(goal);
                self.effect(Level::Open, format!("return {}", value.xbase), format!("if (true) return {}", value.java))
            }
        }
    }

    pub(super) fn throw(&mut self) -> Code {
        let (class, id) = (self.pick(&CAUGHT[..2]), self.fitting(INT));
        self.effect(Level::Open, format!("throw new {class}({})", id.xbase), format!("raise(new {class}({}))", id.java))
    }
}
