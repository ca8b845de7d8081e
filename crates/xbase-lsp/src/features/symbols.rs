//! The outline of a file: its declarations, and the variables of its script.

use lsp_types::{
    DocumentSymbol, DocumentSymbolParams, DocumentSymbolResponse, Location, SymbolInformation, SymbolKind, Uri,
};
use xbase_common::Span;
use xbase_syntax::tree::{ClassKind, Declaration, DeclarationKind, ExprKind, Parameter, Variable};

use crate::capabilities::Client;
use crate::failure::Result;
use crate::positions::Text;
use crate::snapshot::Snapshot;

pub(super) fn symbols(
    snapshot: &Snapshot,
    client: Client,
    params: DocumentSymbolParams,
) -> Result<Option<DocumentSymbolResponse>> {
    let file = &snapshot.files[snapshot.find(&params.text_document)?];
    let (source, tree) = (&file.source, &file.document().parsed.file);
    let mut variables = Vec::new();
    for step in &tree.script {
        if let ExprKind::Variable(variable) = &step.kind {
            let names = variable.names().into_iter();
            variables.extend(names.filter_map(|name| symbol(source, name.span, step.span, variable_kind(variable))));
        }
    }
    let mut symbols: Vec<_> =
        tree.declarations.iter().filter_map(|it| declared(source, it, false)).chain(variables).collect();
    symbols.sort_by_key(|symbol| symbol.range.start);
    Ok(Some(match client.nested_symbols {
        true => DocumentSymbolResponse::Nested(symbols),
        false => DocumentSymbolResponse::Flat(flatten(&symbols, None, &file.uri)),
    }))
}

fn declared(source: &Text, declaration: &Declaration, is_member: bool) -> Option<DocumentSymbol> {
    let whole = |it: &Parameter| it.ty.as_ref().map_or(it.name.span, |ty| ty.span.to(it.name.span));
    let named = |name: Span, kind| symbol(source, name, declaration.span, kind);
    let members = declaration.members().iter().filter_map(|member| declared(source, member, true));
    match &declaration.kind {
        DeclarationKind::Function(function)
        | DeclarationKind::Constructor(function)
        | DeclarationKind::Event(function) => {
            let kind = match declaration.kind {
                DeclarationKind::Constructor(_) => SymbolKind::CONSTRUCTOR,
                DeclarationKind::Event(_) => SymbolKind::EVENT,
                _ if is_member => SymbolKind::METHOD,
                _ => SymbolKind::FUNCTION,
            };
            let parameters: Vec<&str> = function.parameters.iter().map(|it| source.slice(whole(it))).collect();
            let detail = Some(format!("({})", parameters.join(", ")));
            Some(DocumentSymbol { detail, ..named(function.name.span, kind)? })
        }
        DeclarationKind::Class(class) => {
            let kind = if class.kind == ClassKind::Class { SymbolKind::CLASS } else { SymbolKind::INTERFACE };
            Some(DocumentSymbol { children: Some(members.collect()), ..named(class.name.span, kind)? })
        }
        DeclarationKind::Record(record) => {
            let components = record.components.iter();
            let children = components.filter_map(|it| symbol(source, it.name.span, whole(it), SymbolKind::PROPERTY));
            Some(DocumentSymbol {
                children: Some(children.chain(members).collect()),
                ..named(record.name.span, SymbolKind::STRUCT)?
            })
        }
        DeclarationKind::Enum(enumeration) => {
            let constants = enumeration.constants.iter().map(|constant| constant.name.span);
            let children = Some(
                constants.filter_map(|it| symbol(source, it, it, SymbolKind::ENUM_MEMBER)).chain(members).collect(),
            );
            Some(DocumentSymbol { children, ..named(enumeration.name.span, SymbolKind::ENUM)? })
        }
        DeclarationKind::Machine(machine) => {
            let parameters = machine.parameters.iter();
            let children = parameters.filter_map(|it| symbol(source, it.name.span, whole(it), SymbolKind::PROPERTY));
            Some(DocumentSymbol {
                children: Some(children.chain(members).collect()),
                ..named(machine.name.span, SymbolKind::CLASS)?
            })
        }
        DeclarationKind::State(state) => Some(DocumentSymbol {
            children: Some(members.collect()),
            ..named(state.name.span, SymbolKind::ENUM_MEMBER)?
        }),
        DeclarationKind::Reaction(_) => None,
        DeclarationKind::Field(field) => named(field.name.span, SymbolKind::FIELD),
        DeclarationKind::Alias(alias) => named(alias.name.span, SymbolKind::CLASS),
        DeclarationKind::Test(test) => named(test.name_span, SymbolKind::METHOD),
    }
}

fn variable_kind(variable: &Variable) -> SymbolKind {
    if variable.mutable { SymbolKind::VARIABLE } else { SymbolKind::CONSTANT }
}

/// `None` while the name is missing, which the protocol forbids.
#[expect(deprecated, reason = "the protocol's type still has the field")]
fn symbol(source: &Text, name: Span, whole: Span, kind: SymbolKind) -> Option<DocumentSymbol> {
    Some(DocumentSymbol {
        name: Some(source.slice(name)).filter(|name| !name.is_empty())?.into(),
        kind,
        range: source.range(whole.to(name)),
        selection_range: source.range(name),
        detail: None,
        tags: None,
        deprecated: None,
        children: None,
    })
}

#[expect(deprecated, reason = "the protocol's type still has the field")]
fn flatten(symbols: &[DocumentSymbol], container: Option<&str>, uri: &Uri) -> Vec<SymbolInformation> {
    let mut all = Vec::new();
    for DocumentSymbol { name, kind, range, children, .. } in symbols {
        let (location, container_name) = (Location::new(uri.clone(), *range), container.map(str::to_owned));
        let (tags, deprecated) = (None, None);
        all.push(SymbolInformation { name: name.clone(), kind: *kind, location, container_name, tags, deprecated });
        all.extend(flatten(children.as_deref().unwrap_or_default(), Some(name), uri));
    }
    all
}
