//! A text with several bodies, each of which fails alone.

use xbase_common::{Diagnostic, Source, Span};
use xbase_resolve::codes::UNUSED_IMPORT;
use xbase_syntax::Parsed;

use super::parts::{ParsedBody, assemble, parse_body, parse_shared};
use super::splicing::Spliced;
use super::{Generated, Host, Layout, generate};
use crate::guard::guarded;
use crate::pipeline::{self, binary_name};
use crate::{ClassFile, Compiler};

/// A text that was compiled by a [`Layout`].
///
/// Each class loader that defines its classes has shared variables of its own, which get their values when
/// [`CompiledDocument::class`] is initialised.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct CompiledDocument {
    /// Those that belong to no body, in the order of the text. After an error here, no body is compiled.
    pub diagnostics: Vec<Diagnostic>,
    /// In the order of the layout.
    pub bodies: Vec<CompiledBody>,
    /// Empty after such an error, like all that follows.
    pub classes: Vec<ClassFile>,
    /// The binary name of the class with the shared variables and the entry points.
    pub class: String,
    /// As [`Expression::names_class`](crate::Expression::names_class). Its function must also give the host's variables.
    pub names_class: Option<String>,
}

/// What has become of a [`Body`](crate::Body).
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct CompiledBody {
    /// As in the layout.
    pub name: String,
    /// In the order of the text.
    pub diagnostics: Vec<Diagnostic>,
    /// A public static method, which takes a `java.util.Map` of the host's variables and returns an instance of the
    /// body's interface. Absent if the body has failed.
    pub entry_point: Option<String>,
}

impl CompiledDocument {
    /// Whether there is any, in a body or elsewhere.
    pub fn has_errors(&self) -> bool {
        self.bodies.iter().flat_map(|body| &body.diagnostics).chain(&self.diagnostics).any(Diagnostic::is_error)
    }
}

pub(crate) fn compile_document(compiler: &Compiler, source: &Source, layout: &Layout, host: &Host) -> CompiledDocument {
    let compile = || {
        host.leniency.validate(compiler)?;
        layout.validate(source.text()).map(|()| run_stages(compiler, source, layout, host))
    };
    guarded("reading this document", compile, Span::default).flatten().unwrap_or_else(|error| {
        let failed = |name| CompiledBody { name, diagnostics: Vec::new(), entry_point: None };
        let bodies = layout.bodies.iter().map(|body| failed(body.name.clone())).collect();
        CompiledDocument { diagnostics: vec![*error], bodies, ..CompiledDocument::default() }
    })
}

fn run_stages(compiler: &Compiler, source: &Source, layout: &Layout, host: &Host) -> CompiledDocument {
    let text = Spliced::new(source, layout);
    let mut shared = parse_shared(&text, layout, host);
    let mut bodies: Vec<ParsedBody> = layout.bodies.iter().map(|body| parse_body(&text, body, host)).collect();
    let generated = generate_what_is_sound(compiler, &text, &mut shared, &mut bodies, host);
    // A body that failed may be the one that uses it.
    if bodies.iter().any(ParsedBody::has_errors) {
        shared.diagnostics.retain(|found| found.code != UNUSED_IMPORT);
    }

    let restored = |mut diagnostics: Vec<Diagnostic>| {
        host.leniency.remove_allowed(&mut diagnostics);
        diagnostics.iter_mut().for_each(|diagnostic| text.restore(diagnostic));
        diagnostics.sort_by_key(|diagnostic| diagnostic.span.start);
        diagnostics
    };
    let mut entry_points = (0..).map(|index| xbase_resolve::Host::entry_point(index).to_string());
    let bodies = layout.bodies.iter().zip(bodies).map(|(body, parsed)| CompiledBody {
        name: body.name.clone(),
        entry_point: if generated.is_none() || parsed.has_errors() { None } else { entry_points.next() },
        diagnostics: restored(parsed.diagnostics),
    });
    let document =
        CompiledDocument { bodies: bodies.collect(), diagnostics: restored(shared.diagnostics), ..Default::default() };
    match generated {
        Some(Generated { classes, script, names_class }) => {
            CompiledDocument { classes, class: binary_name(&script.class), names_class, ..document }
        }
        None => document,
    }
}

/// Leaves out the bodies that have errors and tries again, until the rest compiles or the shared part fails.
fn generate_what_is_sound(
    compiler: &Compiler,
    text: &Spliced,
    shared: &mut Parsed,
    bodies: &mut [ParsedBody],
    host: &Host,
) -> Option<Generated> {
    while !shared.diagnostics.iter().any(Diagnostic::is_error) {
        let mut sound: Vec<&mut ParsedBody> = bodies.iter_mut().filter(|body| !body.has_errors()).collect();
        let mut found = Vec::new();
        let attempt = || {
            let (file, lowered) = assemble(text, &shared.file, sound.iter().map(|body| &**body), host)?;
            Ok(generate(compiler, &text.source, &file, host, lowered, &mut found))
        };
        let position = || pipeline::within(&text.source, xbase_resolve::last_position());
        let generated = guarded("compiling this code", attempt, position).flatten().unwrap_or_else(|error| {
            found.push(*error);
            None
        });

        let mut by_body = vec![Vec::new(); sound.len()];
        let mut others = Vec::new();
        for diagnostic in found {
            owner(&sound, diagnostic.span.start).map_or(&mut others, |index| &mut by_body[index]).push(diagnostic);
        }
        let has_error = |diagnostics: &[Diagnostic]| diagnostics.iter().any(Diagnostic::is_error);
        let is_last = has_error(&others) || !by_body.iter().any(|own| has_error(own));
        // The next round finds the warnings of the rest again.
        for (body, own) in sound.iter_mut().zip(by_body).filter(|(_, own)| is_last || has_error(own)) {
            body.diagnostics.extend(own);
        }
        if is_last {
            shared.diagnostics.extend(others);
            return generated;
        }
    }
    None
}

/// Where two bodies touch, the offset is the second's.
fn owner(bodies: &[&mut ParsedBody], offset: u32) -> Option<usize> {
    (0..bodies.len()).filter(|&index| bodies[index].span.touches(offset)).max_by_key(|&index| bodies[index].span)
}
