//! The definitions that a `machine` implies, and the signatures of its members.

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;
use xbase_common::{Flags, Name, Origin, Span, name};
use xbase_syntax::tree::{self, Declaration, DeclarationKind, ExprKind, Identifier, Literal, Modifier, TypeKind};

use super::{Parameter, Signature, TypeResolver, declares_method};
use crate::model::{DefinitionKind, Numbered, PlacedReaction, capitalized, object, parameter_part, state_enum_of};
use crate::types::Type;

/// A definition, with its declaration if it has one.
type Implied<'a> = (DefinitionKind<'a>, Option<&'a Declaration>);

/// Those of its events, its reactions and its getters.
pub(super) fn definitions_of(machine: &tree::Machine) -> Vec<Implied<'_>> {
    let (mut definitions, mut events) = (Vec::new(), FxHashMap::default());
    let declared_events = machine.members.iter().filter(|it| matches!(it.kind, DeclarationKind::Event(_)));
    for (number, (item, declaration)) in machine.events().zip(declared_events).enumerate() {
        let event = Numbered { number, item };
        // A second one of its name is reported, and would only clash once more.
        if let Entry::Vacant(entry) = events.entry(item.name.name) {
            definitions.push((DefinitionKind::Event(*entry.insert(event)), Some(declaration)));
        }
    }
    let mut numbers = 0..;
    for (number, tree::ChartState { state, .. }) in machine.chart().into_iter().enumerate() {
        for declaration in &state.members {
            let DeclarationKind::Reaction(reaction) = &declaration.kind else { continue };
            let placed = PlacedReaction {
                reaction,
                number: numbers.next().unwrap_or_default(),
                state: Numbered { number, item: state.name.name },
                event: reaction.event().and_then(|event| events.get(&event.name).copied()),
            };
            definitions.push((DefinitionKind::Reaction(placed), Some(declaration)));
        }
    }
    for member in &machine.members {
        let is_hidden = member.modifiers.has(Modifier::Static) || member.modifiers.has(Modifier::Private);
        if let (DeclarationKind::Field(field), false) = (&member.kind, is_hidden) {
            let wanted =
                getter_names(field).filter(|&it| !declares_method(&machine.members, &getter_signature(it, None)));
            definitions.extend(wanted.map(|name| (DefinitionKind::Getter(name, field), None)));
        }
    }
    definitions
}

/// `getOpen`, and also `isOpen` where it is plain to see that the field is a `boolean`.
fn getter_names(field: &tree::Variable) -> impl Iterator<Item = Identifier> {
    let is_boolean = match (&field.ty, &field.value) {
        (Some(tree::Type { kind: TypeKind::Named { path, .. }, .. }), _) => path[0].name == "boolean",
        (None, Some(value)) => matches!(value.kind, ExprKind::Literal(Literal::Boolean(_))),
        _ => false,
    };
    let verbs = if is_boolean { &["get", "is"][..] } else { &["get"] };
    verbs.iter().map(|verb| prefixed(verb, field.name))
}

fn prefixed(verb: &str, name: Identifier) -> Identifier {
    Identifier { name: Name::new(&format!("{verb}{}", capitalized(&name.name))), ..name }
}

/// Its span is that of the field's name, which so declares it.
pub(crate) fn getter_signature(name: Identifier, result: Option<Type>) -> Signature {
    Signature { origin: Origin::Source, ..Signature::synthetic(name.name, Flags::PUBLIC, result, name.span) }
}

/// The members that every machine has.
pub(crate) struct MachineSignatures {
    pub(crate) constructor: Signature,
    pub(crate) constructor_with_clock: Signature,
    pub(crate) get_state: Signature,
    pub(crate) is_in: Signature,
    pub(crate) tick: Signature,
    pub(crate) get_time_in_state: Signature,
    /// With the name of its parameter, unless the machine's body has its own.
    pub(crate) getters: Vec<(Name, Signature)>,
}

impl MachineSignatures {
    pub(crate) fn new(machine: &tree::Machine, class: Name, parameters: &[Parameter]) -> MachineSignatures {
        let (span, state): (Span, _) = (machine.name.span, Type::class(state_enum_of(class)));
        let method = |name, result| Signature::synthetic(name, Flags::PUBLIC, Some(result), span);
        let constructor = Signature { parameters: parameters.to_vec(), ..method(name!("<init>"), Type::Void) };
        let is_taken = parameters.iter().any(|it| it.name.name == "clock");
        let clock = if is_taken { name!("clock$") } else { name!("clock") };
        let getter = |it: &Parameter| (it.name.name, getter_signature(prefixed("get", it.name), Some(it.ty.clone())));
        MachineSignatures {
            constructor_with_clock: constructor.clone().with_parameter(clock, Type::class(name!("java/time/Clock"))),
            constructor,
            get_state: method(name!("getState"), state.clone()),
            is_in: method(name!("isIn"), Type::BOOLEAN).with_parameter(name!("state"), state),
            tick: method(name!("tick"), Type::BOOLEAN),
            get_time_in_state: method(name!("getTimeInState"), Type::Primitive(xbase_common::Primitive::Long)),
            getters: parameters.iter().map(getter).filter(|(_, it)| !declares_method(&machine.members, it)).collect(),
        }
    }

    pub(super) fn into_list(self) -> Vec<Signature> {
        let constructors = [self.constructor, self.constructor_with_clock];
        let methods = [self.get_state, self.is_in, self.tick, self.get_time_in_state];
        constructors.into_iter().chain(methods).chain(self.getters.into_iter().map(|(_, getter)| getter)).collect()
    }
}

impl TypeResolver<'_, '_, '_> {
    pub(crate) fn event_signature(&mut self, event: &tree::Function, flags: Flags) -> Signature {
        Signature { result: Some(Type::BOOLEAN), ..self.function_signature(event, flags) }
    }

    /// Whether the event would override a method of `Object`, which is an error.
    pub(crate) fn is_object_method(&self, event: &Signature) -> bool {
        let (own, inherited) =
            (event.to_symbol(self.types, &Type::BOOLEAN), self.types.classes.methods(object(), event.name.name));
        inherited.iter().any(|method| parameter_part(method.symbol) == parameter_part(&own))
    }

    /// Those of its guard and its action, which take what their event does. Its problems are the event's to report.
    pub(crate) fn reaction_signatures(&mut self, placed: &PlacedReaction) -> [Signature; 2] {
        let name = format!("{}${}${}", placed.state.item, placed.reaction.trigger.name(), placed.number);
        let mut action = Signature::synthetic(Name::new(&name), Flags::PRIVATE, Some(Type::Void), placed.reaction.head);
        if let Some(event) = placed.event {
            let event = self.silently(|this| this.function_signature(event.item, Flags::empty()));
            (action.parameters, action.throws) = (event.parameters, event.throws);
        }
        let name = Identifier { name: Name::new(&format!("{name}$guard")), ..action.name };
        [Signature { name, result: Some(Type::BOOLEAN), ..action.clone() }, action]
    }
}
