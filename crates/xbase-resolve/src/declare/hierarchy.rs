//! The type parameters and the supertypes of the sources' classes.

use rustc_hash::FxHashSet;
use xbase_classpath::{Class, ClassSignature, TypeParameter, TypeSignature};
use xbase_common::{Flags, Name, Span, name};
use xbase_syntax::tree;

use super::{Aliases, TypeResolver, with_scratch_resolver};
use crate::model::{Classes, Definition, DefinitionKind, File, Program};
use crate::problems::{ClassProblem, SupertypeFault};
use crate::types::Type;

/// The header of one class. Invalid supertypes have been reported and left out.
pub(crate) struct ClassHeader {
    class: Name,
    type_parameters: Vec<TypeParameter>,
    supertypes: Vec<Supertype>,
    lacks_supertype: bool,
}

struct Supertype {
    signature: ClassSignature,
    is_interface: bool,
    span: Span,
}

#[derive(Clone, Copy, PartialEq)]
enum Clause {
    Extends,
    Implements,
    /// Of an anonymous class, which takes either.
    New,
}

/// The headers of the classes that are nested `depth` deep. They may name what their outer classes inherit.
pub(super) fn headers<'p>(
    classes: &Classes<'p>,
    aliases: &Aliases,
    file: &'p File<'p>,
    depth: usize,
) -> Vec<ClassHeader> {
    let is_due = |definition: &&Definition| {
        definition.kind.is_type() && classes.program.nest(definition.class).count() == depth + 1
    };
    let header = |definition: &Definition<'p>| {
        with_scratch_resolver(classes, aliases, file, definition.class, |resolver| resolver.class_header(definition))
    };
    file.definitions.iter().filter(is_due).map(header).collect()
}

pub(super) fn enter(program: &mut Program, file: usize, header: ClassHeader) {
    let (name, mut lacks_supertype) = (header.class, header.lacks_supertype);
    for Supertype { signature, is_interface, span } in header.supertypes {
        if inherits_from(program, signature.name, name) {
            let problem = ClassProblem::CyclicInheritance { class: name, supertype: signature.name };
            program.files[file].problems.report(span, problem);
            lacks_supertype = true;
            continue;
        }
        if let Some(sealed) = program.declared.get_mut(&signature.name).filter(|supertype| supertype.sealed) {
            sealed.permitted_subclasses.push(name);
        }
        let Some(class) = program.declared.get_mut(&name) else { return };
        if is_interface {
            class.interfaces.push(signature);
        } else {
            class.superclass = Some(signature);
        }
    }
    if let (Some(class), Some(source)) = (program.declared.get_mut(&name), program.source_classes.get_mut(&name)) {
        class.type_parameters = header.type_parameters;
        source.lacks_supertype = lacks_supertype;
    }
}

/// By the supertypes that have been entered so far. As in Java, a nested class counts as resting on its outer class.
fn inherits_from(program: &Program, class: Name, ancestor: Name) -> bool {
    let (mut pending, mut seen) = (vec![class], FxHashSet::default());
    while let Some(next) = pending.pop() {
        if next == ancestor {
            return true;
        }
        if let Some(symbol) = program.declared.get(&next).filter(|_| seen.insert(next)) {
            pending.extend(symbol.superclass.iter().chain(&symbol.interfaces).map(|parent| parent.name));
            pending.extend(symbol.nesting.map(|nesting| nesting.outer));
        }
    }
    false
}

impl<'p> TypeResolver<'_, '_, 'p> {
    /// Also brings the class's type parameters into scope. An anonymous class has those of its site.
    pub(crate) fn class_header(&mut self, definition: &Definition<'p>) -> ClassHeader {
        let mut type_parameters = Vec::new();
        for written in self.types.classes.program.type_parameters_of(definition.class) {
            type_parameters.extend(self.declare_type_parameters(written));
        }
        ClassHeader { type_parameters, ..self.supertypes(definition) }
    }

    pub(crate) fn supertypes(&mut self, definition: &Definition<'p>) -> ClassHeader {
        let (first, interfaces) = match &definition.kind {
            DefinitionKind::Class(class) => {
                (class.superclass.as_ref().zip(Some(Clause::Extends)), &class.interfaces[..])
            }
            DefinitionKind::Record(record) => (None, &record.interfaces[..]),
            DefinitionKind::Enum(enumeration) => (None, &enumeration.interfaces[..]),
            DefinitionKind::Anonymous(new) => (Some((&new.ty, Clause::New)), &[][..]),
            _ => (None, &[][..]),
        };
        let (class, type_parameters) = (definition.class, Vec::new());
        let mut header = ClassHeader { class, type_parameters, supertypes: Vec::new(), lacks_supertype: false };
        for (written, clause) in first.into_iter().chain(interfaces.iter().map(|ty| (ty, Clause::Implements))) {
            match self.supertype(written, clause, &header.supertypes) {
                Some(supertype) => header.supertypes.push(supertype),
                None => header.lacks_supertype = true,
            }
        }
        header
    }

    fn supertype(&mut self, written: &tree::Type, clause: Clause, earlier: &[Supertype]) -> Option<Supertype> {
        let ty = self.value_type(written);
        if ty == Type::Error {
            return None;
        }
        let symbol = ty.class_name().and_then(|class| self.types.classes.find(class));
        let fault = match (&ty, symbol) {
            (Type::Class(class), Some(_)) if class.arguments().iter().any(Type::is_wildcard) => {
                Some(SupertypeFault::Wildcard)
            }
            (_, Some(symbol)) if earlier.iter().any(|it| it.signature.name == symbol.name) => {
                Some(SupertypeFault::Repeated)
            }
            (_, Some(symbol)) => self.fault_of_supertype(symbol, clause),
            (_, None) => Some(SupertypeFault::NotAClass),
        };
        if let Some(fault) = fault {
            let ty = self.types.show(&ty);
            self.report(written.span, ClassProblem::InvalidSupertype { ty, fault });
            return None;
        }
        // `(int)=>int` has wildcards in a signature, but a supertype names its arguments exactly.
        let Type::Class(class) = &ty else { return None };
        let exact = Type::generic(class.name, class.arguments().iter().cloned());
        let TypeSignature::Class(signature) = self.types.to_signature(&exact) else { return None };
        Some(Supertype { signature, is_interface: symbol?.flags.contains(Flags::INTERFACE), span: written.span })
    }

    fn fault_of_supertype(&self, supertype: &Class, clause: Clause) -> Option<SupertypeFault> {
        let source = self.types.classes.program.source_classes.get(&supertype.name);
        let is_permitted = clause != Clause::New && source.is_some_and(|source| source.file == self.file.index);
        match (clause, supertype.flags.contains(Flags::INTERFACE)) {
            (Clause::Extends, true) => Some(SupertypeFault::ExtendsInterface),
            (Clause::Implements, false) => Some(SupertypeFault::ImplementsClass),
            _ if supertype.flags.intersects(Flags::FINAL | Flags::ENUM) => Some(SupertypeFault::Final),
            _ if supertype.sealed && !is_permitted => Some(SupertypeFault::Sealed),
            _ if [name!("java/lang/Enum"), name!("java/lang/Record")].contains(&supertype.name) => {
                Some(SupertypeFault::Reserved)
            }
            _ => None,
        }
    }
}
