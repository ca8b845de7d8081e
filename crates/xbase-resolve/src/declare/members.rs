//! Enters the members that headers declare into their classes.

use rustc_hash::FxHashMap;
use xbase_common::Span;

use super::headers::Header;
use crate::model::{DefinitionId, DefinitionKind, MemberKey, Place, Program, Symbol};
use crate::problems::DeclarationProblem;

/// `headers` are those of the file's definitions, in order.
pub(super) fn enter(program: &mut Program, file_index: usize, headers: Vec<Header>) {
    let file = &mut program.files[file_index];
    let mut entered: FxHashMap<MemberKey, (Span, &DefinitionKind)> = FxHashMap::default();
    for (index, (header, definition)) in headers.into_iter().zip(&file.definitions).enumerate() {
        let Some(class) = program.declared.get_mut(&definition.class) else { continue };
        if !header.type_parameters.is_empty() {
            class.type_parameters = header.type_parameters;
        }
        for member in header.members {
            let key = MemberKey::of(class.name, &member.symbol);
            let second = (member.span, &definition.kind);
            if let Some(first) = entered.insert(key, second) {
                // A component declares several methods at one place, and clashes once.
                if file.problems.iter().last().is_none_or(|last| last.span != member.span) {
                    let (span, problem) = clash(&member.symbol, first, second);
                    file.problems.report(span, problem);
                }
                continue;
            }
            if program.options.observe.is_some() {
                program.member_places.insert(key, Place { file: file_index, span: member.span, origin: member.origin });
            }
            if member.is_incomplete {
                let provisional = [class.name, member.symbol.name(), member.symbol.descriptor()];
                program.incomplete.insert(provisional, DefinitionId { file: file_index, index });
            }
            if member.constraints.iter().any(Option::is_some) {
                program.constraints.insert(key, member.constraints);
            }
            if !header.dispatch_cases.is_empty() {
                program.dispatchers.insert(key, header.dispatch_cases.clone());
            }
            match member.symbol {
                Symbol::Method(method) => class.methods.push(method),
                Symbol::Field(field) => class.fields.push(field),
            }
        }
    }
}

/// A clash with a member that the compiler adds is reported at the user's.
fn clash(
    symbol: &Symbol,
    first: (Span, &DefinitionKind),
    second: (Span, &DefinitionKind),
) -> (Span, DeclarationProblem) {
    let name = symbol.name();
    match (first.1, second.1) {
        (_, DefinitionKind::Script) => (first.0, DeclarationProblem::ClashesWithScript { method: name }),
        (DefinitionKind::Caches, _) => (second.0, DeclarationProblem::ClashesWithCaches { method: name }),
        _ => {
            let is_method = matches!(symbol, Symbol::Method(_));
            (second.0, DeclarationProblem::DuplicateMember { name, is_method, first: first.0 })
        }
    }
}
