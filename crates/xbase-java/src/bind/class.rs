//! The symbol of a class as a whole.

use rustc_hash::FxHashSet;
use xbase_classpath::{Class, ClassSignature, Nesting, TypeArgument, TypeSignature};
use xbase_common::{Flags, Name, name};

use super::Binder;
use super::lookup::AnyClass;
use super::scope::Scope;
use crate::file::Declared;
use crate::syntax::tree::ClassKind;
use crate::{JavaClass, Place};

impl<'a> Binder<'a> {
    pub(super) fn bind_class(&self, declared: Declared<'a>) -> JavaClass {
        let tree = declared.class;
        let (fields, field_places) = tree.members.fields.iter().map(|field| self.field(declared, field)).unzip();
        let (methods, method_places) = tree.members.methods.iter().map(|method| self.method(declared, method)).unzip();
        let mut class = JavaClass {
            symbol: Class { fields, methods, ..self.header(declared) },
            source: declared.source.clone(),
            place: Place { name: tree.name_span, documentation: tree.modifiers.documentation },
            uses_lombok: declared.file.imports.iter().any(|import| import.path[0] == "lombok"),
            field_places,
            method_places,
        };
        self.add_implicit_methods(declared, &mut class);
        class
    }

    fn header(&self, declared: Declared<'a>) -> Class {
        let (tree, scope) = (declared.class, Scope::header(declared));
        let mut class = Class {
            type_parameters: self.type_parameters(scope, &tree.type_parameters),
            superclass: self.generic_superclass(AnyClass::Source(declared)),
            interfaces: tree.interfaces.iter().map(|ty| self.class_signature(scope, ty)).collect(),
            nesting: tree.outer.map(|outer| Nesting { outer, simple_name: tree.simple_name }),
            member_classes: tree.members.classes.clone(),
            sealed: tree.modifiers.is_sealed,
            permitted_subclasses: self.permitted_subclasses(declared),
            deprecated: self.is_deprecated(scope, &tree.modifiers),
            preview: self.is_preview(scope, &tree.modifiers),
            ..Class::new(tree.name, tree.modifiers.flags)
        };
        match tree.kind {
            ClassKind::Class | ClassKind::Interface => {}
            ClassKind::Record => class.record_components = Some(tree.components.iter().map(|it| it.name).collect()),
            ClassKind::Annotation => {
                class.interfaces = vec![ClassSignature::raw(name!("java/lang/annotation/Annotation"))];
                class.annotation_type = Some(self.annotation_type(scope, &tree.modifiers));
            }
            ClassKind::Enum => {
                let itself = TypeArgument::Exact(TypeSignature::Class(ClassSignature::raw(tree.name)));
                class.superclass = Some(ClassSignature { name: name!("java/lang/Enum"), arguments: vec![itself] });
                let is_abstract = tree.members.has_constant_with_body && self.has_abstract_method(declared);
                class.flags.set(Flags::ABSTRACT, is_abstract);
            }
        }
        class
    }

    /// Without the bodies of an enum's constants, which nobody can name.
    fn permitted_subclasses(&self, declared: Declared<'a>) -> Vec<Name> {
        let tree = declared.class;
        if !tree.modifiers.is_sealed || !tree.permits.is_empty() {
            return tree.permits.iter().map(|ty| self.class_signature(Scope::header(declared), ty).name).collect();
        }
        let extends_it = |class| self.supertypes(AnyClass::Source(Declared { class, ..declared })).contains(&tree.name);
        let mut subclasses: Vec<_> = declared.file.classes.values().filter(|&class| extends_it(class)).collect();
        subclasses.sort_by_key(|class| class.name_span);
        subclasses.iter().map(|class| class.name).collect()
    }

    /// Whether an enum leaves a method to its constants. It tells overloads apart only by their number of parameters,
    /// which is enough for a flag that no user of an enum can observe.
    fn has_abstract_method(&self, declared: Declared<'a>) -> bool {
        let (mut required, mut implemented) = (Vec::new(), FxHashSet::default());
        self.walk_hierarchy(AnyClass::Source(declared), |class| {
            for (name, arity, flags) in class.methods() {
                if flags.contains(Flags::ABSTRACT) {
                    required.push((name, arity));
                } else if !flags.intersects(Flags::STATIC | Flags::PRIVATE) {
                    implemented.insert((name, arity));
                }
            }
            true
        });
        declared.class.members.methods.iter().any(|method| method.modifiers.flags.contains(Flags::ABSTRACT))
            || required.iter().any(|method| !implemented.contains(method))
    }
}
