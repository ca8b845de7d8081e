//! The header of a method in the checker's types, and the symbols that a class file would have for it.

use xbase_classpath::{Field, Method, MethodSignature, TypeParameter};
use xbase_common::{Flags, Name, Origin, Span};
use xbase_syntax::tree::Identifier;
use xbase_typed::Type as Erased;

use super::Declared;
use crate::types::{Type, Types};

/// The flags of a member that only generated code uses.
pub(crate) const HELPER: Flags = Flags::PRIVATE.union(Flags::STATIC).union(Flags::SYNTHETIC);

#[derive(Clone)]
pub(crate) struct Signature {
    pub(crate) name: Identifier,
    /// `Source` if the span holds the name that declares it.
    pub(crate) origin: Origin,
    pub(crate) flags: Flags,
    /// For a helper, the name that stack traces show.
    pub(crate) shown_as: Option<Name>,
    pub(crate) type_parameters: Vec<TypeParameter>,
    pub(crate) parameters: Vec<Parameter>,
    /// Absent if it is to be inferred from the body.
    pub(crate) result: Option<Type>,
    pub(crate) result_constraint: Option<Name>,
    pub(crate) throws: Vec<Type>,
}

#[derive(Clone)]
pub(crate) struct Parameter {
    pub(crate) name: Identifier,
    pub(crate) ty: Type,
    pub(crate) constraint: Option<Name>,
    pub(crate) is_extension: bool,
}

impl Signature {
    /// Of a method without parameters that the form at `span` implies.
    pub(crate) fn synthetic(name: Name, flags: Flags, result: Option<Type>, span: Span) -> Signature {
        Signature {
            name: Identifier { name, span },
            origin: Origin::Synthetic,
            flags,
            shown_as: None,
            type_parameters: Vec::new(),
            parameters: Vec::new(),
            result,
            result_constraint: None,
            throws: Vec::new(),
        }
    }

    pub(crate) fn with_parameter(mut self, name: Name, ty: Type) -> Signature {
        self.parameters.push(Parameter::new(Identifier { name, ..self.name }, ty.into()));
        self
    }

    /// The same as a hidden method, whose name gets a suffix.
    pub(crate) fn as_helper(&self, suffix: &str) -> Signature {
        let name = Identifier { name: Name::new(&format!("{}${suffix}", self.name.name)), ..self.name };
        let flags = if self.flags.contains(Flags::STATIC) { HELPER } else { HELPER - Flags::STATIC };
        Signature { name, origin: Origin::Synthetic, flags, shown_as: Some(self.name.name), ..self.clone() }
    }

    /// A method without a body has nothing to infer a result from. An override may still inherit one.
    pub(crate) fn void_if_abstract(mut self, may_inherit: bool) -> Signature {
        if self.flags.intersects(Flags::ABSTRACT | Flags::NATIVE) && !may_inherit {
            self.result.get_or_insert(Type::Void);
        }
        self
    }

    pub(crate) fn to_symbol(&self, types: &Types, result: &Type) -> Method {
        let parameters = self.parameters.iter().map(|parameter| &parameter.ty);
        let erased_parameters = parameters.clone().map(|ty| types.erase_open(ty));
        let descriptor = Erased::method_descriptor(erased_parameters, types.erase_open(result));
        let signature = MethodSignature {
            type_parameters: self.type_parameters.clone(),
            parameters: parameters.map(|ty| types.to_signature(ty)).collect(),
            result: types.to_signature(result),
        };
        let parameter_names = self.parameters.iter().map(|parameter| parameter.name.name).collect();
        let exceptions = self.throws.iter().map(|ty| types.to_signature(ty)).collect();
        Method { parameter_names, exceptions, ..Method::new(self.name.name, self.flags, descriptor, signature) }
    }
}

impl Parameter {
    pub(crate) fn new(name: Identifier, Declared { ty, constraint }: Declared) -> Parameter {
        Parameter { name, ty, constraint, is_extension: false }
    }
}

pub(crate) fn field_symbol(types: &Types, name: Name, flags: Flags, ty: &Type) -> Field {
    let (descriptor, signature) = (types.erase_open(ty).descriptor(), types.to_signature(ty));
    Field::new(name, flags, descriptor, signature)
}
