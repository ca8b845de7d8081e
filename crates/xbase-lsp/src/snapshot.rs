//! The workspace at one moment, with what the compiler has found out about it so far.

use std::cell::OnceCell;
use std::path::Path;
use std::rc::Rc;

use lsp_server::ErrorCode;
use lsp_types::{TextDocumentIdentifier, TextDocumentPositionParams};
use xbase_common::Diagnostic;
use xbase_compiler::Compiler;
use xbase_compiler::analysis::{self, Bug, Document, Meanings, Occurrence, Target};

use crate::failure::{Failure, Result};
use crate::file::{File, Origin};
use crate::libraries::Libraries;
use crate::programs::Programs;
use crate::scopes::Scope;
use crate::{disk, uri};

/// Files go by their indices, in targets too.
pub(crate) struct Snapshot {
    /// In the order of their real paths.
    pub(crate) files: Vec<Rc<File>>,
    /// One for each file.
    pub(crate) scopes: Vec<Rc<Scope>>,
    diagnostics: Vec<OnceCell<Vec<Diagnostic>>>,
    meanings: Vec<OnceCell<Meanings>>,
}

#[derive(Clone, Copy)]
pub(crate) struct Cursor {
    pub(crate) file: usize,
    pub(crate) offset: u32,
}

/// Files that are checked together, and the places among them of those that are asked about.
struct Program<'a> {
    libraries: &'a Libraries,
    members: Vec<usize>,
    documents: Vec<&'a Document>,
    wanted: Vec<usize>,
}

impl Snapshot {
    pub(crate) fn new(files: Vec<Rc<File>>, scopes: Vec<Rc<Scope>>) -> Snapshot {
        let (diagnostics, meanings) = (vec![OnceCell::new(); files.len()], vec![OnceCell::new(); files.len()]);
        Snapshot { files, scopes, diagnostics, meanings }
    }

    pub(crate) fn libraries(&self, file: usize) -> &Libraries {
        &self.scopes[file].libraries
    }

    pub(crate) fn index_of(&self, path: &Path) -> Option<usize> {
        self.files.binary_search_by(|file| file.path.as_path().cmp(path)).ok()
    }

    pub(crate) fn find(&self, TextDocumentIdentifier { uri }: &TextDocumentIdentifier) -> Result<usize> {
        let unknown = || format!("{} is neither open nor in the workspace", uri.as_str());
        // An open file stays known when the links to it change.
        let open = self.files.iter().position(|file| file.version().is_some() && file.uri == *uri);
        let found = open.or_else(|| self.index_of(&disk::real_path(&uri::to_path(uri))));
        found.ok_or_else(|| Failure::new(ErrorCode::InvalidParams, unknown()))
    }

    pub(crate) fn cursor(&self, place: &TextDocumentPositionParams) -> Result<Cursor> {
        let file = self.find(&place.text_document)?;
        Ok(Cursor { file, offset: self.files[file].source.offset(place.position) })
    }

    pub(crate) fn all(&self) -> Vec<usize> {
        (0..self.files.len()).collect()
    }

    pub(crate) fn diagnostics(&self, file: usize) -> &[Diagnostic] {
        self.diagnose(&[file], &|| false);
        self.known_diagnostics(file).unwrap_or_default()
    }

    pub(crate) fn known_diagnostics(&self, file: usize) -> Option<&[Diagnostic]> {
        self.diagnostics[file].get().map(Vec::as_slice)
    }

    /// Finds the diagnostics of at least one more of the files, and of all unless it should stop.
    pub(crate) fn diagnose(&self, files: &[usize], should_stop: &(dyn Fn() -> bool + Sync)) {
        for Program { libraries, members, documents, wanted } in self.programs(files, &self.diagnostics) {
            let found = match &libraries.compiler {
                Some(compiler) => analysis::diagnostics(compiler, &documents, &wanted, should_stop),
                None => wanted.iter().map(|&place| Some(documents[place].parsed.diagnostics.clone())).collect(),
            };
            for (file, found) in wanted.iter().zip(found).filter_map(|(&place, it)| Some((members[place], it?))) {
                self.diagnostics[file].get_or_init(|| match &self.files[file].origin {
                    // What the compiler makes of garbled text is noise.
                    Origin::Disk { from_decoding: Some(problem), .. } if problem.is_error() => {
                        vec![(**problem).clone()]
                    }
                    _ => {
                        let sure = found.into_iter().filter(|it| self.is_sure_of(file, it));
                        self.warnings_of_script(file).iter().cloned().chain(sure).collect()
                    }
                });
            }
            if should_stop() {
                return;
            }
        }
    }

    /// A build passes over `//DEPS` lines.
    fn warnings_of_script(&self, file: usize) -> &[Diagnostic] {
        if self.scopes[file].source_sets.is_empty() { &self.files[file].declared().warnings } else { &[] }
    }

    /// A Java source that no setting names may belong to another program than its namesake.
    fn is_sure_of(&self, file: usize, diagnostic: &Diagnostic) -> bool {
        diagnostic.code != analysis::DECLARED_IN_JAVA_TOO || !self.libraries(file).settings.guesses_source_path()
    }

    pub(crate) fn occurrences(&self, file: usize) -> Result<&[Occurrence]> {
        self.observe(&[file])?;
        Ok(self.meanings[file].get().map_or(&[], |it| &it.occurrences))
    }

    /// Each method in the workspace with one that it overrides.
    pub(crate) fn overrides(&self) -> Result<Vec<[Target; 2]>> {
        self.observe(&self.all())?;
        Ok(self.meanings.iter().filter_map(OnceCell::get).flat_map(|it| &it.overrides).copied().collect())
    }

    /// Finds the occurrences of many files in one go.
    pub(crate) fn observe(&self, files: &[usize]) -> Result<()> {
        for Program { libraries, members, documents, wanted } in self.programs(files, &self.meanings) {
            let Some(compiler) = &libraries.compiler else { continue };
            for (&place, mut found) in wanted.iter().zip(analysis::meanings(compiler, &documents, &wanted)?) {
                let named = found.occurrences.iter_mut().map(|it| &mut it.target);
                for target in named.chain(found.overrides.iter_mut().flatten()) {
                    if let Target::Source { file, .. } | Target::Implied { file, .. } = target {
                        *file = members[*file];
                    }
                }
                self.meanings[members[place]].get_or_init(|| found);
            }
        }
        Ok(())
    }

    /// The meanings of the name or the operator at the cursor. Between two, a name wins, and else the later one.
    pub(crate) fn meanings(&self, cursor: Cursor) -> Result<Vec<&Occurrence>> {
        let (source, all) = (&self.files[cursor.file].source, self.occurrences(cursor.file)?);
        let touching = || all.iter().filter(|it| it.span.touches(cursor.offset));
        let best = touching().map(|it| it.span).max_by_key(|&span| source.slice(span).contains(char::is_alphanumeric));
        Ok(touching().filter(|it| Some(it.span) == best).collect())
    }

    /// Asks the compiler about one file, which `question` gets as an index into the documents of its program.
    pub(crate) fn ask<T: Default>(
        &self,
        file: usize,
        question: impl FnOnce(&Compiler, &[&Document], usize) -> std::result::Result<T, Bug>,
    ) -> Result<T> {
        let Some(compiler) = &self.libraries(file).compiler else { return Ok(T::default()) };
        let program = self.program(&Programs::new(&self.files, &self.scopes).left_out_for(file), &[file]);
        Ok(question(compiler, &program.documents, program.wanted[0])?)
    }

    /// The programs of those files for which nothing is `known` yet.
    fn programs<T>(&self, files: &[usize], known: &[OnceCell<T>]) -> impl Iterator<Item = Program<'_>> {
        let programs = OnceCell::new();
        let mut groups: Vec<(Vec<usize>, Vec<usize>)> = Vec::new();
        let missing: Vec<usize> = files.iter().copied().filter(|&file| known[file].get().is_none()).collect();
        let share_scope = |one: usize, other: usize| Rc::ptr_eq(&self.scopes[one], &self.scopes[other]);
        let share_folder = |one: usize, other: usize| self.files[one].folder() == self.files[other].folder();
        for neighbours in missing.chunk_by(|&one, &other| share_folder(one, other) && share_scope(one, other)) {
            let left_out =
                programs.get_or_init(|| Programs::new(&self.files, &self.scopes)).left_out_for(neighbours[0]);
            match groups.iter_mut().find(|(other, wanted)| share_scope(wanted[0], neighbours[0]) && *other == left_out)
            {
                Some((_, wanted)) => wanted.extend(neighbours),
                None => groups.push((left_out, neighbours.to_vec())),
            }
        }
        groups.into_iter().map(|(left_out, wanted)| self.program(&left_out, &wanted))
    }

    fn program(&self, left_out: &[usize], wanted: &[usize]) -> Program<'_> {
        let libraries = self.libraries(wanted[0]);
        let members: Vec<usize> = (0..self.files.len()).filter(|file| left_out.binary_search(file).is_err()).collect();
        let documents = members.iter().map(|&file| self.files[file].document()).collect();
        let wanted = wanted.iter().map(|file| members.partition_point(|member| member < file)).collect();
        Program { libraries, members, documents, wanted }
    }
}
