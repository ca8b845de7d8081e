//! The fields of classes, and the components of records.

use super::calls::Receiver;
use super::{Access, Class, Field, Shape, Slot};
use crate::generate::Generator;
use crate::generate::code::commas;

impl Generator<'_> {
    /// Declares fields, and gives their texts and the final ones that a constructor must assign.
    pub(super) fn fields(&mut self, class: &mut Class) -> (Vec<String>, Vec<Field>) {
        let all = class.superclass().into_iter().flat_map(|superclass| &superclass.fields);
        let inherited: Vec<_> = (all.filter(|field| field.access.is_inherited(field.file == class.file)))
            .map(|field| Field { slot: class.inherit(field.slot), ..field.clone() })
            .collect();
        class.fields.extend(inherited);
        let most = if class.shape.is_named_class() || class.shape == Shape::Anonymous { 2 } else { 0 };
        let mut unassigned = Vec::new();
        let texts = self.several(most, |this| {
            let field = this.field_of(class);
            let text = this.field_declaration(class, &field, &mut unassigned);
            // A final field cannot be read before it is assigned.
            if unassigned.last().is_none_or(|last: &Field| last.name != field.name) {
                class.fields.push(field);
            }
            text
        });
        (texts, unassigned)
    }

    fn field_of(&mut self, class: &Class) -> Field {
        let is_generic = class.parameter.is_some() && self.chance(35);
        Field {
            name: self.name("p"),
            slot: if is_generic { Slot::OfClass } else { Slot::Fixed(self.scalar_type()) },
            access: self.pick(&[
                Access::Private,
                Access::Package,
                Access::Protected,
                Access::Protected,
                Access::Public,
            ]),
            file: self.file,
            is_final: !is_generic && self.chance(40),
            is_static: !is_generic && class.shape.is_named_class() && self.chance(20),
            key: self.random.u64(..),
        }
    }

    fn field_declaration(&mut self, class: &Class, field: &Field, unassigned: &mut Vec<Field>) -> String {
        let Field { name, slot, access, .. } = field;
        let place = if field.is_static { "static " } else { "" };
        let (word, java_word) = if field.is_final { ("val", "final ") } else { ("var", "") };
        self.emit(format!("{}{place}{java_word}{} {name};", access.java(), slot.java()));
        // After `new`, braces that hold nothing but `val` and `var` are a block.
        let is_default = *access == Access::Private && class.shape != Shape::Anonymous;
        let words = format!("{}{place}{word}", if is_default { "" } else { access.xbase() });
        let needs_value = field.is_final && (field.is_static || class.shape == Shape::Anonymous);
        let ty = match *slot {
            Slot::Fixed(ty) if needs_value || self.chance(65) => ty,
            _ => {
                unassigned.extend(field.is_final.then(|| field.clone()));
                return format!("{words} {} {name};", slot.xbase());
            }
        };
        let is_inferred = self.chance(40);
        self.emit(format!("{place}{{"));
        let value = self.scoped(|this| {
            if field.is_static {
                this.scope.members = Default::default();
            }
            // The inferred type of a method may depend on this field's.
            let rank = if is_inferred { 0 } else { u32::MAX };
            this.admit(class, if field.is_static { &Receiver::Absent } else { &Receiver::This(None) }, rank);
            // It is logged, so that the order of initialisers shows, and no field is a constant.
            this.opaque(ty)
        });
        self.emit(format!("{name} = {};\n}}", value.java));
        let declared = if is_inferred { String::new() } else { ty.xbase() + " " };
        format!("{words} {declared}{name} = {};", value.xbase)
    }

    /// The list of a record's components, which is the same in both languages.
    pub(super) fn components(&mut self, class: &mut Class) -> String {
        let types = self.several(2, Self::scalar_type);
        for ty in &types {
            let (slot, access) = (Slot::Fixed(*ty), Access::Private);
            class.fields.push(Field { slot, access, is_final: true, ..self.field_of(class) });
        }
        class.constructors.push(types);
        format!("({})", commas(class.fields.iter().map(|field| format!("{} {}", field.slot.java(), field.name))))
    }

    /// A field whose methods are extensions in the rest of the class.
    pub(super) fn extension_field(&mut self) -> String {
        let (argument, name) = (self.type_argument(), self.name("e"));
        let provider = self.hierarchy(Shape::Concrete, argument, 0);
        self.emit(format!("private {} {name};\n{{", provider.instance_type()));
        let instance = self.instance(&provider);
        self.emit(format!("{name} = {};\n}}", instance.java));
        self.admit(&provider, &Receiver::Other { name: &name, is_extension: true }, u32::MAX);
        format!("extension {} {name} = {};", provider.instance_type(), instance.xbase)
    }
}
