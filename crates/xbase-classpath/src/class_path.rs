use std::path::Path;
use std::sync::{Arc, OnceLock};

use rustc_hash::FxHashSet;
use xbase_common::Name;

use crate::cache::Cache;
use crate::container::{Archive, ClassProvider, Container, Layout, Provided};
use crate::libraries::Libraries;
use crate::{Catalog, Class, Jdk, LoadError, class_file};

/// The newest Java whose class files are known to be read correctly.
const NEWEST_KNOWN_JAVA: u32 = 25;

/// The classes that a program may use: the JDK's, then those added in order, then those of the fallback jar.
///
/// Classes are read when first asked for. Every answer is kept, also that a class is absent, so a change on
/// disk needs a new `ClassPath`.
pub struct ClassPath {
    jdk_version: u32,
    platform: Box<dyn Container>,
    restriction: Option<Restriction>,
    libraries: Libraries,
    fallback: Option<Box<dyn Container>>,
    classes: Cache<Result<Option<Class>, LoadError>>,
    class_names: OnceLock<Catalog>,
    strict_null: bool,
}

/// An older release's API stands in for the JDK's own.
struct Restriction {
    release: u32,
    whole_jdk: Box<dyn Container>,
    whole_jdk_classes: Cache<Option<Class>>,
}

impl ClassPath {
    /// The classes of `jdk`: with a `release`, only the API that this release of Java had.
    pub fn new(jdk: &Jdk, release: Option<u32>) -> Result<ClassPath, LoadError> {
        let whole_jdk = jdk.open_classes()?;
        let (platform, restriction) = match release.filter(|&release| release != jdk.version()) {
            Some(release) => {
                let restriction = Restriction { release, whole_jdk, whole_jdk_classes: Cache::default() };
                (jdk.open_release(release)?, Some(restriction))
            }
            None => (whole_jdk, None),
        };
        Ok(ClassPath {
            jdk_version: jdk.version(),
            platform,
            restriction,
            libraries: Libraries::default(),
            fallback: None,
            class_names: OnceLock::new(),
            strict_null: false,
            classes: Cache::default(),
        })
    }

    /// Adds a jar with those that its manifest names, a folder of classes, or with `folder/*` the jars in a folder.
    ///
    /// Returns whether the path exists. One that does not is skipped, as `java` skips it. So is a file that is no
    /// archive, unless its name says that it should be one.
    pub fn add_path(&mut self, path: &Path) -> Result<bool, LoadError> {
        self.libraries.add(path, self.jar_layout())
    }

    /// Adds a module or a folder of modules, of which only the exported packages are accessible.
    ///
    /// Returns whether the path exists.
    pub fn add_modules(&mut self, path: &Path) -> Result<bool, LoadError> {
        self.libraries.add_modules(path, self.jar_layout())
    }

    /// Adds classes that a host hands over on request.
    pub fn add_provider(&mut self, provider: Arc<dyn ClassProvider>) {
        self.libraries.containers.push(Box::new(Provided(provider)));
    }

    /// Sets a jar in memory that is searched after everything else. `label` names it in messages.
    pub fn set_fallback_jar(&mut self, label: &str, bytes: &'static [u8]) -> Result<(), LoadError> {
        self.fallback = Some(Box::new(Archive::in_memory(label, bytes, self.jar_layout())?));
        Ok(())
    }

    /// Whether the types that have a `@Nullable` are optional. Set it before the first class is read.
    pub fn set_strict_null(&mut self, strict: bool) {
        self.strict_null = strict;
    }

    /// See [`ClassPath::set_strict_null`].
    pub fn is_strict_null(&self) -> bool {
        self.strict_null
    }

    /// The class with an internal name such as `java/util/Map$Entry`, with all its members.
    pub fn class(&self, name: Name) -> Result<Option<&Class>, LoadError> {
        let load = || self.containers().find_map(|container| self.load(container, name).transpose()).transpose();
        self.classes.get_or_compute(name, load).as_ref().map(Option::as_ref).map_err(LoadError::clone)
    }

    /// The file of a class, for a message.
    pub fn origin(&self, name: Name) -> Option<String> {
        self.containers().find(|container| container.has_class(&name)).map(|container| container.describe(&name))
    }

    /// Whether a package such as `java/util` holds classes.
    pub fn has_package(&self, package: &str) -> bool {
        (package.is_empty() || is_internal_name(package))
            && self.containers().any(|container| container.has_package(package))
    }

    /// The packages that a module exports, with those of the modules that it requires transitively.
    pub fn packages_of_module(&self, module: &str) -> Vec<String> {
        let (mut pending, mut seen, mut packages) = (vec![module], FxHashSet::default(), Vec::new());
        while let Some(module) = pending.pop() {
            if seen.insert(module)
                && let Some(exports) = self.containers().find_map(|it| it.module(module))
            {
                packages.extend(exports.packages.iter().map(|package| package.to_string()));
                pending.extend(exports.transitive.iter().map(|required| required.as_str()));
            }
        }
        packages.sort();
        packages
    }

    /// The names of all classes, apart from those of packages that the JDK does not export. The first
    /// call is slow.
    pub fn class_names(&self) -> &Catalog {
        self.class_names.get_or_init(|| self.list_classes())
    }

    fn list_classes(&self) -> Catalog {
        let mut names: Vec<String> = self.containers().flat_map(Container::class_names).collect();
        // A hyphen marks `module-info`, `package-info` and `META-INF`.
        names.retain(|name| is_internal_name(name) && !name.contains('-'));
        Catalog::new(names)
    }

    /// The release whose API stands in for the JDK's own, if one does.
    pub fn release(&self) -> Option<u32> {
        self.restriction.as_ref().map(|restriction| restriction.release)
    }

    /// The JDK's own version of a class, where [`ClassPath::release`] hides it.
    pub fn class_beyond_release(&self, name: Name) -> Option<&Class> {
        let Restriction { whole_jdk, whole_jdk_classes, .. } = self.restriction.as_ref()?;
        whole_jdk_classes.get_or_compute(name, || self.load(whole_jdk.as_ref(), name).ok().flatten()).as_ref()
    }

    /// Whether something that was added has the class, so that the fallback jar is not needed for it.
    pub fn has_library_class(&self, name: &str) -> bool {
        is_internal_name(name) && self.libraries.containers.iter().any(|library| library.has_class(name))
    }

    /// Whether a jar or the JDK is no longer as it was opened.
    pub fn has_changed(&self) -> bool {
        self.containers().any(Container::has_changed)
    }

    /// Whether the JDK has the class, so that nothing else can stand in for it.
    pub fn has_platform_class(&self, name: &str) -> bool {
        is_internal_name(name) && self.platform.has_class(name)
    }

    fn containers(&self) -> impl Iterator<Item = &dyn Container> {
        [&self.platform].into_iter().chain(&self.libraries.containers).chain(&self.fallback).map(Box::as_ref)
    }

    fn jar_layout(&self) -> Layout {
        Layout::Jar { release: self.release().unwrap_or(self.jdk_version) }
    }

    fn load(&self, container: &dyn Container, name: Name) -> Result<Option<Class>, LoadError> {
        if !is_internal_name(&name) {
            return Ok(None);
        }
        let unreadable = |reason: String| LoadError::unreadable(container.describe(&name), reason);
        let Some(found) = container.read(&name).map_err(|error| unreadable(error.to_string()))? else {
            return Ok(None);
        };
        if let Some(java) = class_file::java_version(&found.bytes)
            && java > self.jdk_version.max(NEWEST_KNOWN_JAVA)
        {
            let jdk = self.jdk_version;
            return Err(unreadable(format!("it was compiled for Java {java}, and the JDK in use is Java {jdk}")));
        }
        let class = class_file::read(&found.bytes, found.exported, self.strict_null)
            .map_err(|error| unreadable(error.to_string()))?;
        if class.name == name {
            Ok(Some(class))
        } else if class.name.to_lowercase() == name.to_lowercase() {
            // Some file systems answer `list.class` with `List.class`.
            Ok(None)
        } else {
            Err(unreadable(format!("it holds the class {}", class.name.replace('/', "."))))
        }
    }
}

/// Anything else could lead out of a folder.
fn is_internal_name(name: &str) -> bool {
    name.split('/').all(|part| !part.is_empty() && !part.bytes().any(|byte| matches!(byte, b'.' | b'\\' | b':' | 0)))
}
