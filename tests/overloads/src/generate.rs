//! Grows questions from a seed.

use fastrand::Rng;

use crate::question::Origin::{self, *};
use crate::question::{Overload, Question};
use crate::vocabulary::{FAMILIES, Family, RECEIVERS, RIVALS};

const CALLS_OF_A_SEED: usize = 4;
const STATICS: &[Origin] = &[Own, Own, Wildcard, SecondWildcard, Named, Extension];
const EXTENSIONS: &[Origin] = &[Own, Own, Extension, SecondExtension, NamedExtension];
const THROUGH_A_RECEIVER: &[Origin] = &[Member, Member, Member, Inherited, Static, Own, Own, Extension, NamedExtension];

/// An endless sequence, which starts at a seed. Neighbours share their overloads.
pub fn questions(first_seed: u64) -> impl Iterator<Item = Question> {
    (first_seed..).flat_map(|seed| Generator { random: Rng::with_seed(seed) }.questions())
}

struct Generator {
    random: Rng,
}

/// How a call is written.
#[derive(Clone, Copy, PartialEq)]
enum Style {
    /// `f(a, b)`
    Plain,
    /// `a.f(b)`
    Qualified,
    /// `val it = a; f(b)`
    Implicit,
    /// `a + b`, `-a`
    Operator(&'static str),
}

/// What the overloads and the calls of a seed have in common.
struct Plan {
    name: &'static str,
    style: Style,
    origins: Vec<Origin>,
    /// One for each argument, a receiver first.
    families: Vec<&'static Family>,
    has_rival: bool,
}

impl Generator {
    fn questions(&mut self) -> Vec<Question> {
        let plan = self.plan();
        let count = self.pick(if plan.has_rival { &[1, 1, 2] } else { &[2, 2, 3, 3, 4, 5] });
        let mut overloads: Vec<Overload> = Vec::new();
        while overloads.len() < count {
            let overload = self.overload(&plan);
            if !overloads.iter().any(|known| clash(known, &overload)) {
                overloads.push(overload);
            }
        }
        let mut calls: Vec<String> = (0..CALLS_OF_A_SEED).map(|_| self.call(&plan)).collect();
        calls.sort();
        calls.dedup();
        calls.into_iter().map(|call| Question { overloads: overloads.clone(), call }).collect()
    }

    fn plan(&mut self) -> Plan {
        let count = self.pick(&[1, 1, 1, 2, 2]);
        let mut families: Vec<_> = (0..count).map(|_| self.pick(&FAMILIES)).collect();
        let (style, mut origins) = match self.random.u8(..12) {
            0..=1 => (Style::Plain, vec![self.pick(STATICS)]),
            2..=3 => (Style::Plain, STATICS.to_vec()),
            4 => (Style::Qualified, EXTENSIONS.to_vec()),
            5 => (Style::Qualified, vec![Member, Inherited]),
            6 => (Style::Qualified, THROUGH_A_RECEIVER.to_vec()),
            7..=8 => (Style::Implicit, [THROUGH_A_RECEIVER, &[Wildcard, Named]].concat()),
            9 => {
                families.truncate(1);
                (Style::Operator("*"), THROUGH_A_RECEIVER.to_vec())
            }
            _ => {
                let rival = &RIVALS[self.random.usize(..RIVALS.len())];
                let (style, families) =
                    (rival.symbol.map_or(Style::Qualified, Style::Operator), rival.families.to_vec());
                return Plan { name: rival.name, style, origins: EXTENSIONS.to_vec(), families, has_rival: true };
            }
        };
        // Half of these calls stand in a class.
        if origins.len() > 2 && self.random.bool() {
            origins.extend([This, This, Provider, Provider]);
        }
        if origins.contains(&Member) {
            families.insert(0, &RECEIVERS);
        }
        // Eclipse passes such a method the receiver as an argument too, in Java that does not compile.
        if style != Style::Implicit {
            origins.retain(|&origin| origin != Static);
        }
        let name = if style == Style::Operator("*") { "operator_multiply" } else { "f" };
        Plan { name, style, origins, families, has_rival: false }
    }

    fn overload(&mut self, plan: &Plan) -> Overload {
        let origin = self.pick(&plan.origins);
        let ignores_it = plan.style == Style::Implicit && (!origin.is_extension() || self.random.bool());
        let families = &plan.families[usize::from(origin.is_member() || ignores_it)..];
        let mut parameters: Vec<String> = families.iter().map(|it| self.pick(it.parameters).to_owned()).collect();
        if !matches!(plan.style, Style::Operator(_)) && self.random.u8(..6) == 0 {
            self.add_varargs(&mut parameters, plan);
        }
        let mentions =
            |name: &str| parameters.iter().any(|ty| ty.split(|it: char| !it.is_alphabetic()).any(|it| it == name));
        let type_parameters = match (mentions("T"), mentions("N")) {
            (true, true) => "<T, N extends Number> ",
            (true, false) => "<T> ",
            (false, true) => "<N extends Number> ",
            (false, false) => "",
        };
        Overload { origin, type_parameters: type_parameters.into(), name: plan.name.into(), parameters }
    }

    /// They take the last argument, or nothing, or the last two.
    fn add_varargs(&mut self, parameters: &mut Vec<String>, plan: &Plan) {
        match self.random.u8(..4) {
            0 => parameters.push(self.pick(plan.families.last().unwrap().parameters).to_owned()),
            1 if parameters.len() > 1 && plan.style == Style::Plain => parameters.truncate(1),
            _ => {}
        }
        parameters.last_mut().unwrap().push_str("...");
    }

    fn call(&mut self, plan: &Plan) -> String {
        let mut arguments: Vec<&str> = plan.families.iter().map(|family| self.pick(family.arguments)).collect();
        // A receiver has a type of its own.
        while plan.style != Style::Plain && (arguments[0] == "null" || arguments[0].starts_with('[')) {
            arguments[0] = self.pick(plan.families[0].arguments);
        }
        let (name, first, rest) = (plan.name, arguments[0], arguments[1..].join(", "));
        match plan.style {
            Style::Plain => format!("{name}({})", arguments.join(", ")),
            Style::Qualified => format!("{first}.{name}({rest})"),
            Style::Implicit => format!("val it = {first}; {name}({rest})"),
            Style::Operator(symbol) if rest.is_empty() => format!("{symbol}{first}"),
            Style::Operator(symbol) => format!("{first} {symbol} {rest}"),
        }
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.random.usize(..choices.len())]
    }
}

/// Whether Java forbids a class to have both.
fn clash(one: &Overload, other: &Overload) -> bool {
    let share_a_class = one.origin == other.origin
        || one.origin.is_member() && other.origin.is_member()
        || one.origin.is_own() && other.origin.is_own();
    share_a_class && one.parameters.iter().map(|it| erasure(it)).eq(other.parameters.iter().map(|it| erasure(it)))
}

fn erasure(ty: &str) -> String {
    let ty = ty.replace("...", "[]");
    let class = match ty.split(['<', '[']).next().unwrap() {
        "T" => "Object",
        "N" => "Number",
        class => class,
    };
    class.to_owned() + &"[]".repeat(ty.matches("[]").count())
}
