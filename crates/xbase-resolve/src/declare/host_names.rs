//! A host's free names, as the final static fields of a class that the sources cannot name.
//!
//! So they are looked up, narrowed and described like any field. `elaborate` makes a call of each read.

use xbase_classpath::{Class, Field};
use xbase_common::Flags;

use super::{Aliases, TypeResolver, field_symbol, map_files};
use crate::model::{Classes, File, Host, HostVariable, Program};
use crate::problems::Problems;
use crate::references::References;
use crate::types::{Type, Types};

pub(super) fn enter(program: &mut Program, aliases: &Aliases) {
    if program.options.host.as_ref().is_none_or(|host| host.names.is_empty()) {
        return;
    }
    let resolved = map_files(program, |classes, file| fields(classes, aliases, file));
    for (file, (fields, problems)) in program.files.iter_mut().zip(resolved) {
        let name = Host::names_class(file.class);
        program.declared.insert(name, Class { fields, ..Class::new(name, Flags::PUBLIC | Flags::FINAL) });
        file.host_names = Some(name);
        file.problems.append(problems);
    }
}

fn fields<'p>(classes: &Classes<'p>, aliases: &Aliases, file: &'p File<'p>) -> (Vec<Field>, Problems) {
    let (mut types, mut problems, mut references) =
        (Types::new(classes, file.class), Problems::default(), References::default());
    let field = |variable: &HostVariable| {
        let ty = TypeResolver::new(&mut types, &mut problems, &mut references, aliases, file).variable_type(variable);
        field_symbol(&types, variable.name, Flags::PUBLIC | Flags::STATIC | Flags::FINAL, &ty)
    };
    let fields = classes.program.options.host.iter().flat_map(|host| &host.names).map(field).collect();
    (fields, problems)
}

impl TypeResolver<'_, '_, '_> {
    pub(crate) fn variable_type(&mut self, variable: &HostVariable) -> Type {
        let mut types: Vec<Type> = variable.types.iter().map(|ty| self.host_type(ty)).collect();
        if types.len() == 1 { types.remove(0) } else { Type::Intersection(types.into()) }
    }
}
