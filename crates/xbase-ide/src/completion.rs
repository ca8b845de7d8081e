//! What could stand at the cursor, and the overloads of the call around it.

use rustc_hash::FxHashSet;
use xbase_classpath::{Class, simple_name};
use xbase_common::{Edit, Name, Span, name};
use xbase_resolve::{Cursor, InScope, MemberUse, Queries, Symbol, TypePathAtCursor, likelihood, property_of};
use xbase_typed::Type;

use crate::descriptions::{self, Description, SymbolKind};

/// Each has to be read, to see whether it is public.
const MOST_CLASSES: usize = 50;

#[derive(Clone, Debug, Default)]
pub struct AtCursor {
    /// What could stand in place of the name at the cursor. Of the classes, only the first that start like it,
    /// and of the members that need no receiver, those that it [`could_mean`].
    pub proposals: Vec<Proposal>,
    /// The innermost call that has the cursor between its parentheses.
    pub call: Option<CallAtCursor>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Proposal {
    pub name: String,
    pub kind: SymbolKind,
    /// As in an [`Occurrence`](crate::Occurrence).
    pub description: String,
    /// For a method, those that a call must write.
    pub parameters: Vec<String>,
    pub ends_in_closure: bool,
    pub is_deprecated: bool,
    /// The import that the name needs.
    pub import: Option<Edit>,
    /// The qualified name in that import.
    pub imported: Option<String>,
}

#[derive(Clone, Debug)]
pub struct CallAtCursor {
    pub parentheses: Span,
    /// The number of the argument at the cursor, from zero.
    pub argument: usize,
    pub overloads: Vec<Proposal>,
}

/// What to ask the resolver for.
pub fn cursor(file: usize, offset: u32) -> Cursor {
    let wants_member =
        |typed: &str, name: &str| could_mean(typed, name) && !name.starts_with("operator_") && is_writable(name);
    Cursor { file, offset, wants_member }
}

/// As generous as editors are: the typed letters come in this order, in any case.
pub fn could_mean(typed: &str, name: &str) -> bool {
    let mut letters = name.chars().flat_map(char::to_lowercase);
    let mut typed = typed.trim_start_matches('^').chars().flat_map(char::to_lowercase);
    typed.all(|typed| letters.any(|letter| letter == typed))
}

pub fn at_cursor(queries: &Queries, offset: u32, in_scope: InScope) -> AtCursor {
    let mut proposals = Vec::new();
    for variable in in_scope.variables.iter().filter(|it| !it.name.contains(' ') && it.name != "$0") {
        let description = descriptions::variable(variable.name, variable.role, Some(&variable.type_name));
        proposals.push(Proposal::new(&variable.name, description));
    }
    for (name, member) in in_scope.members.iter().filter(|(name, member)| is_preferred_name(*name, member)) {
        proposals.push(propose_member(queries, member, *name));
    }
    for method in &in_scope.declared_methods {
        proposals.push(Proposal { ends_in_closure: false, ..propose_member(queries, method, method.symbol.name()) });
    }
    let typed = |name: Span| queries.source().slice(Span { end: offset, ..name });
    for path in in_scope.type_paths {
        match path {
            TypePathAtCursor::Qualified { name, prefix } => {
                proposals.extend(propose_under(queries, &prefix, typed(name)));
            }
            TypePathAtCursor::Simple { name, type_parameters, outers } => {
                proposals
                    .extend(type_parameters.iter().map(|&it| Proposal::new(&it, descriptions::type_parameter(it))));
                proposals.extend(propose_classes(queries, typed(name), &outers));
            }
        }
    }
    proposals.sort_by(|a, b| (a.kind, &a.name, &a.description).cmp(&(b.kind, &b.name, &b.description)));
    proposals.dedup();

    let call = in_scope.call.map(|call| {
        let is_passed =
            |argument: &&Span| queries.source().slice(Span { start: argument.end, end: offset }).contains(',');
        CallAtCursor {
            parentheses: call.parentheses,
            argument: call.arguments.iter().filter(is_passed).count(),
            overloads: call.overloads.iter().map(|member| propose_member(queries, member, call.name)).collect(),
        }
    });
    AtCursor { proposals, call }
}

impl Proposal {
    fn new(name: &str, description: Description) -> Proposal {
        Proposal {
            name: name.into(),
            kind: description.kind,
            description: description.text,
            parameters: Vec::new(),
            ends_in_closure: false,
            is_deprecated: description.is_deprecated,
            import: None,
            imported: None,
        }
    }
}

/// Constructors and generated members are not.
fn is_writable(name: &str) -> bool {
    !name.contains(['<', '$'])
}

/// A getter is offered as its property, and everything else by its own name.
fn is_preferred_name(name: Name, member: &MemberUse) -> bool {
    let own_name = member.symbol.name();
    let takes_arguments = match &member.symbol {
        Symbol::Method(method) => method.signature.parameters.len() > usize::from(member.is_extension),
        Symbol::Field(_) => false,
    };
    let is_getter = !takes_arguments && !own_name.starts_with("set") && property_of(own_name).is_some();
    is_getter != (own_name == name)
}

fn propose_member(queries: &Queries, member: &MemberUse, name: Name) -> Proposal {
    let mut proposal = Proposal::new(&name, descriptions::member(queries, member, name));
    if let Symbol::Method(method) = &member.symbol {
        proposal.parameters = descriptions::parameters(queries, method).split_off(member.is_extension.into());
        if let Some(last @ Type::Reference(class)) = Type::from_method_descriptor(&method.descriptor).0.pop() {
            proposal.ends_in_closure = !proposal.parameters.is_empty()
                && last.element().is_none()
                && class != name!("java/lang/Iterable")
                && queries.is_functional(class);
        }
    }
    proposal
}

/// The classes and packages whose internal names go on from a prefix.
fn propose_under(queries: &Queries, prefix: &str, typed: &str) -> Vec<Proposal> {
    let under =
        queries.classes_under(prefix).filter(|class| queries.may_name(class)).map(|class| &class[prefix.len()..]);
    let (in_packages, classes): (Vec<&str>, Vec<&str>) =
        under.filter(|rest| starts_like(rest, typed)).partition(|rest| rest.contains('/'));
    let mut packages: Vec<&str> = in_packages.iter().filter_map(|rest| rest.split('/').next()).collect();
    packages.dedup();

    let mut proposals = Vec::new();
    for package in packages {
        let text = format!("package {prefix}{package}").replace('/', ".");
        proposals.push(Proposal::new(package, Description::new(SymbolKind::Package, text)));
    }
    for name in classes.into_iter().filter(|rest| !rest.contains('$')).take(4 * MOST_CLASSES) {
        if let Some(class) = accessible_class(queries, &format!("{prefix}{name}")) {
            proposals.push(Proposal::new(name, descriptions::class(queries, class)));
        }
    }
    proposals
}

/// Classes by their simple names, with an import where one is needed.
fn propose_classes(queries: &Queries, typed: &str, outers: &[Name]) -> Vec<Proposal> {
    let nearby: FxHashSet<&str> = queries.nearby_classes().map(Name::as_str).collect();
    let mut matching: Vec<&str> = nearby.iter().copied().collect();
    if !typed.is_empty() {
        matching.extend(queries.catalogs().into_iter().flat_map(|catalog| catalog.called_like(typed)));
    }
    matching
        .retain(|class| starts_like(simple_name(class), typed) && simple_name(class).starts_with(char::is_alphabetic));
    matching.retain(|class| queries.may_name(class));
    matching.sort_by_cached_key(|it| (!nearby.contains(it), !it.starts_with("java/lang/"), likelihood(it), *it));
    matching.dedup();

    let propose = |class: &Class| {
        let (simple, qualified) = (simple_name(class.name.as_str()), class.name.replace(['/', '$'], "."));
        let description = descriptions::class(queries, class);
        match queries.class_in_scope(Name::new(simple)) {
            _ if class.nesting.is_some_and(|it| outers.contains(&it.outer)) => Proposal::new(simple, description),
            Some(visible) if visible == class.name => Proposal::new(simple, description),
            Some(_) => Proposal::new(&qualified, description),
            None => Proposal {
                import: Some(queries.import_edit(&qualified)),
                imported: Some(qualified),
                ..Proposal::new(simple, description)
            },
        }
    };
    matching.iter().filter_map(|class| accessible_class(queries, class)).take(MOST_CLASSES).map(propose).collect()
}

fn accessible_class<'p>(queries: &Queries<'_, 'p>, name: &str) -> Option<&'p Class> {
    queries.class(Name::new(name)).filter(|class| queries.can_access(class))
}

fn starts_like(name: &str, typed: &str) -> bool {
    name.get(..typed.len()).is_some_and(|start| start.eq_ignore_ascii_case(typed))
}
