//! Symbols as their declarations would say them.

use xbase_classpath::{Class, Method, TypeParameter, TypeSignature};
use xbase_common::{Flags, Name, name};
use xbase_resolve::{MemberUse, Queries, Role, Symbol};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum SymbolKind {
    Val,
    Var,
    Parameter,
    EnumConstant,
    Field,
    /// A method, used or offered without its `get`, `is` or `set`.
    Property,
    Method,
    /// A static method, called on its first argument.
    Extension,
    /// Any other static method.
    Function,
    /// After `new`, where the same name also stands for the class.
    Constructor,
    TypeParameter,
    Class,
    Interface,
    Enum,
    Package,
}

pub(crate) struct Description {
    pub(crate) kind: SymbolKind,
    pub(crate) text: String,
    pub(crate) is_deprecated: bool,
}

impl Description {
    pub(crate) fn new(kind: SymbolKind, text: String) -> Description {
        Description { kind, text, is_deprecated: false }
    }
}

/// `val List<String> names`
pub(crate) fn variable(name: Name, role: Role, type_name: Option<&str>) -> Description {
    let (kind, keyword) = match role {
        Role::Val => (SymbolKind::Val, Some("val")),
        Role::Var => (SymbolKind::Var, Some("var")),
        Role::Parameter | Role::Implicit => (SymbolKind::Parameter, None),
    };
    let words: Vec<&str> = [keyword, type_name, Some(&name)].into_iter().flatten().collect();
    Description::new(kind, words.join(" "))
}

pub(crate) fn type_parameter(name: Name) -> Description {
    Description::new(SymbolKind::TypeParameter, format!("<{name}>"))
}

/// `interface java.util.List<E>`
pub(crate) fn class(queries: &Queries, class: &Class) -> Description {
    if let Some(alias) = queries.alias_text(class.name) {
        return Description::new(SymbolKind::Class, format!("type {alias}"));
    }
    let (kind, keyword) = if class.flags.contains(Flags::ANNOTATION) {
        (SymbolKind::Interface, "annotation")
    } else if class.flags.contains(Flags::INTERFACE) {
        (SymbolKind::Interface, "interface")
    } else if class.flags.contains(Flags::ENUM) {
        (SymbolKind::Enum, "enum")
    } else if class.flags.contains(Flags::FINAL) && queries.is_failure(class.name) {
        (SymbolKind::Class, "failure")
    } else if queries.is_record(class) {
        (SymbolKind::Class, "record")
    } else {
        (SymbolKind::Class, "class")
    };
    let name = if class.nesting.is_some() { class.name.replace(['/', '$'], ".") } else { class.name.dotted() };
    let text = format!("{keyword} {name}{}", type_parameters(&class.type_parameters));
    Description { kind, text, is_deprecated: class.deprecated }
}

/// `<T> T Optional.orElse(T other)`. `written` is the name by which it is used.
pub(crate) fn member(queries: &Queries, member: &MemberUse, written: Name) -> Description {
    let is_held = queries.is_holder(member.owner);
    let owner = (!is_held).then(|| queries.simple_name(member.owner));
    let (text, is_deprecated) = match &member.symbol {
        Symbol::Field(field) if is_held => {
            let role = if field.flags.contains(Flags::FINAL) { Role::Val } else { Role::Var };
            return variable(field.name, role, Some(&queries.show_type(&field.signature)));
        }
        Symbol::Field(field) => {
            (format!("{} {}", queries.show_type(&field.signature), qualified(owner, field.name)), field.deprecated)
        }
        Symbol::Method(method) => (method_text(queries, owner, method) + &failures(queries, method), method.deprecated),
    };
    Description { kind: member_kind(member, written), text, is_deprecated }
}

fn qualified(owner: Option<&str>, member: Name) -> String {
    owner.map_or_else(|| member.to_string(), |owner| format!("{owner}.{member}"))
}

fn method_text(queries: &Queries, owner: Option<&str>, method: &Method) -> String {
    let parameters = parameters(queries, method).join(", ");
    if method.name == name!("<init>") {
        return format!("new {}({parameters})", owner.unwrap_or_default());
    }
    let (variables, result) = (&method.signature.type_parameters, queries.show_type(&method.signature.result));
    let space = if variables.is_empty() { "" } else { " " };
    let purity = method.effects.declared().map(|purity| format!("{} ", purity.word())).unwrap_or_default();
    format!("{purity}{}{space}{result} {}({parameters})", type_parameters(variables), qualified(owner, method.name))
}

/// ` throws Timeout, Gone`. Other exceptions are unchecked, and so left out.
fn failures(queries: &Queries, method: &Method) -> String {
    let is_failure = |ty: &&TypeSignature| matches!(ty, TypeSignature::Class(class) if queries.is_failure(class.name));
    let names: Vec<String> = method.exceptions.iter().filter(is_failure).map(|ty| queries.show_type(ty)).collect();
    if names.is_empty() { String::new() } else { format!(" throws {}", names.join(", ")) }
}

pub(crate) fn parameters(queries: &Queries, method: &Method) -> Vec<String> {
    let count = method.signature.parameters.len();
    let describe = |(position, ty): (usize, &TypeSignature)| {
        let ty = match ty {
            TypeSignature::Array(element) if method.flags.contains(Flags::VARARGS) && position + 1 == count => {
                queries.show_type(element) + "..."
            }
            _ => queries.show_type(ty),
        };
        match method.parameter_names.get(position) {
            Some(name) => format!("{ty} {name}"),
            None => ty,
        }
    };
    method.signature.parameters.iter().enumerate().map(describe).collect()
}

fn type_parameters(parameters: &[TypeParameter]) -> String {
    let names: Vec<&str> = parameters.iter().map(|parameter| parameter.name.as_str()).collect();
    if names.is_empty() { String::new() } else { format!("<{}>", names.join(", ")) }
}

fn member_kind(member: &MemberUse, written: Name) -> SymbolKind {
    match &member.symbol {
        Symbol::Field(field) if field.flags.contains(Flags::ENUM) => SymbolKind::EnumConstant,
        Symbol::Field(_) => SymbolKind::Field,
        Symbol::Method(method) if method.name == name!("<init>") => SymbolKind::Constructor,
        Symbol::Method(_) if member.is_extension => SymbolKind::Extension,
        Symbol::Method(method) if method.flags.contains(Flags::STATIC) => SymbolKind::Function,
        Symbol::Method(method) if method.name != written => SymbolKind::Property,
        Symbol::Method(_) => SymbolKind::Method,
    }
}
