//! From the modifiers that are written, and those that a place implies, to the flags of a class file.

use xbase_common::Flags;
use xbase_syntax::tree::{ClassKind, Declaration, DeclarationKind, Modifier};

/// What a declaration stands in.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Container {
    File,
    Class,
    Interface,
    Annotation,
}

pub(super) fn flags_of(declaration: &Declaration, container: Container) -> Flags {
    let mut flags = visibility(declaration, container);
    for modifier in declaration.modifiers.iter() {
        flags |= match modifier {
            Modifier::Static => Flags::STATIC,
            Modifier::Abstract => Flags::ABSTRACT,
            Modifier::Final => Flags::FINAL,
            Modifier::Synchronized => Flags::SYNCHRONIZED,
            Modifier::Native => Flags::NATIVE,
            Modifier::Volatile => Flags::VOLATILE,
            Modifier::Transient => Flags::TRANSIENT,
            _ => Flags::empty(),
        };
    }
    let implied = match &declaration.kind {
        DeclarationKind::Class(class) => match class.kind {
            ClassKind::Class => Flags::empty(),
            ClassKind::Interface => Flags::INTERFACE | Flags::ABSTRACT,
            ClassKind::Annotation => Flags::INTERFACE | Flags::ABSTRACT | Flags::ANNOTATION,
        },
        DeclarationKind::Enum(_) => Flags::FINAL | Flags::ENUM,
        DeclarationKind::Record(_) | DeclarationKind::Alias(_) | DeclarationKind::Machine(_) => Flags::FINAL,
        DeclarationKind::Field(_) if container == Container::Annotation && !flags.contains(Flags::STATIC) => {
            return Flags::PUBLIC | Flags::ABSTRACT;
        }
        DeclarationKind::Field(_) if is_interface(container) => return Flags::PUBLIC | Flags::STATIC | Flags::FINAL,
        DeclarationKind::Field(field) if !field.mutable => Flags::FINAL,
        DeclarationKind::Function(function) if function.body.is_none() && !flags.contains(Flags::NATIVE) => {
            Flags::ABSTRACT
        }
        _ => Flags::empty(),
    };
    // A file's functions and fields are static, and so is every nested type.
    let is_static = is_type(declaration) != (container == Container::File);
    flags | implied | if is_static { Flags::STATIC } else { Flags::empty() }
}

fn visibility(declaration: &Declaration, container: Container) -> Flags {
    match declaration.modifiers.visibility() {
        Some(Modifier::Private) if container == Container::File && is_type(declaration) => Flags::empty(),
        Some(Modifier::Private) => Flags::PRIVATE,
        _ if is_interface(container) => Flags::PUBLIC,
        Some(Modifier::Protected) => Flags::PROTECTED,
        Some(Modifier::Package) => Flags::empty(),
        None if container == Container::Class && matches!(declaration.kind, DeclarationKind::Field(_)) => {
            Flags::PRIVATE
        }
        _ => Flags::PUBLIC,
    }
}

fn is_interface(container: Container) -> bool {
    matches!(container, Container::Interface | Container::Annotation)
}

pub(super) fn is_type(declaration: &Declaration) -> bool {
    use DeclarationKind::{Alias, Class, Enum, Machine, Record};
    matches!(declaration.kind, Class(_) | Record(_) | Enum(_) | Alias(_) | Machine(_))
}
