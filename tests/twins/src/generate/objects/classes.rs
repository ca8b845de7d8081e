//! The declarations of types.

use super::calls::Receiver;
use super::{Bound, Class, Shape};
use crate::generate::code::{braces, commas};
use crate::generate::scope::{Kind, Variable};
use crate::generate::types::INTEGER;
use crate::generate::types::Primitive::Double;
use crate::generate::{Code, Generator, Level, Type};

/// The size of the bodies in a class. Many small ones find more than few large ones.
const BODY_SIZE: u32 = 3;

impl Generator<'_> {
    pub(super) fn type_argument(&mut self) -> Type {
        self.pick(&[INTEGER, INTEGER, Type::String, Type::Boxed(Double)])
    }

    /// Declares a type and up to `depth` levels of new supertypes.
    pub(super) fn hierarchy(&mut self, shape: Shape, argument: Type, depth: u32) -> Class {
        let file = self.usable_file();
        self.in_file(file, |this| {
            let may_extend = depth > 0 && shape.is_named_class();
            let superclass = this.maybe(if may_extend { 45 * depth } else { 0 }, |this| {
                let shape = this.pick(&[Shape::Concrete, Shape::Abstract]);
                this.hierarchy(shape, argument, depth - 1)
            });
            let mut class = this.outline(shape, argument, superclass.into_iter().collect());
            let percent = match shape {
                Shape::Record | Shape::Enum => 90,
                _ => 25 * depth,
            };
            let interface = this.maybe(percent, |this| match class.superclass() {
                Some(_) if class.parameter.is_none() && this.chance(50) => this.interface_met_by(&class),
                _ => this.hierarchy(Shape::Interface, argument, depth.saturating_sub(1)),
            });
            class.supertypes.extend(interface);
            this.declare_class(class)
        })
    }

    /// A type of the current file that has no members yet.
    pub(super) fn outline(&mut self, shape: Shape, argument: Type, supertypes: Vec<Class>) -> Class {
        let may_be_generic = shape.is_named_class() || shape == Shape::Interface;
        let is_generic = may_be_generic && self.chance(if supertypes.is_empty() { 55 } else { 25 });
        let parameter = Some(self.pick(&[Bound::Object, Bound::Narrow])).filter(|_| is_generic);
        let name = self.name(if shape.is_interface() { "I" } else { "C" });
        let (fields, methods, constructors) = Default::default();
        Class { name, file: self.file, shape, argument, parameter, supertypes, fields, methods, constructors }
    }

    /// An interface whose methods the class inherits from its superclass, often with another erasure.
    fn interface_met_by(&mut self, class: &Class) -> Class {
        let interface = self.outline(Shape::Interface, class.argument, Vec::new());
        let methods = self.generalised_methods(class, &interface);
        self.member(|this| {
            let name =
                interface.applied_to(&interface.type_parameter("T", interface.parameter.unwrap_or(Bound::Object)));
            this.emit(format!("public interface {name} {{"));
            let members: Vec<_> = methods.iter().map(|method| this.method(&interface, method)).collect();
            this.emit("}");
            format!("interface {name} {}", braces(&members.join("\n")))
        });
        Class { methods, ..interface }
    }

    pub(super) fn declare_class(&mut self, mut class: Class) -> Class {
        let needed = class.supertypes.iter().filter_map(|supertype| supertype.parameter).max();
        class.parameter = class.parameter.map(|bound| bound.max(needed.unwrap_or(bound)));
        self.member(|this| {
            let name = class.applied_to(&class.type_parameter("T", class.parameter.unwrap_or(Bound::Object)));
            let supertypes = supertype_clauses(&class);
            let (xbase, java) = match class.shape {
                Shape::Concrete | Shape::Anonymous => ("class", "static class"),
                Shape::Abstract => ("abstract class", "static abstract class"),
                Shape::Interface => ("interface", "interface"),
                Shape::Sealed => ("sealed interface", "interface"),
                Shape::Record => ("record", "record"),
                Shape::Enum => ("enum", "enum"),
            };
            let components = if class.shape == Shape::Record { this.components(&mut class) } else { String::new() };
            let constants = if class.shape == Shape::Enum { "A, B;\n" } else { "" };
            this.emit(format!("public {java} {name}{components}{supertypes} {{"));
            this.java += constants;
            let members = this.class_body(&mut class);
            format!("{xbase} {name}{components}{supertypes} {}", braces(&format!("{constants}{members}")))
        });
        class
    }

    /// The members. It closes the twin's class.
    pub(super) fn class_body(&mut self, class: &mut Class) -> String {
        let outer_size = self.size;
        self.size = (outer_size / 2).min(BODY_SIZE);
        let members = self.scoped(|this| {
            let methods = this.signatures(class);
            let mut members = Vec::new();
            if class.shape.is_named_class() {
                members.extend(this.maybe(if this.size == BODY_SIZE { 8 } else { 0 }, Self::extension_field));
            }
            // The twin's caches must exist before an initialiser calls a method.
            this.open_caches(&methods);
            let (fields, unassigned) = this.fields(class);
            members.extend(fields);
            if class.shape.is_named_class() {
                members.extend(this.constructors(class, &unassigned));
                members.extend(this.maybe(20, |this| this.nested_class(class)));
            }
            members.extend(methods.iter().map(|declared| this.declared_method(class, declared)));
            members
        });
        self.size = outer_size;
        self.emit("}");
        members.join("\n")
    }

    /// A nested class that uses all members of the class, and a method that uses the nested class's private ones.
    fn nested_class(&mut self, class: &mut Class) -> String {
        let (name, method, outer) = (self.name("N"), self.visiting_method(), self.name("o"));
        let (outer_type, visit) = (class.applied_to("?"), &method.name);
        self.emit(format!("private static class {name} {{\nprivate int visits;"));
        self.emit(format!("private void visit({outer_type} {outer}) {{\nvisits++;"));
        let uses = self.scoped(|this| {
            this.scope.members = Default::default();
            this.admit(class, &Receiver::Nestmate(&outer), u32::MAX);
            this.member_uses(3).join(";\n")
        });
        self.emit(format!("}}\n}}\npublic final int {visit}() {{\n{name} nested = new {name}();"));
        self.emit("nested.visit(this);\nreturn nested.visits;\n}");
        let body = braces(&format!("visits++;\n{uses}"));
        let members = format!("int visits\nprivate new() {{}}\nprivate def void visit({outer_type} {outer}) {body}");
        let caller = format!("final def {visit}() {{ val nested = new {name}; nested.visit(this); nested.visits }}");
        class.methods.push(method);
        format!("private static class {name} {}\n{caller}", braces(&members))
    }

    /// `new T(…) { … }` with a new `T`. Its twin is a local class. Gives `T`, the statements before it, and itself.
    pub(super) fn anonymous_class(&mut self) -> (Class, Vec<String>, Code) {
        let (argument, shape) =
            (self.type_argument(), self.pick(&[Shape::Interface, Shape::Abstract, Shape::Concrete]));
        let depth = u32::from(self.size > BODY_SIZE);
        let supertype = self.hierarchy(shape, argument, depth);
        let (preface, types, arguments) = self.constructor_arguments(&supertype);
        let mut class = self.outline(Shape::Anonymous, argument, vec![supertype.clone()]);
        let parameters: Vec<_> = types.iter().map(|ty| self.new_variable(*ty, Kind::Val)).collect();
        self.emit(format!("class {}{} {{", class.name, supertype_clauses(&class)));
        self.emit(format!("{}({}) {{", class.name, commas(parameters.iter().map(Variable::java_declaration))));
        self.emit(format!("super({});\n}}", commas(parameters.into_iter().map(|parameter| parameter.java))));
        let members = self.scoped(|this| {
            this.scope.variables.retain(|variable| variable.kind == Kind::Val);
            this.scope.members.enter_inner_class();
            (this.scope.returns, this.scope.repeats) = (None, true);
            this.scope.innermost_loop = None;
            this.class_body(&mut class)
        });
        let instance = self.hold_as(&class.name, format!("new {}({})", class.name, arguments.1));
        let xbase = format!("new {}({}) {}", supertype.instance_type(), arguments.0, braces(&members));
        (supertype, preface, Code::new(Level::Primary, xbase, instance))
    }
}

/// The same in both languages.
fn supertype_clauses(class: &Class) -> String {
    let argument = if class.parameter.is_some() { "T".to_owned() } else { class.argument.java() };
    let clause = |supertype: &Class| {
        let word = if supertype.shape.is_interface() == class.shape.is_interface() { "extends" } else { "implements" };
        format!(" {word} {}", supertype.applied_to(&argument))
    };
    class.supertypes.iter().map(clause).collect()
}
