//! The pipeline as editors see it: it goes on through broken code, and generates nothing.
//!
//! This module serves the language server and the REPL. It is no part of the stable API. Trees may be deep, so
//! everything here, dropping a [`Document`] too, belongs inside [`on_large_stack`].

use xbase_common::{Diagnostic, Source, Span};
pub use xbase_resolve::{CallAtCursor, Observations, Occurrence, Proposal, SymbolKind, Target};
use xbase_resolve::{Cursor, Observe, Options, Program, Resolver, Unit};
use xbase_syntax::Parsed;

use crate::guard::guarded;
use crate::salvage::{Trust, salvage};
use crate::threads::map_in_parallel_with;
pub use crate::threads::on_large_stack;
use crate::{Compiler, Host, codes, embedding, pipeline};

/// Makes a name of whatever is being typed at the cursor, be that nothing or a keyword so far.
const PLACEHOLDER: &str = "$cursor";

/// A source, parsed once for any number of analyses.
pub struct Document {
    pub source: Source,
    pub parsed: Parsed,
}

#[derive(Default)]
pub struct Analysis {
    /// Those that a build would give, apart from the JVM's limits.
    pub diagnostics: Vec<Diagnostic>,
    pub occurrences: Vec<Occurrence>,
}

impl Document {
    pub fn parse(source: Source) -> Document {
        let parsed = guarded("parsing this file", || xbase_syntax::parse(source.text()), Span::default);
        Document {
            parsed: parsed.unwrap_or_else(|bug| Parsed { file: Default::default(), diagnostics: vec![*bug] }),
            source,
        }
    }
}

/// Analyses the documents at the indices `wanted`, in a program of all of them.
pub fn analyse(compiler: &Compiler, documents: &[&Document], wanted: &[usize]) -> Vec<Analysis> {
    let options = Options { observe: Some(Observe::default()), ..Options::default() };
    let mut analyses = resolve(compiler, &units(documents), wanted, options);
    let is_broken = |document: &&Document| document.parsed.diagnostics.iter().any(Diagnostic::is_error);
    if documents.iter().any(is_broken) {
        // Names mean something even in a tree with guesses, but its mistakes are only found without those, as in a build.
        let mut trees: Vec<_> = documents.iter().map(|it| is_broken(it).then(|| it.parsed.file.clone())).collect();
        let trust: Vec<Trust> = (trees.iter_mut().zip(documents))
            .map(|(tree, it)| {
                tree.as_mut().map_or(Trust::Whole, |tree| salvage(tree, &it.parsed.diagnostics, &it.source))
            })
            .collect();
        let mut salvaged = units(documents);
        salvaged.iter_mut().zip(&trees).for_each(|(unit, tree)| unit.tree = tree.as_ref().unwrap_or(unit.tree));
        let again = resolve(compiler, &salvaged, wanted, Options::default());
        for ((analysis, again), &index) in analyses.iter_mut().zip(again).zip(wanted) {
            analysis.diagnostics.retain(|found| found.code == codes::INTERNAL_ERROR);
            let admitted = again.diagnostics.into_iter().filter(|it| trust[index].admits(it, &documents[index].source));
            analysis.diagnostics.extend(admitted);
        }
    }
    for (analysis, &index) in analyses.iter_mut().zip(wanted) {
        analysis.diagnostics.extend(documents[index].parsed.diagnostics.iter().cloned());
        analysis.diagnostics.sort_by_key(|diagnostic| diagnostic.span.start);
    }
    analyses
}

/// The proposals and the call at an offset in one of the documents. An error is a bug of the compiler.
pub fn at_cursor(
    compiler: &Compiler,
    documents: &[&Document],
    file: usize,
    offset: u32,
    host: Option<&Host>,
) -> Result<Observations, Box<Diagnostic>> {
    let source = &documents[file].source;
    let Some((before, after)) = source.text().split_at_checked(offset as usize) else {
        return Ok(Observations::default());
    };
    let mut edited = Document::parse(Source::new(source.path(), [before, PLACEHOLDER, after].concat()));
    let host = host.map(|host| embedding::lower(&mut edited.parsed.file, &edited.source, host)).transpose()?;
    let mut documents = documents.to_vec();
    documents[file] = &edited;

    let observe = Some(Observe { cursor: Some(Cursor { file, offset }) });
    let program = declare(
        compiler,
        &units(&documents),
        Options { observe, host: host.map(|(host, _)| host), ..Options::default() },
    )?;
    let mut found = guarded("checking this code", || program.resolver().observe_cursor(), Span::default)?;
    found.occurrences.clear();
    found.proposals.retain(|proposal| !proposal.name.contains(PLACEHOLDER));
    // An import that is still being typed ends later than it does in the text.
    for import in found.proposals.iter_mut().flat_map(|it| &mut it.import).filter(|it| it.span.start > offset) {
        let place = import.span.start - PLACEHOLDER.len() as u32;
        import.span = Span { start: place, end: place };
    }
    Ok(found)
}

/// Whether the text stops in the middle of something, so that another line could complete it.
pub fn is_unfinished(text: &str) -> bool {
    use xbase_syntax::codes::{UNCLOSED_BRACKET, UNTERMINATED_COMMENT, UNTERMINATED_STRING};
    let last_token_end = xbase_syntax::lex(text).tokens.iter().map(|token| token.span).rfind(|it| it.start < it.end);
    let is_open = |error: &Diagnostic| {
        [UNCLOSED_BRACKET, UNTERMINATED_COMMENT, UNTERMINATED_STRING].contains(&error.code)
            || last_token_end.is_some_and(|last| error.span.start >= last.end)
    };
    let errors = xbase_syntax::parse(text).diagnostics;
    !errors.is_empty() && errors.iter().all(is_open)
}

fn resolve(compiler: &Compiler, units: &[Unit], wanted: &[usize], options: Options) -> Vec<Analysis> {
    let failed = |bug: &Diagnostic| Analysis { diagnostics: vec![bug.clone()], occurrences: Vec::new() };
    let program = match declare(compiler, units, options) {
        Ok(program) => program,
        Err(bug) => return wanted.iter().map(|_| failed(&bug)).collect(),
    };
    let resolve_one = |resolver: &mut Resolver, position: usize| {
        let index = wanted[position];
        let place = || pipeline::within(units[index].source, xbase_resolve::last_position());
        match guarded("checking this code", || resolver.resolve(index), place) {
            Ok(it) => Analysis { diagnostics: it.diagnostics, occurrences: it.observations.occurrences },
            Err(bug) => failed(&bug),
        }
    };
    map_in_parallel_with(wanted.len(), || program.resolver(), resolve_one)
}

fn units<'a>(documents: &[&'a Document]) -> Vec<Unit<'a>> {
    documents.iter().map(|document| Unit { source: &document.source, tree: &document.parsed.file }).collect()
}

fn declare<'a>(compiler: &'a Compiler, units: &[Unit<'a>], options: Options) -> Result<Program<'a>, Box<Diagnostic>> {
    let declare = || Program::declare(compiler.class_path(), units, options);
    guarded("collecting the declarations of all files", declare, Span::default)
}
