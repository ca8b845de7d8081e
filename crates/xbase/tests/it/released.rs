//! Each folder of `tests/released` has a jar as that release built it, which must never be rebuilt.

use std::fs;

use test_support::installed_jdks;

use crate::support::{Outcome, Project, class_path, repository};

#[test]
fn old_jars_run_on_this_runtime_and_serve_as_a_class_path() {
    let project = Project::new(&[]);
    project.xbase(&["runtime", "-o", "runtime.jar"]).succeeds();
    let mut releases: Vec<_> =
        fs::read_dir(repository("tests/released")).unwrap().map(|it| it.unwrap().path()).collect();
    releases.retain(|release| release.is_dir());
    assert!(!releases.is_empty());
    for release in releases {
        let file = |name| release.join(name).into_os_string().into_string().unwrap();
        let sources = [file("Zoo.xbase"), file("Keeper.xtend")];
        let mut build = vec!["build", "-o", "rebuilt.jar"];
        build.extend(sources.iter().map(String::as_str).filter(|source| fs::metadata(source).is_ok()));
        project.xbase(&build).succeeds();
        for jar in [file("zoo.jar"), "rebuilt.jar".into()] {
            let printed = fs::read_to_string(file("printed.txt")).unwrap();
            for jdk in installed_jdks() {
                let (jars, home) = (class_path(&[&jar, "runtime.jar"]), jdk.home().to_str().unwrap());
                let by_itself = Outcome::of(project.command(jdk.java()).args(["-cp", &jars, "zoo.Zoo"])).succeeds();
                let called = project.xbase(&["run", "--jdk", home, "-cp", &jar, &file("Caller.xbase")]).succeeds();
                assert_eq!(by_itself + &called, printed, "{jar} on {jdk:?}");
            }
        }
    }
}
