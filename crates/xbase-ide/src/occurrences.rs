//! What each name in a text means.

use rustc_hash::FxHashSet;
use xbase_common::{Name, Origin, Source, Span, name};
use xbase_resolve::{Meaning, MemberUse, Observations, ObservedName, Place, Queries, Role, Symbol};
use xbase_syntax::tree::Identifier;

use crate::descriptions::{self, SymbolKind};

/// What is known of the names in one file.
#[derive(Clone, Debug, Default)]
pub struct Meanings {
    /// In the order of the text. A name has several where it stands for several things, as an import of overloads does.
    pub occurrences: Vec<Occurrence>,
    /// Each method of the file's classes, with one that it overrides there, and each dispatcher with its cases.
    pub overrides: Vec<[Target; 2]>,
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

pub fn meanings(queries: &Queries, observations: Observations) -> Meanings {
    let targets = |methods: &[MemberUse; 2]| methods.each_ref().map(|method| target_of_member(queries, method));
    let overrides = observations.overrides.iter().map(targets).collect();
    Meanings { occurrences: occurrences(queries, observations.names), overrides }
}

fn occurrences(queries: &Queries, names: Vec<ObservedName>) -> Vec<Occurrence> {
    let mut found: Vec<Occurrence> = names.into_iter().filter_map(|name| occurrence(queries, name)).collect();
    found.sort_by_key(|occurrence| occurrence.span);
    // Some text is checked more than once, such as a type in a signature.
    let mut seen = FxHashSet::default();
    found.retain(|occurrence| seen.insert((occurrence.span, occurrence.target)));
    found
}

fn occurrence(queries: &Queries, observed: ObservedName) -> Option<Occurrence> {
    let ObservedName { name: written, meaning, mut type_name } = observed;
    let (file, name, mut span) = (queries.file(), written.name, written.span);
    let (target, description) = match &meaning {
        // Generated code borrows the spans of other names.
        Meaning::Variable { .. } if !is_spelt_out(queries.source(), written) => return None,
        &Meaning::Variable { role, declared } => {
            let origin = if role == Role::Implicit { Origin::Synthetic } else { Origin::Source };
            let target = target_at(Place { file, span: declared, origin }, name);
            (target, descriptions::variable(name, role, type_name.as_deref()))
        }
        &Meaning::TypeParameter { declared } => {
            (Target::Source { file, span: declared }, descriptions::type_parameter(name))
        }
        &Meaning::Class(class) => {
            let target = queries.place_of_class(class).map_or(Target::Class(class), |place| target_at(place, class));
            (target, descriptions::class(queries, queries.class(class)?))
        }
        Meaning::Member(member) => {
            span = visible_part(queries.source(), written)?;
            // `new Runnable { … }` calls the constructor of `Object`, but does not name it.
            let is_objects = name == name!("<init>") && member.owner == name!("java/lang/Object");
            if is_objects && !["Object", "super"].contains(&queries.source().slice(span)) {
                return None;
            }
            (target_of_member(queries, member), descriptions::member(queries, member, name))
        }
        Meaning::Declaration { member, first } => {
            type_name = Some(match &member.symbol {
                Symbol::Method(method) => queries.show_type(&method.signature.result),
                Symbol::Field(field) => queries.show_type(&field.signature),
            });
            (Target::Source { file, span: *first }, descriptions::member(queries, member, name))
        }
    };
    let is_declaration = matches!(meaning, Meaning::Declaration { .. }) || target == Target::Source { file, span };
    let descriptions::Description { kind, text, is_deprecated } = description;
    // The parser makes up a name without any text where it misses one.
    let has_text = span.start < span.end;
    has_text.then_some(Occurrence { span, target, kind, is_declaration, is_deprecated, description: text, type_name })
}

fn target_of_member(queries: &Queries, member: &MemberUse) -> Target {
    let (owner, name) = (member.owner, member.symbol.name());
    match (queries.place_of_member(member), &member.symbol) {
        (Some(place), _) => target_at(place, name),
        (None, Symbol::Method(method)) => Target::Method { owner, name, descriptor: method.descriptor },
        (None, Symbol::Field(_)) => Target::Field { owner, name },
    }
}

fn target_at(Place { file, span, origin }: Place, name: Name) -> Target {
    if origin == Origin::Source { Target::Source { file, span } } else { Target::Implied { file, span, name } }
}

/// The name or the operator that stands for a member. A call that the source only implies, as `a[0]` does, has none.
fn visible_part(source: &Source, written: Identifier) -> Option<Span> {
    let text = source.slice(written.span);
    if written.name == name!("<init>") {
        let class = text.split('<').next()?.trim_end();
        let simple_name = class.rsplit(|letter: char| letter.is_whitespace() || ".:".contains(letter)).next()?;
        let end = written.span.start as usize + class.len();
        return Some(Span::new(end - simple_name.len(), end));
    }
    let is_operator = !text.contains(|letter: char| letter.is_alphanumeric() || "[(\"'".contains(letter));
    (is_operator || is_spelt_out(source, written)).then_some(written.span)
}

fn is_spelt_out(source: &Source, written: Identifier) -> bool {
    source.slice(written.span).trim_start_matches('^') == written.name.as_str()
}
