//! Expressions that an application's users write, compiled with the variables and within the limits that it gives.

mod document;
mod editor;
mod host;
mod layout;
mod leniency;
mod lowering;
mod names;
mod parts;
mod restrictions;
mod splicing;

use xbase_common::{Diagnostic, Name, Source, Span};
use xbase_resolve::{ExportedType, Options, Resolution, Resolved, Script};
use xbase_syntax::tree::{self, ExprKind};

pub(crate) use self::document::compile_document;
pub use self::document::{CompiledBody, CompiledDocument};
pub use self::editor::{Hover, Proposal, ProposalKind};
pub(crate) use self::editor::{complete, hover};
pub use self::host::{Host, Import};
pub use self::layout::{Body, Layout};
pub use self::leniency::Leniency;
pub(crate) use self::lowering::lower;
pub use self::names::NameProvider;
pub use self::restrictions::{Construct, Restrictions};
use crate::ClassFile;
use crate::Compiler;
use crate::guard::guarded;
use crate::pipeline::{self, binary_name};

/// A source that was compiled for a [`Host`].
///
/// To run it, load its classes on a JVM that has the Xbase runtime, and call the public static method
/// [`Expression::ENTRY_POINT`] of [`Expression::class`] with a `java.util.Map` of the variables' values by name. That
/// returns the script's value, or with [`Host::implementing`] an instance of the interface.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Expression {
    /// In the order of the text. One about what the host gave has the empty span at its start.
    pub diagnostics: Vec<Diagnostic>,
    /// Empty if there is an error, like all that follows.
    pub classes: Vec<ClassFile>,
    /// The binary name of the class with the entry point.
    pub class: String,
    /// The binary name of the class that fetches the values of [`Host::names`], if the source may use any.
    pub names_class: Option<String>,
    /// Absent if the script is `void`, is empty, or ends in a declaration.
    pub value: Option<ValueType>,
    /// What [`Host::keep_variables`] puts into the map.
    pub variables: Vec<Variable>,
    /// What a later source needs in order to see this one's imports and public declarations.
    pub exports: Vec<Import>,
}

/// The static type of a value.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ValueType {
    /// For people, in simple names: `ArrayList<String>`.
    pub name: String,
    /// For [`Host::variable`].
    pub spelling: String,
}

/// A top-level variable of a script.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Variable {
    /// Its key in the map.
    pub name: String,
    /// Whether it is a `var`.
    pub is_mutable: bool,
    /// Whether it is declared with `extension`.
    pub is_extension: bool,
    /// Its declared or inferred type.
    pub ty: ValueType,
}

impl Expression {
    /// The name of the method to call.
    pub const ENTRY_POINT: &str = "entry$";

    /// Warnings do not count.
    pub fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(Diagnostic::is_error)
    }
}

pub(crate) fn compile(compiler: &Compiler, source: &Source, host: &Host) -> Expression {
    let position = || pipeline::within(source, xbase_resolve::last_position());
    let mut expression = guarded("compiling this code", || run_stages(compiler, source, host), position)
        .unwrap_or_else(|bug| failed(vec![*bug]));
    // A later source may still use an import that this one keeps.
    if host.keeps_variables {
        expression.diagnostics.retain(|found| found.code != xbase_resolve::codes::UNUSED_IMPORT);
    }
    host.leniency.remove_allowed(&mut expression.diagnostics);
    expression.diagnostics.sort_by_key(|diagnostic| diagnostic.span.start);
    expression
}

fn run_stages(compiler: &Compiler, source: &Source, host: &Host) -> Expression {
    let xbase_syntax::Parsed { file: mut tree, mut diagnostics } = xbase_syntax::parse(source.text());
    if diagnostics.iter().any(Diagnostic::is_error) {
        return failed(diagnostics);
    }
    diagnostics.extend(host.restrictions.violations(&tree));
    let (lowered, exports) = match host.leniency.validate(compiler).and_then(|()| lower(&mut tree, source, host)) {
        Ok(lowered) => lowered,
        Err(error) => return failed(vec![*error]),
    };
    let Some(Generated { classes, script, names_class }) =
        generate(compiler, source, &tree, host, lowered, &mut diagnostics)
    else {
        return failed(diagnostics);
    };
    let public = |ExportedType { name, spelling }| ValueType { name, spelling };
    let variable = |(name, is_mutable, ty)| Variable {
        name: format!("{name}"),
        is_mutable,
        is_extension: is_extension(&tree, name),
        ty: public(ty),
    };
    let class = binary_name(&script.class);
    Expression {
        diagnostics,
        classes,
        value: script.value.map(public),
        variables: script.variables.into_iter().map(variable).collect(),
        exports: exports.of_class(&class),
        class,
        names_class,
    }
}

struct Generated {
    classes: Vec<ClassFile>,
    script: Script,
    names_class: Option<String>,
}

/// Takes a lowered tree through the later stages. It adds to `diagnostics`, and yields nothing if those have an error.
fn generate(
    compiler: &Compiler,
    source: &Source,
    tree: &tree::File,
    host: &Host,
    lowered: xbase_resolve::Host,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Generated> {
    let (release, has_names) = (compiler.release(), !lowered.names.is_empty());
    let options = Options {
        host: Some(lowered),
        marks: host.is_traceable,
        release,
        java_sources: compiler.java_sources(),
        ..Options::default()
    };
    let program = Resolution::new(compiler.class_path(), &[xbase_resolve::Unit { source, tree }], options);
    let Resolved { mut classes, script, diagnostics: found, .. } = program.resolver().resolve(0);
    diagnostics.extend(found);
    let script = script.filter(|_| !diagnostics.iter().any(Diagnostic::is_error))?;
    if host.is_traceable {
        crate::instrumentation::trace_rules(&mut classes, source, tree);
    }
    if let Some(meter) = host.meter() {
        classes.iter_mut().for_each(|class| xbase_instrument::meter(meter, class));
    }
    let (classes, errors) = pipeline::generate(classes, source, release);
    if !errors.is_empty() {
        diagnostics.extend(errors);
        return None;
    }
    let names_class = has_names.then(|| binary_name(&xbase_resolve::Host::names_class(script.class)));
    Some(Generated { classes, script, names_class })
}

/// Where a message about what the host gave for this code points.
fn start_of(span: Span) -> Span {
    Span { end: span.start, ..span }
}

fn is_extension(file: &tree::File, name: Name) -> bool {
    file.script.iter().any(|step| matches!(&step.kind, ExprKind::Variable(it) if it.extension && it.name.name == name))
}

fn failed(diagnostics: Vec<Diagnostic>) -> Expression {
    Expression { diagnostics, ..Expression::default() }
}
