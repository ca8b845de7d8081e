//! The calls that end a chain.

use super::chains::Shape;
use super::types::{BOOLEAN, INT, INTEGER};
use super::{Code, Generator, Goal, Level, Type};

impl Generator<'_> {
    pub(super) fn chain_to_sequence(&mut self, ty: Type) -> Option<Code> {
        let (Type::List(element) | Type::Iterable(element)) = ty else { return None };
        let chain = self.chain(element);
        Some(match ty {
            Type::List(_) => self.extension(&chain, "toList", &[], ty),
            _ if chain.shape != Shape::Iterable => self.extension(&chain, "filterNull", &[], ty),
            _ => chain.code,
        })
    }

    pub(super) fn collected_chain(&mut self, ty: Type) -> Option<Code> {
        let (name, element) = match (ty, self.random.u32(..3)) {
            (Type::Set(element), _) => ("toSet", element),
            (Type::Map(_), 0) => ("toInvertedMap", &Type::String),
            (Type::Map(value), 1) => ("toMap", value),
            (Type::Map(_), _) => ("toMap", self.element_type()),
            (INT, 0) => ("groupBy", self.element_type()),
            _ => return None,
        };
        let chain = self.chain(element);
        let results: &[Type] = match ty {
            Type::Set(_) => &[],
            Type::Map(value) if name == "toInvertedMap" => &[*value],
            Type::Map(value) if value != element => &[Type::String, *value],
            _ => &[Type::String],
        };
        let closures: Vec<_> = results.iter().map(|result| self.mapping(&chain, &[*element], *result)).collect();
        if ty != INT {
            return Some(self.extension(&chain, name, &closures, ty));
        }
        let groups = self.extension(&chain, name, &closures, None);
        let groups = self.log(&groups);
        Some(self.value(ty, Level::Primary, groups.xbase + ".size", groups.java + ".size()"))
    }

    pub(super) fn consumed_chain(&mut self, ty: Type) -> Option<Code> {
        let names: &[&str] = match ty {
            BOOLEAN => &["exists", "exists", "forall", "forall", "isEmpty"],
            INT => &["size", "fold"],
            Type::String => &["join", "join", "fold", "reduce", "findFirst", "head"],
            _ if ty.as_element().is_some() => {
                &["fold", "fold", "reduce", "findFirst", "findLast", "head", "lastOrNull"]
            }
            _ if ty.boxed().as_element().is_some() => &["fold"],
            _ => return None,
        };
        let is_extreme = ty.is_comparable() && self.chance(15);
        let name = self.pick(if is_extreme { &["min", "max"] } else { names });
        let gives_element = is_extreme || matches!(name, "reduce" | "findFirst" | "findLast" | "head" | "lastOrNull");
        let element = if gives_element { ty.as_element()? } else { self.element_type() };
        let chain = self.chain(element);
        let arguments = match name {
            "exists" | "forall" | "findFirst" | "findLast" => vec![self.predicate(&chain)],
            "reduce" => vec![self.mapping(&chain, &[ty, ty], ty)],
            "fold" => vec![self.exact(ty), self.mapping(&chain, &[ty.boxed(), *element], ty.boxed())],
            "join" if self.chance(30) => vec![self.string_literal(), self.mapping(&chain, &[*element], ty)],
            "join" => self.maybe(70, Self::string_literal).into_iter().collect(),
            _ => Vec::new(),
        };
        Some(match name {
            "fold" if !ty.is_reference() => {
                let result = self.extension(&chain, name, &arguments, ty.boxed());
                self.cast_to(ty, &result)
            }
            "join" => {
                let result = self.extension(&chain, name, &arguments, ty);
                self.capped(result)
            }
            _ => self.extension(&chain, name, &arguments, ty),
        })
    }

    pub(super) fn for_each(&mut self, (): ()) -> Option<Code> {
        let element = self.element_type();
        let (chain, has_index) = (self.chain(element), self.chance(25));
        let (interface, parameters) = match has_index {
            true => ("Procedures.Procedure2", &[*element, INTEGER][..]),
            false => ("java.util.function.Consumer", &[*element][..]),
        };
        let closure = self.chain_closure(&chain, interface, parameters, None, Goal::Statement);
        let (source, action) = (&chain.code.java, &closure.java);
        let java = if has_index {
            format!("IterableExtensions.forEach({source}, {action})")
        } else {
            format!("{source}.forEach({action})")
        };
        Some(self.effect(Level::Primary, format!("{}.forEach{}", chain.code.receiver(), closure.xbase), java))
    }
}
