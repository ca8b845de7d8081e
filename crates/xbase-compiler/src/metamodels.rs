//! `.ecore` files among the sources, which are compiled as the Xbase sources that they stand for.

use xbase_common::Source;
use xbase_ecore::{Translation, is_metamodel};

use crate::guard::guarded;
use crate::{Compilation, Compiler, Span, Unit};

/// Hands `compile` the other sources, and after them the generated ones. What those come to goes to their metamodel.
pub(crate) fn compile_with(
    compiler: &Compiler,
    sources: &[Source],
    compile: impl FnOnce(&[Source]) -> Compilation,
) -> Compilation {
    let (metamodels, others): (Vec<&Source>, Vec<&Source>) = sources.iter().partition(|it| is_metamodel(it.path()));
    if metamodels.is_empty() {
        return compile(sources);
    }
    let translations = translate(compiler, &metamodels);
    let generated = translations.iter().flat_map(|it| &it.sources).map(|it| &it.source);
    let all: Vec<Source> = others.iter().copied().chain(generated).cloned().collect();
    // Without a metamodel's types, the other sources would be full of errors.
    let is_broken = translations.iter().any(|it| !it.errors.is_empty());
    let mut units = if is_broken { vec![Unit::default(); all.len()] } else { compile(&all).units };

    let mut of_generated = units.split_off(others.len()).into_iter();
    let of_metamodels: Vec<Unit> = translations.into_iter().map(|it| merge(it, &mut of_generated)).collect();
    let (mut of_metamodels, mut of_others) = (of_metamodels.into_iter(), units.into_iter());
    let unit_of = |source: &Source| if is_metamodel(source.path()) { of_metamodels.next() } else { of_others.next() };
    Compilation { units: sources.iter().filter_map(unit_of).collect() }
}

fn translate(compiler: &Compiler, metamodels: &[&Source]) -> Vec<Translation> {
    let translated = guarded("reading the metamodels", || xbase_ecore::translate(metamodels), Span::default);
    let (mut translations, error) = match translated {
        Ok(translations) if translations.iter().any(|it| !it.errors.is_empty()) => (translations, None),
        Ok(translations) => (translations, xbase_ecore::missing_emf(|class| compiler.class_path_has(class))),
        Err(bug) => (metamodels.iter().map(|_| Translation::default()).collect(), Some(*bug)),
    };
    translations[0].errors.extend(error);
    translations
}

/// Takes a unit for each of the translation's sources. Nobody could do anything about their warnings.
fn merge(translation: Translation, units: &mut impl Iterator<Item = Unit>) -> Unit {
    let mut merged = Unit { diagnostics: translation.errors, ..Unit::default() };
    for (generated, unit) in translation.sources.iter().zip(units) {
        let errors = unit.diagnostics.iter().filter(|it| it.is_error());
        merged.diagnostics.extend(errors.map(|error| generated.blame_metamodel(error)));
        merged.classes.extend(unit.classes);
    }
    merged.diagnostics.sort_by_key(|error| error.span.start);
    merged.diagnostics.dedup_by_key(|error| error.span);
    merged
}
