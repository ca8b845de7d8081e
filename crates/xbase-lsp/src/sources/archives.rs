//! The Java sources of libraries: the JDK's `src.zip`, and the `-sources.jar` beside a jar.

use std::cell::RefCell;
use std::io::{BufReader, Read};
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::sync::Arc;

use rustc_hash::FxHashMap;
use xbase_common::Source;
use xbase_files::{Reopened, Stamp};
use xbase_java::{JavaClasses, JavaSources};
use zip::ZipArchive;

use crate::disk;
use crate::libraries::Libraries;

/// Far above any real source, and far below what a small archive can be made to inflate to.
const LARGEST_SOURCE: u64 = 64 << 20;

/// Those that have been opened. They are kept, since every hover looks into one.
#[derive(Default)]
pub(crate) struct Archives(RefCell<FxHashMap<PathBuf, Archive>>);

struct Archive {
    stamp: Stamp,
    zip: ZipArchive<BufReader<Reopened>>,
    /// By paths such as `java/util/List.java`.
    indices: FxHashMap<String, usize>,
    files: FxHashMap<usize, Rc<ArchivedFile>>,
}

pub(super) struct ArchivedFile {
    pub(super) archive: PathBuf,
    pub(super) entry: String,
    pub(super) bytes: Vec<u8>,
    pub(super) classes: JavaClasses,
}

pub(super) fn file_of(libraries: &Libraries, class: &str) -> Option<Rc<ArchivedFile>> {
    let entry = format!("{}.java", class.split('$').next()?);
    let mut opened = libraries.source_archives.0.borrow_mut();
    candidates(libraries).find_map(|path| {
        let stamp = Stamp::of(&path)?;
        if opened.get(&path).is_none_or(|archive| archive.stamp != stamp) {
            opened.insert(path.clone(), Archive::open(&path, stamp)?);
        }
        opened.get_mut(&path)?.file(&path, &entry)
    })
}

/// In the order in which classes are looked for. Most do not exist.
fn candidates(libraries: &Libraries) -> impl Iterator<Item = PathBuf> {
    let java = libraries.compiler.as_ref().map(|compiler| compiler.java());
    let home = java.as_deref().and_then(|java| java.ancestors().nth(2));
    let of_jdk: Vec<_> = home.iter().flat_map(|home| ["lib/src.zip", "src.zip"].map(|it| home.join(it))).collect();
    of_jdk.into_iter().chain(libraries.jars().flat_map(sources_of))
}

/// Maven keeps them beside the jar, and Gradle in a folder beside the jar's.
fn sources_of(jar: &Path) -> Vec<PathBuf> {
    let name = format!("{}-sources.jar", jar.file_stem().unwrap_or_default().to_string_lossy());
    let neighbours = jar.ancestors().nth(2).map(disk::children).unwrap_or_default();
    [jar.with_file_name(&name)].into_iter().chain(neighbours.iter().map(|folder| folder.join(&name))).collect()
}

impl Archive {
    fn open(path: &Path, stamp: Stamp) -> Option<Archive> {
        let zip = ZipArchive::new(BufReader::new(Reopened::new(path))).ok()?;
        let mut indices = FxHashMap::default();
        for (index, name) in zip.file_names().enumerate() {
            let Ok(name) = name else { continue };
            // The JDK has a folder for each module.
            let in_module = name.split_once('/').filter(|(top, _)| top.contains('.')).map(|(_, rest)| rest);
            indices.entry(in_module.unwrap_or(&name).to_owned()).or_insert(index);
        }
        Some(Archive { stamp, zip, indices, files: FxHashMap::default() })
    }

    fn file(&mut self, archive: &Path, entry: &str) -> Option<Rc<ArchivedFile>> {
        let index = *self.indices.get(entry)?;
        if let Some(file) = self.files.get(&index) {
            return Some(Rc::clone(file));
        }
        let mut bytes = Vec::new();
        self.zip.by_index(index).ok()?.take(LARGEST_SOURCE).read_to_end(&mut bytes).ok()?;
        let mut sources = JavaSources::default();
        sources.add_file(Source::new(entry, String::from_utf8_lossy(&bytes)));
        let classes = JavaClasses::new(Arc::new(sources));
        let file = Rc::new(ArchivedFile { archive: archive.to_owned(), entry: entry.to_owned(), bytes, classes });
        self.files.insert(index, Rc::clone(&file));
        Some(file)
    }
}
