//! `def`s and static fields. Each is declared when an expression first wants it.

use std::mem;

use super::code::{commas, lists};
use super::files::SCRIPT_FILE;
use super::scope::{Kind, Scope, Variable, draw};
use super::types::{BOOLEAN, INT};
use super::{Code, Generator, Goal, Level, Type};

#[derive(Clone)]
pub(super) struct Definition {
    pub(super) name: String,
    pub(super) parameters: Vec<Type>,
    result: Option<Type>,
    key: u64,
}

/// The twin's reading of a broken constraint.
pub(super) const BROKEN: &str = "throw new xbase.runtime.ConstraintFailure(\"\", null, \"\", 0);";

impl Generator<'_> {
    /// Declares something at the top of the file. `build` emits the twin's members and gives the Xbase text.
    pub(super) fn member(&mut self, build: impl FnOnce(&mut Self) -> String) {
        let java = mem::take(&mut self.java);
        let scope = mem::replace(&mut self.scope, Scope { repeats: true, ..Scope::default() });
        let xbase = build(self);
        self.scope = scope;
        self.files[self.file].java += &mem::replace(&mut self.java, java);
        self.files[self.file].xbase += &(xbase + ";\n\n");
    }

    /// Declares parameters in the scope, and gives them.
    pub(super) fn parameters(&mut self, types: &[Type]) -> Vec<Variable> {
        let parameters: Vec<_> = types.iter().map(|ty| self.new_variable(*ty, Kind::Val)).collect();
        parameters.iter().for_each(|parameter| self.declare(parameter));
        parameters
    }

    pub(super) fn field(&mut self, ty: Type) -> Option<Code> {
        let kind = self.pick(&[Kind::Val, Kind::Var]);
        let field = self.new_field(ty, kind)?;
        Some(self.read(&field))
    }

    pub(super) fn old_field(&mut self, ty: Type) -> Option<Variable> {
        let lot = self.random.u64(..);
        let fields = self.fields_in_scope().filter(|field| field.ty == ty && field.kind == Kind::Var);
        draw(lot, fields, |field| field.key)
    }

    pub(super) fn new_field(&mut self, ty: Type, kind: Kind) -> Option<Variable> {
        // A closure or a view in a `var` could come to call itself.
        if kind == Kind::Var && !ty.is_scalar() {
            return None;
        }
        // The twin of a library would be initialised at other times, since it also holds the twins of constraints.
        if self.file != SCRIPT_FILE {
            return None;
        }
        let field = self.new_variable(ty, kind);
        self.member(|this| {
            this.emit(format!("static {};\nstatic {{", field.java_declaration()));
            let (size, is_inferred) = (this.size.min(1), this.chance(50));
            let value = this.sized(if is_inferred { Goal::Exact(ty) } else { Goal::Fitting(ty) }, size);
            this.emit(format!("{} = {};\n}}", field.java, value.java));
            let declared = if is_inferred { field.xbase.clone() } else { field.xbase_declaration() };
            format!("static {} {declared} = {}", if kind == Kind::Val { "val" } else { "var" }, value.xbase)
        });
        self.files[self.file].fields.push(field.clone());
        Some(field)
    }

    pub(super) fn definition_call(&mut self, ty: Type) -> Option<Code> {
        let (xbase, java) = self.call_definition(Some(ty));
        Some(self.value(ty, Level::Primary, xbase, java))
    }

    pub(super) fn procedure_call(&mut self, (): ()) -> Option<Code> {
        let (xbase, java) = self.call_definition(None);
        Some(self.effect(Level::Primary, xbase, java))
    }

    fn call_definition(&mut self, result: Option<Type>) -> (String, String) {
        let (lot, reuses, words) = (self.random.u64(..), self.chance(60), self.pick(&["def", "def", "private def"]));
        let known = self.files[self.file].definitions.iter().filter(|definition| reuses && definition.result == result);
        let Definition { name, parameters, .. } =
            draw(lot, known, |it| it.key).unwrap_or_else(|| self.define(result, words));
        let is_extension = self.chance(30);
        match parameters.split_first() {
            Some((first, others)) if is_extension => {
                let receiver = self.exact(*first);
                let arguments = self.arguments(others);
                let xbase = format!("{}.{name}({})", receiver.receiver(), lists(&arguments).0);
                (xbase, format!("{name}({})", lists(&[vec![receiver], arguments].concat()).1))
            }
            _ => self.call(&name, &parameters),
        }
    }

    pub(super) fn define(&mut self, result: Option<Type>, words: &str) -> Definition {
        let (name, parameters) = (self.name("f"), self.several(4, Self::any_type));

        self.member(|this| {
            let variables = this.parameters(&parameters);
            let has_contract = this.chance(40) && parameters.iter().chain(&result).all(|ty| ty.prints_quietly());
            let is_inferred = !has_contract && this.chance(40);
            let goal = result.map_or(Goal::Statement, if is_inferred { Goal::Exact } else { Goal::Fitting });
            let java_result = result.map_or("void".to_owned(), Type::java);
            let java_parameters = commas(variables.iter().map(Variable::java_declaration));
            let mut java_head = format!("public static {java_result} {name}({java_parameters}) {{");
            let mut contract = String::new();
            // The twin wraps a method that has the body.
            if has_contract {
                let arguments = commas(variables.iter().map(|variable| variable.java.clone()));
                let call = format!("{name}Body({arguments})");
                this.emit(java_head);
                contract = this.contract(result, &call);
                java_head = format!("static {java_result} {name}Body({java_parameters}) {{");
            }
            this.emit(java_head);
            let body = this.body(goal, &variables);
            let declared =
                result.map_or("void ".to_owned(), |ty| if is_inferred { String::new() } else { ty.xbase() + " " });
            format!(
                "{words} {declared}{name}({}) {contract}{body}",
                commas(variables.iter().map(Variable::xbase_declaration))
            )
        });
        let definition = Definition { name, parameters, result, key: self.random.u64(..) };
        self.files[self.file].definitions.push(definition.clone());
        definition
    }

    /// The block of a `def`. It closes the twin's method.
    pub(super) fn body(&mut self, goal: Goal, parameters: &[Variable]) -> String {
        self.scope.returns = Some(goal);
        let mut statements = self.log_parameters(parameters);
        statements.extend(self.statements(2));
        let body = Code::block(statements, self.returned(goal));
        self.emit("}");
        body.xbase
    }

    fn contract(&mut self, result: Option<Type>, call: &str) -> String {
        let requires = self.maybe(70, |this| format!("requires {} ", this.constraint()));
        let Some(ty) = result else {
            self.emit(format!("{call};\n}}"));
            return requires.unwrap_or_default();
        };
        let mut result = self.new_variable(ty, Kind::Val);
        result.xbase = "result".to_owned();
        self.emit(format!("{} = {call};", result.java_declaration()));
        let ensures = self.scoped(|this| {
            this.declare(&result);
            this.maybe(70, |this| format!("ensures {} ", this.constraint()))
        });
        self.emit(format!("return {};\n}}", result.java));
        requires.into_iter().chain(ensures).collect()
    }

    /// A condition that mostly holds, and that the twin checks now.
    pub(super) fn constraint(&mut self) -> String {
        let condition = self.lenient_condition();
        self.emit(format!("if (!{}) {BROKEN}", condition.java));
        condition.xbase
    }

    pub(super) fn lenient_condition(&mut self) -> Code {
        let condition = self.exact(BOOLEAN);
        let xbase = format!("{} || !every(3)", condition.at(Level::Or));
        self.value(BOOLEAN, Level::Or, xbase, format!("{} || !every(3)", condition.java))
    }

    /// A `def` that calls itself a few times.
    pub(super) fn recursion(&mut self, ty: Type) -> Option<Code> {
        let name = self.name("f");
        self.member(|this| {
            let parameters = this.parameters(&[INT, ty]);
            let (depth, value) = (&parameters[0].xbase, &parameters[1].xbase);
            this.scope.returns = Some(Goal::Fitting(ty));
            this.emit(format!(
                "static {0} {name}(int {depth}, {0} {value}) {{\nif ({depth} <= 0) return {value};",
                ty.java()
            ));
            let next = this.fitting(ty);
            this.emit(format!("return {name}({depth} - 1, {});\n}}", next.java));
            let body = format!("if ({depth} <= 0) {value}\nelse {name}({depth} - 1, {})", next.xbase);
            format!("def {0} {name}(int {depth}, {0} {value}) {1}", ty.xbase(), super::code::braces(&body))
        });
        let (depth, start) = (self.small_number(1, 4), self.fitting(ty));
        let (xbase, java) = lists(&[depth, start]);
        Some(self.value(ty, Level::Primary, format!("{name}({xbase})"), format!("{name}({java})")))
    }
}
