//! Expressions that an application's users write, compiled with the variables and within the limits that it gives.

mod host;
mod lowering;
mod restrictions;

use xbase_classpath::ClassPath;
use xbase_common::{Diagnostic, Source, Span};
use xbase_resolve::{Options, Program, Resolved};

pub use self::host::{Host, Import};
pub(crate) use self::lowering::lower;
pub use self::restrictions::{Construct, Restrictions};
use crate::guard::guarded;
use crate::pipeline::{self, binary_name};
use crate::{ClassFile, codes};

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

pub(crate) fn compile(class_path: &ClassPath, release: u32, source: &Source, host: &Host) -> Expression {
    let position = || pipeline::within(source, xbase_resolve::last_position());
    let mut expression = guarded("compiling this code", || run_stages(class_path, release, source, host), position)
        .unwrap_or_else(|bug| failed(vec![*bug]));
    expression.diagnostics = for_the_user(expression.diagnostics, host);
    expression
}

fn run_stages(class_path: &ClassPath, release: u32, source: &Source, host: &Host) -> Expression {
    let xbase_syntax::Parsed { file: mut tree, mut diagnostics } = xbase_syntax::parse(source.text());
    if diagnostics.iter().any(Diagnostic::is_error) {
        return failed(diagnostics);
    }
    diagnostics.extend(host.restrictions.violations(&tree));
    let (lowered, exports) = match lower(&mut tree, source, host) {
        Ok(lowered) => lowered,
        Err(error) => return failed(vec![*error]),
    };
    let options = Options { host: Some(lowered), ..Options::default() };
    let program = Program::declare(class_path, &[xbase_resolve::Unit { source, tree: &tree }], options);
    let Resolved { mut classes, script, diagnostics: found, .. } = program.resolver().resolve(0);
    diagnostics.extend(found);
    let Some(script) = script.filter(|_| !diagnostics.iter().any(Diagnostic::is_error)) else {
        return failed(diagnostics);
    };
    if let Some(meter) = host.meter() {
        classes.iter_mut().for_each(|class| xbase_instrument::meter(meter, class));
    }
    let (classes, errors) = pipeline::generate(classes, source, release);
    if !errors.is_empty() {
        return failed(errors);
    }
    let public = |kept: xbase_resolve::Kept| ValueType { name: kept.type_name, spelling: kept.spelling };
    let variable = |(name, is_mutable, ty)| Variable { name: format!("{name}"), is_mutable, ty: public(ty) };
    let class = binary_name(&script.class);
    Expression {
        diagnostics,
        classes,
        value: script.value.map(public),
        variables: script.kept.into_iter().map(variable).collect(),
        exports: exports.of_class(&class),
        class,
    }
}

fn failed(diagnostics: Vec<Diagnostic>) -> Expression {
    Expression { diagnostics, ..Expression::default() }
}

/// The user can do nothing about the host's imports, and a later source may still use what this one keeps.
fn for_the_user(mut diagnostics: Vec<Diagnostic>, host: &Host) -> Vec<Diagnostic> {
    let is_the_hosts = |span: Span| span == Span::default();
    diagnostics.retain(|found| {
        let is_premature = host.keeps_variables && found.code == xbase_resolve::codes::UNUSED_IMPORT;
        found.is_error() || !is_the_hosts(found.span) && !is_premature
    });
    for diagnostic in &mut diagnostics {
        diagnostic.labels.retain(|label| !is_the_hosts(label.span));
        let is_in_a_type = xbase_resolve::codes::ALL.contains(&diagnostic.code) && diagnostic.code.id < "E0200";
        if is_the_hosts(diagnostic.span) && (is_in_a_type || diagnostic.code == codes::WRONG_HOST) {
            diagnostic.notes.push("this is in what the application gives its expressions, not in the text".into());
        }
    }
    diagnostics.sort_by_key(|diagnostic| diagnostic.span.start);
    diagnostics
}
