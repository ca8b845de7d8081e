//! Effects where none may be.

use xbase_common::{Diagnostic, Name, Purity, Span};

use super::codes;

/// How many calls of a chain are shown at either end.
const SHOWN_LINKS: usize = 4;

#[derive(Clone)]
pub(crate) struct EffectProblem {
    pub(crate) purity: Purity,
    pub(crate) demand: Demand,
    /// The functions through which the effect is reached, outermost first.
    pub(crate) chain: Vec<Link>,
    pub(crate) cause: Cause,
}

/// Why the code must be free of effects.
#[derive(Clone)]
pub(crate) enum Demand {
    Declared { function: Name },
    Implements { method: Name },
    PassedTo { function: Name },
    Host,
}

/// A function, with the place in it where the chain goes on.
#[derive(Clone)]
pub(crate) struct Link {
    pub(crate) function: Name,
    pub(crate) file: String,
    pub(crate) line: u32,
    /// Present if it is in the file of the problem.
    pub(crate) span: Option<Span>,
}

/// An effect. Members are named as a message shows them.
#[derive(Clone, Copy)]
pub(crate) enum Cause {
    ReadsVariable(Name),
    ReadsMutableValue(Name),
    ReadsHostName(Name),
    Assigns(Name),
    ChangesArray,
    ChangesThrough(Name),
    CallsReader(Name),
    CallsWriter(Name),
    CallsAbstract(Name),
    CallsUnknown(Name),
    CallsHeldFunction,
}

impl EffectProblem {
    pub(super) fn word(self, span: Span) -> Diagnostic {
        let EffectProblem { purity, demand, chain, cause } = self;
        let (word, effect) = (purity.word(), cause.predicate());
        let subject = match demand {
            Demand::Declared { function } => format!("`{function}` is {word}"),
            Demand::Implements { method } => format!("this implements the {word} `{method}`"),
            Demand::PassedTo { function } => format!("a closure for `{function}` must have no effect"),
            Demand::Host => format!("this must be {word} in this application"),
        };
        let message = match chain.first() {
            Some(first) => format!("{subject}, but through `{}` it {effect}", first.function),
            None => format!("{subject}, but it {effect}"),
        };
        let mut diagnostic = Diagnostic::new(codes::FORBIDDEN_EFFECT, span, message);
        let hidden = SHOWN_LINKS..chain.len().saturating_sub(SHOWN_LINKS);
        for (position, Link { function, file, line, .. }) in chain.iter().enumerate() {
            if !hidden.contains(&position) {
                let next = chain.get(position + 1).map_or(effect.clone(), |next| format!("uses `{}`", next.function));
                diagnostic = diagnostic.note(format!("{file}:{line}: `{function}` {next}"));
            } else if position == hidden.start {
                diagnostic = diagnostic.note(format!("… {} more", hidden.len()));
            }
        }
        let origin = chain.last().and_then(|last| last.span).filter(|&origin| origin != span);
        diagnostic.label_if(origin, "the effect").help(cause.help())
    }
}

impl Cause {
    fn predicate(self) -> String {
        match self {
            Cause::ReadsVariable(field) => format!("reads the variable `{field}`"),
            Cause::ReadsMutableValue(field) => format!("reads `{field}`, whose contents can change"),
            Cause::ReadsHostName(name) => format!("reads the application's `{name}`"),
            Cause::Assigns(field) => format!("assigns `{field}`"),
            Cause::ChangesArray => "changes an array that it may not have made".into(),
            Cause::ChangesThrough(method) => format!("calls `{method}` on an object that it may not have made"),
            Cause::CallsReader(method) => format!("calls `{method}`, which may read mutable state"),
            Cause::CallsWriter(method) => format!("calls `{method}`, which has an effect"),
            Cause::CallsAbstract(method) => format!("calls `{method}`, which any code may implement"),
            Cause::CallsUnknown(method) => format!("calls `{method}`, which is not known to be free of effects"),
            Cause::CallsHeldFunction => "uses a function that may come from mutable state".into(),
        }
    }

    fn help(self) -> &'static str {
        match self {
            Cause::ReadsVariable(_) | Cause::ReadsHostName(_) | Cause::CallsReader(_) => {
                "pass the value as an argument; only `readonly` code may read it"
            }
            Cause::ReadsMutableValue(_) => {
                "make it a literal such as `#[…]`, or pass it as an argument; only `readonly` code may read it"
            }
            Cause::Assigns(_) | Cause::CallsWriter(_) => "return a value, and leave the effect to the caller",
            Cause::ChangesArray | Cause::ChangesThrough(_) => "change a copy that is made here, and return that",
            Cause::CallsAbstract(_) => "declare that method `pure` or `readonly`, which binds all that implement it",
            Cause::CallsUnknown(_) => {
                "leave the call to the caller; or if it has no effect, declare it `pure`, or in Java annotate it `@Pure`"
            }
            Cause::CallsHeldFunction => "take the function as a parameter",
        }
    }
}
