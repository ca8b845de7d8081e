//! Records the names that stand outside any body: those in imports, and those that definitions declare.

use xbase_common::{Flags, Name};
use xbase_syntax::tree::{self, Identifier, ImportKind};

use super::Checker;
use super::calls::Qualifier;
use crate::model::{Callee, Definition, DefinitionKind, Symbol};
use crate::references::{Meaning, MemberUse, Reference, Target, TypePathAtCursor};

impl<'p> Checker<'_, 'p> {
    pub(crate) fn record_import(&mut self, import: &tree::Import) {
        self.observe_import_at_cursor(import);
        let classes = self.types.classes;
        let prefixes = (1..=import.path.len()).map(|length| &import.path[..length]);
        let mut named: Vec<_> = prefixes.filter_map(|prefix| classes.find_qualified(prefix)).collect();
        named.dedup_by_key(|(_, length)| *length);
        for &(class, length) in &named {
            self.record(Reference::named(import.path[length - 1], Target::Class(class)), None);
        }
        if let Some(&(class, length)) = named.last()
            && let [member] = import.path[length..]
            && import.kind != ImportKind::Type
        {
            self.record_members_named(class.name, member, Flags::STATIC);
        }
    }

    fn observe_import_at_cursor(&mut self, import: &tree::Import) {
        let Some(position) = import.path.iter().position(|part| self.references.is_at_cursor(part.span)) else {
            return;
        };
        let (qualifier, written) = (&import.path[..position], import.path[position]);
        let prefix = match self.types.classes.find_qualified(qualifier) {
            Some((class, _)) => {
                if import.kind != ImportKind::Type {
                    self.observe_members_at(&Qualifier::Class(Some(class.name), None), written);
                }
                format!("{}$", class.name)
            }
            None => qualifier.iter().map(|part| format!("{}/", part.name)).collect(),
        };
        self.references.in_scope.type_paths.push(TypePathAtCursor::Qualified { name: written.span, prefix });
    }

    /// `symbol` is the definition's member, with its inferred type.
    pub(crate) fn record_definition(&mut self, definition: &Definition<'p>, symbol: Option<&Symbol>) {
        if let Some(name) = definition.kind.name().filter(|_| definition.is_override()) {
            self.observe_overridable_at(definition.class, name);
        }
        // A dispatcher only borrows the name of its first case, and a getter that of its field.
        use DefinitionKind::{Dispatcher, Generated, Getter};
        let is_unnamed = matches!(definition.kind, Generated(_) | Dispatcher(_) | Getter(..));
        if !self.references.is_observing() || is_unnamed {
            return;
        }
        let Some((owner, name)) = self.types.classes.find(definition.class).zip(definition.kind.name()) else { return };
        let Some(symbol) = symbol else {
            if let DefinitionKind::Enum(enumeration) = definition.kind {
                for constant in &enumeration.constants {
                    self.record_members_named(owner.name, constant.name, Flags::ENUM);
                }
            }
            if let DefinitionKind::Machine(machine) = definition.kind {
                for parameter in &machine.parameters {
                    self.record_members_named(owner.name, parameter.name, Flags::PRIVATE | Flags::FINAL);
                }
            }
            return self.record(Reference::named(name, Target::Class(owner)), None);
        };
        let names = match &definition.kind {
            DefinitionKind::Dispatch(cases) => cases.iter().map(|case| case.name).collect(),
            _ => vec![name],
        };
        for written in names {
            let member = MemberUse { owner: owner.name, symbol: symbol.clone(), is_extension: false };
            self.references.observe(written, Meaning::Declaration { member, first: name.span }, None);
        }
    }

    fn record_members_named(&mut self, class: Name, written: Identifier, flags: Flags) {
        let methods = self.types.classes.methods(class, written.name);
        let field = self.types.classes.field(class, written.name).map(Callee::Load);
        for callee in methods.iter().map(|&method| Callee::Method(method)).chain(field) {
            if let Some(callee) = self.complete(callee).filter(|callee| callee.flags().contains(flags)) {
                self.record(Reference::named(written, Target::Member { class, callee, is_extension: false }), None);
            }
        }
    }
}
