//! The workspace's `.ecore` files. The sources that they stand for are checked along with the others, but never shown.

use std::collections::BTreeMap;
use std::fs;
use std::path::PathBuf;
use std::rc::Rc;

use xbase_common::{Source, Span};
use xbase_ecore::Generated;
use xbase_files::Stamp;

use crate::file::{File, Origin};
use crate::positions::Text;
use crate::source_sets::SourceSets;
use crate::{disk, uri};

#[derive(Default)]
pub(crate) struct Metamodels {
    /// With the source set of each.
    read: Vec<(PathBuf, Option<Stamp>, Option<usize>)>,
    pub(crate) sources: Vec<Rc<File>>,
}

/// Where a generated source comes from.
pub(crate) struct Provenance {
    metamodel: Rc<Text>,
    generated: Generated,
}

impl Provenance {
    pub(crate) fn range(&self, span: Span) -> lsp_types::Range {
        self.metamodel.range(self.generated.origin(span))
    }
}

impl Metamodels {
    /// Reads them anew if any has changed, and then gives the first error of each, as a message.
    pub(crate) fn update(&mut self, found: Vec<PathBuf>, source_sets: &SourceSets) -> Option<Vec<(PathBuf, String)>> {
        let own = found.into_iter().filter(|path| !xbase_ecore::generator_model(path).exists()).collect();
        let with_owner = |(path, stamp): (PathBuf, _)| (path.clone(), stamp, source_sets.owner_at(&path));
        let current: Vec<_> = disk::stamped(own).into_iter().map(with_owner).collect();
        if current == self.read {
            return None;
        }
        let mut by_source_set: BTreeMap<Option<usize>, Vec<Source>> = BTreeMap::new();
        for (path, _, owner) in
            current.iter().filter(|(_, stamp, _)| stamp.is_some_and(|it| it.size <= disk::LARGEST_FILE))
        {
            let decode = |bytes: Vec<u8>| xbase_compiler::decode(&path.to_string_lossy(), &bytes, None).0;
            by_source_set.entry(*owner).or_default().extend(fs::read(path).map(decode));
        }
        (self.read, self.sources) = (current, Vec::new());
        Some(by_source_set.values().flat_map(|sources| self.translate(sources)).collect())
    }

    fn translate(&mut self, sources: &[Source]) -> Vec<(PathBuf, String)> {
        let mut problems = Vec::new();
        for (source, translation) in sources.iter().zip(xbase_ecore::translate(&Vec::from_iter(sources))) {
            let (path, metamodel) = (PathBuf::from(source.path()), Rc::new(Text::new(source.path(), source.text())));
            if let Some(error) = translation.errors.first() {
                let message = format!("{}:{}: {}", source.path(), source.line(error.span.start), error.message);
                problems.push((path.clone(), message));
            }
            let Some(uri) = uri::of_path(&path) else { continue };
            for (number, generated) in translation.sources.into_iter().enumerate() {
                // No real file lies below another.
                let key = disk::real_path(&path).join(number.to_string());
                let place = disk::in_real_folder(&path).with_file_name(generated.source.file_name());
                let text = generated.source.text().to_owned();
                let origin = Origin::Metamodel(Rc::new(Provenance { metamodel: Rc::clone(&metamodel), generated }));
                self.sources.push(Rc::new(File::new(key, place, uri.clone(), origin, text)));
            }
        }
        problems
    }
}
