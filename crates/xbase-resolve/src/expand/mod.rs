//! From a definition to the members of its class. Whatever goes beyond a plain function or field is spelt out here.
//!
//! A member that holds some of the user's code has the checker check it, and is elaborated later. Any other is made at
//! once, with the builder of typed trees that the code generator also uses.

mod aliases;
mod caches;
mod contracts;
mod dispatch;
mod enum_values;
mod enums;
mod fields;
mod functions;
mod hosted;
mod members;
mod records;
mod script;

use xbase_common::Name;

pub use self::functions::Test;
pub use self::hosted::ExportedType;
pub(crate) use self::members::{CheckedMethod, Member};
pub use self::script::Script;
use self::script::ScriptTypes;
use crate::check::Checker;
use crate::model::{Definition, DefinitionKind, Symbol};

#[derive(Default)]
pub(crate) struct Expansion {
    pub(crate) members: Vec<Member>,
    /// The member that the header left incomplete, with its inferred type.
    pub(crate) symbol: Option<Symbol>,
    pub(crate) script: Option<ScriptTypes>,
    pub(crate) test: Option<Test>,
}

struct Expander<'e, 'c, 'p> {
    checker: &'e mut Checker<'c, 'p>,
    /// The class that the members go into.
    class: Name,
    expansion: Expansion,
}

pub(crate) fn expand<'p>(checker: &mut Checker<'_, 'p>, definition: &Definition<'p>) -> Expansion {
    let mut expander = Expander { checker, class: definition.class, expansion: Expansion::default() };
    let flags = definition.flags();
    match &definition.kind {
        DefinitionKind::Function(function) => expander.expand_function(function, flags),
        DefinitionKind::Dispatch(cases) => expander.expand_dispatch(cases, flags),
        DefinitionKind::Field(field) => expander.expand_field(field, flags),
        DefinitionKind::Script => match expander.checker.host() {
            Some(host) => expander.expand_hosted_script(host),
            None => expander.expand_script(),
        },
        DefinitionKind::Caches => expander.expand_caches(),
        DefinitionKind::Record(record) => expander.expand_record(record),
        DefinitionKind::Enum(enumeration) => expander.expand_enum(enumeration),
        DefinitionKind::Alias(alias) => expander.expand_alias(alias),
        DefinitionKind::Test(test) => expander.expand_test(test),
    }
    expander.expansion
}
