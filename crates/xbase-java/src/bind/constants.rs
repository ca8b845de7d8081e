//! The values of constant fields, which may depend on those of other classes.

use xbase_classpath::TypeSignature;
use xbase_common::{Flags, Name};

use super::Binder;
use super::lookup::{AnyClass, is_importable};
use super::scope::Scope;
use crate::constants::Value;
use crate::file::Declared;
use crate::syntax::tree::{self, ImportKind, Operation, Type};

/// A class and a field.
pub(super) type FieldId = (Name, Name);

#[derive(Clone, Copy)]
enum AnyField<'a> {
    Source(Declared<'a>, &'a tree::Field),
    Symbol(&'a xbase_classpath::Field),
}

impl<'a> Binder<'a> {
    /// It keeps its own stack, since generated code has long chains of constants.
    pub(super) fn constant(&self, owner: Declared<'a>, field: &'a tree::Field) -> Option<Value> {
        field.value.as_ref()?;
        let mut pending = vec![(owner, field, None)];
        while let Some((owner, field, operands)) = pending.pop() {
            let id = (owner.class.name, field.name);
            if let Some(operands) = operands {
                let value = self.evaluate(field, operands);
                self.constants.borrow_mut().insert(id, value);
            } else if !self.constants.borrow().contains_key(&id) {
                // A field that depends on itself finds this, and is no constant.
                self.constants.borrow_mut().insert(id, None);
                let Some(operands) = self.named_fields(owner, field) else { continue };
                pending.push((owner, field, Some(operands.clone())));
                pending.extend(operands.into_iter().filter_map(|operand| match operand {
                    AnyField::Source(owner, field) => Some((owner, field, None)),
                    AnyField::Symbol(_) => None,
                }));
            }
        }
        self.known_value(AnyField::Source(owner, field))
    }

    /// Those that its value names, in order.
    fn named_fields(&self, owner: Declared<'a>, field: &tree::Field) -> Option<Vec<AnyField<'a>>> {
        let resolve = |operation: &Operation| match operation {
            Operation::Field(path) => Some(self.resolve_field(Scope::body(owner), path)),
            _ => None,
        };
        field.value.as_ref()?.iter().filter_map(resolve).collect()
    }

    fn evaluate(&self, field: &tree::Field, named_fields: Vec<AnyField<'a>>) -> Option<Value> {
        let (mut stack, mut named_fields) = (Vec::new(), named_fields.into_iter());
        for operation in field.value.as_ref()? {
            let result = match operation {
                Operation::Literal(value) => Some(value.clone()),
                Operation::Field(_) => self.known_value(named_fields.next()?),
                Operation::Unary(operator) => operator.apply(&stack.pop()?),
                Operation::Cast(primitive) => Value::cast(&stack.pop()?, *primitive),
                Operation::CastToString => Value::cast_to_string(stack.pop()?),
                Operation::Binary(operator) => {
                    let (right, left) = (stack.pop()?, stack.pop()?);
                    operator.apply(&left, &right)
                }
                Operation::Conditional => {
                    let (otherwise, then, condition) = (stack.pop()?, stack.pop()?, stack.pop()?);
                    condition.choose(&then, &otherwise)
                }
            };
            stack.push(result?);
        }
        match field.ty {
            Some(Type::Primitive(primitive)) => stack.pop()?.cast(primitive),
            _ => stack.pop()?.cast_to_string(),
        }
    }

    fn known_value(&self, field: AnyField<'a>) -> Option<Value> {
        match field {
            AnyField::Source(owner, field) => self.constants.borrow().get(&(owner.class.name, field.name))?.clone(),
            AnyField::Symbol(field) => {
                let primitive = match field.signature {
                    TypeSignature::Primitive(primitive) => Some(primitive),
                    _ => None,
                };
                Value::from_constant(field.constant.as_ref().filter(|_| field.flags.contains(Flags::FINAL))?, primitive)
            }
        }
    }

    fn resolve_field(&self, scope: Scope<'a>, path: &[Name]) -> Option<AnyField<'a>> {
        let (&name, qualifier) = path.split_last()?;
        match (self.field_in_scope(scope, path[0]), qualifier) {
            (field, []) => field,
            // A variable obscures a class of its name, and what is read through a variable is no constant.
            (Some(_), _) => None,
            (None, _) => self.member_field(self.resolve_class(scope, qualifier)?, name).map(|(field, _)| field),
        }
    }

    fn field_in_scope(&self, scope: Scope<'a>, name: Name) -> Option<AnyField<'a>> {
        let file = scope.owner.file;
        let imported = |path| {
            let class = self.resolve_imported(path)?;
            let (field, flags) = self.member_field(class, name)?;
            (flags.contains(Flags::STATIC) && is_importable(flags, class, &file.package)).then_some(field)
        };
        let member = scope.enclosing_classes().find_map(|class| self.member_field(AnyClass::Source(class), name));
        let mut imports = file.static_imports_of(name).chain(file.imports(ImportKind::StaticOnDemand));
        member.map(|(field, _)| field).or_else(|| imports.find_map(imported))
    }

    fn member_field(&self, class: AnyClass<'a>, name: Name) -> Option<(AnyField<'a>, Flags)> {
        self.find_member(class, |owner| {
            let (field, flags) = match owner {
                AnyClass::Source(owner) => {
                    let members = &owner.class.members;
                    let field = &members.fields[*members.field_by_name.get(&name)?];
                    (AnyField::Source(owner, field), field.modifiers.flags)
                }
                AnyClass::Symbol(owner) => {
                    let field = owner.fields.iter().find(|field| field.name == name)?;
                    (AnyField::Symbol(field), field.flags)
                }
            };
            Some(((field, flags), flags))
        })
    }
}
