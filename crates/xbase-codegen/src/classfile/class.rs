//! What a class file says of the class as a whole.

use xbase_common::{Flags, Name, name};
use xbase_typed::{Class, Nesting, RecordComponent};

use super::{Attributes, Bytes, SignatureOf, Writer};
use crate::nest::Nested;

const ACC_SUPER: u16 = 0x0020;
const FIRST_RELEASE_WITH_RECORDS: u32 = 16;
const FIRST_RELEASE_WITH_SEALED_CLASSES: u32 = 17;

impl Writer<'_> {
    pub(super) fn header(&mut self, out: &mut Vec<u8>) {
        let class = self.class;
        out.put_index(header_flags(class).bits() | if class.flags.contains(Flags::INTERFACE) { 0 } else { ACC_SUPER });
        out.put_index(self.pool.class(class.name));
        out.put_index(self.pool.class(class.superclass));
        self.classes(&class.interfaces, out);
    }

    pub(super) fn class_attributes(&mut self, inner_classes: &[Nested], release: u32, out: &mut Vec<u8>) {
        let class = self.class;
        self.pool.span = class.span;
        let mut attributes = Attributes::begin(out);
        let file_name = self.pool.plain_text(self.source.file_name());
        attributes.add(self.pool.name(name!("SourceFile")), |out| out.put_index(file_name));
        self.signature(class.signature.as_deref(), SignatureOf::Class, &mut attributes);
        self.deprecation(&class.annotations, &mut attributes);
        self.annotations(&class.annotations, &mut attributes);
        if !inner_classes.is_empty() {
            attributes.add(self.pool.name(name!("InnerClasses")), |out| self.inner_classes(inner_classes, out));
        }
        if let Nesting::Anonymous { outer, method } = class.nesting {
            attributes.add(self.pool.name(name!("EnclosingMethod")), |out| self.enclosing_method(outer, method, out));
        }
        if let Some(components) = &class.record_components
            && release >= FIRST_RELEASE_WITH_RECORDS
        {
            attributes.add(self.pool.name(name!("Record")), |out| self.record_components(components, out));
        }
        if !class.permitted_subclasses.is_empty() && release >= FIRST_RELEASE_WITH_SEALED_CLASSES {
            let name = self.pool.name(name!("PermittedSubclasses"));
            attributes.add(name, |out| self.classes(&class.permitted_subclasses, out));
        }
    }

    fn inner_classes(&mut self, classes: &[Nested], out: &mut Vec<u8>) {
        self.count(classes.len(), out);
        for inner in classes {
            out.put_index(self.pool.class(inner.name));
            let (outer, simple_name) = match inner.nesting {
                Nesting::Member { outer, simple_name } => (self.pool.class(outer), self.pool.name(simple_name)),
                _ => (0, 0),
            };
            out.put_index(outer);
            out.put_index(simple_name);
            out.put_index(inner.flags.bits());
        }
    }

    fn enclosing_method(&mut self, class: Name, method: Option<(Name, Name)>, out: &mut Vec<u8>) {
        out.put_index(self.pool.class(class));
        out.put_index(method.map_or(0, |(name, descriptor)| self.pool.name_and_type(name, descriptor)));
    }

    fn record_components(&mut self, components: &[RecordComponent], out: &mut Vec<u8>) {
        self.count(components.len(), out);
        for component in components {
            out.put_index(self.pool.name(component.name));
            out.put_index(self.pool.descriptor(component.ty));
            let mut attributes = Attributes::begin(out);
            self.signature(component.signature.as_deref(), SignatureOf::Field, &mut attributes);
            self.annotations(&component.annotations, &mut attributes);
        }
    }
}

/// The JVM knows only public classes and those of a package. Reflection takes the flags of a nested class from
/// `InnerClasses`, so a closure is synthetic there, as a lambda is, but not here, where it would hide it from JaCoCo.
fn header_flags(class: &Class) -> Flags {
    let mut flags = class.flags - Flags::PRIVATE - Flags::PROTECTED - Flags::STATIC;
    if class.flags.contains(Flags::PROTECTED) {
        flags |= Flags::PUBLIC;
    }
    if class.nesting != Nesting::TopLevel {
        flags -= Flags::SYNTHETIC;
    }
    flags
}
