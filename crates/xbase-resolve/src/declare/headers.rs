//! The members that each kind of definition declares, as far as they are known without its body.

use xbase_classpath::TypeParameter;
use xbase_common::{Flags, Name, Origin, Span, name};
use xbase_syntax::tree::{self, ExprKind, FunctionMode, Identifier};

use super::{Aliases, Declared, Parameter, Signature, TypeResolver, field_symbol, guard_method};
use crate::model::{Classes, Definition, DefinitionKind, File, Host, Symbol, capitalized};
use crate::problems::Problems;
use crate::references::References;
use crate::types::{Type, Types};

pub(crate) const ENUM_CONSTANT: Flags = Flags::PUBLIC.union(Flags::STATIC).union(Flags::FINAL).union(Flags::ENUM);

#[derive(Default)]
pub(super) struct Header {
    /// Those of the class, if the definition is one.
    pub(super) type_parameters: Vec<TypeParameter>,
    pub(super) members: Vec<MemberHeader>,
    /// If its member is a dispatcher, the erased parameters of each case.
    pub(super) dispatch_cases: Vec<Vec<xbase_typed::Type>>,
}

pub(super) struct MemberHeader {
    pub(super) symbol: Symbol,
    pub(super) span: Span,
    pub(super) origin: Origin,
    /// The body still has to give its type or its constant value.
    pub(super) is_incomplete: bool,
    /// The constrained type of each parameter that has one.
    pub(super) constraints: Vec<Option<Name>>,
}

/// Problems are dropped here. They are found again when each definition is checked, with all bounds known by then.
pub(super) fn of_file<'p>(classes: &Classes<'p>, aliases: &Aliases, file: &'p File<'p>) -> Vec<Header> {
    let header = |definition: &Definition<'p>| {
        let mut types = Types::new(classes, definition.class);
        let (mut problems, mut references) = (Problems::default(), References::default());
        TypeResolver::new(&mut types, &mut problems, &mut references, aliases, file).header(definition)
    };
    file.definitions.iter().map(header).collect()
}

impl<'p> TypeResolver<'_, '_, 'p> {
    fn header(&mut self, definition: &Definition<'p>) -> Header {
        let (flags, start_of_file) = (definition.flags(), Span::new(0, 0));
        let mut header = Header::default();
        let mut fields = Vec::new();
        let methods = match &definition.kind {
            DefinitionKind::Function(function) => vec![self.function_signature(function, flags)],
            DefinitionKind::Dispatch(cases) => {
                header.dispatch_cases = cases.iter().map(|case| self.erased_parameters_of_case(case, flags)).collect();
                vec![self.dispatcher_signature(cases, flags)]
            }
            DefinitionKind::Caches => vec![clear_caches_signature()],
            DefinitionKind::Script => match &self.types.classes.program.options.host {
                Some(host) => vec![self.entry_point_signature(host)],
                None => script_signatures(start_of_file).into(),
            },
            DefinitionKind::Field(field) => {
                let declared = field.ty.as_ref().map_or(Type::object().into(), |ty| self.declared_type(ty));
                let is_literal = field.value.as_ref().is_some_and(|value| matches!(value.kind, ExprKind::Literal(_)));
                let member = self.field_header(field.name, field_flags(field, flags), &declared.ty);
                fields
                    .push(MemberHeader { is_incomplete: field.ty.is_none() || is_literal && !field.mutable, ..member });
                guard_signature(field, flags, &declared).into_iter().collect()
            }
            DefinitionKind::Record(record) => {
                header.type_parameters = self.declare_type_parameters(&record.type_parameters);
                self.record_signatures(record, definition.class)
            }
            DefinitionKind::Enum(enumeration) => {
                let ty = Type::class(definition.class);
                fields.extend(enumeration.constants.iter().map(|it| self.field_header(it.name, ENUM_CONSTANT, &ty)));
                let mut methods = Vec::from(enum_lookup_signatures(enumeration, &ty));
                if let Some(value) = self.enum_value(enumeration) {
                    methods.extend(accessor_signatures(value.name, Origin::Synthetic, &value.ty));
                }
                methods
            }
            DefinitionKind::Alias(_) | DefinitionKind::Test(_) => Vec::new(),
        };
        header.members = methods.iter().map(|signature| self.method_header(signature)).chain(fields).collect();
        header
    }

    fn method_header(&self, signature: &Signature) -> MemberHeader {
        let provisional_result = signature.result.clone().unwrap_or_else(Type::object);
        MemberHeader {
            symbol: Symbol::Method(signature.to_symbol(self.types, &provisional_result)),
            span: signature.name.span,
            origin: signature.origin,
            is_incomplete: signature.result.is_none(),
            constraints: signature.parameters.iter().map(|parameter| parameter.constraint).collect(),
        }
    }

    fn field_header(&self, name: Identifier, flags: Flags, ty: &Type) -> MemberHeader {
        let symbol = Symbol::Field(field_symbol(self.types, name.name, flags, ty));
        MemberHeader { symbol, span: name.span, origin: Origin::Source, is_incomplete: false, constraints: Vec::new() }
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
            (None, FunctionMode::Create(creation)) => (Some(self.created_type(creation)), None),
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
            Parameter::new(written.name, declared)
        };
        written.iter().map(parameter).collect()
    }

    /// The `T` of `def create new T(…)`.
    pub(crate) fn created_type(&mut self, creation: &tree::Expr) -> Type {
        let ExprKind::New(new) = &creation.kind else { return Type::Error };
        self.silently(|this| this.value_type(&new.ty))
    }

    pub(crate) fn entry_point_signature(&mut self, host: &Host) -> Signature {
        let result = host.result.as_ref().map(|result| self.host_type(result));
        Signature::synthetic(Host::entry_point(), Flags::PUBLIC | Flags::STATIC, result, Span::new(0, 0))
            .with_parameter(name!("host variables"), Type::class(name!("java/util/Map")))
    }

    fn record_signatures(&mut self, record: &tree::Record, class: Name) -> Vec<Signature> {
        let components = self.parameters(&record.components);
        let mut signatures = vec![record_constructor_signature(record, &components)];
        signatures.extend(object_method_signatures(record.name.span));
        for component in &components {
            signatures.extend(accessor_signatures(component.name, Origin::Source, &component.ty));
            signatures.push(wither_signature(component, self.types.self_type(class)));
        }
        signatures
    }

    /// The `value` of `enum Coin<int>`.
    pub(crate) fn enum_value(&mut self, enumeration: &tree::Enum) -> Option<Parameter> {
        let written = enumeration.value_type.as_ref()?;
        Some(Parameter::new(Identifier { name: name!("value"), span: written.span }, self.declared_type(written)))
    }
}

pub(crate) fn field_flags(field: &tree::Variable, flags: Flags) -> Flags {
    if field.mutable { flags } else { flags | Flags::FINAL }
}

/// The method through which Xbase code, wherever it is compiled, passes what it assigns to a constrained field.
pub(crate) fn guard_signature(field: &tree::Variable, flags: Flags, declared: &Declared) -> Option<Signature> {
    let constraint = declared.constraint.filter(|_| field.mutable)?;
    let flags = flags.difference(Flags::PRIVATE) | Flags::SYNTHETIC;
    let name = guard_method(field.name.name);
    let mut signature = Signature::synthetic(name, flags, Some(declared.ty.clone()), field.name.span)
        .with_parameter(name!("value"), declared.ty.clone());
    signature.parameters[0].constraint = Some(constraint);
    Some(signature)
}

/// `run` and `main`
pub(crate) fn script_signatures(span: Span) -> [Signature; 2] {
    let flags = Flags::PUBLIC | Flags::STATIC;
    let main = Signature::synthetic(name!("main"), flags, Some(Type::Void), span)
        .with_parameter(name!("args"), Type::array_of(Type::string()));
    [Signature::synthetic(name!("run"), flags, None, span), main]
}

pub(crate) fn clear_caches_signature() -> Signature {
    Signature::synthetic(name!("clearCaches"), Flags::PUBLIC | Flags::STATIC, Some(Type::Void), Span::new(0, 0))
}

pub(crate) fn record_constructor_signature(record: &tree::Record, components: &[Parameter]) -> Signature {
    let constructor = Signature::synthetic(name!("<init>"), Flags::PUBLIC, Some(Type::Void), record.name.span);
    Signature { parameters: components.to_vec(), ..constructor }
}

/// `name()` and `getName()`
pub(crate) fn accessor_signatures(component: Identifier, origin: Origin, ty: &Type) -> [Signature; 2] {
    let getter = Name::new(&format!("get{}", capitalized(&component.name)));
    let accessor = |name| Signature::synthetic(name, Flags::PUBLIC, Some(ty.clone()), component.span);
    [component.name, getter].map(|name| Signature { origin, ..accessor(name) })
}

/// `withName(…)`
pub(crate) fn wither_signature(component: &Parameter, record: Type) -> Signature {
    let name = Name::new(&format!("with{}", capitalized(&component.name.name)));
    let wither = Signature::synthetic(name, Flags::PUBLIC, Some(record), component.name.span);
    Signature { origin: Origin::Source, parameters: vec![component.clone()], ..wither }
}

/// `equals`, `hashCode` and `toString`
pub(crate) fn object_method_signatures(span: Span) -> [Signature; 3] {
    let method = |name, result| Signature::synthetic(name, Flags::PUBLIC, Some(result), span);
    [
        method(name!("equals"), Type::BOOLEAN).with_parameter(name!("other"), Type::object()),
        method(name!("hashCode"), Type::INT),
        method(name!("toString"), Type::string()),
    ]
}

/// `values` and `valueOf`
pub(crate) fn enum_lookup_signatures(enumeration: &tree::Enum, ty: &Type) -> [Signature; 2] {
    let flags = Flags::PUBLIC | Flags::STATIC;
    let method = |name, result| Signature::synthetic(name, flags, Some(result), enumeration.name.span);
    [
        method(name!("values"), Type::array_of(ty.clone())),
        method(name!("valueOf"), ty.clone()).with_parameter(name!("name"), Type::string()),
    ]
}
