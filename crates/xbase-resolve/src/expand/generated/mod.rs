//! The bodies of the members that the built-in annotations generate. `declare/generated` has decided which they are.

mod accessors;
mod arguments;
mod constructors;
mod equality;
mod forwarders;
mod to_string;

use xbase_common::{Flags, Name, name};
use xbase_typed::{Annotation, FieldRef, Type as Erased};

pub(super) use self::arguments::read_checked;
use super::Expander;
use crate::model::{Callee, Generated, GeneratedKind, Symbol};
use crate::types::Type;

impl Expander<'_, '_, '_> {
    pub(super) fn expand_generated(&mut self, generated: Generated) {
        let (class, flags, context) = (self.class, self.definition.flags, self.checker.context);
        let mut resolver = self.checker.type_resolver();
        let mut signature = resolver.generated_signature(class, generated, flags, |callee| context.complete(callee));
        // In a cycle of inferred types, callers may already count on another result than the field's.
        signature.result = self.settled_type().or(signature.result);
        let result = signature.result.clone().unwrap_or(Type::Error);
        let mut symbol = signature.to_symbol(&self.checker.types, &result);
        symbol.deprecated = generated.is_deprecated;

        match generated.kind {
            GeneratedKind::Getter { field } => self.add_getter(&signature, field),
            GeneratedKind::Setter { field } => self.add_setter(&signature, field),
            GeneratedKind::Constructor => self.add_final_fields_constructor(signature),
            GeneratedKind::Equals => self.add_equals(&signature),
            GeneratedKind::HashCode => self.add_hash_code(&signature),
            GeneratedKind::ToString => self.add_to_string(&signature),
            GeneratedKind::Forwarder { delegate, interface, descriptor } => {
                self.add_forwarder(&signature, delegate, interface, descriptor);
            }
        }
        if let Some(method) = self.last_method() {
            method.annotations.extend(markers(generated));
        }
        if !matches!(generated.kind, GeneratedKind::Constructor) && result != Type::Error {
            self.check_override(&symbol, generated.name.span);
        }
        self.expansion.symbol = Some(Symbol::Method(symbol));
    }

    /// With its inferred type. Absent where that has an error.
    fn own_field(&mut self, name: Name) -> Option<FieldRef> {
        let field = self.checker.complete(Callee::Load(self.checker.types.classes.field(self.class, name)?))?;
        let (ty, is_static) = (Erased::from_descriptor(&field.descriptor())?, field.flags().contains(Flags::STATIC));
        Some(FieldRef { owner: self.class, name, ty, is_static })
    }

    /// Those that make an object's value.
    fn data_fields(&mut self) -> Vec<FieldRef> {
        let program = self.checker.types.classes.program;
        let written = program.members_of(self.class).filter_map(|id| program.definition(id).data_field());
        written.filter_map(|field| self.own_field(field.name.name)).collect()
    }
}

/// The annotations that Eclipse puts on such a member.
fn markers(generated: Generated) -> impl Iterator<Item = Annotation> {
    use GeneratedKind::{Equals, Getter, HashCode, ToString};
    let is_pure = matches!(generated.kind, Getter { .. } | Equals | HashCode | ToString);
    let pure = is_pure.then_some(name!("org/eclipse/xtext/xbase/lib/Pure"));
    let deprecated = generated.is_deprecated.then_some(name!("java/lang/Deprecated"));
    pure.into_iter().chain(deprecated).map(|class| Annotation { class, is_visible: true, elements: Vec::new() })
}
