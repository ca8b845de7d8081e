//! Fields, from after their modifiers.

use xbase_common::{Name, name};

use super::declarations::Head;
use super::modifiers::Owner;
use super::place::{Place, here};
use super::rules::name;
use super::statements::{initial_value, variable_after_keyword};
use super::types::ty;
use super::{Input, Outcome};
use crate::TokenKind::*;
use crate::tree::{self, Modifier, Type, TypeKind, Variable};

pub(super) fn field(input: &mut Input, head: &Head, owner: Owner) -> Outcome<Variable> {
    let mutable = head.keyword.map_or(!head.modifiers.has(Modifier::Final), |keyword| keyword.is(Var));
    let extension = head.modifiers.has(Modifier::Extension);
    let is_nameless = extension && owner != Owner::File && is_lone_type(here(input), head);
    if !is_nameless && (head.keyword.is_some() || here(input).next().is(Colon)) {
        return Ok(Variable { extension, ..variable_after_keyword(input, mutable)? });
    }
    let ty = ty(input)?;
    let name =
        if is_nameless { tree::Identifier { name: name_after(&ty), span: here(input).gap() } } else { name(input)? };
    Ok(Variable { mutable, extension, ty: Some(ty), name, pattern: Vec::new(), value: initial_value(input)? })
}

/// Whether no name follows the type. After `val` or `var`, a lone word in lower case is the name.
fn is_lone_type(start: Place, head: &Head) -> bool {
    let Some(end) = start.after_type() else { return false };
    let starts_member = || end.starts_line() || end.modifier().is_some() || end.form().is_some();
    let has_name = end.is(Identifier) && (end.next().is(Equals) || !starts_member());
    let is_name = head.keyword.is_some() && end.index == start.index + 1 && !start.looks_like_type_name();
    !has_name && !is_name
}

/// `_taxes` for `com.acme.Taxes`
fn name_after(ty: &Type) -> Name {
    match &ty.kind {
        TypeKind::Named { path, .. } => {
            let mut letters = path.last().map_or("", |last| last.name.as_str()).chars();
            let initial = letters.next().into_iter().flat_map(char::to_lowercase);
            Name::new(&String::from_iter(['_'].into_iter().chain(initial).chain(letters)))
        }
        TypeKind::Array(element) | TypeKind::Optional(element) => name_after(element),
        _ => name!("_function"),
    }
}
