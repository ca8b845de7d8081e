//! Writes output whole or not at all: under a temporary name beside its place, and then renamed.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use tempfile::TempPath;
use xbase_compiler::ClassFile;

use crate::failure::{Failure, Result};

pub(crate) fn write_file(path: &Path, bytes: &[u8]) -> Result<()> {
    Staged::new(path, bytes)?.commit()
}

/// Replaces the contents of a file that is not read-only. It keeps its permissions, and its owner where that is allowed.
pub(crate) fn rewrite_file(path: &Path, bytes: &[u8]) -> Result<()> {
    let cannot_write = |error| Failure::cannot("write", path, error);
    let existing = fs::metadata(path).map_err(cannot_write)?;
    if existing.permissions().readonly() {
        return Err(cannot_write(io::Error::other("it is read-only")));
    }
    let staged = Staged::with_mode(path, bytes, 0o600)?;
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, chown};
        _ = chown(&staged.temporary, None, Some(existing.gid()));
        _ = chown(&staged.temporary, Some(existing.uid()), None);
    }
    fs::set_permissions(&staged.temporary, existing.permissions()).map_err(cannot_write)?;
    staged.commit()
}

/// To standard output, whose reader may stop early, as `head` does.
pub(crate) fn print(bytes: &[u8]) -> Result<()> {
    let mut stream = io::stdout().lock();
    match stream.write_all(bytes).and_then(|()| stream.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Failure::Other(format!("cannot write to standard output: {error}")))
        }
        _ => Ok(()),
    }
}

/// In a folder that exists, nothing is replaced or removed before all classes have been written.
pub(crate) fn write_folder<'a>(
    folder: &Path,
    classes: impl Iterator<Item = &'a ClassFile>,
    stale: &[PathBuf],
) -> Result<()> {
    if folder.is_dir() {
        let staged: Result<Vec<_>> =
            classes.map(|class| Staged::new(&folder.join(class.path()), &class.bytes)).collect();
        let staged = staged?;
        // First, since to some file systems a stale `a.class` is the new `A.class`.
        for file in stale {
            fs::remove_file(file).map_err(|error| Failure::cannot("remove", file, error))?;
        }
        staged.into_iter().try_for_each(Staged::commit)
    } else if folder.exists() {
        Err(Failure::cannot("write", folder, "it is not a folder, and the name of a jar must end in .jar"))
    } else {
        create_folder(folder, classes).map_err(|error| Failure::cannot("write", folder, error))
    }
}

fn create_folder<'a>(folder: &Path, classes: impl Iterator<Item = &'a ClassFile>) -> io::Result<()> {
    let mut staging = temporary(0o777).tempdir_in(create_parent(folder)?)?;
    for class in classes {
        let path = staging.path().join(class.path());
        create_parent(&path)?;
        fs::write(path, &class.bytes)?;
    }
    fs::rename(staging.path(), folder)?;
    staging.disable_cleanup(true);
    Ok(())
}

/// A complete file that is removed again unless it is committed.
struct Staged {
    temporary: TempPath,
    target: PathBuf,
}

impl Staged {
    fn new(path: &Path, bytes: &[u8]) -> Result<Staged> {
        Staged::with_mode(path, bytes, 0o666)
    }

    fn with_mode(path: &Path, bytes: &[u8], mode: u32) -> Result<Staged> {
        let stage = || {
            // A link keeps pointing at the output.
            let target = if path.is_symlink() { fs::canonicalize(path)? } else { path.to_owned() };
            match fs::metadata(&target) {
                Ok(existing) if !existing.is_file() => return Err(io::Error::other("it is not a regular file")),
                Err(error) if error.kind() != io::ErrorKind::NotFound => return Err(error),
                _ => {}
            }
            let mut file = temporary(mode).tempfile_in(create_parent(&target)?)?;
            file.as_file_mut().write_all(bytes)?;
            Ok(Staged { temporary: file.into_temp_path(), target })
        };
        stage().map_err(|error| Failure::cannot("write", path, error))
    }

    fn commit(self) -> Result<()> {
        self.temporary.persist(&self.target).map_err(|failure| Failure::cannot("write", &self.target, failure.error))
    }
}

fn create_parent(path: &Path) -> io::Result<&Path> {
    let parent = path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."));
    fs::create_dir_all(parent).map(|()| parent)
}

/// Temporary files are private by default. Output must have the usual `mode`, less the umask.
#[cfg_attr(not(unix), allow(unused_variables))]
fn temporary(mode: u32) -> tempfile::Builder<'static, 'static> {
    let mut builder = tempfile::Builder::new();
    builder.prefix(".xbase-");
    #[cfg(unix)]
    builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(mode));
    builder
}
