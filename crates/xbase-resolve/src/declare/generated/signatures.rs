//! The signatures of generated members. Their headers and their expansions both take them from here.

use xbase_classpath::{Method, TypeArgument, TypeParameter, TypeSignature};
use xbase_common::{Flags, Name, Span, name};
use xbase_syntax::tree::Identifier;

use crate::declare::{Parameter, Signature, TypeResolver, object_method_signatures};
use crate::model::{Callee, Generated, GeneratedKind, Member};
use crate::types::{Bindings, ClassType, Type};

impl<'p> TypeResolver<'_, '_, 'p> {
    /// Also brings its type parameters into scope. `complete` adds a type that is inferred, or else the result is absent.
    pub(crate) fn generated_signature(
        &mut self,
        class: Name,
        generated: Generated,
        flags: Flags,
        complete: impl Fn(Callee<'p>) -> Option<Callee<'p>>,
    ) -> Signature {
        let Identifier { name, span } = generated.name;
        let plain = Signature::synthetic(name, flags, Some(Type::Void), span);
        let [equals, hash_code, to_string] = object_method_signatures(span);
        match generated.kind {
            GeneratedKind::Getter { field } => self.getter_signature(class, field, plain, complete),
            GeneratedKind::Setter { field } => {
                plain.with_parameter(field, self.field_type(class, field, Some).unwrap_or(Type::Error))
            }
            GeneratedKind::Constructor => Signature { parameters: self.constructor_parameters(class, span), ..plain },
            GeneratedKind::Equals => equals,
            GeneratedKind::HashCode => hash_code,
            GeneratedKind::ToString => to_string,
            GeneratedKind::Forwarder { interface, descriptor, .. } => {
                let Some(method) = self.types.classes.method(interface, name, descriptor) else { return plain };
                match complete(Callee::Method(method)) {
                    Some(Callee::Method(method)) => self.inherited_signature(class, method, plain),
                    _ => Signature { result: None, ..self.inherited_signature(class, method, plain) },
                }
            }
        }
    }

    /// The constructor of its superclass that a generated one calls: the first.
    pub(crate) fn first_super_constructor(&self, class: Name) -> Option<Member<'p, Method>> {
        let classes = self.types.classes;
        let superclass = classes.find(class)?.superclass.as_ref()?.name;
        let is_usable = |flags: Flags| {
            flags.intersects(Flags::PUBLIC | Flags::PROTECTED)
                || !flags.contains(Flags::PRIVATE) && superclass.package() == class.package()
                || classes.program.nest(superclass).last() == classes.program.nest(class).last()
        };
        classes.methods(superclass, name!("<init>")).iter().copied().find(|it| is_usable(it.symbol.flags))
    }

    pub(super) fn constructor_parameters(&mut self, class: Name, span: Span) -> Vec<Parameter> {
        let mut signature = Signature::synthetic(name!("<init>"), Flags::PUBLIC, None, span);
        if let Some(inherited) = self.first_super_constructor(class) {
            let parameters = match inherited.symbol.signature.type_parameters[..] {
                [] => self.inherited_signature(class, inherited, signature.clone()).parameters,
                _ => parameters_of(inherited.symbol, self.types.shape_in(class, inherited, &[]).parameters, span),
            };
            signature.parameters = parameters;
        }
        for field in self.file.blank_final_fields(class) {
            let ty = self.field_type(class, field.name, Some).unwrap_or(Type::Error);
            signature = signature.with_parameter(field.name, ty);
        }
        signature.parameters
    }

    /// Where the field's type is inferred, a getter that overrides has the result of what it overrides.
    fn getter_signature(
        &mut self,
        class: Name,
        field: Name,
        plain: Signature,
        complete: impl Fn(Callee<'p>) -> Option<Callee<'p>>,
    ) -> Signature {
        let mut signature = Signature { result: None, ..plain };
        let Some(ty) = self.field_type(class, field, &complete) else { return signature };
        if self.file.instance_fields_of(class).any(|it| it.name.name == field && it.ty.is_none()) {
            self.inherit_result(class, &mut signature, complete);
        }
        let inherited = signature.result.take().filter(|result| self.types.is_result_substitutable(&ty, result));
        Signature { result: inherited.or(Some(ty)), ..signature }
    }

    pub(crate) fn field_type(
        &mut self,
        class: Name,
        name: Name,
        complete: impl Fn(Callee<'p>) -> Option<Callee<'p>>,
    ) -> Option<Type> {
        let Callee::Load(field) = complete(Callee::Load(self.types.classes.field(class, name)?))? else { return None };
        let bindings = self.bindings_as(class, class).unwrap_or_default();
        Some(self.substitute(&field.symbol.signature, &bindings))
    }

    /// `own` with the types that an inherited method has in `class`.
    fn inherited_signature(&mut self, class: Name, method: Member<Method>, own: Signature) -> Signature {
        let (symbol, span) = (method.symbol, own.name.span);
        let Some(mut bindings) = self.bindings_as(class, method.owner.name) else {
            let erased = self.types.shape_in(class, method, &[]);
            let parameters = parameters_of(symbol, erased.parameters.to_vec(), span);
            return Signature { parameters, result: Some(erased.result), ..own };
        };
        let type_parameters = self.copy_type_parameters(&symbol.signature.type_parameters, &mut bindings, span);
        let all = |types: &[TypeSignature]| types.iter().map(|ty| self.substitute(ty, &bindings)).collect::<Vec<_>>();
        Signature {
            type_parameters,
            parameters: parameters_of(symbol, all(&symbol.signature.parameters), span),
            result: Some(self.substitute(&symbol.signature.result, &bindings)),
            throws: all(&symbol.exceptions),
            ..own
        }
    }

    /// Brings them into scope, and binds them to themselves.
    fn copy_type_parameters(
        &mut self,
        inherited: &[TypeParameter],
        bindings: &mut Bindings,
        span: Span,
    ) -> Vec<TypeParameter> {
        // The scope tells parameters apart by their places, so each needs one that no written name has.
        let place = |position: usize| Span::new(span.start as usize + position, span.start as usize + position);
        let written = |position: usize| Identifier { name: inherited[position].name, span: place(position) };
        for (position, parameter) in inherited.iter().enumerate() {
            let name = self.types.declare_parameter(written(position), Type::object());
            bindings.push((parameter.name, Type::Parameter(name)));
        }
        let copy = |(position, parameter): (usize, &TypeParameter)| {
            let bounds: Vec<Type> = parameter.bounds.iter().map(|bound| self.substitute(bound, bindings)).collect();
            self.declare_bounded_parameter(written(position), bounds)
        };
        inherited.iter().enumerate().map(copy).collect()
    }

    /// Absent where the ancestor is inherited as a raw type.
    fn bindings_as(&mut self, class: Name, ancestor: Name) -> Option<Bindings> {
        let view = self.types.view_as(&self.types.self_type(class), ancestor)?;
        self.types.bindings_of(&view)
    }

    /// Unlike `instantiate`, it keeps the wildcards of function types, which are part of a binary interface.
    fn substitute(&self, signature: &TypeSignature, bindings: &Bindings) -> Type {
        let argument = |argument: &TypeArgument| match argument {
            TypeArgument::Exact(ty) => self.substitute(ty, bindings),
            TypeArgument::Extends(bound) => Type::extends(self.substitute(bound, bindings)),
            TypeArgument::Super(bound) => Type::Super(self.substitute(bound, bindings).into()),
            TypeArgument::Any => Type::extends(Type::object()),
        };
        match signature {
            TypeSignature::Class(class) => {
                Type::Class(ClassType::new(class.name, class.arguments.iter().map(argument)))
            }
            TypeSignature::Array(element) => Type::array_of(self.substitute(element, bindings)),
            _ => self.types.instantiate(signature, bindings),
        }
    }
}

fn parameters_of(method: &Method, types: impl IntoIterator<Item = Type>, span: Span) -> Vec<Parameter> {
    let parameter = |(position, ty): (usize, Type)| {
        let name = method.parameter_names.get(position).copied();
        Parameter::new(
            Identifier { name: name.unwrap_or_else(|| Name::new(&format!("arg{position}"))), span },
            ty.into(),
        )
    };
    types.into_iter().enumerate().map(parameter).collect()
}
