//! Jars whose bytes depend on nothing but their contents.

use std::collections::BTreeMap;
use std::io::{Cursor, Write};

use xbase_compiler::ClassFile;
use xbase_runtime::{EMBED_JAR, MODULE_DESCRIPTOR, RUNTIME_JAR};
use zip::result::ZipResult;
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, DateTime, System, ZipArchive, ZipWriter};

use crate::failure::{Failure, Result};

/// It serves only the commands that start a JVM, so built jars do not have it.
pub(crate) const LAUNCH_PACKAGE: &str = "xbase.launch.";

/// Those commands and hosts need it, and built classes never do.
const TRACE_PACKAGE: &str = "xbase.trace.";

/// Eclipse's jar and ours have the same public classes in these packages, but different ones behind them.
const LIBRARY_PACKAGES: [&str; 2] = ["org.eclipse.xtext.xbase.lib.", "org.eclipse.xtend2.lib."];
const LIBRARY_LANDMARK: &str = "org.eclipse.xtext.xbase.lib.IterableExtensions";

const MANIFEST_LINE_BYTES: usize = 72;
/// Of the two headers of an entry, without its name.
const HEADER_BYTES: usize = 76;

#[derive(Default)]
pub(crate) struct Jar<'a> {
    manifest: Option<String>,
    classes: BTreeMap<String, &'a [u8]>,
    /// Selects classes of the runtime by name.
    from_runtime: Option<Selection<'a>>,
    with_launchers: bool,
    with_embedding: bool,
    is_module: bool,
}

type Selection<'a> = Box<dyn Fn(&str) -> bool + 'a>;

impl<'a> Jar<'a> {
    pub(crate) fn with_manifest(main_class: Option<&str>) -> Jar<'a> {
        let mut manifest = manifest_header("Manifest-Version", "1.0");
        manifest.extend(main_class.map(|class| manifest_header("Main-Class", class)));
        Jar { manifest: Some(manifest + "\r\n"), ..Jar::default() }
    }

    /// A jar that only names others.
    pub(crate) fn with_class_path(urls: &str) -> Jar<'a> {
        let manifest = manifest_header("Manifest-Version", "1.0") + &manifest_header("Class-Path", urls);
        Jar { manifest: Some(manifest + "\r\n"), ..Jar::default() }
    }

    /// The descriptor lies where Java 8 and its tools do not look.
    pub(crate) fn as_runtime_module() -> Jar<'a> {
        let manifest = manifest_header("Manifest-Version", "1.0") + &manifest_header("Multi-Release", "true");
        let classes = [("META-INF/versions/9/module-info.class".to_owned(), MODULE_DESCRIPTOR)].into();
        Jar { manifest: Some(manifest + "\r\n"), classes, is_module: true, ..Jar::default() }
    }

    pub(crate) fn with_launchers() -> Jar<'a> {
        Jar { with_launchers: true, ..Jar::default() }
    }

    pub(crate) fn with_classes(mut self, classes: impl Iterator<Item = &'a ClassFile>) -> Jar<'a> {
        self.classes.extend(classes.map(|class| (class.path(), class.bytes.as_slice())));
        self
    }

    /// Adds the classes of the runtime, apart from those that the class path supplies.
    pub(crate) fn with_runtime(mut self, supplied: impl Fn(&str) -> bool + 'a) -> Jar<'a> {
        let library_is_supplied = supplied(LIBRARY_LANDMARK);
        let is_in_library = |class: &str| LIBRARY_PACKAGES.iter().any(|package| class.starts_with(package));
        let is_supplied = move |class: &str| library_is_supplied && is_in_library(class) || supplied(class);
        self.from_runtime = Some(Box::new(move |class| !is_supplied(class)));
        self
    }

    pub(crate) fn with_embedding(self, with_embedding: bool) -> Jar<'a> {
        Jar { with_embedding, ..self }
    }

    pub(crate) fn finish(self) -> Result<Vec<u8>> {
        self.write().map_err(|error| Failure::Other(format!("cannot make the jar: {error}")))
    }

    pub(crate) fn write(self) -> ZipResult<Vec<u8>> {
        // Stored, not deflated: that is quicker both to write and for the JVM to load.
        let options = SimpleFileOptions::default()
            .compression_method(CompressionMethod::Stored)
            .last_modified_time(DateTime::default())
            .system(System::Unix)
            .unix_permissions(0o644);
        // A buffer that doubles would leave as much again behind it.
        let own: usize = self.classes.iter().map(|(path, bytes)| bytes.len() + 2 * path.len() + HEADER_BYTES).sum();
        let mut jar = ZipWriter::new(Cursor::new(Vec::with_capacity(own + RUNTIME_JAR.len() + EMBED_JAR.len())));
        let manifest = self.manifest.iter().map(|manifest| ("META-INF/MANIFEST.MF", manifest.as_bytes()));
        for (path, bytes) in manifest.chain(self.classes.iter().map(|(path, &bytes)| (path.as_str(), bytes))) {
            jar.start_file(path, options)?;
            jar.write_all(bytes)?;
        }
        if let Some(selected) = &self.from_runtime {
            let mut runtime = ZipArchive::new(Cursor::new(RUNTIME_JAR))?;
            for index in 0..runtime.len() {
                let entry = runtime.by_index_raw(index)?;
                let path = String::from_utf8_lossy(entry.name_raw());
                let class = path.trim_end_matches(".class").replace('/', ".");
                let wanted = if class.starts_with(LAUNCH_PACKAGE) {
                    self.with_launchers
                } else if class.starts_with(TRACE_PACKAGE) {
                    self.with_launchers || self.with_embedding || self.is_module
                } else {
                    selected(&class)
                };
                if wanted && !self.classes.contains_key(path.as_ref()) {
                    jar.raw_copy_file(entry)?;
                }
            }
        }
        if self.with_embedding {
            jar.merge_archive(ZipArchive::new(Cursor::new(EMBED_JAR))?)?;
        }
        Ok(jar.finish()?.into_inner())
    }
}

fn manifest_header(name: &str, value: &str) -> String {
    let mut header = String::new();
    let mut line_length = 0;
    for character in format!("{name}: {value}").chars() {
        if line_length + character.len_utf8() + "\r\n".len() > MANIFEST_LINE_BYTES {
            header += "\r\n ";
            line_length = 1;
        }
        header.push(character);
        line_length += character.len_utf8();
    }
    header + "\r\n"
}
