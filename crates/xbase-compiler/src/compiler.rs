use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

use xbase_classpath::{ClassPath, ClassProvider, Jdk, LoadError};
use xbase_common::Source;
use xbase_java::{JavaSources, SourcePath, SourceRoot};
use xbase_runtime::RUNTIME_JAR;

use crate::instrumentation::Instruments;
use crate::java::{self, SourceFolder};
use crate::pipeline::{self, Program, Settings};
use crate::{
    Compilation, CompiledDocument, Encoding, Expression, Host, Layout, Memory, embedding, metamodels, threads,
};

/// Classes run on any JVM unless a release is asked for.
const DEFAULT_RELEASE: u32 = 8;

/// A JDK and a class path to compile against.
///
/// Keep it for many compilations, and share it between threads: it reads each class once. For that reason it does not
/// notice when the class path or the source path changes on disk; build a new one then.
pub struct Compiler {
    jdk: Jdk,
    settings: Settings,
    class_path: ClassPath,
    missing_paths: Vec<PathBuf>,
    /// Those of the source path.
    java_sources: Arc<JavaSources>,
    missing_source_folders: Vec<PathBuf>,
}

/// The settings of a [`Compiler`].
#[derive(Clone, Default)]
#[must_use]
pub struct Builder {
    jdk: Option<PathBuf>,
    release: Option<u32>,
    libraries: Vec<Library>,
    source_path: Vec<PathBuf>,
    source_path_encoding: Option<Encoding>,
    tests: bool,
    separate_tests: bool,
    strict_null: bool,
    instruments: Instruments,
}

#[derive(Clone)]
enum Library {
    Path(PathBuf),
    Modules(PathBuf),
    Provider(Arc<dyn ClassProvider>),
}

impl Compiler {
    /// Starts from the JDK of `JAVA_HOME`, or else of `java` on the `PATH`, and an empty class path.
    ///
    /// Where that `java` is a shim, [`Builder::build`] runs it once to ask for its JDK.
    pub fn builder() -> Builder {
        Builder::default()
    }

    /// Compiles sources that may refer to each other. Equal input gives equal output.
    ///
    /// A source whose path ends in `.java` gives its declarations to the others, and is not compiled: its unit is empty.
    /// One whose path ends in `.ecore` is a metamodel, and its unit has the classes that it stands for.
    ///
    /// It does not panic: a fault of the compiler becomes a diagnostic. The work is done on threads of its own, so the
    /// caller needs no large stack.
    pub fn compile(&self, sources: &[Source]) -> Compilation {
        let compile = |xbase: &[Source], java| pipeline::compile(&self.class_path, java, &self.settings, xbase);
        let compile_mixed = |sources: &[Source]| java::compile_mixed(sources, &self.java_sources, compile);
        threads::on_large_stack(|| metamodels::compile_with(self, sources, compile_mixed))
    }

    /// As [`Compiler::compile`], with less work where only bodies have changed since an earlier call.
    #[doc(hidden)]
    pub fn compile_again(&self, sources: &[Source], memory: &mut Memory) -> Compilation {
        // What such a source declares is not remembered.
        let others = |it: &Source| java::is_java(it) || xbase_ecore::is_metamodel(it.path());
        if sources.iter().any(others) {
            *memory = Memory::default();
            return self.compile(sources);
        }
        let Compiler { class_path, settings, .. } = self;
        let program = Program { class_path, java_sources: self.java_sources(), settings, sources };
        let memory = Mutex::new(memory);
        threads::on_large_stack(|| memory.lock().unwrap_or_else(PoisonError::into_inner).compile(&program))
    }

    /// Compiles one source for an application that embeds it. All that [`Compiler::compile`] promises holds here too.
    pub fn compile_expression(&self, source: &Source, host: &Host) -> Expression {
        threads::on_large_stack(|| embedding::compile(self, source, host))
    }

    /// Compiles the Xbase within a text of the application's own format. The same promises hold.
    ///
    /// The host's interface, parameters and kept variables play no part, since each body has its own.
    pub fn compile_document(&self, source: &Source, layout: &Layout, host: &Host) -> CompiledDocument {
        threads::on_large_stack(|| embedding::compile_document(self, source, layout, host))
    }

    /// The names that start like the one at a byte offset of a document, in any case, and that the host allows there.
    ///
    /// The code may be broken. Outside it and on a replaced range there are none. An error is about the layout or the
    /// host, or is a fault of the compiler.
    pub fn complete(
        &self,
        source: &Source,
        layout: &Layout,
        host: &Host,
        offset: usize,
    ) -> Result<Vec<crate::Proposal>, Box<crate::Diagnostic>> {
        threads::on_large_stack(|| embedding::complete(self, source, layout, host, offset))
    }

    /// What stands at a byte offset of a document, or ends there. Errors are as for [`Compiler::complete`].
    pub fn hover(
        &self,
        source: &Source,
        layout: &Layout,
        host: &Host,
        offset: usize,
    ) -> Result<Option<crate::Hover>, Box<crate::Diagnostic>> {
        threads::on_large_stack(|| embedding::hover(self, source, layout, host, offset))
    }

    pub(crate) fn class_path(&self) -> &ClassPath {
        &self.class_path
    }

    pub(crate) fn release(&self) -> u32 {
        self.settings.release
    }

    pub(crate) fn java_sources(&self) -> Arc<JavaSources> {
        Arc::clone(&self.java_sources)
    }

    /// The `java` launcher of the JDK in use.
    pub fn java(&self) -> PathBuf {
        self.jdk.java()
    }

    /// The entries of the class path and the module path that were skipped because they do not exist.
    pub fn missing_paths(&self) -> impl Iterator<Item = &Path> {
        self.missing_paths.iter().map(PathBuf::as_path)
    }

    /// The folders of the source path that were skipped because they do not exist.
    pub fn missing_source_folders(&self) -> impl Iterator<Item = &Path> {
        self.missing_source_folders.iter().map(PathBuf::as_path)
    }

    /// Each `java` on the `PATH` that was passed over because it starts no JDK.
    pub fn skipped_launchers(&self) -> impl Iterator<Item = &Path> {
        self.jdk.skipped_launchers().iter().map(PathBuf::as_path)
    }

    /// Whether a jar or the JDK has changed on disk. Its classes that are not yet read may then give errors.
    pub fn is_outdated(&self) -> bool {
        self.class_path.has_changed()
    }

    /// Whether the class path has a class, given by its binary name. The JDK and the built-in runtime do not count.
    pub fn class_path_has(&self, class: &str) -> bool {
        self.class_path.has_library_class(&class.replace('.', "/"))
    }
}

impl Builder {
    /// Compiles against the JDK in this folder.
    pub fn jdk(mut self, home: impl Into<PathBuf>) -> Builder {
        self.jdk = Some(home.into());
        self
    }

    /// Allows only the API of this release of Java, and writes class files of its version.
    ///
    /// Without it, programs may use the whole JDK, and class files have the version of Java 8.
    pub fn release(mut self, release: u32) -> Builder {
        self.release = Some(release);
        self
    }

    /// Appends to the class path a jar, a folder of classes, or with `folder/*` the jars in a folder.
    pub fn class_path(mut self, path: impl Into<PathBuf>) -> Builder {
        self.libraries.push(Library::Path(path.into()));
        self
    }

    /// Appends a module, as a jar or a folder, or a folder of modules. Sources may use only what they export to all.
    pub fn module_path(mut self, path: impl Into<PathBuf>) -> Builder {
        self.libraries.push(Library::Modules(path.into()));
        self
    }

    /// Appends to the class path the classes that a host hands over on request.
    pub fn class_provider(mut self, provider: Arc<dyn ClassProvider>) -> Builder {
        self.libraries.push(Library::Provider(provider));
        self
    }

    /// Appends a folder of Java sources, laid out by package. They give their declarations, and are not compiled.
    ///
    /// Each file is read when it is first needed. Its classes come before those of the class path.
    pub fn source_path(mut self, folder: impl Into<PathBuf>) -> Builder {
        self.source_path.push(folder.into());
        self
    }

    /// The encoding of the files on the source path, as for [`decode`](crate::decode).
    pub fn source_path_encoding(mut self, encoding: Encoding) -> Builder {
        self.source_path_encoding = Some(encoding);
        self
    }

    /// Whether `test` blocks become methods. They are checked either way.
    pub fn tests(mut self, include: bool) -> Builder {
        self.tests = include;
        self
    }

    /// Whether the methods of a file's tests go to a further class, named like their own with `-tests` at the end.
    ///
    /// The other classes then have the same bytes as without tests, by which coverage tools recognise them. Only the
    /// command `xbase test` can run such tests.
    pub fn separate_tests(mut self, separate: bool) -> Builder {
        self.separate_tests = separate;
        self
    }

    /// Whether Java's members are optional where they have an annotation named `Nullable` or `CheckForNull`.
    pub fn strict_null(mut self, strict: bool) -> Builder {
        self.strict_null = strict;
        self
    }

    #[doc(hidden)]
    pub fn instruments(mut self, instruments: Instruments) -> Builder {
        self.instruments = instruments;
        self
    }

    /// Opens the JDK and the class path. The Xbase runtime is built in, and is searched last.
    pub fn build(self) -> Result<Compiler, LoadError> {
        let jdk = self.jdk.map_or_else(Jdk::find, |home| Jdk::at(&home))?;
        let mut class_path = ClassPath::new(&jdk, self.release)?;
        class_path.set_strict_null(self.strict_null);
        let mut missing_paths = Vec::new();
        for library in self.libraries {
            match library {
                Library::Path(path) if class_path.add_path(&path)? => {}
                Library::Modules(path) if class_path.add_modules(&path)? => {}
                Library::Path(path) | Library::Modules(path) => missing_paths.push(path),
                Library::Provider(provider) => class_path.add_provider(provider),
            }
        }
        class_path.set_fallback_jar("the Xbase runtime", RUNTIME_JAR)?;
        let (mut roots, mut missing_source_folders) = (Vec::<Box<dyn SourceRoot>>::new(), Vec::new());
        for path in self.source_path {
            match SourceFolder::open(&path, self.source_path_encoding)? {
                Some(folder) => roots.push(Box::new(folder)),
                None => missing_source_folders.push(path),
            }
        }
        let java_sources = Arc::new(JavaSources::new(Arc::new(SourcePath::new(roots))));
        let settings = Settings {
            release: self.release.unwrap_or(DEFAULT_RELEASE),
            include_tests: self.tests,
            separate_tests: self.separate_tests,
            instruments: self.instruments,
        };
        Ok(Compiler { jdk, settings, class_path, missing_paths, java_sources, missing_source_folders })
    }
}
