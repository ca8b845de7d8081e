mod launcher;

use std::path::{Path, PathBuf};
use std::{env, fs};

use crate::container::{Archive, ArchiveSet, Container, Image, Layout};
use crate::{LoadError, class_file};

const OLDEST_RELEASE: u32 = 8;
const OBJECT: &str = "java/lang/Object";
const HOW_TO_GET_ONE: &str = "Install Java 8 or later, with your package manager or from https://adoptium.net, \
                              then set JAVA_HOME to its folder or pass --jdk";

/// An installed JDK or JRE.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Jdk {
    home: PathBuf,
    version: u32,
    skipped_launchers: Vec<PathBuf>,
}

impl Jdk {
    /// The JDK that `JAVA_HOME` names, or else the one that `java` on the `PATH` starts.
    pub fn find() -> Result<Jdk, LoadError> {
        if let Some(home) = env::var_os("JAVA_HOME").filter(|home| !home.is_empty()) {
            return Jdk::at(Path::new(&home)).map_err(|error| LoadError::new(format!("JAVA_HOME is wrong: {error}")));
        }
        let mut skipped_launchers = Vec::new();
        for java in launcher::on_the_path() {
            match launcher::home_of(&java) {
                Some(home) => return Ok(Jdk { skipped_launchers, ..Jdk::at(&home)? }),
                None => skipped_launchers.push(java),
            }
        }
        let reason = match skipped_launchers.first() {
            Some(java) => format!("{} does not start one", java.display()),
            None => "there is no `java` on the PATH".to_owned(),
        };
        Err(LoadError::new(format!("no JDK found: JAVA_HOME is not set, and {reason}. {HOW_TO_GET_ONE}")))
    }

    /// The JDK in a folder.
    pub fn at(folder: &Path) -> Result<Jdk, LoadError> {
        let Some(home) = [folder.to_owned(), folder.join("Contents/Home")].into_iter().find(|home| has_classes(home))
        else {
            let reason = if folder.is_dir() { "it has no lib/modules, jmods or rt.jar" } else { "it is no folder" };
            return Err(LoadError::new(format!("{} is not a JDK: {reason}. {HOW_TO_GET_ONE}", folder.display())));
        };
        let version = match stated_version(&home) {
            Some(version) => version,
            None => version_of_classes(&home)?,
        };
        Ok(Jdk { home, version, skipped_launchers: Vec::new() })
    }

    pub fn home(&self) -> &Path {
        &self.home
    }

    /// The feature release: 8, 17, 25.
    pub fn version(&self) -> u32 {
        self.version
    }

    /// Where its launcher is, if it has one.
    pub fn java(&self) -> PathBuf {
        self.home.join("bin").join(launcher::file_name())
    }

    /// Each `java` that stands before this JDK's on the `PATH`, but starts none.
    pub fn skipped_launchers(&self) -> &[PathBuf] {
        &self.skipped_launchers
    }

    pub(crate) fn open_classes(&self) -> Result<Box<dyn Container>, LoadError> {
        open_classes(&self.home)
    }

    /// The API of an older release, as `javac --release` sees it.
    pub(crate) fn open_release(&self, release: u32) -> Result<Box<dyn Container>, LoadError> {
        let Jdk { home, version, .. } = self;
        let refuse = |reason: String| Err(LoadError::new(format!("cannot compile for release {release}: {reason}")));
        let symbols = home.join("lib/ct.sym");
        if release < OLDEST_RELEASE {
            return refuse(format!("the oldest supported release is {OLDEST_RELEASE}"));
        } else if release > *version {
            return refuse(format!("the JDK at {} is Java {version}", home.display()));
        } else if !symbols.exists() {
            return refuse(format!("{} is missing; a full JDK has it", symbols.display()));
        }
        let archive = Archive::open(&symbols, Layout::Symbols { release })?;
        if !archive.has_class(OBJECT) {
            return refuse(format!("{} does not describe it", symbols.display()));
        }
        Ok(Box::new(archive))
    }
}

fn files_with_extension(folder: &Path, extension: &str) -> Result<Vec<PathBuf>, LoadError> {
    let mut files = xbase_files::children(folder).map_err(|error| LoadError::unreadable(folder.display(), error))?;
    files.retain(|file| xbase_files::has_extension(file, extension));
    Ok(files)
}

fn has_classes(home: &Path) -> bool {
    ["lib/modules", "jmods", "lib/rt.jar", "jre/lib/rt.jar"].iter().any(|classes| home.join(classes).exists())
}

fn open_classes(home: &Path) -> Result<Box<dyn Container>, LoadError> {
    let (image, jmods) = (home.join("lib/modules"), home.join("jmods"));
    if image.exists() {
        match Image::open(&image) {
            Ok(image) => return Ok(Box::new(image)),
            Err(error) if !jmods.is_dir() => return Err(error),
            Err(_) => {}
        }
    }
    let (folder, archives) = if jmods.is_dir() {
        let archives = ArchiveSet::open(&files_with_extension(&jmods, "jmod")?, Layout::Jmod)?;
        (jmods, archives)
    } else {
        let library = home.join(if home.join("lib/rt.jar").exists() { "lib" } else { "jre/lib" });
        let mut jars = files_with_extension(&library, "jar")?;
        jars.extend(files_with_extension(&library.join("ext"), "jar").unwrap_or_default());
        (library, ArchiveSet::open(&jars, Layout::Jar { release: OLDEST_RELEASE })?)
    };
    if !archives.has_class(OBJECT) {
        return Err(LoadError::unreadable(folder.display(), "it lacks java.lang.Object"));
    }
    Ok(Box::new(archives))
}

/// From `JAVA_VERSION="17.0.2"` or `JAVA_VERSION="1.8.0_392"` in the `release` file.
fn stated_version(home: &Path) -> Option<u32> {
    let release = fs::read_to_string(home.join("release")).ok()?;
    let version = release.lines().find_map(|line| line.strip_prefix("JAVA_VERSION="))?.trim_matches('"');
    version.strip_prefix("1.").unwrap_or(version).split(|c: char| !c.is_ascii_digit()).next()?.parse().ok()
}

fn version_of_classes(home: &Path) -> Result<u32, LoadError> {
    let classes = open_classes(home)?;
    let version = classes.read(OBJECT).ok().flatten().and_then(|object| class_file::java_version(&object.bytes));
    version.ok_or_else(|| LoadError::unreadable(classes.describe(OBJECT), "it is not a class file"))
}
