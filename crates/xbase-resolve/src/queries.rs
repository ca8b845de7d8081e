//! What an editor may ask about the program, as one of its files sees it.

use xbase_classpath::{Catalog, Class, TypeSignature};
use xbase_common::{Edit, Name, Source};
use xbase_java::JavaClass;

use crate::model::{ClassLookup, Classes, DefinitionKind, File, MemberKey, Place};
use crate::references::{MemberUse, may_name};
use crate::types::Types;

pub struct Queries<'c, 'p> {
    types: Types<'c, 'p>,
    file: &'p File<'p>,
}

impl<'c, 'p> Queries<'c, 'p> {
    pub(crate) fn new(classes: &'c Classes<'p>, file: &'p File<'p>) -> Self {
        Queries { types: Types::new(classes, file.class), file }
    }

    pub fn file(&self) -> usize {
        self.file.index
    }

    pub fn source(&self) -> &'p Source {
        self.file.source
    }

    /// Also absent if it cannot be read.
    pub fn class(&self, name: Name) -> Option<&'p Class> {
        self.types.classes.program.class(name).ok()?
    }

    pub fn can_access(&self, class: &Class) -> bool {
        self.types.can_access(class)
    }

    /// Whether a host's allow-list has the class of this internal name, and the class is not one of the host's making.
    pub fn may_name(&self, class: &str) -> bool {
        let is_generated = self.is_embedded() && self.file.class == class;
        !is_generated && may_name(&self.types, class)
    }

    /// Whether the class only holds a host's names, or the declarations of its text. The user never named it.
    pub fn is_holder(&self, class: Name) -> bool {
        self.is_embedded() && class == self.file.class || Some(class) == self.file.host_names
    }

    fn is_embedded(&self) -> bool {
        self.types.classes.program.options.host.is_some()
    }

    /// Also where the release has no `java.lang.Record`, if it is among the sources.
    pub fn is_record(&self, class: &Class) -> bool {
        let program = self.types.classes.program;
        let source = program.source_classes.get(&class.name);
        let definition = source.and_then(|source| Some(&program.files[source.file].definitions[source.definition?]));
        definition.is_some_and(|it| matches!(it.kind, DefinitionKind::Record(_)))
            || class.superclass.as_ref().is_some_and(|superclass| superclass.name == "java/lang/Record")
    }

    pub fn is_failure(&self, class: Name) -> bool {
        self.types.classes.is_failure(class)
    }

    /// Whether a closure can implement it.
    pub fn is_functional(&self, class: Name) -> bool {
        self.types.classes.functional(class).is_some()
    }

    /// The class that a simple name means here.
    pub fn class_in_scope(&self, simple_name: Name) -> Option<Name> {
        match self.file.imports.class(self.types.classes, self.file.class.package(), simple_name) {
            ClassLookup::Found(class) => Some(class.name),
            _ => None,
        }
    }

    /// The classes of the sources, and those that this file imports by name.
    pub fn nearby_classes(&self) -> impl Iterator<Item = Name> {
        let imported = self.file.imports.classes.values().filter_map(|&(class, _)| class);
        self.types.classes.program.declared.keys().copied().chain(imported)
    }

    /// The internal names that start so, of sources and class path alike.
    pub fn classes_under(&self, prefix: &str) -> impl Iterator<Item = &'p str> {
        self.types.classes.program.class_names(prefix)
    }

    /// The names in the Java sources, and those on the class path.
    pub fn catalogs(&self) -> [&'p Catalog; 2] {
        self.types.classes.program.catalogs()
    }

    /// A class of the Java sources, with the places of its declarations.
    pub fn java_class(&self, name: Name) -> Option<&'p JavaClass> {
        self.types.classes.program.java_class(name).ok()?
    }

    pub fn import_edit(&self, class: &str) -> Edit {
        self.file.import_edit(class)
    }

    /// Absent for a class of the class path.
    pub fn place_of_class(&self, class: Name) -> Option<Place> {
        self.types.classes.program.class_places.get(&class).copied()
    }

    pub fn place_of_member(&self, member: &MemberUse) -> Option<Place> {
        self.types.classes.program.member_places.get(&MemberKey::of(member.owner, &member.symbol)).copied()
    }

    /// The declaration of an alias in the sources, from its name on.
    pub fn alias_text(&self, class: Name) -> Option<&'p str> {
        let (file, alias) = self.types.classes.program.alias(class)?;
        let end = alias.condition.as_ref().map_or(alias.base.span, |condition| condition.span);
        Some(file.source.slice(alias.name.span.to(end)))
    }

    pub fn show_type(&self, signature: &TypeSignature) -> String {
        self.types.show_signature(signature)
    }

    pub fn simple_name(&self, class: Name) -> &'static str {
        self.types.simple_name(class)
    }
}
