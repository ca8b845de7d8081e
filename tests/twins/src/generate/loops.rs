//! Loops. Each ends after a few rounds.

use super::chains::Shape;
use super::jumps::Labels;
use super::scope::Kind;
use super::types::{BOOLEAN, COMPONENTS, INT};
use super::{Code, Generator, Level, Type};

impl Generator<'_> {
    pub(super) fn counted_loop(&mut self, (): ()) -> Option<Code> {
        Some(self.scoped(|this| {
            let (counter, rounds) = (this.bind(INT, Kind::Reserved, "0").xbase, this.random.u32(..4));
            let labels = this.open_loop("while (true)");
            let xbase = match this.random.u32(..3) {
                0 => {
                    let (test, body) = (this.loop_test(&format!("{counter} < {rounds}")), this.loop_body(&labels));
                    this.emit(format!("{counter}++;"));
                    let step = this.maybe(30, |this| format!(", {}", this.statement().xbase)).unwrap_or_default();
                    format!("for (var {counter} = 0; {test}; {counter}++{step}) {}", body.xbase)
                }
                1 => {
                    let (test, body) = (this.loop_test(&format!("{counter}++ < {rounds}")), this.loop_body(&labels));
                    format!("var {counter} = 0;\nwhile ({test}) {}", body.xbase)
                }
                _ => {
                    let body = this.loop_body(&labels);
                    let test = this.loop_test(&format!("({counter} += 1) < {rounds}"));
                    format!("var {counter} = 0;\ndo {} while ({test})", body.braced())
                }
            };
            this.emit("}");
            Code::block(Vec::new(), Code::new(Level::Open, xbase, ""))
        }))
    }

    fn loop_test(&mut self, bound: &str) -> String {
        self.emit(format!("if (!({bound})) break;"));
        let Some(also) = self.maybe(35, |this| this.exact(BOOLEAN)) else { return bound.to_owned() };
        self.emit(format!("if (!{}) break;", also.java));
        format!("{bound} && {}", also.above(Level::And))
    }

    pub(super) fn for_loop(&mut self, (): ()) -> Option<Code> {
        Some(self.scoped(|this| {
            let (head, labels) = this.loop_head();
            let body = this.loop_body(&labels);
            this.emit("}");
            Code::new(Level::Open, format!("for ({head}) {}", body.xbase), "")
        }))
    }

    /// The test narrows a variable, until the body assigns it.
    pub(super) fn narrowing_loop(&mut self, (): ()) -> Option<Code> {
        Some(self.scoped(|this| {
            let class = this.tested_type();
            let start = this.exact(class);
            let variable = this.bind(Type::Object, Kind::Reserved, &start.java);
            this.emit(format!("while ({} instanceof {}) {{", variable.java, class.java()));
            this.narrow(&variable, class);
            // A `continue` would skip the assignment that ends it.
            this.scope.innermost_loop = None;
            let (name, body) = (&variable.xbase, this.statement());
            this.emit(format!("{} = null;\n}}", variable.java));
            let body = Code::block(vec![body.xbase], Code::new(Level::Open, format!("{name} = null"), ""));
            let xbase = format!("while ({name} instanceof {}) {}", class.xbase(), body.xbase);
            Code::block(vec![format!("var Object {name} = {}", start.xbase)], Code::new(Level::Open, xbase, ""))
        }))
    }

    pub(super) fn comprehension(&mut self, ty: Type) -> Option<Code> {
        let (class, implementation, open, close) = match ty {
            Type::List(_) => ("List", "ArrayList", '[', ']'),
            Type::Set(_) => ("Set", "LinkedHashSet", '{', '}'),
            Type::Map(_) => ("Map", "LinkedHashMap", '{', '}'),
            _ => return None,
        };
        let result = self.hold(ty, format!("new {implementation}<>()"));
        let xbase = self.scoped(|this| {
            let mut clauses = vec![this.for_clause()];
            clauses.extend(this.several(2, Self::clause));
            let (value, addition) = match ty {
                Type::List(element) | Type::Set(element) => (this.exact(*element), format!("{result}.add(")),
                Type::Map(value) => (this.pair(value), format!("MapExtensions.operator_add({result}, ")),
                _ => unreachable!("only collections have comprehensions"),
            };
            this.emit(format!("{addition}{});{}", value.java, "\n}\n}".repeat(clauses.len())));
            format!("#{open}{} {}{close}", value.at(Level::Or), clauses.join(" "))
        });
        Some(self.value(ty, Level::Primary, xbase, format!("Collections.unmodifiable{class}({result})")))
    }

    /// Opens two blocks of the twin.
    fn clause(&mut self) -> String {
        if self.chance(35) {
            return self.for_clause();
        }
        let condition = self.exact(BOOLEAN);
        self.emit(format!("if ({}) {{\n{{", condition.java));
        format!("if {}", condition.at(Level::Or))
    }

    fn for_clause(&mut self) -> String {
        let (head, labels) = self.loop_head();
        self.open_round(&labels);
        format!("for {head}")
    }

    /// Gives `variable : source`, and opens the twin's loop.
    fn loop_head(&mut self) -> (String, Labels) {
        if self.chance(15) {
            return self.map_head();
        }
        let (source, element) = if self.chance(20) {
            let element = self.element_type();
            (self.single_pass(element), *element)
        } else if self.chance(20) {
            let component = self.entry(COMPONENTS);
            (self.exact(Type::Array(component)), *component)
        } else {
            let element = self.element_type();
            let chain = self.chain(element);
            (chain.code, if chain.shape == Shape::Array { element.unboxed() } else { *element })
        };
        let is_typed = self.chance(30);
        let mut variable = self.new_variable(if is_typed { element.unboxed() } else { element }, Kind::Val);
        let hides = self.chance(10);
        if let Some(hidden) = self.local(|other| hides && other.xbase != "it") {
            variable.xbase = hidden.xbase;
        }
        let labels = self.open_loop(&format!("for ({} : {})", variable.java_declaration(), source.java));
        self.declare(&variable);
        let declared = if is_typed { variable.xbase_declaration() } else { variable.xbase };
        (format!("{declared} : {}", source.at(Level::Or)), labels)
    }
}
