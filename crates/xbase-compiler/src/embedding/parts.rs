//! Parses the ranges of a document, and puts them together as one file.
//!
//! Shared variables become static fields, so that functions and closures see them, and each class loader has its own.
//! The script is one closure for each body.

use xbase_common::{Diagnostic, Span};
use xbase_syntax::Parsed;
use xbase_syntax::tree::{self, Declaration, DeclarationKind, ExprKind, Modifiers};

use super::lowering::{Result, closure, lower, parse_type};
use super::splicing::Spliced;
use super::{Body, Host, Layout, start_of};
use crate::codes;

pub(super) struct ParsedBody {
    /// In the spliced text, as are all spans here.
    pub(super) span: Span,
    /// Absent if the host's type for it cannot be read.
    code: Option<(tree::Expr, tree::Type)>,
    suspicions: Vec<xbase_syntax::Suspicion>,
    pub(super) diagnostics: Vec<Diagnostic>,
}

impl ParsedBody {
    pub(super) fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(Diagnostic::is_error)
    }
}

/// All shared ranges, as a file without a script.
pub(super) fn parse_shared(text: &Spliced, layout: &Layout, host: &Host) -> Parsed {
    let mut shared = Parsed { file: tree::File::default(), diagnostics: Vec::new() };
    for &range in &layout.shared {
        let Parsed { file, diagnostics } = parse(text, range, host);
        let is_whole = !diagnostics.iter().any(Diagnostic::is_error);
        shared.diagnostics.extend(diagnostics);
        shared.file.package = shared.file.package.or(file.package);
        shared.file.imports.extend(file.imports);
        shared.file.declarations.extend(file.declarations);
        shared.file.suspicions.extend(file.suspicions);
        for statement in file.script {
            match as_field(statement) {
                Ok(field) => shared.file.declarations.push(field),
                Err(error) if is_whole => shared.diagnostics.push(*error),
                Err(_) => {}
            }
        }
    }
    shared.file.declarations.sort_by_key(|declaration| declaration.span.start);
    shared
}

pub(super) fn parse_body(text: &Spliced, body: &Body, host: &Host) -> ParsedBody {
    let Parsed { file, mut diagnostics } = parse(text, body.span, host);
    let header = file.package.iter().map(|path| path[0].span).chain(file.imports.iter().map(|import| import.span));
    let declarations = file.declarations.iter().map(|it| it.name().map_or(it.span, |name| name.span));
    diagnostics.extend(header.chain(declarations).map(|span| {
        let error = Diagnostic::new(codes::MISPLACED_IN_DOCUMENT, span, "this cannot be declared in a body");
        error.help("move it to the declarations that all bodies share")
    }));
    let span = text.locate(body.span);
    let code = match parse_type(&body.interface, start_of(span)) {
        Ok(interface) => Some((closure(body.parameters.as_deref(), file.script, span), interface)),
        Err(error) => {
            diagnostics.push(*error);
            None
        }
    };
    ParsedBody { span, code, suspicions: file.suspicions, diagnostics }
}

/// The file of the shared declarations and these bodies, with what the resolver needs to know of the host.
pub(super) fn assemble<'b>(
    text: &Spliced,
    shared: &tree::File,
    bodies: impl Iterator<Item = &'b ParsedBody>,
    host: &Host,
) -> Result<(tree::File, xbase_resolve::Host)> {
    let (mut file, mut interfaces) = (shared.clone(), Vec::new());
    for body in bodies {
        let Some((closure, interface)) = body.code.clone() else { continue };
        file.script.push(closure);
        file.suspicions.extend(body.suspicions.iter().cloned());
        interfaces.push(interface);
    }
    let (mut lowered, _) = lower(&mut file, &text.source, &host.for_document(shared))?;
    // A body has the host's variables as its own. The shared declarations fetch them like free names.
    if !shared.declarations.is_empty() {
        lowered.names.retain(|free| lowered.variables.iter().all(|variable| variable.name != free.name));
        lowered.names.extend(lowered.variables.iter().cloned());
    }
    Ok((file, xbase_resolve::Host { interfaces, ..lowered }))
}

fn parse(text: &Spliced, range: Span, host: &Host) -> Parsed {
    let part = text.locate(range);
    let mut parsed = xbase_syntax::parse_part(text.source.text(), part, &text.expressions_in(part));
    // A limit of the parser is reported without a place.
    for diagnostic in parsed.diagnostics.iter_mut().filter(|it| it.span.start < part.start) {
        diagnostic.span = start_of(part);
    }
    parsed.diagnostics.extend(host.restrictions.violations(&parsed.file));
    parsed
}

fn as_field(tree::Expr { kind, span }: tree::Expr) -> Result<Declaration> {
    let message = match kind {
        ExprKind::Variable(variable) if variable.pattern.is_empty() => {
            let (modifiers, kind) = (Modifiers::default(), DeclarationKind::Field(*variable));
            return Ok(Declaration { documentation: None, annotations: Vec::new(), modifiers, kind, span });
        }
        ExprKind::Variable(_) => "a shared variable has one name, and no pattern",
        _ => "only declarations can stand here, and no statements",
    };
    Err(Box::new(Diagnostic::new(codes::MISPLACED_IN_DOCUMENT, span, message).help("move it into a body")))
}

impl Host {
    /// Without what only a script has a use for. A variable gives way to a shared one of its name.
    fn for_document(&self, shared: &tree::File) -> Host {
        let mut host = Host { interface: None, keeps_variables: false, ..self.clone() };
        for declaration in &shared.declarations {
            if let DeclarationKind::Field(field) = &declaration.kind {
                host.variables.retain(|variable| variable.name != field.name.name.as_str());
            }
        }
        host
    }
}
