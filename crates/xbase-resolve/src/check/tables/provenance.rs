//! Finds the constrained type of a subject, which its type does not tell.

use xbase_common::Name;
use xbase_typed::Operation;

use crate::check::Checker;
use crate::check::tree::{Expr, Kind};
use crate::declare::{Signature, check_method, constraint_field};
use crate::model::DefinitionKind;

/// Where a value comes from. Only a table goes on to look at the declaration of a member.
#[derive(Clone, Copy)]
pub(crate) enum Provenance {
    /// It has passed the check of this constrained type.
    Checked(Name),
    Member {
        owner: Name,
        name: Name,
        arguments: Option<usize>,
    },
}

impl Checker<'_, '_> {
    pub(in crate::check) fn provenance(&self, value: &Expr) -> Option<Provenance> {
        let member = |owner, name, arguments| Some(Provenance::Member { owner, name, arguments });
        match &value.kind {
            Kind::As(inner) if self.types.unboxed(&inner.ty) == self.types.unboxed(&value.ty) => self.provenance(inner),
            Kind::Read(local) => self.local(*local).provenance,
            Kind::Apply(Operation::Call(method), _) if method.name == check_method() => {
                Some(Provenance::Checked(method.owner))
            }
            Kind::Apply(Operation::Call(method), operands) => {
                let arguments = operands.len().checked_sub(method.dispatch.has_receiver().into())?;
                member(method.owner, method.name, Some(arguments))
            }
            Kind::Apply(Operation::GetField(field), _) => member(field.owner, field.name, None),
            _ => None,
        }
    }

    pub(super) fn constraint_of(&self, value: &Expr) -> Option<Name> {
        match self.provenance(value)? {
            Provenance::Checked(constraint) => Some(constraint),
            Provenance::Member { owner, name, arguments } => self.constraint_of_member(owner, name, arguments),
        }
    }

    /// For the body of a function whose wrapper has checked the arguments.
    pub(crate) fn assume_constraints(&mut self, arguments: &[Expr], signature: &Signature) {
        for argument in arguments {
            let Kind::Read(local) = argument.kind else { continue };
            let declared = signature.parameters.iter().find(|it| Some(it.name.name) == self.local(local).name);
            self.local_mut(local).provenance = declared.and_then(|it| it.constraint).map(Provenance::Checked);
        }
    }

    /// A field has no count of arguments.
    pub(in crate::check) fn constraint_of_member(
        &self,
        owner: Name,
        member: Name,
        arguments: Option<usize>,
    ) -> Option<Name> {
        let classes = self.types.classes;
        let property = member.strip_prefix("get").filter(|rest| rest.starts_with(char::is_uppercase));
        let property = property.map_or(member, |rest| {
            let (first, others) = rest.split_at(rest.chars().next().map_or(0, char::len_utf8));
            Name::new(&(first.to_lowercase() + others))
        });
        let reads_component = |name: Name| arguments.unwrap_or(0) == 0 && (name == member || name == property);
        classes.hierarchy(owner).iter().find_map(|class| {
            let Some(source) = classes.program.source_classes.get(&class.name) else {
                let name = if arguments.is_some() { property } else { member };
                let recorded = self.hidden_text(class.name, constraint_field(name, arguments.is_some()));
                return recorded.filter(|_| arguments.unwrap_or(0) == 0).map(|it| Name::new(&it));
            };
            let file = &classes.program.files[source.file];
            let mut types = file.indices_in(class.name).filter_map(|index| match file.definitions[index].kind {
                DefinitionKind::Field(it) if arguments.is_none() && it.name.name == member => Some(it.ty.as_ref()),
                DefinitionKind::Function(it) if arguments == Some(it.parameters.len()) && it.name.name == member => {
                    Some(it.result.as_ref())
                }
                DefinitionKind::Record(record) => {
                    record.components.iter().find(|it| reads_component(it.name.name)).map(|it| it.ty.as_ref())
                }
                DefinitionKind::Machine(machine) => {
                    machine.parameters.iter().find(|it| reads_component(it.name.name)).map(|it| it.ty.as_ref())
                }
                DefinitionKind::Getter(name, it) if arguments == Some(0) && name.name == member => Some(it.ty.as_ref()),
                _ => None,
            });
            // Among overloads, the name does not tell which was called.
            let (Some(Some(written)), None) = (types.next(), types.next()) else { return None };
            Checker::new(self.context, file, class.name).type_resolver().declared_type(written).constraint
        })
    }
}
