//! Closures, as values and in the place of Java's interfaces.

use super::code::{commas, enclose};
use super::scope::{Kind, Variable};
use super::types::{BOOLEAN, CHAR, DOUBLE, FLOAT, INT, INTEGER, LONG};
use super::{Code, Generator, Goal, Level, Type};

/// The type, its abstract method, and that method's parameters and result.
const INTERFACES: &[(&str, &str, &[Type], Type)] = &[
    ("java.util.function.IntBinaryOperator", "applyAsInt", &[INT, INT], INT),
    ("java.util.Comparator<String>", "compare", &[Type::String, Type::String], INT),
    ("java.util.function.LongSupplier", "getAsLong", &[], LONG),
    ("java.util.function.ToDoubleFunction<Integer>", "applyAsDouble", &[INTEGER], DOUBLE),
    ("java.util.function.DoublePredicate", "test", &[DOUBLE], BOOLEAN),
    ("java.util.function.LongFunction<String>", "apply", &[LONG], Type::String),
    ("java.util.function.Supplier<Object>", "get", &[], Type::Object),
    ("java.util.function.UnaryOperator<Integer>", "apply", &[INTEGER], INTEGER),
    ("Mixer", "mix", &[LONG, CHAR, DOUBLE], FLOAT),
];

#[derive(Clone, Copy)]
pub(super) struct Signature<'s> {
    pub(super) parameters: &'s [Type],
    pub(super) body: Goal,
    /// Whether the closure's place tells the types of its parameters.
    pub(super) is_expected: bool,
}

impl Generator<'_> {
    /// A closure whose twin is a lambda of `java_type`. `preface` gives its first statements.
    pub(super) fn closure(
        &mut self,
        java_type: &str,
        signature: Signature,
        preface: impl FnOnce(&mut Self, &[Variable]) -> Vec<String>,
    ) -> Code {
        let name = self.name("t");
        let xbase =
            self.closure_text(signature, |parameters| format!("{java_type} {name} = ({parameters}) -> {{"), preface);
        self.emit("};");
        Code::new(Level::Primary, xbase, name)
    }

    fn closure_text(
        &mut self,
        signature: Signature,
        java_head: impl FnOnce(String) -> String,
        preface: impl FnOnce(&mut Self, &[Variable]) -> Vec<String>,
    ) -> String {
        self.scoped(|this| {
            this.scope.variables.retain(|variable| variable.kind == Kind::Val);
            (this.scope.returns, this.scope.repeats) = (Some(signature.body), true);
            this.scope.innermost_loop = None;
            let mut parameters: Vec<_> =
                signature.parameters.iter().map(|ty| this.new_variable(*ty, Kind::Val)).collect();
            this.emit(java_head(commas(parameters.iter().map(Variable::java_declaration))));
            let head = match (&mut parameters[..], this.random.u32(..10)) {
                ([only], 0..4) if signature.is_expected => {
                    only.xbase = "it".to_owned();
                    String::new()
                }
                ([], _) => "| ".to_owned(),
                (all, 0..9) if signature.is_expected => commas(all.iter().map(|it| it.xbase.clone())) + " | ",
                (all, _) => commas(all.iter().map(Variable::xbase_declaration)) + " | ",
            };
            parameters.iter().for_each(|parameter| this.declare(parameter));
            let mut statements = preface(this, &parameters);
            statements.extend(this.maybe(12, |this| this.guarded(Self::jump).xbase));
            statements.push(this.returned(signature.body).xbase);
            enclose('[', &(head + &statements.join(";\n")), ']')
        })
    }

    /// The last expression of a closure or a `def`.
    pub(super) fn returned(&mut self, goal: Goal) -> Code {
        let value = self.expression(goal);
        if goal == Goal::Statement {
            return value;
        }
        self.emit(format!("return {};", value.java));
        let explicit = self.maybe(8, |_| Code::new(Level::Open, format!("return {}", value.xbase), ""));
        explicit.unwrap_or(value)
    }

    pub(super) fn function(&mut self, ty: Type) -> Option<Code> {
        let Type::Function(parameter, result) = ty else { return None };
        let signature = Signature { parameters: &[*parameter], body: Goal::Exact(*result), is_expected: false };
        Some(self.closure(&ty.java(), signature, Self::log_parameters))
    }

    pub(super) fn expected_function(&mut self, ty: Type) -> Option<Code> {
        let Type::Function(parameter, result) = ty else { return None };
        let signature = Signature { parameters: &[*parameter], body: Goal::Fitting(*result), is_expected: true };
        Some(self.closure(&ty.java(), signature, Self::log_parameters))
    }

    pub(super) fn log_parameters(&mut self, parameters: &[Variable]) -> Vec<String> {
        self.log_variables(65, parameters)
    }

    pub(super) fn application(&mut self, ty: Type) -> Option<Code> {
        let (result, any) = (ty.as_element()?, self.element_type());
        let known = self.local(|variable| matches!(variable.ty, Type::Function(_, given) if given == result));
        let parameter = if let Some(Variable { ty: Type::Function(taken, _), .. }) = known { taken } else { any };
        let function = self.exact(Type::Function(parameter, result));
        let (xbase, java) = self.call("apply", &[*parameter]);
        Some(self.value(
            ty,
            Level::Primary,
            format!("{}.{xbase}", function.receiver()),
            format!("{}.{java}", function.java),
        ))
    }

    /// A closure, or a variable that holds one, becomes an instance of a Java type and is called.
    pub(super) fn coerced_closure(&mut self, ty: Type) -> Option<Code> {
        let &(interface, method, parameters, _) = Some(self.entry(INTERFACES)).filter(|entry| entry.3 == ty)?;
        let (name, is_expected) = (self.name("v"), self.chance(70));
        let signature =
            Signature { parameters, body: if is_expected { Goal::Fitting(ty) } else { Goal::Exact(ty) }, is_expected };
        let head =
            |list| format!("{interface} {name} = new {interface}() {{\npublic {} {method}({list}) {{", ty.java());
        let mut closure = self.closure_text(signature, head, Self::log_parameters);
        self.emit("}\n};");
        let mut statements = Vec::new();
        if !is_expected {
            statements.push(format!("val {name}Closure = {closure}"));
            closure = format!("{name}Closure");
        }
        statements.push(format!("val {interface} {name} = {closure}"));
        let (xbase, java) = self.call(&format!("{name}.{method}"), parameters);
        Some(Code::block(statements, self.value(ty, Level::Primary, xbase, java)))
    }

    /// `value => [ … ]`
    pub(super) fn with(&mut self, ty: Type) -> Option<Code> {
        if !ty.is_reference() || !ty.is_scalar() {
            return None;
        }
        let value = self.exact(ty);
        let signature = Signature { parameters: &[ty], body: Goal::Statement, is_expected: true };
        let closure = self.closure(&format!("Procedures.Procedure1<{}>", ty.java()), signature, Self::log_parameters);
        self.emit(format!("{}.apply({});", closure.java, value.java));
        Some(Code::new(Level::Other, format!("{} => {}", value.receiver(), closure.xbase), value.java))
    }
}
