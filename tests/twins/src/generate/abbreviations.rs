//! Additions beside the forms that they abbreviate. Where both can be written, chance picks one, and the twin is the same.

use super::code::{commas, lists};
use super::dispatch::{CLASSES, is_narrower};
use super::literals::alike;
use super::scope::{Kind, Variable};
use super::types::{BOOLEAN, CHAR, INT, INTEGER, LONG};
use super::{Code, Generator, Goal, Level, Type};

impl Generator<'_> {
    /// Indexing as `put` and `get`, on a map whose keys are boxed primitives.
    pub(super) fn primitive_keys(&mut self, (): ()) -> Option<Code> {
        let (key, name) = (self.pick(&[CHAR, LONG]), self.name("v"));
        let ty = format!("Map<{}, Integer>", key.boxed().java());
        self.emit(format!("{ty} {name} = new LinkedHashMap<>();"));
        let mut statements = vec![format!("val {ty} {name} = newLinkedHashMap")];
        statements.extend(self.several(4, |this| this.keyed_statement(&name, key)));
        let contents =
            self.value(Type::String, Level::Primary, format!("{name}.toString"), format!("{name}.toString()"));
        Some(Code::block(statements, self.log_statement(&contents)))
    }

    fn keyed_statement(&mut self, map: &str, ty: Type) -> String {
        let is_literal = self.chance(75);
        let key = match ty {
            CHAR if is_literal => alike(self.pick(&["'a'", "'b'"])),
            _ if is_literal => alike(self.pick(&["1L", "2L"])),
            _ => self.exact(ty),
        };
        let (index, read) = (format!("{map}[{}]", key.xbase), format!("{map}.get({})", key.java));
        match self.random.u32(..5) {
            0..2 => {
                let value = self.exact(INT);
                self.emit(format!("{map}.put({}, {});", key.java, value.java));
                if self.chance(70) {
                    format!("{index} = {}", value.xbase)
                } else {
                    format!("{map}.put({}, {})", key.xbase, value.xbase)
                }
            }
            2 => {
                let (old, step) = (self.hold(INT, read), self.exact(INT));
                self.emit(format!("{map}.put({}, {old} + {});", key.java, step.java));
                format!("{index} += {}", step.xbase)
            }
            _ => {
                // `get` takes an `Object`, so it does not make a `char` of a literal.
                let call = format!("{map}.get({} as {})", key.receiver(), ty.xbase());
                let xbase = if self.chance(70) { index } else { call };
                let found = self.value(INTEGER, Level::Primary, xbase, read);
                self.log_statement(&found).xbase
            }
        }
    }

    /// A number to compare. Where it has no value it is zero, in a chain and an `assert` as beside `&&`.
    pub(super) fn compared_number(&mut self) -> Code {
        let ty = self.pick(&[INT, LONG]);
        let null_safe = self.maybe(25, |this| this.null_safe_call(ty, ty));
        null_safe.flatten().unwrap_or_else(|| self.any_number())
    }

    /// `assert` of a chain or of a conjunction, or the `if` that means the same.
    pub(super) fn compound_assertion(&mut self, (): ()) -> Option<Code> {
        let condition = if self.chance(50) { self.comparison_chain() } else { self.conjunction_of_comparisons() };
        let xbase = if self.chance(75) {
            // Before a bracket or a sign, `assert` may be a name.
            let is_plain = condition.xbase.starts_with(char::is_alphanumeric);
            if is_plain { format!("assert {}", condition.xbase) } else { format!("assert({})", condition.xbase) }
        } else {
            format!("if (!({})) throw new AssertionError", condition.xbase)
        };
        Some(self.effect(Level::Open, xbase, format!("if (!{}) throw new AssertionError()", condition.java)))
    }

    fn conjunction_of_comparisons(&mut self) -> Code {
        let result = self.hold(BOOLEAN, "false");
        let comparisons = [(); 2].map(|()| {
            let (left, right) = (self.opaque(INT), self.compared_number());
            self.emit(format!("if ({} >= {}) {{", left.java, right.java));
            format!("{} >= {}", left.xbase, right.above(Level::Relation))
        });
        self.emit(format!("{result} = true;\n}}\n}}"));
        Code::new(Level::And, comparisons.join(" && "), result)
    }

    /// `dispatch` as an overload set: the two agree where each argument is of a final class. The twin has overloads.
    pub(super) fn static_dispatch(&mut self, ty: Type) -> Option<Code> {
        let (name, words) = (self.name("f"), self.pick(&["def dispatch", "def dispatch", "def"]));
        let classes: Vec<Type> = (0..self.random.usize(1..3)).map(|_| self.pick(&[INTEGER, Type::String])).collect();
        let wider = |this: &mut Self, &class: &Type| this.pick(&[class, Type::Object]);
        let mut cases = vec![classes.iter().map(|class| wider(self, class)).collect::<Vec<_>>()];
        for case in self.several(4, |this| classes.iter().map(|_| this.pick(CLASSES)).collect::<Vec<_>>()) {
            let leaves_one_best = !is_narrower(&classes, &case) || is_narrower(&cases[0], &case);
            if leaves_one_best && !cases.contains(&case) {
                cases.push(case);
            }
        }
        self.random.shuffle(&mut cases);
        self.size /= 2;
        for case in &cases {
            self.member(|this| {
                let parameters = this.parameters(case);
                let [xbase, java] = [Variable::xbase_declaration, Variable::java_declaration]
                    .map(|text| commas(parameters.iter().map(text)));
                this.emit(format!("static {} {name}({java}) {{", ty.java()));
                format!("{words} {} {name}({xbase}) {}", ty.xbase(), this.body(Goal::Fitting(ty), &parameters))
            });
        }
        let arguments: Vec<Code> = classes.iter().map(|&class| self.present_value(class)).collect();
        let xbase = if self.chance(30) {
            format!("{}.{name}({})", arguments[0].receiver(), lists(&arguments[1..]).0)
        } else {
            format!("{name}({})", lists(&arguments).0)
        };
        Some(self.value(ty, Level::Primary, xbase, format!("{name}({})", lists(&arguments).1)))
    }

    /// Generic cases give their callers the type that generic overloads would.
    pub(super) fn generic_dispatch(&mut self, ty: Type) -> Option<Code> {
        if ![INTEGER, Type::String].contains(&ty) {
            return None;
        }
        let (name, words) = (self.name("f"), self.pick(&["def dispatch", "def dispatch", "def"]));
        for class in ["List", "Set"] {
            self.member(|_| format!("{words} <T> T {name}({class}<T> all) {{ log('{class}'); all.head }}"));
        }
        let (element, (class, open, close)) =
            (self.present_value(ty), self.pick(&[("List", '[', ']'), ("Set", '{', '}')]));
        self.log_statement(&alike(format!("\"{class}\"")));
        Some(Code::new(Level::Primary, format!("{name}(#{open}{}{close})", element.xbase), element.java))
    }

    /// An `Integer` or a `String` that is not `null`.
    fn present_value(&mut self, ty: Type) -> Code {
        let (value, other) = (self.exact(ty), if ty == INTEGER { "1" } else { "\"ab\"" });
        let xbase = format!("({} ?: {other}) as {}", value.receiver(), ty.xbase());
        self.value(ty, Level::Open, xbase, format!("{0} != null ? {0} : {other}", value.java))
    }

    /// An enum's value reads a static field of its file, and a later field may read that value.
    pub(super) fn enum_of_a_field(&mut self, ty: Type) -> Option<Code> {
        if !ty.is_scalar() {
            return None;
        }
        let (name, later, start) = (self.name("Choice"), self.name("v"), self.files[self.file].xbase.len());
        let field = self.new_field(ty, Kind::Val)?;
        let declaration = format!("enum {name}<{}> {{ A -> {}, B -> {name}.A.value }};\n\n", ty.xbase(), field.xbase);
        let position = self.pick(&[start, self.files[self.file].xbase.len()]);
        self.files[self.file].xbase.insert_str(position, &declaration);
        let constant = format!("{name}.{}", self.pick(&['A', 'B']));
        let (initial, xbase) = match self.random.u32(..3) {
            0 => (None, format!("{constant}.value")),
            1 => (Some(constant), format!("{later}.value")),
            _ => (Some(format!("{constant}.value")), later.clone()),
        };
        if let Some(initial) = initial {
            self.member(|_| format!("static val {later} = {initial}"));
        }
        Some(Code::new(Level::Primary, xbase, field.java))
    }
}
