//! The Java sources of libraries: the JDK's `src.zip`, and the `-sources.jar` beside a jar.

mod cache;
mod java;

use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use lsp_types::Location;
use xbase_compiler::analysis::Target;
use zip::ZipArchive;

use crate::failure::{Failure, Result};
use crate::libraries::Libraries;
use crate::positions::Text;
use crate::{disk, uri};

/// Far above any real source, and far below what a small archive can be made to inflate to.
const LARGEST_SOURCE: u64 = 64 << 20;

/// `None` where there is no source.
pub(crate) fn locate(libraries: &Libraries, target: Target) -> Result<Option<Location>> {
    let (Target::Class(class) | Target::Field { owner: class, .. } | Target::Method { owner: class, .. }) = target
    else {
        return Ok(None);
    };
    let entry = format!("{}.java", class.split('$').next().unwrap_or_default());
    let Some((archive, bytes)) = archives(libraries).find_map(|it| read(&it, &entry).map(|bytes| (it, bytes))) else {
        return Ok(None);
    };
    let path = cache::store(&archive, &entry, &bytes)
        .map_err(|error| Failure::refusal(format!("cannot extract {entry} from {}: {error}", archive.display())))?;
    let source = Text::new(entry, String::from_utf8_lossy(&bytes));
    let range = source.range(java::declaration(&source, &class, target));
    Ok(uri::of_path(&path).map(|uri| Location::new(uri, range)))
}

/// In the order in which classes are looked for. Most do not exist.
fn archives(libraries: &Libraries) -> impl Iterator<Item = PathBuf> {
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

fn read(archive: &Path, entry: &str) -> Option<Vec<u8>> {
    let mut archive = ZipArchive::new(std::io::BufReader::new(File::open(archive).ok()?)).ok()?;
    // The JDK has a folder for each module.
    let is_in_module = |name: &str| name.split_once('/').is_some_and(|(top, rest)| rest == entry && top.contains('.'));
    let index = archive
        .index_for_name(entry)
        .or_else(|| archive.file_names().position(|name| name.is_ok_and(|name| is_in_module(&name))))?;
    let mut bytes = Vec::new();
    archive.by_index(index).ok()?.take(LARGEST_SOURCE).read_to_end(&mut bytes).ok()?;
    Some(bytes)
}
