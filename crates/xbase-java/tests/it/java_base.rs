//! The declarations in a JDK's `src.zip`, against the class files of that JDK.

use std::fs::{self, File};
use std::io::{self, BufReader};
use std::path::Path;
use std::sync::Mutex;

use test_support::{files_under, output_of, tool, write_file, write_jar};
use xbase_classpath::{Class, ClassPath, Jdk, LoadError};
use xbase_common::{Name, Source};
use xbase_java::{Environment, JavaClasses, SourceRoot};
use zip::ZipArchive;

use crate::support::{Root, differences, sources_under, top_level_classes};

/// jlink replaces a class of each as it makes the image.
const REWRITTEN: [&str; 5] = [
    "java/lang/invoke/DelegatingMethodHandle.java",
    "java/lang/invoke/DirectMethodHandle.java",
    "java/lang/invoke/Invokers.java",
    "java/lang/invoke/LambdaForm.java",
    "jdk/internal/module/SystemModulesMap.java",
];

struct JavaBase {
    archive: Mutex<ZipArchive<BufReader<File>>>,
    /// With empty texts.
    listing: Root,
}

impl JavaBase {
    fn open(jdk: &Jdk) -> Option<JavaBase> {
        let archive = ZipArchive::new(BufReader::new(File::open(jdk.home().join("lib/src.zip")).ok()?)).unwrap();
        let paths = archive.file_names().filter_map(|name| Some(name.ok()?.strip_prefix("java.base/")?.to_owned()));
        // The examples of the documentation are not compiled.
        let paths = paths.filter(|path| !path.contains("snippet-files/") && !path.contains("doc-files/"));
        let listing =
            Root::new(paths.filter(|path| path.ends_with(".java")).map(|path| (path, String::new())).collect());
        Some(JavaBase { archive: Mutex::new(archive), listing })
    }

    fn text(&self, path: &str) -> String {
        io::read_to_string(self.archive.lock().unwrap().by_name(&format!("java.base/{path}")).unwrap()).unwrap()
    }
}

impl SourceRoot for JavaBase {
    fn file_stems(&self, package: &str) -> Vec<String> {
        self.listing.file_stems(package)
    }

    fn read(&self, package: &str, stem: &str) -> Result<Source, LoadError> {
        let path = format!("{package}/{stem}.java");
        Ok(Source::new(&path, self.text(&path)))
    }

    fn packages(&self) -> Vec<String> {
        self.listing.packages()
    }
}

/// It has no classes, so every name must resolve in the sources.
struct Nothing;

impl Environment for Nothing {
    fn class(&self, _: Name) -> Option<&Class> {
        None
    }

    fn packages_of_module(&self, _: &str) -> Vec<String> {
        Vec::new()
    }
}

#[test]
fn declarations_from_source_equal_those_from_class_files() {
    let jdks = test_support::installed_jdks().into_iter().filter(|jdk| jdk.version() >= 17);
    let with_sources: Vec<_> = jdks.filter_map(|jdk| Some((JavaBase::open(&jdk)?, jdk))).collect();
    if with_sources.is_empty() {
        test_support::skip("no installed JDK from 17 on has a src.zip");
    }
    for (java_base, jdk) in with_sources {
        compare(&java_base, &jdk);
    }
}

fn compare(java_base: &JavaBase, jdk: &Jdk) {
    let sources = sources_under(vec![Box::new(JavaBase::open(jdk).unwrap())]);
    let classes = JavaClasses::new(sources.into());

    // Some files are built only for other systems. They get class files from javac, as do the rewritten ones.
    let image = ClassPath::new(jdk, None).unwrap();
    let paths: Vec<&str> =
        java_base.listing.files.keys().map(String::as_str).filter(|it| !it.ends_with("-info.java")).collect();
    let is_built = |path: &str| image.class(Name::new(path.trim_end_matches(".java"))).unwrap().is_some();
    let not_in_image: Vec<&str> =
        paths.iter().copied().filter(|path| REWRITTEN.contains(path) || !is_built(path)).collect();
    let folder = tempfile::tempdir().unwrap();
    let recompiled = compile(java_base, jdk, &not_in_image, folder.path());

    let (mut count, mut found) = (0, Vec::new());
    for path in &paths {
        let compiled = if not_in_image.contains(path) { &recompiled } else { &image };
        let mut pending = top_level_classes(&java_base.text(path));
        assert!(!pending.is_empty(), "{path} declares nothing");
        while let Some(name) = pending.pop() {
            let ours = &classes.class(name, &Nothing).unwrap().unwrap_or_else(|| panic!("{name} is missing")).symbol;
            found.extend(differences(
                ours,
                compiled.class(name).unwrap().unwrap_or_else(|| panic!("{name} is made up")),
            ));
            pending.extend(&ours.member_classes);
            count += 1;
        }
    }
    assert!(found.is_empty(), "{}\n{} differences in JDK {}", found.join("\n"), found.len(), jdk.version());
    assert!(count > 3000);
    println!(
        "JDK {}: {count} classes in {} files are equal. Compiled here: {not_in_image:?}",
        jdk.version(),
        paths.len()
    );
}

/// The classes become a JDK of their own, since on a class path those of the real one would hide them.
fn compile(java_base: &JavaBase, jdk: &Jdk, paths: &[&str], folder: &Path) -> ClassPath {
    let (sources, classes) = (folder.join("sources"), folder.join("classes"));
    let mut javac = tool(jdk, "javac");
    javac.args(["-J-XX:TieredStopAtLevel=1", "-encoding", "UTF-8", "-d"]).arg(&classes);
    javac.arg(format!("--patch-module=java.base={}", sources.display()));
    // No JDK is without `Object`.
    let paths = paths.iter().chain(&["java/lang/Object.java"]);
    output_of(javac.args(paths.map(|path| write_file(&sources.join(path), java_base.text(path)))));

    let entry = |file: &Path| file.strip_prefix(&classes).unwrap().to_str().unwrap().replace('\\', "/");
    let files: Vec<_> = files_under(&classes).iter().map(|file| (entry(file), fs::read(file).unwrap())).collect();
    let entries: Vec<_> = files.iter().map(|(name, bytes)| (name.as_str(), bytes.as_slice())).collect();
    write_jar(&folder.join("jre/lib/rt.jar"), &entries);
    write_file(&folder.join("release"), "JAVA_VERSION=\"1.8.0\"\n");
    ClassPath::new(&Jdk::at(folder).unwrap(), None).unwrap()
}
