//! The statements that declare a hierarchy and use an instance of it.

use super::calls::Receiver;
use super::{Class, Shape};
use crate::generate::code::braces;
use crate::generate::{Code, Generator, Level};

/// Below this size a statement declares no hierarchy, so that hierarchies seldom nest.
const LEAST_SIZE: u32 = 6;

impl Generator<'_> {
    pub(in crate::generate) fn objects(&mut self, (): ()) -> Option<Code> {
        if self.size < LEAST_SIZE {
            return None;
        }
        let (shape, depth) = match self.random.u32(..20) {
            0..3 => return Some(self.anonymous_instance()),
            3..5 => return Some(self.sealed_switch()),
            5 => (Shape::Record, 2),
            6 => (Shape::Enum, 2),
            _ => (Shape::Concrete, 2),
        };
        let argument = self.type_argument();
        let class = self.hierarchy(shape, argument, depth);
        let instance = self.instance(&class);
        Some(self.use_instance(&class, Vec::new(), &instance))
    }

    pub(super) fn anonymous_instance(&mut self) -> Code {
        let (supertype, preface, instance) = self.anonymous_class();
        self.use_instance(&supertype, preface, &instance)
    }

    /// Uses the instance through its class, and through some of its supertypes.
    fn use_instance(&mut self, class: &Class, mut statements: Vec<String>, instance: &Code) -> Code {
        let name = self.name("o");
        self.emit(format!("{} {name} = {};", class.instance_type(), instance.java));
        statements.push(format!("val {name} = {}", instance.xbase));
        for view in class.ancestors() {
            statements.extend(self.maybe(70, |this| {
                let (ty, alias, is_extension) = (view.instance_type(), this.name("o"), this.chance(25));
                this.emit(format!("{ty} {alias} = {name};"));
                let declaration = format!("{}val {ty} {alias} = {name}", if is_extension { "extension " } else { "" });
                let uses = this.uses_through(view, &Receiver::Other { name: &alias, is_extension });
                braces(&[vec![declaration], uses].concat().join(";\n"))
            }));
        }
        Code::new(Level::Block, braces(&statements.join(";\n")), "")
    }

    fn uses_through(&mut self, class: &Class, receiver: &Receiver) -> Vec<String> {
        let size = self.size;
        self.size = size.min(LEAST_SIZE / 2);
        let uses = self.scoped(|this| {
            this.scope.members = Default::default();
            this.admit(class, receiver, u32::MAX);
            [this.call_methods(), this.member_uses(1)].concat()
        });
        self.size = size;
        uses
    }

    /// A `switch` without a default over a new sealed interface. Each case uses the members of its class.
    fn sealed_switch(&mut self) -> Code {
        let (file, argument) = (self.usable_file(), self.type_argument());
        let (interface, classes) = self.in_file(file, |this| {
            let outline = this.outline(Shape::Sealed, argument, Vec::new());
            let interface = this.declare_class(outline);
            let classes = [Shape::Record, this.pick(&[Shape::Record, Shape::Enum, Shape::Concrete])].map(|shape| {
                let outline = this.outline(shape, argument, vec![interface.clone()]);
                this.declare_class(Class { parameter: None, ..outline })
            });
            (interface, classes)
        });
        let chosen = &classes[self.random.usize(..classes.len())];
        let (instance, name, number) = (self.instance(chosen), self.name("o"), self.name("t"));
        self.emit(format!("Object {name}Value = {};\nint {number} = 0;", instance.java));
        let mut cases = Vec::new();
        for (index, class) in (1..).zip(&classes) {
            self.emit(format!("if ({name}Value instanceof {} {name}) {{", class.name));
            let uses = self.uses_through(class, &Receiver::Other { name: &name, is_extension: false });
            self.emit(format!("{number} = {index};\n}}"));
            cases.push(format!("{} : {}", class.name, braces(&[uses, vec![index.to_string()]].concat().join(";\n"))));
        }
        // With a branch missing, the switch would give an `Integer`.
        let switch = Code::new(Level::Open, format!("switch {name} {}", braces(&cases.join("\n"))), number);
        let declaration = format!("val {} {name} = {}", interface.name, instance.xbase);
        Code::block(vec![declaration], self.log_statement(&switch))
    }
}
