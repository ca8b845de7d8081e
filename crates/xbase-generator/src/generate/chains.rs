//! Chains of library calls with literal closures. Their twins call the real library, whatever the compiler fuses.

use super::closures::Signature;
use super::code::commas;
use super::nodes::Role;
use super::scope::{Kind, Variable};
use super::types::{BOOLEAN, INT, INTEGER};
use super::{Code, Generator, Goal, Level, Type};

pub(super) struct Chain {
    pub(super) code: Code,
    element: &'static Type,
    /// A `List` has members and extensions of its own, with other effects.
    is_list: bool,
    is_set: bool,
    /// The list that the chain starts from, if closures can reach it.
    source: Option<Variable>,
}

impl Generator<'_> {
    pub(super) fn chain(&mut self, element: &'static Type) -> Chain {
        self.node(Role::Chain(element), self.size * 3 / 4, |this, _| {
            if this.size > 0 && this.chance(70) { this.stage(element) } else { this.source(element) }
        })
    }

    fn source(&mut self, element: &'static Type) -> Chain {
        let (list, lot) = (Type::List(element), self.random.u32(..10));
        let source = self
            .local(|variable| lot < 7 && variable.ty == list && variable.kind == Kind::Val && variable.xbase != "it");
        let (code, is_list) = match (&source, lot) {
            (Some(variable), _) => (self.read(variable), true),
            (_, 0..4) if *element == INTEGER => (self.range(), false),
            (_, 6) => (self.exact(Type::Set(element)), false),
            (_, 7) => (self.exact(Type::Iterable(element)), false),
            (_, 8) => (self.array_as(list, element).unwrap_or_else(|| self.exact(list)), true),
            _ => (self.exact(list), true),
        };
        Chain { code, element, is_list, is_set: source.is_none() && lot == 6, source }
    }

    fn stage(&mut self, element: &'static Type) -> Chain {
        let name = self.pick(&[
            "filter",
            "filter",
            "filter",
            "map",
            "map",
            "map",
            "map",
            "flatMap",
            "reject",
            "takeWhile",
            "dropWhile",
            "take",
            "take",
            "drop",
            "tail",
            "filterNull",
            "toList",
        ]);
        let input = if matches!(name, "map" | "flatMap") { self.element_type() } else { element };
        let chain = self.chain(input);
        let is_list = name == "toList" || (name == "map" && chain.is_list);
        let arguments = match name {
            "map" => vec![self.mapping(&chain, &[*input], *element)],
            "flatMap" => {
                let body = self.pick(&[Type::List(element), Type::Iterable(element)]);
                vec![self.step(&chain, &[*input], Type::Iterable(element), Goal::Exact(body))]
            }
            "take" | "drop" => vec![self.small_number(0, 4)],
            "tail" | "filterNull" | "toList" => Vec::new(),
            _ => vec![self.predicate(&chain)],
        };
        let ty = if is_list { Type::List(element) } else { Type::Iterable(element) };
        Chain {
            code: self.extension(&chain, name, &arguments, ty),
            element,
            is_list,
            is_set: false,
            source: chain.source,
        }
    }

    pub(super) fn chain_to_sequence(&mut self, ty: Type) -> Option<Code> {
        let (Type::List(element) | Type::Iterable(element)) = ty else { return None };
        let chain = self.chain(element);
        Some(match ty {
            Type::List(_) => self.extension(&chain, "toList", &[], ty),
            _ if chain.is_list || chain.is_set => self.extension(&chain, "filterNull", &[], ty),
            _ => chain.code,
        })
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
        let name = self.pick(names);
        let gives_element = matches!(name, "reduce" | "findFirst" | "findLast" | "head" | "lastOrNull");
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

    fn extension(&mut self, chain: &Chain, name: &str, arguments: &[Code], ty: Type) -> Code {
        let written: Vec<_> = arguments.iter().map(|argument| argument.xbase.clone()).collect();
        let takes_closure = !matches!(name, "take" | "drop") && (name != "join" || written.len() == 2);
        let list = match &written[..] {
            [] => String::new(),
            [closure] if takes_closure => closure.clone(),
            [first, closure] if self.chance(70) => format!("({first}){closure}"),
            _ => format!("({})", written.join(", ")),
        };
        let all = commas([&chain.code].into_iter().chain(arguments).map(|code| code.java.clone()));
        let java = match name {
            "size" | "isEmpty" if chain.is_list || chain.is_set => format!("{all}.{name}()"),
            "map" if chain.is_list => format!("ListExtensions.map({all})"),
            _ => format!("IterableExtensions.{name}({all})"),
        };
        self.value(ty, Level::Primary, format!("{}.{name}{list}", chain.code.receiver()), java)
    }

    fn predicate(&mut self, chain: &Chain) -> Code {
        let body = if self.chance(10) { BOOLEAN.boxed() } else { BOOLEAN };
        self.step(chain, &[*chain.element], BOOLEAN.boxed(), Goal::Exact(body))
    }

    fn mapping(&mut self, chain: &Chain, parameters: &[Type], result: Type) -> Code {
        let body = self.pick(&[result, result.unboxed(), result.unboxed()]);
        self.step(chain, parameters, result, Goal::Exact(body))
    }

    fn step(&mut self, chain: &Chain, parameters: &[Type], result: Type, body: Goal) -> Code {
        self.chain_closure(chain, &format!("Function{}", parameters.len()), parameters, Some(result), body)
    }

    /// It logs its parameters, and sometimes changes the source of its chain.
    fn chain_closure(
        &mut self,
        chain: &Chain,
        interface: &str,
        parameters: &[Type],
        result: Option<Type>,
        body: Goal,
    ) -> Code {
        let java_type = format!("{interface}<{}>", commas(parameters.iter().chain(&result).map(|ty| ty.java())));
        self.closure(&java_type, Signature { parameters, body, is_expected: true }, |this, parameters| {
            let mut statements = this.log_parameters(parameters);
            if let Some(Variable { xbase, java, .. }) = &chain.source {
                statements.extend(this.maybe(25, |this| {
                    this.emit(format!("if (every(2)) disturb({java});"));
                    format!("if (every(2)) disturb({xbase})")
                }));
            }
            statements
        })
    }
}
