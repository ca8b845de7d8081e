//! Compiles again only the files whose bodies were edited, where no other file can tell.
//!
//! Another file depends on a body through what is inferred from it: types and failures. Those stand in the
//! typed classes. If they or any declaration have changed, or if there is an error, everything is compiled.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::iter;

use xbase_common::{Source, Span};
use xbase_syntax::tree::{DeclarationKind, File};
use xbase_typed::{Field, Method, Nesting, build};

use crate::pipeline::{self, Program, Typed};
use crate::threads::on_large_stack;
use crate::{Compilation, Unit};

/// The last compilation without an error. It holds only while the settings and the libraries stay the same.
#[derive(Default)]
pub struct Memory {
    sources: Vec<Source>,
    trees: Vec<File>,
    units: Vec<Unit>,
    interfaces: Vec<Interface>,
    compiled: usize,
}

#[derive(Clone, Copy, PartialEq)]
struct Interface {
    /// Of all that the classes tell another file.
    hash: u64,
    /// Such a file is compiled after every edit.
    reads_other_bodies: bool,
}

impl Memory {
    /// How many sources the last compilation has compiled.
    pub fn compiled(&self) -> usize {
        self.compiled
    }

    pub(crate) fn compile(&mut self, program: &Program) -> Compilation {
        self.compile_edited(program).unwrap_or_else(|| self.compile_all(program))
    }

    fn compile_all(&mut self, program: &Program) -> Compilation {
        let sources = program.sources;
        let (mut units, everything) = (vec![Unit::default(); sources.len()], Vec::from_iter(0..sources.len()));
        self.compiled = sources.len();
        let Some(mut trees) = pipeline::parse(sources, &everything, &mut units) else {
            return pipeline::finish(sources, units);
        };
        let interfaces = program.run_stages(&mut trees, &everything, &mut units, interface);
        let compilation = pipeline::finish(sources, units);
        if !compilation.has_errors() {
            let units = compilation.units.clone();
            *self = Memory { sources: sources.to_vec(), trees, units, interfaces, compiled: sources.len() };
        }
        compilation
    }

    fn compile_edited(&mut self, program: &Program) -> Option<Compilation> {
        let sources = program.sources;
        if !sources.iter().map(Source::path).eq(self.sources.iter().map(Source::path)) {
            return None;
        }
        let is_affected = |&index: &usize| {
            sources[index].text() != self.sources[index].text() || self.interfaces[index].reads_other_bodies
        };
        let chosen: Vec<usize> = (0..sources.len()).filter(is_affected).collect();
        let mut units = self.units.clone();
        let mut fresh = pipeline::parse(sources, &chosen, &mut units)?;
        let keeps_outline = |(&index, tree): (&usize, &File)| {
            !units[index].has_errors()
                && outline(&sources[index], tree) == outline(&self.sources[index], &self.trees[index])
        };
        if !iter::zip(&chosen, &fresh).all(keeps_outline) {
            return None;
        }

        swap(&mut self.trees, &chosen, &mut fresh);
        let interfaces = program.run_stages(&mut self.trees, &chosen, &mut units, interface);
        let compilation = pipeline::finish(sources, units);
        if compilation.has_errors() || !chosen.iter().map(|&index| self.interfaces[index]).eq(interfaces) {
            swap(&mut self.trees, &chosen, &mut fresh);
            return None;
        }
        for &index in &chosen {
            (self.sources[index], self.units[index]) = (sources[index].clone(), compilation.units[index].clone());
        }
        self.compiled = chosen.len();
        Some(compilation)
    }
}

/// Dropping a tree recurses.
impl Drop for Memory {
    fn drop(&mut self) {
        let trees = std::sync::Mutex::new(std::mem::take(&mut self.trees));
        on_large_stack(|| trees.lock().iter_mut().for_each(|trees| trees.clear()));
    }
}

fn swap(trees: &mut [File], chosen: &[usize], others: &mut [File]) {
    iter::zip(chosen, others).for_each(|(&index, other)| std::mem::swap(&mut trees[index], other));
}

/// The text outside the bodies of functions and tests, and outside the script.
fn outline<'a>(source: &'a Source, tree: &File) -> Vec<&'a str> {
    let body = |kind: &DeclarationKind| match kind {
        DeclarationKind::Function(function) | DeclarationKind::Constructor(function) => {
            Some(function.body.as_ref()?.span)
        }
        DeclarationKind::Test(test) => Some(test.body.span),
        _ => None,
    };
    let mut bodies: Vec<Span> = tree.all_declarations().iter().filter_map(|it| body(&it.kind)).collect();
    bodies.extend(tree.script.iter().map(|statement| statement.span));
    bodies.sort();
    let (mut pieces, mut done) = (Vec::new(), 0);
    for body in bodies.into_iter().map(Span::range) {
        pieces.extend(source.text().get(done..body.start).map(str::trim));
        done = done.max(body.end);
    }
    pieces.push(source.text()[done..].trim());
    pieces.retain(|piece| !piece.is_empty());
    pieces
}

fn interface(Typed { classes, reads_other_bodies, .. }: &Typed) -> Interface {
    let mut hasher = DefaultHasher::new();
    for class in classes.iter().filter(|class| !matches!(class.nesting, Nesting::Anonymous { .. })) {
        class.name.hash(&mut hasher);
        for Field { name, flags, ty, signature, constant, .. } in &class.fields {
            (name, flags.bits(), ty, signature, format!("{constant:?}")).hash(&mut hasher);
        }
        for method @ Method { name, flags, signature, throws, annotations, .. } in &class.methods {
            (name, flags.bits(), build::descriptor(method), signature, throws).hash(&mut hasher);
            format!("{annotations:?}").hash(&mut hasher);
        }
    }
    Interface { hash: hasher.finish(), reads_other_bodies: *reads_other_bodies }
}
