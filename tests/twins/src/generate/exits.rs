//! Narrowing by a failed test: after an early exit, in an `else`, right of `||`, and after `assert` and `requires`.
//!
//! The variable stays an `Object` wherever that is valid, so the scope knows it as one, and only the uses here need more.

use super::definitions::BROKEN;
use super::scope::{Kind, Variable};
use super::types::Primitive::{Boolean, Char};
use super::types::{BOOLEAN, INT, INTEGER};
use super::{Code, Generator, Goal, Level, Type};

/// `variable instanceof class`
struct Test {
    variable: Variable,
    class: Type,
}

impl Test {
    fn xbase(&self) -> String {
        format!("{} instanceof {}", self.variable.xbase, self.class.xbase())
    }

    fn java_failure(&self) -> String {
        format!("!({} instanceof {})", self.variable.java, self.class.java())
    }

    fn java_value(&self) -> String {
        format!("(({}) {})", self.class.java(), self.variable.java)
    }
}

impl Generator<'_> {
    /// `{ val Object v = …; if (!(v instanceof T)) return; … }`
    pub(super) fn early_exit(&mut self, goal: Goal) -> Option<Code> {
        Some(self.scoped(|this| {
            let (class, kind) = (this.tested_type(), this.pick(&[Kind::Val, Kind::Reserved]));
            let value = this.candidate(class);
            let test = Test { variable: this.bind(Type::Object, kind, &value.java), class };
            let word = if kind == Kind::Val { "val" } else { "var" };
            let mut statements = vec![format!("{word} {} = {}", test.variable.xbase_declaration(), value.xbase)];
            if this.chance(15) {
                return Code::block(statements, this.else_of_negation(&test, goal));
            }
            statements.push(this.exit_unless(&test));
            statements.extend(this.narrowed_uses(&test));
            Code::block(statements, this.expression(goal))
        }))
    }

    /// A call of a new `def f(Object v) requires v instanceof T { … }`
    pub(super) fn narrowing_contract(&mut self, ty: Type) -> Option<Code> {
        let (name, class) = (self.name("f"), Some(self.tested_type()).filter(|class| class.prints_quietly())?);
        self.member(|this| {
            let test = Test { variable: this.parameters(&[Type::Object]).remove(0), class };
            this.emit(format!("static {} {name}({}) {{", ty.java(), test.variable.java_declaration()));
            this.emit(format!("if ({}) {BROKEN}", test.java_failure()));
            this.scope.returns = Some(Goal::Fitting(ty));
            let body = Code::block(this.narrowed_uses(&test), this.returned(Goal::Fitting(ty)));
            this.emit("}");
            let parameter = test.variable.xbase_declaration();
            format!("def {} {name}({parameter}) requires {} {}", ty.xbase(), test.xbase(), body.xbase)
        });
        let argument = self.candidate(class);
        Some(self.value(
            ty,
            Level::Primary,
            format!("{name}({})", argument.xbase),
            format!("{name}({})", argument.java),
        ))
    }

    /// Mostly an instance of the class. Any other value prints without an effect.
    fn candidate(&mut self, class: Type) -> Code {
        let ty = if self.chance(80) { class } else { self.pick(&[Type::String, INTEGER, Type::Color]) };
        self.exact(ty)
    }

    fn exit_unless(&mut self, test: &Test) -> String {
        let (holds, fails) = (test.xbase(), self.hold(BOOLEAN, test.java_failure()));
        let head = match self.random.u32(..10) {
            0..2 if test.class.prints_quietly() => {
                self.emit(format!("if ({fails}) throw new AssertionError();"));
                return format!("assert {holds}");
            }
            0..4 => {
                self.emit(format!("if (!{fails}) {{"));
                let number = self.narrowed_number(test);
                self.emit(format!("{fails} = {} < 1;\n}}", number.java));
                format!("if (!({holds}) || {} < 1)", number.xbase)
            }
            4 => format!("if ({holds}) {{}} else"),
            5 => format!("if (not {holds})"),
            _ => format!("if (!({holds}))"),
        };
        self.emit(format!("if ({fails}) {{"));
        let exit = self.jump();
        self.emit("}");
        format!("{head} {}", exit.xbase)
    }

    fn else_of_negation(&mut self, test: &Test, goal: Goal) -> Code {
        let result = self.result(goal);
        self.emit(format!("if ({}) {{", test.java_failure()));
        let first = self.branch(goal, &result, false);
        self.emit("} else {");
        let second = self.scoped(|this| Code::block(this.narrowed_uses(test), this.branch(goal, &result, false)));
        self.emit("}");
        Code::new(Level::Open, format!("if (!({})) {} else {}", test.xbase(), first.closed(), second.xbase), result)
    }

    /// Statements that would be errors for an `Object`.
    fn narrowed_uses(&mut self, test: &Test) -> Vec<String> {
        let number = self.narrowed_number(test);
        let mut statements = vec![self.log_statement(&number).xbase];
        statements.extend(self.maybe(60, |this| {
            let ty = this.pick(&[test.class, test.class.unboxed()]);
            let alias = this.bind(ty, Kind::Val, &test.java_value());
            format!("val {} = {}", alias.xbase_declaration(), test.variable.xbase)
        }));
        statements
    }

    /// An `int` from the variable as a receiver, an argument or an operand.
    fn narrowed_number(&mut self, test: &Test) -> Code {
        let (xbase, java) = match test.class {
            Type::String => ("_.length", "_.length()"),
            Type::Cell => ("_.id", "_.id"),
            Type::Color => ("_.ordinal", "_.ordinal()"),
            Type::Boxed(Boolean) => ("Boolean.compare(_, false)", "Boolean.compare(_, false)"),
            Type::Boxed(Char) => ("Character.hashCode(_)", "Character.hashCode(_)"),
            INTEGER => ("_ * 3", "_ * 3"),
            _ => ("_.intValue", "_.intValue()"),
        };
        self.value(INT, Level::Product, xbase.replace('_', &test.variable.xbase), java.replace('_', &test.java_value()))
    }
}
