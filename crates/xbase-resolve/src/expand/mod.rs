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
mod creation;
mod dispatch;
mod dispatch_choice;
mod enum_values;
mod enums;
mod failures;
mod field_values;
mod fields;
mod functions;
mod generated;
mod hosted;
mod inheritance;
mod machines;
mod members;
mod overridable_dispatch;
mod overrides;
mod records;
mod script;
mod tests;

use xbase_common::Name;
use xbase_syntax::tree::{Function, FunctionMode};

pub use self::hosted::ExportedType;
pub use self::script::Script;
use self::script::ScriptTypes;
pub use self::tests::Test;
use crate::check::{Checker, Member};
use crate::model::{Definition, DefinitionKind, Symbol};
use crate::types::{Bindings, Type};

#[derive(Default)]
pub(crate) struct Expansion {
    pub(crate) members: Vec<Member>,
    /// The member that the header left incomplete, with its inferred type.
    pub(crate) symbol: Option<Symbol>,
    pub(crate) script: Option<ScriptTypes>,
    pub(crate) test: Option<Test>,
    pub(crate) contract: Option<Test>,
}

struct Expander<'e, 'c, 'p> {
    checker: &'e mut Checker<'c, 'p>,
    definition: &'p Definition<'p>,
    /// The class that the members go into.
    class: Name,
    /// The member's symbol, if that was inferred before and must be kept.
    settled: Option<&'p Symbol>,
    expansion: Expansion,
}

pub(crate) fn expand<'p>(
    checker: &mut Checker<'_, 'p>,
    definition: &'p Definition<'p>,
    settled: Option<&'p Symbol>,
) -> Expansion {
    let mut expander = Expander::new(checker, definition, settled);
    match &definition.kind {
        DefinitionKind::Function(function) if expander.is_unguarded_create(function) => {
            expander.expand_create(function)
        }
        DefinitionKind::Function(function) => expander.expand_function(function),
        DefinitionKind::Dispatch(cases) => expander.expand_dispatch(cases),
        DefinitionKind::OverridableCase(function, _) => expander.expand_overridable_case(function),
        DefinitionKind::Dispatcher(cases) => expander.expand_dispatcher(cases),
        DefinitionKind::Field(field) => expander.expand_field(field),
        DefinitionKind::Constructor(function) => expander.expand_constructor(function),
        DefinitionKind::DefaultConstructor(span) => expander.expand_default_constructor(*span),
        DefinitionKind::Element(element) => expander.expand_element(element),
        DefinitionKind::Script(index) => match expander.checker.host() {
            Some(host) => expander.expand_hosted_script(host, *index),
            None => expander.expand_script(),
        },
        DefinitionKind::Caches => expander.expand_caches(),
        DefinitionKind::Class(class) => expander.expand_type(class.name),
        DefinitionKind::Anonymous(new) => expander.expand_anonymous_class(new.ty.span),
        DefinitionKind::Record(record) => expander.expand_record(record),
        DefinitionKind::Enum(enumeration) => expander.expand_enum(enumeration),
        DefinitionKind::Alias(alias) => expander.expand_alias(alias),
        DefinitionKind::Test(test) => expander.expand_test(test),
        DefinitionKind::Machine(machine) => expander.expand_machine(machine),
        DefinitionKind::Event(event) => expander.expand_event(*event),
        DefinitionKind::Reaction(reaction) => expander.expand_reaction(reaction),
        DefinitionKind::Getter(name, field) => expander.expand_getter(*name, field),
        DefinitionKind::Generated(generated) => expander.expand_generated(*generated),
    }
    expander.finish()
}

/// The symbol of a member whose type does not come from its own body, so that its body may use it freely.
pub(crate) fn infer_without_body<'p>(checker: &mut Checker<'_, 'p>, definition: &'p Definition<'p>) -> Option<Symbol> {
    let mut expander = Expander::new(checker, definition, None);
    let method = match &definition.kind {
        DefinitionKind::Function(function @ Function { mode: FunctionMode::Create { .. }, .. }) => {
            expander.infer_create(function)
        }
        DefinitionKind::OverridableCase(function, dispatcher) => expander.infer_case(function, *dispatcher),
        DefinitionKind::Dispatcher(cases) => expander.infer_dispatcher(cases),
        _ => return None,
    };
    expander.expansion.symbol = Some(Symbol::Method(method));
    expander.finish().symbol
}

impl<'e, 'c, 'p> Expander<'e, 'c, 'p> {
    fn new(checker: &'e mut Checker<'c, 'p>, definition: &'p Definition<'p>, settled: Option<&'p Symbol>) -> Self {
        // A type declares its type parameters itself. An anonymous class finds them in scope.
        if !definition.kind.is_type() && !checker.types.classes.program.is_anonymous(definition.class) {
            checker.type_resolver().enter_class_scope(definition);
        }
        Expander { checker, definition, class: definition.class, settled, expansion: Expansion::default() }
    }

    fn is_unguarded_create(&self, function: &Function) -> bool {
        matches!(function.mode, FunctionMode::Create { .. }) && self.checker.file.dialect.unguarded_create
    }

    fn settled_type(&self) -> Option<Type> {
        self.settled.map(|symbol| self.type_of(symbol))
    }

    /// The type or the result of a member whose type parameters are in scope.
    fn type_of(&self, symbol: &Symbol) -> Type {
        let types = &self.checker.types;
        let own: Bindings = types.parameters().iter().map(|it| (it.name, Type::Parameter(it.name))).collect();
        match symbol {
            Symbol::Method(method) => types.instantiate(&method.signature.result, &own),
            Symbol::Field(field) => types.instantiate(&field.signature, &own),
        }
    }

    fn finish(mut self) -> Expansion {
        if let Some(symbol) = &mut self.expansion.symbol
            && self.checker.type_resolver().is_deprecated(self.definition.annotations())
        {
            symbol.set_deprecated(true);
        }
        if let Some(symbol) = &mut self.expansion.symbol {
            symbol.set_purity(self.definition.purity());
        }
        self.expansion
    }
}
