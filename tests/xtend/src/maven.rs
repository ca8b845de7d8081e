//! Jars from Maven, which fetches them if need be.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;
use std::{env, fs};

use test_support::output_of;

/// The dependencies of a POM.
pub fn maven_class_path(pom: &Path) -> String {
    let listing = tempfile::NamedTempFile::new().unwrap().into_temp_path();
    let mut maven = Command::new(if cfg!(windows) { "mvn.cmd" } else { "mvn" });
    maven.args(["--batch-mode", "--quiet", "--file"]).arg(pom);
    maven.arg("org.apache.maven.plugins:maven-dependency-plugin:3.8.1:build-classpath");
    output_of(maven.arg(format!("-Dmdep.outputFile={}", listing.display())));
    fs::read_to_string(listing).unwrap()
}

/// Eclipse's compiler.
pub fn eclipse_class_path() -> &'static str {
    static CLASS_PATH: LazyLock<String> =
        LazyLock::new(|| maven_class_path(&Path::new(env!("CARGO_MANIFEST_DIR")).join("pom.xml")));
    &CLASS_PATH
}

/// The jars that an Xtend project depends on.
pub fn eclipse_library() -> Vec<PathBuf> {
    let artifacts = ["org.eclipse.xtext.xbase.lib", "org.eclipse.xtend.lib", "guava", "failureaccess"];
    let is_library = |jar: &PathBuf| {
        let name = jar.file_name().unwrap().to_string_lossy();
        artifacts.iter().any(|artifact| name.starts_with(artifact))
    };
    env::split_paths(eclipse_class_path()).filter(is_library).collect()
}
