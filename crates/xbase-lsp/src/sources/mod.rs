//! Declarations in Java sources: those of the workspace, or else those of a library.

mod archives;
mod cache;

use std::path::{self, Path};
use std::rc::Rc;
use std::sync::Arc;

use lsp_types::Location;
use xbase_common::Source;
use xbase_compiler::analysis::{self, Target};
use xbase_java::{JavaClass, Place};

use self::archives::ArchivedFile;
pub(crate) use self::archives::Archives;
use crate::failure::{Failure, Result};
use crate::positions::Text;
use crate::snapshot::Snapshot;
use crate::uri;

pub(crate) struct JavaDeclaration {
    source: Arc<Source>,
    place: Place,
    /// Absent for a file on disk.
    archived: Option<Rc<ArchivedFile>>,
}

/// What a name in `file` stands for. `None` where there is no Java source.
pub(crate) fn find(snapshot: &Snapshot, file: usize, target: Target) -> Result<Option<JavaDeclaration>> {
    let (Target::Class(class) | Target::Field { owner: class, .. } | Target::Method { owner: class, .. }) = target
    else {
        return Ok(None);
    };
    let declaration = |class: &JavaClass| (Arc::clone(&class.source), place_in(class, target));
    let on_disk = snapshot
        .ask(file, |compiler, documents, _| analysis::with_java_class(compiler, documents, class, declaration))?;
    if let Some((source, place)) = on_disk {
        return Ok(Some(JavaDeclaration { source, place, archived: None }));
    }
    let in_library = || {
        let class_path = analysis::class_path(snapshot.libraries(file).compiler.as_ref()?);
        let file = archives::file_of(snapshot.libraries(file), &class)?;
        let (source, place) = declaration(file.classes.class(class, class_path).ok()??);
        Some(JavaDeclaration { source, place, archived: Some(file) })
    };
    Ok(in_library())
}

/// A member that the source lacks, because a tool added it, stands at its class.
fn place_in(class: &JavaClass, target: Target) -> Place {
    let place = match target {
        Target::Field { name, .. } => class.place_of_field(name),
        Target::Method { name, descriptor, .. } => class.place_of_method(name, descriptor),
        _ => Some(class.place),
    };
    place.unwrap_or(Place { documentation: None, ..class.place })
}

impl JavaDeclaration {
    pub(crate) fn documentation(&self) -> Option<&str> {
        self.place.documentation.map(|span| self.source.slice(span))
    }

    /// A file in an archive is extracted for this.
    pub(crate) fn location(&self) -> Result<Option<Location>> {
        let path = match self.archived.as_deref() {
            None => path::absolute(Path::new(self.source.path())).unwrap_or_default(),
            Some(ArchivedFile { archive, entry, bytes, .. }) => {
                cache::store(archive, entry, bytes).map_err(|error| {
                    Failure::refusal(format!("cannot extract {entry} from {}: {error}", archive.display()))
                })?
            }
        };
        let range = Text::new(self.source.path(), self.source.text()).range(self.place.name);
        Ok(uri::of_path(&path).map(|uri| Location::new(uri, range)))
    }
}
