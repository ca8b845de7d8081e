//! The script, blocks and their variables.

use super::scope::{Kind, Variable};
use super::{Code, Generator, Goal, Level, Type};

impl Generator<'_> {
    pub(super) fn script(&mut self) -> String {
        let goal = Goal::Exact(self.any_type());
        self.scope.returns = Some(goal);
        let size = std::mem::replace(&mut self.size, 1);
        let mut lines = self.several(5, Self::declaration);
        self.size = size;
        let objects = self.maybe(50, |this| this.sheltered(|this| this.objects(()).expect("the script is large")));
        // Few statements, since depth finds more faults than length does.
        let percents = if objects.is_some() { [20, 0] } else { [100, 15] };
        lines.extend(objects);
        for percent in percents {
            lines.extend(self.maybe(percent, |this| this.sheltered(|this| this.sized(Goal::Statement, this.size))));
        }
        self.size /= 2;
        // Few programs are bulky, so each gets a loop to split.
        lines.extend(self.maybe(if self.is_bulky { 100 } else { 0 }, |this| {
            this.sheltered(|this| this.for_loop(()).expect("a loop fits anywhere"))
        }));
        let mut variables = self.scope.variables.clone();
        variables.retain(Variable::is_assignable);
        lines.extend(self.maybe(100, |this| this.log_variables(100, &variables)).unwrap_or_default());
        self.maybe(5, Self::test_block);
        let result = self.expression(goal);
        self.emit(format!("return {};", result.java));
        lines.push(result.xbase);
        lines.join(";\n")
    }

    /// Mostly inside a `try`, so that one exception does not keep the rest of the script from running.
    fn sheltered(&mut self, build: impl FnOnce(&mut Self) -> Code) -> String {
        let is_sheltered = self.maybe(75, |this| this.emit("try {")).is_some();
        let statement = build(self);
        if !is_sheltered {
            return statement.xbase;
        }
        self.emit("} catch (Exception thrown) {\nnote(thrown);\n}");
        format!("try {} catch (Exception thrown) log(thrown)", statement.braced())
    }

    pub(super) fn block(&mut self, goal: Goal) -> Option<Code> {
        Some(self.scoped(|this| {
            let mut statements = this.statements(4);
            statements.extend(this.ballast());
            Code::block(statements, this.expression(goal))
        }))
    }

    pub(super) fn statements(&mut self, most: u32) -> Vec<String> {
        self.several(most, |this| if this.chance(40) { this.declaration() } else { this.statement().xbase })
    }

    fn declaration(&mut self) -> String {
        let (ty, (word, kind)) = (self.any_type(), self.pick(&[("val", Kind::Val), ("var", Kind::Var)]));
        if kind == Kind::Var && !ty.is_reference() && self.chance(10) {
            return format!("var {}", self.bind(ty, kind, &ty.zero()).xbase_declaration());
        }
        // A `var` of an inferred `ArrayList` would not take every `List`.
        let is_inferred = self.chance(50) && (kind == Kind::Val || ty.is_scalar());
        let value = if is_inferred { self.exact(ty) } else { self.fitting(ty) };
        let variable = self.bind(ty, kind, &value.java);
        let declared = if is_inferred { variable.xbase } else { variable.xbase_declaration() };
        format!("{word} {declared} = {}", value.xbase)
    }

    pub(super) fn logged(&mut self, ty: Type) -> Option<Code> {
        Some(self.opaque(ty))
    }

    pub(super) fn log(&mut self, value: &Code) -> Code {
        Code { java: value.java.clone(), ..self.log_statement(value) }
    }

    pub(super) fn log_statement(&mut self, value: &Code) -> Code {
        self.effect(Level::Primary, format!("log({})", value.xbase), format!("note({})", value.java))
    }

    pub(super) fn log_variables(&mut self, percent: u32, variables: &[Variable]) -> Vec<String> {
        let log = |variable: &Variable| {
            self.maybe(percent, |this| {
                let value = this.read(variable);
                this.log_statement(&value).xbase
            })
        };
        variables.iter().filter_map(log).collect()
    }

    pub(super) fn observation(&mut self, (): ()) -> Option<Code> {
        let value = self.discarded(())?;
        Some(self.log_statement(&value))
    }

    pub(super) fn discarded(&mut self, (): ()) -> Option<Code> {
        let ty = self.handy_type();
        Some(self.sized(Goal::Exact(ty), self.size - 1))
    }
}
