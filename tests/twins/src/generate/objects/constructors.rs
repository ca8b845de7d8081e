//! Constructors, and `new`.

use super::calls::Receiver;
use super::{Class, Field, Shape, Slot};
use crate::generate::code::{braces, commas, lists};
use crate::generate::literals::alike;
use crate::generate::scope::{Kind, Variable};
use crate::generate::{Code, Generator, Level, Type};

impl Generator<'_> {
    /// Perhaps none, where the default one will do. A second one calls the first.
    pub(super) fn constructors(&mut self, class: &mut Class, unassigned: &[Field]) -> Vec<String> {
        let inherited = class.superclass().map_or(Vec::new(), |superclass| self.constructor_of(superclass));
        let build = |this: &mut Self| this.several(2, Self::scalar_type);
        let is_needed = !inherited.is_empty() || !unassigned.is_empty();
        let Some(types) = (if is_needed { Some(build(self)) } else { self.maybe(50, build) }) else {
            class.constructors.push(Vec::new());
            return Vec::new();
        };
        let mut texts = vec![self.constructor(class, &types, ("super", &inherited), unassigned)];
        self.maybe(35, |this| {
            let count = (types.len() + this.random.usize(1..3)) % 3;
            let others: Vec<_> = (0..count).map(|_| this.scalar_type()).collect();
            texts.push(this.constructor(class, &others, ("this", &types), &[]));
            class.constructors.push(others);
        });
        class.constructors.push(types);
        texts
    }

    fn constructor(&mut self, class: &mut Class, types: &[Type], first: (&str, &[Type]), assigned: &[Field]) -> String {
        self.scoped(|this| {
            let parameters = this.parameters(types);
            let access = if class.shape == Shape::Abstract { this.pick(&["protected ", "public "]) } else { "public " };
            let arguments: Vec<_> = first.1.iter().map(|ty| this.early_argument(*ty, &parameters)).collect();
            let (xbase, java) = lists(&arguments);
            let java_parameters = commas(parameters.iter().map(Variable::java_declaration));
            this.emit(format!("{access}{}({java_parameters}) {{\n{}({java});", class.name, first.0));
            let is_implied = first.0 == "super" && arguments.is_empty() && this.chance(70);
            let mut statements = if is_implied { Vec::new() } else { vec![format!("{}({xbase})", first.0)] };
            statements.push(this.log_statement(&alike(format!("\"new {}\"", class.name))).xbase);
            for field in assigned {
                let Slot::Fixed(ty) = field.slot else { unreachable!("a generic field is not final") };
                let (target, value) = (format!("this.{}", field.name), this.fitting(ty));
                this.emit(format!("{target} = {};", value.java));
                statements.push(format!("{target} = {}", value.xbase));
                class.fields.push(field.clone());
            }
            this.admit(class, &Receiver::This(None), u32::MAX);
            statements.extend(this.member_uses(1));
            this.emit("}");
            let parameters = commas(parameters.iter().map(Variable::xbase_declaration));
            format!("{}new({parameters}) {}", access.trim_start_matches("public "), braces(&statements.join(";\n")))
        })
    }

    /// An argument of `this(…)` or `super(…)`. Java allows no statements there, so the twin calls a method.
    fn early_argument(&mut self, ty: Type, parameters: &[Variable]) -> Code {
        let name = self.name("argument");
        let declarations = commas(parameters.iter().map(Variable::java_declaration));
        self.emit(format!("private static {} {name}({declarations}) {{", ty.java()));
        let value = self.scoped(|this| {
            this.scope.members = Default::default();
            this.fitting(ty)
        });
        self.emit(format!("return {};\n}}", value.java));
        Code { java: format!("{name}({})", commas(parameters.iter().map(|it| it.java.clone()))), ..value }
    }

    fn constructor_of(&mut self, class: &Class) -> Vec<Type> {
        let index = self.random.usize(..2).min(class.constructors.len().saturating_sub(1));
        class.constructors.get(index).cloned().unwrap_or_default()
    }

    /// Statements that must come before `new`, the types of its parameters, and its arguments in both languages.
    pub(super) fn constructor_arguments(&mut self, class: &Class) -> (Vec<String>, Vec<Type>, (String, String)) {
        let (types, mut preface) = (self.constructor_of(class), Vec::new());
        // Whether a class is initialised before or after the arguments of `new` is not defined.
        let has_initialiser = class.ancestors().iter().any(|class| class.fields.iter().any(|field| field.is_static));
        let mut arguments = Vec::new();
        for ty in &types {
            let mut argument = self.fitting(*ty);
            if has_initialiser {
                let variable = self.new_variable(*ty, Kind::Val);
                preface.push(format!("val {} = {}", variable.xbase_declaration(), argument.xbase));
                argument.xbase = variable.xbase;
            }
            arguments.push(argument);
        }
        (preface, types, lists(&arguments))
    }

    pub(super) fn instance(&mut self, class: &Class) -> Code {
        let ty = class.instance_type();
        if class.shape == Shape::Enum {
            return alike(format!("{ty}.{}", self.pick(&["A", "B"])));
        }
        let (preface, _, (xbase, java)) = self.constructor_arguments(class);
        let instance =
            Code::new(Level::Primary, format!("new {ty}({xbase})"), self.hold_as(&ty, format!("new {ty}({java})")));
        if preface.is_empty() { instance } else { Code::block(preface, instance) }
    }
}
