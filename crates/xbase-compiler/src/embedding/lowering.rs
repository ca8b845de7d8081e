//! Parses what a host gives, and wraps its user's script for it.
//!
//! The host's types and imports have no place in the user's text, so a message about one points at its start.

use xbase_common::{Diagnostic, Name, Source, Span};
use xbase_resolve::HostVariable;
use xbase_syntax::tree::{self, DeclarationKind, ExprKind, Identifier, ImportKind, Modifier, TypeKind};

use super::host::{Given, Mutability};
use super::{Host, Import, names, start_of};
use crate::codes;

const DEFAULT_PACKAGE: &str = "xbase.generated";

pub(super) type Result<T> = std::result::Result<T, Box<Diagnostic>>;

/// What a source imports and declares.
pub(crate) struct Exports {
    imports: Vec<Import>,
    /// Each public name, and whether it is a type's.
    declarations: Vec<(Name, bool)>,
}

pub(crate) fn lower(file: &mut tree::File, source: &Source, host: &Host) -> Result<(xbase_resolve::Host, Exports)> {
    if let Some([first, ..]) = file.package.as_deref() {
        return Err(Box::new(Diagnostic::new(codes::SWITCHED_OFF, first.span, "an embedded source has no package")));
    }
    let exports = Exports::of(file, source);
    let is_redeclared =
        |given: &Given| host.keeps_variables && exports.declarations.contains(&(Name::new(&given.name), false));
    let mut lowered = xbase_resolve::Host {
        imports: Vec::new(),
        fallback_packages: host.fallback_packages.iter().map(|package| package.replace('.', "/")).collect(),
        variables: host
            .variables
            .iter()
            .filter(|given| !is_redeclared(given))
            .map(|given| variable(given, file, host))
            .collect::<Result<_>>()?,
        names: names::free_names(file, host)?,
        interfaces: Vec::new(),
        keeps_variables: host.keeps_variables,
        allow_list: host.restrictions.allow_list.clone(),
        purity: host.restrictions.purity,
        leniency: host.leniency.rules,
    };
    file.package = Some(host.package.as_deref().unwrap_or(DEFAULT_PACKAGE).split('.').map(identifier).collect());
    for text in &host.imports {
        let import = parse_import(text)?;
        if import.wildcard || !import.path.last().is_some_and(|last| exports.hides(&import, last.name)) {
            lowered.imports.push(import);
        }
    }
    if let Some(interface) = &host.interface {
        let (statements, whole) = (std::mem::take(&mut file.script), Span::new(0, source.text().len()));
        file.script.push(closure(host.parameters.as_deref(), statements, whole));
        lowered.interfaces.push(parse_type(interface, start_of(whole))?);
    }
    Ok((lowered, exports))
}

/// The closure that a host puts around a body.
pub(super) fn closure(parameters: Option<&[String]>, body: Vec<tree::Expr>, span: Span) -> tree::Expr {
    let parameter = |name: &String| tree::Parameter::new(None, Identifier { span: start_of(span), ..identifier(name) });
    let parameters = parameters.map(|names| names.iter().map(parameter).collect());
    tree::Expr { kind: ExprKind::Closure(Box::new(tree::Closure { parameters, body })), span }
}

impl Exports {
    fn of(file: &tree::File, source: &Source) -> Exports {
        let import = |import: &tree::Import| {
            let text = source.slice(import.span).trim_start_matches("import").trim().to_owned();
            let name = import.path.last().filter(|_| !import.wildcard);
            Import { key: name.map_or_else(|| text.clone(), |last| last.name.to_string()), text, is_declared: false }
        };
        let is_public = |it: &&tree::Declaration| matches!(it.modifiers.visibility(), None | Some(Modifier::Public));
        let public = file.declarations.iter().filter(is_public);
        let is_member =
            |it: &tree::Declaration| matches!(it.kind, DeclarationKind::Function(_) | DeclarationKind::Field(_));
        let names = public.filter_map(|declaration| Some((declaration.name()?.name, !is_member(declaration))));
        let mut declarations: Vec<_> = names.collect();
        declarations.dedup();
        Exports { imports: file.imports.iter().map(import).collect(), declarations }
    }

    fn hides(&self, import: &tree::Import, name: Name) -> bool {
        self.imports.iter().any(|own| own.key == name.as_str())
            || self.declarations.contains(&(name, import.kind == ImportKind::Type))
    }

    /// `class` holds the functions and fields.
    pub(super) fn of_class(self, class: &str) -> Vec<Import> {
        let package = class.rsplit_once('.').map_or("", |(package, _)| package);
        let declared = self.declarations.iter().map(|&(name, is_type)| Import {
            key: name.to_string(),
            text: if is_type { format!("{package}.^{name}") } else { format!("static extension {class}.^{name}") },
            is_declared: true,
        });
        self.imports.into_iter().chain(declared).collect()
    }
}

fn variable(
    Given { name, ty, mutability, is_extension }: &Given,
    file: &tree::File,
    host: &Host,
) -> Result<HostVariable> {
    let name = Name::new(name);
    Ok(HostVariable {
        name,
        types: parse_types(ty, Span::default())?,
        is_mutable: *mutability == Mutability::Var
            || *mutability == Mutability::VarIfAssigned && assigns(file, name, host.leniency.rules.shares_variables),
        is_extension: *is_extension,
    })
}

/// `list += x` assigns nothing, but only its type could tell, so it does not count in a closure or an
/// anonymous class, where it must not unless those share variables.
fn assigns(file: &tree::File, name: Name, is_shared: bool) -> bool {
    fn within(expr: &tree::Expr, name: Name, is_shared: bool) -> bool {
        let mut found = matches!(&expr.kind, ExprKind::Assign { target, .. } | ExprKind::Postfix { target, .. }
            if matches!(&target.kind, ExprKind::Feature(it) if it.receiver.is_none() && it.name.name == name));
        match &expr.kind {
            ExprKind::Closure(_) if !is_shared => {}
            ExprKind::New(new) if new.body.is_some() && !is_shared => {
                found = new.arguments.listed.iter().any(|it| within(it, name, is_shared))
            }
            _ => expr.for_each_child(&mut |child| found = found || within(child, name, is_shared)),
        }
        found
    }
    file.script.iter().any(|step| within(step, name, is_shared))
}

fn identifier(name: &str) -> Identifier {
    Identifier { name: Name::new(name), span: Span::default() }
}

/// The parts of an intersection.
pub(super) fn parse_types(text: &str, place: Span) -> Result<Vec<tree::Type>> {
    text.split('&').map(|part| parse_type(part, place)).collect()
}

/// A message about the type points at `place`.
pub(super) fn parse_type(text: &str, place: Span) -> Result<tree::Type> {
    let mut ty = xbase_syntax::parse_type(text).map_err(|_| unreadable("a type", text, place))?;
    move_type(&mut ty, place);
    Ok(ty)
}

fn move_type(ty: &mut tree::Type, place: Span) {
    let move_part = |part: &mut tree::Type| move_type(part, place);
    ty.span = place;
    match &mut ty.kind {
        TypeKind::Named { path, arguments } => {
            path.iter_mut().for_each(|part| part.span = place);
            arguments.iter_mut().for_each(move_part);
        }
        TypeKind::Tuple(parts) => parts.iter_mut().for_each(move_part),
        TypeKind::Array(element) | TypeKind::Optional(element) => move_part(element),
        TypeKind::Function { parameters, result } => parameters.iter_mut().chain([&mut **result]).for_each(move_part),
        TypeKind::Wildcard { upper, lower } => upper.iter_mut().chain(lower).for_each(move_part),
        TypeKind::Number(_) | TypeKind::Error => {}
    }
}

fn parse_import(text: &str) -> Result<tree::Import> {
    let xbase_syntax::Parsed { mut file, diagnostics } = xbase_syntax::parse(&format!("import {text}"));
    let is_alone =
        diagnostics.is_empty() && file.imports.len() == 1 && file.script.len() + file.declarations.len() == 0;
    let mut import =
        file.imports.pop().filter(|_| is_alone).ok_or_else(|| unreadable("an import", text, Span::default()))?;
    import.span = Span::default();
    import.path.iter_mut().for_each(|part| part.span = Span::default());
    Ok(import)
}

fn unreadable(what: &str, text: &str, place: Span) -> Box<Diagnostic> {
    wrong_host(place, format!("`{text}` is not {what}"))
}

pub(super) fn wrong_host(place: Span, message: String) -> Box<Diagnostic> {
    let error = Diagnostic::new(codes::WRONG_HOST, place, message);
    Box::new(error.note("this is in what the application gives its expressions, not in the text"))
}
