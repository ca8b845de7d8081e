//! Records, enums, constrained types, `assert` and `test`.

use super::code::{commas, lists};
use super::definitions::BROKEN;
use super::scope::{Kind, Variable};
use super::types::BOOLEAN;
use super::{Code, Generator, Goal, Level, Type};

impl Generator<'_> {
    /// Makes a record, perhaps copies it with a change, and reads, prints or compares it.
    pub(super) fn record(&mut self, ty: Type) -> Option<Code> {
        let (name, types) = (self.name("Record"), [Some(ty).filter(|ty| ty.is_scalar())?, self.scalar_type()]);
        let (mut names, is_generic) = (Vec::new(), ty.is_reference() && self.chance(40));
        let may_check = !is_generic && types.iter().all(|ty| ty.prints_quietly());
        self.member(|this| {
            let components = this.parameters(&types);
            names = components.iter().map(|component| component.xbase.clone()).collect();
            let java_components = commas(components.iter().map(Variable::java_declaration));
            this.emit(format!("record {name}({java_components}) {{\n{name} {{"));
            let condition = this
                .maybe(if may_check { 60 } else { 0 }, |this| format!(" where {}", this.constraint()))
                .unwrap_or_default();
            this.emit("}\n}");
            match is_generic {
                true => format!("record {name}<T>(T {}, {})", names[0], components[1].xbase_declaration()),
                false => {
                    format!("record {name}({}){condition}", commas(components.iter().map(Variable::xbase_declaration)))
                }
            }
        });
        let instance = |this: &mut Self| {
            let (xbase, java) = lists(&this.arguments(&types));
            let argument = if is_generic { format!("<{}>", ty.xbase()) } else { String::new() };
            let (xbase, made) =
                (format!("new {name}{argument}({xbase})"), this.hold_as(&name, format!("new {name}({java})")));
            let Some(changed) = this.maybe(40, |this| this.fitting(types[1])) else { return (xbase, made) };
            let copy = this.hold_as(&name, format!("new {name}({made}.{}(), {})", names[0], changed.java));
            (format!("{xbase}.with{}({})", names[1].to_uppercase(), changed.xbase), copy)
        };
        let (xbase, java) = instance(self);
        let accessor = if self.chance(70) { names[0].clone() } else { format!("get{}()", names[0].to_uppercase()) };
        Some(match ty {
            BOOLEAN if self.chance(60) => {
                let other = instance(self);
                self.value(
                    ty,
                    Level::Equality,
                    format!("{xbase} == {}", other.0),
                    format!("{java}.equals({})", other.1),
                )
            }
            Type::String if self.chance(60) => {
                self.value(ty, Level::Primary, xbase + ".toString", java + ".toString()")
            }
            _ => self.value(ty, Level::Primary, format!("{xbase}.{accessor}"), format!("{java}.{}()", names[0])),
        })
    }

    /// Picks a constant of a new enum, and gives its value or switches on it.
    pub(super) fn valued_enum(&mut self, ty: Type) -> Option<Code> {
        if !ty.is_scalar() {
            return None;
        }
        let name = self.name("Choice");
        let values = [(); 2].map(|()| match ty.primitive().filter(|_| ty != BOOLEAN) {
            Some(primitive) => Some(self.primitive_literal(primitive)),
            None => (ty == Type::String).then(|| self.string_literal()),
        });
        let values = values.into_iter().collect::<Option<Vec<_>>>().filter(|_| self.chance(60));
        self.member(|_| match &values {
            Some(values) => format!(
                "enum {name}<{}> {{ A -> {}, B -> {} }}",
                ty.xbase(),
                values[0].receiver(),
                values[1].receiver()
            ),
            None => format!("enum {name} {{ A, B }}"),
        });
        let is_first = self.fitting(BOOLEAN);
        let constant = format!("(if ({}) {name}.A else {name}.valueOf('B'))", is_first.xbase);
        if let Some(values) = values {
            let java = format!("{} ? {} : {}", is_first.java, values[0].java, values[1].java);
            return Some(self.value(ty, Level::Primary, constant + ".value", java));
        }
        let result = self.result(Goal::Exact(ty));
        let [first, second] = self.either(&is_first, &result, [Goal::Exact(ty); 2]);
        let xbase = format!("switch {constant} {{ case A : {} default : {} }}", first.closed(), second.xbase);
        Some(Code::new(Level::Open, xbase, result))
    }

    /// A value enters a place of a new constrained type, or is tested against it.
    pub(super) fn constrained(&mut self, ty: Type) -> Option<Code> {
        let is_test = ty == BOOLEAN && self.chance(70);
        let base = if is_test {
            Type::Plain(self.pick(super::types::NUMBERS))
        } else {
            Some(ty).filter(|ty| !ty.is_reference())?
        };
        let (name, is_aliased) = (self.name("Limited"), self.chance(25));
        self.member(|this| {
            let mut value = this.new_variable(base, Kind::Val);
            value.xbase = "it".to_owned();
            this.declare(&value);
            this.emit(format!("static boolean is{name}({}) {{", value.java_declaration()));
            let condition = this.lenient_condition();
            this.emit(format!("return {};\n}}", condition.java));
            match is_aliased {
                true => {
                    format!("type {name}Base = {};\ntype {name} = {name}Base where {}", base.xbase(), condition.xbase)
                }
                false => format!("type {name} = {} where {}", base.xbase(), condition.xbase),
            }
        });
        let value = self.opaque(base);
        let holds = format!("is{name}({})", value.java);
        if is_test {
            return Some(self.value(ty, Level::Equality, format!("{} instanceof {name}", value.xbase), holds));
        }
        self.emit(format!("if (!{holds}) {BROKEN}"));
        let (place, written) = (self.name("v"), value.xbase);
        // Inside `log`, the constrained type is not inferred for another place, which would check it again.
        let xbase = match self.random.u32(..4) {
            0 => format!("{written} as {name}"),
            1 => format!("{{ val {name} {place} = {written}; {place} }}"),
            2 => {
                self.member(|_| format!("def {} {place}({name} value) {{ value }}", base.xbase()));
                format!("{place}({written})")
            }
            _ => {
                self.member(|_| format!("def {name} {place}({} value) {{ value }}", base.xbase()));
                format!("{place}({written})")
            }
        };
        Some(self.log(&Code::new(Level::Open, xbase, value.java)))
    }

    pub(super) fn assertion(&mut self, (): ()) -> Option<Code> {
        // A failure prints the operands, and printing a cell is an effect.
        let (ty, operator) = (Type::Plain(self.pick(super::types::NUMBERS)), self.pick(&["!=", "!=", "<=", ">="]));
        let (left, right) = (self.opaque(ty), self.any_number());
        let xbase = format!("assert {} {operator} {}", left.xbase, right.above(Level::Relation));
        let java = format!("if (!({} {operator} {})) throw new AssertionError()", left.java, right.java);
        Some(self.effect(Level::Open, xbase, java))
    }

    /// It is compiled, and must change nothing else.
    pub(super) fn test_block(&mut self) {
        let name = self.name("check");
        self.member(|this| {
            this.emit(format!("static void {name}() {{"));
            let (statements, assertion) = (this.statements(2), this.assertion(()).expect("it suits any place"));
            this.emit("}");
            let parameters = if name.len().is_multiple_of(2) { "(int _count, String? _label) " } else { "" };
            format!("test '{name}' {parameters}{}", Code::block(statements, assertion).xbase)
        });
    }
}
