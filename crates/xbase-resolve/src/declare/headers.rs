//! The members that each kind of definition declares, as far as they are known without its body.

use xbase_classpath::AnnotationType;
use xbase_common::{Flags, Name, Origin, Span, name};
use xbase_syntax::tree::{self, ExprKind, FunctionMode, Identifier};

use super::implied::{
    accessor_signatures, clear_caches_signature, declares_method, default_constructor_signature,
    enum_lookup_signatures, guard_signature, object_method_signatures, record_constructor_signature, script_signatures,
    wither_signature,
};
use super::{
    Aliases, Declared, MachineSignatures, Parameter, Signature, TypeResolver, field_symbol, getter_signature,
    with_scratch_resolver,
};
use crate::model::{Callee, Classes, Definition, DefinitionKind, DispatchCase, File, Host, Symbol};
use crate::types::Type;

pub(crate) const ENUM_CONSTANT: Flags = Flags::PUBLIC.union(Flags::STATIC).union(Flags::FINAL).union(Flags::ENUM);

#[derive(Default)]
pub(super) struct Header {
    pub(super) is_deprecated_class: bool,
    pub(super) annotation_type: Option<AnnotationType>,
    pub(super) members: Vec<MemberHeader>,
}

pub(super) struct MemberHeader {
    pub(super) symbol: Symbol,
    pub(super) span: Span,
    pub(super) origin: Origin,
    /// The body still has to give its type or its constant value.
    pub(super) is_incomplete: bool,
    /// The constrained type of each parameter that has one.
    pub(super) constraints: Vec<Option<Name>>,
    /// For a dispatcher, its cases.
    pub(super) dispatch_cases: Vec<DispatchCase>,
}

pub(super) fn of_file<'p>(classes: &Classes<'p>, aliases: &Aliases, file: &'p File<'p>) -> Vec<Header> {
    let header = |definition: &Definition<'p>| {
        with_scratch_resolver(classes, aliases, file, definition.class, |resolver| resolver.header(definition, false))
    };
    file.definitions.iter().map(header).collect()
}

impl<'p> TypeResolver<'_, '_, 'p> {
    /// With `inherits`, the members of the class's ancestors are known and count.
    pub(super) fn header(&mut self, definition: &Definition<'p>, inherits: bool) -> Header {
        self.enter_class_scope(definition);
        let (class, flags, program) = (definition.class, definition.flags, self.types.classes.program);
        let if_complete = |callee: Callee<'p>| program.inferring_definition(callee).is_none().then_some(callee);
        let (mut fields, mut dispatch_cases) = (Vec::new(), Vec::new());
        let methods = match &definition.kind {
            DefinitionKind::Function(function) => {
                let mut signature = self.function_signature(function, flags);
                if inherits {
                    self.inherit_result(class, &mut signature, if_complete);
                }
                vec![signature.void_if_abstract(definition.is_override())]
            }
            DefinitionKind::Dispatch(cases) => {
                let mut signature = self.dispatcher_signature(cases, flags);
                dispatch_cases = cases.iter().map(|case| self.dispatch_case(case, &signature)).collect();
                if inherits {
                    self.extend_dispatcher(class, &mut signature, definition.is_override(), if_complete);
                }
                vec![signature]
            }
            DefinitionKind::OverridableCase(function, _) => {
                let mut signature = self.case_signature(function, flags);
                if inherits {
                    self.inherit_result(class, &mut signature, if_complete);
                }
                vec![signature]
            }
            DefinitionKind::Dispatcher(cases) => {
                vec![self.dispatcher_over(cases, flags, inherits.then_some(class), if_complete).signature]
            }
            DefinitionKind::Constructor(function) => vec![self.constructor_signature(function, flags)],
            DefinitionKind::DefaultConstructor(span) => vec![default_constructor_signature(flags, *span)],
            DefinitionKind::Element(element) => vec![self.element_signature(element)],
            DefinitionKind::Caches => vec![clear_caches_signature(self.file, class)],
            DefinitionKind::Script(index) => match &program.options.host {
                Some(host) => vec![self.entry_point_signature(host, *index)],
                None => script_signatures(Span::new(0, 0)).into(),
            },
            DefinitionKind::Field(field) => {
                let declared = field.ty.as_ref().map_or(Type::object().into(), |ty| self.declared_type(ty));
                let may_be_constant = flags.contains(Flags::STATIC | Flags::FINAL)
                    && field.value.as_ref().is_some_and(|value| self.looks_constant(value, definition.is_member));
                let mut member = self.field_header(field.name, flags, &declared.ty);
                if let Symbol::Field(symbol) = &mut member.symbol {
                    symbol.extension = field.extension;
                }
                fields.push(MemberHeader { is_incomplete: field.ty.is_none() || may_be_constant, ..member });
                guard_signature(field, flags, &declared).into_iter().collect()
            }
            DefinitionKind::Record(record) => {
                let components = self.parameters(&record.components);
                // Only its own methods could use them.
                for component in components.iter().filter(|_| !record.members.is_empty()) {
                    fields.push(self.field_header(component.name, Flags::PRIVATE | Flags::FINAL, &component.ty));
                }
                self.record_signatures(record, &components, class)
            }
            DefinitionKind::Enum(enumeration) => {
                let ty = Type::class(class);
                for constant in &enumeration.constants {
                    let mut member = self.field_header(constant.name, ENUM_CONSTANT, &ty);
                    member.symbol.set_deprecated(self.is_deprecated(&constant.annotations));
                    fields.push(member);
                }
                let mut methods = Vec::from(enum_lookup_signatures(enumeration, &ty));
                if let Some(value) = self.enum_value(enumeration) {
                    methods.extend(accessor_signatures(value.name, Origin::Synthetic, &value.ty));
                }
                methods
            }
            DefinitionKind::Machine(machine) => {
                let parameters = self.parameters(&machine.parameters);
                fields.extend(
                    parameters.iter().map(|it| self.field_header(it.name, Flags::PRIVATE | Flags::FINAL, &it.ty)),
                );
                MachineSignatures::new(machine, class, &parameters).into_list()
            }
            DefinitionKind::Event(event) => {
                let signature = self.event_signature(event.item, flags);
                if self.is_object_method(&signature) { Vec::new() } else { vec![signature] }
            }
            DefinitionKind::Getter(name, field) => {
                vec![getter_signature(*name, field.ty.as_ref().map(|ty| self.declared_type(ty).ty))]
            }
            DefinitionKind::Class(_) | DefinitionKind::Anonymous(_) | DefinitionKind::Reaction(_) => Vec::new(),
            DefinitionKind::Alias(_) | DefinitionKind::Test(_) => Vec::new(),
            // It is entered once the members that it depends on are.
            DefinitionKind::Generated(_) => Vec::new(),
        };
        let mut members: Vec<_> = methods.iter().map(|signature| self.method_header(signature)).chain(fields).collect();
        let is_deprecated = self.is_deprecated(definition.annotations());
        if definition.kind.is_type() {
            let annotation_type =
                flags.contains(Flags::ANNOTATION).then(|| self.annotation_type(definition.annotations()));
            return Header { members, is_deprecated_class: is_deprecated, annotation_type };
        }
        if let Some(member) = members.last_mut() {
            member.symbol.set_deprecated(is_deprecated);
            member.symbol.set_purity(definition.purity());
            member.dispatch_cases = dispatch_cases;
            if let (Symbol::Method(method), DefinitionKind::Element(element)) = (&mut member.symbol, &definition.kind) {
                method.has_default = element.value.is_some();
            }
        }
        Header { members, ..Header::default() }
    }

    /// Brings the type parameters of the definition's class into scope, if it sees them.
    pub(crate) fn enter_class_scope(&mut self, definition: &Definition) {
        let program = self.types.classes.program;
        if definition.has_instance() {
            for written in program.type_parameters_of(definition.class) {
                self.silently(|this| this.declare_type_parameters(written));
            }
        }
    }

    pub(crate) fn constructor_signature(&mut self, function: &tree::Function, flags: Flags) -> Signature {
        let name = Identifier { name: name!("<init>"), ..function.name };
        Signature { name, result: Some(Type::Void), ..self.function_signature(function, flags) }
    }

    pub(crate) fn element_signature(&mut self, element: &tree::Variable) -> Signature {
        let (Identifier { name, span }, result) = (element.name, element.ty.as_ref().map(|ty| self.value_type(ty)));
        Signature {
            origin: Origin::Source,
            ..Signature::synthetic(name, Flags::PUBLIC | Flags::ABSTRACT, result, span)
        }
    }

    pub(super) fn method_header(&self, signature: &Signature) -> MemberHeader {
        let provisional_result = signature.result.clone().unwrap_or_else(Type::object);
        MemberHeader {
            symbol: Symbol::Method(signature.to_symbol(self.types, &provisional_result)),
            span: signature.name.span,
            origin: signature.origin,
            is_incomplete: signature.result.is_none(),
            constraints: signature.parameters.iter().map(|parameter| parameter.constraint).collect(),
            dispatch_cases: Vec::new(),
        }
    }

    fn field_header(&self, name: Identifier, flags: Flags, ty: &Type) -> MemberHeader {
        let symbol = Symbol::Field(field_symbol(self.types, name.name, flags, ty));
        MemberHeader {
            symbol,
            span: name.span,
            origin: Origin::Source,
            is_incomplete: false,
            constraints: Vec::new(),
            dispatch_cases: Vec::new(),
        }
    }

    /// Also brings the function's type parameters into scope.
    pub(crate) fn function_signature(&mut self, function: &tree::Function, mut flags: Flags) -> Signature {
        let type_parameters = self.declare_type_parameters(&function.type_parameters);
        let mut parameters = self.parameters(&function.parameters);
        if let Some(last) = parameters.last_mut().filter(|_| function.varargs) {
            last.ty = Type::array_of(last.ty.clone());
            flags |= Flags::VARARGS;
        }
        let (result, result_constraint) = match (&function.result, &function.mode) {
            (Some(written), _) => {
                let Declared { ty, constraint } = self.declared_result(written);
                (Some(ty), constraint)
            }
            (None, FunctionMode::Create { object, .. }) if !self.file.dialect.unguarded_create => {
                (self.created_type(object), None)
            }
            (None, _) => (None, None),
        };
        let throws = function.throws.iter().map(|ty| self.thrown_type(ty)).collect();
        let (name, origin) = (function.name, Origin::Source);
        Signature {
            name,
            origin,
            flags,
            shown_as: None,
            type_parameters,
            parameters,
            result,
            result_constraint,
            throws,
        }
    }

    pub(crate) fn parameters(&mut self, written: &[tree::Parameter]) -> Vec<Parameter> {
        let parameter = |written: &tree::Parameter| {
            let declared = written.ty.as_ref().map_or(Type::Error.into(), |ty| self.declared_type(ty));
            Parameter { is_extension: written.extension, ..Parameter::new(written.name, declared) }
        };
        written.iter().map(parameter).collect()
    }

    /// The `T` of `def create new T(…)`. That of any other expression has to be inferred.
    pub(crate) fn created_type(&mut self, creation: &tree::Expr) -> Option<Type> {
        let ExprKind::New(new) = &creation.kind else { return None };
        Some(self.silently(|this| this.value_type(&new.ty)))
    }

    pub(crate) fn entry_point_signature(&mut self, host: &Host, index: usize) -> Signature {
        let interface = host.interfaces.get(index);
        let (result, span) = (interface.map(|it| self.host_type(it)), interface.map_or(Span::new(0, 0), |it| it.span));
        Signature::synthetic(Host::entry_point(index), Flags::PUBLIC | Flags::STATIC, result, span)
            .with_parameter(name!("host variables"), Type::class(name!("java/util/Map")))
    }

    fn record_signatures(&self, record: &tree::Record, components: &[Parameter], class: Name) -> Vec<Signature> {
        let mut signatures = vec![record_constructor_signature(record, components)];
        signatures.extend(object_method_signatures(record.name.span));
        for component in components {
            signatures.extend(accessor_signatures(component.name, Origin::Source, &component.ty));
            signatures.push(wither_signature(component, self.types.self_type(class)));
        }
        signatures.retain(|signature| !declares_method(&record.members, signature));
        signatures
    }

    /// The `value` of `enum Coin<int>`.
    pub(crate) fn enum_value(&mut self, enumeration: &tree::Enum) -> Option<Parameter> {
        let written = enumeration.value_type.as_ref()?;
        Some(Parameter::new(Identifier { name: name!("value"), span: written.span }, self.declared_type(written)))
    }
}
