//! Definitions: the symbols that they declare, and the members that they become.
//!
//! Whatever goes beyond a plain function or field is spelt out here as ordinary methods.

mod aliases;
mod caches;
mod dispatch;
mod enums;
mod fields;
mod functions;
mod hosted;
mod methods;
mod records;
mod script;

use xbase_classpath::TypeParameter;
use xbase_common::{Name, Span};

use self::methods::Signature;
use super::Checker;
use crate::classes::Classes;
use crate::file::{Definition, DefinitionKind, File, Output, Symbol};
use crate::types::Type;

/// What a definition adds to its class, as far as that is known without its body.
#[derive(Default)]
pub(crate) struct Header {
    pub(crate) type_parameters: Vec<TypeParameter>,
    pub(crate) members: Vec<MemberHeader>,
}

pub(crate) struct MemberHeader {
    pub(crate) symbol: Symbol,
    pub(crate) span: Span,
    /// The body still has to give its type or its constant value.
    pub(crate) is_incomplete: bool,
    /// The constrained type of each parameter that has one.
    pub(crate) constraints: Vec<Option<Name>>,
}

/// What is wrong with a header is reported when its definition is checked.
pub(crate) fn header<'p>(classes: &Classes<'p>, file: &'p File<'p>, definition: &Definition<'p>) -> Header {
    let mut checker = Checker { observer: None, ..Checker::new(classes, file, definition.class) };
    let flags = definition.flags();
    let signatures = match &definition.kind {
        DefinitionKind::Function(function) => vec![checker.function_signature(function, flags)],
        DefinitionKind::Dispatch(cases) => vec![checker.dispatcher_signature(cases, flags)],
        DefinitionKind::Caches => vec![caches::clearing_signature()],
        DefinitionKind::Script => match checker.embedding() {
            Some(host) => vec![checker.hosted_signature(host)],
            None => script::signatures(Span::default()).into(),
        },
        DefinitionKind::Field(field) => return checker.field_header(field, flags),
        DefinitionKind::Record(record) => return checker.record_header(record),
        DefinitionKind::Enum(enumeration) => return checker.enum_header(enumeration),
        DefinitionKind::Alias(_) | DefinitionKind::Test(_) => Vec::new(),
    };
    checker.header_of(&signatures)
}

/// Gives the symbol of the member that its header left incomplete, if any.
pub(crate) fn definition<'p>(
    classes: &Classes<'p>,
    file: &'p File<'p>,
    definition: &Definition<'p>,
) -> (Option<Symbol>, Output) {
    let mut checker = Checker::new(classes, file, definition.class);
    let (flags, mut symbol) = (definition.flags(), None);
    match &definition.kind {
        DefinitionKind::Function(function) => {
            let signature = checker.function_signature(function, flags);
            symbol = Some(Symbol::Method(checker.function(function, signature).symbol));
        }
        DefinitionKind::Dispatch(cases) => symbol = Some(Symbol::Method(checker.dispatch(cases, flags))),
        DefinitionKind::Field(field) => symbol = Some(Symbol::Field(checker.field(field, flags))),
        DefinitionKind::Script => {
            symbol = Some(Symbol::Method(match checker.embedding() {
                Some(host) => checker.hosted_script(host),
                None => checker.script(),
            }));
        }
        DefinitionKind::Caches => checker.caches(),
        DefinitionKind::Record(record) => checker.record(record),
        DefinitionKind::Enum(enumeration) => checker.enumeration(enumeration),
        DefinitionKind::Alias(alias) => checker.alias(alias),
        DefinitionKind::Test(test) => checker.test(test),
    }
    checker.observe_definition(definition, symbol.as_ref());
    let observations = checker.finish_observing();
    (symbol, Output { diagnostics: checker.diagnostics, observations, ..checker.output })
}

impl Checker<'_, '_> {
    fn header_of(&self, signatures: &[Signature]) -> Header {
        let member = |signature: &Signature| MemberHeader {
            symbol: Symbol::Method(self.method_symbol(signature, signature.result.as_ref().unwrap_or(&Type::object()))),
            span: signature.name.span,
            is_incomplete: signature.result.is_none(),
            constraints: signature.parameters.iter().map(|parameter| parameter.constraint).collect(),
        };
        Header { type_parameters: Vec::new(), members: signatures.iter().map(member).collect() }
    }
}
