use std::io;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use tempfile::tempdir;
use test_support::{jdk, write_file, write_jar};
use xbase_classpath::{ClassPath, ClassProvider};

use crate::support::{Handmade, class_path_of, find};

/// A class that tells where it came from by the name of its field.
fn marked(name: &str, origin: &str) -> Vec<u8> {
    Handmade::new(name, origin).bytes()
}

fn origin(class_path: &ClassPath, name: &str) -> Option<&'static str> {
    find(class_path, name).map(|class| class.fields[0].name.as_str())
}

#[test]
fn the_jdk_comes_first_then_paths_in_order_then_the_fallback() {
    let folder = tempdir().unwrap();
    let at = |path| folder.path().join(path);
    let jar = |path, classes: &[&str]| {
        let entries: Vec<_> = classes.iter().map(|name| (format!("{name}.class"), marked(name, path))).collect();
        write_jar(&at(path), &entries.iter().map(|(name, bytes)| (&name[..], &bytes[..])).collect::<Vec<_>>())
    };
    write_file(&at("classes/p/A.class"), marked("p/A", "classes"));
    write_file(&at("classes/Top.class"), marked("Top", "classes"));
    jar("lib/b.JAR", &["p/B", "p/C"]);
    jar("lib/a.jar", &["p/A", "p/B", "java/lang/String"]);
    let fallback = std::fs::read(jar("fallback", &["p/C", "q/D"])).unwrap().leak();

    let mut class_path = class_path_of(&[&at("classes"), &at("lib/*")]);
    class_path.set_fallback_jar("the fallback", fallback).unwrap();
    assert!(!class_path.add_path(&at("missing.jar")).unwrap() && !class_path.add_path(&at("missing/*")).unwrap());

    let origins = ["Top", "p/A", "p/B", "p/C", "q/D"].map(|name| origin(&class_path, name).unwrap());
    assert_eq!(origins, ["classes", "classes", "lib/a.jar", "lib/b.JAR", "fallback"]);
    assert!(!find(&class_path, "java/lang/String").unwrap().methods.is_empty());
    assert!(class_path.has_library_class("p/C") && !class_path.has_library_class("q/D"));
    assert!(["", "p", "q"].iter().all(|package| class_path.has_package(package)) && !class_path.has_package("r"));
    assert!(class_path.class_names().iter().filter(|name| name.starts_with("p/")).eq(["p/A", "p/B", "p/C"]));
    assert!(find(&class_path, "../classes/Top").is_none());
}

#[test]
fn a_multi_release_jar_gives_the_newest_version_that_the_release_allows() {
    let folder = tempdir().unwrap();
    let jar = |name, manifest: &str| {
        let entries: [(&str, &[u8]); _] = [
            ("META-INF/versions/11/p/A.class", &marked("p/A", "eleven")),
            ("META-INF/versions/9/p/A.class", &marked("p/A", "nine")),
            ("META-INF/versions/999/p/A.class", &marked("p/A", "future")),
            ("META-INF/versions/9/q/B.class", &marked("q/B", "nine")),
            ("p/A.class", &marked("p/A", "base")),
            ("META-INF/MANIFEST.MF", manifest.as_bytes()),
        ];
        write_jar(&folder.path().join(name), &entries)
    };
    let multi = jar("multi.jar", "Manifest-Version: 1.0\r\nMulti-Release: true\r\n\r\n");
    for (release, expected) in [(None, "eleven"), (Some(10), "nine"), (Some(8), "base")] {
        let mut class_path = ClassPath::new(&jdk(), release).unwrap();
        class_path.add_path(&multi).unwrap();
        assert_eq!(origin(&class_path, "p/A"), Some(expected));
        assert_eq!(class_path.has_package("q"), release != Some(8));
    }
    let plain = class_path_of(&[&jar("plain.jar", "Manifest-Version: 1.0\n\nName: x\nMulti-Release: true\n")]);
    assert_eq!(origin(&plain, "p/A"), Some("base"));
    assert!(!plain.has_package("q"));
}

#[test]
fn manifests_extend_the_class_path_even_in_a_circle() {
    let folder = tempdir().unwrap();
    let at = |path| folder.path().join(path);
    let first =
        write_jar(&at("first.jar"), &[("META-INF/MANIFEST.MF", b"Class-Path: gone.jar my%20lib/sec\n ond.jar\n")]);
    let manifest = b"Class-Path: ../first.jar classes/\n";
    write_jar(&at("my lib/second.jar"), &[("META-INF/MANIFEST.MF", manifest), ("A.class", &marked("A", "second"))]);
    write_file(&at("my lib/classes/B.class"), marked("B", "folder"));
    let class_path = class_path_of(&[&first]);
    assert_eq!([origin(&class_path, "A"), origin(&class_path, "B")], [Some("second"), Some("folder")]);
}

#[test]
fn a_host_is_asked_once_for_each_class_by_all_threads_together() {
    struct Host(AtomicUsize);
    impl ClassProvider for Host {
        fn class_bytes(&self, class: &str) -> io::Result<Option<Vec<u8>>> {
            self.0.fetch_add(1, Ordering::Relaxed);
            Ok((class == "host/Order").then(|| marked(class, "host")))
        }
    }
    let host = Arc::new(Host(AtomicUsize::new(0)));
    let mut class_path = class_path_of(&[]);
    class_path.add_provider(host.clone());
    std::thread::scope(|scope| {
        for _ in 0..8 {
            scope.spawn(|| {
                assert_eq!(origin(&class_path, "host/Order"), Some("host"));
                assert_eq!(origin(&class_path, "host/Absent"), None);
            });
        }
    });
    assert_eq!(host.0.load(Ordering::Relaxed), 2);
}
