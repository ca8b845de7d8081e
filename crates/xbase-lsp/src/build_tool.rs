//! Maven and Gradle, as far as their files tell. The server never runs them: a build executes the project's code.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use xbase_files::has_extension;

use crate::disk;

/// The folder, within a module's build folder, that holds the settings files.
pub(crate) const SETTINGS_FOLDER: &str = "xbase-settings";
pub(crate) const SETTINGS_EXTENSION: &str = "json";

#[derive(PartialEq, Eq)]
pub(crate) struct BuildTool {
    name: &'static str,
    build_files: &'static [&'static str],
    usual_build_folder: &'static str,
    /// Writes the settings of the main sources and of the tests.
    command: &'static str,
}

static ALL: [BuildTool; 2] = [
    BuildTool {
        name: "Maven",
        build_files: &["pom.xml"],
        usual_build_folder: "target",
        command: "mvn test -DskipTests",
    },
    BuildTool {
        name: "Gradle",
        build_files: &["build.gradle", "build.gradle.kts", "settings.gradle", "settings.gradle.kts"],
        usual_build_folder: "build",
        command: "gradle testClasses",
    },
];

impl BuildTool {
    /// The nearest module at or above a folder.
    pub(crate) fn around(folder: &Path) -> Option<(&Path, &'static BuildTool)> {
        folder.ancestors().filter(|it| it.is_absolute()).find_map(|module| {
            let builds = |tool: &&BuildTool| tool.build_files.iter().any(|name| module.join(name).is_file());
            Some((module, ALL.iter().find(builds)?))
        })
    }

    fn settings_files(&self, module: &Path) -> Vec<PathBuf> {
        let mut files = disk::children(&module.join(self.usual_build_folder).join(SETTINGS_FOLDER));
        files.retain(|file| is_settings_file(file) && file.is_file());
        files
    }

    pub(crate) fn advice(&self, module: &Path) -> String {
        let BuildTool { name, command, .. } = self;
        format!(
            "the class path of {} is not known yet. Run `{command}` in the project, so that Xbase's {name} plugin \
             writes it down",
            module.display()
        )
    }
}

/// Those among the files that were found, and those of the modules of some folders, which may begin above the workspace.
pub(crate) fn settings_files<'a>(found: &[PathBuf], source_folders: impl Iterator<Item = &'a Path>) -> Vec<PathBuf> {
    let folders: BTreeSet<&Path> = source_folders.collect();
    let modules: BTreeMap<&Path, &BuildTool> = folders.into_iter().filter_map(BuildTool::around).collect();
    let usual = modules.iter().flat_map(|(module, tool)| tool.settings_files(module));
    let all = found.iter().filter(|file| is_settings_file(file)).cloned().chain(usual);
    Vec::from_iter(all.map(|file| disk::real_path(&file)).collect::<BTreeSet<_>>())
}

fn is_settings_file(path: &Path) -> bool {
    has_extension(path, SETTINGS_EXTENSION) && path.parent().is_some_and(|folder| folder.ends_with(SETTINGS_FOLDER))
}
