//! What the resolver notes on the way, for editors.

use rustc_hash::FxHashSet;
use xbase_common::{Name, Span};

/// Asks for observations.
#[derive(Clone, Copy, Debug, Default)]
pub struct Observe {
    pub cursor: Option<Cursor>,
}

#[derive(Clone, Copy, Debug)]
pub struct Cursor {
    pub file: usize,
    pub offset: u32,
}

#[derive(Clone, Debug, Default)]
pub struct Observations {
    /// In the order of the text. A name has several where it stands for several things, as an import of overloads does.
    pub occurrences: Vec<Occurrence>,
    /// What could stand in place of the name at the cursor. Of the classes, only the first that start like it,
    /// and of the members that need no receiver, those that it [`could_mean`].
    pub proposals: Vec<Proposal>,
    /// The innermost call that has the cursor between its parentheses.
    pub call: Option<CallAtCursor>,
}

/// A name or an operator, and what it means.
#[derive(Clone, Debug)]
pub struct Occurrence {
    pub span: Span,
    pub target: Target,
    pub kind: SymbolKind,
    pub is_declaration: bool,
    pub is_deprecated: bool,
    /// As a declaration would say it: `val List<String> names`, `char String.charAt(int)`.
    pub description: String,
    /// That of the variable, or of the value that a member gives here. For a function's declaration, its result.
    /// It is `?` where a mistake leaves it unknown.
    pub type_name: Option<String>,
}

/// Classes go by their internal names.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Target {
    /// The name in a declaration. A record's component also declares its `getName` and `withName`.
    Source {
        file: usize,
        span: Span,
    },
    /// What a source declares without naming it: `it` by a closure, `values` by an enum, a class by being a file.
    Implied {
        file: usize,
        span: Span,
        name: Name,
    },
    Class(Name),
    Field {
        owner: Name,
        name: Name,
    },
    Method {
        owner: Name,
        name: Name,
        descriptor: Name,
    },
}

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

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Proposal {
    pub name: String,
    pub kind: SymbolKind,
    /// As in an [`Occurrence`].
    pub description: String,
    /// For a method, those that a call must write.
    pub parameters: Vec<String>,
    pub ends_in_closure: bool,
    pub is_deprecated: bool,
    /// The import that the name needs.
    pub import: Option<xbase_common::Edit>,
}

#[derive(Clone, Debug)]
pub struct CallAtCursor {
    pub parentheses: Span,
    /// The number of the argument at the cursor, from zero.
    pub argument: usize,
    pub overloads: Vec<Proposal>,
}

/// As generous as editors are: the typed letters come in this order, in any case.
pub fn could_mean(typed: &str, name: &str) -> bool {
    let mut letters = name.chars().flat_map(char::to_lowercase);
    typed
        .trim_start_matches('^')
        .chars()
        .flat_map(char::to_lowercase)
        .all(|typed| letters.any(|letter| letter == typed))
}

impl Observations {
    pub(crate) fn append(&mut self, other: &mut Observations) {
        self.occurrences.append(&mut other.occurrences);
        self.proposals.append(&mut other.proposals);
        self.call = self.call.take().or(other.call.take());
    }

    /// Some text is checked more than once, such as a type in a signature.
    pub(crate) fn sort(&mut self) {
        self.occurrences.sort_by_key(|occurrence| occurrence.span);
        let mut seen = FxHashSet::default();
        self.occurrences.retain(|occurrence| seen.insert((occurrence.span, occurrence.target)));
        self.proposals.sort_by(|a, b| (a.kind, &a.name, &a.description).cmp(&(b.kind, &b.name, &b.description)));
        self.proposals.dedup();
    }
}
