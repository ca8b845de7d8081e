//! Packs class files into a jar whose bytes depend on nothing but their names and contents.

use std::collections::BTreeMap;
use std::fs;
use std::io::{self, Cursor, Write};
use std::path::{Path, PathBuf};

use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, DateTime, System, ZipWriter};

pub(crate) fn pack(root: &Path, files: &[PathBuf]) -> io::Result<Vec<u8>> {
    let options = SimpleFileOptions::default()
        .compression_method(CompressionMethod::Deflated)
        .last_modified_time(DateTime::default())
        .system(System::Unix)
        .unix_permissions(0o644);
    let entries: BTreeMap<_, _> = files.iter().map(|file| (entry_name(root, file), file)).collect();

    let mut jar = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, file) in entries {
        jar.start_file(name, options)?;
        jar.write_all(&fs::read(file)?)?;
    }
    Ok(jar.finish()?.into_inner())
}

fn entry_name(root: &Path, file: &Path) -> String {
    let relative = file.strip_prefix(root).expect("the file was found under the root");
    relative.to_string_lossy().replace('\\', "/")
}
