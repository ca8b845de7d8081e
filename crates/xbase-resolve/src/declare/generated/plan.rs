//! The members that a class is about to get. They are decided while the classes are read, and entered afterwards.

use xbase_classpath::{Class, Method};
use xbase_common::{Flags, Name, Span, name};

use super::AnnotatedClass;
use crate::declare::headers::MemberHeader;
use crate::declare::members::index_member;
use crate::declare::{Aliases, TypeResolver, with_scratch_resolver};
use crate::model::{
    Classes, Definition, DefinitionId, DefinitionKind, Generated, GeneratedKind, Program, Symbol, parameter_part,
};
use crate::problems::{Problem, Problems};

#[derive(Default)]
pub(super) struct Plan {
    members: Vec<PlannedMember>,
    problems: Problems,
}

struct PlannedMember {
    generated: Generated,
    header: MemberHeader,
}

pub(super) struct Planner<'c, 'p> {
    pub(super) classes: &'c Classes<'p>,
    pub(super) program: &'p Program<'p>,
    pub(super) class: &'c AnnotatedClass,
    pub(super) symbol: &'p Class,
    aliases: &'c Aliases,
    plan: Plan,
}

impl Plan {
    pub(super) fn of(
        classes: &Classes,
        aliases: &Aliases,
        class: &AnnotatedClass,
        decide: impl Fn(&mut Planner),
    ) -> Plan {
        let (program, plan) = (classes.program, Plan::default());
        let mut planner = Planner { classes, program, class, symbol: &program.declared[&class.name], aliases, plan };
        decide(&mut planner);
        planner.plan
    }

    pub(super) fn enter(self, program: &mut Program, class: &AnnotatedClass) {
        program.files[class.definition.file].problems.append(self.problems);
        for PlannedMember { generated, header } in self.members {
            let reserved = class.reserved_constructor.filter(|_| matches!(generated.kind, GeneratedKind::Constructor));
            let id = reserved.unwrap_or_else(|| add_definition(program, class, generated));
            program.files[id.file].definitions[id.index].flags = header.symbol.flags();
            let position = position_among_methods(program, class.name, id);
            if let (Symbol::Method(method), Some(symbol)) =
                (index_member(program, id, header), program.declared.get_mut(&class.name))
            {
                symbol.methods.insert(position, method);
            }
        }
    }
}

fn add_definition(program: &mut Program, class: &AnnotatedClass, generated: Generated) -> DefinitionId {
    let file = &mut program.files[class.definition.file];
    let (index, kind) = (file.definitions.len(), DefinitionKind::Generated(generated));
    let declarations = Vec::new();
    file.definitions.push(Definition { kind, class: class.name, flags: Flags::empty(), declarations, is_member: true });
    file.by_class.entry(class.name).or_default().push(index);
    DefinitionId { file: file.index, index }
}

/// Constructors keep the order of the source, since a subclass's generated one calls the first.
fn position_among_methods(program: &Program, class: Name, member: DefinitionId) -> usize {
    let is_constructor = |id: &DefinitionId| matches!(program.definition(*id).kind, DefinitionKind::Constructor(_));
    let later = program.members_of(class).filter(|&id| id > member).filter(is_constructor).count();
    let methods = &program.declared[&class].methods;
    let constructors = (0..methods.len()).rev().filter(|&position| methods[position].name == name!("<init>"));
    constructors.take(later).last().unwrap_or(methods.len())
}

impl<'p> Planner<'_, 'p> {
    /// Unless the class has a method with that name and those parameters. Tells whether it was added.
    pub(super) fn add(&mut self, generated: Generated, flags: Flags) -> bool {
        let header = self.header(generated, flags);
        let Symbol::Method(method) = &header.symbol else { return false };
        let is_new = !self.methods_named(method.name).any(|other| parameter_part(other) == parameter_part(method));
        if is_new {
            self.plan.members.push(PlannedMember { generated, header });
        }
        is_new
    }

    fn header(&self, generated: Generated, flags: Flags) -> MemberHeader {
        let declaration = self.class.reserved_constructor.filter(|_| generated.name.name == name!("<init>"));
        let annotations = declaration.map_or(&[][..], |id| self.program.definition(id).annotations());
        self.resolve(|resolver| {
            let if_complete = |callee| self.program.inferring_definition(callee).is_none().then_some(callee);
            let signature = resolver.generated_signature(self.class.name, generated, flags, if_complete);
            let mut header = resolver.method_header(&signature);
            header.symbol.set_deprecated(generated.is_deprecated || resolver.is_deprecated(annotations));
            header
        })
    }

    /// Those that the class declares, or is about to.
    pub(super) fn methods_named(&self, name: Name) -> impl Iterator<Item = &Method> {
        let planned = self.plan.members.iter().filter_map(move |member| match &member.header.symbol {
            Symbol::Method(method) if method.name == name => Some(method),
            _ => None,
        });
        planned.chain(self.symbol.methods.iter().filter(move |method| method.name == name))
    }

    /// With the type parameters of the class in scope.
    pub(super) fn resolve<T>(&self, resolve: impl FnOnce(&mut TypeResolver<'_, '_, 'p>) -> T) -> T {
        let id = self.class.definition;
        with_scratch_resolver(self.classes, self.aliases, &self.program.files[id.file], self.class.name, |resolver| {
            resolver.enter_class_scope(self.program.definition(id));
            resolve(resolver)
        })
    }

    pub(super) fn report(&mut self, span: Span, problem: impl Into<Problem>) {
        self.plan.problems.report(span, problem);
    }
}
