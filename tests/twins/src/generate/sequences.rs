//! The library's additions: sums, counts, new lists and numbers in text. Their twins call `xbase.runtime`.

use super::chains::Chain;
use super::code::commas;
use super::types::Primitive::{Double, Long};
use super::types::{DOUBLE, INT, INTEGER, LONG};
use super::{Code, Generator, Level, Type};

const SUMMED: [(&Type, &str); 3] =
    [(&INTEGER, "Sums.OfInt"), (&Type::Boxed(Long), "Sums.OfLong"), (&Type::Boxed(Double), "Sums.OfDouble")];

impl Generator<'_> {
    pub(super) fn summed_chain(&mut self, ty: Type) -> Option<Code> {
        let (name, (element, class)) = match ty {
            DOUBLE if self.chance(60) => ("average", self.pick(&SUMMED)),
            _ => ("sum", SUMMED.into_iter().find(|(element, _)| element.unboxed() == ty)?),
        };
        let chain = self.chain(element);
        let call = addition(&chain, class, name, None);
        Some(self.value(ty, Level::Primary, call.xbase, call.java))
    }

    pub(super) fn rearranged_chain(&mut self, ty: Type) -> Option<Code> {
        let (names, element): (&[&str], _) = match ty {
            INT => (&["count", "count", "chunked"], self.element_type()),
            Type::String => (&["zip"], self.element_type()),
            Type::List(element) => (&["distinct", "sortByDescending", "partition"], element),
            _ => return None,
        };
        let (name, chain) = (self.pick(names), self.chain(element));
        let argument = match name {
            "count" | "partition" => Some(self.predicate(&chain)),
            "sortByDescending" => Some(self.mapping(&chain, &[*element], INTEGER)),
            "chunked" => Some(parenthesized(self.small_number(0, 4))),
            "zip" => {
                let partner = self.element_type();
                Some(parenthesized(self.chain(partner).code))
            }
            _ => None,
        };
        let call = addition(&chain, "Iterables", name, argument);
        Some(match name {
            "partition" => {
                let (index, part) = self.pick(&[(0, "first"), (1, "second")]);
                self.value(ty, Level::Primary, format!("{}[{index}]", call.xbase), format!("{}.{part}()", call.java))
            }
            "chunked" => {
                let chunks = Code { java: self.hold_as("var", call.java), ..call };
                let chunks = self.log(&chunks);
                self.value(ty, Level::Primary, chunks.xbase + ".size", chunks.java + ".size()")
            }
            "zip" => {
                let text = self.value(ty, Level::Primary, call.xbase + ".toString", call.java + ".toString()");
                self.capped(text)
            }
            _ => self.value(ty, Level::Primary, call.xbase, call.java),
        })
    }

    pub(super) fn parsed_number(&mut self, ty: Type) -> Option<Code> {
        let (name, parse) = match ty {
            INT => ("toInt", "Integer.parseInt"),
            LONG => ("toLong", "Long.parseLong"),
            DOUBLE => ("toDouble", "Double.parseDouble"),
            _ => return None,
        };
        let written = self.pick(&[ty, ty, INT, LONG]);
        let number = self.exact(written);
        let xbase = format!("String.valueOf({}).{name}", number.xbase);
        Some(self.value(ty, Level::Primary, xbase, format!("{parse}(String.valueOf({}))", number.java)))
    }
}

/// The argument is a closure, or has its parentheses.
fn addition(chain: &Chain, class: &str, name: &str, argument: Option<Code>) -> Code {
    let operands = commas([&chain.code].into_iter().chain(&argument).map(|code| code.java.clone()));
    let xbase = format!("{}.{name}{}", chain.code.receiver(), argument.map_or(String::new(), |code| code.xbase));
    Code::new(Level::Primary, xbase, format!("xbase.runtime.{class}.{name}({operands})"))
}

fn parenthesized(argument: Code) -> Code {
    Code::new(Level::Primary, format!("({})", argument.xbase), argument.java)
}
