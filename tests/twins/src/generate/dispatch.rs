//! `def dispatch`. Its twin follows the definition: of the cases that match, one must be narrower than all others.

use super::code::{commas, lists};
use super::scope::Variable;
use super::types::INTEGER;
use super::{Code, Generator, Goal, Level, Type};

pub(super) const CLASSES: &[Type] = &[INTEGER, Type::Number, Type::String, Type::Cell, Type::Object];

impl Generator<'_> {
    pub(super) fn dispatch(&mut self, ty: Type) -> Option<Code> {
        let (name, arity) = (self.name("f"), self.random.usize(1..3));
        let mut cases = self.several(4, |this| (0..arity).map(|_| this.pick(CLASSES)).collect::<Vec<_>>());
        cases.push(vec![Type::Object; arity]);
        self.random.shuffle(&mut cases);
        let cases: Vec<&[Type]> = (0..cases.len())
            .filter(|&index| !cases[..index].contains(&cases[index]))
            .map(|index| &cases[index][..])
            .collect();
        self.size /= 2;
        for (number, classes) in cases.iter().enumerate() {
            self.member(|this| {
                let parameters = this.parameters(classes);
                let [xbase, java] = [Variable::xbase_declaration, Variable::java_declaration]
                    .map(|text| commas(parameters.iter().map(text)));
                this.emit(format!("static {} {name}Case{number}({java}) {{", ty.java()));
                format!("def dispatch {} {name}({xbase}) {}", ty.xbase(), this.body(Goal::Fitting(ty), &parameters))
            });
        }
        let arguments: Vec<Code> = (0..arity).map(|_| self.dispatched_argument()).collect();
        let matches = |classes: &[Type]| {
            let tests =
                arguments.iter().zip(classes).map(|(it, class)| format!("{} instanceof {}", it.java, class.java()));
            format!("({})", tests.collect::<Vec<_>>().join(" && "))
        };
        let result = self.result(Goal::Exact(ty));
        for (number, classes) in cases.iter().enumerate() {
            let rivals = cases.iter().filter(|other| !is_narrower(classes, other));
            let exclusions: String = rivals.map(|rival| format!(" && !{}", matches(rival))).collect();
            let casts =
                commas(arguments.iter().zip(*classes).map(|(it, class)| format!("({}) {}", class.java(), it.java)));
            self.emit(format!("if ({}{exclusions}) {result} = {name}Case{number}({casts}); else", matches(classes)));
        }
        self.emit("throw new IllegalArgumentException();");
        Some(Code::new(Level::Primary, format!("{name}({})", lists(&arguments).0), result))
    }

    /// An `Object` that is not `null`, and often of a class that has a case.
    pub(super) fn dispatched_argument(&mut self) -> Code {
        let class = self.pick(CLASSES);
        let (value, other) = (self.exact(class), self.string_literal());
        let xbase = format!("({} as Object) ?: {}", value.receiver(), other.xbase);
        self.value(Type::Object, Level::Other, xbase, format!("{0} != null ? {0} : {1}", value.java, other.java))
    }
}

pub(super) fn is_narrower(one: &[Type], other: &[Type]) -> bool {
    one.iter()
        .zip(other)
        .all(|(&one, &other)| one == other || other == Type::Object || (one, other) == (INTEGER, Type::Number))
}
