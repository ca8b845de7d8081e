//! Each folder of `tests/released` has a jar as that release built it, which must never be rebuilt.

use std::fs;

use crate::support::{Project, class_path, repository};

#[test]
fn old_jars_run_on_this_runtime_and_serve_as_a_class_path() {
    let project = Project::new(&[]);
    project.xbase(&["runtime", "-o", "runtime.jar"]).succeeds();
    let releases: Vec<_> = fs::read_dir(repository("tests/released")).unwrap().map(|it| it.unwrap().path()).collect();
    assert!(!releases.is_empty());
    for release in releases {
        let file = |name| release.join(name).into_os_string().into_string().unwrap();
        project.xbase(&["build", &file("Zoo.xbase"), "-o", "rebuilt.jar"]).succeeds();
        for jar in [file("zoo.jar"), "rebuilt.jar".into()] {
            let by_itself = project.java(&["-cp", &class_path(&[&jar, "runtime.jar"]), "zoo.Zoo"]).succeeds();
            let called = project.xbase(&["run", "-cp", &jar, &file("Caller.xbase")]).succeeds();
            assert_eq!(by_itself + &called, fs::read_to_string(file("printed.txt")).unwrap(), "{jar}");
        }
    }
}
