//! Tuples and destructuring. The twin keeps each part in a variable of its own.

use super::code::{commas, lists};
use super::scope::Kind;
use super::types::BOOLEAN;
use super::{Code, Generator, Goal, Level, Type};

/// Something to destructure, with the twin's values of its parts.
struct Whole {
    xbase: String,
    java_parts: Vec<String>,
}

impl Generator<'_> {
    /// `{ val (a, _, Type c) = whole; … }`
    pub(super) fn destructuring(&mut self, goal: Goal) -> Option<Code> {
        Some(self.scoped(|this| {
            let mut types = this.part_types();
            let whole = if this.chance(15) {
                types = vec![Type::String, *this.element_type()];
                let pair = this.pair(&types[1]);
                let held = this.hold_as(&format!("Pair<String, {}>", types[1].java()), &pair.java);
                Whole { xbase: pair.xbase, java_parts: vec![format!("{held}.getKey()"), format!("{held}.getValue()")] }
            } else if this.chance(45) {
                this.tuple_branches(&types)
            } else {
                this.tuple(&types)
            };
            let (word, kind) = this.pick(&[("val", Kind::Val), ("var", Kind::Var)]);
            let declaration = format!("{word} {} = {}", this.pattern(&types, &whole.java_parts, kind), whole.xbase);
            Code::block(vec![declaration], this.expression(goal))
        }))
    }

    /// `(a, b)[1]`
    pub(super) fn tuple_part(&mut self, ty: Type) -> Option<Code> {
        let mut types = self.part_types();
        let position = self.random.u32(..types.len() as u32) as usize;
        types[position] = ty;
        let Whole { xbase, java_parts } = self.tuple_literal(&types);
        Some(self.value(ty, Level::Primary, format!("{xbase}[{position}]"), &java_parts[position]))
    }

    /// `for ((k, v) : entries) …` or `entries.forEach[(k, v) | …]`
    pub(super) fn entry_loop(&mut self, (): ()) -> Option<Code> {
        Some(self.scoped(|this| {
            let (value, entry) = (this.element_type(), this.name("t"));
            let map = this.exact(Type::Map(value));
            let java_type = format!("Map.Entry<String, {}>", value.java());
            // A copy, since the body may change the map.
            let entries = format!("{}.entrySet.map[key -> value].toList", map.receiver());
            let copy = this.hold_as(&format!("List<{java_type}>"), "new ArrayList<>()");
            this.emit(format!("for ({java_type} {entry} : {}.entrySet()) {{", map.java));
            this.emit(format!("{copy}.add(new java.util.AbstractMap.SimpleEntry<>({entry}));\n}}"));
            this.emit(format!("for ({java_type} {entry} : {copy}) {{"));
            let parts = [format!("{entry}.getKey()"), format!("{entry}.getValue()")];
            let known = this.scope.variables.len();
            let pattern = this.pattern(&[Type::String, *value], &parts, Kind::Val);
            this.scope.repeats = true;
            let xbase = if this.chance(50) {
                format!("for ({pattern} : {entries}) {}", this.statement().xbase)
            } else {
                let variables = this.scope.variables[known..].to_vec();
                format!("{entries}.forEach[{pattern} | {}]", this.log_variables(100, &variables).join("; "))
            };
            this.emit("}");
            Code::new(Level::Open, xbase, "")
        }))
    }

    fn part_types(&mut self) -> Vec<Type> {
        let count = self.pick(&[2, 2, 2, 2, 3, 3, 4, 5, 6]);
        (0..count).map(|_| self.scalar_type()).collect()
    }

    pub(super) fn pattern(&mut self, types: &[Type], java_parts: &[String], kind: Kind) -> String {
        format!("({})", commas(types.iter().zip(java_parts).map(|(&ty, java)| self.leaf_pattern(ty, java, kind))))
    }

    pub(super) fn leaf_pattern(&mut self, ty: Type, java: &str, kind: Kind) -> String {
        match self.random.u32(..10) {
            0..2 => "_".to_owned(),
            2..4 => self.bind(ty, kind, java).xbase_declaration(),
            _ => self.bind(ty, kind, java).xbase,
        }
    }

    fn tuple_literal(&mut self, types: &[Type]) -> Whole {
        let parts: Vec<Code> = types.iter().map(|&ty| self.exact(ty)).collect();
        Whole { xbase: format!("({})", lists(&parts).0), java_parts: parts.into_iter().map(|part| part.java).collect() }
    }

    /// A literal, or a tuple that has been an object in a variable.
    fn tuple(&mut self, types: &[Type]) -> Whole {
        let Whole { xbase, java_parts } = self.tuple_literal(types);
        if self.chance(65) {
            return Whole { xbase, java_parts };
        }
        let (name, ty) = (self.name("v"), commas(types.iter().map(|ty| ty.xbase())));
        let declared = if self.chance(50) { format!("({ty}) {name}") } else { name.clone() };
        let mut statements = vec![format!("val {declared} = {xbase}")];
        if types.iter().all(|ty| ty.prints_quietly()) {
            let java = format!("\"(\" + {} + \")\"", java_parts.join(" + \", \" + "));
            statements.push(self.log_statement(&Code::new(Level::Primary, format!("{name}.toString"), java)).xbase);
        }
        Whole { xbase: Code::block(statements, Code::new(Level::Primary, name, "")).xbase, java_parts }
    }

    fn tuple_branches(&mut self, types: &[Type]) -> Whole {
        let condition = self.fitting(BOOLEAN);
        let java_parts: Vec<String> = types.iter().map(|&ty| self.hold(ty, ty.zero())).collect();
        let [first, second] = [format!("if ({}) {{", condition.java), "} else {".to_owned()].map(|start| {
            self.emit(start);
            let branch = self.tuple(types);
            for (result, part) in java_parts.iter().zip(branch.java_parts) {
                self.emit(format!("{result} = {part};"));
            }
            branch.xbase
        });
        self.emit("}");
        Whole { xbase: format!("if ({}) {first} else {second}", condition.xbase), java_parts }
    }
}
