//! Chains of library calls with literal closures. Their twins call the real library, whatever the compiler fuses.

use super::closures::Signature;
use super::code::commas;
use super::nodes::Role;
use super::scope::{Kind, Variable};
use super::types::{BOOLEAN, INTEGER};
use super::{Code, Generator, Goal, Level, Type};

#[rustfmt::skip]
const STAGES: &[&str] = &[
    "filter", "filter", "filter", "filter", "map", "map", "map", "map", "map", "flatMap", "flatten", "indexed",
    "reject", "takeWhile", "dropWhile", "take", "take", "drop", "tail", "filterNull", "toList", "sort", "sortBy",
];

pub(super) struct Chain {
    pub(super) code: Code,
    pub(super) element: &'static Type,
    pub(super) shape: Shape,
    /// The list that the chain starts from, if closures can reach it.
    source: Option<Variable>,
}

/// The static type, since collections have members and extensions of their own, with other effects.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Shape {
    /// The twin has a list that wraps it.
    Array,
    List,
    Set,
    Iterable,
}

impl Chain {
    fn is_list(&self) -> bool {
        matches!(self.shape, Shape::Array | Shape::List)
    }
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
        let (code, shape) = match (&source, lot) {
            (Some(variable), _) => (self.read(variable), Shape::List),
            (_, 0..4) if *element == INTEGER => (self.range(), Shape::Iterable),
            (_, 6) => (self.exact(Type::Set(element)), Shape::Set),
            (_, 7) => (self.exact(Type::Iterable(element)), Shape::Iterable),
            (_, 8) => match self.array_as(list, element) {
                Some(array) => (array, Shape::Array),
                None => (self.exact(list), Shape::List),
            },
            _ => (self.exact(list), Shape::List),
        };
        Chain { code, element, shape, source }
    }

    fn stage(&mut self, element: &'static Type) -> Chain {
        let name =
            Some(self.pick(STAGES)).filter(|name| *name != "sort" || element.is_comparable()).unwrap_or("sortBy");
        let has_class = matches!(name, "filter" | "reject") && self.chance(20);
        let input = match name {
            "map" | "flatMap" | "flatten" => self.element_type(),
            "filter" if has_class => &Type::Object,
            _ => element,
        };
        let mut chain = self.chain(input);
        let arguments = match name {
            "filter" | "reject" if has_class => {
                let class = if name == "filter" { element } else { self.element_type() };
                vec![Code::new(Level::Primary, class.xbase(), class.java() + ".class")]
            }
            "map" => vec![self.mapping(&chain, &[*input], *element)],
            "sortBy" => vec![self.mapping(&chain, &[*input], INTEGER)],
            "flatMap" => {
                let body = self.pick(&[Type::List(element), Type::Iterable(element)]);
                vec![self.step(&chain, &[*input], Type::Iterable(element), Goal::Exact(body))]
            }
            "flatten" => {
                let lists = self.mapping(&chain, &[*input], Type::List(element));
                chain.code = self.extension(&chain, "map", &[lists], None);
                Vec::new()
            }
            "indexed" => return self.indexed_values(chain),
            "take" | "drop" => vec![self.small_number(0, 4)],
            "tail" | "filterNull" | "toList" | "sort" => Vec::new(),
            _ => vec![self.predicate(&chain)],
        };
        let is_list = matches!(name, "toList" | "sort" | "sortBy") || (name == "map" && chain.is_list());
        let (ty, shape) =
            if is_list { (Type::List(element), Shape::List) } else { (Type::Iterable(element), Shape::Iterable) };
        Chain { code: self.extension(&chain, name, &arguments, ty), element, shape, ..chain }
    }

    fn indexed_values(&mut self, chain: Chain) -> Chain {
        let pairs = Chain { code: self.extension(&chain, "indexed", &[], None), shape: Shape::Iterable, ..chain };
        let java = "pair -> { note(pair.getKey()); return pair.getValue(); }";
        let value = Code::new(Level::Primary, "[pair | log(pair.key); pair.value]", java);
        Chain { code: self.extension(&pairs, "map", &[value], Type::Iterable(pairs.element)), ..pairs }
    }

    /// Without a type, the twin infers it.
    pub(super) fn extension(
        &mut self,
        chain: &Chain,
        name: &str,
        arguments: &[Code],
        ty: impl Into<Option<Type>>,
    ) -> Code {
        let written: Vec<_> = arguments.iter().map(|argument| argument.xbase.clone()).collect();
        let takes_closure =
            !matches!(name, "take" | "drop") && written.last().is_some_and(|last| last.starts_with('['));
        let list = match &written[..] {
            [] => String::new(),
            [closure] if takes_closure => closure.clone(),
            [first, closure] if self.chance(70) => format!("({first}){closure}"),
            _ => format!("({})", written.join(", ")),
        };
        let all = commas([&chain.code].into_iter().chain(arguments).map(|code| code.java.clone()));
        let java = match name {
            "size" | "isEmpty" if chain.shape != Shape::Iterable => format!("{all}.{name}()"),
            "map" if chain.is_list() => format!("ListExtensions.map({all})"),
            _ => format!("IterableExtensions.{name}({all})"),
        };
        let java = self.hold_as(&ty.into().map_or("var".to_owned(), Type::java), java);
        Code::new(Level::Primary, format!("{}.{name}{list}", chain.code.receiver()), java)
    }

    pub(super) fn predicate(&mut self, chain: &Chain) -> Code {
        let body = if self.chance(10) { BOOLEAN.boxed() } else { BOOLEAN };
        self.step(chain, &[*chain.element], BOOLEAN.boxed(), Goal::Exact(body))
    }

    pub(super) fn mapping(&mut self, chain: &Chain, parameters: &[Type], result: Type) -> Code {
        let body = self.pick(&[result, result.unboxed(), result.unboxed()]);
        self.step(chain, parameters, result, Goal::Exact(body))
    }

    fn step(&mut self, chain: &Chain, parameters: &[Type], result: Type, body: Goal) -> Code {
        self.chain_closure(chain, &format!("Function{}", parameters.len()), parameters, Some(result), body)
    }

    /// It logs its parameters, and sometimes changes the source of its chain.
    pub(super) fn chain_closure(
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
