//! Anonymous classes. Their members are checked on the spot, so that they take part in the enclosing body's inference.
//!
//! What they use of that body is copied into fields, and back into variables at the start of each method.

use std::mem;

use rustc_hash::FxHashMap;
use xbase_common::{Constant, Flags, Name, Span, name};
use xbase_syntax::tree::{self, Identifier, Modifier};
use xbase_typed::{Dispatch, FieldRef, LocalId, MethodRef, Operation, Type as Erased};

use super::instances::{Instance, Provider};
use super::tables::Provenance;
use super::tree::{Expr, Kind};
use super::{Checker, syntax};
use crate::model::{Callee, DefinitionId, Symbol};
use crate::problems::DeclarationProblem;
use crate::references::Role;

/// The anonymous classes that the current definition has met.
#[derive(Clone, Default)]
pub(super) struct AnonymousClasses<'p> {
    classes: FxHashMap<Name, AnonymousClass>,
    /// The definitions of their members.
    members: FxHashMap<DefinitionId, MemberState<'p>>,
}

#[derive(Clone)]
struct AnonymousClass {
    captures: Vec<Capture>,
    /// Absent after an error.
    super_constructor: Option<MethodRef>,
}

#[derive(Clone, Copy)]
enum MemberState<'p> {
    InProgress,
    Checked(Option<&'p Symbol>),
}

#[derive(Clone)]
struct Capture {
    /// A read of the variable where the class stands.
    value: Expr,
    field: FieldRef,
    name: Identifier,
    role: Role,
    constant: Option<Constant>,
    provenance: Option<Provenance>,
    /// The class, if it is an enclosing instance.
    instance_of: Option<Name>,
    is_provider: bool,
    is_used: bool,
}

impl<'p> Checker<'_, 'p> {
    /// `new T(arguments) { members }` becomes `new Outer$1(captures, arguments)`.
    pub(super) fn check_anonymous_class(&mut self, new: &'p tree::New, span: Span) -> Expr {
        let program = self.types.classes.program;
        let Some(&class) = self.file.anonymous_classes.get(&new.ty.span.start) else { return Expr::error(span) };
        let source = &program.source_classes[&class];
        let super_call = self.check_super_constructor_call(class, new.ty.span, Some(&new.arguments), span);
        let (super_constructor, arguments) = match super_call.kind {
            Kind::Apply(Operation::New(constructor), arguments) => (Some(constructor), arguments),
            _ => (None, Vec::new()),
        };
        let captures = self.possible_captures(class, new);
        self.anonymous.classes.insert(class, AnonymousClass { captures, super_constructor });

        // The class's own definition comes last, when its captures and the results of its methods are known.
        let own = source.definition.map(|index| DefinitionId { file: source.file, index });
        for definition in program.members_of(class).chain(own) {
            self.check_local_definition(definition);
        }
        let Some((_, constructor, _)) = self.anonymous_constructor(class) else { return Expr::error(span) };
        let used = self.anonymous.classes[&class].captures.iter().filter(|capture| capture.is_used);
        let mut operands: Vec<Expr> = used.map(|capture| capture.value.clone()).collect();
        for operand in &mut operands {
            if let Kind::Read(local) = operand.kind {
                self.local_mut(local).is_read = true;
                if self.may_be_shared(self.local(local).role) {
                    *operand = self.hand_over_cell(local, operand.span);
                }
            }
        }
        operands.extend(arguments);

        // The class shows in types only where it has something of its own to offer.
        let ty = self.types.self_type(class);
        let is_new = |member: &tree::Declaration| !member.modifiers.has(Modifier::Override);
        let ty = if new.body.iter().flatten().any(is_new) { ty } else { self.types.named_supertype(&ty) };
        Expr::call(constructor, operands, ty, span)
    }

    /// The fields that the constructor of an anonymous class sets, that constructor, and the one that it calls.
    pub(crate) fn anonymous_constructor(&self, class: Name) -> Option<(Vec<FieldRef>, MethodRef, MethodRef)> {
        let AnonymousClass { captures, super_constructor } = self.anonymous.classes.get(&class)?;
        let fields: Vec<FieldRef> = captures.iter().filter(|it| it.is_used).map(|it| it.field).collect();
        let inherited = self.types.classes.descriptor((*super_constructor)?.descriptor);
        let parameters = fields.iter().map(|field| field.ty).chain(inherited.0.iter().copied());
        let descriptor = Erased::method_descriptor(parameters, Erased::Void);
        let constructor =
            MethodRef { owner: class, name: name!("<init>"), descriptor, dispatch: Dispatch::Constructor };
        Some((fields, constructor, (*super_constructor)?))
    }

    /// The enclosing instances, the extension variables, and each variable whose name occurs in the class.
    fn possible_captures(&self, class: Name, new: &tree::New) -> Vec<Capture> {
        let mut names = vec![name!("it"), name!("this")];
        for member in new.body.iter().flatten() {
            member.for_each_expression(&mut |expr| expr.visit(&mut |inner| names.extend(syntax::leading_name(inner))));
        }
        if new.body.iter().flatten().any(|member| self.references.is_at_cursor(member.span)) {
            names.extend(self.scope.names());
        }
        // The class's own fields hide the variables around it.
        let is_field = |name| {
            self.types
                .classes
                .field(class, name)
                .is_some_and(|it| it.owner.name == class || !it.symbol.flags.contains(Flags::PRIVATE))
        };
        let named =
            names.into_iter().filter(|&name| !is_field(name)).filter_map(|name| Some((name, self.scope.find(name)?)));
        let providers = self.scope.providers.iter().filter_map(|provider| match provider {
            Provider::Variable(local) => Some((name!(""), *local)),
            _ => None,
        });
        let instances = self.scope.instances.iter().map(|instance| (name!(""), instance.local));

        let mut captures: Vec<Capture> = Vec::new();
        for (name, local) in instances.chain(providers).chain(named) {
            let known = captures.iter().position(|it| matches!(it.value.kind, Kind::Read(other) if other == local));
            let position = known.unwrap_or_else(|| {
                captures.push(self.capture_of(local, class, captures.len(), new.ty.span));
                captures.len() - 1
            });
            // A variable that a name finds is captured under that name, and with its narrowed type.
            if let Some(value) = self.lookup_variable(name, new.ty.span).filter(|_| name != name!("this")) {
                let capture = &mut captures[position];
                capture.name.name = name;
                capture.field.ty = self.types.erase_open(&value.ty);
                capture.value = value;
            }
            if self.may_be_shared(self.local(local).role) {
                captures[position].field.ty = self.types.erase_open(&self.local(local).cell_type());
            }
        }
        captures
    }

    fn capture_of(&self, local: LocalId, owner: Name, number: usize, span: Span) -> Capture {
        let variable = self.local(local);
        let name = Name::new(&format!("{}${number}", variable.name.unwrap_or(name!("this"))));
        Capture {
            value: self.read(local, span),
            field: FieldRef { owner, name, ty: self.types.erase_open(&variable.ty), is_static: false },
            name: Identifier { name: name!(""), span: variable.span },
            role: variable.role,
            constant: variable.constant.clone(),
            provenance: variable.provenance,
            instance_of: self.scope.instances.iter().find(|it| it.local == local).map(|it| it.class),
            is_provider: self
                .scope
                .providers
                .iter()
                .any(|it| matches!(it, Provider::Variable(other) if *other == local)),
            is_used: false,
        }
    }

    /// Gives a body of an anonymous class a variable for each capture.
    pub(super) fn declare_captures(&mut self) {
        let Some(class) = self.anonymous.classes.get(&self.current_class) else { return };
        for capture in class.captures.clone() {
            let local = self.temporary(capture.value.ty, capture.name.span);
            if !capture.name.name.is_empty() {
                self.name_variable(local, capture.name.name, capture.role);
            }
            let is_shared = self.may_be_shared(capture.role);
            let variable = self.local_mut(local);
            variable.is_shared = is_shared;
            variable.constant = capture.constant;
            variable.provenance = capture.provenance;
            variable.is_captured = true;
            if let Some(class) = capture.instance_of {
                self.add_instance(Instance { class, local });
            } else if capture.is_provider {
                self.scope.providers.push(Provider::Variable(local));
            }
            self.body.captures.push(local);
        }
    }

    /// The statements that load those of the variables that the finished body has read.
    pub(super) fn load_captures(&mut self, this: LocalId, locals: &[LocalId], span: Span) -> Vec<Expr> {
        let mut loads = Vec::new();
        for (position, &local) in locals.iter().enumerate() {
            let (is_read, ty) = (self.local(local).is_read, self.local(local).stored_type());
            let instance = self.read(this, span);
            if let Some(class) = self.anonymous.classes.get_mut(&self.current_class).filter(|_| is_read) {
                let capture = &mut class.captures[position];
                capture.is_used = true;
                loads.push(Expr::declare(
                    local,
                    Expr::apply(Operation::GetField(capture.field), vec![instance], ty, span),
                ));
            }
        }
        loads
    }

    /// The member with its inferred type. Absent if that depends on this very use, which is then reported.
    pub(crate) fn complete(&mut self, callee: Callee<'p>) -> Option<Callee<'p>> {
        let program = self.types.classes.program;
        match program.inferring_definition(callee) {
            Some(definition) if program.is_anonymous(callee.owner().name) => {
                callee.with_symbol(self.check_local_definition(definition)?)
            }
            Some(_) => self.context.complete(callee),
            None => Some(callee),
        }
    }

    pub(super) fn is_being_inferred(&self, callee: Callee<'p>) -> bool {
        self.types.classes.program.inferring_definition(callee).is_some_and(|definition| {
            matches!(self.anonymous.members.get(&definition), Some(MemberState::InProgress))
                || self.context.in_progress.borrow().contains(&definition)
        })
    }

    /// Checks a definition of an anonymous class once, while the body around it waits.
    fn check_local_definition(&mut self, id: DefinitionId) -> Option<&'p Symbol> {
        let definition = self.types.classes.program.definition(id);
        match self.anonymous.members.get(&id) {
            Some(MemberState::Checked(symbol)) => return *symbol,
            Some(MemberState::InProgress) => {
                let name = definition.kind.name()?;
                self.report(name.span, DeclarationProblem::CyclicInference { cycle: vec![name.name.to_string()] });
                return None;
            }
            None => self.anonymous.members.insert(id, MemberState::InProgress),
        };
        let class = mem::replace(&mut self.current_class, definition.class);
        let type_parameters = self.types.parameters().to_vec();
        let waiting = (
            (mem::take(&mut self.body), mem::take(&mut self.frame), mem::take(&mut self.scope)),
            (mem::take(&mut self.locals), mem::take(&mut self.closures), mem::take(&mut self.postponed)),
            (self.assertion.take(), mem::take(&mut self.is_script)),
        );
        self.types.enter_class(definition.class);

        let symbol = self.context.inference.expand_local(self, id);

        self.types.enter_class(class);
        self.types.set_parameters(type_parameters);
        self.current_class = class;
        (self.body, self.frame, self.scope) = waiting.0;
        (self.locals, self.closures, self.postponed) = waiting.1;
        (self.assertion, self.is_script) = waiting.2;
        self.anonymous.members.insert(id, MemberState::Checked(symbol));
        symbol
    }
}
