//! `@Accessors`, and the getters of `@Data`.

use xbase_classpath::{Field, TypeSignature};
use xbase_common::{Flags, Name, Primitive};
use xbase_syntax::tree::{Identifier, Variable};

use super::annotated::Mark;
use super::plan::Planner;
use crate::declare::meta_annotations::last_name;
use crate::model::{BuiltIn, DefinitionId, DefinitionKind, Generated, GeneratedKind, Program, capitalized};
use crate::problems::GenerationProblem;

/// What an annotation asks of a field's getter or setter.
struct Accessor {
    visibility: Flags,
    is_deprecated: bool,
}

impl Planner<'_, '_> {
    pub(super) fn plan_accessors(&mut self) {
        for id in self.program.members_of(self.class.name) {
            let DefinitionKind::Field(field) = self.program.definition(id).kind else { continue };
            let Some(symbol) = self.symbol.fields.iter().find(|it| it.name == field.name.name) else { continue };
            if let Some(getter) = self.requested(id, symbol, "GETTER") {
                self.plan_getter(field, symbol, getter);
            }
            if let Some(setter) = self.requested(id, symbol, "SETTER").filter(|_| !symbol.flags.contains(Flags::FINAL))
            {
                self.plan_setter(field, symbol, setter);
            }
        }
    }

    /// A field's own annotation replaces its class's, and it alone can deprecate.
    /// `kind` ends the names of the constants of `AccessorType`.
    fn requested(&self, id: DefinitionId, field: &Field, kind: &str) -> Option<Accessor> {
        if let Some(mark) = self.class.mark_on(id, BuiltIn::Accessors) {
            let is_deprecated = is_deprecated(self.program, mark, field, kind);
            return Some(Accessor { visibility: visibility(self.program, mark, kind)?, is_deprecated });
        }
        let is_data_class = self.class.mark(BuiltIn::Data).is_some();
        let is_left_out = is_data_class && field.flags.contains(Flags::TRANSIENT);
        let visibility = match self.class.mark(BuiltIn::Accessors) {
            _ if is_left_out || field.flags.contains(Flags::STATIC) => None,
            Some(mark) => visibility(self.program, mark, kind),
            None => is_data_class.then_some(Flags::PUBLIC),
        };
        Some(Accessor { visibility: visibility?, is_deprecated: false })
    }

    fn plan_getter(&mut self, field: &Variable, symbol: &Field, accessor: Accessor) {
        let names = getter_names(symbol);
        let exists = |&name: &Name| self.methods_named(name).any(|it| it.signature.parameters.is_empty());
        if !names.iter().any(exists) {
            let name = Identifier { name: names[0], ..field.name };
            self.plan_accessor(name, GeneratedKind::Getter { field: symbol.name }, symbol, accessor);
        }
    }

    fn plan_setter(&mut self, field: &Variable, symbol: &Field, accessor: Accessor) {
        let name = Identifier { name: prefixed("set", symbol.name), ..field.name };
        if field.ty.is_some() {
            self.plan_accessor(name, GeneratedKind::Setter { field: symbol.name }, symbol, accessor);
        } else {
            self.report(name.span, GenerationProblem::SetterOfInferredType { field: symbol.name });
        }
    }

    fn plan_accessor(&mut self, name: Identifier, kind: GeneratedKind, field: &Field, accessor: Accessor) {
        let generated = Generated { name, kind, is_deprecated: accessor.is_deprecated };
        self.add(generated, accessor.visibility | (field.flags & Flags::STATIC));
    }
}

/// Of several constants of one kind, the first counts.
fn visibility(program: &Program, mark: Mark, kind: &str) -> Option<Flags> {
    let Some(values) = mark.values(program, "value") else { return Some(Flags::PUBLIC) };
    values.iter().filter_map(last_name).find_map(|constant| match constant.strip_suffix(kind)? {
        "PUBLIC_" => Some(Flags::PUBLIC),
        "PROTECTED_" => Some(Flags::PROTECTED),
        "PACKAGE_" => Some(Flags::empty()),
        "PRIVATE_" => Some(Flags::PRIVATE),
        _ => None,
    })
}

fn is_deprecated(program: &Program, mark: Mark, field: &Field, kind: &str) -> bool {
    let policy = mark.values(program, "deprecationPolicy").and_then(|values| last_name(values.first()?));
    match policy.map_or("SAME_AS_FIELD", |policy| policy.as_str()) {
        "SAME_AS_FIELD" => field.deprecated,
        "ALWAYS" => true,
        other => other.strip_prefix("ONLY_") == Some(kind),
    }
}

/// The one to generate, and then the others that count as its getter. An inferred `boolean` is not known as one yet.
fn getter_names(field: &Field) -> Vec<Name> {
    let mut names = Vec::new();
    if field.signature == TypeSignature::Primitive(Primitive::Boolean) {
        if field.name.strip_prefix("is").is_some_and(|rest| rest.starts_with(char::is_uppercase)) {
            names.push(field.name);
        }
        names.push(prefixed("is", field.name));
    }
    names.push(prefixed("get", field.name));
    names
}

fn prefixed(verb: &str, field: Name) -> Name {
    Name::new(&format!("{verb}{}", capitalized(&field)))
}
