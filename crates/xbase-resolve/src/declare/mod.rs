//! Gives each file the class symbols that its class files would, and later puts the classes together.

mod assemble;
mod definitions;
mod imports;
mod signatures;

use rustc_hash::FxHashMap;
use xbase_common::{Diagnostic, Name, Span};
use xbase_syntax::tree;

pub(crate) use self::assemble::assemble;
pub use self::definitions::declared_classes;
pub(crate) use self::imports::{Imports, Lookup, nested_class, qualified_class};
pub(crate) use self::signatures::{field_signature, method_signature};
use crate::check::Header;
use crate::classes::{Classes, parameter_part};
use crate::file::{DefinitionId, DefinitionKind, Symbol};
use crate::observations::Target;
use crate::program::{Program, Unit};
use crate::{check, codes};

/// Each step needs the one before it for all files: imports name classes, and members' types use imports.
pub(crate) fn declare<'a>(program: &mut Program<'a>, units: &[Unit<'a>]) {
    for unit in units {
        definitions::enter_file(program, unit);
    }

    let classes = Classes::new(program);
    let imports: Vec<_> = program.files.iter().map(|file| Imports::resolve(&classes, file)).collect();
    drop(classes);
    for (file, (imports, diagnostics)) in program.files.iter_mut().zip(imports) {
        file.imports = imports;
        file.diagnostics.extend(diagnostics);
    }

    let classes = Classes::new(program);
    let headers: Vec<Vec<Header>> = (program.files.iter())
        .map(|file| file.definitions.iter().map(|definition| check::header(&classes, file, definition)).collect())
        .collect();
    drop(classes);
    for (file, headers) in headers.into_iter().enumerate() {
        enter_members(program, file, headers);
    }

    let classes = Classes::new(program);
    let missing: Vec<_> = program.files.iter().map(|file| file.imports.missing_members(&classes)).collect();
    drop(classes);
    for (file, diagnostics) in program.files.iter_mut().zip(missing) {
        file.imports.is_incomplete |= !diagnostics.is_empty();
        file.diagnostics.extend(diagnostics);
    }
}

fn enter_members(program: &mut Program, file_index: usize, headers: Vec<Header>) {
    let file = &mut program.files[file_index];
    let mut places: FxHashMap<(Name, Name, &str), (Span, &DefinitionKind)> = FxHashMap::default();
    for ((index, header), definition) in headers.into_iter().enumerate().zip(&file.definitions) {
        let Some(class) = program.declared.get_mut(&definition.class) else { continue };
        if !header.type_parameters.is_empty() {
            class.type_parameters = header.type_parameters;
        }
        for member in header.members {
            let (name, descriptor, parameters) = match &member.symbol {
                Symbol::Method(method) => (method.name, method.descriptor, parameter_part(method)),
                Symbol::Field(field) => (field.name, field.descriptor, ""),
            };
            let place = (member.span, &definition.kind);
            if let Some(first) = places.insert((class.name, name, parameters), place) {
                if file.diagnostics.last().is_none_or(|last| last.span != member.span) {
                    file.diagnostics.push(duplicate(name, !parameters.is_empty(), first, place));
                }
                continue;
            }
            if program.options.observe.is_some() {
                let span = member.span;
                let is_component = matches!(definition.kind, DefinitionKind::Record(it) if it.name.span != span);
                let target = match is_component || file.spells(span, name) {
                    true => Target::Source { file: file_index, span },
                    false => Target::Implied { file: file_index, span, name },
                };
                program.places.insert((class.name, name, parameters), target);
            }
            if member.is_incomplete {
                program.incomplete.insert([class.name, name, descriptor], DefinitionId { file: file_index, index });
            }
            if member.constraints.iter().any(Option::is_some) {
                program.constraints.insert((class.name, name, parameters), member.constraints);
            }
            match member.symbol {
                Symbol::Method(method) => class.methods.push(method),
                Symbol::Field(field) => class.fields.push(field),
            }
        }
    }
}

fn duplicate(
    name: Name,
    is_method: bool,
    first: (Span, &DefinitionKind),
    second: (Span, &DefinitionKind),
) -> Diagnostic {
    let (span, message) = match (first.1, second.1) {
        (_, DefinitionKind::Script) => {
            (first.0, format!("the top-level expressions of this file already make the method `{name}`"))
        }
        (DefinitionKind::Caches, _) => {
            (second.0, format!("the cached functions of this file already make the method `{name}`"))
        }
        _ => {
            let likeness = if is_method { " with the same erased parameter types" } else { "" };
            let error = Diagnostic::new(
                codes::DUPLICATE_DECLARATION,
                second.0,
                format!("`{name}` is already declared{likeness}"),
            );
            return error.label(first.0, "declared here");
        }
    };
    Diagnostic::new(codes::DUPLICATE_DECLARATION, span, message)
}

/// The path as it was written.
pub(crate) fn path_text(path: &[tree::Identifier]) -> String {
    path.iter().map(|part| part.name.as_str()).collect::<Vec<_>>().join(".")
}
