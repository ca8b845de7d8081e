//! Enters the members that headers declare into their classes.

use rustc_hash::FxHashMap;
use xbase_common::{Name, Span};

use super::headers::{Header, MemberHeader};
use super::{Aliases, with_scratch_resolver};
use crate::model::{Classes, DefinitionId, DefinitionKind, MemberKey, Place, Program, Symbol};
use crate::problems::DeclarationProblem;

/// A method whose header has to be revised once those of its class's ancestors are known.
pub(super) struct Inheritor {
    definition: DefinitionId,
    /// Among the methods of its class.
    position: usize,
}

/// `headers` are those of the file's definitions, in order.
pub(super) fn enter(program: &mut Program, file: usize, headers: Vec<Header>) -> Vec<Inheritor> {
    let mut entered: FxHashMap<MemberKey, (Span, DefinitionId)> = FxHashMap::default();
    let mut inheritors = Vec::new();
    for (index, header) in headers.into_iter().enumerate() {
        let id = DefinitionId { file, index };
        let (owner, inherits_header) = (program.definition(id).class, program.definition(id).inherits_header());
        if let Some(class) = program.declared.get_mut(&owner) {
            class.deprecated |= header.is_deprecated_class;
            class.annotation_type = header.annotation_type.or(class.annotation_type);
        }
        for member in header.members {
            if let Some(first) = entered.insert(MemberKey::of(owner, &member.symbol), (member.span, id)) {
                report_clash(program, &member, id, first);
                continue;
            }
            let symbol = index_member(program, id, member);
            let Some(class) = program.declared.get_mut(&owner) else { continue };
            if inherits_header {
                inheritors.push(Inheritor { definition: id, position: class.methods.len() });
            }
            match symbol {
                Symbol::Method(method) => class.methods.push(method),
                Symbol::Field(field) => class.fields.push(field),
            }
        }
    }
    inheritors
}

/// Gives overrides their inherited results, and dispatchers their inherited parameters. Ancestors go first.
pub(super) fn inherit_headers(program: &mut Program, aliases: &Aliases, mut inheritors: Vec<Inheritor>) {
    let classes = Classes::new(program);
    let generation = |it: &Inheritor| classes.hierarchy(classes.program.definition(it.definition).class).len();
    inheritors.sort_by_cached_key(generation);
    let generations: Vec<&[Inheritor]> = inheritors.chunk_by(|a, b| generation(a) == generation(b)).collect();
    drop(classes);
    for generation in generations {
        let classes = Classes::new(program);
        let revise = |inheritor: &Inheritor| {
            let (file, definition) =
                (&program.files[inheritor.definition.file], program.definition(inheritor.definition));
            with_scratch_resolver(&classes, aliases, file, definition.class, |resolver| {
                resolver.header(definition, true)
            })
        };
        let headers: Vec<Header> = generation.iter().map(revise).collect();
        drop(classes);
        for (inheritor, mut header) in generation.iter().zip(headers) {
            replace(program, inheritor, header.members.remove(0));
        }
    }
}

fn replace(program: &mut Program, inheritor: &Inheritor, member: MemberHeader) {
    let id = inheritor.definition;
    let owner = program.definition(id).class;
    let methods = &program.declared[&owner].methods;
    let (old, key) = (&methods[inheritor.position], MemberKey::of(owner, &member.symbol));
    if key != MemberKey::of_method(owner, old) && methods.iter().any(|other| MemberKey::of_method(owner, other) == key)
    {
        return report_clash(program, &member, id, (program.class_places[&owner].span, id));
    }
    program.incomplete.remove(&[owner, old.name, old.descriptor]);
    if let (Symbol::Method(method), Some(class)) = (index_member(program, id, member), program.declared.get_mut(&owner))
    {
        class.methods[inheritor.position] = method;
    }
}

/// Notes all of a member that its symbol does not say.
pub(super) fn index_member(program: &mut Program, definition: DefinitionId, member: MemberHeader) -> Symbol {
    let (owner, name): (Name, Name) = (program.definition(definition).class, member.symbol.name());
    let key = MemberKey::of(owner, &member.symbol);
    if program.options.observe.is_some() {
        program.member_places.insert(key, Place { file: definition.file, span: member.span, origin: member.origin });
    }
    if member.is_incomplete {
        program.incomplete.insert([owner, name, member.symbol.descriptor()], definition);
    }
    if !member.dispatch_cases.is_empty() {
        program.dispatchers.insert(key, member.dispatch_cases);
    }
    if member.constraints.iter().any(Option::is_some) {
        program.constraints.insert(key, member.constraints);
    }
    member.symbol
}

/// A clash with a member that the compiler adds is reported at the user's.
fn report_clash(program: &mut Program, member: &MemberHeader, id: DefinitionId, first: (Span, DefinitionId)) {
    let name = member.symbol.name();
    let (span, problem) = match (&program.definition(first.1).kind, &program.definition(id).kind) {
        (_, DefinitionKind::Script(_)) => (first.0, DeclarationProblem::ClashesWithScript { method: name }),
        (DefinitionKind::Caches, _) => (member.span, DeclarationProblem::ClashesWithCaches { method: name }),
        _ => {
            let is_method = matches!(member.symbol, Symbol::Method(_));
            (member.span, DeclarationProblem::DuplicateMember { name, is_method, first: first.0 })
        }
    };
    // A component declares several methods at one place, and clashes once.
    let problems = &mut program.files[id.file].problems;
    if problems.iter().last().is_none_or(|last| last.span != member.span) {
        problems.report(span, problem);
    }
}
