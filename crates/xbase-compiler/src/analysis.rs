//! The pipeline as editors see it: it goes on through broken code, and generates nothing.
//!
//! This module serves the language server, the REPL and `xbase run`. It is no part of the stable API. Trees may be deep, so
//! everything here, dropping a [`Document`] too, belongs inside [`on_large_stack`].

use xbase_classpath::ClassPath;
use xbase_common::{Diagnostic, Name, Source, Span};
pub use xbase_ide::{AtCursor, CallAtCursor, Meanings, Occurrence, Proposal, SymbolKind, Target, could_mean};
use xbase_java::JavaClass;
pub use xbase_resolve::codes::{DECLARED_IN_JAVA_TOO, DEPRECATED, UNUSED_IMPORT, UNUSED_VARIABLE};
use xbase_resolve::{Cursor, Observe, Options, Resolution, Resolved, Resolver, Unit};
use xbase_syntax::Parsed;

use crate::guard::guarded;
pub use crate::missing::{Missing, Outline, missing};
use crate::salvage::{Trust, salvage};
use crate::threads::map_in_parallel_with;
pub use crate::threads::on_large_stack;
use crate::{Compiler, Host, embedding, pipeline};

/// Makes a name of whatever is being typed at the cursor, be that nothing or a keyword so far.
pub(crate) const PLACEHOLDER: &str = "$cursor";

/// A source, parsed once for any number of analyses.
pub struct Document {
    pub source: Source,
    pub parsed: Parsed,
}

/// A bug of the compiler.
pub type Bug = Box<Diagnostic>;

impl Document {
    pub fn parse(source: Source) -> Document {
        let parsed =
            guarded("parsing this file", || xbase_syntax::parse_as(source.text(), source.dialect()), Span::default);
        Document {
            parsed: parsed.unwrap_or_else(|bug| Parsed { file: Default::default(), diagnostics: vec![*bug] }),
            source,
        }
    }

    /// The internal names of its classes.
    pub fn classes(&self) -> Vec<Name> {
        xbase_resolve::declared_classes(&self.unit())
    }

    pub fn has_syntax_errors(&self) -> bool {
        self.parsed.diagnostics.iter().any(Diagnostic::is_error)
    }

    /// Mistakes are looked for without the parser's guesses, as in a build.
    fn salvaged(&self) -> (xbase_syntax::tree::File, Trust<'_>) {
        let mut tree = self.parsed.file.clone();
        let trust = salvage(&mut tree, &self.parsed.diagnostics, &self.source);
        (tree, trust)
    }

    fn unit(&self) -> Unit<'_> {
        Unit { source: &self.source, tree: &self.parsed.file }
    }
}

/// What a build of all documents would report for those at the indices `wanted`, apart from the JVM's limits.
///
/// Before each but the first it asks `should_stop`, and gives `None` for those that it then leaves out.
pub fn diagnostics(
    compiler: &Compiler,
    documents: &[&Document],
    wanted: &[usize],
    should_stop: impl Fn() -> bool + Sync,
) -> Vec<Option<Vec<Diagnostic>>> {
    let salvaged: Vec<_> = documents.iter().map(|it| it.has_syntax_errors().then(|| it.salvaged())).collect();
    let mut units = units(documents);
    for (unit, salvaged) in units.iter_mut().zip(&salvaged) {
        unit.tree = salvaged.as_ref().map_or(unit.tree, |(tree, _)| tree);
    }
    let program = declare(compiler, &units, Options::default());
    let diagnose = |resolver: &mut Result<Resolver, &Bug>, index: usize| {
        let Document { source, parsed } = documents[index];
        let trust = salvaged[index].as_ref().map_or(&Trust::Whole, |(_, trust)| trust);
        let mut found = parsed.diagnostics.clone();
        match resolver.as_mut().map_err(|bug| (*bug).clone()).and_then(|resolver| resolve(resolver, index, source)) {
            Ok(resolved) => found.extend(resolved.diagnostics.into_iter().filter(|it| trust.admits(it, source))),
            Err(bug) => found.push(*bug),
        }
        found.sort_by_key(|diagnostic| diagnostic.span.start);
        found
    };
    map_in_parallel_with(
        wanted.len(),
        || program.as_ref().map(Resolution::resolver),
        |resolver, position| (position == 0 || !should_stop()).then(|| diagnose(resolver, wanted[position])),
    )
}

/// What the names mean in the documents at the indices `wanted`, even in the parts that the parser had to guess.
pub fn meanings(compiler: &Compiler, documents: &[&Document], wanted: &[usize]) -> Result<Vec<Meanings>, Bug> {
    meanings_for(compiler, documents, wanted, None)
}

pub(crate) fn meanings_for(
    compiler: &Compiler,
    documents: &[&Document],
    wanted: &[usize],
    host: Option<xbase_resolve::Host>,
) -> Result<Vec<Meanings>, Bug> {
    let options = Options { observe: Some(Observe::References), host, ..Options::default() };
    let program = declare(compiler, &units(documents), options)?;
    let observe = |resolver: &mut Resolver, position: usize| {
        let index = wanted[position];
        let observations = resolve(resolver, index, &documents[index].source)?.observations;
        guarded("describing this code", || xbase_ide::meanings(&resolver.queries(index), observations), Span::default)
    };
    map_in_parallel_with(wanted.len(), || program.resolver(), observe).into_iter().collect()
}

/// The proposals and the call at an offset in one of the documents.
pub fn at_cursor(
    compiler: &Compiler,
    documents: &[&Document],
    file: usize,
    offset: u32,
    host: Option<&Host>,
) -> Result<AtCursor, Bug> {
    let source = &documents[file].source;
    let Some((before, after)) = source.text().split_at_checked(offset as usize) else {
        return Ok(AtCursor::default());
    };
    let mut edited = Document::parse(Source::new(source.path(), [before, PLACEHOLDER, after].concat()));
    let host = host.map(|host| embedding::lower(&mut edited.parsed.file, &edited.source, host)).transpose()?;
    let mut documents = documents.to_vec();
    documents[file] = &edited;

    let mut found = observe_cursor(compiler, &documents, xbase_ide::cursor(file, offset), host.map(|(host, _)| host))?;
    found.proposals.retain(|proposal| !proposal.name.contains(PLACEHOLDER));
    // An import that is still being typed ends later than it does in the text.
    for import in found.proposals.iter_mut().flat_map(|it| &mut it.import).filter(|it| it.span.start > offset) {
        let place = import.span.start - PLACEHOLDER.len() as u32;
        import.span = Span { start: place, end: place };
    }
    Ok(found)
}

/// The innermost call that has the offset between its parentheses.
pub fn call_at(
    compiler: &Compiler,
    documents: &[&Document],
    file: usize,
    offset: u32,
) -> Result<Option<CallAtCursor>, Bug> {
    // The placeholder stands in for an argument that is yet to come, but would spoil one that is there.
    let (before, after) = documents[file].source.text().split_at_checked(offset as usize).unwrap_or_default();
    let lacks_argument = before.trim_end().ends_with(['(', ',']) && !after.starts_with(char::is_alphanumeric);
    let found = if lacks_argument && documents[file].has_syntax_errors() {
        at_cursor(compiler, documents, file, offset, None)
    } else {
        observe_cursor(compiler, documents, xbase_ide::cursor(file, offset), None)
    };
    Ok(found?.call)
}

/// Reads a class of the source path, whose signatures may name the classes of the documents.
pub fn with_java_class<T>(
    compiler: &Compiler,
    documents: &[&Document],
    class: Name,
    read: impl FnOnce(&JavaClass) -> T,
) -> Result<Option<T>, Bug> {
    if compiler.java_sources().declaration(class).is_none() {
        return Ok(None);
    }
    let program = declare(compiler, &units(documents), Options::default())?;
    guarded("reading a Java source", || program.resolver().queries(0).java_class(class).map(read), Span::default)
}

/// What the names in a library's sources are resolved against.
pub fn class_path(compiler: &Compiler) -> &ClassPath {
    compiler.class_path()
}

/// Does ahead of time what makes the first completion or the first unknown name slow.
pub fn warm_up(compiler: &Compiler) {
    _ = compiler.class_path().class_names().called_like("");
    _ = compiler.java_sources().class_names().called_like("");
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
    let awaits_declaration = || xbase_syntax::parse(&format!("{text}\nclass Annotated {{}}")).diagnostics.is_empty();
    !errors.is_empty() && (errors.iter().all(is_open) || awaits_declaration())
}

pub(crate) fn observe_cursor(
    compiler: &Compiler,
    documents: &[&Document],
    cursor: Cursor,
    host: Option<xbase_resolve::Host>,
) -> Result<AtCursor, Bug> {
    let options = Options { observe: Some(Observe::Cursor(cursor)), host, ..Options::default() };
    let program = declare(compiler, &units(documents), options)?;
    let observe = || {
        let mut resolver = program.resolver();
        let in_scope = resolver.observe_cursor().in_scope;
        xbase_ide::at_cursor(&resolver.queries(cursor.file), cursor.offset, in_scope)
    };
    guarded("checking this code", observe, Span::default)
}

fn resolve(resolver: &mut Resolver, index: usize, source: &Source) -> Result<Resolved, Bug> {
    let place = || pipeline::within(source, xbase_resolve::last_position());
    guarded("checking this code", || resolver.resolve(index), place)
}

fn units<'a>(documents: &[&'a Document]) -> Vec<Unit<'a>> {
    documents.iter().map(|document| document.unit()).collect()
}

fn declare<'a>(compiler: &'a Compiler, units: &[Unit<'a>], options: Options) -> Result<Resolution<'a>, Bug> {
    let options = Options { release: compiler.release(), java_sources: compiler.java_sources(), ..options };
    let declare = || Resolution::new(compiler.class_path(), units, options);
    guarded("collecting the declarations of all files", declare, Span::default)
}
