//! `switch`. Its twin tries the cases one by one, whatever table the compiler may build.

use super::code::braces;
use super::literals::{COLORS, alike};
use super::scope::{Kind, Variable};
use super::types::{BOOLEAN, CHAR, INT, INTEGER, LONG};
use super::{Code, Generator, Goal, Level, Type};

/// A switch that is being generated.
struct Cases {
    /// What each case must give.
    goal: Goal,
    has_default: bool,
    result: String,
    label: String,
    lines: Vec<String>,
}

impl Generator<'_> {
    pub(super) fn switch(&mut self, goal: Goal) -> Option<Code> {
        let ty = self.pick(&[INT, INT, INT, INTEGER, LONG, CHAR, Type::String, Type::String, Type::Color, BOOLEAN]);
        // Without a subject, the cases are conditions.
        let subject = (ty != BOOLEAN).then(|| self.exact(ty));
        let mut cases = self.open_cases(goal);
        let are_constant = self.chance(65);
        self.each_case(&mut cases, |this, cases| {
            let matches = this.hold(BOOLEAN, "false");
            let labels: Vec<_> = (0..this.pick(&[1, 1, 1, 2, 3]))
                .map(|_| this.label(subject.as_ref(), ty, are_constant, &matches))
                .collect();
            this.case(cases, &labels.join(", "), &matches);
        });
        Some(self.close_cases(cases, &subject.map_or(String::new(), |subject| format!("({}) ", subject.xbase))))
    }

    fn label(&mut self, subject: Option<&Code>, ty: Type, is_constant: bool, matches: &str) -> String {
        let subject = subject.filter(|_| is_constant || self.chance(80));
        let (open, close) = if is_constant && subject.is_some() {
            (String::new(), "")
        } else {
            (format!("if (!{matches}) {{\n"), "\n}")
        };
        self.java += &open;
        let label = match (subject, ty) {
            (None, _) => self.exact(BOOLEAN),
            (_, Type::Color) if is_constant => {
                let name = self.pick(COLORS);
                Code::new(Level::Primary, name, format!("Color.{name}"))
            }
            (_, Type::String) if is_constant => self.string_literal(),
            (_, CHAR) if is_constant => alike(self.pick(&["'a'", "'p'", "'\\u0001'", "'\\u0005'", "'\\t'"])),
            (_, Type::Plain(primitive) | Type::Boxed(primitive)) if is_constant => self.primitive_literal(primitive),
            _ => self.exact(ty),
        };
        let test =
            subject.map_or(label.java.clone(), |subject| format!("Objects.equals({}, {})", subject.java, label.java));
        self.emit(format!("{matches} |= {test};{close}"));
        format!("case {}", label.at(Level::Or))
    }

    pub(super) fn type_switch(&mut self, goal: Goal) -> Option<Code> {
        Some(self.scoped(|this| {
            let is_local = this.chance(50);
            let local = this.local(|variable| is_local && variable.ty == Type::Object && variable.kind == Kind::Val);
            let (head, variable) =
                local.map(|variable| (format!("{} ", variable.xbase), variable)).unwrap_or_else(|| {
                    let subject = this.exact(Type::Object);
                    let variable = this.bind(Type::Object, Kind::Val, &subject.java);
                    (format!("{} : {} ", variable.xbase, subject.receiver()), variable)
                });
            let mut cases = this.open_cases(goal);
            this.each_case(&mut cases, |this, cases| {
                this.scoped(|this| {
                    if this.chance(20) {
                        return this.union_case(cases, &variable);
                    }
                    let class = this.tested_type();
                    let matches = this.hold(BOOLEAN, format!("{} instanceof {}", variable.java, class.java()));
                    this.narrow(&variable, class);
                    let condition = this.maybe(30, |this| {
                        this.emit(format!("if ({matches}) {{"));
                        let condition = this.exact(BOOLEAN);
                        this.emit(format!("{matches} = {};\n}}", condition.java));
                        format!(" case {}", condition.at(Level::Or))
                    });
                    let word = this.pick(&["", "", "instanceof "]);
                    let guard = format!("{word}{}{}", class.xbase(), condition.unwrap_or_default());
                    this.case(cases, &guard, &matches);
                });
            });
            this.close_cases(cases, &head)
        }))
    }

    /// `A | B : …`. The body does without the variable, whose type is now one that no other form can name.
    fn union_case(&mut self, cases: &mut Cases, variable: &Variable) {
        let classes = [self.tested_type(), self.tested_type()];
        let tests = classes.map(|class| format!("{} instanceof {}", variable.java, class.java()));
        let matches = self.hold(BOOLEAN, tests.join(" || "));
        self.scope.variables.retain(|other| other.xbase != variable.xbase);
        self.case(cases, &classes.map(|class| class.xbase()).join(" | "), &matches);
    }

    fn open_cases(&mut self, goal: Goal) -> Cases {
        let (partial, result, label) = (self.goal_beside_missing_branch(goal), self.result(goal), self.name("cases"));
        self.emit(format!("{label}: {{"));
        Cases { goal: partial.unwrap_or(goal), has_default: partial.is_none(), result, label, lines: Vec::new() }
    }

    fn each_case(&mut self, cases: &mut Cases, build: impl Fn(&mut Self, &mut Cases)) {
        // Many cases share the size that few would have.
        self.size = self.size * 2 / 3;
        build(self, cases);
        self.several(4, |this| build(this, cases));
    }

    fn case(&mut self, cases: &mut Cases, head: &str, matches: &str) {
        self.emit(format!("if ({matches}) {{"));
        let body = self.branch(cases.goal, &cases.result, !cases.lines.is_empty());
        self.emit(format!("break {};\n}}", cases.label));
        cases.lines.push(format!("{head} : {}", body.closed()));
    }

    fn close_cases(&mut self, mut cases: Cases, head: &str) -> Code {
        if cases.has_default {
            cases.lines.push(format!("default : {}", self.branch(cases.goal, &cases.result, true).xbase));
        }
        self.emit("}");
        Code::new(Level::Open, format!("switch {head}{}", braces(&cases.lines.join("\n"))), cases.result)
    }
}
