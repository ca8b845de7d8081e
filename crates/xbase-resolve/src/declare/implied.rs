//! The signatures of the methods that a form implies. Its header and its expansion both take them from here.

use xbase_common::{Flags, Name, Origin, Span, name};
use xbase_syntax::tree::{self, Identifier, Modifier};

use super::{Declared, Parameter, Signature, guard_method};
use crate::model::{File, capitalized};
use crate::types::Type;

/// Whether a type's body declares a method that the compiler would otherwise add.
pub(crate) fn declares_method(members: &[tree::Declaration], signature: &Signature) -> bool {
    members.iter().any(|member| {
        let tree::DeclarationKind::Function(function) = &member.kind else { return false };
        // `def equals(Money other)` is an overload.
        let is_overload = signature.name.name == "equals" && !member.modifiers.has(Modifier::Override);
        function.name.name == signature.name.name
            && function.parameters.len() == signature.parameters.len()
            && !is_overload
    })
}

pub(crate) fn default_constructor_signature(flags: Flags, span: Span) -> Signature {
    Signature::synthetic(name!("<init>"), flags, Some(Type::Void), span)
}

/// The method through which Xbase code, wherever it is compiled, passes what it assigns to a constrained field.
pub(crate) fn guard_signature(field: &tree::Variable, flags: Flags, declared: &Declared) -> Option<Signature> {
    let constraint = declared.constraint.filter(|_| field.mutable)?;
    let is_inherited = flags.intersects(Flags::PUBLIC | Flags::PROTECTED);
    let flags = if is_inherited { Flags::PUBLIC } else { Flags::empty() } | Flags::STATIC | Flags::SYNTHETIC;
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

/// It is static unless some cache belongs to an instance.
pub(crate) fn clear_caches_signature(file: &File, class: Name) -> Signature {
    let mut flags = Flags::PUBLIC;
    flags.set(Flags::STATIC, file.cached_functions(class).all(|(_, is_static)| is_static));
    Signature::synthetic(name!("clearCaches"), flags, Some(Type::Void), Span::new(0, 0))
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
