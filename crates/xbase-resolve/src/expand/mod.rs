//! From a definition to the members of its class. Whatever goes beyond a plain function or field is spelt out here.
//!
//! A member that holds some of the user's code has the checker check it, and is elaborated later. Any other is made at
//! once, with the builder of typed trees that the code generator also uses.

mod aliases;
mod annotations;
mod beans;
mod caches;
mod classes;
mod constructors;
mod contracts;
mod dispatch;
mod dispatch_choice;
mod enum_values;
mod enums;
mod field_values;
mod fields;
mod functions;
mod generated;
mod hosted;
mod inheritance;
mod members;
mod overrides;
mod records;
mod script;

use xbase_common::Name;

pub use self::functions::Test;
pub use self::hosted::ExportedType;
pub use self::script::Script;
use self::script::ScriptTypes;
use crate::check::{Checker, Member};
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
    definition: &'p Definition<'p>,
    /// The class that the members go into.
    class: Name,
    expansion: Expansion,
}

pub(crate) fn expand<'p>(checker: &mut Checker<'_, 'p>, definition: &'p Definition<'p>) -> Expansion {
    // A type declares its type parameters itself. An anonymous class finds them in scope.
    if !definition.kind.is_type() && !checker.types.classes.program.is_anonymous(definition.class) {
        checker.type_resolver().enter_class_scope(definition);
    }
    let mut expander = Expander { checker, definition, class: definition.class, expansion: Expansion::default() };
    match &definition.kind {
        DefinitionKind::Function(function) => expander.expand_function(function),
        DefinitionKind::Dispatch(cases) => expander.expand_dispatch(cases),
        DefinitionKind::Field(field) => expander.expand_field(field),
        DefinitionKind::Constructor(function) => expander.expand_constructor(function),
        DefinitionKind::DefaultConstructor(span) => expander.expand_default_constructor(*span),
        DefinitionKind::Element(element) => expander.expand_element(element),
        DefinitionKind::Script => match expander.checker.host() {
            Some(host) => expander.expand_hosted_script(host),
            None => expander.expand_script(),
        },
        DefinitionKind::Caches => expander.expand_caches(),
        DefinitionKind::Class(class) => expander.expand_type(class.name),
        DefinitionKind::Anonymous(new) => expander.expand_anonymous_class(new.ty.span),
        DefinitionKind::Record(record) => expander.expand_record(record),
        DefinitionKind::Enum(enumeration) => expander.expand_enum(enumeration),
        DefinitionKind::Alias(alias) => expander.expand_alias(alias),
        DefinitionKind::Test(test) => expander.expand_test(test),
        DefinitionKind::Generated(generated) => expander.expand_generated(*generated),
    }
    let mut expansion = expander.expansion;
    if let Some(symbol) = &mut expansion.symbol
        && checker.type_resolver().is_deprecated(definition.annotations())
    {
        symbol.set_deprecated(true);
    }
    expansion
}
