//! Which fields may be constants, going by the text of their values.
//!
//! Such a field is checked before its first use even if it states its type. That would make a cycle of any function that
//! both uses it and is called by it, so its value must name nothing but other static fields.

use xbase_common::{Flags, Name};
use xbase_syntax::tree::{self, ExprKind, Feature, Identifier};

use super::TypeResolver;

impl TypeResolver<'_, '_, '_> {
    /// A field of a file, which is no member, is a constant only if it has literals alone.
    pub(super) fn looks_constant(&mut self, value: &tree::Expr, is_member: bool) -> bool {
        match &value.kind {
            ExprKind::Literal(_) => true,
            ExprKind::Parenthesized(inner) | ExprKind::Unary { operand: inner, .. } => {
                self.looks_constant(inner, is_member)
            }
            ExprKind::Binary { left, right, .. } => {
                self.looks_constant(left, is_member) && self.looks_constant(right, is_member)
            }
            ExprKind::Feature(feature) => is_member && self.names_static_field(feature),
            _ => false,
        }
    }

    fn names_static_field(&mut self, feature: &Feature) -> bool {
        let Some(mut qualifier) = path_of(feature) else { return false };
        let name = feature.name.name;
        qualifier.pop();
        let owners: Vec<Name> = if qualifier.is_empty() {
            let imports =
                self.file.imports.statics.iter().filter(|import| import.member.is_none_or(|member| member == name));
            let own = self.types.enclosing_classes().iter().copied().chain([self.file.class]);
            own.chain(imports.map(|import| import.class)).collect()
        } else {
            let named = self.silently(|this| this.type_at_start_of(&qualifier));
            named.filter(|(_, used)| *used == qualifier.len()).and_then(|(ty, _)| ty.class_name()).into_iter().collect()
        };
        owners.into_iter().any(|owner| self.has_static_field(owner, name))
    }

    /// The classes of the sources have no members yet, so their files are asked.
    fn has_static_field(&self, class: Name, name: Name) -> bool {
        let program = self.types.classes.program;
        self.types.classes.hierarchy(class).iter().any(|owner| match program.source_classes.get(&owner.name) {
            Some(source) => program.files[source.file].fields_of(owner.name).any(|field| field.name == name),
            None => owner.fields.iter().any(|field| field.name == name && field.flags.contains(Flags::STATIC)),
        })
    }
}

/// The names of `a.b.c`, if none has arguments.
fn path_of(feature: &Feature) -> Option<Vec<Identifier>> {
    if feature.arguments.parentheses.is_some() || feature.arguments.trailing.is_some() {
        return None;
    }
    let mut path = match &feature.receiver {
        None => Vec::new(),
        Some((tree::Expr { kind: ExprKind::Feature(before), .. }, _)) => path_of(before)?,
        Some(_) => return None,
    };
    path.push(feature.name);
    Some(path)
}
