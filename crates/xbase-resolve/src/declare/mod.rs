//! Gives each file the class symbols that its class files would: names, imports, supertypes, and then members.
//!
//! It resolves written types by itself, and never looks into a body.

mod aliases;
mod constants;
mod definitions;
mod dispatchers;
mod generated;
mod headers;
mod hierarchy;
mod host_names;
mod implied;
mod imports;
mod inferred;
mod inherited;
mod machines;
mod members;
mod meta_annotations;
mod modifiers;
mod names;
mod numbers;
mod overridable_dispatch;
mod signature;
mod suggestions;
mod type_names;
mod type_parameters;

pub(crate) use self::aliases::{
    Aliases, base_field, check_method, constraint_field, guard_method, range_field, tagged, test_method,
};
pub(crate) use self::dispatchers::dispatched_class;
pub(crate) use self::headers::ENUM_CONSTANT;
pub(crate) use self::implied::{
    accessor_signatures, clear_caches_signature, declares_method, default_constructor_signature,
    enum_lookup_signatures, guard_signature, object_method_signatures, record_constructor_signature, script_signatures,
    wither_signature,
};
pub(crate) use self::machines::{MachineSignatures, getter_signature};
pub use self::names::declared_classes;
pub(crate) use self::overridable_dispatch::{DispatcherHeader, OverridableCase};
pub(crate) use self::signature::{HELPER, Parameter, Signature, field_symbol};
pub use self::suggestions::likelihood;
pub(crate) use self::suggestions::{similar_name, suggest_class};
pub(crate) use self::type_names::{Declared, TypeResolver};
use crate::model::{Classes, File, Program, Unit};
use crate::problems::Problems;
use crate::references::References;
use crate::types::Types;
use xbase_common::Name;

/// Each step needs the one before it for all files: imports name classes, and members' types use imports.
pub(crate) fn declare<'a>(program: &mut Program<'a>, units: &[Unit<'a>]) {
    for unit in units {
        names::enter_file(program, unit);
    }

    let mut named_members = Vec::new();
    for (index, resolved) in map_files(program, imports::resolve).into_iter().enumerate() {
        let file = &mut program.files[index];
        file.imports = resolved.imports;
        file.problems.append(resolved.problems);
        named_members.push(resolved.named_members);
    }

    let deepest = program.source_classes.keys().map(|&class| program.nest(class).count()).max().unwrap_or(0);
    for depth in 0..deepest {
        let aliases = Aliases::default();
        let headers = map_files(program, |classes, file| hierarchy::headers(classes, &aliases, file, depth));
        for (index, headers) in headers.into_iter().enumerate() {
            for header in headers {
                hierarchy::enter(program, index, header);
            }
        }
    }

    let annotated = generated::prepare(program);
    let aliases = Aliases::default();
    let headers = map_files(program, |classes, file| headers::of_file(classes, &aliases, file));
    let mut inheritors = Vec::new();
    for (index, headers) in headers.into_iter().enumerate() {
        inheritors.extend(members::enter(program, index, headers));
    }
    generated::add_accessors(program, &aliases, &annotated);
    members::inherit_headers(program, &aliases, inheritors);
    generated::add_other_members(program, &aliases, annotated);
    host_names::enter(program, &aliases);

    let missing = map_files(program, |classes, file| imports::check_members(classes, &named_members[file.index]));
    for (file, problems) in program.files.iter_mut().zip(missing) {
        file.imports.is_incomplete |= problems.has_errors();
        file.problems.append(problems);
    }
}

/// Reads every file with the classes as they are now. The caller then changes them, so the lookups are not kept.
fn map_files<T>(program: &mut Program, read: impl for<'p> Fn(&Classes<'p>, &'p File<'p>) -> T) -> Vec<T> {
    let classes = Classes::new(program);
    let results = program.files.iter().map(|file| read(&classes, file)).collect();
    drop(classes);
    program.forget_java_classes();
    results
}

/// Resolves types in a class, and drops their problems. Those are found again when their definition is checked.
fn with_scratch_resolver<'p, T>(
    classes: &Classes<'p>,
    aliases: &Aliases,
    file: &'p File<'p>,
    class: Name,
    resolve: impl FnOnce(&mut TypeResolver<'_, '_, 'p>) -> T,
) -> T {
    let (mut types, mut problems, mut references) =
        (Types::new(classes, class), Problems::default(), References::default());
    resolve(&mut TypeResolver::new(&mut types, &mut problems, &mut references, aliases, file))
}
